//! `range`.

use std::cell::Cell;

use super::listing::Listing;
use super::{progression, sequence, slice};
use crate::runtime::objects::{BoxedInt, Range, RangeIterator};
use crate::runtime::prelude::*;

pub static RANGE: Type<Gc<Range>> = Type {
    name: "range",
    is_global: true,
    constructor: CONSTRUCTOR,
    methods: &[METHODS, sequence::COCO_METHODS],
    getters: &[GETTERS],
    repr: Some(repr),
    hash: Some(|vm, this| {
        let essence = essence(vm, this)?;
        vm.hash_items(essence.into_iter())
    }),
    compare: Some(compare),
    truth: Some(|vm, this| Ok(exact_length(vm, this)? != Value::int(0))),
    length: Some(|vm, this| {
        let length = exact_length(vm, this)?;
        let length = usize::try_from(vm.machine_int(length)?);
        length.map_err(|_| {
            vm.error(ExceptionType::OverflowError, "the range is too long to have a length")
        })
    }),
    get_item: Some(get_item),
    contains: Some(|vm, this, item| Ok(find(vm, this, item)?.is_some())),
    iterate: Some(|vm, this| iterate(vm, &this)),
    ..Type::EMPTY
};

pub static RANGE_ITERATOR: Type<Gc<RangeIterator>> =
    Type { name: "range_iterator", next: Some(|_, this| Ok(this.advance())), ..Type::EMPTY };

/// Iterates over a range that has a big int.
pub struct LongRangeIterator {
    next: Cell<Value>,
    stop: Value,
    step: Value,
    /// What holds between `next` and `stop` until the end.
    goes_on: Comparison,
}

trace_fields!(LongRangeIterator: next, stop, step; goes_on);

pub static LONG_RANGE_ITERATOR: Type<Gc<LongRangeIterator>> = Type {
    name: "longrange_iterator",
    next: Some(|vm, this| {
        if !vm.holds(this.goes_on, this.next.get(), this.stop)? {
            return Ok(None);
        }
        let following = vm.arithmetic(Arithmetic::Add, this.next.get(), this.step)?;
        Ok(Some(this.next.replace(following)))
    }),
    ..Type::EMPTY
};

natives!(
    static CONSTRUCTOR: Natives;

    fn range(vm: &mut Vm, arguments: &[Value]) -> Result<Gc<Range>> {
        let Some(Range { start, stop, step }) = Range::from_arguments(arguments) else {
            return Err(slice::wrong_count(vm, "range", arguments.len()));
        };
        let mut int = |value: Value| value.doubled().map_or_else(|| vm.index(value), |_| Ok(value));
        let range = Range { start: int(start)?, stop: int(stop)?, step: int(step)? };
        if range.step == Value::int(0) {
            raise!(vm, ValueError, "range() arg 3 must not be zero");
        }
        Ok(vm.heap.allocate(range))
    }
);

natives!(
    static METHODS: Natives;

    fn __reversed__(vm: &mut Vm, this: Gc<Range>) -> Result<Value> {
        let backwards = Slice { start: Value::NONE, stop: Value::NONE, step: Value::int(-1) };
        let reversed = part(vm, &this, &backwards)?;
        iterate(vm, &reversed)
    }

    fn count(vm: &mut Vm, this: Gc<Range>, value: Value) -> Result<usize> {
        if is_plain_int(value) {
            return Ok(find(vm, this, value)?.is_some().into());
        }
        let mut count = 0;
        vm.for_each(this.value(), |vm, item| {
            vm.equals(item, value).map(|is_equal| count += usize::from(is_equal))
        })?;
        Ok(count)
    }

    fn index(vm: &mut Vm, this: Gc<Range>, value: Value) -> Result<Value> {
        match find(vm, this, value)? {
            Some(index) => Ok(index),
            None if is_plain_int(value) => {
                raise!(vm, ValueError, "{} is not in range", vm.repr(value)?)
            }
            None => raise!(vm, ValueError, "sequence.index(x): x not in sequence"),
        }
    }
);

natives!(
    static GETTERS: Natives;

    fn start(_vm: &mut Vm, this: Gc<Range>) -> Result<Value> {
        Ok(this.start)
    }

    fn stop(_vm: &mut Vm, this: Gc<Range>) -> Result<Value> {
        Ok(this.stop)
    }

    fn step(_vm: &mut Vm, this: Gc<Range>) -> Result<Value> {
        Ok(this.step)
    }
);

/// Counts the steps for multiplying or dividing by the step, which matter if the ints are huge.
fn count_work(vm: &mut Vm, range: &Range, operands: &[Value]) -> Result<()> {
    let digits = |int: &Value| int.cast::<BoxedInt>().map_or(0, |big| big.bits() / 64);
    let others: u64 = [range.start, range.stop].iter().chain(operands).map(digits).sum();
    vm.work(others.saturating_mul(digits(&range.step) + 1))
}

fn exact_length(vm: &mut Vm, range: Gc<Range>) -> Result<Value> {
    count_work(vm, &range, &[])?;
    Ok(progression::length(vm, &range))
}

/// The length of anything. Where a `usize` has 32 bits, a range can be longer than `Vm::length` says.
#[inline]
pub fn wide_length(vm: &mut Vm, value: Value) -> Result<u64> {
    match value.cast::<Range>().filter(|_| usize::BITS < u64::BITS) {
        Some(range) => exact_length(vm, range).and_then(|it| Ok(vm.machine_int(it)? as u64)),
        None => vm.length(value).map(|length| length as u64),
    }
}

/// The part of a range that any slice picks.
pub(super) fn part(vm: &mut Vm, range: &Range, slice: &Slice) -> Result<Range> {
    let slice = slice::with_exact_bounds(vm, slice)?;
    count_work(vm, range, &[slice.start, slice.stop, slice.step])?;
    Ok(progression::part(vm, range, &slice))
}

fn iterate(vm: &mut Vm, range: &Range) -> Result<Value> {
    if let Some(iterator) = RangeIterator::new(range) {
        return Ok(vm.heap.allocate(iterator).value());
    }
    let Range { start, stop, step } = *range;
    let ascends = vm.holds(Comparison::Greater, step, Value::int(0))?;
    let goes_on = if ascends { Comparison::Less } else { Comparison::Greater };
    Ok(vm.heap.allocate(LongRangeIterator { next: Cell::new(start), stop, step, goes_on }).value())
}

fn repr(vm: &mut Vm, this: Gc<Range>) -> Result<Gc<Str>> {
    let step = Some(this.step).filter(|&step| step != Value::int(1));
    Listing::of(vm, "range(", [this.start, this.stop].into_iter().chain(step), ")")
}

/// The length, the start and the step, with None for those that make no difference to the items.
fn essence(vm: &mut Vm, range: Gc<Range>) -> Result<[Value; 3]> {
    let length = exact_length(vm, range)?;
    Ok(match length.as_small_int() {
        Some(0) => [length, Value::NONE, Value::NONE],
        Some(1) => [length, range.start, Value::NONE],
        _ => [length, range.start, range.step],
    })
}

fn compare(vm: &mut Vm, this: Gc<Range>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast().filter(|_| comparison.is_equality()) else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    let (left, right) = (essence(vm, this)?, essence(vm, other)?);
    sequence::compare(vm, comparison, left.into_iter(), right.into_iter())
}

fn get_item(vm: &mut Vm, this: Gc<Range>, key: Value) -> Result<Value> {
    if let Some(slice) = key.cast::<Slice>() {
        let part = part(vm, &this, &slice)?;
        return Ok(vm.heap.allocate(part).value());
    }
    let Some(index) = vm.optional_index(key)? else {
        let actual = vm.type_name(key);
        raise!(vm, TypeError, "range indices must be integers or slices, not {actual}");
    };
    count_work(vm, &this, &[index])?;
    match progression::item(vm, &this, index) {
        Some(item) => Ok(item),
        None => raise!(vm, IndexError, "range object index out of range"),
    }
}

fn is_plain_int(value: Value) -> bool {
    matches!(value.kind(), Kind::Int | Kind::Bool)
}

/// The index of a value. Anything but an int has its own idea of equality, and needs a search.
fn find(vm: &mut Vm, range: Gc<Range>, value: Value) -> Result<Option<Value>> {
    if is_plain_int(value) {
        let int = vm.index(value)?;
        count_work(vm, &range, &[int])?;
        return Ok(progression::index(vm, &range, int));
    }
    let iterator = iterate(vm, &range)?;
    while let Some(item) = vm.next(iterator)? {
        if vm.equals(item, value)? {
            return Ok(progression::index(vm, &range, item));
        }
    }
    Ok(None)
}
