//! Dispatch by tail calls.
//!
//! Each form has a function of its own, which ends by calling the next word's. The compiler turns
//! that call into a jump, and keeps the `Machine` in the registers that pass arguments.
//!
//! A form is a constant in its functions, so all that remains of `quick` is the arms for its steps.
//! There is a function for each `Expect`, so that the usual cases share no machine code, and no
//! machine registers, with the others. Every way out of the straight line is a call of a cold
//! function, which is what makes the compiler lay that line out straight.

use super::dispatch::{Interpreter, LONGEST_FORM};
use super::machine::Machine;
use crate::runtime::operations::quick::Expect;
use crate::runtime::{Value, Vm};

/// The word at which a step gave up, and the state there. Two values come back in registers.
type Stop<State> = (*const u32, State);
type Handler<State> = fn(*mut Vm, *const u32, *mut Value, usize, State) -> Stop<State>;

/// Takes quick steps until one gives up.
#[inline(always)]
pub fn run_quickly<I: Interpreter>(machine: Machine<I::State>) -> Machine<I::State> {
    let (word, state) = dispatch::<I>(machine);
    Machine { word, ..Machine::at(machine.vm, machine.vm().calls.frame(), state) }
}

/// Goes on in the copy of `$handler` that is for the form of the machine's word.
macro_rules! jump_to {
    ($handler:ident, $machine:expr) => {{
        let table: &[[Handler<I::State>; 16]; 16] =
            const { &jump_to!(@table $handler 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
        let Machine { vm, word, base, site_bias, state } = $machine;
        table.as_flattened()[$machine.byte(0)](vm, word, base, site_bias, state)
    }};
    (@table $handler:ident $($digit:literal)*) => { jump_to!(@rows $handler [$($digit)*] $($digit)*) };
    (@rows $handler:ident $lows:tt $($high:literal)*) => { [$(jump_to!(@row $handler $high $lows)),*] };
    (@row $handler:ident $high:literal [$($low:literal)*]) => {
        [$($handler::<I, { 16 * $high + $low }>),*]
    };
}

#[inline(always)]
fn dispatch<I: Interpreter>(machine: Machine<I::State>) -> Stop<I::State> {
    jump_to!(usual_handler, machine)
}

fn usual_handler<I: Interpreter, const FORM: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    site_bias: usize,
    state: I::State,
) -> Stop<I::State> {
    take_steps::<I, FORM, false>(Machine { vm, word, base, site_bias, state }, 0)
}

/// Finishes a form whose first `done` steps have been taken.
#[cold]
#[inline(never)]
fn float_handler<I: Interpreter, const FORM: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    site_bias: usize,
    state: I::State,
    done: usize,
) -> Stop<I::State> {
    take_steps::<I, FORM, true>(Machine { vm, word, base, site_bias, state }, done)
}

/// Takes only the first step of a form.
fn rare_handler<I: Interpreter, const FORM: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    site_bias: usize,
    state: I::State,
) -> Stop<I::State> {
    let step = const { form::<I>(FORM)[0] };
    match I::quick(step, Expect::Anything, Machine { vm, word, base, site_bias, state }) {
        Ok(next) => dispatch::<I>(next),
        Err(stuck) => give_up::<I>(stuck.word, stuck.state),
    }
}

#[inline(always)]
fn take_steps<I: Interpreter, const FORM: usize, const EXPECTS_FLOATS: bool>(
    mut machine: Machine<I::State>,
    done: usize,
) -> Stop<I::State> {
    let expect = if EXPECTS_FLOATS { Expect::Floats } else { Expect::Usual };
    // A loop would not always be unrolled.
    macro_rules! take {
        ($($index:literal)*) => {$(
            if const { step::<I>(FORM, $index).is_some() } && done <= $index {
                let step = const { step::<I>(FORM, $index) }.unwrap();
                let following = machine.word.wrapping_add(I::length(step));
                machine = match I::quick(step, expect, machine) {
                    Ok(next) if next.word == following => next,
                    Ok(elsewhere) => return dispatch::<I>(elsewhere),
                    Err(stuck) if stuck.word != machine.word => {
                        return give_up::<I>(stuck.word, stuck.state);
                    }
                    Err(_) => return retry::<I, FORM, EXPECTS_FLOATS>(step, machine, $index),
                };
            }
        )*};
    }
    const { assert!(I::FORMS.len() <= 256 && form::<I>(FORM).len() <= LONGEST_FORM) };
    take!(0 1 2 3);
    dispatch::<I>(machine)
}

#[inline(always)]
fn retry<I: Interpreter, const FORM: usize, const EXPECTED_FLOATS: bool>(
    step: I::Step,
    machine: Machine<I::State>,
    done: usize,
) -> Stop<I::State> {
    let Machine { vm, word, base, site_bias, state } = machine;
    if const { !EXPECTED_FLOATS } && I::gains_by(step, Expect::Floats) {
        float_handler::<I, FORM>(vm, word, base, site_bias, state, done)
    } else if I::gains_by(step, Expect::Anything) {
        dispatch_rarely::<I>(vm, word, base, site_bias, state)
    } else {
        give_up::<I>(word, state)
    }
}

#[cold]
#[inline(never)]
fn dispatch_rarely<I: Interpreter>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    site_bias: usize,
    state: I::State,
) -> Stop<I::State> {
    jump_to!(rare_handler, Machine { vm, word, base, site_bias, state })
}

#[cold]
#[inline(never)]
fn give_up<I: Interpreter>(word: *const u32, state: I::State) -> Stop<I::State> {
    // If the compiler knew the result, its callers would not end by jumping here.
    std::hint::black_box((word, state))
}

/// The numbers that no form has stand for the first.
const fn form<I: Interpreter>(number: usize) -> &'static [I::Step] {
    I::FORMS[if number < I::FORMS.len() { number } else { 0 }]
}

const fn step<I: Interpreter>(number: usize, index: usize) -> Option<I::Step> {
    if index < form::<I>(number).len() { Some(form::<I>(number)[index]) } else { None }
}
