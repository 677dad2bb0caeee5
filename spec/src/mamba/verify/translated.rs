//! The further rules for translated code, which let the engine treat L0, L1 and the global
//! registers as constants.

use super::{Check, Checker, Flaw, require};
use crate::mamba::{Code, Instruction, Register, Reserved, Source};

/// What the start of a translated file's outermost code loads into G0 to G59.
#[derive(Clone, Copy, Default)]
pub(super) struct Constants {
    /// One bit for each register, and so for each instruction of that start.
    loaded: u64,
}

impl Constants {
    pub(super) fn of(root: &Code) -> Self {
        let mut constants = Self::default();
        for &instruction in &root.instructions {
            match constant_destination(root, instruction) {
                Some(register) if !constants.include(register) => {
                    constants.loaded |= 1 << register.0
                }
                _ => break,
            }
        }
        constants
    }

    fn include(self, register: Register) -> bool {
        self.loaded >> register.0 & 1 == 1
    }
}

fn constant_destination(code: &Code, instruction: Instruction) -> Option<Register> {
    let result = match instruction {
        Instruction::New { source: Source::Pickle(_), result } => result,
        Instruction::GetAttr { object: Register::GLOBALS, name, result }
            if Reserved::claims(code.names.get(usize::from(name.0))?) =>
        {
            result
        }
        _ => return None,
    };
    (result < Register::EXCEPTION_KIND).then_some(result)
}

impl Checker<'_> {
    pub(super) fn loads_constant(&self, index: usize) -> bool {
        let count = self.constants.map_or(0, |constants| constants.loaded.count_ones());
        self.is_root() && index < count as usize
    }

    pub(super) fn translated(
        &self,
        index: usize,
        instruction: Instruction,
        constants: Constants,
    ) -> Check {
        if !self.loads_constant(index) {
            writes(instruction)?;
        }
        let read = |register| single_read(register, constants);
        let object = |register| match register {
            Register::GLOBALS | Register::LOCALS => Ok(()),
            _ => read(register),
        };
        match instruction {
            Instruction::GetAttr { object: register, .. }
            | Instruction::DelAttr { object: register, .. } => object(register),
            Instruction::SetAttr { object: register, value, .. } => {
                object(register).and(read(value))
            }
            Instruction::Return { value: Register::GLOBALS } if self.is_root() => Ok(()),
            Instruction::Raise {
                kind: Register::EXCEPTION_KIND,
                value: Register::EXCEPTION_VALUE,
            } => Ok(()),
            Instruction::Raise { kind, value } if kind != value => Err(Flaw::RaiseOperands),
            _ => {
                let reads = instruction.reads();
                if let Some((first, _)) = reads.block() {
                    require(first >= Register::FIRST_PARAMETER, Flaw::ForbiddenRead(first))?;
                }
                reads.singles().try_for_each(read)
            }
        }
    }
}

fn writes(instruction: Instruction) -> Check {
    if let Instruction::Move { result: Register::EXCEPTION_VALUE, .. } = instruction {
        return Ok(());
    }
    let writes = instruction.writes();
    writes.singles().chain(writes.block().map(|(first, _)| first)).try_for_each(|register| {
        require(register >= Register::FIRST_PARAMETER, Flaw::ForbiddenWrite(register))
    })
}

fn single_read(register: Register, constants: Constants) -> Check {
    if register < Register::EXCEPTION_KIND {
        return require(constants.include(register), Flaw::UnloadedConstant(register));
    }
    let is_free = register == Register::EXCEPTION_VALUE || register >= Register::FIRST_PARAMETER;
    require(is_free, Flaw::ForbiddenRead(register))
}
