//! Ordering blocks so that most jumps fall through, with exception handlers out of the way.

use crate::analysis::Loops;
use crate::ir::{Action, BlockId, Body};

/// Follows the source, except that a block goes straight after the last forward jump to it.
pub fn order_blocks(body: &mut Body) {
    let is_hot = body.reachable(|block| block.exit().targets());
    let mut order: Vec<_> = body.ids().collect();
    order[1..].sort_by_key(|id| (!is_hot[id.index()], body[*id].origin));
    body.reorder(&order);

    let forward = |id: BlockId| body[id].exit().targets().filter(move |&target| target > id);
    let mut awaited = vec![0u32; body.blocks.len()];
    body.ids().flat_map(forward).for_each(|target| awaited[target.index()] += 1);
    let mut is_placed = vec![false; body.blocks.len()];
    order.clear();
    for first in body.ids() {
        let mut next = Some(first).filter(|id| !is_placed[id.index()]);
        while let Some(id) = next {
            order.push(id);
            is_placed[id.index()] = true;
            forward(id).for_each(|target| awaited[target.index()] -= 1);
            let is_ready =
                |target: &BlockId| !is_placed[target.index()] && awaited[target.index()] == 0;
            next = body[id].exit().targets().filter(is_ready).min();
        }
    }
    body.reorder(&order);
}

pub(super) fn follow_source(body: &mut Body) {
    let mut order: Vec<_> = body.ids().collect();
    order[1..].sort_by_key(|id| body[*id].origin);
    body.reorder(&order);
}

/// Expects each branch to stay in its loop.
pub(super) fn predict_branches(body: &mut Body, loops: &Loops) {
    let weights: Vec<_> = body.blocks.iter().map(|block| loops.weight(block.origin)).collect();
    for block in &mut body.blocks {
        if let Action::Branch { if_true, if_false, likely } = &mut block.exit_mut().action {
            *likely = weights[if_true.index()] >= weights[if_false.index()];
        }
    }
}
