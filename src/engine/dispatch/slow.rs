//! The way into the slow path.
//!
//! Each kind of slow path gets a function of its own, which takes the machine as a handler does. So
//! threaded dispatch can jump straight to it, and it saves only the machine registers that it needs.
//! It returns to the interpreter's loop, since a function that makes calls may not end in a jump.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::Machine;
use super::{Flow, Interpreter, Onward, save};
use crate::runtime::execution::SlowPath;
use crate::runtime::{Result, Value, Vm};

/// What came of the slow path, or `None` if it has still to be taken. The machine is in the current
/// frame either way.
pub type Stop = Option<Result<Flow>>;
pub type Handler<State> = unsafe fn(*mut Vm, *const u32, *mut Value, usize, State) -> Stop;

/// Executes the machine's word in full.
#[inline(always)]
pub unsafe fn run<I: Interpreter>(machine: Machine<I::State>) -> Stop {
    let table: &[Handler<I::State>; SlowPath::KINDS] =
        const { &seq_macro::seq!(KIND in 0..24 { [#(slow_handler::<I, KIND>,)*] }) };
    let Machine { vm, word, base, cache_bias, state } = machine;
    table.get_unchecked(machine.cache().slow.kind())(vm, word, base, cache_bias, state)
}

unsafe fn slow_handler<I: Interpreter, const KIND: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let machine = Machine { vm, word, base, cache_bias, state };
    let path = machine.cache().slow;
    // The table chose this function by that. Knowing so, the compiler keeps one arm of `slow_path`.
    std::hint::assert_unchecked(path.kind() == KIND);
    // It may raise or collect, so the frame must say where it is.
    save::<I>(machine);
    Some(I::slow_path(path, machine).map(|onward| match onward {
        Onward::At(next) => {
            save::<I>(next);
            Flow::Continue
        }
        Onward::InFrame(flow) => flow,
    }))
}
