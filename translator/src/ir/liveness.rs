//! Which registers hold a value that may still be read.
//!
//! Where dead code is to be dropped, a read by a pure statement counts only if that statement's own
//! result is live, so a whole chain of useless statements is found at once.

use std::collections::BTreeSet;

use super::{BlockId, Body, Statement, Virtual};
use crate::budget::{Budget, Exhausted};

#[derive(Debug)]
pub struct Liveness {
    on_entry: Vec<Vec<Virtual>>,
    drops_dead_code: bool,
}

impl Liveness {
    pub fn of(body: &Body, drops_dead_code: bool, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut sources = vec![Vec::new(); body.blocks.len()];
        for id in body.ids() {
            body[id].successors().for_each(|successor| sources[successor.index()].push(id));
        }
        let mut liveness = Self { on_entry: vec![Vec::new(); body.blocks.len()], drops_dead_code };
        let mut live = LiveSet::new(body);
        let mut stale: BTreeSet<_> = body.ids().collect();
        while let Some(id) = stale.pop_last() {
            live.clear();
            for statement in body[id].statements.iter().rev() {
                liveness.step_back(&mut live, statement, &body.pinned, budget)?;
            }
            let known = &mut liveness.on_entry[id.index()];
            if live.members.len() > known.len() {
                known.clone_from(&live.members);
                budget.spend(sources[id.index()].len())?;
                stale.extend(&sources[id.index()]);
            }
        }
        Ok(liveness)
    }

    pub fn on_entry(&self, block: BlockId) -> &[Virtual] {
        &self.on_entry[block.index()]
    }

    /// `change` is given each block's live registers, with their positions in [`Self::on_entry`].
    pub fn rename(&mut self, mut change: impl FnMut(BlockId, usize, Virtual) -> Virtual) {
        for (id, live) in (0..).map(BlockId).zip(&mut self.on_entry) {
            for (position, register) in live.iter_mut().enumerate() {
                *register = change(id, position, *register);
            }
        }
    }

    /// Turns what is live after `statement` into what is live before it, and tells whether the
    /// statement is needed. A walk through a block starts at its exit, with an empty set.
    pub fn step_back(
        &self,
        live: &mut LiveSet,
        statement: &Statement,
        pinned: &[Virtual],
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        budget.spend(1 + statement.inputs.len())?;
        let is_read = statement.outputs.iter().any(|&output| live.contains(output));
        if self.drops_dead_code && statement.action.is_pure() && !is_read {
            return Ok(false);
        }
        statement.outputs.iter().for_each(|&output| live.remove(output));
        for register in self.needed_beside(statement, pinned).chain(statement.reads()) {
            budget.spend(1)?;
            live.insert(register);
        }
        Ok(true)
    }

    /// What a statement's targets and handler need, and what it may read from the frame.
    pub fn needed_beside<'a>(
        &'a self,
        statement: &Statement,
        pinned: &'a [Virtual],
    ) -> impl Iterator<Item = Virtual> {
        let pinned = if statement.action.can_raise() { pinned } else { &[] };
        statement.successors().flat_map(|id| self.on_entry(id)).chain(pinned).copied()
    }
}

/// A set of registers that costs nothing for those that are not in it.
#[derive(Debug)]
pub struct LiveSet {
    members: Vec<Virtual>,
    positions: Vec<u32>,
}

impl LiveSet {
    pub fn new(body: &Body) -> Self {
        Self { members: Vec::new(), positions: vec![0; body.register_count as usize] }
    }

    pub fn members(&self) -> &[Virtual] {
        &self.members
    }

    pub fn contains(&self, register: Virtual) -> bool {
        self.members.get(self.positions[register.index()] as usize) == Some(&register)
    }

    /// Tells whether it is new.
    pub fn insert(&mut self, register: Virtual) -> bool {
        let is_new = !self.contains(register);
        if is_new {
            self.positions[register.index()] = self.members.len() as u32;
            self.members.push(register);
        }
        is_new
    }

    pub fn remove(&mut self, register: Virtual) {
        if self.contains(register) {
            let position = self.positions[register.index()];
            self.members.swap_remove(position as usize);
            if let Some(moved) = self.members.get(position as usize) {
                self.positions[moved.index()] = position;
            }
        }
    }

    pub fn clear(&mut self) {
        self.members.clear();
    }
}
