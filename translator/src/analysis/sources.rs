//! The graph read backwards: what leads to a node, and where an operand came from.

use mambavm_spec::casm::{Function, Instruction, Opcode};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Flow, NodeId, Step};

/// How many edges are followed back in search of an operand's source.
const LONGEST_SEARCH: usize = 256;

pub struct Sources<'a> {
    function: &'a Function,
    flow: &'a Flow,
    /// For each node, the nodes that step to it. `None` is a call or an exception.
    edges: Vec<SmallVec<[Option<NodeId>; 1]>>,
}

impl<'a> Sources<'a> {
    pub fn of(function: &'a Function, flow: &'a Flow) -> Self {
        let mut edges = vec![SmallVec::new(); flow.nodes.len()];
        edges[0].push(None);
        for (id, node) in flow.nodes.iter().enumerate() {
            node.step.successors().for_each(|next| edges[next.0].push(Some(NodeId(id))));
            node.catch.into_iter().for_each(|handler| edges[handler.0].push(None));
        }
        Self { function, flow, edges }
    }

    pub fn is_join(&self, node: NodeId) -> bool {
        self.edges[node.0].len() > 1
    }

    /// The constant that every path to `node` has loaded into `slot`, if a short search shows one.
    pub fn constant(&self, node: NodeId, slot: u32) -> Option<u32> {
        let (_, load) = self.origin(node, slot)?;
        (load.opcode == Opcode::LoadConst).then_some(load.operand)
    }

    /// The instruction that filled `slot`, if a short search shows it to be alike on every path.
    pub fn origin(&self, node: NodeId, slot: u32) -> Option<(NodeId, &'a Instruction)> {
        let (mut waiting, mut seen, mut found) = (vec![node], FxHashSet::default(), None);
        let mut allowance = LONGEST_SEARCH;
        while let Some(node) = waiting.pop() {
            allowance = allowance.checked_sub(self.edges[node.0].len())?;
            for &source in &self.edges[node.0] {
                let source = source?;
                let (Step::Next(_) | Step::Branch { .. }) = self.flow.nodes[source.0].step else {
                    return None;
                };
                let state = self.flow.state(source);
                let instruction = &self.function.instructions[state.index as usize];
                let untouched =
                    state.depth - instruction.opcode.effect(instruction.operand).pops as u32;
                match instruction.opcode {
                    // On an exception it moves more operands than it pops otherwise.
                    Opcode::WithCleanup => return None,
                    _ if slot < untouched => waiting.extend(seen.insert(source).then_some(source)),
                    opcode => {
                        let (_, first) = *found.get_or_insert((source, instruction));
                        if (first.opcode, first.operand) != (opcode, instruction.operand) {
                            return None;
                        }
                    }
                }
            }
        }
        found
    }
}
