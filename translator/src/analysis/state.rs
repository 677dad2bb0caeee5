//! What is known on reaching an instruction. A state has a fixed size, however deep its stacks.

use super::{Block, BlockStack};

/// The distinctions between values that `END_FINALLY` and `WITH_CLEANUP` make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    Nothing,
    IsNone,
    IsException,
    IsNeither,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    /// The instruction, or one past the last.
    pub index: u32,
    /// How many operands there are, less any that were forgotten.
    pub depth: u32,
    pub blocks: BlockStack,
    /// Operands may have been forgotten at this depth, so none beneath it can be read.
    pub floor: Option<u32>,
    /// Two bits for each of the topmost operands, with TOS in the lowest.
    known: u64,
}

impl State {
    pub fn top(self) -> Known {
        [Known::Nothing, Known::IsNone, Known::IsException, Known::IsNeither]
            [self.known as usize & 3]
    }

    pub(super) fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    pub(super) fn with_blocks(self, blocks: BlockStack) -> Self {
        Self { blocks, ..self }
    }

    pub(super) fn pop(self, count: u32) -> Self {
        let known = self.known.unbounded_shr(count.saturating_mul(2));
        Self { depth: self.depth - count, known, ..self }
    }

    /// Pushes operands of which nothing is known.
    pub(super) fn grow(self, count: u32) -> Self {
        let known = self.known.unbounded_shl(count.saturating_mul(2));
        Self { depth: self.depth + count, known, ..self }
    }

    pub(super) fn push(self, known: Known) -> Self {
        let grown = self.grow(1);
        Self { known: grown.known | known as u64, ..grown }
    }

    /// Cuts the operands back to where they stood when `block` was pushed.
    pub(super) fn cut(self, block: Block) -> Self {
        Self { floor: block.floor, ..self.pop(self.depth.saturating_sub(block.depth)) }
    }

    /// Drops the operands that lie above the lowest `base` and beneath the topmost `kept`.
    pub(super) fn forget(self, base: u32, kept: u32) -> Self {
        let top = self.known & !u64::MAX.unbounded_shl(kept.saturating_mul(2));
        let beneath = self.pop(self.depth - base).grow(kept);
        Self { known: beneath.known | top, floor: Some(base), ..beneath }
    }
}
