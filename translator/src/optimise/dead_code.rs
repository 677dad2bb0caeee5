//! Removing pure statements whose results nothing reads.

use crate::budget::{Budget, Exhausted};
use crate::ir::{Body, LiveSet, Liveness};

/// Gives the liveness of what is left, in which every register that is read is live.
pub fn remove(body: &mut Body, budget: &mut Budget) -> Result<Liveness, Exhausted> {
    let liveness = Liveness::of(body, true, budget)?;
    let mut live = LiveSet::new(body);
    let mut verdicts = Vec::new();
    for block in &mut body.blocks {
        live.clear();
        for statement in block.statements.iter().rev() {
            verdicts.push(liveness.step_back(&mut live, statement, &body.pinned, budget)?);
        }
        block.statements.retain(|_| verdicts.pop() == Some(true));
    }
    Ok(liveness)
}
