//! Doing two turns of a short loop in one, where each turn hands its values on by moves.
//!
//! In `a, b = b, a % b` no choice of registers saves the moves, since the next turn needs `b` where
//! `a` was. A second copy of the loop can read them the other way round. This is the "modulo
//! variable expansion" of software pipelining.

use std::collections::BTreeMap;

use mambavm_spec::mamba::Operation;

use crate::budget::{Budget, Exhausted};
use crate::ir::{Action, Block, BlockId, Body, Liveness, Site, Statement, Virtual};

/// The most statements that are worth a second copy, for each move that it saves.
const STATEMENTS_PER_MOVE: usize = 6;
const LONGEST_LOOP: usize = 16;

/// Where the value of each register that the loop writes is now.
type Names = BTreeMap<Virtual, Virtual>;

/// Tells whether any loop changed. The moves that it leaves between temporaries are for coalescing.
pub fn rotating_loops(body: &mut Body, budget: &mut Budget) -> Result<bool, Exhausted> {
    let entrances = body.entrance_counts();
    let loops: Vec<_> = body.ids().filter_map(|id| loop_at(body, &entrances, id)).collect();
    if !loops.is_empty() {
        let liveness = Liveness::of(body, false, budget)?;
        loops.iter().for_each(|blocks| unroll(body, &liveness, blocks));
    }
    Ok(!loops.is_empty())
}

/// The blocks of a loop that starts here, has one way round, and is worth unrolling.
fn loop_at(body: &Body, entrances: &[u32], head: BlockId) -> Option<Vec<BlockId>> {
    if entrances[head.index()] < 2 || !body.pinned.is_empty() {
        return None;
    }
    let returns = |id: BlockId| body[id].exit().targets().any(|target| target == head);
    let mut inner = body[head].exit().targets().filter(|&id| entrances[id.index()] == 1);
    let blocks: Vec<_> = match returns(head) {
        true => vec![head],
        false => vec![head, inner.find(|&id| returns(id))?],
    };
    let statements = || blocks.iter().flat_map(|&id| &body[id].statements);
    // A call would want its arguments moved all the same, and a handler its variables in place.
    let is_plain = |it: &Statement| {
        let keeps_output = it.action == Action::Op(Operation::Next) && it.inputs.len() > 1;
        let is_special = matches!(it.action, Action::Op(Operation::Bound) | Action::Caught);
        !(it.action.uses_block() || it.site.handler.is_some() || keeps_output || is_special)
    };
    let length = statements().take(LONGEST_LOOP + 1).count();
    let moves = || statements().filter_map(Statement::as_copy).count();
    (length <= LONGEST_LOOP
        && statements().all(is_plain)
        && length <= STATEMENTS_PER_MOVE * moves())
    .then_some(blocks)
}

/// Builds both turns from new blocks and new temporaries. The old head becomes the way in.
fn unroll(body: &mut Body, liveness: &Liveness, blocks: &[BlockId]) {
    let (head, origin) = (blocks[0], body[blocks[blocks.len() - 1]].origin);
    let originals: Vec<_> = blocks.iter().map(|&id| body[id].clone()).collect();
    let written = originals.iter().flat_map(|it| &it.statements).flat_map(|it| &it.outputs);
    let carried = written.filter(|register| liveness.on_entry(head).contains(register));
    let at_head: Names = carried.map(|&register| (register, body.new_temporary())).collect();

    let turns = 2 * blocks.len();
    let new: Vec<_> = (0..=turns).map(|_| body.add(Block::default())).collect();
    let mut names = at_head.clone();
    for step in 0..turns {
        let mut statements = renamed(body, &originals[step % blocks.len()], &mut names);
        let next = blocks[(step + 1) % blocks.len()];
        let exit = statements.last_mut().expect("a block ends with its exit");
        exit.retarget(|target| {
            if target == next {
                return new[step + 1];
            }
            let live = names.iter().filter(|(old, _)| liveness.on_entry(target).contains(old));
            let statements = moves_to(live.map(|(&old, &now)| (now, old)), target);
            body.add(Block { statements, origin })
        });
        body[new[step]] = Block { statements, origin };
    }

    // Every value is read before any is written, as they may be changing places.
    let held: Vec<_> = at_head.keys().map(|old| (names[old], body.new_temporary())).collect();
    let back = held.iter().zip(at_head.values()).map(|(&(_, held), &place)| (held, place));
    body[new[turns]] =
        Block { statements: moves_to(held.iter().copied().chain(back), new[0]), origin };
    body[head].statements = moves_to(at_head.into_iter(), new[0]);
}

/// A copy of a block in which every result is a new temporary, and a move only changes `names`.
fn renamed(body: &mut Body, block: &Block, names: &mut Names) -> Vec<Statement> {
    let mut statements = block.statements.clone();
    statements.retain_mut(|statement| {
        let is_own = statement.reads().all(|register| names.contains_key(&register));
        statement.rename_inputs(|register| *names.get(&register).unwrap_or(&register));
        if let Some((source, result)) = statement.as_copy().filter(|_| is_own) {
            names.insert(result, source);
            return false;
        }
        for output in &mut statement.outputs {
            let fresh = body.new_temporary();
            names.insert(std::mem::replace(output, fresh), fresh);
        }
        true
    });
    statements
}

/// Each move, a source and its result, and then a jump.
fn moves_to(moves: impl Iterator<Item = (Virtual, Virtual)>, target: BlockId) -> Vec<Statement> {
    let site = Site::default();
    let moves = moves
        .map(|(source, result)| Statement::new(Action::Move, &[source.into()], &[result], site));
    moves.chain([Statement::new(Action::Jump(target), &[], &[], site)]).collect()
}
