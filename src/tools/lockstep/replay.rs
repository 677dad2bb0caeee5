//! Running the program again on either engine, with a look at it before each instruction.

use std::cell::{Cell, RefCell};
use std::io::{self, BufReader, ErrorKind, Read};
use std::rc::Rc;

use super::Surroundings;
use crate::engine::{Call, Engine, Watcher, innermost_call};
use crate::run::load::Unit;
use crate::run::{Configuration, Executable, Outcome, run_main};
use crate::runtime::prelude::*;
use crate::runtime::{Halt, Host, Limits};
use crate::tools::compare::make_repeatable;
use crate::tools::live::{Capture, Catalogue, Evaluation, Evaluator, Intervention};

/// Looks at a run.
pub trait Viewer: 'static {
    /// Tells whether the run should go on. `written` is the length of its output so far.
    fn look(&mut self, call: Call, catalogue: &mut Catalogue, written: usize) -> bool;

    fn raised(&mut self, _depth: usize) {}
}

/// What is left of a run.
pub struct Replay<V> {
    pub viewer: V,
    pub outcome: Outcome,
    /// Standard output and standard error, as a terminal would mix them.
    pub output: Vec<u8>,
    /// It was ended because it read past the input that has been given.
    pub needs_input: bool,
    /// It was ended because it had used the steps that this run was allowed.
    pub is_busy: bool,
}

pub struct Replayer {
    unit: Unit,
    configuration: Configuration,
    surroundings: Surroundings,
    input: Rc<Vec<u8>>,
    is_input_complete: bool,
    pub seed: Option<u64>,
    /// Each with the count of instructions, on each engine, after which it is done.
    pub interventions: Vec<([usize; 2], Intervention)>,
    /// One for all runs, so that a function has one identity in them.
    catalogue: Catalogue,
}

impl Replayer {
    pub fn new(unit: Unit, configuration: Configuration, surroundings: Surroundings) -> Self {
        let (input, is_input_complete, seed, interventions, catalogue) = Default::default();
        Self {
            unit,
            configuration,
            surroundings,
            input,
            is_input_complete,
            seed,
            interventions,
            catalogue,
        }
    }

    pub fn give_input(&mut self, bytes: &[u8], is_last: bool) {
        if !self.is_input_complete {
            Rc::make_mut(&mut self.input).extend_from_slice(bytes);
            self.is_input_complete = is_last;
        }
    }

    /// `budget` bounds the steps, since no viewer sees the work of a builtin or of the library.
    pub fn run<V: Viewer>(&mut self, engine: Engine, budget: u64, viewer: V) -> Replay<V> {
        let Surroundings { arguments, limits, allows_files } = &self.surroundings;
        let own_limit = limits.steps.filter(|&steps| engine == Engine::Stack && steps <= budget);
        let limits = Limits { steps: own_limit.or(Some(budget)), ..*limits };
        let executable =
            Executable::new(&self.unit, Configuration { engine, ..self.configuration })
                .expect("the lockstep has loaded it before");

        let (output, is_starved) = (Capture::default(), Rc::default());
        let input = Input {
            bytes: Rc::clone(&self.input),
            position: 0,
            is_complete: self.is_input_complete,
            is_starved: Rc::clone(&is_starved),
        };
        let input = Box::new(BufReader::new(input));
        let mut host = Host::new(input, Box::new(output.clone()), Box::new(output.clone()));
        host.arguments = self.unit.argv(arguments);
        host.is_interactive = true;
        make_repeatable(&mut host, *allows_files);
        host.random_seed = self.seed.unwrap_or(host.random_seed);

        let catalogue = std::mem::take(&mut self.catalogue).for_next_run();
        let state = Rc::new(RefCell::new((viewer, catalogue)));
        let (outcome, halt) = Vm::with(host, limits, |vm| {
            let interventions = self.interventions.iter();
            let watcher = Viewing {
                state: Rc::clone(&state),
                output: output.clone(),
                interventions: interventions
                    .map(|(at, it)| (at[engine as usize], it.clone()))
                    .collect(),
                evaluator: Evaluator::default(),
                count: 0,
            };
            vm.engines.watcher = Some(Box::new(watcher));
            (run_main(vm, &executable).outcome, vm.halted)
        });
        let (viewer, catalogue) = Rc::into_inner(state).expect("the machine is gone").into_inner();
        self.catalogue = catalogue;
        let is_busy = halt == Some(Halt::StepLimit) && own_limit.is_none();
        Replay { viewer, outcome, output: output.take(), needs_input: is_starved.get(), is_busy }
    }
}

struct Viewing<V> {
    state: Rc<RefCell<(V, Catalogue)>>,
    output: Capture,
    interventions: Vec<(usize, Intervention)>,
    evaluator: Evaluator,
    count: usize,
}

impl<V: Viewer> Watcher for Viewing<V> {
    fn before(&mut self, vm: &mut Vm) -> Result<()> {
        let (viewer, catalogue) = &mut *self.state.borrow_mut();
        catalogue.update(vm);
        for (_, intervention) in self.interventions.iter().filter(|it| it.0 == self.count) {
            if intervention.depth <= vm.calls.depth() {
                // Whoever intervened has been told how it went.
                Evaluation { vm, catalogue, evaluator: &mut self.evaluator }
                    .intervene(intervention)
                    .ok();
            }
        }
        self.count += 1;
        // This output cannot fail.
        vm.host.flush_output().ok();
        let written = self.output.length();
        match viewer.look(innermost_call(vm), catalogue, written) {
            true => Ok(()),
            false => Err(vm.halt(Halt::Quit)),
        }
    }

    fn raised(&mut self, vm: &mut Vm, _: Exception) {
        self.state.borrow_mut().0.raised(vm.calls.depth());
    }
}

struct Input {
    bytes: Rc<Vec<u8>>,
    position: usize,
    is_complete: bool,
    is_starved: Rc<Cell<bool>>,
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position == self.bytes.len() && !self.is_complete {
            self.is_starved.set(true);
            // This failure halts a program, which could catch any other.
            return Err(ErrorKind::BrokenPipe.into());
        }
        let count = (&self.bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}
