//! Reading and changing a call in progress, for a `Watcher`. Only in a watched run does every slot
//! hold a live value.

use mambavm_spec::casm::{Line, Opcode};
use mambavm_spec::mamba::{Instruction, Operation, Register};

use super::Engine;
use super::body::Instructions;
use super::register::{Window, slot_of};
use crate::builtins::system::is_breakpoint;
use crate::runtime::execution::blocks::Block;
use crate::runtime::execution::{Code, Frame};
use crate::runtime::heap::Gc;
use crate::runtime::{Value, Vm};

#[derive(Clone, Copy)]
pub struct Call<'a> {
    vm: &'a Vm,
    frame: &'a Frame,
    /// The outermost call has depth 1.
    pub depth: usize,
    pub code: Gc<Code>,
    /// The instruction that is about to run, or that made the next call.
    pub index: usize,
}

pub fn call_at(vm: &Vm, depth: usize) -> Call<'_> {
    assert!(vm.engines.is_watched());
    let frame = &vm.calls.frames()[depth - 1];
    Call { vm, frame, depth, code: frame.code(), index: frame.index() }
}

pub fn innermost_call(vm: &Vm) -> Call<'_> {
    call_at(vm, vm.calls.depth())
}

/// Where a call keeps one value.
#[derive(Clone, Copy)]
pub struct Slot {
    depth: usize,
    index: usize,
}

impl Slot {
    pub fn set(self, vm: &mut Vm, value: Value) {
        let mut frame = vm.calls.frames()[self.depth - 1];
        frame.slots_mut()[self.index] = value;
    }
}

impl<'a> Call<'a> {
    /// That of `Call::local`.
    pub fn local_slot(self, local: usize) -> Option<Slot> {
        let Instructions::Stack(routine) = &self.code.body.instructions else { return None };
        Some(Slot { depth: self.depth, index: routine.locals.get(local)?.1 })
    }

    /// That of the operand which has this many above it.
    pub fn operand_slot(self, above: usize) -> Option<Slot> {
        let height = self.operands()?.len().checked_sub(above)?.checked_sub(1)?;
        Some(Slot { depth: self.depth, index: self.code.entry.slots + height })
    }

    /// Only the registers from L2 up have one.
    pub fn register_slot(self, register: Register) -> Option<Slot> {
        self.register(register).filter(|_| register >= Register::FIRST_PARAMETER)?;
        Some(Slot { depth: self.depth, index: slot_of(&self.code.layout, register)? })
    }
    pub fn line(self) -> Line {
        self.code.body.line_at(self.index)
    }

    pub fn caller(self) -> Option<Self> {
        (self.depth > 1).then(|| call_at(self.vm, self.depth - 1))
    }

    /// The registers or slots in which the call got its parameters, and then its cells.
    pub fn entry_slots(self) -> &'a [Value] {
        &self.frame.slots()[..self.code.outline.entry_slots()]
    }

    /// What `LOAD_FAST local` would read, on the stack engine.
    pub fn local(self, local: usize) -> Option<Value> {
        let Instructions::Stack(routine) = &self.code.body.instructions else { return None };
        Some(self.frame.slots()[routine.locals.get(local)?.1])
    }

    /// The deepest first. Only the stack engine has any.
    pub fn operands(self) -> Option<&'a [Value]> {
        let is_stack = self.code.engine == Engine::Stack;
        self.frame.slots().get(self.code.entry.slots..).filter(|_| is_stack)
    }

    /// The outermost first. Only the stack engine has any.
    pub fn blocks(self) -> Option<&'a [Block]> {
        let first_block = |frame: &Frame| {
            (frame.code().engine == Engine::Stack).then_some(frame.first_block as usize)
        };
        let (all, callees) = (&self.vm.calls.blocks, &self.vm.calls.frames()[self.depth..]);
        all.get(first_block(self.frame)?..callees.iter().find_map(first_block).unwrap_or(all.len()))
    }

    /// `None` if the call has no such register. Translated code has an L1 only if it uses it.
    pub fn register(self, register: Register) -> Option<Value> {
        let Instructions::Register(routine) = &self.code.body.instructions else { return None };
        let exists = register.local_index() < Some(routine.source.register_count)
            && (register != Register::LOCALS || self.code.layout.namespaces.is_some());
        exists.then(|| Window::of(self.frame).get(self.vm, register))
    }

    /// What the instruction is about to return, if it is a return.
    pub fn result(self) -> Option<Value> {
        match &self.code.body.instructions {
            Instructions::Stack(routine) => match routine.instructions.get(self.index)?.0 {
                Opcode::ReturnValue => self.operands()?.last().copied(),
                _ => None,
            },
            Instructions::Register(routine) => match routine.source.instructions[self.index] {
                Instruction::Return { value } => self.register(value),
                _ => None,
            },
        }
    }

    pub fn is_about_to_yield(self) -> bool {
        match &self.code.body.instructions {
            Instructions::Stack(routine) => matches!(
                routine.instructions.get(self.index),
                Some((Opcode::YieldValue | Opcode::YieldFrom, _))
            ),
            Instructions::Register(routine) => matches!(
                routine.source.instructions[self.index],
                Instruction::Op { operation: Operation::Yield, .. }
            ),
        }
    }

    /// Whether the instruction is `BREAK_POINT`, or a call of `breakpoint`.
    pub fn is_at_break_point(self) -> bool {
        let callee = match &self.code.body.instructions {
            Instructions::Stack(routine) => match routine.instructions.get(self.index) {
                Some((Opcode::BreakPoint, _)) => return true,
                Some((Opcode::CallFunction, 0)) => self.operands().and_then(<[_]>::last).copied(),
                _ => None,
            },
            Instructions::Register(routine) => match routine.source.instructions[self.index] {
                Instruction::Call { callee, count: 0, .. } => self.register(callee),
                _ => None,
            },
        };
        callee.is_some_and(is_breakpoint)
    }
}
