//! Choosing a place in the frame for each register of a body.
//!
//! Any choice is right that keeps overlapping lifetimes apart, and starts each statement's block
//! above whatever outlasts it. The emitter adds moves for the values that are not in place, so a
//! good choice is one that needs few.

mod blocks;
mod greedy;

pub use greedy::allocate;

use crate::ir::{Body, Virtual};

/// A local register, counted from L2.
pub type Place = u32;

#[derive(Debug)]
pub struct Allocation {
    /// For each register of the body, unless nothing mentions it.
    places: Vec<Option<Place>>,
    /// For each statement that uses a block: where a call's result or the first item is.
    bases: Vec<Place>,
}

impl Allocation {
    /// Leaves freshly lowered code as it is.
    pub fn slot_by_slot(body: &Body) -> Self {
        let lowest_output = |outputs: &[Virtual]| outputs.iter().min().map_or(0, |output| output.0);
        Self {
            places: (0..body.register_count).map(Some).collect(),
            bases: body.statements().map(|statement| lowest_output(&statement.outputs)).collect(),
        }
    }

    pub fn place(&self, register: Virtual) -> Option<Place> {
        self.places[register.index()]
    }

    pub fn base(&self, statement: usize) -> Place {
        self.bases[statement]
    }

    /// For each place in use, how many registers of the body have it.
    pub fn tenant_counts(&self) -> Vec<u32> {
        let count = self.places.iter().flatten().max().map_or(0, |&highest| highest + 1);
        let mut counts = vec![0; count as usize];
        self.places.iter().flatten().for_each(|&place| counts[place as usize] += 1);
        counts
    }
}
