//! The stack engine's slow path. The reference implementation reports any lack of operands.
//!
//! # Invariants
//!
//! - Those of `fast_path.rs`.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::fast_path::{Stack, Top};
use super::{StackEngine, reference};
use crate::builtins::collections::set::add_to_set;
use crate::engine::dispatch::Onward;
use crate::engine::dispatch::transfer::{
    advance_loop, continue_call, finish_frame, start_operator, yield_value,
};
use crate::runtime::execution::SlowPath;
use crate::runtime::execution::Started;
use crate::runtime::{Result, Value};

#[cfg_attr(threaded, inline(always))]
pub unsafe fn execute(path: SlowPath, at: Stack) -> Result<Onward<Top>> {
    let (vm, cache) = (at.vm(), at.cache());
    if !at.is_deep_enough() || at.state.end >= vm.calls.file_limit {
        return reference::execute(vm).map(Onward::InFrame);
    }
    let after = match path {
        SlowPath::Operate(_) | SlowPath::Compare(_) => {
            return at.go_on(2, start_operator::<StackEngine>(path, at)?);
        }
        SlowPath::Contains(sense) => {
            at.replace(2, Value::bool(vm.contains(at.peek(1), at.peek(2))? == sense))
        }
        SlowPath::Item => return at.go_on(2, vm.start_item(at.peek(2), at.peek(1))?),
        // The method's return leaves what is beneath the three operands as it is.
        SlowPath::SetItem if vm.start_set_item(at.peek(2), at.peek(1), at.peek(3))? => {
            return at.go_on(4, Started::Entered);
        }
        SlowPath::SetItem => at.pop(3),
        SlowPath::Attribute => {
            return at.go_on(1, vm.start_attribute_at(cache, at.name(), at.peek(1))?);
        }
        SlowPath::SetAttribute => {
            vm.set_attribute_at(cache, at.name(), at.peek(1), at.peek(2)).map(|()| at.pop(2))?
        }
        SlowPath::Method => at.keep_method(vm.get_method_at(cache, at.name(), at.peek(1))?),
        SlowPath::List => {
            let count = at.needs();
            at.replace(count, vm.list(at.slots(at.height() - count, count)).value())
        }
        SlowPath::Tuple => {
            let count = at.needs();
            at.replace(count, vm.tuple(at.slots(at.height() - count, count)).value())
        }
        SlowPath::Unpack => {
            let items = vm.unpack(at.peek(1), at.operand(), None)?.items();
            items.iter().rfold(at.pop(1), |at, &item| at.push(item))
        }
        SlowPath::Function => {
            let cells = (at.needs() == 2).then(|| at.peek(2));
            at.replace(at.needs(), vm.make_closure(at.peek(1), cells)?.value())
        }
        SlowPath::Append => {
            vm.append(at.get(at.height() - at.operand() - 1), at.peek(1)).map(|()| at.pop(1))?
        }
        SlowPath::AddEntry => {
            let dict = at.get(at.height() - at.needs());
            vm.set_item(dict, at.peek(1), at.peek(2)).map(|()| at.pop(2))?
        }
        SlowPath::AddMember => {
            add_to_set(vm, at.get(at.height() - at.needs()), at.peek(1)).map(|()| at.pop(1))?
        }
        SlowPath::JumpIf(sense) if vm.truth_at(cache, at.peek(1))? == sense => {
            return Ok(Onward::At(at.pop(1).at_distance(at.distance())));
        }
        SlowPath::JumpIf(_) => at.pop(1),
        SlowPath::Iterate => at.replace(1, vm.iterate(at.peek(1))?),
        SlowPath::Next => return advance_loop::<StackEngine>(at, at.peek(1)),
        SlowPath::Yield => {
            return yield_value::<StackEngine>(vm, at.peek(1), at.height() - 1, at.height());
        }
        SlowPath::Call | SlowPath::CallMethod => {
            let first = at.height() - at.byte(1) - 1;
            let operands = at.slots(first, at.byte(1) + 1);
            let (callee, arguments) = match path {
                SlowPath::CallMethod if let Some(method) = at.waiting_method() => {
                    at.forget_method();
                    (method, operands)
                }
                _ => (operands[0], &operands[1..]),
            };
            return at.go_on(operands.len(), vm.start_call(callee, None, arguments, &[])?);
        }
        SlowPath::CallWithKeywords => {
            let operands = at.slots(at.height() - at.needs(), at.needs());
            let positional = cache.constant().as_small_int().expect("the loader put it there");
            let (arguments, pairs) = operands[1..].split_at(positional as usize);
            return at.go_on(
                operands.len(),
                vm.start_full_call(operands[0], arguments, pairs, None, None)?,
            );
        }
        SlowPath::Return if !vm.calls.has_blocks() => {
            return finish_frame::<StackEngine>(vm, at.peek(1)).map(Onward::InFrame);
        }
        SlowPath::Reference | SlowPath::Return => {
            return reference::execute(vm).map(Onward::InFrame);
        }
    };
    Ok(Onward::At(after.next()))
}

impl Stack {
    /// How many operands the instruction needs.
    #[inline(always)]
    unsafe fn needs(self) -> usize {
        self.cache().least_height as usize - self.vm().calls.frame().code().entry.slots
    }

    /// Replaces the top `count` operands by the result, or goes into the call that will.
    #[inline(always)]
    unsafe fn go_on(self, count: usize, started: Started) -> Result<Onward<Top>> {
        if let Started::Returned(result) = started {
            return Ok(Onward::At(self.replace(count, result).next()));
        }
        continue_call::<StackEngine>(self.vm(), started, self.slot(self.height() - count))
            .map(Onward::InFrame)
    }
}
