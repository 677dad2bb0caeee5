//! Instructions with too many operands to hold in slots, which loops move instead.

use mambavm_spec::casm::Opcode;
use mambavm_spec::mamba::{Fresh, Helper, Operation};
use mambavm_spec::operator::Arithmetic;

use super::Lowering;
use crate::ir::{Action, Constant, Operand, Virtual};
use crate::lower::Builder;
use crate::lower::packing::{Part, Recipe};

impl Lowering<'_> {
    /// Pops `count` operands into a list, and takes the recipe's parts from that.
    pub(super) fn pack_many(&mut self, opcode: Opcode, operand: u32, count: u32) {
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

    pub(super) fn unpack_many(&mut self, opcode: Opcode, operand: u32, count: u32) {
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
}

fn decrement(builder: &mut Builder, value: Operand, free: Virtual, result: Virtual) {
    let one = builder.integer(1);
    let inputs = [value, builder.assign(free, one)];
    let subtract = Operation::Arithmetic { operator: Arithmetic::Subtract, in_place: false };
    builder.op(subtract, &inputs, &[result]);
}
