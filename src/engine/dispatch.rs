//! The interpreter loop, for either engine.
//!
//! An optimised build is *threaded*: each form has a function of its own, which ends by calling the
//! next word's. The compiler turns that call into a jump, and keeps the `Machine` in the registers
//! that pass arguments. Other builds, and runs that are counted or watched, do the same steps from
//! a plain loop.

use std::fmt::Debug;

use super::Engine;
use super::machine::{Machine, Quick};
use super::transfer::unwind;
use crate::runtime::execution::Frame;
use crate::runtime::objects::Exception;
use crate::runtime::{Result, Value, Vm};

/// The most steps that a form can have.
pub const LONGEST_FORM: usize = 4;

/// What the loop does after the slow path.
pub enum Flow {
    /// Go on at the current frame's word.
    Continue,
    /// The frame that Rust called has ended.
    Leave(Result<Value>),
}

pub trait Interpreter: 'static {
    type Step: Copy + Debug + 'static;
    type State: Copy;
    const ENGINE: Engine;
    /// The steps of each form. There are at most 256, and the first always gives up. A form ends
    /// early at a step that goes anywhere but to the following word.
    const FORMS: &[&[Self::Step]];

    /// How many words a step covers.
    fn length(step: Self::Step) -> usize;
    fn quick(step: Self::Step, machine: Machine<Self::State>) -> Quick<Self::State>;
    /// Executes one word in full. The current frame is at that word, and is left at the next.
    fn slow(machine: Machine<Self::State>) -> Result<Flow>;
    /// Moves the current frame to its handler for an exception, if it has one.
    fn catch(vm: &mut Vm, exception: Exception) -> bool;
    fn load_state(frame: &Frame) -> Self::State;
    fn save_state(frame: &mut Frame, state: Self::State);
    /// Goes past a call whose result has been written to `result`.
    fn resume_caller(frame: &mut Frame, result: *mut Value);
    /// Finishes the instruction that asked an iterator for an item, given what came.
    fn resume_loop(machine: Machine<Self::State>, item: Option<Value>) -> Machine<Self::State>;
}

/// Runs until the current frame ends.
pub fn run<I: Interpreter>(vm: &mut Vm, mut outcome: Result<()>) -> Result<Value> {
    loop {
        if let Err(raised) = outcome {
            unwind::<I>(vm, raised)?;
        }
        outcome = match run_until_raised::<I>(vm) {
            Ok(result) => return result,
            Err(raised) => Err(raised),
        };
    }
}

#[inline(always)]
fn run_until_raised<I: Interpreter>(vm: &mut Vm) -> Result<Result<Value>> {
    let is_observed =
        vm.engines.is_counting || vm.limits.steps.is_some() || vm.engines.is_watched();
    loop {
        if is_observed {
            std::hint::cold_path();
            run_observed::<I>(vm)?;
        } else {
            run_quickly::<I>(vm);
        }
        vm.safepoint()?;
        if let Flow::Leave(result) = I::slow(load::<I>(vm))? {
            return Ok(result);
        }
    }
}

#[inline(always)]
pub fn load<I: Interpreter>(vm: &mut Vm) -> Machine<I::State> {
    let pointer = &raw mut *vm;
    let frame = vm.calls.frame();
    Machine::at(pointer, frame, I::load_state(frame))
}

#[inline(always)]
pub fn save<I: Interpreter>(machine: Machine<I::State>) {
    let frame = machine.vm().calls.frame();
    frame.word = machine.word;
    I::save_state(frame, machine.state);
}

/// Takes quick steps until one gives up.
#[cfg(not(threaded))]
fn run_quickly<I: Interpreter>(vm: &mut Vm) {
    let mut machine = load::<I>(vm);
    loop {
        for &step in I::FORMS[machine.byte(0)] {
            let following = machine.word.wrapping_add(I::length(step));
            match I::quick(step, machine) {
                Ok(next) => machine = next,
                Err(stuck) => return save::<I>(stuck),
            }
            if machine.word != following {
                break;
            }
        }
    }
}

/// Takes quick steps until one gives up.
#[cfg(threaded)]
#[inline(always)]
fn run_quickly<I: Interpreter>(vm: &mut Vm) {
    threaded::dispatch::<I>(load::<I>(vm));
}

#[cfg(threaded)]
mod threaded {
    use super::{Interpreter, LONGEST_FORM, Machine, Value, Vm, save};

    type Handler<State> = fn(*mut Vm, *const u32, *mut Value, usize, State);

    #[inline(always)]
    pub fn dispatch<I: Interpreter>(machine: Machine<I::State>) {
        macro_rules! handlers {
            ($($digit:literal)*) => { handlers!(@ [$($digit)*] $($digit)*) };
            (@ $lows:tt $($high:literal)*) => { [$(handlers!(@row $high $lows)),*] };
            (@row $high:literal [$($low:literal)*]) => { [$(handler::<I, { 16 * $high + $low }>),*] };
        }
        let table: &[[Handler<I::State>; 16]; 16] =
            const { &handlers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
        let Machine { vm, word, base, site_bias, state } = machine;
        table.as_flattened()[machine.byte(0)](vm, word, base, site_bias, state);
    }

    /// The form is a constant here, so all that remains of `quick` is the arms for its steps.
    fn handler<I: Interpreter, const FORM: usize>(
        vm: *mut Vm,
        word: *const u32,
        base: *mut Value,
        site_bias: usize,
        state: I::State,
    ) {
        let mut machine = Machine { vm, word, base, site_bias, state };
        macro_rules! take_steps {
            ($($index:literal)*) => {$(
                if const { step::<I>(FORM, $index).is_some() } {
                    let step = const { step::<I>(FORM, $index) }.unwrap();
                    let following = machine.word.wrapping_add(I::length(step));
                    match I::quick(step, machine) {
                        Ok(next) if next.word == following => machine = next,
                        Ok(elsewhere) => return dispatch::<I>(elsewhere),
                        Err(stuck) => {
                            std::hint::cold_path();
                            return save::<I>(stuck);
                        }
                    }
                }
            )*};
        }
        const { assert!(I::FORMS.len() <= 256 && step::<I>(FORM, LONGEST_FORM).is_none()) };
        take_steps!(0 1 2 3);
        dispatch::<I>(machine);
    }

    const fn step<I: Interpreter>(form: usize, index: usize) -> Option<I::Step> {
        let steps = I::FORMS[if form < I::FORMS.len() { form } else { 0 }];
        if index < steps.len() { Some(steps[index]) } else { None }
    }
}

/// `run_quickly`, with the counting, the step limit and the watcher.
#[inline(never)]
fn run_observed<I: Interpreter>(vm: &mut Vm) -> Result<()> {
    loop {
        vm.notify(|watcher, vm| watcher.before(vm)).transpose()?;
        let form = load::<I>(vm).byte(0);
        vm.engines.tally.dispatches += 1;
        let mut steps = I::FORMS[form].iter();
        while let Some(&step) = steps.next() {
            let (code, index) = (vm.calls.frame().code(), vm.calls.frame().index());
            vm.work(I::length(step) as u64)?;
            let following = vm.calls.frame().word.wrapping_add(I::length(step));
            let outcome = I::quick(step, load::<I>(vm));
            let (Ok(machine) | Err(machine)) = outcome;
            save::<I>(machine);
            // The slow path will execute just the first word.
            let words = if outcome.is_ok() { I::length(step) } else { 1 };
            vm.engines.tally.instructions += words as u64;
            code.body.counts[index..index + words]
                .iter()
                .for_each(|count| count.update(|count| count + 1));
            if outcome.is_err() {
                return Ok(());
            } else if steps.len() == 0 {
                vm.engines.tally.completions[I::ENGINE as usize][form] += 1;
            } else if machine.word != following {
                break;
            }
        }
    }
}
