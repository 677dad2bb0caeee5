//! Running a program on both engines, checking that they agree, and measuring them.

mod counts;
mod difference;
mod figure;
mod input;
mod json;
mod measurement;
mod observation;
mod table;
mod transcript;

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::path::PathBuf;

pub use counts::Counts;
pub use difference::Difference;
pub use figure::{DEBUG_BUILD, FIGURES, Figure, factor, grouped, spread};
pub use input::Input;
pub use json::json;
pub use measurement::{Measurement, Ratios};
pub use observation::{Conditions, Observation, Pace, observe};
pub use table::means_table;

use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Executable, Outcome, status};

/// How to compare.
#[derive(Clone)]
pub struct Plan {
    pub conditions: Conditions,
    /// The level and fusion of the register engine.
    pub configuration: Configuration,
    /// Timed runs of each engine.
    pub runs: NonZeroU32,
}

impl Plan {
    pub const USUAL_RUNS: NonZeroU32 = NonZeroU32::new(3).unwrap();
}

/// One program's results on both engines.
///
/// It displays as the table that `mambavm compare` prints.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(crate) file: String,
    pub(crate) stack: Measurement,
    pub(crate) register: Measurement,
    pub(crate) outcome: Outcome,
    pub(crate) difference: Option<Difference>,
    /// What the program would have left on the disk.
    pub(crate) files: BTreeMap<PathBuf, Vec<u8>>,
    /// The times are of runs that counted their steps, which slows them.
    pub(crate) is_slowed: bool,
}

impl Comparison {
    /// Whether output, errors, exit status, traceback and written files were all the same.
    ///
    /// A limit stops the engines at different points. They then agree if they did so that far.
    pub fn agree(&self) -> bool {
        self.difference.is_none()
    }

    /// How the program ended: on an engine that a limit stopped, or else on the stack engine.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The figures of the stack engine.
    pub fn stack(&self) -> &Measurement {
        &self.stack
    }

    /// The figures of the register engine.
    pub fn register(&self) -> &Measurement {
        &self.register
    }

    /// There are none unless both engines did the same work.
    pub(crate) fn ratios(&self) -> Option<Ratios> {
        (self.exit_status() == status::FINE).then(|| Ratios::of(&self.stack, &self.register))
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self.difference {
            Some(_) => status::DISAGREEMENT,
            None if self.outcome.is_at_limit() => status::LIMIT,
            None => status::FINE,
        }
    }
}

/// A file that was asked for, with its comparison or the reason why it has none.
pub struct Entry {
    pub file: String,
    pub result: Result<Comparison, Error>,
}

impl Entry {
    pub fn ratios(&self) -> Option<Ratios> {
        self.result.as_ref().ok()?.ratios()
    }
}

/// Counts on each engine, then times them in turn. `progress` hears of each run before it starts,
/// with the number of its round, which is 0 for counting.
pub fn compare(
    unit: &Unit,
    plan: &Plan,
    mut progress: impl FnMut(Engine, u32),
) -> Result<Comparison, Error> {
    let prepare = |engine| Executable::new(unit, Configuration { engine, ..plan.configuration });
    let executables = [prepare(Engine::Stack)?, prepare(Engine::Register)?];
    let mut round = |number, pace| {
        executables.each_ref().map(|executable| {
            progress(executable.configuration.engine, number);
            observe(executable, &plan.conditions, pace)
        })
    };

    let [stack, register] = round(0, Pace::Counting);
    let mut difference = stack.difference(&register);
    let outcome = if register.outcome.is_at_limit() { &register } else { &stack }.outcome.clone();
    let mut times = [vec![stack.time], vec![register.time]];
    // Runs that did different work are not worth timing.
    let is_worth_timing = difference.is_none() && !outcome.is_at_limit();
    if is_worth_timing {
        times = Default::default();
        for number in 1..=plan.runs.get() {
            let pair = round(number, Pace::FullSpeed);
            difference = difference.or_else(|| pair[0].difference(&pair[1]));
            times.iter_mut().zip(pair).for_each(|(times, run)| times.push(run.time));
        }
    }
    let [stack_times, register_times] = times;
    Ok(Comparison {
        file: unit.name.clone(),
        stack: Measurement { counts: stack.counts.unwrap_or_default(), times: stack_times },
        register: Measurement {
            counts: register.counts.unwrap_or_default(),
            times: register_times,
        },
        outcome,
        difference,
        files: stack.files,
        is_slowed: !is_worth_timing || plan.conditions.limits.steps.is_some(),
    })
}
