//! Running a program on both engines, checking that they agree, and measuring them.

mod circumstances;
mod counts;
mod difference;
mod figure;
mod input;
mod interval;
mod json;
mod measurement;
mod mix;
mod observation;
#[cfg(feature = "cli")]
mod spreadsheet;
mod study;
mod table;
mod transcript;

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::time::Duration;

pub use circumstances::Circumstances;
pub use counts::Counts;
pub use difference::Difference;
pub use figure::{DEBUG_BUILD, FIGURES, Figure, factor, grouped, spread};
pub use input::Input;
pub use json::json;
pub use measurement::{Measurement, Ratios};
pub use mix::Mix;
pub use observation::{Conditions, Observation, Pace, make_repeatable, observe, observe_with};
#[cfg(feature = "cli")]
pub use spreadsheet::csv;
pub use study::{Rung, gains, mean_gains};
pub use table::means_table;

use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Ending, Executable, Outcome, status};

/// Unless it is told how many runs to take, a comparison takes at least this many.
const LEAST_RUNS: usize = 3;
/// It then goes on until the ends of its interval are within this factor of each other,
const NARROW_ENOUGH: f64 = 1.05;
/// or until another round would take its runs past this time.
const LONG_ENOUGH: Duration = Duration::from_secs(3);

/// How to compare.
#[derive(Clone)]
pub struct Plan {
    pub conditions: Conditions,
    /// For both engines, whichever it names.
    pub configuration: Configuration,
    /// Timed runs of each engine, or `None` for as many as the interval needs.
    pub runs: Option<NonZeroU32>,
    pub studies: bool,
}

impl Plan {
    /// Whether the first two of these have been timed often enough.
    fn is_satisfied(&self, timed: &[Measurement]) -> bool {
        let (rounds, spent) =
            (timed[0].times.len(), timed.iter().flat_map(|it| &it.times).sum::<Duration>());
        if let Some(runs) = self.runs {
            return rounds >= runs.get() as usize;
        }
        let interval = Ratios::of(&timed[0], &timed[1]).seconds_interval;
        rounds >= LEAST_RUNS
            && (interval.is_none_or(|[low, high]| high / low <= NARROW_ENOUGH)
                || spent + spent / rounds as u32 > LONG_ENOUGH)
    }
}

/// One program's results on both engines.
///
/// It displays as the table that `mambavm compare` prints.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(crate) file: String,
    pub(crate) stack: Measurement,
    pub(crate) register: Measurement,
    pub(crate) study: Vec<Rung>,
    pub(crate) outcome: Outcome,
    pub(crate) difference: Option<Difference>,
    /// What the program would have left on the disk.
    pub(crate) files: BTreeMap<PathBuf, crate::runtime::Change>,
    pub(crate) drawing: Option<crate::runtime::drawing::Drawing>,
    /// The times are of runs that counted their steps, which slows them.
    pub(crate) is_slowed: bool,
}

impl Comparison {
    /// Whether output, errors, exit status, traceback, written files and drawing were all the same.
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

    /// The rungs of the study, if that was asked for: the stack engine's, then the register engine's.
    pub fn study(&self) -> &[Rung] {
        &self.study
    }

    pub(crate) fn sides(&self) -> [(Engine, &Measurement); 2] {
        [(Engine::Stack, &self.stack), (Engine::Register, &self.register)]
    }

    /// Whether the program ended in an uncaught exception, and so did only some of its work.
    pub(crate) fn has_failed(&self) -> bool {
        self.outcome.ending() == Ending::Exception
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
    /// The comparison, if it is fit to enter a mean.
    pub fn sound(&self) -> Option<&Comparison> {
        self.result.as_ref().ok().filter(|it| it.ratios().is_some() && !it.has_failed())
    }

    pub fn ratios(&self) -> Option<Ratios> {
        self.sound()?.ratios()
    }
}

/// Counts on each engine, then times them in turn. `progress` hears of each run before it starts,
/// with the number of its round, which is 0 for counting.
pub fn compare(
    unit: &Unit,
    plan: &Plan,
    mut progress: impl FnMut(Engine, u32),
) -> Result<Comparison, Error> {
    let sides = Engine::ALL.map(|engine| Configuration { engine, ..plan.configuration });
    let ladder = if plan.studies { &study::ladder()[..] } else { &[] };
    let configurations = sides.iter().chain(ladder.iter().map(|rung| &rung.1));
    let executables =
        configurations.map(|&it| Executable::new(unit, it)).collect::<Result<Vec<_>, _>>()?;
    let mut round = |number, pace| -> Vec<_> {
        let run = |executable: &Executable| {
            progress(executable.configuration.engine, number);
            observe(executable, &plan.conditions, pace)
        };
        executables.iter().map(run).collect()
    };
    let first_difference =
        |runs: &[Observation]| runs[1..].iter().find_map(|it| runs[0].difference(it));

    let mut counted = round(0, Pace::Counting);
    let mut difference = first_difference(&counted);
    let outcome = counted[usize::from(counted[1].outcome.is_at_limit())].outcome.clone();
    let files = std::mem::take(&mut counted[0].files);
    let drawing = counted[0].drawing.take();
    // Runs that did different work are not worth timing.
    let is_worth_timing =
        difference.is_none() && !counted.iter().any(|it| it.outcome.is_at_limit());
    let measure = |run: Observation| Measurement {
        counts: run.counts.unwrap_or_default(),
        times: if is_worth_timing { Vec::new() } else { vec![run.time] },
    };
    let mut all: Vec<_> = counted.into_iter().map(measure).collect();
    while is_worth_timing && !plan.is_satisfied(&all) {
        let runs = round(all[0].times.len() as u32 + 1, Pace::FullSpeed);
        difference = difference.or_else(|| first_difference(&runs));
        all.iter_mut().zip(runs).for_each(|(measurement, run)| measurement.times.push(run.time));
    }
    let rungs = ladder.iter().zip(all.split_off(2)).filter(|_| is_worth_timing);
    let study = rungs.map(|(&(name, configuration), measurement)| Rung {
        name,
        configuration,
        measurement,
    });
    Ok(Comparison {
        file: unit.name.clone(),
        study: study.collect(),
        stack: all.remove(0),
        register: all.remove(0),
        outcome,
        difference,
        files,
        drawing,
        is_slowed: !is_worth_timing || plan.conditions.limits.steps.is_some(),
    })
}
