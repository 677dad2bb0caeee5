//! Threaded dispatch, by tail calls.
//!
//! Each handler is a function, which ends by calling the next word's. The compiler turns that call
//! into a jump, and keeps the `Machine` in the registers that pass arguments. So there is no loop
//! to look for: `dispatch` is all of it, and every handler has a copy.
//!
//! A handler knows only the usual operands. If it meets others, it jumps to a function that looks at
//! them, and that to the fast path for another `Expect`, or to the slow path. Every way out of the
//! straight line is a call of a cold function, which makes the compiler lay that line out straight.
//!
//! A word that meets floats is *quickened*: it names its handler's function for floats from then
//! on, and so no longer tries ints first.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::{EXPECTS_FLOATS, Fast, Machine};
use super::slow::{self, Handler, Stop};
use super::{Interpreter, MOST_HANDLERS, for_each_part, handler, handler_table, save};
use crate::runtime::operations::fast::Expect;
use crate::runtime::{Value, Vm};

/// Takes fast paths until one gives up, and then that word's slow path.
#[inline(always)]
pub unsafe fn run<I: Interpreter>(machine: Machine<I::State>) -> Stop {
    dispatch::<I>(machine)
}

/// Goes on in the handler of the machine's word.
#[inline(always)]
unsafe fn dispatch<I: Interpreter>(machine: Machine<I::State>) -> Stop {
    let table = const {
        let (usual, floats): (
            &[Handler<I::State>; MOST_HANDLERS],
            &[Handler<I::State>; MOST_HANDLERS],
        ) = (handler_table!(usual_handler), handler_table!(float_handler));
        assert!(MOST_HANDLERS <= EXPECTS_FLOATS as usize);
        &side_by_side(usual, floats)
    };
    let Machine { vm, word, base, cache_bias, state } = machine;
    table.get_unchecked(usize::from(machine.cache().handler.get()))(
        vm, word, base, cache_bias, state,
    )
}

/// One table, in which the second starts at `EXPECTS_FLOATS`.
const fn side_by_side<T: Copy>(
    usual: &[T; MOST_HANDLERS],
    floats: &[T; MOST_HANDLERS],
) -> [T; EXPECTS_FLOATS as usize + MOST_HANDLERS] {
    let (mut table, mut number) = ([usual[0]; _], 0);
    while number < MOST_HANDLERS {
        (table[number], table[EXPECTS_FLOATS as usize + number]) = (usual[number], floats[number]);
        number += 1;
    }
    table
}

unsafe fn usual_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    run_handler::<I, HANDLER, false>(Machine { vm, word, base, cache_bias, state })
}

unsafe fn float_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let machine = Machine { vm, word, base, cache_bias, state };
    // No other handler is ever quickened, so this keeps a second copy of it out of the program.
    if float_parts::<I, HANDLER>() == 0 {
        give_up::<I>(vm, word, base, cache_bias, state)
    } else {
        run_handler::<I, HANDLER, true>(machine)
    }
}

/// For one micro-operation whose usual case has failed: chooses what to expect instead.
unsafe fn rare_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let machine = Machine { vm, word, base, cache_bias, state };
    if const { HANDLER < I::MICRO_OPERATIONS.len() } {
        let operation = const { handler::<I>(HANDLER)[0] };
        let subject = I::subject(operation, machine);
        let suits = |&expect: &Expect| expect != Expect::Floats && expect.suits(subject);
        seq_macro::seq!(NTH in 0..3 {
            if I::expectations(operation).get(NTH).is_some_and(suits) {
                return expecting_handler::<I, HANDLER, NTH>(vm, word, base, cache_bias, state);
            }
        });
    }
    take_slow_path::<I>(machine)
}

#[inline(never)]
unsafe fn expecting_handler<I: Interpreter, const HANDLER: usize, const NTH: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let machine = Machine { vm, word, base, cache_bias, state };
    let operation = const { handler::<I>(HANDLER)[0] };
    let Some(&expect) = I::expectations(operation).get(NTH) else { return None };
    let Machine { vm, word, base, cache_bias, state } =
        match I::fast_path(operation, expect, machine) {
            Some(Fast::Next(next) | Fast::Jumped(next)) => return dispatch::<I>(next),
            Some(Fast::Slow(stuck)) => stuck,
            None => machine,
        };
    give_up::<I>(vm, word, base, cache_bias, state)
}

#[inline(always)]
fn has_floats<I: Interpreter>(operation: I::MicroOperation) -> bool {
    matches!(I::expectations(operation), [Expect::Floats, ..])
}

/// How many of a handler's micro-operations have code for floats. It folds to a constant.
#[inline(always)]
fn float_parts<I: Interpreter, const HANDLER: usize>() -> usize {
    let mut count = 0;
    for_each_part!((_index, operation) in HANDLER => {
        count += usize::from(has_floats::<I>(operation));
    });
    count
}

#[inline(always)]
unsafe fn run_handler<I: Interpreter, const HANDLER: usize, const IS_QUICKENED: bool>(
    mut machine: Machine<I::State>,
) -> Stop {
    let first = machine;
    for_each_part!((_index, operation) in HANDLER => {
        let has_floats = has_floats::<I>(operation);
        let outcome = match IS_QUICKENED && has_floats {
            true => floats_or_ints::<I, HANDLER>(operation, machine, first),
            false => I::fast_path(operation, Expect::Usual, machine),
        };
        let Machine { vm, word, base, cache_bias, state } = machine;
        machine = match outcome {
            Some(Fast::Next(next)) => next,
            Some(Fast::Jumped(elsewhere)) => return dispatch::<I>(elsewhere),
            Some(Fast::Slow(Machine { vm, word, base, cache_bias, state })) => {
                return give_up::<I>(vm, word, base, cache_bias, state);
            }
            None if has_floats && !IS_QUICKENED && Expect::Floats.suits(I::subject(operation, machine)) => {
                first.cache().handler.set(HANDLER as u16 | EXPECTS_FLOATS);
                return quicken::<I>(vm, word, base, cache_bias, state);
            }
            None if I::expectations(operation).len() > usize::from(has_floats) => {
                return dispatch_rarely::<I>(vm, word, base, cache_bias, state);
            }
            None => return give_up::<I>(vm, word, base, cache_bias, state),
        };
    });
    dispatch::<I>(machine)
}

/// A quickened handler that meets ints goes back, unless another of its parts may still want floats.
#[inline(always)]
unsafe fn floats_or_ints<I: Interpreter, const HANDLER: usize>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
    first: Machine<I::State>,
) -> Option<Fast<I::State>> {
    match I::fast_path(operation, Expect::Floats, machine) {
        None => std::hint::cold_path(),
        outcome => return outcome,
    }
    let outcome = I::fast_path(operation, Expect::Usual, machine);
    if outcome.is_some() && float_parts::<I, HANDLER>() == 1 {
        first.cache().handler.set(HANDLER as u16);
    }
    outcome
}

/// Goes on in the function for floats of this word's own handler.
#[cold]
#[inline(never)]
unsafe fn quicken<I: Interpreter>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let machine = Machine { vm, word, base, cache_bias, state };
    machine.cache().handler.update(|number| number | EXPECTS_FLOATS);
    dispatch::<I>(machine)
}

#[cold]
#[inline(never)]
unsafe fn dispatch_rarely<I: Interpreter>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    let table: &[Handler<I::State>; 128] =
        const { &seq_macro::seq!(NUMBER in 0..128 { [#(rare_handler::<I, NUMBER>,)*] }) };
    let number = Machine { vm, word, base, cache_bias, state }.byte(0);
    table.get_unchecked(number)(vm, word, base, cache_bias, state)
}

#[cold]
#[inline(never)]
unsafe fn give_up<I: Interpreter>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    take_slow_path::<I>(Machine { vm, word, base, cache_bias, state })
}

#[inline(always)]
unsafe fn take_slow_path<I: Interpreter>(machine: Machine<I::State>) -> Stop {
    let Machine { vm, word, state, .. } = machine;
    if machine.vm().is_safepoint_due() {
        pause::<I>(vm, word, state)
    } else {
        slow::run::<I>(machine)
    }
}

/// Leaves the slow path to the interpreter's loop, which passes a safepoint first.
#[cold]
#[inline(never)]
unsafe fn pause<I: Interpreter>(vm: *mut Vm, word: *const u32, state: I::State) -> Stop {
    save::<I>(Machine { vm, word, base: std::ptr::null_mut(), cache_bias: 0, state });
    // If the compiler knew the result, its callers would not end by jumping here.
    std::hint::black_box(None)
}
