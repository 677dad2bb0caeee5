//! The stack engine, which runs casm as it is written.
//!
//! With nothing fused, it is the oracle for the register engine, so it uses nothing of the
//! translator. A frame holds:
//!
//! ```text
//! parameters | cells | free cells | other locals | class namespace | methods | guard | operands →
//! ```

mod calls;
mod fast_path;
mod load;
mod micro_operations;
mod operands;
mod reference;
mod slow_path;
mod superinstructions;

use mambavm_spec::casm::{Line, Opcode};

use self::fast_path::Top;
pub use self::load::load_casm;
use self::micro_operations::MicroOperation;
use self::operands::Operands;
use super::dispatch::machine::{Fast, Machine};
use super::dispatch::{Interpreter, Onward};
use crate::runtime::execution::{Engine, Frame, SlowPath};
use crate::runtime::objects::Exception;
use crate::runtime::operations::fast::Expect;
use crate::runtime::{Result, Value, Vm};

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
    type MicroOperation = MicroOperation;
    type State = Top;
    const ENGINE: Engine = Engine::Stack;
    const MICRO_OPERATIONS: &[MicroOperation] = micro_operations::ALL;
    const SUPERINSTRUCTIONS: &[&[MicroOperation]] = superinstructions::ALL;

    #[inline(always)]
    fn length(_: MicroOperation) -> usize {
        1
    }

    fn can_go_on(operation: MicroOperation) -> bool {
        operation.can_go_on()
    }

    #[inline(always)]
    fn expectations(operation: MicroOperation) -> &'static [Expect] {
        operation.expectations()
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn subject(operation: MicroOperation, machine: fast_path::Stack) -> Value {
        // SAFETY: the caller's promise.
        unsafe { fast_path::subject(operation, machine) }
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn fast_path(
        operation: MicroOperation,
        expect: Expect,
        machine: fast_path::Stack,
    ) -> Option<Fast<Self::State>> {
        // SAFETY: the caller's promise.
        unsafe { fast_path::take(operation, expect, machine) }
    }

    #[cfg_attr(threaded, inline(always))]
    unsafe fn slow_path(
        path: SlowPath,
        machine: Machine<Self::State>,
    ) -> Result<Onward<Self::State>> {
        // SAFETY: the caller's promise.
        unsafe { slow_path::execute(path, machine) }
    }

    #[inline(always)]
    unsafe fn operands(machine: fast_path::Stack) -> [Value; 2] {
        // SAFETY: the caller's promise.
        unsafe { [machine.peek(2), machine.peek(1)] }
    }

    fn catch(vm: &mut Vm, exception: Exception) -> bool {
        reference::catch(vm, exception)
    }

    #[inline(always)]
    unsafe fn load_state(frame: &Frame) -> Top {
        // SAFETY: the caller's promise.
        unsafe { Top::beneath(frame.top) }
    }

    #[inline(always)]
    fn save_state(frame: &mut Frame, top: Top) {
        frame.top = top.end;
    }

    #[inline(always)]
    fn resume_caller(frame: &mut Frame, result: *mut Value) {
        frame.word = frame.word.wrapping_add(1);
        frame.top = result.wrapping_add(1);
    }

    #[inline(always)]
    unsafe fn resume_loop(machine: fast_path::Stack, item: Option<Value>) -> fast_path::Stack {
        // SAFETY: the caller's promise, and the word is a FOR_ITER.
        unsafe {
            match item {
                Some(item) => machine.push(item).next(),
                None => machine.pop(1).at_distance(machine.distance()),
            }
        }
    }
}

#[test]
fn handlers_match_their_words() {
    super::fusion::tests::handlers_match_their_words::<StackEngine>();
}
