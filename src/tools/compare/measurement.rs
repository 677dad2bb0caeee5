//! The figures of one engine, and their ratios to the other's.

use std::time::Duration;

use serde::Serialize;

use super::Counts;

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

    /// The size of the code: four bytes for a Mamba word, one or three for a casm instruction.
    pub fn code_bytes(&self) -> usize {
        self.counts.code_bytes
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
}

impl Ratios {
    pub fn of(stack: &Measurement, register: &Measurement) -> Self {
        let ratio = |figure: fn(&Measurement) -> f64| {
            Some(figure(stack) / figure(register)).filter(|ratio| ratio.is_normal())
        };
        let is_timed = !stack.is_too_short_to_time() && !register.is_too_short_to_time();
        Self {
            instructions: ratio(|it| it.instructions() as f64),
            dispatches: ratio(|it| it.dispatches() as f64),
            code_bytes: ratio(|it| it.code_bytes() as f64),
            seconds: ratio(|it| it.time().as_secs_f64()).filter(|_| is_timed),
        }
    }

    /// For each figure, the mean of the programs that have it.
    pub fn geometric_mean(all: &[Self]) -> Self {
        let mean = |figure: fn(&Self) -> Option<f64>| {
            let logarithms: Vec<_> = all.iter().filter_map(figure).map(f64::ln).collect();
            let count = logarithms.len() as f64;
            (count > 0.0).then(|| (logarithms.iter().sum::<f64>() / count).exp())
        };
        Self {
            instructions: mean(|it| it.instructions),
            dispatches: mean(|it| it.dispatches),
            code_bytes: mean(|it| it.code_bytes),
            seconds: mean(|it| it.seconds),
        }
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
