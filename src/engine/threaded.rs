//! Dispatch by tail calls.
//!
//! Each form has a function of its own, which ends by calling the next word's. The compiler turns
//! that call into a jump, and keeps the `Machine` in the registers that pass arguments.

use std::hint::cold_path;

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

#[inline(always)]
fn dispatch<I: Interpreter>(machine: Machine<I::State>) -> Stop<I::State> {
    macro_rules! handlers {
        ($($digit:literal)*) => { handlers!(@ [$($digit)*] $($digit)*) };
        (@ $lows:tt $($high:literal)*) => { [$(handlers!(@row $high $lows)),*] };
        (@row $high:literal [$($low:literal)*]) => { [$(handler::<I, { 16 * $high + $low }>),*] };
    }
    let table: &[[Handler<I::State>; 16]; 16] =
        const { &handlers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    let Machine { vm, word, base, site_bias, state } = machine;
    table.as_flattened()[machine.byte(0)](vm, word, base, site_bias, state)
}

/// The form is a constant here, so all that remains of `quick` is the arms for its steps.
///
/// The steps appear twice. They expect ints until one meets something else, and from that one on
/// they expect floats. So a run of either kind of arithmetic is a straight line of machine code.
fn handler<I: Interpreter, const FORM: usize>(
    vm: *mut Vm,
    word: *const u32,
    base: *mut Value,
    site_bias: usize,
    state: I::State,
) -> Stop<I::State> {
    let mut machine = Machine { vm, word, base, site_bias, state };
    let mut done = 0;
    macro_rules! take_steps {
        ($expect:expr, $($index:literal)*) => {$(
            if const { step::<I>(FORM, $index).is_some() } && done == $index {
                let step = const { step::<I>(FORM, $index) }.unwrap();
                let following = machine.word.wrapping_add(I::length(step));
                match I::quick(step, $expect, machine) {
                    Ok(next) if next.word == following => (machine, done) = (next, done + 1),
                    Ok(elsewhere) => return dispatch::<I>(elsewhere),
                    Err(stuck) => {
                        cold_path();
                        let can_retry = $expect == Expect::OnlyInts && I::is_numeric(step);
                        if !can_retry || stuck.word != machine.word {
                            return (stuck.word, stuck.state);
                        }
                    }
                }
            }
        )*
            if done == const { form::<I>(FORM).len() } {
                return dispatch::<I>(machine);
            }
        };
    }
    const { assert!(I::FORMS.len() <= 256 && form::<I>(FORM).len() <= LONGEST_FORM) };
    take_steps!(Expect::OnlyInts, 0 1 2 3);
    take_steps!(Expect::Floats, 0 1 2 3);
    (machine.word, machine.state)
}

/// The numbers that no form has stand for the first.
const fn form<I: Interpreter>(number: usize) -> &'static [I::Step] {
    I::FORMS[if number < I::FORMS.len() { number } else { 0 }]
}

const fn step<I: Interpreter>(number: usize, index: usize) -> Option<I::Step> {
    if index < form::<I>(number).len() { Some(form::<I>(number)[index]) } else { None }
}
