//! The figures of one engine, and their ratios to the other's.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Serialize;

use super::{Counts, interval};

/// Below this, a time says more about caches and the scheduler than about the engine.
const SHORTEST_TIME: Duration = Duration::from_millis(10);

/// What one engine needed to run a program.
#[derive(Clone, Debug)]
pub struct Measurement {
    pub(crate) counts: Counts,
    /// One for each timed run, in order. There is at least one.
    pub(crate) times: Vec<Duration>,
}

impl Measurement {
    /// The casm instructions or Mamba words executed, before any fusion.
    pub fn instructions(&self) -> u64 {
        self.counts.tally.instructions
    }

    /// The turns of the interpreter's loop. Fusion makes them fewer than the instructions.
    pub fn dispatches(&self) -> u64 {
        self.counts.tally.dispatches
    }

    /// How often each mnemonic was executed.
    pub fn mix(&self) -> &BTreeMap<String, u64> {
        &self.counts.mix.mnemonics
    }

    /// The same, in classes that both engines share, such as `loads_and_stores` and `branches`.
    pub fn classes(&self) -> &BTreeMap<String, u64> {
        &self.counts.mix.classes
    }

    /// Mamba's OP instructions, by operation.
    pub fn operations(&self) -> &BTreeMap<String, u64> {
        &self.counts.mix.operations
    }

    /// Mamba's MOVE instructions, by cause: `argument`, `item`, `constant`, `exception` or `copy`.
    pub fn moves(&self) -> &BTreeMap<String, u64> {
        &self.counts.mix.moves
    }

    /// The size of the code: one or three bytes for a casm instruction, four for a Mamba word, and
    /// twelve for a row of Mamba's exception table.
    pub fn code_bytes(&self) -> usize {
        self.counts.code_bytes
    }

    /// The part of the instructions, from 0 to 1, that was in modules of the library.
    pub fn library_share(&self) -> f64 {
        self.counts.library_instructions as f64 / self.instructions().max(1) as f64
    }

    /// The fastest of the timed runs. It covers execution, and not loading or translating.
    pub fn time(&self) -> Duration {
        self.times.iter().copied().min().unwrap_or_default()
    }

    /// How much longer the slowest run took than the fastest, as a fraction.
    pub(crate) fn spread(&self) -> f64 {
        let slowest = self.times.iter().copied().max().unwrap_or_default();
        if slowest == self.time() { 0.0 } else { slowest.div_duration_f64(self.time()) - 1.0 }
    }

    pub(crate) fn is_too_short_to_time(&self) -> bool {
        self.time() < SHORTEST_TIME
    }
}

/// The stack engine's figures over the register engine's: above 1, the register engine wins.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Ratios {
    pub instructions: Option<f64>,
    pub dispatches: Option<f64>,
    pub code_bytes: Option<f64>,
    pub seconds: Option<f64>,
    /// Of 95%. It is widened if need be to hold `seconds`, which is of the fastest runs.
    pub seconds_interval: Option<[f64; 2]>,
}

impl Ratios {
    pub fn of(stack: &Measurement, register: &Measurement) -> Self {
        let ratio = |figure: fn(&Measurement) -> f64| {
            Some(figure(stack) / figure(register)).filter(|ratio| ratio.is_normal())
        };
        let is_timed = !stack.is_too_short_to_time() && !register.is_too_short_to_time();
        let seconds = ratio(|it| it.time().as_secs_f64()).filter(|_| is_timed);
        let widened = |(ratio, [low, high]): (f64, [f64; 2])| [low.min(ratio), high.max(ratio)];
        Self {
            instructions: ratio(|it| it.instructions() as f64),
            dispatches: ratio(|it| it.dispatches() as f64),
            code_bytes: ratio(|it| it.code_bytes() as f64),
            seconds,
            seconds_interval: seconds
                .zip(interval::of_pairs(&stack.times, &register.times))
                .map(widened),
        }
    }

    /// For each figure, the mean of the programs that have it.
    pub fn geometric_mean(all: &[Self]) -> Self {
        let mean = |figure: fn(&Self) -> Option<f64>| {
            let logarithms: Vec<_> = all.iter().filter_map(figure).map(f64::ln).collect();
            let count = logarithms.len() as f64;
            (count > 0.0).then(|| (logarithms.iter().sum::<f64>() / count).exp())
        };
        let timed = all.iter().filter(|it| it.seconds.is_some());
        let parts: Option<Vec<_>> = timed.map(|it| it.seconds.zip(it.seconds_interval)).collect();
        let seconds = mean(|it| it.seconds);
        Self {
            instructions: mean(|it| it.instructions),
            dispatches: mean(|it| it.dispatches),
            code_bytes: mean(|it| it.code_bytes),
            seconds,
            seconds_interval: seconds
                .zip(parts)
                .map(|(mean, parts)| interval::of_mean(mean, &parts)),
        }
    }

    /// A sentence on how far the ratio of times can be trusted.
    pub fn confidence(&self) -> Option<String> {
        let [low, high] = self.seconds_interval?;
        let doubt = if (low..=high).contains(&1.0) {
            ", which includes 1: either may be faster"
        } else {
            ""
        };
        Some(format!("The time's 95% interval is {low:.2}x to {high:.2}x{doubt}."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measured(instructions: u64, milliseconds: &[u64]) -> Measurement {
        let times = milliseconds.iter().copied().map(Duration::from_millis).collect();
        let mut counts = Counts::default();
        counts.tally.instructions = instructions;
        Measurement { counts, times }
    }

    #[test]
    fn the_fastest_run_counts_and_the_slowest_gives_the_spread() {
        let measurement = measured(0, &[120, 100, 150]);
        assert_eq!(measurement.time(), Duration::from_millis(100));
        assert_eq!(measurement.spread(), 0.5);
    }

    #[test]
    fn the_mean_time_leaves_out_programs_that_are_too_short() {
        let long = Ratios::of(&measured(20, &[300]), &measured(10, &[100]));
        let short = Ratios::of(&measured(80, &[90]), &measured(10, &[1]));
        let mean = Ratios::geometric_mean(&[long, short]);
        assert!((mean.instructions.unwrap() - 4.0).abs() < 1e-9);
        assert!((mean.seconds.unwrap() - 3.0).abs() < 1e-9);
        assert_eq!((short.seconds, mean.dispatches), (None, None));
    }
}
