//! Runs one program in every way, and says whether they all did what the stack engine did.

use std::fmt::{self, Display, Formatter};
use std::panic::{AssertUnwindSafe, catch_unwind};

use mambavm_spec::casm::{Function, Line};
use mambavm_translator::{Level, Passes};

use super::Case;
use crate::engine::{Dispatch, Engine, Tally};
use crate::run::load::{Content, Error, Unit};
use crate::run::{Configuration, Executable, Outcome};
use crate::runtime::Limits;
use crate::tools::compare::{Conditions, Counts, Observation, Pace, observe};

/// Low, so that running into it is cheap.
pub const DEPTH: usize = 40;
/// Programs end by themselves. These two catch the rare one whose data doubles again and again,
/// which is set aside and never compared.
const STEPS: u64 = 200_000;
const MEMORY: usize = 64 << 20;
/// With this many times the stack engine's steps, a register run that uses them all has gone wrong.
const SLACK: u64 = 50;

/// What the engines did with a program on which they agree.
pub struct Agreement {
    pub outcome: Outcome,
    pub stack: Counts,
    /// Of the other counted runs. Empty if the program was set aside.
    pub others: Tally,
}

#[derive(Clone, Debug)]
pub struct Disagreement {
    pub way: Configuration,
    pub what: String,
}

impl Display for Disagreement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the run with {} {}", self.way, self.what)
    }
}

pub type Verdict = Result<Agreement, Disagreement>;

/// A case's program as if it had been read from a casm file, without the cost of writing one.
pub fn unit(case: Case) -> Unit {
    fn number_lines(function: &mut Function, step: u32, last: &mut u32) {
        for instruction in &mut function.instructions {
            *last += step;
            instruction.line = Line(*last);
        }
        *last += 1;
        function.end_line = Line(*last);
        function.functions.iter_mut().for_each(|nested| number_lines(nested, step, last));
    }
    let mut start = case.program().into_start();
    number_lines(&mut start, (!case.shares_lines()).into(), &mut 1);
    Unit::of("fuzz.casm", Content::Casm(start.into()))
}

#[derive(Clone, Copy, Default)]
pub struct Oracle {
    pub stresses_collector: bool,
}

/// A way to run each engine, which these random bits choose.
fn drawn(bits: u64) -> [Configuration; 2] {
    let mut coins = (0..u64::BITS).map(|bit| bits >> bit & 1 == 1);
    let mut coin = || coins.next() == Some(true);
    let passes = Passes::ALL.iter().filter(|_| coin()).collect();
    Engine::ALL.map(|engine| {
        let (fuses, dispatch) =
            (coin() || (engine == Engine::Stack && coin()), Dispatch::ALL[usize::from(coin())]);
        let passes = if engine == Engine::Register { passes } else { Passes::ALL };
        Configuration { engine, passes, fuses, dispatch, ..Configuration::REGISTER }
    })
}

impl Oracle {
    /// Tries the usual ways, and for each engine one that `bits` choose.
    pub fn check(self, unit: &Unit, bits: u64) -> Verdict {
        let expected = attempt(Configuration::ORACLE, || {
            self.run(unit, Configuration::ORACLE, Pace::Counting, true)
        })?;
        let mut others = Tally::default();
        let mut check = |unit: &Unit, way, pace, is_bounded| {
            let found = attempt(way, || self.run(unit, way, pace, is_bounded))?;
            others.add(&found.counts.as_ref().map(|it| it.tally.clone()).unwrap_or_default());
            departure(&expected, &found).map_or(Ok(()), |what| Err(Disagreement { way, what }))
        };
        if !expected.outcome.is_at_limit() {
            let ([stack, register], usual) = (drawn(bits), Configuration::REGISTER);
            let plain = Configuration { level: Level::Plain, ..usual };
            check(unit, plain, Pace::FullSpeed, true)?;
            // Only a run that is neither counted nor bounded dispatches as users' runs do. It goes
            // second, when the same words are known to end.
            let is_counted = bits >> (u64::BITS - 2) == 0;
            check(unit, stack, if is_counted { Pace::Counting } else { Pace::FullSpeed }, false)?;
            for way in [usual, register] {
                let translated = attempt(way, || translated(unit, way))?;
                check(
                    &translated,
                    Configuration { is_pickled: way == usual, ..way },
                    Pace::Counting,
                    true,
                )?;
                check(&translated, way, Pace::FullSpeed, false)?;
            }
        }
        let Observation { outcome, counts: stack, .. } = expected;
        Ok(Agreement { outcome, stack: stack.unwrap_or_default(), others })
    }

    fn run(
        self,
        unit: &Unit,
        configuration: Configuration,
        pace: Pace,
        is_bounded: bool,
    ) -> Result<Observation, Error> {
        let slack = if configuration.engine == Engine::Stack { 1 } else { SLACK };
        let limits = Limits {
            steps: is_bounded.then_some(STEPS * slack),
            memory: Some(MEMORY),
            depth: Some(DEPTH),
        };
        let stresses_collector = self.stresses_collector;
        let conditions = Conditions { limits, stresses_collector, ..Conditions::default() };
        Ok(observe(&Executable::new(unit, configuration)?, &conditions, pace))
    }
}

/// Translating once for two runs saves a third of the time.
fn translated(unit: &Unit, way: Configuration) -> Result<Unit, Error> {
    Ok(Unit::of(&unit.name, Content::Mamba(unit.translate(way.translation())?.code.into())))
}

fn attempt<T>(
    way: Configuration,
    task: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Disagreement> {
    let what = match catch_unwind(AssertUnwindSafe(task)) {
        Ok(Ok(result)) => return Ok(result),
        Ok(Err(error)) => format!("could not start: {error}"),
        Err(_) => "panicked".to_owned(),
    };
    Err(Disagreement { way, what })
}

fn departure(expected: &Observation, found: &Observation) -> Option<String> {
    let difference = expected.difference(found).map(|difference| {
        let (place, expected, found) = (difference.place, difference.expected, difference.found);
        format!("differs in {place}\n  expected: {expected}\n  found:    {found}")
    });
    difference.or_else(|| found.outcome.is_at_limit().then(|| "did not end".to_owned()))
}
