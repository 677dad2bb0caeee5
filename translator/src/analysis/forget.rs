//! Dropping the operands and blocks that nothing can read, so that leaky code has few states.
//!
//! A mark stays where they were. If the exploration ever reaches past one, it gives up.

use mambavm_spec::casm::{BlockKind, Function, Opcode};

use super::reach::{self, Reach};
use super::{Block, Blocks, State};
use crate::budget::{Budget, Exhausted};

pub(super) struct Forgetter {
    reaches: Vec<Reach>,
    /// Where paths join, and where a new block is about to protect what lies beneath it.
    is_checkpoint: Vec<bool>,
}

impl Forgetter {
    pub(super) fn new(function: &Function) -> Self {
        let mut is_checkpoint = function.jump_targets();
        for (index, instruction) in function.instructions.iter().enumerate() {
            is_checkpoint[index] |= matches!(
                instruction.opcode,
                Opcode::SetupLoop | Opcode::SetupExcept | Opcode::SetupFinally | Opcode::SetupWith
            );
        }
        Self { reaches: reach::estimate(function), is_checkpoint }
    }

    /// Forgets either blocks or operands, or else gives `state` back.
    pub(super) fn forget(
        &self,
        state: State,
        blocks: &mut Blocks,
        budget: &mut Budget,
    ) -> Result<State, Exhausted> {
        if !self.is_checkpoint[state.index as usize] {
            return Ok(state);
        }
        let smaller = self.forget_blocks(state, blocks, budget)?;
        Ok(if smaller == state { self.forget_operands(state, blocks) } else { smaller })
    }

    /// Only operands above every block are dropped, so no cut can expose the gap.
    fn forget_operands(&self, state: State, blocks: &Blocks) -> State {
        let base = blocks.greatest_depth(state.blocks);
        let kept = self.reaches[state.index as usize].operands;
        let readable = state.depth.checked_sub(base.max(state.floor.unwrap_or(0)));
        if readable >= Some(kept) { state.forget(base, kept) } else { state }
    }

    /// Only loop and handler blocks above every other kind are dropped: exceptions and returns
    /// pass through those, and a cut to the block beneath them undoes any cut of theirs.
    fn forget_blocks(
        &self,
        state: State,
        blocks: &mut Blocks,
        budget: &mut Budget,
    ) -> Result<State, Exhausted> {
        let is_passive = |block: Block| block.handles() || block.kind == Some(BlockKind::Loop);
        let run: Vec<_> =
            blocks.walk(state.blocks).take_while(|&(block, _)| is_passive(block)).collect();
        budget.spend(run.len())?;

        let mut count = self.reaches[state.index as usize].blocks as usize;
        for (position, (block, _)) in run.iter().enumerate() {
            if position < count && block.kind == Some(BlockKind::Loop) {
                let after_break = self.reaches[block.target as usize].blocks as usize;
                count = count.max(after_break.saturating_add(position + 1));
            }
        }
        let Some((kept, dropped)) = run.split_at_checked(count) else { return Ok(state) };
        let rest = run.last().map_or(state.blocks, |&(_, rest)| rest);
        let depth = blocks.greatest_depth(rest);
        if kept.iter().any(|(block, _)| block.kind.is_none())
            || dropped.iter().any(|(block, _)| block.depth < depth)
        {
            return Ok(state);
        }
        let mark = Block { kind: None, target: 0, depth, floor: None };
        let marked = blocks.push(rest, mark);
        let stack = kept.iter().rev().fold(marked, |stack, &(block, _)| blocks.push(stack, block));
        Ok(state.with_blocks(stack))
    }
}
