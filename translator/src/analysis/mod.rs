//! What the two stacks look like before each instruction, found without running anything.
//!
//! The result is a graph with one node for each state in which an instruction can be reached. An
//! instruction that is reached at two depths, or under two sets of blocks, is simply two nodes.

mod blocks;
mod explore;
mod forget;
mod loops;
mod reach;
mod sources;
mod state;

use mambavm_spec::casm::{Fault, Function};

pub use blocks::{Block, BlockStack, Blocks};
pub use explore::GaveUp;
pub use loops::Loops;
pub use sources::Sources;
pub use state::{Known, State};

use crate::budget::Budget;

/// An index into [`Flow::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub usize);

/// Every state that a function can reach. The first node is its entry.
#[derive(Debug)]
pub struct Flow {
    pub nodes: Vec<Node>,
    pub blocks: Blocks,
}

/// An instruction in one state.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub state: State,
    pub step: Step,
    /// The handler that is entered if the instruction raises.
    pub catch: Option<NodeId>,
}

/// Where control goes from a node, unless it raises.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Next(NodeId),
    /// `taken` follows a jump, an exhausted iterator or a silenced exception.
    Branch {
        next: NodeId,
        taken: NodeId,
    },
    /// The instruction depends on what kind of value TOS is. Each case is a node of its own.
    Classify {
        none: NodeId,
        exception: NodeId,
        other: NodeId,
    },
    /// The same instruction follows, without the operands and blocks that nothing can read.
    Forget(NodeId),
    /// An exit enters a `finally` clause.
    Finally(NodeId),
    Return,
    Raise,
    Fault(Fault),
}

/// Whether states keep the operands and blocks that nothing can read any more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Memory {
    Exact,
    Forgetful,
}

impl Step {
    pub fn successors(self) -> impl Iterator<Item = NodeId> {
        let successors = match self {
            Self::Next(next) | Self::Forget(next) | Self::Finally(next) => [Some(next), None, None],
            Self::Branch { next, taken } => [Some(next), Some(taken), None],
            Self::Classify { none, exception, other } => [none, exception, other].map(Some),
            Self::Return | Self::Raise | Self::Fault(_) => [None; 3],
        };
        successors.into_iter().flatten()
    }
}

impl Flow {
    /// The smallest graph that one of the strategies finds. `None` if the depths are not bounded,
    /// or the states are too many.
    pub fn of(function: &Function, budget: &mut Budget) -> Option<Self> {
        let size = function.instructions.len();
        let (few, many) = (size + size / 2 + 8, 2 * size + 6 * size.min(4096) + 256);
        let mut explore = |memory, limit| Self::explore(function, memory, limit, budget);
        explore(Memory::Exact, few)
            .or_else(|_| explore(Memory::Forgetful, many))
            .or_else(|_| explore(Memory::Exact, many))
            .ok()
    }

    /// Follows every path through `function`, making at most `limit` nodes.
    pub fn explore(
        function: &Function,
        memory: Memory,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Self, GaveUp> {
        explore::explore(function, memory, limit, budget)
    }

    pub fn state(&self, node: NodeId) -> State {
        self.nodes[node.0].state
    }

    /// The operand depths before each of a function's `count` instructions, ascending.
    pub fn depths(&self, count: usize) -> Vec<Vec<u32>> {
        let mut depths = vec![Vec::new(); count];
        for node in &self.nodes {
            if let Some(seen) = depths.get_mut(node.state.index as usize) {
                seen.push(node.state.depth);
            }
        }
        for seen in &mut depths {
            seen.sort_unstable();
            seen.dedup();
        }
        depths
    }
}
