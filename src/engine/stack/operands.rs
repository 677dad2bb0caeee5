//! The operand stack and block stack of the current frame, for the general path.

use crate::engine::machine::deliver;
use crate::runtime::execution::blocks::{Block, Stacks};
use crate::runtime::{Value, Vm};

#[derive(Clone, Copy)]
pub struct Operands;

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

    /// There is room for what one instruction pushes, in the margin of the file.
    #[inline]
    fn push(self, vm: &mut Vm, value: Value) {
        let frame = vm.calls.frame();
        deliver(frame.top, value);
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
