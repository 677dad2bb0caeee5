//! The stack engine's slow path. The reference implementation reports any lack of operands.
//!
//! # Invariants
//!
//! - Those of `fast_path.rs`.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::fast_path::{Stack, Top};
use super::{StackEngine, reference};
use crate::engine::dispatch::Onward;
use crate::engine::dispatch::transfer::{advance_loop, continue_call, finish_frame, yield_value};
use crate::runtime::execution::SlowPath;
use crate::runtime::execution::Started;
use crate::runtime::{Result, Value};

#[inline(always)]
pub unsafe fn execute(at: Stack) -> Result<Onward<Top>> {
    let (vm, cache) = (at.vm(), at.cache());
    if !at.is_deep_enough() || at.state.end >= vm.calls.file_limit {
        return reference::execute(vm).map(Onward::InFrame);
    }
    let after = match cache.slow {
        SlowPath::Operate(operator, in_place) => {
            at.replace(2, vm.operate_in_full(operator, in_place, at.peek(2), at.peek(1))?)
        }
        SlowPath::Compare(comparison, _) => {
            at.replace(2, vm.compare(comparison, at.peek(2), at.peek(1))?)
        }
        SlowPath::Contains(sense) => {
            at.replace(2, Value::bool(vm.contains(at.peek(1), at.peek(2))? == sense))
        }
        SlowPath::Item => at.replace(2, vm.get_item(at.peek(2), at.peek(1))?),
        SlowPath::SetItem => vm.set_item(at.peek(2), at.peek(1), at.peek(3)).map(|()| at.pop(3))?,
        SlowPath::Attribute => at.replace(1, vm.get_attribute_at(cache, at.name(), at.peek(1))?),
        SlowPath::SetAttribute => {
            vm.set_attribute_at(cache, at.name(), at.peek(1), at.peek(2)).map(|()| at.pop(2))?
        }
        SlowPath::Method => at.keep_method(vm.get_method_at(cache, at.name(), at.peek(1))?),
        SlowPath::List => {
            let count = at.operand();
            at.replace(count, vm.list_of(at.slots(at.height() - count, count)))
        }
        SlowPath::Append => {
            vm.append(at.get(at.height() - at.operand() - 1), at.peek(1)).map(|()| at.pop(1))?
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
            let (callee, arguments) = match cache.slow {
                SlowPath::CallMethod if let Some(method) = at.waiting_method() => {
                    at.forget_method();
                    (method, operands)
                }
                _ => (operands[0], &operands[1..]),
            };
            let started = vm.start_call(callee, None, arguments, &[])?;
            let Started::Returned(result) = started else {
                return continue_call::<StackEngine>(vm, started, at.slot(first))
                    .map(Onward::InFrame);
            };
            at.replace(operands.len(), result)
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
