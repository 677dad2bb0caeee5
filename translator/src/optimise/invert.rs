//! Replacing a jump with a copy of the short block that it leads to.
//!
//! A jump back to a loop's test becomes the test itself, which branches straight into the next
//! turn. A jump to a RETURN becomes that RETURN.

use crate::ir::{Action, Block, BlockId, Body, Statement};

/// The most statements of a loop's test that are worth copying to save one jump.
const LONGEST_TEST: usize = 10;

/// The blocks must be in their final order.
pub fn replace_jumps(body: &mut Body) {
    let mut room = body.size() / 2 + 2 * LONGEST_TEST;
    let originals: Vec<_> = body.ids().collect();
    let mut order = Vec::new();
    for &id in &originals {
        order.push(id);
        let next = originals.get(id.index() + 1).copied();
        let (mut last, mut enclosing) = (id, BlockId(id.0 + 1));
        // Leaving an inner loop's copied test may be a jump back to the loop around it.
        while let Some(target) = plain_jump(body[last].exit(), id, next)
            && target.index() < originals.len()
            && is_worth_copying(&body[target], target < enclosing && target != id)
            && let Some(left) = room.checked_sub(body[target].statements.len())
        {
            room = left;
            let copy = body.add(body[target].clone());
            body[last].exit_mut().retarget(|old| if old == target { copy } else { old });
            order.push(copy);
            (last, enclosing) = (copy, target);
        }
    }
    body.reorder(&order);
    body.remove_unreachable();
}

/// Where the exit of the block at `here` will need a JUMP to, if `next` follows it.
fn plain_jump(exit: &Statement, here: BlockId, next: Option<BlockId>) -> Option<BlockId> {
    if exit.targets().any(|target| Some(target) == next) {
        return None;
    }
    exit.targets().min_by_key(|target| target.likelihood_from(here))
}

fn is_worth_copying(block: &Block, is_behind: bool) -> bool {
    match block.exit().action {
        Action::Branch { .. } => is_behind && block.statements.len() <= LONGEST_TEST,
        Action::Return => block.statements.len() == 1,
        _ => false,
    }
}
