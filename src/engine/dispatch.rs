//! The interpreter loop, for either engine.
//!
//! An optimised build is *threaded*: each form has a function of its own, which ends by calling the
//! next word's. The compiler turns that call into a jump, and keeps the `Machine` in the registers
//! that pass arguments. Other builds, and runs that are counted or watched, do the same steps from
//! a plain loop.

use std::fmt::Debug;

use super::Engine;
use super::machine::{Machine, Quick, deliver};
use crate::runtime::execution::{Ending, Frame, Started};
use crate::runtime::objects::Exception;
use crate::runtime::{Raised, Result, Value, Vm};

/// What the loop does after the general path.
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
    /// The steps of each form. There are at most 256, and the first always gives up.
    const FORMS: &[&[Self::Step]];

    /// How many words a step covers.
    fn length(step: Self::Step) -> usize;
    fn quick(step: Self::Step, machine: Machine<Self::State>) -> Quick<Self::State>;
    /// Executes the current frame's instruction in full.
    fn general(vm: &mut Vm) -> Result<Flow>;
    /// Moves the current frame to its handler for an exception, if it has one.
    fn catch(vm: &mut Vm, exception: Exception) -> bool;
    fn load_state(frame: &Frame) -> Self::State;
    fn save_state(frame: &mut Frame, state: Self::State);
    /// Goes past a call whose result has been written to `result`.
    fn resume_caller(frame: &mut Frame, result: *mut Value);
}

/// Runs until the current frame ends.
pub fn run<I: Interpreter>(vm: &mut Vm, mut outcome: Result<()>) -> Result<Value> {
    let is_observed =
        vm.engines.is_counting || vm.limits.steps.is_some() || vm.engines.is_watched();
    loop {
        if let Err(raised) = outcome {
            unwind::<I>(vm, raised)?;
        }
        let flow = if is_observed { run_observed::<I>(vm) } else { run_quickly::<I>(vm) };
        outcome = match flow.and_then(|()| vm.safepoint()).and_then(|()| I::general(vm)) {
            Ok(Flow::Leave(result)) => return result,
            flow => flow.map(drop),
        };
    }
}

#[inline(always)]
fn load<I: Interpreter>(vm: &mut Vm) -> Machine<I::State> {
    let pointer = &raw mut *vm;
    let frame = vm.calls.frame();
    Machine::at(pointer, frame, I::load_state(frame))
}

#[inline(always)]
fn save<I: Interpreter>(machine: Machine<I::State>) {
    let frame = machine.vm().calls.frame();
    frame.word = machine.word;
    I::save_state(frame, machine.state);
}

/// Takes quick steps until one gives up.
#[cfg(not(threaded))]
fn run_quickly<I: Interpreter>(vm: &mut Vm) -> Result<()> {
    let mut machine = load::<I>(vm);
    loop {
        match I::FORMS[machine.byte(0)].iter().try_fold(machine, |at, &step| I::quick(step, at)) {
            Ok(next) => machine = next,
            Err(stuck) => break save::<I>(stuck),
        }
    }
    Ok(())
}

/// Takes quick steps until one gives up.
#[cfg(threaded)]
#[inline(always)]
fn run_quickly<I: Interpreter>(vm: &mut Vm) -> Result<()> {
    threaded::dispatch::<I>(load::<I>(vm));
    Ok(())
}

#[cfg(threaded)]
mod threaded {
    use super::{Interpreter, Machine, Quick, Value, Vm, save};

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
        match steps::<I, FORM>(Machine { vm, word, base, site_bias, state }) {
            Ok(next) => dispatch::<I>(next),
            Err(stuck) => {
                std::hint::cold_path();
                save::<I>(stuck);
            }
        }
    }

    #[inline(always)]
    fn steps<I: Interpreter, const FORM: usize>(mut machine: Machine<I::State>) -> Quick<I::State> {
        macro_rules! take_steps {
            ($($index:literal)*) => {$(
                if const { step::<I>(FORM, $index).is_some() } {
                    machine = I::quick(const { step::<I>(FORM, $index) }.unwrap(), machine)?;
                }
            )*};
        }
        const { assert!(I::FORMS.len() <= 256 && step::<I>(FORM, 3).is_none()) };
        take_steps!(0 1 2);
        Ok(machine)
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
        if let Some(mut watcher) = vm.engines.watcher.take() {
            vm.engines.is_watched = true;
            let verdict = watcher.before(vm);
            vm.engines.watcher = Some(watcher);
            verdict?;
        }
        let form = load::<I>(vm).byte(0);
        vm.engines.tally.dispatches += 1;
        for &step in I::FORMS[form] {
            let (code, index) = (vm.calls.frame().code(), vm.calls.frame().index());
            vm.work(I::length(step) as u64)?;
            let outcome = I::quick(step, load::<I>(vm));
            let (Ok(machine) | Err(machine)) = outcome;
            save::<I>(machine);
            // The general path will execute just the first word.
            let words = if outcome.is_ok() { I::length(step) } else { 1 };
            vm.engines.tally.instructions += words as u64;
            code.body.counts[index..index + words]
                .iter()
                .for_each(|count| count.update(|count| count + 1));
            if outcome.is_err() {
                return Ok(());
            }
        }
        vm.engines.tally.completions[I::ENGINE as usize][form] += 1;
    }
}

/// Ends frames until one has a handler. An error says that the frame that Rust called has ended.
#[inline(never)]
fn unwind<I: Interpreter>(vm: &mut Vm, raised: Raised) -> Result<()> {
    let exception = vm.take_exception(raised);
    loop {
        if let Ok(exception) = exception {
            vm.add_traceback_row(exception);
            if I::catch(vm, exception) {
                return Ok(());
            }
        }
        vm.set_handling(None);
        if vm.calls.pop().ending.contains(Ending::TO_RUST) {
            return Err(exception.map_or_else(|halt| halt, |exception| vm.rethrow(exception)));
        }
    }
}

/// Goes on with a call that the current instruction started. Its result belongs at `result`.
#[inline(always)]
pub fn continue_call<I: Interpreter>(
    vm: &mut Vm,
    started: Started,
    result: *mut Value,
) -> Result<Flow> {
    let frame = vm.calls.frame();
    if matches!(started, Started::Entered) && frame.code().body.engine() == I::ENGINE {
        frame.result = result;
    } else {
        deliver(result, vm.finish_call(started)?);
        I::resume_caller(vm.calls.frame(), result);
    }
    Ok(Flow::Continue)
}

/// Ends the current frame with a result.
#[inline]
pub fn finish_frame<I: Interpreter>(vm: &mut Vm, value: Value) -> Result<Flow> {
    let frame = vm.calls.pop();
    let constructs = frame.ending.contains(Ending::CONSTRUCTS);
    let value = if constructs { vm.finish_instantiation(frame.owner, value) } else { Ok(value) };
    if frame.ending.contains(Ending::TO_RUST) {
        return Ok(Flow::Leave(value));
    }
    deliver(frame.result, value?);
    I::resume_caller(vm.calls.frame(), frame.result);
    Ok(Flow::Continue)
}
