//! Threaded dispatch, by tail calls.
//!
//! Each handler is a function, which ends by calling the next word's. The compiler turns that call
//! into a jump, and keeps the `Machine` in the registers that pass arguments. So there is no loop
//! to look for: `dispatch` is all of it, and every handler has a copy.
//!
//! A handler has a function for each `Expect`, so that the usual cases share no machine code, and
//! no machine registers, with the others. Every way out of the straight line is a call of a cold
//! function, which is what makes the compiler lay that line out straight.
//!
//! A word that meets floats is *quickened*: it names its handler's function for floats from then
//! on, and so no longer tries ints first.
//!
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::{EXPECTS_FLOATS, Fast, Machine};
use super::{Interpreter, MOST_HANDLERS, for_each_part, handler, handler_table, load};
use crate::runtime::operations::fast::Expect;
use crate::runtime::{Value, Vm};

/// The word at which a fast path gave up. The rest of the machine is in the current frame.
type Stop = *const u32;
type Handler<State> = unsafe fn(*mut Vm, *const u32, *mut Value, usize, State) -> Stop;

/// Takes fast paths until one gives up.
#[inline(always)]
pub unsafe fn run<I: Interpreter>(machine: Machine<I::State>) -> Machine<I::State> {
    let word = dispatch::<I>(machine);
    Machine { word, ..load::<I>(machine.vm()) }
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
        give_up::<I>(vm, word, state)
    } else {
        run_handler::<I, HANDLER, true>(machine)
    }
}

/// The last try, for one micro-operation.
unsafe fn rare_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    if const { HANDLER >= I::MICRO_OPERATIONS.len() } {
        return give_up::<I>(vm, word, state);
    }
    let operation = const { handler::<I>(HANDLER)[0] };
    match I::fast_path(operation, Expect::Anything, Machine { vm, word, base, cache_bias, state }) {
        Ok(next) => dispatch::<I>(next),
        Err(stuck) => give_up::<I>(stuck.vm, stuck.word, stuck.state),
    }
}

/// How many of a handler's micro-operations have code for floats. It folds to a constant.
#[inline(always)]
fn float_parts<I: Interpreter, const HANDLER: usize>() -> usize {
    let mut count = 0;
    for_each_part!((_index, operation) in HANDLER => {
        count += usize::from(I::gains_by(operation, Expect::Floats));
    });
    count
}

#[inline(always)]
unsafe fn run_handler<I: Interpreter, const HANDLER: usize, const IS_QUICKENED: bool>(
    mut machine: Machine<I::State>,
) -> Stop {
    let first = machine;
    for_each_part!((_index, operation) in HANDLER => {
        let following = machine.word.wrapping_add(I::length(operation));
        let has_floats = I::gains_by(operation, Expect::Floats);
        let outcome = match IS_QUICKENED && has_floats {
            true => floats_or_ints::<I, HANDLER>(operation, machine, first),
            false => I::fast_path(operation, Expect::Usual, machine),
        };
        let Machine { vm, word, base, cache_bias, state } = machine;
        machine = match outcome {
            Ok(next) if next.word == following => next,
            Ok(elsewhere) => return dispatch::<I>(elsewhere),
            Err(stuck) if stuck.word != word => return give_up::<I>(stuck.vm, stuck.word, stuck.state),
            Err(_) if has_floats && !IS_QUICKENED => {
                first.cache().handler.set(HANDLER as u16 | EXPECTS_FLOATS);
                return quicken::<I>(vm, word, base, cache_bias, state);
            }
            Err(_) if I::gains_by(operation, Expect::Anything) => {
                return dispatch_rarely::<I>(vm, word, base, cache_bias, state);
            }
            Err(_) => return give_up::<I>(vm, word, state),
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
) -> Fast<I::State> {
    match I::fast_path(operation, Expect::Floats, machine) {
        Err(stuck) if stuck.word == machine.word => std::hint::cold_path(),
        outcome => return outcome,
    }
    let outcome = I::fast_path(operation, Expect::Usual, machine);
    if outcome.is_ok() && float_parts::<I, HANDLER>() == 1 {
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
    let table: &[Handler<I::State>; MOST_HANDLERS] = handler_table!(rare_handler);
    table[Machine { vm, word, base, cache_bias, state }.byte(0)](vm, word, base, cache_bias, state)
}

#[cold]
#[inline(never)]
unsafe fn give_up<I: Interpreter>(vm: *mut Vm, word: *const u32, state: I::State) -> Stop {
    I::save_state((*vm).calls.frame(), state);
    // If the compiler knew the result, its callers would not end by jumping here.
    std::hint::black_box(word)
}
