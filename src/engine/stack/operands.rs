//! The operand stack and block stack of the current frame, for the reference implementation.
//!
//! # Invariants
//!
//! - Only `reference.rs` uses this, and it checks before each instruction that the margin of the
//!   file is free. That has room for what any one instruction pushes.

use crate::engine::dispatch::machine::deliver;
use crate::runtime::execution::blocks::{Block, Stacks};
use crate::runtime::{Value, Vm};

#[derive(Clone, Copy)]
pub(super) struct Operands;

impl Operands {
    /// The deepest first. They stay in place, and so alive, until the instruction has succeeded.
    #[inline]
    pub fn all(vm: &mut Vm) -> &'static [Value] {
        let frame = vm.calls.frame();
        &frame.slots()[frame.code().entry.slots..]
    }
}

impl Stacks for Operands {
    #[inline]
    fn depth(self, vm: &mut Vm) -> usize {
        Self::all(vm).len()
    }

    #[inline]
    fn peek(self, vm: &mut Vm, depth: usize) -> Value {
        let operands = Self::all(vm);
        operands[operands.len() - depth]
    }

    #[inline]
    fn push(self, vm: &mut Vm, value: Value) {
        let frame = vm.calls.frame();
        // SAFETY: the invariant.
        unsafe { deliver(frame.top, value) };
        frame.top = frame.top.wrapping_add(1);
    }

    #[inline]
    fn cut(self, vm: &mut Vm, depth: usize) {
        let excess = self.depth(vm).saturating_sub(depth);
        let frame = vm.calls.frame();
        frame.top = frame.top.wrapping_sub(excess);
    }

    #[inline]
    fn with_blocks<T>(self, vm: &mut Vm, work: impl FnOnce(&mut Vec<Block>, usize) -> T) -> T {
        let first = vm.calls.frame().first_block as usize;
        work(&mut vm.calls.blocks, first)
    }
}
