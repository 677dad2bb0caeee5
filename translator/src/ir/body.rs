//! A function as a graph of basic blocks.

use std::ops::{Index, IndexMut, Range};

use super::{Statement, Virtual};

/// A position in [`Body::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub u32);

impl BlockId {
    /// Nothing jumps to this block.
    pub const ENTRY: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The last one, and no other, jumps, returns or raises.
    pub statements: Vec<Statement>,
    /// The casm instruction where it starts, which decides its place and its loop.
    pub origin: Option<u32>,
}

impl Block {
    pub fn exit(&self) -> &Statement {
        self.statements.last().expect("a block ends with its exit")
    }

    pub fn exit_mut(&mut self) -> &mut Statement {
        self.statements.last_mut().expect("a block ends with its exit")
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.statements.iter().flat_map(Statement::successors)
    }
}

/// Registers are numbered from 0: those that a call fills, the other variables, the temporaries.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// In the order in which they will be emitted.
    pub blocks: Vec<Block>,
    /// The last of the registers that a call fills.
    pub cells: Range<u32>,
    pub variable_count: u32,
    pub register_count: u32,
    /// Variables that builtins may read from the frame, during any statement that can raise.
    pub pinned: Vec<Virtual>,
}

impl Body {
    /// How many registers a call fills.
    pub fn entry_count(&self) -> u32 {
        self.cells.end
    }

    pub fn is_variable(&self, register: Virtual) -> bool {
        register.0 < self.variable_count
    }

    pub fn new_temporary(&mut self) -> Virtual {
        self.register_count += 1;
        Virtual(self.register_count - 1)
    }

    pub fn add(&mut self, block: Block) -> BlockId {
        self.blocks.push(block);
        BlockId(self.blocks.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    pub fn statements(&self) -> impl DoubleEndedIterator<Item = &Statement> {
        self.blocks.iter().flat_map(|block| &block.statements)
    }

    pub fn statements_mut(&mut self) -> impl Iterator<Item = &mut Statement> {
        self.blocks.iter_mut().flat_map(|block| &mut block.statements)
    }

    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| block.statements.len()).sum()
    }

    /// For each block, how many jumps and raising statements lead to it.
    pub fn entrance_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.blocks.len()];
        self.statements().flat_map(Statement::successors).for_each(|id| counts[id.index()] += 1);
        counts
    }

    /// Which blocks the entry leads to, along the edges that `successors` gives.
    pub fn reachable<'a, Edges: Iterator<Item = BlockId>>(
        &'a self,
        successors: impl Fn(&'a Block) -> Edges,
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.blocks.len()];
        let mut waiting = vec![BlockId::ENTRY];
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[id.index()], true) {
                waiting.extend(successors(&self[id]));
            }
        }
        is_reached
    }

    pub fn remove_unreachable(&mut self) {
        let is_reached = self.reachable(Block::successors);
        self.reorder(&self.ids().filter(|id| is_reached[id.index()]).collect::<Vec<_>>());
    }

    /// Keeps only the blocks of `order`, and numbers them afresh.
    pub fn reorder(&mut self, order: &[BlockId]) {
        let mut renamed = vec![BlockId::ENTRY; self.blocks.len()];
        for (position, id) in order.iter().enumerate() {
            renamed[id.index()] = BlockId(position as u32);
        }
        self.blocks = order.iter().map(|&id| std::mem::take(&mut self[id])).collect();
        for statement in self.statements_mut() {
            statement.retarget(|id| renamed[id.index()]);
            statement.site.handler = statement.site.handler.map(|id| renamed[id.index()]);
        }
    }
}

impl Index<BlockId> for Body {
    type Output = Block;

    fn index(&self, id: BlockId) -> &Block {
        &self.blocks[id.index()]
    }
}

impl IndexMut<BlockId> for Body {
    fn index_mut(&mut self, id: BlockId) -> &mut Block {
        &mut self.blocks[id.index()]
    }
}
