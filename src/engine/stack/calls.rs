//! Finds the call that each loaded name is the callee of.

use mambavm_spec::casm::{CallShape, Function, Instruction, Opcode, OperandKind};

use crate::runtime::operations::Shortcut;

/// How far, and how deeply nested, a call is looked for.
const LONGEST_CALL: usize = 64;
const DEEPEST_METHOD_CALL: usize = 4;

/// For each instruction, the builtin that it probably calls.
pub fn guess_shortcuts(
    function: &Function,
    is_target: &[bool],
    method_levels: &[Option<usize>],
) -> Vec<Option<Shortcut>> {
    let instructions = &function.instructions;
    let mut shortcuts = vec![None; instructions.len()];
    for (index, load) in instructions.iter().enumerate() {
        let is_method = load.opcode == Opcode::LoadAttr && method_levels[index].is_some();
        if (is_method || matches!(load.opcode, Opcode::LoadGlobal | Opcode::LoadName))
            && let Some(call) = call_of(instructions, is_target, index)
        {
            let name = &function.names[load.operand as usize];
            shortcuts[call] = Shortcut::guess(name, is_method, instructions[call].operand as usize);
        }
    }
    shortcuts
}

/// Finds each `LOAD_ATTR` whose result goes straight to a call, and gives both a nesting level.
///
/// Such a `LOAD_ATTR` leaves the receiver on the stack, and puts the function and the receiver's
/// place in the two slots of its level. So the stack is as deep as it would have been.
pub fn pair_method_calls(function: &Function, is_target: &[bool]) -> Vec<Option<usize>> {
    let instructions = &function.instructions;
    let mut levels = vec![None; instructions.len()];
    let mut open_calls: Vec<usize> = Vec::new();
    for index in
        (0..instructions.len()).filter(|&index| instructions[index].opcode == Opcode::LoadAttr)
    {
        open_calls.retain(|&call| call > index);
        if open_calls.len() < DEEPEST_METHOD_CALL
            && let Some(call) = call_of(instructions, is_target, index)
        {
            (levels[index], levels[call]) = (Some(open_calls.len()), Some(open_calls.len()));
            open_calls.push(call);
        }
    }
    levels
}

/// The call whose callee is what `instructions[load]` pushes, if only arguments come between.
fn call_of(instructions: &[Instruction], is_target: &[bool], load: usize) -> Option<usize> {
    let mut above = 0;
    for (index, instruction) in instructions.iter().enumerate().skip(load + 1).take(LONGEST_CALL) {
        let (opcode, effect) = (instruction.opcode, instruction.opcode.effect(instruction.operand));
        let alters_flow = opcode.operand_kind() == OperandKind::Target
            || matches!(
                opcode,
                Opcode::BreakLoop | Opcode::ReturnValue | Opcode::EndFinally | Opcode::WithCleanup
            );
        if is_target[index] || alters_flow {
            return None;
        } else if effect.needs > above {
            let is_plain_call = opcode == Opcode::CallFunction
                && CallShape::new(instruction.operand as usize).keywords == 0;
            return (is_plain_call && effect.needs == above + 1).then_some(index);
        }
        above = above - effect.pops + effect.pushes;
    }
    None
}
