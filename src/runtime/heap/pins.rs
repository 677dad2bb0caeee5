//! The portable mode, for targets whose native stack the collector cannot read.
//!
//! A Rust frame that is waiting for guest code can hold only objects that are older than that call.
//! So the heap logs its cells in the order that it gives them out, an engine's loop notes the length
//! of the log when it starts, and a collection from that loop keeps every cell up to there.
//!
//! A collection from anywhere else keeps all of them. The garbage of a builtin therefore waits
//! until the builtin returns, and meanwhile counts towards the limit on memory.
//!
//! # Invariants
//!
//! - Every cell in use is in the log, if there is one.
//! - A collection removes no entry before its `Pin`, so those of the outer loops stay true.

use super::page::Page;
use super::{Cursor, Heap, Marked};
use crate::runtime::Value;

/// Cells that were given out together.
#[derive(Clone, Copy)]
pub(super) enum Claim {
    Small(Cursor),
    Large(usize),
}

/// Stands for every object that exists at some moment, and for a few more.
#[derive(Clone, Copy)]
pub struct Pin(usize);

impl Claim {
    fn cells(self) -> impl Iterator<Item = usize> {
        let (Cursor { free: cells, first_cell }, size) = match self {
            // Its page may have been given up.
            Self::Small(cursor) if cursor.free == 0 => (cursor, 0),
            Self::Small(cursor) => (cursor, Page::around(cursor.first_cell).cell_size()),
            Self::Large(first_cell) => (Cursor { free: 1, first_cell }, 0),
        };
        (0..64).filter(move |bit| cells >> bit & 1 == 1).map(move |bit| first_cell + bit * size)
    }
}

impl Heap {
    pub fn is_portable(&self) -> bool {
        self.claims.is_some()
    }

    #[inline(always)]
    pub fn pin(&self) -> Pin {
        Pin(self.claims.as_ref().map_or(0, Vec::len))
    }

    pub(super) fn log(&mut self, claim: Claim) {
        self.claims.iter_mut().for_each(|claims| claims.push(claim));
    }

    /// Takes out of the log the cells that a cursor never handed out.
    pub(super) fn log_release(&mut self, unused: Cursor) {
        let mut newest_first = self.claims.iter_mut().flatten().rev();
        let claimed = newest_first.find_map(|claim| match claim {
            Claim::Small(cursor) if cursor.first_cell == unused.first_cell => Some(cursor),
            _ => None,
        });
        claimed.into_iter().for_each(|cursor| cursor.free &= !unused.free);
    }

    pub(super) fn pinned_cells(&self, pin: Pin) -> impl Iterator<Item = usize> {
        self.claims.iter().flat_map(move |claims| &claims[..pin.0]).flat_map(|claim| claim.cells())
    }

    /// Takes out of the log the cells that are about to be freed.
    pub(super) fn log_survivors(&mut self, pin: Pin, marked: &Marked) {
        let Some(claims) = &mut self.claims else { return };
        let is_dead = |claim: &mut Claim| match claim {
            Claim::Large(cell) => !marked.keeps(Value::from_address(*cell)),
            Claim::Small(cursor) => {
                cursor.free &= Page::around(cursor.first_cell).marks_from(cursor.first_cell);
                cursor.free == 0
            }
        };
        claims.extract_if(pin.0.., is_dead).for_each(drop);
    }
}
