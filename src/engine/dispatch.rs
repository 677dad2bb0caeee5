//! The interpreter loop, for either engine.
//!
//! An optimised build takes its quick steps in `threaded`. Other builds, and runs that are counted
//! or watched, take the same steps from a plain loop.

use std::fmt::Debug;

use super::Engine;
use super::machine::{Machine, Quick};
#[cfg(threaded)]
use super::threaded::run_quickly;
use super::transfer::unwind;
use crate::runtime::execution::Frame;
use crate::runtime::objects::Exception;
use crate::runtime::operations::quick::Expect;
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

/// How the slow path leaves the machine. Keeping it out of the frame saves time.
pub enum Onward<State> {
    At(Machine<State>),
    InFrame(Flow),
}

impl<State> Onward<State> {
    pub fn into_frame<I: Interpreter<State = State>>(self) -> Flow {
        match self {
            Self::At(machine) => {
                save::<I>(machine);
                Flow::Continue
            }
            Self::InFrame(flow) => flow,
        }
    }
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
    /// Whether a step knows more cases with this expectation than with the ones before it.
    fn gains_by(step: Self::Step, expect: Expect) -> bool;
    fn quick(step: Self::Step, expect: Expect, machine: Machine<Self::State>)
    -> Quick<Self::State>;
    /// Executes one word in full. The current frame is at that word.
    fn slow(machine: Machine<Self::State>) -> Result<Onward<Self::State>>;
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
    let mut machine = load::<I>(vm);
    loop {
        if is_observed {
            std::hint::cold_path();
            save::<I>(machine);
            run_observed::<I>(vm)?;
            machine = load::<I>(vm);
        } else {
            machine = run_quickly::<I>(machine);
            save::<I>(machine);
        }
        vm.safepoint()?;
        machine = match I::slow(machine)? {
            Onward::At(next) => next,
            Onward::InFrame(Flow::Continue) => load::<I>(vm),
            Onward::InFrame(Flow::Leave(result)) => return Ok(result),
        };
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

/// One step, tried as `threaded` tries it.
fn take<I: Interpreter>(step: I::Step, machine: Machine<I::State>) -> Quick<I::State> {
    let mut outcome = I::quick(step, Expect::Usual, machine);
    for expect in [Expect::Floats, Expect::Anything] {
        if outcome.is_err_and(|stuck| stuck.word == machine.word) && I::gains_by(step, expect) {
            outcome = I::quick(step, expect, machine);
        }
    }
    outcome
}

/// Takes quick steps until one gives up.
#[cfg(not(threaded))]
fn run_quickly<I: Interpreter>(mut machine: Machine<I::State>) -> Machine<I::State> {
    loop {
        for &step in I::FORMS[machine.byte(0)] {
            let following = machine.word.wrapping_add(I::length(step));
            match take::<I>(step, machine) {
                Ok(next) => machine = next,
                Err(stuck) => return stuck,
            }
            if machine.word != following {
                break;
            }
        }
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
            let depth = vm.calls.depth();
            vm.work(I::length(step) as u64)?;
            let following = vm.calls.frame().word.wrapping_add(I::length(step));
            let outcome = take::<I>(step, load::<I>(vm));
            let (Ok(machine) | Err(machine)) = outcome;
            save::<I>(machine);
            // The slow path will execute just the first word, and so does entering a generator.
            let is_whole = outcome.is_ok() && vm.calls.depth() == depth;
            let words = if is_whole { I::length(step) } else { 1 };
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
