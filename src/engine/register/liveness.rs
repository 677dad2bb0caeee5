//! Which registers may still be read, before and after each word.
//!
//! The engine trusts nothing in a file but what the verifier checks, so it works this out itself.

use std::ops::{BitOr, Range};

use mambavm_spec::mamba::{Code, Condition, Instruction, Operation, Register};

/// Real code settles in a pass or two for each level of loop. Past this, everything counts as live.
const MOST_PASSES: usize = 24;
/// This slot stands for itself and all those beyond it, which are never known to be dead.
const FAR: usize = 255;

/// A set of slots. It leaves out the global registers, L0 and L1.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Slots([u128; 2]);

fn slot(register: Register) -> Option<usize> {
    register.0.checked_sub(Register::FIRST_PARAMETER.0).map(|slot| usize::from(slot).min(FAR))
}

impl Slots {
    const ALL: Self = Self([u128::MAX; 2]);

    fn of(registers: impl IntoIterator<Item = Register>) -> Self {
        let mut set = Self::default();
        registers
            .into_iter()
            .filter_map(slot)
            .for_each(|slot| set.0[slot / 128] |= 1 << (slot % 128));
        set
    }

    fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !(other.0[1] & !(1 << (FAR % 128)))])
    }

    fn has(self, slot: usize) -> bool {
        self.0[slot / 128] >> (slot % 128) & 1 == 1
    }

    /// A register that the set cannot hold counts as live.
    pub fn may_hold(self, register: Register) -> bool {
        slot(register).is_none_or(|slot| self.has(slot))
    }

    fn highest(self) -> Option<usize> {
        self.0[1]
            .checked_ilog2()
            .map(|bit| bit + 128)
            .or(self.0[0].checked_ilog2())
            .map(|bit| bit as usize)
    }

    /// Whether every slot in the set is below this register.
    pub fn is_below(self, register: Register) -> bool {
        slot(register).is_some_and(|limit| self.highest().is_none_or(|highest| highest < limit))
    }

    /// The smallest range that covers the set's slots within `slots`.
    pub fn span(self, slots: Range<usize>) -> Range<u32> {
        let mut members = slots.filter(|&slot| self.has(slot.min(FAR))).map(|slot| slot as u32);
        members.next().map_or(0..0, |first| first..members.next_back().unwrap_or(first) + 1)
    }
}

impl BitOr for Slots {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

pub struct Liveness<'a> {
    code: &'a Code,
    before: Vec<Slots>,
    /// What a builtin or a debugger may read at any time.
    pinned: Slots,
    pub is_target: Vec<bool>,
}

impl<'a> Liveness<'a> {
    pub fn of(code: &'a Code, is_watched: bool) -> Self {
        let count = code.instructions.len();
        let mut is_target = vec![false; count];
        let jumps = code.instructions.iter().enumerate().filter_map(|(index, it)| it.target(index));
        jumps
            .chain(code.handlers.iter().map(|row| row.target as usize))
            .for_each(|target| is_target[target] = true);
        let pinned = if is_watched { Slots::ALL } else { pinned(code) };
        let mut liveness = Self { code, before: vec![pinned; count], pinned, is_target };
        if (0..MOST_PASSES).all(|_| liveness.pass()) {
            liveness.before.fill(Slots::ALL);
        }
        liveness
    }

    /// Tells whether anything changed.
    fn pass(&mut self) -> bool {
        let mut has_changed = false;
        for (index, &instruction) in self.code.instructions.iter().enumerate().rev() {
            let survivors =
                self.surviving(index, instruction).without(Slots::of(instruction.always_writes()));
            let before = survivors | Slots::of(instruction.reads()) | self.in_handler(index);
            has_changed |= std::mem::replace(&mut self.before[index], before) != before;
        }
        has_changed
    }

    /// What is live after a word, less the item of an `OP next` on the path where there is one.
    fn surviving(&self, index: usize, instruction: Instruction) -> Slots {
        let Instruction::Op { operation: Operation::Next, right: flag, result: item, .. } =
            instruction
        else {
            return self.after(index);
        };
        match self.test_after(index, flag) {
            Some((jumps_on_item, target)) if flag != item => {
                let (taken, untaken) = (self.before[target], self.before[index + 2]);
                let (with_item, without) =
                    if jumps_on_item { (taken, untaken) } else { (untaken, taken) };
                with_item.without(Slots::of([item])) | without | self.in_handler(index + 1)
            }
            _ => self.after(index),
        }
    }

    /// If the next word is a JNZ or a JZ on `flag`: whether it is JNZ, and its target.
    pub fn test_after(&self, index: usize, flag: Register) -> Option<(bool, usize)> {
        match *self.code.instructions.get(index + 1)? {
            jump @ Instruction::JumpIf {
                condition: condition @ (Condition::Zero | Condition::NotZero),
                value,
                ..
            } if value == flag => Some((condition == Condition::NotZero, jump.target(index + 1)?)),
            _ => None,
        }
    }

    pub fn on_entry(&self) -> Slots {
        self.before[0]
    }

    /// What is live after a word that does not raise.
    pub fn after(&self, index: usize) -> Slots {
        let instruction = self.code.instructions[index];
        let following = instruction.falls_through().then_some(index + 1);
        following
            .into_iter()
            .chain(instruction.target(index))
            .fold(self.pinned, |live, next| live | self.before[next])
    }

    /// What is live if a word raises.
    pub fn in_handler(&self, index: usize) -> Slots {
        self.code.handler_at(index).map_or(self.pinned, |row| self.before[row.target as usize])
    }
}

/// The registers that `locals()` and `super()` read.
fn pinned(code: &Code) -> Slots {
    let (Some(metadata), Some(translation)) = (&code.metadata, code.translation()) else {
        return Slots::default();
    };
    let outline = &metadata.outline;
    let register = |slot| Register::FIRST_PARAMETER.plus(slot as u16);
    let cells = Slots::of((outline.parameters.count()..outline.entry_slots()).map(register));
    let mut pinned = Slots::default();
    if outline.class_cell_slot().is_some() {
        pinned = cells | Slots::of([Register::FIRST_PARAMETER]);
    }
    if translation.exposes_locals {
        let variables = translation.variables.iter().map(|&(_, register)| register);
        pinned = pinned | cells | Slots::of(variables.chain(translation.class_namespace));
    }
    pinned
}
