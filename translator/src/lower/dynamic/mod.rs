//! Lowering a function whose stack depths are not fixed. The `$` helpers keep both stacks.
//!
//! Each instruction takes its operands into the lowest slots, and is then lowered as usual. Where
//! no handler could tell the difference, its results stay there for the next instruction.

mod dispatch;
mod wide;

use mambavm_spec::casm::{Effect, Exit, Fault, Instruction, Opcode, OperandKind};
use mambavm_spec::mamba::{Helper, Operation};
use mambavm_spec::operator::Comparison;

use super::Builder;
use crate::ir::{BlockId, Body, Operand, Virtual};

/// More operands than this are moved by a loop, so that the code stays in proportion to its source.
const MOST_HELD: u32 = 8;

/// One register holds both stacks.
pub(super) const RESERVED: u32 = 1;

pub(super) fn lower(mut builder: Builder) -> Body {
    let instructions = &builder.function.instructions;
    let mut labels = vec![None; instructions.len() + 1];
    let mut block_targets = Vec::new();
    for instruction in instructions {
        let Instruction { opcode, operand, .. } = *instruction;
        if opcode.operand_kind() == OperandKind::Target {
            labels[operand as usize].get_or_insert_with(|| builder.new_block(Some(operand)));
        }
        if catches(opcode) || matches!(opcode, Opcode::SetupLoop | Opcode::ContinueLoop) {
            block_targets.push(operand);
        }
    }
    block_targets.sort_unstable();
    block_targets.dedup();

    let end = Some(instructions.len() as u32);
    let has_handlers = instructions.iter().any(|instruction| catches(instruction.opcode));
    let mut lowering = Lowering {
        stacks: builder.call(Helper::Stacks, &[], builder.reserved(0)),
        landing: has_handlers.then(|| builder.new_block(end)),
        dispatch: builder.new_block(end),
        held: 0,
        labels,
        builder,
    };
    lowering.instructions();
    lowering.shared_blocks(&block_targets);
    lowering.builder.finish()
}

fn catches(opcode: Opcode) -> bool {
    matches!(opcode, Opcode::SetupExcept | Opcode::SetupFinally | Opcode::SetupWith)
}

struct Lowering<'a> {
    builder: Builder<'a>,
    stacks: Operand,
    labels: Vec<Option<BlockId>>,
    /// Receives every exception.
    landing: Option<BlockId>,
    /// Goes where a helper has said to, in slot 0.
    dispatch: BlockId,
    /// How many of the topmost operands are in slots instead of on the stack.
    held: u32,
}

impl Lowering<'_> {
    fn instructions(&mut self) {
        let instructions = &self.builder.function.instructions;
        for index in 0..=instructions.len() as u32 {
            if let Some(label) = self.labels[index as usize] {
                self.flush();
                self.builder.site.handler = None;
                self.builder.jump(label);
                self.builder.start(label);
            }
            self.builder.locate(index, self.landing);
            match instructions.get(index as usize) {
                Some(instruction) => {
                    self.instruction(index, instruction.opcode, instruction.operand)
                }
                None => self.builder.fault(Fault::RanOffEnd, self.builder.slot(self.held)),
            }
            if self.landing.is_some() || self.held > MOST_HELD {
                self.flush();
            }
        }
    }

    fn instruction(&mut self, index: u32, opcode: Opcode, operand: u32) {
        use Opcode::*;
        match opcode {
            SetupLoop => self.setup(Helper::SetupLoop, operand),
            SetupExcept => self.setup(Helper::SetupExcept, operand),
            SetupFinally => self.setup(Helper::SetupFinally, operand),
            SetupWith => self.setup_with(operand),
            PopBlock | PopExcept => {
                let flag = self.builder.slot(self.held);
                self.builder.call(Helper::PopBlock, &[self.stacks], flag);
                let fault = Fault::BlockUnderflow(opcode);
                self.builder.leave_if(flag, false, |builder| builder.fault(fault, flag));
            }
            WithCleanup => {
                self.require(opcode, 2);
                self.ask(Helper::WithCleanup, &[]);
            }
            EndFinally => {
                self.require(opcode, 1);
                self.ask(Helper::EndFinally, &[]);
                let (flag, dispatch) =
                    (self.compare(Comparison::Equal, Helper::GO_ON), self.dispatch);
                self.builder.leave_if(flag, false, |builder| builder.jump(dispatch));
            }
            PopJumpIfFalse | PopJumpIfTrue | JumpIfFalseOrPop | JumpIfTrueOrPop | ForIter => {
                self.test(index, opcode, operand);
            }
            StopCode | JumpForward | JumpAbsolute | BreakLoop | ContinueLoop | RaiseVarargs
            | ReturnValue => {
                self.depart(opcode, operand);
                let unreachable = self.builder.new_block(Some(index));
                self.builder.start(unreachable);
                self.held = 0;
            }
            _ => self.compute(opcode, operand),
        }
    }

    /// Lowers an instruction that never goes on to the next.
    fn depart(&mut self, opcode: Opcode, operand: u32) {
        match opcode {
            Opcode::StopCode => self.builder.fault(Fault::Stopped, self.builder.slot(self.held)),
            Opcode::RaiseVarargs => {
                self.take(opcode, operand);
                self.builder.raise(operand, self.held);
            }
            Opcode::ReturnValue => {
                self.take(opcode, 1);
                self.held -= 1;
                let value = self.builder.slot(self.held);
                match self.landing {
                    Some(_) => self.leave(Exit::Return, Some(value.into())),
                    None => self.builder.give_back(value),
                }
            }
            Opcode::BreakLoop => self.leave(Exit::Break, None),
            Opcode::ContinueLoop => {
                let target = self.builder.integer(operand);
                self.leave(Exit::Continue, Some(target));
            }
            _ => {
                self.flush();
                self.builder.jump(self.label(operand));
            }
        }
    }

    fn compute(&mut self, opcode: Opcode, mut operand: u32) {
        let Effect { needs, pops, pushes } = opcode.effect(operand);
        let [needs, pops, pushes] = [needs, pops, pushes].map(|count| count as u32);
        if pops > MOST_HELD {
            return self.pack_many(opcode, operand, pops);
        }
        if pushes > MOST_HELD {
            return self.unpack_many(opcode, operand, pushes);
        }
        if needs == pops || self.held >= needs {
            self.take(opcode, needs);
            self.builder.compute(opcode, operand, self.held, &|_| None);
            self.held = self.held - pops + pushes;
            return;
        }
        // The operands that stay are only copied, and of a deep one's neighbours none is needed.
        self.require(opcode, needs);
        let mut kept = needs - pops;
        if opcode.operand_kind() == OperandKind::Depth {
            (kept, operand) = (1, 1);
        }
        for slot in 0..kept {
            self.peek(needs - slot, slot);
        }
        self.pop_into(kept, pops);
        self.builder.compute(opcode, operand, kept + pops, &|_| None);
        for slot in 0..pushes {
            self.builder.assign(self.builder.slot(slot), self.builder.slot(kept + slot));
        }
        self.held = pushes;
    }

    fn test(&mut self, index: u32, opcode: Opcode, target: u32) {
        let pops = opcode != Opcode::ForIter;
        if pops && self.held <= 1 {
            self.take(opcode, 1);
        } else {
            self.require(opcode, 1);
            if pops { self.pop_into(0, 1) } else { self.peek(1, 0) }
        }
        let [next, taken] = [(); 2].map(|()| self.builder.new_block(Some(index)));
        self.builder.test(index, 1, next, taken);

        self.builder.start(taken);
        self.held = matches!(opcode, Opcode::JumpIfFalseOrPop | Opcode::JumpIfTrueOrPop).into();
        self.flush();
        self.pop_into(0, u32::from(!pops));
        self.builder.jump(self.label(target));

        self.builder.start(next);
        if !pops {
            self.builder.assign(self.builder.slot(0), self.builder.slot(1));
            self.held = 1;
        }
    }

    fn setup(&mut self, helper: Helper, target: u32) {
        let target = self.builder.integer(target);
        self.ask(helper, &[target]);
    }

    fn setup_with(&mut self, target: u32) {
        self.take(Opcode::SetupWith, 1);
        self.builder.enter(1);
        let [exit, value, free] = [0, 1, 2].map(|depth| self.builder.slot(depth));
        let target = self.builder.integer(target);
        self.builder.call(Helper::Push, &[self.stacks, exit.into()], free);
        self.builder.call(Helper::SetupFinally, &[self.stacks, target], free);
        self.builder.assign(exit, value);
    }

    fn leave(&mut self, exit: Exit, value: Option<Operand>) {
        let arguments: Vec<_> =
            [self.builder.integer(exit as i64)].into_iter().chain(value).collect();
        self.ask(Helper::Leave, &arguments);
        self.builder.jump(self.dispatch);
    }

    fn label(&self, target: u32) -> BlockId {
        self.labels[target as usize].expect("every target has a label")
    }

    /// Compares the int in slot 0 with `number`, into slot 1.
    fn compare(&mut self, comparison: Comparison, number: i64) -> Virtual {
        let [value, flag] = [0, 1].map(|depth| self.builder.slot(depth));
        let number = self.builder.integer(number);
        let inputs = [value.into(), self.builder.assign(flag, number)];
        self.builder.op(Operation::Compare { comparison, truth: true }, &inputs, &[flag]);
        flag
    }

    /// Calls a helper on the whole stacks, with its result in slot 0.
    fn ask(&mut self, helper: Helper, arguments: &[Operand]) {
        self.flush();
        self.builder.call(helper, &[&[self.stacks], arguments].concat(), self.builder.slot(0));
    }

    fn flush(&mut self) {
        if self.held > 0 {
            let held = (0..self.held).map(|depth| self.builder.slot(depth).into());
            let arguments: Vec<_> = [self.stacks].into_iter().chain(held).collect();
            self.builder.call(Helper::Push, &arguments, self.builder.slot(0));
            self.held = 0;
        }
    }

    /// Puts every operand on the stack, and faults unless there are `count`.
    fn require(&mut self, opcode: Opcode, count: u32) {
        if self.held >= count {
            return self.flush();
        }
        self.ask(Helper::Depth, &[]);
        let flag = self.compare(Comparison::Less, count.into());
        let fault = Fault::OperandUnderflow(opcode);
        self.builder.leave_if(flag, true, |builder| builder.fault(fault, flag));
    }

    /// Holds at least `count` operands.
    fn take(&mut self, opcode: Opcode, count: u32) {
        if self.held < count {
            self.require(opcode, count);
            self.pop_into(0, count);
            self.held = count;
        }
    }

    /// Pops `count` operands into the slots from `first` on.
    fn pop_into(&mut self, first: u32, count: u32) {
        let free = self.builder.slot(first + count);
        for depth in (first..first + count).rev() {
            let result = if count == 1 { self.builder.slot(depth) } else { free };
            let value = self.builder.call(Helper::Pop, &[self.stacks], result);
            self.builder.assign(self.builder.slot(depth), value);
        }
    }

    fn peek(&mut self, from_top: u32, slot: u32) {
        let from_top = self.builder.integer(from_top);
        self.builder.call(Helper::Peek, &[self.stacks, from_top], self.builder.slot(slot));
    }
}
