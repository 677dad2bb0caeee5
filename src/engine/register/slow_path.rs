//! The register engine's slow path. Only translated code takes it, so it follows Python's rules.
//!
//! # Invariants
//!
//! - Those of `fast_path.rs`.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::fast_path::{A, B, C, Registers};
use super::{RegisterEngine, reference};
use crate::engine::dispatch::Onward;
use crate::engine::dispatch::transfer::{advance_loop, continue_call, finish_frame, yield_value};
use crate::runtime::execution::Started;
use crate::runtime::execution::{Fields, SlowPath};
use crate::runtime::{Result, Value};

#[inline(always)]
pub unsafe fn execute(at: Registers) -> Result<Onward<()>> {
    let (vm, cache) = (at.vm(), at.cache());
    match cache.slow {
        SlowPath::Reference => return reference::execute(vm).map(Onward::InFrame),
        SlowPath::Operate(operator, in_place) => {
            let (left, right) = at.left_and_right();
            at.give(vm.operate_in_full(operator, in_place, left, right)?);
        }
        SlowPath::Compare(comparison, wants_bool) => {
            let (left, right) = at.left_and_right();
            at.give(match wants_bool {
                true => Value::bool(vm.holds(comparison, left, right)?),
                false => vm.compare(comparison, left, right)?,
            });
        }
        SlowPath::Contains(sense) => {
            at.give(Value::bool(vm.contains(at.field(B), at.field(A))? == sense))
        }
        SlowPath::Item => at.give(vm.get_item(at.field(A), at.field(B))?),
        SlowPath::SetItem => vm.set_item(at.field(A), at.field(B), at.field(C))?,
        SlowPath::Attribute => at.give(vm.get_attribute_at(cache, at.name(), at.register(A))?),
        SlowPath::SetAttribute if reference::as_namespace(vm, at.register(A)).is_some() => {
            return reference::execute(vm).map(Onward::InFrame);
        }
        SlowPath::SetAttribute => {
            vm.set_attribute_at(cache, at.name(), at.register(A), at.register(C))?;
        }
        SlowPath::Method => at.give_method(vm.get_method_at(cache, at.name(), at.register(A))?),
        SlowPath::List => at.give(vm.list_of(at.slots(at.byte(A), at.byte(B)))),
        SlowPath::Append => vm.append(at.field(A), at.field(B))?,
        SlowPath::JumpIf(sense) if vm.truth_at(cache, at.register(A))? == sense => {
            return Ok(Onward::At(at.at_distance(at.branch_distance())));
        }
        SlowPath::JumpIf(_) => {}
        SlowPath::Iterate => at.give(vm.iterate(at.field(A))?),
        SlowPath::Next => return advance_loop::<RegisterEngine>(at, at.field(A)),
        SlowPath::Yield => {
            return yield_value::<RegisterEngine>(vm, at.field(A), at.byte(C), usize::MAX);
        }
        SlowPath::Call | SlowPath::CallMethod => {
            let has_receiver =
                cache.slow == SlowPath::CallMethod && at.register(C) != Value::UNBOUND;
            let arguments = at.arguments(has_receiver.into(), at.byte(B));
            let started = vm.start_call(at.field(A), None, arguments, &[])?;
            if let Started::Returned(result) = started {
                at.give(result);
            } else {
                let result = at.slot(at.byte(C));
                return continue_call::<RegisterEngine>(vm, started, result).map(Onward::InFrame);
            }
        }
        SlowPath::Return => {
            return finish_frame::<RegisterEngine>(vm, at.field(A)).map(Onward::InFrame);
        }
    }
    Ok(Onward::At(at.next()))
}

impl Registers {
    #[inline(always)]
    unsafe fn field(self, field: usize) -> Value {
        let fixed = [Fields::FIXED_A, Fields::FIXED_B, Fields::FIXED_C][field - A];
        if self.cache().fields.contains(fixed) {
            self.cache().constant()
        } else {
            self.register(field)
        }
    }

    #[inline(always)]
    unsafe fn left_and_right(self) -> (Value, Value) {
        let (a, b) = (self.field(A), self.field(B));
        if self.cache().fields.contains(Fields::SWAPPED) { (b, a) } else { (a, b) }
    }
}
