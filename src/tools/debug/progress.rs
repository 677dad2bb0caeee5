//! How far one run has come, in terms that mean the same in a replay.

use rustc_hash::FxHashMap;

use crate::engine::Call;
use crate::runtime::prelude::*;
use crate::tools::live::{Arrival, History, Listing};

/// The first is 1.
pub type Moment = u64;

#[derive(Default)]
pub struct Progress {
    pub moment: Moment,
    instructions: usize,
    history: History,
    /// For each depth.
    calls: Vec<CallProgress>,
    /// When each exception was first raised, by its address, which a later one may take over.
    raises: FxHashMap<Gc<Instance>, Moment>,
    /// When the latest exception was first raised, though handlers may have passed it on since.
    pub last_raise: Option<Moment>,
}

#[derive(Clone, Copy, Default)]
pub struct CallProgress {
    /// When it started or resumed.
    pub start: Moment,
    /// The number of its present instruction, as a lockstep counts.
    pub step: usize,
}

impl Progress {
    pub fn execute(&mut self, call: Call, listing: &Listing) -> Arrival {
        let arrival = self.history.advance(call, listing);
        self.moment += 1;
        self.calls.resize(call.depth, CallProgress::default());
        let own = &mut self.calls[call.depth - 1];
        if arrival.previous.is_none() {
            own.start = self.moment;
        }
        own.step = self.instructions;
        self.instructions += 1;
        arrival
    }

    pub fn raise(&mut self, depth: usize, exception: Exception) {
        self.history.raise(depth);
        self.moment += 1;
        let mut rows = std::iter::successors(exception.traceback(), |row| row.next.get());
        let is_old = rows.any(|row| row.code.file.is_of_program());
        self.last_raise = exception.value().cast().map(|address| {
            let first = self.raises.entry(address).or_insert(self.moment);
            if !is_old {
                *first = self.moment;
            }
            *first
        });
    }

    pub fn call(&self, depth: usize) -> Option<CallProgress> {
        self.calls.get(depth - 1).copied()
    }
}
