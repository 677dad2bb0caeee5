//! Lowering a function whose stack depths are not fixed. The `$` helpers keep both stacks.
//!
//! Each instruction takes its operands into the lowest slots, and is then lowered as usual. Where
//! no handler could tell the difference, its results stay there for the next instruction.

use mambavm_spec::casm::{Effect, Exit, Fault, Instruction, Opcode, OperandKind};
use mambavm_spec::mamba::{Fresh, Helper, Operation};
use mambavm_spec::operator::{Arithmetic, Comparison};

use super::Builder;
use super::packing::{Part, Recipe};
use crate::ir::{Action, BlockId, Body, Constant, Operand, Site, Virtual};

/// More operands than this are moved by a loop, so that the code stays in proportion to its source.
const MOST_HELD: u32 = 8;

/// What `$leave`, `$end_finally` and `$catch` give in place of a target.
const NO_TARGET: i64 = -1;
const GO_ON: i64 = -2;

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
                let (flag, dispatch) = (self.compare(Comparison::Equal, GO_ON), self.dispatch);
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
            self.builder.compute(opcode, operand, self.held);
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
        self.builder.compute(opcode, operand, kept + pops);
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

    /// Pops `count` operands into a list, and takes the recipe's parts from that.
    fn pack_many(&mut self, opcode: Opcode, operand: u32, count: u32) {
        self.require(opcode, count);
        let (stacks, list) = (self.stacks, self.builder.slot(0));
        self.builder.emit(Action::New(Fresh::List), &[], &[list]);
        self.count_down(count, |builder, remaining, free| {
            let item = builder.call(Helper::Peek, &[stacks, remaining], free);
            builder.op(Operation::Append, &[list.into(), item], &[]);
        });
        self.count_down(count, |builder, _, free| _ = builder.call(Helper::Pop, &[stacks], free));

        let recipe = Recipe::of(opcode, operand).expect("only these instructions pop so many");
        self.builder.follow(recipe, 0, 1, |builder, part, free| {
            let free = builder.slot(free);
            let key = match &part {
                Part::Absent => return builder.constant(Constant::Unbound),
                &Part::One(position) => builder.integer(position),
                Part::Tuple(range) | Part::List(range) => {
                    let bounds = [range.start, range.end].map(|bound| builder.integer(bound));
                    builder.call(Helper::Slice, &bounds, free)
                }
            };
            let key = builder.assign(free, key);
            builder.op(Operation::GetItem, &[list.into(), key], &[free]);
            match part {
                Part::Tuple(_) => builder.call(Helper::Tuple, &[free.into()], free),
                _ => free.into(),
            }
        });
        self.held = 1;
    }

    fn unpack_many(&mut self, opcode: Opcode, operand: u32, count: u32) {
        self.require(opcode, 1);
        self.pop_into(0, 1);
        let (stacks, tuple) = (self.stacks, self.builder.slot(0));
        self.builder.unpack_to_tuple(opcode, operand, tuple);
        self.count_down(count, |builder, remaining, free| {
            decrement(builder, remaining, free, free);
            builder.op(Operation::GetItem, &[tuple.into(), free.into()], &[free]);
            builder.call(Helper::Push, &[stacks, free.into()], free);
        });
    }

    /// Repeats `turn` with a counter from `count` down to 1, and a free slot. Slot 0 is kept.
    fn count_down(&mut self, count: u32, turn: impl FnOnce(&mut Builder, Operand, Virtual)) {
        let builder = &mut self.builder;
        let [counter, free] = [1, 2].map(|depth| builder.slot(depth));
        let [top, done] = [(); 2].map(|()| builder.new_block(builder.site.origin));
        let count = builder.integer(count);
        builder.assign(counter, count);
        builder.jump(top);
        builder.start(top);
        turn(builder, counter.into(), free);
        decrement(builder, counter.into(), free, counter);
        builder.branch(counter, top, done);
        builder.start(done);
    }

    fn shared_blocks(&mut self, targets: &[u32]) {
        let search = self.builder.new_block(self.end());
        self.builder.site = Site::default();
        if let Some(landing) = self.landing {
            let exception = self.builder.slot(2);
            self.builder.start(landing);
            self.builder.emit(Action::Caught, &[], &[exception]);
            let found = self.builder.call(
                Helper::Catch,
                &[self.stacks, exception.into()],
                self.builder.slot(3),
            );
            self.builder.assign(self.builder.slot(0), found);
            let flag = self.compare(Comparison::Equal, NO_TARGET);
            self.builder.leave_if(flag, false, |builder| builder.jump(search));
            self.builder.emit(Action::Reraise, &[exception.into()], &[]);
        }

        self.builder.start(self.dispatch);
        let flag = self.compare(Comparison::Greater, NO_TARGET);
        self.builder.leave_if(flag, true, |builder| builder.jump(search));
        let value = self.builder.slot(2);
        self.builder.call(Helper::Pop, &[self.stacks], value);
        let flag = self.compare(Comparison::Equal, NO_TARGET);
        self.builder.leave_if(flag, true, |builder| builder.give_back(value));
        self.builder.site.handler = self.landing;
        self.builder.emit(Action::Reraise, &[value.into()], &[]);

        self.builder.site.handler = None;
        self.builder.start(search);
        self.search(targets);
    }

    /// Jumps to the target whose number is in slot 0.
    fn search(&mut self, targets: &[u32]) {
        let (low, high) = targets.split_at(targets.len() / 2);
        if low.is_empty() {
            return self.builder.jump(high.first().map_or(self.dispatch, |&only| self.label(only)));
        }
        let flag = self.compare(Comparison::Less, high[0].into());
        let [if_true, if_false] = [(); 2].map(|()| self.builder.new_block(self.end()));
        self.builder.branch(flag, if_true, if_false);
        for (block, half) in [(if_true, low), (if_false, high)] {
            self.builder.start(block);
            self.search(half);
        }
    }

    fn end(&self) -> Option<u32> {
        Some(self.builder.function.instructions.len() as u32)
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

fn decrement(builder: &mut Builder, value: Operand, free: Virtual, result: Virtual) {
    let one = builder.integer(1);
    let inputs = [value, builder.assign(free, one)];
    let subtract = Operation::Arithmetic { operator: Arithmetic::Subtract, in_place: false };
    builder.op(subtract, &inputs, &[result]);
}
