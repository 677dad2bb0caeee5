//! The register engine's slow path. Only translated code takes it, so it follows Python's rules.

use super::quick::{A, B, C, Registers};
use super::{RegisterEngine, general};
use crate::engine::dispatch::Onward;
use crate::engine::transfer::{advance_loop, continue_call, finish_frame, yield_value};
use crate::engine::{Fields, Slow};
use crate::runtime::execution::Started;
use crate::runtime::{Result, Value};

#[inline(always)]
pub fn execute(at: Registers) -> Result<Onward<()>> {
    let (vm, site) = (at.vm(), at.site());
    match site.slow {
        Slow::General => return general::execute(vm).map(Onward::InFrame),
        Slow::Operate(operator, in_place) => {
            let (left, right) = at.left_and_right();
            at.give(vm.operate_in_full(operator, in_place, left, right)?);
        }
        Slow::Compare(comparison, wants_bool) => {
            let (left, right) = at.left_and_right();
            at.give(match wants_bool {
                true => Value::bool(vm.holds(comparison, left, right)?),
                false => vm.compare(comparison, left, right)?,
            });
        }
        Slow::Contains(sense) => {
            at.give(Value::bool(vm.contains(at.field(B), at.field(A))? == sense))
        }
        Slow::Item => at.give(vm.get_item(at.field(A), at.field(B))?),
        Slow::SetItem => vm.set_item(at.field(A), at.field(B), at.field(C))?,
        Slow::Attribute => at.give(vm.get_attribute_at(site, at.name(), at.register(A))?),
        Slow::SetAttribute if general::as_namespace(vm, at.register(A)).is_some() => {
            return general::execute(vm).map(Onward::InFrame);
        }
        Slow::SetAttribute => {
            vm.set_attribute_at(site, at.name(), at.register(A), at.register(C))?;
        }
        Slow::Method => at.give_method(vm.get_method_at(site, at.name(), at.register(A))?),
        Slow::List => at.give(vm.list_of(at.slots(at.byte(A), at.byte(B)))),
        Slow::Append => vm.append(at.field(A), at.field(B))?,
        Slow::JumpIf(sense) if vm.truth_at(site, at.register(A))? == sense => {
            return Ok(Onward::At(at.at_distance(at.branch_distance())));
        }
        Slow::JumpIf(_) => {}
        Slow::Iterate => at.give(vm.iterate(at.field(A))?),
        Slow::Next => return advance_loop::<RegisterEngine>(at, at.field(A)),
        Slow::Yield => {
            return yield_value::<RegisterEngine>(vm, at.field(A), at.byte(C), usize::MAX);
        }
        Slow::Call | Slow::CallMethod => {
            let has_receiver = site.slow == Slow::CallMethod && at.register(C) != Value::UNBOUND;
            let arguments = at.arguments(has_receiver.into(), at.byte(B));
            let started = vm.start_call(at.field(A), None, arguments, &[])?;
            if let Started::Returned(result) = started {
                at.give(result);
            } else {
                let result = at.slot(at.byte(C));
                return continue_call::<RegisterEngine>(vm, started, result).map(Onward::InFrame);
            }
        }
        Slow::Return => {
            return finish_frame::<RegisterEngine>(vm, at.field(A)).map(Onward::InFrame);
        }
    }
    Ok(Onward::At(at.next()))
}

impl Registers {
    #[inline(always)]
    fn field(self, field: usize) -> Value {
        let fixed = [Fields::FIXED_A, Fields::FIXED_B, Fields::FIXED_C][field - A];
        if self.site().fields.contains(fixed) {
            self.site().constant()
        } else {
            self.register(field)
        }
    }

    #[inline(always)]
    fn left_and_right(self) -> (Value, Value) {
        let (a, b) = (self.field(A), self.field(B));
        if self.site().fields.contains(Fields::SWAPPED) { (b, a) } else { (a, b) }
    }
}
