//! What tuples, lists and funlists share: searching, comparing and hashing their items.

use std::ops::Range;

use super::slice;
use crate::builtins::formatting::output::Output;
use crate::runtime::prelude::*;

/// Counts the steps for moving or reading many items at once.
#[inline]
pub fn count_bulk_work(vm: &mut Vm, items: usize) -> Result<()> {
    const ITEMS_PER_STEP: usize = 8;
    vm.work((items / ITEMS_PER_STEP) as u64)
}

#[inline(always)]
fn are_equal(vm: &mut Vm, left: Value, right: Value) -> Result<bool> {
    vm.work(1)?;
    vm.plainly_equal(left, right).map_or_else(|| vm.equals(left, right), Ok)
}

/// How many items come before the first that equals `wanted`.
#[inline]
pub fn find(
    vm: &mut Vm,
    items: impl Iterator<Item = Value>,
    wanted: Value,
) -> Result<Option<usize>> {
    for (place, item) in items.enumerate() {
        if are_equal(vm, item, wanted)? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

pub(super) fn count(
    vm: &mut Vm,
    mut items: impl Iterator<Item = Value>,
    wanted: Value,
) -> Result<usize> {
    items.try_fold(0, |count, item| Ok(count + usize::from(are_equal(vm, item, wanted)?)))
}

/// The places that `index(value, start, stop)` searches.
pub(super) fn search_range(
    vm: &mut Vm,
    start: Option<Value>,
    stop: Option<Value>,
    length: usize,
) -> Result<Range<usize>> {
    let mut place = |end: Option<Value>, default| {
        let Some(end) = end else { return Ok(default) };
        match vm.optional_index(end)?.and_then(Value::saturated_int) {
            Some(index) => Ok(slice::clamp(index, length)),
            None => {
                raise!(vm, TypeError, "slice indices must be integers or have an __index__ method")
            }
        }
    };
    let start = place(start, 0)?;
    Ok(start..place(stop, length)?.max(start))
}

/// The first pair of items that differ decides, or else the lengths do.
#[inline]
pub(super) fn compare(
    vm: &mut Vm,
    comparison: Comparison,
    mut left: impl Iterator<Item = Value>,
    mut right: impl Iterator<Item = Value>,
) -> Result<Value> {
    vm.nested(|vm| {
        loop {
            match (left.next(), right.next()) {
                (Some(left), Some(right)) if are_equal(vm, left, right)? => {}
                (Some(_), Some(_)) if comparison.is_equality() => {
                    return Ok(Value::bool(comparison == Comparison::NotEqual));
                }
                (Some(left), Some(right)) => return vm.compare(comparison, left, right),
                (left, right) => {
                    return Ok(Value::bool(comparison.holds(&left.is_some(), &right.is_some())));
                }
            }
        }
    })
}

/// The answer to `==` or `!=`, if the lengths alone give it.
#[inline]
pub(super) fn compare_lengths(comparison: Comparison, left: usize, right: usize) -> Option<Value> {
    (comparison.is_equality() && left != right)
        .then_some(Value::bool(comparison == Comparison::NotEqual))
}

/// Calls a method that CoCo's protocol looks for, if the program has defined it for this value.
pub fn call_coco_method(vm: &mut Vm, value: Value, name: &str) -> Result<Option<Value>> {
    if !value.has_custom_class() {
        return Ok(None);
    }
    let name = vm.intern(name);
    if vm.overridden(vm.class_of(value), name).is_none() {
        return Ok(None);
    }
    vm.nested(|vm| vm.call_special(value, name, &[]))
}

natives!(
    /// The methods that CoCo gives its sequences. They suit any iterable.
    pub static COCO_METHODS: Natives;

    pub fn concat(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        let mut output = Output::with_capacity(0);
        vm.for_each(this, |vm, item| {
            let text = vm.text(item)?;
            output.push(vm, text.as_str())
        })?;
        output.finish(vm)
    }

    fn __list__(vm: &mut Vm, this: Value) -> Result<Gc<List>> {
        vm.collect_list(this)
    }

    pub(super) fn __funlist__(vm: &mut Vm, this: Value) -> Result<Value> {
        if this.kind() == Kind::Funlist {
            return Ok(this);
        }
        let items = vm.collect_tuple(this)?;
        super::funlist::prepend(vm, items.items(), vm.empty_funlist)
    }
);
