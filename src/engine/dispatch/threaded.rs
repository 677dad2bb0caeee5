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
//! # Invariants
//!
//! - Those of the parent module.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::machine::Machine;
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
    let table: &[Handler<I::State>; MOST_HANDLERS] = handler_table!(usual_handler);
    let Machine { vm, word, base, cache_bias, state } = machine;
    table.get_unchecked(machine.handler())(vm, word, base, cache_bias, state)
}

unsafe fn usual_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    run_handler::<I, HANDLER, false>(Machine { vm, word, base, cache_bias, state }, 0)
}

/// Finishes a handler whose first `parts_done` micro-operations met only ints.
#[cold]
#[inline(never)]
unsafe fn float_handler<I: Interpreter, const HANDLER: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    cache_bias: usize,
    state: I::State,
) -> Stop {
    run_handler::<I, HANDLER, true>(
        Machine { vm, word, base, cache_bias, state },
        (*vm).engines.parts_done,
    )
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

#[inline(always)]
unsafe fn run_handler<I: Interpreter, const HANDLER: usize, const EXPECTS_FLOATS: bool>(
    mut machine: Machine<I::State>,
    done: usize,
) -> Stop {
    let expect = if EXPECTS_FLOATS { Expect::Floats } else { Expect::Usual };
    for_each_part!((index, operation) in HANDLER => {
        if index >= done {
            let following = machine.word.wrapping_add(I::length(operation));
            machine = match I::fast_path(operation, expect, machine) {
                Ok(next) if next.word == following => next,
                Ok(elsewhere) => return dispatch::<I>(elsewhere),
                Err(stuck) if stuck.word != machine.word => return give_up::<I>(stuck.vm, stuck.word, stuck.state),
                Err(_) => return retry::<I, HANDLER, EXPECTS_FLOATS>(operation, machine, index),
            };
        }
    });
    dispatch::<I>(machine)
}

/// Tries the next expectation that could help.
#[inline(always)]
unsafe fn retry<I: Interpreter, const HANDLER: usize, const EXPECTED_FLOATS: bool>(
    operation: I::MicroOperation,
    machine: Machine<I::State>,
    done: usize,
) -> Stop {
    let Machine { vm, word, base, cache_bias, state } = machine;
    if const { !EXPECTED_FLOATS } && I::gains_by(operation, Expect::Floats) {
        (*vm).engines.parts_done = done;
        float_handler::<I, HANDLER>(vm, word, base, cache_bias, state)
    } else if I::gains_by(operation, Expect::Anything) {
        dispatch_rarely::<I>(vm, word, base, cache_bias, state)
    } else {
        give_up::<I>(vm, word, state)
    }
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
