//! What a counted run has executed.

use super::MOST_HANDLERS;
use crate::runtime::execution::Engine;

#[derive(Clone, Debug)]
pub struct Tally {
    /// casm instructions, or Mamba words, as the specification executes them.
    pub instructions: u64,
    /// Handlers entered. Only fusion makes these fewer than the instructions.
    pub dispatches: u64,
    /// For each engine, how often each handler ran to its end on its fast path.
    pub(super) completions: [[u64; MOST_HANDLERS]; 2],
}

impl Default for Tally {
    fn default() -> Self {
        Self { instructions: 0, dispatches: 0, completions: [[0; _]; _] }
    }
}

impl Tally {
    /// Counts another run as well.
    pub fn add(&mut self, other: &Self) {
        self.instructions += other.instructions;
        self.dispatches += other.dispatches;
        let counts = self.completions.as_flattened_mut().iter_mut();
        counts.zip(other.completions.as_flattened()).for_each(|(count, more)| *count += more);
    }

    /// By the number of the handler.
    pub fn completions(&self, engine: Engine) -> &[u64] {
        &self.completions[engine as usize]
    }
}
