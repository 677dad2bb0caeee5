//! The register engine's slow path. Only translated code takes it, so it follows Python's rules.
//!
//! # Invariants
//!
//! - Those of `fast_path.rs`.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::fast_path::{A, B, C, Registers};
use super::{RegisterEngine, Window, reference};
use crate::builtins::collections::set::add_to_set;
use crate::engine::dispatch::Onward;
use crate::engine::dispatch::transfer::{
    advance_loop, continue_call, finish_frame, start_operator, yield_value,
};
use crate::runtime::execution::Started;
use crate::runtime::execution::{Fields, SlowPath};
use crate::runtime::{Result, Value};
use smallvec::SmallVec;

#[cfg_attr(threaded, inline(always))]
pub unsafe fn execute(path: SlowPath, at: Registers) -> Result<Onward<()>> {
    let (vm, cache) = (at.vm(), at.cache());
    match path {
        SlowPath::AddMember => {
            let [set, item] = [1, 2].map(|nth| at.get(at.byte(C) + nth));
            add_to_set(vm, set, item).map(|()| at.give(Value::NONE))?
        }
        SlowPath::Reference | SlowPath::AddEntry => {
            return reference::execute(vm).map(Onward::InFrame);
        }
        SlowPath::Operate(_) | SlowPath::Compare(_) => {
            return at.go_on(start_operator::<RegisterEngine>(path, at)?);
        }
        SlowPath::Contains(sense) => {
            at.give(Value::bool(vm.contains(at.field(B), at.field(A))? == sense))
        }
        SlowPath::Item => return at.go_on(vm.start_item(at.field(A), at.field(B))?),
        SlowPath::SetItem if vm.start_set_item(at.field(A), at.field(B), at.field(C))? => {
            return continue_call::<RegisterEngine>(vm, Started::Entered, at.base)
                .map(Onward::InFrame);
        }
        SlowPath::SetItem => {}
        SlowPath::Attribute => {
            return at.go_on(vm.start_attribute_at(cache, at.name(), at.register(A))?);
        }
        SlowPath::SetAttribute if reference::as_namespace(vm, at.register(A)).is_some() => {
            return reference::execute(vm).map(Onward::InFrame);
        }
        SlowPath::SetAttribute => {
            // An inline cache that holds the value has no room for the name, so `b` has its index.
            let name = match cache.fields.contains(Fields::FIXED_C) {
                true => Window::of(vm.calls.frame()).routine.names[at.byte(B)].name,
                false => at.name(),
            };
            vm.set_attribute_at(cache, name, at.register(A), at.field(C))?;
        }
        SlowPath::Method => at.give_method(vm.get_method_at(cache, at.name(), at.register(A))?),
        SlowPath::List => at.give(vm.list(at.slots(at.byte(A), at.byte(B))).value()),
        SlowPath::Tuple => at.give(vm.tuple(at.slots(at.byte(A), at.byte(B))).value()),
        SlowPath::Unpack => {
            let items = vm.unpack(at.register(A), at.byte(B), None)?.items();
            (at.byte(C)..).zip(items).for_each(|(slot, &item)| at.set(slot, item));
        }
        SlowPath::Function => {
            let arguments = at.arguments(0, at.byte(B));
            at.give(
                vm.make_closure(arguments[0], arguments.get(1).and_then(|it| it.bound()))?.value(),
            );
        }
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
            let has_receiver = path == SlowPath::CallMethod && at.register(C) != Value::UNBOUND;
            let arguments = at.arguments(has_receiver.into(), at.byte(B));
            return at.go_on(vm.start_call(at.field(A), None, arguments, &[])?);
        }
        SlowPath::CallWithKeywords => return at.go_on(at.start_call_with_keywords()?),
        SlowPath::Return => {
            return finish_frame::<RegisterEngine>(vm, at.field(A)).map(Onward::InFrame);
        }
    }
    Ok(Onward::At(at.next()))
}

impl Registers {
    /// Gives `c` the result, or goes into the call that will.
    #[inline(always)]
    unsafe fn go_on(self, started: Started) -> Result<Onward<()>> {
        if let Started::Returned(result) = started {
            self.give(result);
            return Ok(Onward::At(self.next()));
        }
        continue_call::<RegisterEngine>(self.vm(), started, self.slot(self.byte(C)))
            .map(Onward::InFrame)
    }

    #[inline(never)]
    unsafe fn start_call_with_keywords(self) -> Result<Started> {
        let (vm, mut keywords) = (self.vm(), SmallVec::new());
        reference::add_keywords(vm, self.get(self.byte(C) + 1 + self.byte(B)), &mut keywords)?;
        vm.start_call(self.field(A), None, self.arguments(0, self.byte(B)), &keywords)
    }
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
    pub unsafe fn left_and_right(self) -> [Value; 2] {
        let (a, b) = (self.field(A), self.field(B));
        if self.cache().fields.contains(Fields::SWAPPED) { [b, a] } else { [a, b] }
    }
}
