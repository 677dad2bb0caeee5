//! CPython 3.2's `peephole.c`: one pass that turns what it saves into `NOP`s, then drops those.
//!
//! Its blind spots are kept, since they show in the textbook's listings.

mod fold;

use mambavm_spec::casm::Opcode::{self, *};
use mambavm_spec::casm::{Constant, Function, Instruction, OperandKind, Test};
use mambavm_spec::literal::Literal;
use rustc_hash::FxHashMap;

pub use fold::is_true;

pub fn jumps(instructions: &mut [Instruction]) -> impl Iterator<Item = &mut Instruction> {
    instructions.iter_mut().filter(|each| each.opcode.operand_kind() == OperandKind::Target)
}

pub fn optimise(function: &mut Function) {
    let only_keywords = is_beyond_python(function);
    let is_target = function.jump_targets();
    let mut pass = Pass { function, is_target, keywords: FxHashMap::default() };
    let mut loaded = 0;
    for index in 0..pass.function.instructions.len() {
        if only_keywords {
            pass.load_keyword(index);
        } else {
            loaded = pass.rewrite(index, loaded);
        }
    }
    drop_nops(&mut function.instructions);
}

/// 3.2 leaves a function alone if its jumps or its one-byte line table might overflow. We
/// follow it, except that `None`, `True` and `False` never stay names for a namespace to answer.
fn is_beyond_python(function: &Function) -> bool {
    const CODE_BYTES: usize = 32_700;
    const TABLE_STEP: usize = 255;
    let code = &function.instructions;
    let (mut line, mut line_bytes) = (function.line, 0);
    for instruction in code {
        if instruction.line > line {
            if line_bytes.max((instruction.line.0 - line.0) as usize) >= TABLE_STEP {
                return true;
            }
            (line, line_bytes) = (instruction.line, 0);
        }
        line_bytes += instruction.opcode.bytes();
    }
    function.code_bytes() > CODE_BYTES
        || code.last().is_none_or(|last| last.opcode != ReturnValue)
        || code
            .windows(2)
            .any(|pair| pair[0].opcode == ExtendedArg && pair[1].opcode != MakeFunction)
}

fn drop_nops(instructions: &mut Vec<Instruction>) {
    let mut kept = 0;
    let mut new_indices = Vec::with_capacity(instructions.len());
    for instruction in &*instructions {
        new_indices.push(kept);
        kept += u32::from(instruction.opcode != Nop);
    }
    instructions.retain(|instruction| instruction.opcode != Nop);
    jumps(instructions).for_each(|jump| jump.operand = new_indices[jump.operand as usize]);
}

struct Pass<'a> {
    function: &'a mut Function,
    is_target: Vec<bool>,
    /// Where `None`, `True` and `False` are among the constants.
    keywords: FxHashMap<Literal, usize>,
}

impl Pass<'_> {
    fn get(&self, index: usize) -> (Opcode, usize) {
        let instruction = &self.function.instructions[index];
        (instruction.opcode, instruction.operand as usize)
    }

    fn set(&mut self, index: usize, opcode: Opcode, operand: usize) {
        let instruction = &mut self.function.instructions[index];
        (instruction.opcode, instruction.operand) = (opcode, operand as u32);
    }

    fn erase(&mut self, indices: impl IntoIterator<Item = usize>) {
        indices.into_iter().for_each(|index| self.set(index, Nop, 0));
    }

    /// The instruction after `index`, unless a jump can arrive between them.
    fn follower(&self, index: usize) -> Option<(Opcode, usize)> {
        let next = index + 1;
        (next < self.function.instructions.len() && !self.is_target[next]).then(|| self.get(next))
    }

    fn literal(&self, index: usize) -> Option<&Literal> {
        match &self.function.constants[self.get(index).1] {
            Constant::Literal(literal) => Some(literal),
            Constant::Code(_) => None,
        }
    }

    /// `loaded` counts the `LOAD_CONST`s just before `index`. Gives that count for the next.
    fn rewrite(&mut self, index: usize, loaded: usize) -> usize {
        let (opcode, operand) = self.get(index);
        match (opcode, self.follower(index)) {
            (LoadConst, Some((PopJumpIfFalse, _))) if self.literal(index).is_some_and(is_true) => {
                self.erase([index, index + 1]);
            }
            (LoadConst, _) => return loaded + 1,
            _ if self.load_keyword(index) => return loaded + 1,
            // 3.2 forgets the constants before a folded one, so `(1, -2)` is built at run time.
            _ if self.fold(index, loaded).is_some() => return 1,
            (UnaryNot, Some((PopJumpIfFalse, target))) => {
                self.set(index, PopJumpIfTrue, target);
                self.erase([index + 1]);
                self.thread(index);
            }
            (CompareOp, Some((UnaryNot, _))) if has_opposite(operand) => {
                self.set(index, CompareOp, operand ^ 1);
                self.erase([index + 1]);
            }
            (BuildTuple | BuildList, Some((UnpackSequence, count))) if count == operand => {
                self.rotate(index, count);
            }
            (ReturnValue, Some((next, _))) => self.erase_after_return(index, next),
            _ if opcode.operand_kind() == OperandKind::Target => self.thread(index),
            _ => {}
        }
        0
    }

    fn load_keyword(&mut self, index: usize) -> bool {
        let (LoadName | LoadGlobal, name) = self.get(index) else { return false };
        let literal = match &*self.function.names[name] {
            "None" => Literal::None,
            "True" => Literal::Bool(true),
            "False" => Literal::Bool(false),
            _ => return false,
        };
        let constants = &mut self.function.constants;
        let position = *self.keywords.entry(literal).or_insert_with_key(|literal| {
            let constant = Constant::Literal(literal.clone());
            constants.iter().position(|each| *each == constant).unwrap_or_else(|| {
                constants.push(constant);
                constants.len() - 1
            })
        });
        self.set(index, LoadConst, position);
        true
    }

    /// Replaces an operation on constants with its result.
    fn fold(&mut self, index: usize, loaded: usize) -> Option<()> {
        let (opcode, operand) = self.get(index);
        let is_searched = matches!(self.follower(index), Some((CompareOp, test))
            if matches!(Test::from_operand(test as u32), Some(Test::In | Test::NotIn)));
        let count = match opcode {
            BuildTuple => operand,
            BuildList | BuildSet if is_searched => operand,
            UnaryPositive | UnaryNegative | UnaryInvert => 1,
            BinarySubscr => 2,
            _ if matches!(opcode.arithmetic(), Some((_, false))) => 2,
            _ => return None,
        };
        if count > loaded || self.is_target[index + 1 - count..=index].contains(&true) {
            return None;
        }
        let loads = index - count..index;
        let operands: Vec<_> =
            loads.clone().map(|load| self.literal(load)).collect::<Option<_>>()?;
        let result = fold::fold(opcode, &operands)?;
        self.erase(loads);
        self.set(index, LoadConst, self.function.constants.len());
        self.function.constants.push(Constant::Literal(result));
        Some(())
    }

    /// `a, b = b, a` needs no tuple.
    fn rotate(&mut self, index: usize, count: usize) {
        let [first, second] = match count {
            1 => [Nop, Nop],
            2 => [RotTwo, Nop],
            3 => [RotThree, RotTwo],
            _ => return,
        };
        self.set(index, first, 0);
        self.set(index + 1, second, 0);
    }

    fn erase_after_return(&mut self, index: usize, next: Opcode) {
        if next.bytes() == 3 && matches!(self.follower(index + 1), Some((ReturnValue, _))) {
            self.erase([index + 1, index + 2]);
        } else if is_unconditional(next) {
            self.erase([index + 1]);
        }
    }

    /// Shortens a jump that lands on another jump, or on a return.
    fn thread(&mut self, index: usize) {
        loop {
            let (opcode, target) = self.get(index);
            let (landing, onward) = self.get(target);
            match (opcode, jumps_on(landing)) {
                (JumpIfFalseOrPop, Some(false)) | (JumpIfTrueOrPop, Some(true)) => {
                    self.set(index, landing, onward);
                }
                (JumpIfFalseOrPop, Some(true)) => self.set(index, PopJumpIfFalse, target + 1),
                (JumpIfTrueOrPop, Some(false)) => self.set(index, PopJumpIfTrue, target + 1),
                _ => break,
            }
        }
        let (opcode, target) = self.get(index);
        let (landing, onward) = self.get(target);
        let is_relative =
            matches!(opcode, ForIter | SetupLoop | SetupExcept | SetupFinally | SetupWith);
        if is_unconditional(opcode) && landing == ReturnValue {
            self.set(index, ReturnValue, 0);
        } else if is_unconditional(landing) && (!is_relative || onward > index) {
            self.set(index, if opcode == JumpForward { JumpAbsolute } else { opcode }, onward);
        }
    }
}

/// `in` and `is` have exact opposites, whose operands differ in the lowest bit.
fn has_opposite(test: usize) -> bool {
    matches!(Test::from_operand(test as u32), Some(Test::In | Test::NotIn | Test::Is | Test::IsNot))
}

fn is_unconditional(opcode: Opcode) -> bool {
    matches!(opcode, JumpForward | JumpAbsolute)
}

/// The truth on which a conditional jump is taken.
fn jumps_on(opcode: Opcode) -> Option<bool> {
    match opcode {
        PopJumpIfTrue | JumpIfTrueOrPop => Some(true),
        PopJumpIfFalse | JumpIfFalseOrPop => Some(false),
        _ => None,
    }
}
