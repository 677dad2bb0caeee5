//! Operand and block stacks as an object, for translated code whose depths are not fixed.

use std::cell::RefCell;

use mambavm_spec::casm::{BlockKind, Exit, Fault, Opcode};
use mambavm_spec::mamba::Helper;

use crate::runtime::execution::blocks::{Block, Next, Stacks};
use crate::runtime::prelude::*;

#[derive(Default)]
pub struct RunTimeStacks {
    operands: RefCell<Vec<Value>>,
    blocks: RefCell<Vec<Block>>,
}

trace_fields!(RunTimeStacks: operands, blocks);

type Object = Gc<RunTimeStacks>;

impl Stacks for Object {
    fn depth(self, _: &mut Vm) -> usize {
        self.operands.borrow().len()
    }

    fn peek(self, _: &mut Vm, depth: usize) -> Value {
        let operands = self.operands.borrow();
        operands[operands.len() - depth]
    }

    fn push(self, _: &mut Vm, value: Value) {
        self.operands.borrow_mut().push(value);
    }

    fn cut(self, _: &mut Vm, depth: usize) {
        self.operands.borrow_mut().truncate(depth);
    }

    fn with_blocks<T>(self, _: &mut Vm, work: impl FnOnce(&mut Vec<Block>, usize) -> T) -> T {
        work(&mut self.blocks.borrow_mut(), 0)
    }
}

fn encode(vm: &mut Vm, stacks: Object, next: Next) -> i64 {
    match next {
        Next::Target(target) => target.into(),
        Next::Following => Helper::GO_ON,
        Next::Reraise(_) => Helper::RAISE_AGAIN,
        Next::Return(value) => {
            stacks.push(vm, value);
            Helper::NO_TARGET
        }
    }
}

fn require(vm: &mut Vm, stacks: Object, count: usize, opcode: Opcode) -> Result<()> {
    if stacks.depth(vm) < count { Err(vm.fault(Fault::OperandUnderflow(opcode))) } else { Ok(()) }
}

/// An instruction that raises has lost its operands.
fn dropping<T>(vm: &mut Vm, stacks: Object, count: usize, outcome: Result<T>) -> Result<T> {
    outcome.inspect_err(|_| {
        let depth = stacks.depth(vm);
        stacks.cut(vm, depth.saturating_sub(count));
    })
}

fn set_up(vm: &mut Vm, stacks: Object, kind: BlockKind, target: i64) -> Result<()> {
    vm.grow(&mut stacks.blocks.borrow_mut(), 1)?;
    stacks.set_up(vm, kind, target as u32);
    Ok(())
}

natives!(
    pub static HELPERS: Natives;

    fn stacks(vm: &mut Vm) -> Result<Object> {
        Ok(vm.heap.allocate(RunTimeStacks::default()))
    }

    fn push(vm: &mut Vm, stacks: Object, values: &[Value]) -> Result<()> {
        let mut operands = stacks.operands.borrow_mut();
        vm.grow(&mut operands, values.len()).map(|()| operands.extend_from_slice(values))
    }

    fn pop(vm: &mut Vm, stacks: Object) -> Result<Value> {
        let top = stacks.operands.borrow_mut().pop();
        top.ok_or_else(|| vm.fault(Fault::OperandUnderflow(Opcode::PopTop)))
    }

    fn peek(vm: &mut Vm, stacks: Object, depth: i64) -> Result<Value> {
        let depth = depth.max(1) as usize;
        require(vm, stacks, depth, Opcode::DupTop).map(|()| stacks.peek(vm, depth))
    }

    fn depth(vm: &mut Vm, stacks: Object) -> Result<usize> {
        Ok(stacks.depth(vm))
    }

    fn setup_loop(vm: &mut Vm, stacks: Object, target: i64) -> Result<()> {
        set_up(vm, stacks, BlockKind::Loop, target)
    }

    fn setup_except(vm: &mut Vm, stacks: Object, target: i64) -> Result<()> {
        set_up(vm, stacks, BlockKind::Except, target)
    }

    fn setup_finally(vm: &mut Vm, stacks: Object, target: i64) -> Result<()> {
        set_up(vm, stacks, BlockKind::Finally, target)
    }

    fn pop_block(vm: &mut Vm, stacks: Object) -> Result<bool> {
        Ok(stacks.pop_block(vm).is_some())
    }

    fn leave(vm: &mut Vm, stacks: Object, exit: i64, value: Option<Value>) -> Result<i64> {
        let Some(exit) = Exit::ALL.into_iter().find(|&known| known as i64 == exit) else {
            raise!(vm, ValueError, "{exit} is not the number of an exit");
        };
        stacks.leave(vm, exit, value.into()).map(|next| encode(vm, stacks, next))
    }

    fn end_finally(vm: &mut Vm, stacks: Object) -> Result<i64> {
        require(vm, stacks, 1, Opcode::EndFinally)?;
        let next = stacks.end_finally(vm);
        dropping(vm, stacks, 1, next).map(|next| encode(vm, stacks, next))
    }

    fn with_cleanup(vm: &mut Vm, stacks: Object) -> Result<()> {
        let count = stacks.cleanup_operands(vm);
        require(vm, stacks, count, Opcode::WithCleanup)?;
        let outcome = stacks.with_cleanup(vm);
        dropping(vm, stacks, count, outcome)
    }

    fn catch(vm: &mut Vm, stacks: Object, exception: Exception) -> Result<i64> {
        Ok(stacks.catch(vm, exception).map_or(Helper::NO_TARGET, i64::from))
    }
);
