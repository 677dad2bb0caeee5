//! The stack engine's slow path. The general path reports any lack of operands.

use super::quick::Stack;
use super::{StackEngine, general};
use crate::engine::Slow;
use crate::engine::dispatch::Onward;
use crate::engine::transfer::{advance_loop, continue_call, finish_frame, yield_value};
use crate::runtime::execution::Started;
use crate::runtime::{Result, Value};

#[inline(always)]
pub fn execute(at: Stack) -> Result<Onward<*mut Value>> {
    let (vm, site) = (at.vm(), at.site());
    if !at.is_deep_enough() || at.state >= vm.calls.file_limit {
        return general::execute(vm).map(Onward::InFrame);
    }
    let after = match site.slow {
        Slow::Operate(operator, in_place) => {
            at.replace(2, vm.operate_in_full(operator, in_place, at.peek(2), at.peek(1))?)
        }
        Slow::Compare(comparison, _) => {
            at.replace(2, vm.compare(comparison, at.peek(2), at.peek(1))?)
        }
        Slow::Contains(sense) => {
            at.replace(2, Value::bool(vm.contains(at.peek(1), at.peek(2))? == sense))
        }
        Slow::Item => at.replace(2, vm.get_item(at.peek(2), at.peek(1))?),
        Slow::SetItem => vm.set_item(at.peek(2), at.peek(1), at.peek(3)).map(|()| at.pop(3))?,
        Slow::Attribute => at.replace(1, vm.get_attribute_at(site, at.name(), at.peek(1))?),
        Slow::SetAttribute => {
            vm.set_attribute_at(site, at.name(), at.peek(1), at.peek(2)).map(|()| at.pop(2))?
        }
        Slow::Method => at.keep_method(vm.get_method_at(site, at.name(), at.peek(1))?),
        Slow::List => {
            let count = at.operand();
            at.replace(count, vm.list_of(at.slots(at.height() - count, count)))
        }
        Slow::Append => {
            vm.append(at.get(at.height() - at.operand() - 1), at.peek(1)).map(|()| at.pop(1))?
        }
        Slow::JumpIf(sense) if vm.truth_at(site, at.peek(1))? == sense => {
            return Ok(Onward::At(at.pop(1).at_distance(at.distance())));
        }
        Slow::JumpIf(_) => at.pop(1),
        Slow::Iterate => at.replace(1, vm.iterate(at.peek(1))?),
        Slow::Next => return advance_loop::<StackEngine>(at, at.peek(1)),
        Slow::Yield => {
            return yield_value::<StackEngine>(vm, at.peek(1), at.height() - 1, at.height());
        }
        Slow::Call | Slow::CallMethod => {
            let first = at.height() - at.byte(1) - 1;
            let operands = at.slots(first, at.byte(1) + 1);
            let (callee, arguments) = match site.slow {
                Slow::CallMethod if let Some(method) = at.waiting_method() => {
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
        Slow::Return if !at.has_blocks() => {
            return finish_frame::<StackEngine>(vm, at.peek(1)).map(Onward::InFrame);
        }
        Slow::General | Slow::Return => return general::execute(vm).map(Onward::InFrame),
    };
    Ok(Onward::At(after.next()))
}
