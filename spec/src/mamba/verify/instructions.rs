//! Checks on the instructions of any code, translated or not.

use super::{Check, Checker, Flaw, Part, require};
use crate::limits;
use crate::mamba::{Form, Instruction, NameIndex, Operation, Register, Reserved, Source};

/// How an entry of the name table can be used.
#[derive(Clone, Copy, PartialEq)]
enum NameKind {
    Ordinary,
    Constant,
    Contents,
    Malformed,
}

impl NameKind {
    fn of(name: &str) -> Self {
        match Reserved::parse(name) {
            Some(Reserved::Contents { .. }) => Self::Contents,
            Some(_) => Self::Constant,
            None if Reserved::claims(name) => Self::Malformed,
            None => Self::Ordinary,
        }
    }
}

impl Checker<'_> {
    pub(super) fn check_instructions(&mut self) {
        let code = self.code;
        let kinds: Vec<_> = code.names.iter().map(|name| NameKind::of(name)).collect();
        for (index, &instruction) in code.instructions.iter().enumerate() {
            // A flaw may copy a long name, so finding one in every instruction could be quadratic.
            if self.errors.len() == limits::ERRORS {
                return;
            }
            self.report(Part::Instruction(index), self.instruction(index, instruction, &kinds));
        }
        match code.instructions.iter().enumerate().next_back() {
            None => self.report(Part::Header, Err(Flaw::Empty)),
            Some((index, last)) => {
                self.report(
                    Part::Instruction(index),
                    require(!last.falls_through(), Flaw::RunsOffEnd),
                );
            }
        }
    }

    fn instruction(&self, index: usize, instruction: Instruction, kinds: &[NameKind]) -> Check {
        encodable(instruction)?;
        self.operands(instruction)?;
        if let Some(register) = instruction.highest_register() {
            self.in_window(register)?;
        }
        if instruction.offset().is_some() {
            self.target(instruction.target(index))?;
        }
        if let Some(name) = instruction.name() {
            self.name(instruction, name, kinds)?;
        }
        self.constants.map_or(Ok(()), |constants| self.translated(index, instruction, constants))
    }

    pub(super) fn in_window(&self, register: Register) -> Check {
        let count = self.code.register_count;
        require(register.local_index() < Some(count), Flaw::OutsideWindow { register, count })
    }

    fn operands(&self, instruction: Instruction) -> Check {
        match instruction {
            Instruction::New { source: Source::Pickle(offset), .. } => {
                require(self.code.jar.get(offset).is_some(), Flaw::NoSuchPickle(offset))
            }
            Instruction::Call { result, .. } => {
                let last = instruction.reads().block().map_or(result, |(_, last)| last);
                require(result.is_global() == last.is_global(), Flaw::ArgumentsWrap)
            }
            Instruction::Op { operation, left, right, result } => {
                self.operation(operation, [left, right, result])
            }
            _ => Ok(()),
        }
    }

    fn operation(&self, operation: Operation, operands @ [a, b, c]: [Register; 3]) -> Check {
        let range = |first: Register, last| {
            require(!first.is_global() && first <= last, Flaw::BadRange(first, last))
        };
        let form = operation.form();
        let repeats = operands.iter().zip(form.used()).all(|(&operand, used)| used || operand == a);
        require(repeats, Flaw::UnusedOperand(operation))?;
        match form {
            Form::Gather => range(a, b),
            Form::Scatter => range(b, c),
            _ => require(operation != Operation::Yield || self.is_generator(), Flaw::StrayYield),
        }
    }

    fn name(
        &self,
        instruction: Instruction,
        NameIndex(index): NameIndex,
        kinds: &[NameKind],
    ) -> Check {
        let missing = Flaw::NoSuchName { index, count: kinds.len() };
        let kind = *kinds.get(usize::from(index)).ok_or(missing)?;
        let text = || self.code.names[usize::from(index)].clone();
        let is_foreign = self.constants.is_none();
        let is_allowed = match instruction {
            _ if kind == NameKind::Ordinary => true,
            Instruction::GetAttr { object: Register::GLOBALS, .. } => match kind {
                NameKind::Malformed => return Err(Flaw::UnknownConstant(text())),
                kind => kind == NameKind::Constant,
            },
            Instruction::SetAttr { object: Register::GLOBALS, .. }
            | Instruction::DelAttr { object: Register::GLOBALS, .. } => false,
            _ if is_foreign => true,
            Instruction::GetAttr { object, .. } | Instruction::DelAttr { object, .. } => {
                object != Register::LOCALS && kind == NameKind::Contents
            }
            // A keyword argument may have any name at all.
            Instruction::SetAttr { object, .. } => object != Register::LOCALS,
            _ => true,
        };
        if is_allowed { Ok(()) } else { Err(Flaw::MisusedName(text())) }
    }
}

fn encodable(instruction: Instruction) -> Check {
    if instruction.is_encodable() {
        return Ok(());
    }
    let far = match instruction {
        Instruction::Move { .. } => None,
        _ => {
            let mut operands = instruction.reads().singles().chain(instruction.writes().singles());
            operands.find(|&register| register >= Register::FIRST_FAR)
        }
    };
    Err(far.map_or(Flaw::Unencodable, Flaw::FarRegister))
}
