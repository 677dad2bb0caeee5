//! Where each register is, for the loader and the reference implementation.

use mambavm_spec::mamba::{Instruction, NameIndex, Register};

use super::{Meaning, Routine};
use crate::engine::body::Instructions;
use crate::runtime::execution::FrameLayout;
use crate::runtime::execution::{Code, Frame};
use crate::runtime::heap::Gc;
use crate::runtime::objects::Function;
use crate::runtime::{InlineCache, Value, Vm};

#[inline(always)]
pub fn slot_of(layout: &FrameLayout, register: Register) -> Option<usize> {
    match register.0.checked_sub(Register::FIRST_PARAMETER.0) {
        Some(slot) => Some(slot.into()),
        None => Some(layout.namespaces? + usize::from(register.local_index()?)),
    }
}

impl Routine {
    #[inline(always)]
    pub fn is_translated(&self) -> bool {
        self.constants.is_some()
    }

    #[inline(always)]
    pub(super) fn meaning(&self, name: NameIndex) -> Meaning {
        self.names[usize::from(name.0)]
    }

    /// What a global register always holds, if it is one of a translated file's own.
    #[inline(always)]
    pub(super) fn constant(&self, register: Register) -> Option<Value> {
        self.constants.as_ref()?.get(usize::from(register.0)).copied()
    }

    /// Whether the attributes of this object are Python's global variables.
    #[inline(always)]
    pub(super) fn is_global_access(&self, object: Register) -> bool {
        object == Register::GLOBALS && self.is_translated()
    }

    /// Whether a call has to make L0 and L1 for this instruction.
    pub(super) fn uses_namespaces(&self, instruction: Instruction) -> bool {
        let names = |register| {
            instruction.reads().contains(register) || instruction.writes().contains(register)
        };
        let is_constant = matches!(instruction, Instruction::GetAttr { name, result, .. }
            if self.meaning(name).constant.is_some() && result != Register::GLOBALS);
        names(Register::LOCALS)
            || (names(Register::GLOBALS) && !self.is_translated() && !is_constant)
    }
}

/// The registers of one frame, and the word that it is at.
#[derive(Clone, Copy)]
pub struct Window {
    pub code: Gc<Code>,
    pub routine: &'static Routine,
    pub index: usize,
    slots: &'static [Value],
}

impl Window {
    #[inline(always)]
    pub fn of(frame: &Frame) -> Self {
        let code = frame.code();
        let Instructions::Register(routine) = &code.object().body.instructions else {
            unreachable!("each engine runs only its own frames")
        };
        Self { code, routine, index: frame.index(), slots: frame.slots() }
    }

    #[inline(always)]
    pub fn cache(self) -> &'static InlineCache {
        &self.code.object().caches[self.index]
    }

    #[inline(always)]
    pub fn get(self, vm: &Vm, register: Register) -> Value {
        match slot_of(&self.code.layout, register) {
            Some(slot) => self.slots[slot],
            None if register.is_global() => self
                .routine
                .constant(register)
                .unwrap_or(vm.engines.registers.globals[usize::from(register.0)]),
            None => self.code.module.value(),
        }
    }

    /// Where a write to a register goes.
    #[inline(always)]
    pub fn address(self, vm: &mut Vm, register: Register) -> *mut Value {
        match slot_of(&self.code.layout, register) {
            Some(slot) => &raw mut vm.calls.frame().slots_mut()[slot],
            None => &raw mut vm.engines.registers.globals[usize::from(register.0)],
        }
    }

    /// The window is the current frame's. Loading has already done the writes to constants.
    #[inline(always)]
    pub fn set(self, vm: &mut Vm, register: Register, value: Value) {
        match slot_of(&self.code.layout, register) {
            Some(slot) => vm.calls.frame().slots_mut()[slot] = value,
            None if self.routine.constant(register).is_some() => {}
            None => vm.engines.registers.globals[usize::from(register.0)] = value,
        }
    }

    /// The values of consecutive registers.
    #[inline(always)]
    pub fn range(self, vm: &mut Vm, first: Register, count: usize) -> &'static [Value] {
        match first.0.checked_sub(Register::FIRST_PARAMETER.0) {
            Some(slot) => &self.slots[slot.into()..][..count],
            None => {
                let values: Vec<_> =
                    (0..count).map(|index| self.get(vm, first.plus(index as u16))).collect();
                vm.tuple(&values).items()
            }
        }
    }
}

/// L0 and L1 for a call of a function.
pub fn namespaces_for(vm: &mut Vm, function: Gc<Function>) -> [Value; 2] {
    let (code, locals) = (function.code(), vm.instance(vm.namespace_class(), []));
    if matches!(&code.body.instructions, Instructions::Register(routine) if routine.is_translated())
    {
        return [code.module.value(), locals.value()];
    }
    let globals = function.existing_details().map(|details| details.globals.get()).into();
    locals.set_own(vm, vm.names.globals, globals);
    [globals, locals.value()]
}
