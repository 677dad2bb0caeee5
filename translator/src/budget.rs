//! The meter that keeps translation linear in the size of its input.

/// A number of steps that an analysis may take.
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    spent: u64,
}

/// The budget ran out, so the caller must settle for plainer code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit: limit as u64, spent: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let spent = self.spent.saturating_add(steps as u64);
        self.spent = spent.min(self.limit);
        if spent <= self.limit { Ok(()) } else { Err(Exhausted) }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }
}
