//! The debugger: a watcher that decides where to stop, and there takes commands.
//!
//! It goes back by running the program again, on a new machine, to an earlier *moment*. Moments
//! count the instructions and the raised exceptions of the program's own files.

mod breakpoints;
mod command;
mod console;
mod expressions;
mod motion;
mod places;
mod progress;
mod session;
mod sides;
mod views;
mod watch;
mod world;

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use console::Console;

use super::compare::Input;
use super::live::{Arrival, Catalogue, Evaluation, Evaluator, Intervention, Reply, preview};
use crate::engine::{Watcher, innermost_call};
use crate::run::load::Error;
use crate::run::{Ending, Executable, Outcome, run_main};
use crate::runtime::prelude::*;
use crate::runtime::{Halt, Host, Limits};
use breakpoints::Breakpoints;
use expressions::Displays;
use motion::{Course, Motion};
use progress::{Moment, Progress};
use session::{Session, Verdict};
use sides::Sides;
use world::World;

/// About how many characters of a value are shown, where several are listed.
const VALUE_WIDTH: usize = 80;

static IS_PAUSE_WANTED: AtomicBool = AtomicBool::new(false);

/// The program to debug.
pub struct Subject<'a> {
    pub executable: &'a Executable<'a>,
    pub limits: Limits,
    /// Gives a host the program's arguments, seed and files.
    pub equip: &'a dyn Fn(Host) -> Host,
    /// Without one, it shares standard input with the commands.
    pub input: Option<Input>,
    /// The executable is the stack engine's, and the register engine is shown beside it.
    pub is_lockstep: bool,
}

pub struct Debugger {
    console: Console,
    world: World,
    sides: Option<Sides>,
    catalogue: Catalogue,
    evaluator: Evaluator,
    progress: Progress,
    breakpoints: Breakpoints,
    displays: Displays,
    course: Course,
    stops_at_exceptions: bool,
    /// The command that an empty line stands for.
    repeated: String,
    interventions: Vec<(Moment, Intervention)>,
    /// There is no going back beyond the first.
    first_stop: Moment,
    last_stop: Moment,
    /// The latest that any run has reached.
    furthest: Moment,
    /// Where the exception that ends the program is raised, once a run has found that out.
    doom: Option<(Moment, Outcome)>,
    is_restarting: bool,
}

impl Debugger {
    /// Stops at the program's first line. `conclude` gets the machine of the last run.
    pub fn debug<T>(
        subject: Subject,
        console: Console,
        conclude: impl Fn(&mut Vm, Outcome) -> T,
    ) -> std::result::Result<T, Error> {
        let Subject { executable, limits, equip, input, is_lockstep } = subject;
        let debugger = Rc::new(RefCell::new(Self::new(console, World::new(input))));
        loop {
            let mut own = debugger.borrow_mut();
            let host = own.world.host(equip, limits.allowance(), is_lockstep);
            if is_lockstep && own.sides.is_none() {
                own.sides = Some(Sides::new(executable, limits, &host)?);
            }
            drop(own);
            let concluded = Vm::with(host, limits, |vm| {
                vm.engines.watcher = Some(Box::new(Rc::clone(&debugger)));
                let outcome = run_main(vm, executable).outcome;
                let outcome = debugger.borrow_mut().end_run(vm, outcome)?;
                Some(conclude(vm, outcome))
            });
            if let Some(concluded) = concluded {
                return Ok(concluded);
            }
        }
    }

    fn new(console: Console, world: World) -> Self {
        Self {
            console,
            world,
            sides: None,
            catalogue: Catalogue::default(),
            evaluator: Evaluator::default(),
            progress: Progress::default(),
            breakpoints: Breakpoints::default(),
            displays: Displays::default(),
            course: Course::Onward(Motion::Start),
            stops_at_exceptions: false,
            repeated: String::new(),
            interventions: Vec::new(),
            first_stop: 0,
            last_stop: 0,
            furthest: 0,
            doom: None,
            is_restarting: false,
        }
    }

    /// What Ctrl-C does: it stops the program at its next instruction. If a builtin is taking too
    /// long for that, doing it again raises `KeyboardInterrupt`. Safe to call in a signal handler.
    pub fn pause() {
        if IS_PAUSE_WANTED.swap(true, Ordering::Relaxed) {
            Vm::interrupt();
        }
    }

    /// How the program has ended, unless it is to run again.
    fn end_run(&mut self, vm: &mut Vm, outcome: Outcome) -> Option<Outcome> {
        let is_uncaught = outcome.ending() == Ending::Exception && vm.halted.is_none();
        let raised = self.progress.last_raise.filter(|&it| is_uncaught && it != self.last_stop);
        if let Some(moment) = raised.filter(|_| self.doom.is_none() && self.can_replay(vm).is_ok())
        {
            self.doom = Some((moment, outcome));
            self.course = Course::BackTo(moment, String::new());
        } else if !std::mem::take(&mut self.is_restarting) {
            // Quitting does not save a program that has already failed.
            let failure = self.doom.take().filter(|_| vm.halted == Some(Halt::Quit));
            if vm.halted.is_none() || failure.is_some() {
                // The outcome is known, and there is nobody left to tell.
                self.console.write("The program has ended\n").ok();
            }
            return Some(failure.map_or(outcome, |(_, outcome)| outcome));
        }
        self.world.journal.end_run();
        self.catalogue = std::mem::take(&mut self.catalogue).for_next_run();
        (self.evaluator, self.progress) = Default::default();
        self.breakpoints.start_run();
        None
    }

    fn can_replay(&self, vm: &Vm) -> Reply<()> {
        if vm.has_been_interrupted {
            Err("there is no going back, since Ctrl-C has raised an exception".into())
        } else if !self.world.journal.is_whole() {
            Err("there is no going back, since the program has read too much to record".into())
        } else {
            Ok(())
        }
    }

    /// One moment: an instruction that is about to run, or else an exception.
    fn arrive(&mut self, vm: &mut Vm, arrival: Option<Arrival>, exception: Option<Exception>) {
        let moment = self.progress.moment;
        self.furthest = self.furthest.max(moment);
        let is_doom = self.doom.as_ref().is_some_and(|doom| doom.0 == moment);
        let raised = exception.filter(|_| is_doom || self.stops_at_exceptions).map(|exception| {
            let verb = if is_doom { "Uncaught" } else { "Raised" };
            format!("{verb} {}\n", preview(exception.value(), VALUE_WIDTH))
        });
        let Self { catalogue, evaluator, breakpoints, progress, course, .. } = self;
        let mut evaluation = Evaluation { vm, catalogue, evaluator };
        let hit = match arrival.filter(|_| course.heeds_breakpoints()) {
            Some(arrival) => breakpoints.check(&mut evaluation, progress, arrival),
            None => raised,
        };
        let mut earlier = self.interventions.iter().filter(|it| it.0 == moment).peekable();
        if earlier.peek().is_some() {
            earlier.for_each(|(_, intervention)| drop(evaluation.intervene(intervention)));
            breakpoints.refresh(&mut evaluation, progress);
        }
        let call = innermost_call(vm);
        let listing = catalogue.listing(call.code);
        let reason = course.advance(moment, call, &listing, arrival, hit);
        if course.turn_back(moment, self.first_stop) {
            self.restart(vm);
        } else if let Some(reason) = reason {
            self.stop(vm, &reason, arrival);
        } else if arrival.is_some() && IS_PAUSE_WANTED.load(Ordering::Relaxed) {
            self.stop(vm, "Interrupted\n", arrival);
        }
    }

    /// Takes commands until one lets the program go on, or back, or quits.
    fn stop(&mut self, vm: &mut Vm, reason: &str, arrival: Option<Arrival>) {
        // The program will meet any failure itself, when it next writes.
        vm.host.flush_output().ok();
        self.last_stop = self.progress.moment;
        if self.first_stop == 0 {
            self.first_stop = self.last_stop;
        }
        match Session::new(self, vm, arrival).converse(reason) {
            Ok(Verdict::Go(course)) => {
                self.course = course;
                if !matches!(self.course, Course::Onward(_)) {
                    self.restart(vm);
                }
            }
            Ok(Verdict::Quit) => _ = vm.halt(Halt::Quit),
            Err(error) => _ = vm.halt(Halt::of_output(&error)),
        }
        if vm.halted.is_some() && (self.last_stop < self.furthest || self.doom.is_some()) {
            vm.host.forget_pending_writes();
        }
        IS_PAUSE_WANTED.store(false, Ordering::Relaxed);
    }

    fn restart(&mut self, vm: &mut Vm) {
        self.is_restarting = true;
        vm.host.forget_pending_writes();
        vm.halt(Halt::Quit);
    }
}

impl Watcher for Rc<RefCell<Debugger>> {
    fn before(&mut self, vm: &mut Vm) -> Result<()> {
        let debugger = &mut *self.borrow_mut();
        if debugger.catalogue.update(vm) {
            debugger.breakpoints.place_waiting(vm, &mut debugger.catalogue);
        }
        if vm.halted.is_none() {
            let call = innermost_call(vm);
            let arrival = debugger.progress.execute(call, &debugger.catalogue.listing(call.code));
            debugger.arrive(vm, Some(arrival), None);
        }
        vm.halted.map_or(Ok(()), |halt| Err(vm.halt(halt)))
    }

    fn raised(&mut self, vm: &mut Vm, exception: Exception) {
        let debugger = &mut *self.borrow_mut();
        debugger.progress.raise(vm.calls.depth(), exception);
        debugger.arrive(vm, None, Some(exception));
    }
}
