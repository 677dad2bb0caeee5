//! Block stacks that share their tails, so that each is one number and equal stacks are equal numbers.

use mambavm_spec::casm::BlockKind;
use rustc_hash::FxHashMap;

/// An entry of the block stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    /// `None` stands for any number of forgotten loop and handler blocks.
    pub kind: Option<BlockKind>,
    /// Where the block leads, or where a pending `continue` does. Otherwise 0.
    pub target: u32,
    pub depth: u32,
    /// The state's floor when the block was pushed.
    pub(super) floor: Option<u32>,
}

impl Block {
    pub fn catches(self) -> bool {
        matches!(self.kind, Some(BlockKind::Except | BlockKind::Finally))
    }

    /// Whether the block says which exception is being handled.
    pub fn handles(self) -> bool {
        matches!(self.kind, Some(BlockKind::Handler) | None)
    }
}

/// A stack in [`Blocks`]. The default one is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BlockStack(Option<u32>);

/// All the block stacks of a function.
#[derive(Debug, Default)]
pub struct Blocks {
    entries: Vec<Entry>,
    numbers: FxHashMap<(BlockStack, Block), u32>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    top: Block,
    rest: BlockStack,
    height: u32,
    greatest_depth: u32,
    handler: Option<u32>,
}

impl Blocks {
    pub(super) fn push(&mut self, rest: BlockStack, top: Block) -> BlockStack {
        let entry = Entry {
            top,
            rest,
            height: self.height(rest) + 1,
            greatest_depth: self.greatest_depth(rest).max(top.depth),
            handler: if top.handles() { Some(self.height(rest)) } else { self.handler(rest) },
        };
        let number = self.numbers.entry((rest, top)).or_insert_with(|| {
            self.entries.push(entry);
            self.entries.len() as u32 - 1
        });
        BlockStack(Some(*number))
    }

    /// The top block, and the stack beneath it.
    pub fn pop(&self, stack: BlockStack) -> Option<(Block, BlockStack)> {
        self.entry(stack).map(|entry| (entry.top, entry.rest))
    }

    /// Each block from the top down, with the stack beneath it.
    pub fn walk(&self, stack: BlockStack) -> impl Iterator<Item = (Block, BlockStack)> {
        std::iter::successors(self.pop(stack), |&(_, rest)| self.pop(rest))
    }

    pub fn height(&self, stack: BlockStack) -> u32 {
        self.entry(stack).map_or(0, |entry| entry.height)
    }

    /// The position of the topmost block that [`Block::handles`], counting from the bottom.
    pub fn handler(&self, stack: BlockStack) -> Option<u32> {
        self.entry(stack)?.handler
    }

    pub(super) fn greatest_depth(&self, stack: BlockStack) -> u32 {
        self.entry(stack).map_or(0, |entry| entry.greatest_depth)
    }

    fn entry(&self, stack: BlockStack) -> Option<&Entry> {
        Some(&self.entries[stack.0? as usize])
    }
}
