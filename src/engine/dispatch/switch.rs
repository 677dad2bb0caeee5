//! Dispatch from a loop, as a textbook has it: one `match`, with an arm for each micro-operation.
//!
//! Every instruction goes through the same indirect jump, which a processor predicts less well than
//! the many that `threaded.rs` has. A superinstruction is a call from that loop.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::{Fast, Machine};
use super::{Interpreter, MOST_HANDLERS, for_each_part, handler, handler_table};
use crate::runtime::operations::fast::Expect;

type Superinstruction<State> = unsafe fn(Machine<State>) -> Fast<State>;

/// Takes fast paths until one gives up.
#[inline(never)]
pub unsafe fn run<I: Interpreter>(start: Machine<I::State>) -> Machine<I::State> {
    let superinstructions: &[Superinstruction<I::State>; MOST_HANDLERS] =
        handler_table!(superinstruction);
    // A whole `Machine` that is passed or returned lives in memory. Its fields can stay in registers.
    let Machine { vm, mut word, mut base, mut cache_bias, mut state } = start;
    macro_rules! follow {
        ($outcome:expr) => {
            match $outcome {
                Ok(next) => Machine { word, base, cache_bias, state, .. } = next,
                Err(Machine { word, base, cache_bias, state, .. }) => {
                    return Machine { vm, word, base, cache_bias, state };
                }
            }
        };
    }
    loop {
        let machine = Machine { vm, word, base, cache_bias, state };
        seq_macro::seq!(NUMBER in 0..128 {
            match machine.handler() {
                #(NUMBER if const { I::MICRO_OPERATIONS.len().saturating_sub(NUMBER) > 0 } => {
                    follow!(take::<I>(const { handler::<I>(NUMBER)[0] }, machine))
                })*
                number => follow!(superinstructions[number](Machine { vm, word, base, cache_bias, state })),
            }
        });
    }
}

unsafe fn superinstruction<I: Interpreter, const HANDLER: usize>(
    mut machine: Machine<I::State>,
) -> Fast<I::State> {
    if const { HANDLER < I::MICRO_OPERATIONS.len() } {
        return Err(machine);
    }
    for_each_part!((_index, operation) in HANDLER => {
        let following = machine.word.wrapping_add(I::length(operation));
        machine = match I::fast_path(operation, Expect::Usual, machine) {
            Ok(next) if next.word == following => next,
            Err(stuck) if stuck.word == machine.word => return take_any::<I>(operation, machine),
            elsewhere => return elsewhere,
        };
    });
    Ok(machine)
}

/// One micro-operation, with each expectation in turn.
#[cfg_attr(threaded, inline(always))]
unsafe fn take<I: Interpreter>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
) -> Fast<I::State> {
    let mut outcome = I::fast_path(operation, Expect::Usual, machine);
    let gave_up = |outcome: Fast<I::State>| outcome.is_err_and(|stuck| stuck.word == machine.word);
    if I::gains_by(operation, Expect::Floats) && gave_up(outcome) {
        outcome = I::fast_path(operation, Expect::Floats, machine);
    }
    if I::gains_by(operation, Expect::Anything) && gave_up(outcome) {
        outcome = I::fast_path(operation, Expect::Anything, machine);
    }
    outcome
}

/// `take`, for a micro-operation that is not a constant.
#[inline(never)]
pub(super) unsafe fn take_any<I: Interpreter>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
) -> Fast<I::State> {
    take::<I>(operation, machine)
}
