//! The stack engine: casm as it is written, one dispatch for each instruction.
//!
//! It is the oracle for the register engine, so it uses nothing of the translator.
//!
//! ```text
//! parameters | cells | free cells | other locals | class namespace | methods | guard | operands →
//! ```

mod calls;
mod general;
mod load;
mod operands;
mod quick;
mod slow;

use mambavm_spec::casm::{Line, Opcode};

use super::Engine;
use super::dispatch::{Interpreter, Onward};
use super::machine::{Machine, Quick};
use crate::runtime::execution::Frame;
use crate::runtime::objects::Exception;
use crate::runtime::operations::quick::Expect;
use crate::runtime::{Result, Value, Vm};

pub use operands::Operands;

pub struct Routine {
    /// Without one for running off the end, which has a word and a line.
    pub instructions: Vec<(Opcode, u32)>,
    lines: Vec<Line>,
    /// The name and the slot of each local.
    pub locals: Vec<(String, usize)>,
    class_namespace: Option<usize>,
    /// Two slots for each method call in progress: see `calls::pair_method_calls`.
    methods: std::ops::Range<usize>,
}

impl Routine {
    pub fn line_at(&self, index: usize) -> Line {
        self.lines[index]
    }
}

pub struct StackEngine;

impl Interpreter for StackEngine {
    type Step = quick::Step;
    /// The slot above the top operand.
    type State = *mut Value;
    const ENGINE: Engine = Engine::Stack;
    const FORMS: &[&[quick::Step]] = quick::FORMS;

    #[inline(always)]
    fn length(_: quick::Step) -> usize {
        1
    }

    #[inline(always)]
    fn gains_by(step: quick::Step, expect: Expect) -> bool {
        step.gains_by(expect)
    }

    #[cfg_attr(threaded, inline(always))]
    fn quick(step: quick::Step, expect: Expect, machine: Machine<*mut Value>) -> Quick<*mut Value> {
        quick::take(step, expect, machine).unwrap_or(Err(machine))
    }

    #[inline(always)]
    fn slow(machine: Machine<*mut Value>) -> Result<Onward<*mut Value>> {
        slow::execute(machine)
    }

    fn catch(vm: &mut Vm, exception: Exception) -> bool {
        general::catch(vm, exception)
    }

    #[inline(always)]
    fn load_state(frame: &Frame) -> *mut Value {
        frame.top
    }

    #[inline(always)]
    fn save_state(frame: &mut Frame, top: *mut Value) {
        frame.top = top;
    }

    #[inline(always)]
    fn resume_caller(frame: &mut Frame, result: *mut Value) {
        frame.word = frame.word.wrapping_add(1);
        frame.top = result.wrapping_add(1);
    }

    #[inline(always)]
    fn resume_loop(machine: quick::Stack, item: Option<Value>) -> quick::Stack {
        match item {
            Some(item) => machine.push(item).next(),
            None => machine.pop(1).at_distance(machine.distance()),
        }
    }
}
