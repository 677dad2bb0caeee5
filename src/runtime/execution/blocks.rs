//! What casm's block stack means at run time.
//!
//! The stack engine works this way in every function. Translated code does so only where the
//! depths are not fixed, through the `$` helpers.

use mambavm_spec::casm::{BlockKind, Exit, Fault, Opcode};

use crate::runtime::heap::trace_fields;
use crate::runtime::objects::Exception;
use crate::runtime::{Result, Value, Vm};

#[derive(Clone, Copy)]
pub struct Block {
    pub kind: BlockKind,
    pub target: u32,
    /// How many operands there were when the block was pushed.
    pub depth: u32,
    /// A handler block keeps what was being handled before it, and a pending one its exit's value.
    pub value: Value,
}

trace_fields!(Block: value; kind, target, depth);

/// Where control goes next.
pub enum Next {
    Following,
    Target(u32),
    Return(Value),
    Reraise(Exception),
}

/// One call's operand stack and block stack.
pub trait Stacks: Copy {
    fn depth(self, vm: &mut Vm) -> usize;
    /// The operand that is `depth`-th from the top, counting from 1. It exists.
    fn peek(self, vm: &mut Vm, depth: usize) -> Value;
    fn push(self, vm: &mut Vm, value: Value);
    /// Drops any operands above this depth.
    fn cut(self, vm: &mut Vm, depth: usize);
    fn with_blocks<T>(self, vm: &mut Vm, work: impl FnOnce(&mut Vec<Block>, usize) -> T) -> T;

    fn top_block(self, vm: &mut Vm) -> Option<Block> {
        self.with_blocks(vm, |blocks, first| blocks[first..].last().copied())
    }

    fn push_block(self, vm: &mut Vm, kind: BlockKind, target: u32, depth: usize, value: Value) {
        vm.heap.charge(size_of::<Block>());
        self.with_blocks(vm, |blocks, _| {
            blocks.push(Block { kind, target, depth: depth as u32, value })
        });
    }

    fn set_up(self, vm: &mut Vm, kind: BlockKind, target: u32) {
        let depth = self.depth(vm);
        self.push_block(vm, kind, target, depth, Value::NONE);
    }

    fn pop_block(self, vm: &mut Vm) -> Option<Block> {
        let block = self.with_blocks(
            vm,
            |blocks, first| if blocks.len() > first { blocks.pop() } else { None },
        )?;
        if block.kind == BlockKind::Handler {
            vm.set_handling(Exception::from_value(block.value));
        }
        Some(block)
    }

    fn drop_operands(self, vm: &mut Vm, count: usize) {
        let depth = self.depth(vm);
        self.cut(vm, depth - count);
    }

    /// Enters the nearest handler, and gives its target.
    fn catch(self, vm: &mut Vm, exception: Exception) -> Option<u32> {
        loop {
            let block = self.pop_block(vm)?;
            self.cut(vm, block.depth as usize);
            if matches!(block.kind, BlockKind::Except | BlockKind::Finally) {
                let previous = vm.set_handling(Some(exception));
                self.push_block(vm, BlockKind::Handler, 0, block.depth as usize, previous.into());
                for operand in [exception.traceback().into(), exception.value(), exception.value()]
                {
                    self.push(vm, operand);
                }
                return Some(block.target);
            }
        }
    }

    /// Starts an exit. `value` is what to return, or the target to continue at.
    fn leave(self, vm: &mut Vm, exit: Exit, value: Value) -> Result<Next> {
        let opcode = match exit {
            Exit::Return => return Ok(self.carry_on(vm, exit, value)),
            Exit::Break => Opcode::BreakLoop,
            Exit::Continue => Opcode::ContinueLoop,
        };
        let is_loop = |block: &Block| block.kind == BlockKind::Loop;
        if !self.with_blocks(vm, |blocks, first| blocks[first..].iter().rev().any(is_loop)) {
            return Err(vm.fault(Fault::NoLoop(opcode)));
        }
        Ok(self.carry_on(vm, exit, value))
    }

    fn carry_on(self, vm: &mut Vm, exit: Exit, value: Value) -> Next {
        while let Some(block) = self.top_block(vm) {
            if (block.kind, exit) == (BlockKind::Loop, Exit::Continue) {
                return Next::Target(value.as_small_int().unwrap_or(0) as u32);
            }
            self.pop_block(vm);
            self.cut(vm, block.depth as usize);
            if block.kind == BlockKind::Finally {
                self.push_block(vm, BlockKind::Pending(exit), 0, block.depth as usize, value);
                self.push(vm, Value::int(exit as i32));
                return Next::Target(block.target);
            } else if (block.kind, exit) == (BlockKind::Loop, Exit::Break) {
                return Next::Target(block.target);
            }
        }
        Next::Return(value)
    }

    /// `END_FINALLY`. If that raises, the operand is still there.
    fn end_finally(self, vm: &mut Vm) -> Result<Next> {
        let reason = self.peek(vm, 1);
        if let Some(exception) = Exception::from_value(reason) {
            return Ok(Next::Reraise(exception));
        }
        match self.top_block(vm) {
            _ if reason.is_none() => {
                self.drop_operands(vm, 1);
                Ok(Next::Following)
            }
            Some(Block { kind: BlockKind::Pending(exit), value, .. }) => {
                self.drop_operands(vm, 1);
                self.pop_block(vm);
                Ok(self.carry_on(vm, exit, value))
            }
            _ => Err(vm.fault(Fault::NothingToFinish)),
        }
    }

    /// How many operands `WITH_CLEANUP` takes, which depends on the top one.
    fn cleanup_operands(self, vm: &mut Vm) -> usize {
        let is_exception = self.depth(vm) > 0 && Exception::from_value(self.peek(vm, 1)).is_some();
        if is_exception { 4 } else { 2 }
    }

    /// `WITH_CLEANUP`, whose operands exist. If that raises, they are still there.
    fn with_cleanup(self, vm: &mut Vm) -> Result<()> {
        let count = self.cleanup_operands(vm);
        let method = self.peek(vm, count);
        let kept: [Value; 3] = std::array::from_fn(|index| self.peek(vm, (3 - index).min(count)));
        let raised = Exception::from_value(kept[2]).map(|exception| (exception, kept[0]));
        let is_silenced = vm.exit_context(method, raised)?;
        // Mamba code that we did not write could have used these stacks meanwhile.
        let present = self.depth(vm);
        self.drop_operands(vm, count.min(present));
        if is_silenced && self.top_block(vm).is_some_and(|block| block.kind == BlockKind::Handler) {
            self.pop_block(vm);
        }
        for &operand in if is_silenced { &[Value::NONE] } else { &kept[4 - count..] } {
            self.push(vm, operand);
        }
        Ok(())
    }
}
