//! Unions, intersections, differences and comparisons.
//!
//! Which operand is copied and which is walked follows CPython, so that the results have its order.

use super::AnySet;
use super::slots::Entry;
use crate::runtime::operations::sink::{Action, Sink};
use crate::runtime::prelude::*;

/// `set | other` and so on, for any iterable. The result has the type of `set`.
pub fn combine(vm: &mut Vm, set: AnySet, operator: Arithmetic, other: Value) -> Result<AnySet> {
    let (first, second) = match operator {
        Arithmetic::And => return intersection(vm, set, other),
        Arithmetic::Subtract => return difference(vm, set, other),
        Arithmetic::Xor => (other, set.value()),
        _ => (set.value(), other),
    };
    let result = set.empty_like(vm);
    add_all(vm, result, first)?;
    if first != second || operator == Arithmetic::Xor {
        update(vm, result, operator, second)?;
    }
    Ok(result)
}

/// `set |= other` and so on, for any iterable.
pub fn update(vm: &mut Vm, set: AnySet, operator: Arithmetic, other: Value) -> Result<()> {
    match operator {
        Arithmetic::Or => add_all(vm, set, other),
        Arithmetic::And => intersection(vm, set, other).map(|common| set.swap(&common)),
        _ if other.unwrapped() == set.value() => {
            set.clear(&mut vm.heap);
            Ok(())
        }
        Arithmetic::Subtract => remove_all(vm, set, other),
        _ => toggle_all(vm, set, other),
    }
}

pub fn add_all(vm: &mut Vm, set: AnySet, iterable: Value) -> Result<()> {
    if let Some(other) = AnySet::of(iterable) {
        return set.merge(vm, &other);
    }
    if let Some(dict) = iterable.cast::<Dict>() {
        set.expect(vm, dict.length())?;
    }
    let iterator = vm.iterate(iterable)?;
    let mut sink = Sink { action: Action::Insert, state: set.value() };
    while let Some(key) = vm.next_past(iterator, &mut sink)? {
        set.add(vm, key)?;
    }
    Ok(())
}

pub fn copy(vm: &mut Vm, set: AnySet) -> Result<AnySet> {
    let copy = set.empty_like(vm);
    copy.merge(vm, &set)?;
    Ok(copy)
}

/// Visits the items of any iterable with their hashes, which a set knows already.
#[inline(always)]
fn for_each_entry(
    vm: &mut Vm,
    iterable: Value,
    mut visit: impl FnMut(&mut Vm, Entry) -> Result<()>,
) -> Result<()> {
    match AnySet::of(iterable) {
        Some(set) => set.walk(vm)?.try_for_each(|entry| visit(vm, entry)),
        None => vm.for_each(iterable, |vm, key| Entry::new(vm, key).and_then(|it| visit(vm, it))),
    }
}

fn intersection(vm: &mut Vm, set: AnySet, other: Value) -> Result<AnySet> {
    let (walked, searched) = match AnySet::of(other) {
        Some(other) if other.value() == set.value() => return copy(vm, set),
        Some(other) if other.length() > set.length() => (set.value(), other),
        _ => (other, set),
    };
    let result = set.empty_like(vm);
    for_each_entry(vm, walked, |vm, entry| match searched.has(vm, entry)? {
        true => result.insert(vm, entry),
        false => Ok(()),
    })?;
    Ok(result)
}

fn difference(vm: &mut Vm, set: AnySet, other: Value) -> Result<AnySet> {
    let (other_set, dict) = (AnySet::of(other), other.cast::<Dict>());
    let other_length = other_set.map(|other| other.length()).or(dict.map(|dict| dict.length()));
    if other_length.is_none_or(|length| set.length() / 4 > length) {
        let result = copy(vm, set)?;
        return remove_all(vm, result, other).map(|()| result);
    }
    let result = set.empty_like(vm);
    for entry in set.walk(vm)? {
        let is_shared = match other_set {
            Some(other) => other.has(vm, entry)?,
            None => vm.contains(other, entry.key)?,
        };
        if !is_shared {
            result.insert(vm, entry)?;
        }
    }
    Ok(result)
}

fn remove_all(vm: &mut Vm, set: AnySet, mut other: Value) -> Result<()> {
    if AnySet::of(other).is_some_and(|other| other.length() / 8 > set.length()) {
        other = intersection(vm, set, other)?.value();
    }
    for_each_entry(vm, other, |vm, entry| set.remove(vm, entry).map(drop))?;
    set.tidy(vm)
}

fn toggle_all(vm: &mut Vm, set: AnySet, other: Value) -> Result<()> {
    let distinct = if other.kind() == Kind::Dict { other } else { as_set(vm, other)?.value() };
    for_each_entry(vm, distinct, |vm, entry| match set.remove(vm, entry)? {
        true => Ok(()),
        false => set.insert(vm, entry),
    })
}

/// The set itself, or a new one of an iterable's items.
pub fn as_set(vm: &mut Vm, iterable: Value) -> Result<AnySet> {
    if let Some(set) = AnySet::of(iterable) {
        return Ok(set);
    }
    let set = AnySet::mutable(vm);
    add_all(vm, set, iterable).map(|()| set)
}

/// Whether being in `set` is `is_member` for every item. It stops at the first that differs.
pub fn all_have_membership(
    vm: &mut Vm,
    items: Value,
    set: AnySet,
    is_member: bool,
) -> Result<bool> {
    if let Some(items) = AnySet::of(items) {
        if let Some(answer) = items.try_all_have_membership(&set, is_member) {
            return Ok(answer);
        }
        for entry in items.entries() {
            vm.work(1)?;
            if set.has(vm, entry)? != is_member {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    let iterator = vm.iterate(items)?;
    while let Some(key) = vm.next(iterator)? {
        let entry = Entry::new(vm, key)?;
        if set.has(vm, entry)? != is_member {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn is_subset(vm: &mut Vm, part: AnySet, whole: AnySet) -> Result<bool> {
    Ok(part.length() <= whole.length() && all_have_membership(vm, part.value(), whole, true)?)
}

/// Compares two things that act as sets. Each comes with its length.
#[inline(always)]
pub fn compare_by_inclusion<T>(
    vm: &mut Vm,
    comparison: Comparison,
    (left, left_length): (T, usize),
    (right, right_length): (T, usize),
    is_within: fn(&mut Vm, T, T) -> Result<bool>,
) -> Result<Value> {
    let is_negated = comparison == Comparison::NotEqual;
    let comparison = if is_negated { Comparison::Equal } else { comparison };
    let (part, whole) = match comparison {
        Comparison::Greater | Comparison::GreaterOrEqual => (right, left),
        _ => (left, right),
    };
    let holds = comparison.holds(&left_length, &right_length)
        && vm.nested(|vm| is_within(vm, part, whole))?;
    Ok(Value::bool(holds != is_negated))
}
