//! Finds instructions that nothing leads to.
//!
//! This goes by the shape of the code, and not by its [`Flow`](crate::analysis::Flow): a handler
//! whose block happens to raise nothing, say, is no mistake.

use mambavm_spec::casm::{Constant, Function, Instruction, Opcode, OperandKind};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::literal::Literal;

/// One warning for each stretch of unreachable code.
pub(super) fn warnings(function: &Function) -> impl Iterator<Item = Diagnostic> {
    let is_reached = reached(function);
    let mut stretches = Vec::new();
    let mut rest = &function.instructions[..];
    for marks in is_reached.chunk_by(|left, right| left == right) {
        let stretch;
        (stretch, rest) = rest.split_at(marks.len());
        // A `yield` after the last `return` is the usual way to write an empty generator.
        if !marks[0] && stretch.iter().all(|each| each.opcode != Opcode::YieldValue) {
            stretches.push(stretch);
        }
    }
    stretches.into_iter().filter_map(|stretch| {
        let blocks = stretch.split_inclusive(|it| it.opcode == Opcode::RaiseVarargs);
        let mut doubtful = blocks.filter(|block| !only_raises(block, function)).flatten();
        let first = doubtful.find(|instruction| !is_filler(instruction, function))?;
        let warning = Diagnostic::warning(first.span.clone(), "this code is unreachable");
        Some(warning.with_help("it follows a jump or a return, and nothing jumps to it"))
    })
}

/// CPython keeps whatever follows `raise`, `break` and `continue`, so that counts as reached.
fn reached(function: &Function) -> Vec<bool> {
    use Opcode::*;
    let mut is_reached = vec![false; function.instructions.len()];
    let mut waiting = vec![0];
    while let Some(index) = waiting.pop() {
        let Some(instruction) = function.instructions.get(index) else { continue };
        if std::mem::replace(&mut is_reached[index], true) {
            continue;
        }
        if instruction.opcode.operand_kind() == OperandKind::Target {
            waiting.push(instruction.operand as usize);
        }
        if !matches!(instruction.opcode, JumpForward | JumpAbsolute | ReturnValue | StopCode) {
            waiting.push(index + 1);
        }
    }
    is_reached
}

/// What a compiler closes a statement or a function with, whether or not it can be reached.
fn is_filler(instruction: &Instruction, function: &Function) -> bool {
    use Opcode::*;
    match instruction.opcode {
        LoadConst => {
            function.constants[instruction.operand as usize] == Constant::Literal(Literal::None)
        }
        Nop | ExtendedArg | JumpForward | JumpAbsolute | PopBlock | PopExcept | EndFinally
        | ReturnValue => true,
        _ => false,
    }
}

/// A compiler leaves such a block after a match, whether or not the cases are complete.
fn only_raises(block: &[Instruction], function: &Function) -> bool {
    use Opcode::*;
    let is_tidying = |it: &&Instruction| it.opcode == PopTop || is_filler(it, function);
    let [making @ .., last] = block else { return false };
    last.opcode == RaiseVarargs
        && making.iter().skip_while(is_tidying).all(|it| {
            matches!(
                it.opcode,
                LoadConst | LoadFast | LoadDeref | LoadGlobal | LoadName | CallFunction
            )
        })
}
