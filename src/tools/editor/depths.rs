//! How deep the stack is after each instruction of a function that may be half written.

use mambavm_spec::casm::{Body, Opcode, OperandKind};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_translator::analysis::{Flow, Memory, Step};
use mambavm_translator::budget::Budget;

use super::casm::list_length;

const STEPS_PER_INSTRUCTION: usize = 200;
/// A stack that leaks has no end of states. The first few of each are enough to show that.
const STATES_PER_INSTRUCTION: usize = 8;
const HEADROOM: usize = 64;

/// For each instruction, the depths that it can leave, ascending. No path is followed past an error.
/// `errors` are in the order of the text.
pub fn after_each(body: &Body, errors: &[Diagnostic], text: &str) -> Vec<Vec<u32>> {
    let (mut function, mut checked) = (body.function.clone(), body.span.start);
    for instruction in &mut function.instructions {
        let later = &errors[errors.partition_point(|it| it.span.start < checked)..];
        let has_error = later.first().is_some_and(|it| it.span.start <= instruction.span.end);
        let kind = instruction.opcode.operand_kind();
        let length = list_length(&body.function, kind).unwrap_or(usize::MAX);
        // An error anywhere leaves numbered targets, and instructions of other versions, unresolved.
        let mut words = text[instruction.span.clone()].split_whitespace();
        let is_unresolved = !errors.is_empty()
            && (!words
                .next()
                .is_some_and(|it| it.eq_ignore_ascii_case(instruction.opcode.mnemonic()))
                || kind == OperandKind::Target && words.all(|it| it.parse::<u32>().is_ok()));
        if has_error || is_unresolved || instruction.operand as usize >= length {
            (instruction.opcode, instruction.operand) = (Opcode::StopCode, 0);
        }
        checked = instruction.span.end;
    }
    let size = function.instructions.len() + HEADROOM;
    let explore = |function: &_| {
        let mut budget = Budget::new(STEPS_PER_INSTRUCTION * size);
        Flow::explore(function, Memory::Exact, STATES_PER_INSTRUCTION * size, &mut budget).ok()
    };
    let flow = explore(&function).or_else(|| {
        // The first turn of a loop that leaks shows where the extra value comes from.
        let onward = function.instructions.len() as u32;
        for (index, it) in function.instructions.iter_mut().enumerate() {
            if it.opcode.operand_kind() == OperandKind::Target && it.operand as usize <= index {
                it.operand = onward;
            }
        }
        explore(&function)
    });
    let mut depths = vec![Vec::new(); function.instructions.len()];
    for (flow, node) in flow.iter().flat_map(|flow| flow.nodes.iter().map(move |node| (flow, node)))
    {
        if let Step::Next(next) | Step::Branch { next, .. } = node.step {
            depths[node.state.index as usize].push(flow.state(next).depth);
        }
    }
    for seen in &mut depths {
        seen.sort_unstable();
        seen.dedup();
    }
    depths
}
