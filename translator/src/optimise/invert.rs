//! Replacing a jump with a copy of the short block that it leads to.
//!
//! A jump back to a loop's test becomes the test itself, which branches straight into the next
//! turn. A jump to a RETURN becomes that RETURN.

use crate::ir::{Action, BlockId, Body, Statement};

/// The most statements of a loop's test that are worth copying to save one jump.
const LONGEST_TEST: usize = 10;

/// The same for the end of a turn, such as the step of a counter, with its jump back.
const LONGEST_TAIL: usize = 2;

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
        while let Some(target) = plain_jump(body[last].exit(), next)
            && target.index() < originals.len()
            && target != id
            && is_worth_copying(body, target, enclosing)
            && let Some(left) = room.checked_sub(body[target].statements.len())
        {
            room = left;
            let copy = body.add(body[target].clone());
            body[last].exit_mut().retarget(|old| if old == target { copy } else { old });
            order.push(copy);
            (last, enclosing) = (copy, enclosing.min(target));
        }
    }
    body.reorder(&order);
    body.remove_unreachable();
}

/// Where a block's exit will need a JUMP to, if `next` follows it.
fn plain_jump(exit: &Statement, next: Option<BlockId>) -> Option<BlockId> {
    let falls_through = exit.targets().any(|target| Some(target) == next);
    exit.targets().last().filter(|_| !falls_through)
}

/// A loop's test is only copied if it lies before `enclosing`, so that no loop is unrolled.
fn is_worth_copying(body: &Body, id: BlockId, enclosing: BlockId) -> bool {
    let length = body[id].statements.len();
    match body[id].exit().action {
        Action::Branch { .. } => id < enclosing && length <= LONGEST_TEST,
        Action::Jump(back) => id >= enclosing && back < enclosing && length <= LONGEST_TAIL,
        Action::Return => length == 1,
        _ => false,
    }
}
