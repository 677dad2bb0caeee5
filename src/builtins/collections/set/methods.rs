//! The methods of `set` and `frozenset`.

use super::{AnySet, Set, algebra, show};
use crate::builtins::collections::dict::key_error;
use crate::runtime::prelude::*;

natives!(
    pub static SHARED: Natives;

    /// Unlike the slot, this sees the name of a subclass.
    fn __repr__(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        match AnySet::of(this) {
            Some(set) => show(vm, set, this),
            None => raise!(vm, TypeError, "'{}' object is not a set", vm.type_name(this)),
        }
    }

    fn copy(vm: &mut Vm, this: AnySet) -> Result<Value> {
        if this.is_frozen() { Ok(this.value()) } else { Ok(algebra::copy(vm, this)?.value()) }
    }

    fn difference(vm: &mut Vm, this: AnySet, others: &[Value]) -> Result<Value> {
        let Some((&first, rest)) = others.split_first() else { return copy(vm, this) };
        let result = algebra::combine(vm, this, Arithmetic::Subtract, first)?;
        update_by_each(vm, result, Arithmetic::Subtract, rest).map(|()| result.value())
    }

    fn intersection(vm: &mut Vm, this: AnySet, others: &[Value]) -> Result<Value> {
        let Some((&first, rest)) = others.split_first() else { return copy(vm, this) };
        let result = algebra::combine(vm, this, Arithmetic::And, first)?;
        update_by_each(vm, result, Arithmetic::And, rest).map(|()| result.value())
    }

    fn isdisjoint(vm: &mut Vm, this: AnySet, other: Value) -> Result<bool> {
        match AnySet::of(other).filter(|other| other.length() > this.length()) {
            Some(longer) => algebra::all_have_membership(vm, this.value(), longer, false),
            None => algebra::all_have_membership(vm, other, this, false),
        }
    }

    fn issubset(vm: &mut Vm, this: AnySet, other: Value) -> Result<bool> {
        let other = algebra::as_set(vm, other)?;
        algebra::is_subset(vm, this, other)
    }

    fn issuperset(vm: &mut Vm, this: AnySet, other: Value) -> Result<bool> {
        algebra::all_have_membership(vm, other, this, true)
    }

    fn symmetric_difference(vm: &mut Vm, this: AnySet, other: Value) -> Result<Value> {
        Ok(algebra::combine(vm, this, Arithmetic::Xor, other)?.value())
    }

    fn union(vm: &mut Vm, this: AnySet, others: &[Value]) -> Result<Value> {
        let result = algebra::copy(vm, this)?;
        update_by_each(vm, result, Arithmetic::Or, others).map(|()| result.value())
    }
);

natives!(
    pub static MUTATING: Natives;

    fn __init__(vm: &mut Vm, this: Gc<Set>, iterable: Option<Value>) -> Result<()> {
        if this.0.length() != 0 {
            this.0.clear(&mut vm.heap);
        }
        update(vm, this, iterable.as_slice())
    }

    fn add(vm: &mut Vm, this: Gc<Set>, element: Value) -> Result<()> {
        this.0.add(vm, element)
    }

    fn clear(vm: &mut Vm, this: Gc<Set>) -> Result<()> {
        this.0.clear(&mut vm.heap);
        Ok(())
    }

    fn difference_update(vm: &mut Vm, this: Gc<Set>, others: &[Value]) -> Result<()> {
        update_by_each(vm, this.into(), Arithmetic::Subtract, others)
    }

    fn discard(vm: &mut Vm, this: Gc<Set>, element: Value) -> Result<()> {
        let entry = super::entry_to_find(vm, element)?;
        this.0.remove(vm, entry).map(drop)
    }

    fn intersection_update(vm: &mut Vm, this: Gc<Set>, others: &[Value]) -> Result<()> {
        update_by_each(vm, this.into(), Arithmetic::And, others)
    }

    fn pop(vm: &mut Vm, this: Gc<Set>) -> Result<Value> {
        match this.0.pop() {
            Some(element) => Ok(element),
            None => raise!(vm, KeyError, "pop from an empty set"),
        }
    }

    fn remove(vm: &mut Vm, this: Gc<Set>, element: Value) -> Result<()> {
        let entry = super::entry_to_find(vm, element)?;
        if this.0.remove(vm, entry)? { Ok(()) } else { Err(key_error(vm, element)) }
    }

    fn symmetric_difference_update(vm: &mut Vm, this: Gc<Set>, other: Value) -> Result<()> {
        algebra::update(vm, this.into(), Arithmetic::Xor, other)
    }

    fn update(vm: &mut Vm, this: Gc<Set>, others: &[Value]) -> Result<()> {
        update_by_each(vm, this.into(), Arithmetic::Or, others)
    }
);

fn update_by_each(vm: &mut Vm, set: AnySet, operator: Arithmetic, others: &[Value]) -> Result<()> {
    others.iter().try_for_each(|&other| algebra::update(vm, set, operator, other))
}
