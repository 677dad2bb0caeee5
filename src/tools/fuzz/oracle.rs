//! Runs one program in every way, and says whether they all did what the stack engine did.

use std::fmt::{self, Display, Formatter};
use std::panic::{AssertUnwindSafe, catch_unwind};

use mambavm_spec::casm::{Function, Line};
use mambavm_translator::Level;

use super::Case;
use crate::engine::{Engine, Tally};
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
    /// With and without fusion. Empty if the program was set aside.
    pub register: Tally,
}

#[derive(Clone, Debug)]
pub struct Disagreement {
    /// The name of a [`Configuration`].
    pub way: &'static str,
    pub what: String,
}

impl Display for Disagreement {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the {} run {}", self.way, self.what)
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
    let content = Content::Casm(start.into());
    Unit { may_disassemble: false, warnings: String::new(), name: "fuzz.casm".into(), directory: None, text: String::new(), content }
}

#[derive(Clone, Copy, Default)]
pub struct Oracle {
    pub stresses_collector: bool,
}

impl Oracle {
    pub fn check(self, unit: &Unit) -> Verdict {
        let [(name, stack), (usual, register), plain, unfused, pickled] = Configuration::ALL;
        let expected = attempt(name, || self.run(unit, stack, Pace::Counting, true))?;
        let mut tally = Tally::default();
        if !expected.outcome.is_at_limit() {
            let translate = |way, level| attempt(way, || translated(unit, level));
            let (optimised, unoptimised) =
                (translate(usual, Level::Optimised)?, translate(plain.0, Level::Plain)?);
            let check = |unit, (way, configuration), pace, is_bounded| {
                let found = attempt(way, || self.run(unit, configuration, pace, is_bounded))?;
                departure(&expected, &found)
                    .map_or(Ok(found), |what| Err(Disagreement { way, what }))
            };
            check(&unoptimised, plain, Pace::FullSpeed, true)?;
            for way in [unfused, pickled] {
                let counts = check(&optimised, way, Pace::Counting, true)?.counts;
                tally.add(&counts.unwrap_or_default().tally);
            }
            // Only a run without a step limit takes the loop that users get. It goes last, when the
            // same words are known to end.
            check(&optimised, (usual, register), Pace::FullSpeed, false)?;
        }
        let Observation { outcome, counts: stack, .. } = expected;
        Ok(Agreement { outcome, stack: stack.unwrap_or_default(), register: tally })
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

/// Translating once for each level, not once for each run, saves a third of the time.
fn translated(unit: &Unit, level: Level) -> Result<Unit, Error> {
    let content = Content::Mamba(unit.translate(level)?.code.into());
    Ok(Unit { may_disassemble: false, warnings: String::new(), name: unit.name.clone(), directory: None, text: String::new(), content })
}

fn attempt<T>(
    way: &'static str,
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
        format!("differs in {place}\n  stack:    {expected}\n  register: {found}")
    });
    difference.or_else(|| found.outcome.is_at_limit().then(|| "did not end".to_owned()))
}
