//! The register engine: Mamba code, on windows that slide along one file of values.
//!
//! A frame's slot 0 is L2. If the code uses L0 and L1 as values, they follow its last register.
//! A call whose caller needs nothing above the result starts the callee's window at the arguments,
//! so that it copies nothing.

mod fast_path;
mod foreign;
mod helpers;
mod liveness;
mod load;
mod micro_operations;
mod reference;
mod select;
mod slow_path;
mod stacks;
mod superinstructions;
mod window;

use std::rc::Rc;

use mambavm_spec::mamba::{self, Helper, Register};

pub use self::foreign::{FOREIGN_METHOD, ForeignMethod};
pub use self::load::load_mamba;
use self::micro_operations::MicroOperation;
pub use self::stacks::RunTimeStacks;
pub use self::window::{Window, namespaces_for, slot_of};
use super::dispatch::machine::{Fast, Machine};
use super::dispatch::{Interpreter, Onward};
use crate::runtime::execution::{Engine, Frame, SlowPath};
use crate::runtime::heap::trace_fields;
use crate::runtime::objects::{Exception, Name};
use crate::runtime::operations::fast::Expect;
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
    type MicroOperation = MicroOperation;
    type State = ();
    const ENGINE: Engine = Engine::Register;
    const MICRO_OPERATIONS: &[MicroOperation] = micro_operations::ALL;
    const SUPERINSTRUCTIONS: &[&[MicroOperation]] = superinstructions::ALL;

    #[inline(always)]
    fn length(operation: MicroOperation) -> usize {
        operation.length()
    }

    fn can_go_on(operation: MicroOperation) -> bool {
        operation.can_go_on()
    }

    #[inline(always)]
    fn expectations(operation: MicroOperation) -> &'static [Expect] {
        operation.expectations()
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn subject(operation: MicroOperation, machine: Machine<()>) -> Value {
        // SAFETY: the caller's promise.
        unsafe { fast_path::subject(operation, machine) }
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn fast_path(
        operation: MicroOperation,
        expect: Expect,
        machine: Machine<()>,
    ) -> Option<Fast<()>> {
        // SAFETY: the caller's promise.
        unsafe { fast_path::take(operation, expect, machine) }
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn slow_path(path: SlowPath, machine: Machine<()>) -> Result<Onward<()>> {
        // SAFETY: the caller's promise.
        unsafe { slow_path::execute(path, machine) }
    }

    #[inline(always)]
    unsafe fn operands(machine: Machine<()>) -> [Value; 2] {
        // SAFETY: the caller's promise.
        unsafe { machine.left_and_right() }
    }

    fn catch(vm: &mut Vm, exception: Exception) -> bool {
        reference::catch(vm, exception)
    }

    #[inline(always)]
    unsafe fn load_state(_: &Frame) {}

    #[inline(always)]
    fn save_state(_: &mut Frame, (): ()) {}

    #[inline(always)]
    fn resume_caller(frame: &mut Frame, _: *mut Value) {
        frame.word = frame.word.wrapping_add(1);
    }

    #[inline(always)]
    unsafe fn resume_loop(machine: Machine<()>, item: Option<Value>) -> Machine<()> {
        // SAFETY: the caller's promise, and the word is an `OP next`.
        unsafe { machine.give_item(item) }
    }
}

#[test]
fn handlers_match_their_words() {
    super::fusion::tests::handlers_match_their_words::<RegisterEngine>();
}
