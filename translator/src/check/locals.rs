//! Finds reads of a local that no path has set.
//!
//! A local that only some paths set is left alone: correct programs are full of those.

use std::collections::BTreeSet;

use mambavm_spec::casm::{Function, Instruction, Opcode};
use mambavm_spec::diagnostic::{Diagnostic, quoted};
use rustc_hash::FxHashMap;

use crate::analysis::{Flow, Step};
use crate::budget::{Budget, Exhausted};

/// Locals are followed in groups, with one bit for each.
const GROUP: usize = u64::BITS as usize;

/// What a group of locals can be at some point. With neither bit, no path gets there without first
/// failing on that local.
#[derive(Clone, Copy, Default, PartialEq)]
struct Possible {
    bound: u64,
    unbound: u64,
}

impl Possible {
    fn or(self, other: Self) -> Self {
        Self { bound: self.bound | other.bound, unbound: self.unbound | other.unbound }
    }

    /// After `opcode` has succeeded on the local with this `bit`.
    fn after(self, opcode: Opcode, bit: u64) -> Self {
        let Self { bound, unbound } = self;
        match opcode {
            Opcode::LoadFast => Self { bound, unbound: unbound & !bit },
            Opcode::StoreFast => Self { bound: bound | (unbound & bit), unbound: unbound & !bit },
            Opcode::DeleteFast => {
                Self { bound: bound & !bit, unbound: (unbound & !bit) | (bound & bit) }
            }
            _ => self,
        }
    }
}

pub(super) fn warnings(function: &Function, flow: &Flow, budget: &mut Budget) -> Vec<Diagnostic> {
    let groups = (0..function.locals.len().div_ceil(GROUP))
        .map_while(|group| unbound_reads(function, flow, group, budget).ok());
    let mut reads: Vec<usize> = groups.flatten().collect();
    reads.sort_unstable();
    let warn = |index: usize| {
        let read = &function.instructions[index];
        let name = quoted(&function.locals[read.operand as usize]);
        Diagnostic::warning(read.span.clone(), format!("the local {name} is read before it is set"))
            .with_help("no path to here leaves a value in it")
    };
    reads.into_iter().map(warn).collect()
}

/// The bit of the instruction's operand, if that would be a local of this group.
fn bit(instruction: &Instruction, group: usize) -> u64 {
    let local = instruction.operand as usize;
    u64::from(local / GROUP == group) << (local % GROUP)
}

fn unbound_reads(
    function: &Function,
    flow: &Flow,
    group: usize,
    budget: &mut Budget,
) -> Result<Vec<usize>, Exhausted> {
    // An instruction has a node for each state of the stacks, and any of them may find it bound.
    let mut reads: FxHashMap<usize, Possible> = FxHashMap::default();
    for (node, possible) in flow.nodes.iter().zip(solve(function, flow, group, budget)?) {
        let index = node.state.index as usize;
        if function.instructions.get(index).is_some_and(|each| each.opcode == Opcode::LoadFast) {
            let so_far = reads.entry(index).or_default();
            *so_far = so_far.or(possible);
        }
    }
    reads.retain(|&index, possible| {
        possible.unbound & !possible.bound & bit(&function.instructions[index], group) != 0
    });
    Ok(reads.into_keys().collect())
}

/// What is possible before each node.
fn solve(
    function: &Function,
    flow: &Flow,
    group: usize,
    budget: &mut Budget,
) -> Result<Vec<Possible>, Exhausted> {
    let parameters = function.parameters.count().saturating_sub(group * GROUP).min(GROUP);
    let unbound = u64::MAX.unbounded_shl(parameters as u32);
    let mut possible = vec![Possible::default(); flow.nodes.len()];
    possible[0] = Possible { bound: !unbound, unbound };
    let mut stale = BTreeSet::from([0]);
    while let Some(number) = stale.pop_first() {
        budget.spend(1)?;
        let (node, before) = (&flow.nodes[number], possible[number]);
        let after = match (node.step, function.instructions.get(node.state.index as usize)) {
            (Step::Forget(_), _) | (_, None) => before,
            (_, Some(instruction)) => before.after(instruction.opcode, bit(instruction, group)),
        };
        let edges = node.step.successors().map(|next| (next, after));
        for (next, incoming) in edges.chain(node.catch.map(|handler| (handler, before))) {
            let joined = possible[next.0].or(incoming);
            if joined != possible[next.0] {
                possible[next.0] = joined;
                stale.insert(next.0);
            }
        }
    }
    Ok(possible)
}
