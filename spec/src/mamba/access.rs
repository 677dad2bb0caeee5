//! Which registers an instruction reads and writes.

use std::ops::Range;

use super::{Form, Instruction, Register};

/// An iterator over a few single registers and then a block of consecutive ones. It may repeat one.
#[derive(Clone, Debug, Default)]
pub struct Registers {
    singles: [Option<Register>; 3],
    block: Range<u16>,
}

impl Registers {
    fn of<const COUNT: usize>(singles: [Register; COUNT]) -> Self {
        Self { singles: std::array::from_fn(|index| singles.get(index).copied()), block: 0..0 }
    }

    fn between(first: Register, last: Register) -> Self {
        Self { block: first.0..last.0.saturating_add(1), ..Self::default() }
    }

    pub fn contains(&self, register: Register) -> bool {
        self.singles.contains(&Some(register)) || self.block.contains(&register.0)
    }

    /// The registers that are operands on their own.
    pub fn singles(&self) -> impl Iterator<Item = Register> + use<> {
        self.singles.into_iter().flatten()
    }

    /// The first and last register of the range or argument block, if there is one.
    pub fn block(&self) -> Option<(Register, Register)> {
        (!self.block.is_empty()).then(|| (Register(self.block.start), Register(self.block.end - 1)))
    }
}

impl Iterator for Registers {
    type Item = Register;

    fn next(&mut self) -> Option<Register> {
        self.singles.iter_mut().find_map(Option::take).or_else(|| self.block.next().map(Register))
    }
}

impl Instruction {
    pub fn reads(self) -> Registers {
        match self {
            Self::GetAttr { object, .. }
            | Self::GetAttrs { object, .. }
            | Self::DelAttr { object, .. } => Registers::of([object]),
            Self::SetAttr { object, value, .. } => Registers::of([object, value]),
            Self::Call { callee, count, result, flags } => {
                let first = result.0.saturating_add(1);
                let length = u16::from(count) + flags.bits().count_ones() as u16;
                Registers { block: first..first.saturating_add(length), ..Registers::of([callee]) }
            }
            Self::Return { value } | Self::JumpIf { value, .. } => Registers::of([value]),
            Self::Raise { kind, value } => Registers::of([kind, value]),
            Self::Handle { pattern, .. } => Registers::of([pattern, Register::EXCEPTION_KIND]),
            Self::Move { source, .. } => Registers::of([source]),
            Self::Jump { .. } | Self::New { .. } | Self::Import { .. } => Registers::default(),
            Self::Op { operation, left, right, result } => match operation.form() {
                Form::Binary | Form::ReadsTwo => Registers::of([left, right]),
                Form::ReadsThree => Registers::of([left, right, result]),
                Form::Gather => Registers::between(left, right),
                Form::Unary | Form::ReadsOne | Form::Split | Form::Step | Form::Scatter => {
                    Registers::of([left])
                }
            },
        }
    }

    /// Every register that the instruction may write, apart from G60 and G61 if it raises.
    pub fn writes(self) -> Registers {
        match self {
            Self::Op { operation, right, result, .. } if operation.form() == Form::Step => {
                Registers::of([right, result])
            }
            _ => self.always_writes(),
        }
    }

    /// The registers whose old values are gone unless it raises: all but the item of `OP next`.
    pub fn always_writes(self) -> Registers {
        match self {
            Self::GetAttr { result, .. }
            | Self::GetAttrs { result, .. }
            | Self::Call { result, .. }
            | Self::Move { result, .. }
            | Self::New { result, .. }
            | Self::Import { result, .. } => Registers::of([result]),
            Self::SetAttr { .. }
            | Self::DelAttr { .. }
            | Self::Return { .. }
            | Self::Raise { .. }
            | Self::Handle { .. }
            | Self::Jump { .. }
            | Self::JumpIf { .. } => Registers::default(),
            Self::Op { operation, right, result, .. } => match operation.form() {
                Form::Binary | Form::Unary | Form::Gather => Registers::of([result]),
                Form::Split => Registers::of([right, result]),
                Form::Step => Registers::of([right]),
                Form::Scatter => Registers::between(right, result),
                Form::ReadsOne | Form::ReadsTwo | Form::ReadsThree => Registers::default(),
            },
        }
    }

    /// The highest register that the instruction reads or writes.
    pub fn highest_register(self) -> Option<Register> {
        let ends = |registers: Registers| {
            registers.singles().chain(registers.block().map(|(_, last)| last))
        };
        ends(self.reads()).chain(ends(self.writes())).max()
    }
}
