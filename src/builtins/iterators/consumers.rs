//! The built-in functions that boil a collection down to one result.

use crate::builtins::collections::{list, sequence};
use crate::runtime::operations::fast;
use crate::runtime::operations::sink::{Action, Sink};
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn all(vm: &mut Vm, iterable: Value) -> Result<bool> {
        Ok(!has_item_with_truth(vm, iterable, false)?)
    }

    fn any(vm: &mut Vm, iterable: Value) -> Result<bool> {
        has_item_with_truth(vm, iterable, true)
    }

    /// CoCo's: the text of each item, with nothing in between.
    fn concat(vm: &mut Vm, iterable: Value) -> Result<Value> {
        match sequence::call_coco_method(vm, iterable, "concat")? {
            Some(text) => Ok(text),
            None => Ok(sequence::concat(vm, iterable)?.value()),
        }
    }

    fn len(vm: &mut Vm, object: Value) -> Result<i64> {
        crate::builtins::wide_length(vm, object).map(u64::cast_signed)
    }

    fn max(
        vm: &mut Vm,
        values: &[Value],
        key: Named<Value>,
        default: Named<Value>,
    ) -> Result<Value> {
        extreme(vm, Comparison::Greater, values, key.0, default.0)
    }

    fn min(
        vm: &mut Vm,
        values: &[Value],
        key: Named<Value>,
        default: Named<Value>,
    ) -> Result<Value> {
        extreme(vm, Comparison::Less, values, key.0, default.0)
    }

    fn sorted(
        vm: &mut Vm,
        iterable: Value,
        key: Named<Value>,
        reverse: Named<i64>,
    ) -> Result<Gc<List>> {
        let items = vm.collect_list(iterable)?;
        list::sort(vm, items, key, reverse)?;
        Ok(items)
    }

    fn sum(vm: &mut Vm, iterable: Value, start: Option<Value>) -> Result<Value> {
        let total = start.unwrap_or(Value::int(0));
        match total.unwrapped().kind() {
            Kind::Str => {
                raise!(vm, TypeError, "sum() can't sum strings [use ''.join(seq) instead]")
            }
            Kind::Bytes => {
                raise!(vm, TypeError, "sum() can't sum bytes [use b''.join(seq) instead]")
            }
            Kind::Bytearray => {
                raise!(vm, TypeError, "sum() can't sum bytearray [use b''.join(seq) instead]")
            }
            _ => {}
        }
        let add = |total, item| fast::arithmetic(Arithmetic::Add, total, item);
        let plain = fast::with_items(iterable, |items| {
            (items.len(), items.iter().copied().try_fold(total, add))
        });
        if let Some((length, total)) = plain {
            sequence::count_bulk_work(vm, length)?;
            if let Some(total) = total {
                return Ok(total);
            }
        }
        let iterator = vm.iterate(iterable)?;
        let mut sink = Sink { action: Action::Add, state: total };
        while let Some(item) = vm.next_past(iterator, &mut sink)? {
            sink.state = vm.arithmetic(Arithmetic::Add, sink.state, item)?;
        }
        Ok(sink.state)
    }
);

fn has_item_with_truth(vm: &mut Vm, iterable: Value, truth: bool) -> Result<bool> {
    let iterator = vm.iterate(iterable)?;
    let mut sink = Sink { action: Action::Skip, state: Value::bool(!truth) };
    while let Some(item) = vm.next_past(iterator, &mut sink)? {
        if vm.truth(item)? == truth {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `min` or `max`. An item takes the lead only if it `beats` the leader, so the first of equals wins.
#[inline(always)]
fn extreme(
    vm: &mut Vm,
    beats: Comparison,
    values: &[Value],
    key: Option<Value>,
    default: Option<Value>,
) -> Result<Value> {
    match (values, key, default) {
        (&[first, second], None, None) => {
            Ok(if vm.holds(beats, second, first)? { second } else { first })
        }
        _ => extreme_of_many(vm, beats, values, key.and_then(Value::some), default),
    }
}

#[inline(never)]
fn extreme_of_many(
    vm: &mut Vm,
    beats: Comparison,
    values: &[Value],
    key: Option<Value>,
    default: Option<Value>,
) -> Result<Value> {
    let name = if beats == Comparison::Less { "min" } else { "max" };
    let mut leader = None;
    let mut consider = |vm: &mut Vm, item: Value| {
        let score = key.map_or(Ok(item), |key| vm.call(key, &[item]))?;
        if leader.map_or(Ok(true), |(_, best)| vm.holds(beats, score, best))? {
            leader = Some((item, score));
        }
        Ok(())
    };
    match *values {
        [] => raise!(vm, TypeError, "{name} expected at least 1 argument, got 0"),
        [iterable] if key.is_none() => {
            leader = extreme_item(vm, beats, iterable)?.map(|it| (it, it))
        }
        [iterable] => vm.for_each(iterable, consider)?,
        _ if default.is_some() => raise!(
            vm,
            TypeError,
            "Cannot specify a default for {name}() with multiple positional arguments"
        ),
        _ => values.iter().try_for_each(|&item| vm.work(1).and_then(|()| consider(vm, item)))?,
    }
    match leader.map(|(item, _)| item).or(default) {
        Some(item) => Ok(item),
        None => raise!(vm, ValueError, "{name}() arg is an empty sequence"),
    }
}

fn extreme_item(vm: &mut Vm, beats: Comparison, iterable: Value) -> Result<Option<Value>> {
    let iterator = vm.iterate(iterable)?;
    let Some(first) = vm.next(iterator)? else { return Ok(None) };
    let action = if beats == Comparison::Less { Action::Least } else { Action::Greatest };
    let mut sink = Sink { action, state: first };
    while let Some(item) = vm.next_past(iterator, &mut sink)? {
        if vm.holds(beats, item, sink.state)? {
            sink.state = item;
        }
    }
    Ok(Some(sink.state))
}
