//! The stack engine's slow path. The general path reports any lack of operands.

use super::quick::Stack;
use super::{StackEngine, general};
use crate::engine::Slow;
use crate::engine::dispatch::{Flow, save};
use crate::engine::transfer::{advance_loop, continue_call, finish_frame, yield_value};
use crate::runtime::{Result, Value};

#[inline(always)]
pub fn execute(at: Stack) -> Result<Flow> {
    let (vm, site) = (at.vm(), at.site());
    if !at.is_deep_enough() || at.state >= vm.calls.file_limit {
        return general::execute(vm);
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
        Slow::Method => match vm.get_method_at(site, at.name(), at.peek(1))? {
            (callee, Value::UNBOUND) => at.replace(1, callee),
            (method, receiver) => at.replace(1, receiver).keep_method(method),
        },
        Slow::JumpIf(sense) if vm.truth_at(site, at.peek(1))? == sense => {
            save::<StackEngine>(at.pop(1).at_distance(at.distance()));
            return Ok(Flow::Continue);
        }
        Slow::JumpIf(_) => at.pop(1),
        Slow::Iterate => at.replace(1, vm.iterate(at.peek(1))?),
        Slow::Next => return advance_loop::<StackEngine>(vm, at.peek(1)),
        // The operand stays, in case something is thrown in. What is sent replaces it.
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
            return continue_call::<StackEngine>(vm, started, at.slot(first));
        }
        Slow::Return if !at.has_blocks() => return finish_frame::<StackEngine>(vm, at.peek(1)),
        Slow::General | Slow::Return => return general::execute(vm),
    };
    save::<StackEngine>(after.next());
    Ok(Flow::Continue)
}
