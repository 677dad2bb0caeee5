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
                Fast::Next(next) | Fast::Jumped(next) => {
                    Machine { word, base, cache_bias, state, .. } = next
                }
                Fast::Slow(Machine { word, base, cache_bias, state, .. }) => {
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
        return Fast::Slow(machine);
    }
    for_each_part!((_index, operation) in HANDLER => {
        machine = match I::fast_path(operation, Expect::Usual, machine) {
            Some(Fast::Next(next)) => next,
            Some(elsewhere) => return elsewhere,
            None => return take_any::<I>(operation, machine),
        };
    });
    Fast::Next(machine)
}

/// One micro-operation: its usual case, and then the first other that suits the operands.
#[cfg_attr(threaded, inline(always))]
unsafe fn take<I: Interpreter>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
) -> Fast<I::State> {
    if let Some(outcome) = I::fast_path(operation, Expect::Usual, machine) {
        return outcome;
    }
    let subject = I::subject(operation, machine);
    seq_macro::seq!(NTH in 0..3 {
        #[allow(clippy::get_first, reason = "only the first copy of this has a zero")]
        if let Some(&expect) = I::expectations(operation).get(NTH).filter(|it| it.suits(subject)) {
            return I::fast_path(operation, expect, machine).unwrap_or(Fast::Slow(machine));
        }
    });
    Fast::Slow(machine)
}

/// `take`, for a micro-operation that is not a constant.
#[inline(never)]
pub(super) unsafe fn take_any<I: Interpreter>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
) -> Fast<I::State> {
    take::<I>(operation, machine)
}
