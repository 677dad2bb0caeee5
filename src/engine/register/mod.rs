//! The register engine: Mamba code, on windows that slide along one file of values.
//!
//! A frame's slot 0 is L2. If the code uses L0 and L1 as values, they follow its last register.
//! A call whose caller needs nothing above the result starts the callee's window at the arguments,
//! so that it copies nothing.

mod foreign;
mod forms;
mod fuse;
mod general;
mod helpers;
mod liveness;
mod load;
mod quick;
mod select;
mod slow;
mod stacks;
#[cfg(test)]
mod survey;
mod window;

use std::rc::Rc;

use mambavm_spec::mamba::{self, Helper, Register};

pub use foreign::{ForeignMethod, REPORT_METHOD};
pub use stacks::RunTimeStacks;
pub use window::Window;

use super::Engine;
use super::dispatch::{Interpreter, Onward};
use super::machine::{Machine, Quick};
use crate::runtime::execution::Frame;
use crate::runtime::heap::trace_fields;
use crate::runtime::objects::{Exception, Name};
use crate::runtime::operations::quick::Expect;
use crate::runtime::{Result, Value, Vm};

pub struct Routine {
    /// The code object, without its jar.
    pub source: mamba::Code,
    names: Vec<Meaning>,
    /// The file's own G0 to G59, if it is translated and so follows Python's rules.
    constants: Option<Rc<[Value]>>,
    /// The object for each pickle, if the code asks for some that NEW cannot reach.
    jar: Vec<Option<Value>>,
}

trace_fields!(Routine: names, constants, jar; source);
trace_fields!(Meaning: name, constant, contents);

/// What an entry of the name table stands for.
#[derive(Clone, Copy)]
struct Meaning {
    name: Name,
    /// What L0 gives for a helper or a literal.
    constant: Option<Value>,
    /// The variable that a cell holds, and whether it is free.
    contents: Option<(Name, bool)>,
}

/// What all the Mamba code of a run has in common.
pub struct Shared {
    pub globals: [Value; Register::GLOBAL_COUNT as usize],
    /// Each is made when it is first loaded.
    helpers: [Option<Value>; Helper::ALL.len()],
    foreign: foreign::State,
}

trace_fields!(Shared: globals, helpers, foreign);

impl Default for Shared {
    fn default() -> Self {
        Self { globals: [Value::NONE; _], helpers: [None; _], foreign: foreign::State::default() }
    }
}

pub struct RegisterEngine;

impl Interpreter for RegisterEngine {
    type Step = forms::Step;
    type State = ();
    const ENGINE: Engine = Engine::Register;
    const FORMS: &[&[forms::Step]] = forms::FORMS;

    #[inline(always)]
    fn length(step: forms::Step) -> usize {
        step.length()
    }

    #[inline(always)]
    fn gains_by(step: forms::Step, expect: Expect) -> bool {
        step.gains_by(expect)
    }

    #[cfg_attr(threaded, inline(always))]
    fn quick(step: forms::Step, expect: Expect, machine: Machine<()>) -> Quick<()> {
        quick::take(step, expect, machine).unwrap_or(Err(machine))
    }

    #[inline(always)]
    fn slow(machine: Machine<()>) -> Result<Onward<()>> {
        slow::execute(machine)
    }

    fn catch(vm: &mut Vm, exception: Exception) -> bool {
        general::catch(vm, exception)
    }

    #[inline(always)]
    fn load_state(_: &Frame) {}

    #[inline(always)]
    fn save_state(_: &mut Frame, (): ()) {}

    #[inline(always)]
    fn resume_caller(frame: &mut Frame, _: *mut Value) {
        frame.word = frame.word.wrapping_add(1);
    }

    #[inline(always)]
    fn resume_loop(machine: Machine<()>, item: Option<Value>) -> Machine<()> {
        machine.give_item(item)
    }
}
