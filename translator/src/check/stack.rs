//! Finds misuses of the two stacks: faults, leaks and uneven depths.

use std::collections::{BTreeMap, VecDeque};

use mambavm_spec::casm::{Fault, Function, Opcode};
use mambavm_spec::diagnostic::{Diagnostic, line_span, quoted};
use mambavm_spec::limits;
use rustc_hash::FxHashMap;

use crate::analysis::{BlockStack, Flow, Known, Node, NodeId, Step};

/// At most one warning for each instruction.
pub(super) fn warnings(function: &Function, flow: &Flow, text: &str) -> Vec<Diagnostic> {
    let findings = faults(flow).into_iter().chain(DepthWalk::run(function, flow));
    let findings: BTreeMap<u32, Finding> = findings.collect();
    let describe = |(index, finding)| describe(function, text, index, finding);
    findings.into_iter().take(limits::WARNINGS).map(describe).collect()
}

/// Says so when a function gets none of the checks that follow its paths.
pub(super) fn too_tangled(function: &Function, text: &str) -> Diagnostic {
    let name = quoted(&function.name);
    let message = format!("a loop in {name} seems to leak values or blocks");
    Diagnostic::warning(line_span(text, function.line.0), message)
        .with_help("its stacks reach too many different depths to be checked further")
}

enum Finding {
    Fault(Fault, u32),
    /// A jump back finds this many more values than the turn began with.
    Leak(u32),
    Uneven(u32, u32),
}

/// Where control surely can go. Past a `Classify`, most cases are imaginary.
fn edges(node: &Node) -> impl Iterator<Item = NodeId> {
    let is_guess = matches!(node.step, Step::Classify { .. });
    node.step.successors().filter(move |_| !is_guess).chain(node.catch)
}

fn faults(flow: &Flow) -> Vec<(u32, Finding)> {
    let mut found = Vec::new();
    let mut is_seen = vec![false; flow.nodes.len()];
    let mut waiting = vec![NodeId(0)];
    while let Some(NodeId(number)) = waiting.pop() {
        if !std::mem::replace(&mut is_seen[number], true) {
            let node = &flow.nodes[number];
            if let Step::Fault(fault) = node.step
                && fault != Fault::Stopped
            {
                found.push((node.state.index, Finding::Fault(fault, node.state.depth)));
            }
            waiting.extend(edges(node));
        }
    }
    found
}

/// Compares the depths at which each instruction is reached under the same blocks. A `finally`
/// clause is entered at several depths, but each under blocks of its own.
struct DepthWalk<'a> {
    function: &'a Function,
    flow: &'a Flow,
    first_depths: FxHashMap<(u32, BlockStack), u32>,
    /// For the target of each block, how many operands the flow had forgotten beneath the block.
    forgotten_beneath: FxHashMap<u32, u32>,
    is_seen: Vec<bool>,
    /// Nodes, and how many operands the flow has forgotten on the way to each.
    waiting: VecDeque<(NodeId, u32)>,
    found: Vec<(u32, Finding)>,
}

impl<'a> DepthWalk<'a> {
    fn run(function: &'a Function, flow: &'a Flow) -> Vec<(u32, Finding)> {
        let mut walk = Self {
            function,
            flow,
            first_depths: FxHashMap::default(),
            forgotten_beneath: FxHashMap::default(),
            is_seen: vec![false; flow.nodes.len()],
            waiting: VecDeque::new(),
            found: Vec::new(),
        };
        walk.arrive(None, NodeId(0), 0);
        while let Some((node, forgotten)) = walk.waiting.pop_front() {
            if !std::mem::replace(&mut walk.is_seen[node.0], true) {
                walk.leave(&flow.nodes[node.0], forgotten);
            }
        }
        walk.found
    }

    fn leave(&mut self, node: &Node, forgotten: u32) {
        let Some(instruction) = self.function.instructions.get(node.state.index as usize) else {
            return;
        };
        let cuts = match instruction.opcode {
            Opcode::SetupLoop | Opcode::SetupExcept | Opcode::SetupFinally | Opcode::SetupWith => {
                self.forgotten_beneath.entry(instruction.operand).or_insert(forgotten);
                false
            }
            Opcode::BreakLoop | Opcode::ContinueLoop | Opcode::ReturnValue => true,
            Opcode::EndFinally => node.state.top() != Known::IsNone,
            _ => false,
        };
        for next in edges(node) {
            let beneath = self.forgotten_beneath.get(&self.flow.state(next).index).copied();
            let beneath = beneath.filter(|_| cuts || Some(next) == node.catch);
            self.arrive(Some(node.state.index), next, beneath.unwrap_or(forgotten));
        }
    }

    /// A path stops at its first mismatch, which all that follows would only repeat.
    fn arrive(&mut self, from: Option<u32>, mut node: NodeId, forgotten: u32) {
        let depth = self.flow.state(node).depth.saturating_add(forgotten);
        while let Step::Forget(smaller) = self.flow.nodes[node.0].step {
            node = smaller;
        }
        let state = self.flow.state(node);
        let first = *self.first_depths.entry((state.index, state.blocks)).or_insert(depth);
        match from {
            _ if depth == first => self.waiting.push_back((node, depth - state.depth)),
            Some(from) if from >= state.index && depth > first => {
                self.found.push((from, Finding::Leak(depth - first)));
            }
            _ => {
                self.found.push((state.index, Finding::Uneven(first.min(depth), first.max(depth))))
            }
        }
    }
}

fn describe(function: &Function, text: &str, index: u32, finding: Finding) -> Diagnostic {
    let instruction = function.instructions.get(index as usize);
    let span = match instruction {
        Some(instruction) => instruction.span.clone(),
        None => line_span(text, function.end_line.0),
    };
    let (message, help) = match finding {
        Finding::Fault(Fault::OperandUnderflow(opcode), depth) => (
            format!("the stack can underflow at {}", opcode.mnemonic()),
            format!("on some path it holds {} here, which is too few", values(depth)),
        ),
        Finding::Fault(Fault::RanOffEnd, _) => (
            format!("{} can reach its END without a RETURN_VALUE", quoted(&function.name)),
            "to return nothing, load the constant None and return that".into(),
        ),
        Finding::Fault(fault, _) => (
            format!("on some path, {fault}"),
            "check the SETUP and POP instructions before it".into(),
        ),
        Finding::Leak(count) => (
            format!("this loop leaks {} onto the stack on each turn", values(count)),
            "a result that is not used, such as that of `print`, needs a POP_TOP".into(),
        ),
        Finding::Uneven(least, most) => (
            format!("the stack has uneven depths at {}", place(function, index)),
            format!("it holds {} on one path, and {most} on another", values(least)),
        ),
    };
    Diagnostic::warning(span, message).with_help(help)
}

fn values(count: u32) -> String {
    super::counted(count as usize, "value")
}

fn place(function: &Function, index: u32) -> String {
    let label = function.labels.iter().find(|label| label.target == index);
    label.map_or("this instruction".into(), |label| format!("the label {}", quoted(&label.name)))
}
