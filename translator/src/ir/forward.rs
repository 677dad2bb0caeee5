//! Rewriting statements with facts that hold on every path to them.

use std::collections::BTreeSet;

use super::{BlockId, Body, Liveness, Statement, Virtual};
use crate::budget::{Budget, Exhausted};

/// What is known of each register at one point of a block.
pub trait Facts {
    type Fact: Copy + PartialEq;

    fn get(&self, register: Virtual) -> Option<Self::Fact>;

    /// Forgets everything but `facts`.
    fn reset(&mut self, facts: &[(Virtual, Self::Fact)]);

    /// Moves past a statement that does not raise.
    fn apply(&mut self, statement: &Statement);
}

/// Shows `edit` each statement with the facts before it, and keeps those that it approves.
/// `facts` starts as what holds on entry.
pub fn rewrite<F: Facts>(
    body: &mut Body,
    liveness: &Liveness,
    mut facts: F,
    budget: &mut Budget,
    edit: impl Fn(&F, &mut Statement) -> bool,
) -> Result<(), Exhausted> {
    let solution = solve(body, liveness, &mut facts, budget)?;
    for (block, known) in body.blocks.iter_mut().zip(solution) {
        facts.reset(&known.unwrap_or_default());
        block.statements.retain_mut(|statement| {
            let original = statement.clone();
            let is_kept = edit(&facts, statement);
            facts.apply(&original);
            is_kept
        });
    }
    Ok(())
}

/// What holds of the live registers on entering a block, if anything reaches it.
type Entry<F> = Option<Vec<(Virtual, <F as Facts>::Fact)>>;

fn solve<F: Facts>(
    body: &Body,
    liveness: &Liveness,
    facts: &mut F,
    budget: &mut Budget,
) -> Result<Vec<Entry<F>>, Exhausted> {
    let mut entries: Vec<Entry<F>> = vec![None; body.blocks.len()];
    meet(&mut entries[0], facts, liveness.on_entry(BlockId::ENTRY));
    let mut stale = BTreeSet::from([BlockId::ENTRY]);
    while let Some(id) = stale.pop_first() {
        facts.reset(entries[id.index()].as_deref().unwrap_or_default());
        budget.spend(liveness.on_entry(id).len() + body[id].statements.len())?;
        for statement in &body[id].statements {
            for successor in statement.successors() {
                let live = liveness.on_entry(successor);
                budget.spend(live.len())?;
                if meet(&mut entries[successor.index()], facts, live) {
                    stale.insert(successor);
                }
            }
            facts.apply(statement);
        }
    }
    Ok(entries)
}

/// Keeps what one more path agrees with, and tells whether that changed anything.
fn meet<F: Facts>(entry: &mut Entry<F>, facts: &F, live: &[Virtual]) -> bool {
    let Some(known) = entry else {
        let known = live.iter().filter_map(|&register| Some((register, facts.get(register)?)));
        *entry = Some(known.collect());
        return true;
    };
    let count = known.len();
    known.retain(|&(register, fact)| facts.get(register) == Some(fact));
    known.len() < count
}
