//! `slice`, and how every sequence reads a subscript.

use std::ops::Range;

use super::listing::Listing;
use super::{range, sequence};
use crate::runtime::objects;
use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

/// What a subscript picks from a sequence. Every place in it is in bounds.
pub enum Selection {
    One(usize),
    Many(Span),
}

/// The places that a slice picks.
#[derive(Clone, Copy)]
pub struct Span {
    pub start: usize,
    pub step: isize,
    pub length: usize,
}

impl Span {
    #[inline]
    pub fn place(self, nth: usize) -> usize {
        self.start.wrapping_add_signed(self.step * nth as isize)
    }

    #[inline]
    pub fn places(self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        (0..self.length).map(move |nth| self.place(nth))
    }

    /// The places, if the step is 1.
    #[inline]
    pub fn contiguous(self) -> Option<Range<usize>> {
        (self.step == 1).then(|| self.start..self.start + self.length)
    }

    /// Copies the items at these places.
    #[inline]
    pub fn pick<T: Copy>(self, items: &[T]) -> Vec<T> {
        match self.contiguous() {
            Some(places) => items[places].to_vec(),
            None if self.step == -1 && self.length != 0 => {
                items[self.start + 1 - self.length..=self.start].iter().rev().copied().collect()
            }
            None => self.places().map(|place| items[place]).collect(),
        }
    }

    /// Removes the items at these places.
    pub fn delete<T>(self, items: &mut Vec<T>) {
        if let Some(places) = self.contiguous() {
            items.drain(places);
            return;
        }
        items.retain(self.spares());
    }

    /// Tells of each item in turn whether it is at none of these places.
    pub fn spares<T>(self) -> impl FnMut(&T) -> bool {
        let last = self.length.saturating_sub(1);
        let mut doomed = (0..self.length)
            .map(move |nth| self.place(if self.step < 0 { last - nth } else { nth }))
            .peekable();
        let mut place = 0;
        move |_| {
            place += 1;
            doomed.next_if_eq(&(place - 1)).is_none()
        }
    }
}

/// Reads a subscript. Errors call the sequence `noun`, as in "list" or "list assignment".
///
/// `length` is asked last, since an `__index__` method may change it.
#[inline(always)]
pub fn resolve(
    vm: &mut Vm,
    key: Value,
    noun: &str,
    length: impl FnOnce() -> usize,
) -> Result<Selection> {
    if let Some(slice) = key.cast::<Slice>() {
        return span(vm, slice, length).map(Selection::Many);
    }
    let index = key.as_small_int().map_or_else(|| unusual_index(vm, key, noun), Ok)?;
    match fast::place(index, length()) {
        Some(place) => Ok(Selection::One(place)),
        None => Err(out_of_range(vm, noun)),
    }
}

#[cold]
fn out_of_range(vm: &mut Vm, noun: &str) -> Raised {
    let message =
        if noun == "byte" { String::new() } else { format!("{noun} ") } + "index out of range";
    vm.error(ExceptionType::IndexError, &message)
}

#[cold]
fn unusual_index(vm: &mut Vm, key: Value, noun: &str) -> Result<i64> {
    let (actual, noun) = (vm.type_name(key), noun.trim_end_matches(" assignment"));
    match vm.optional_index(key)?.and_then(Value::saturated_int) {
        Some(i64::MIN | i64::MAX) => {
            raise!(vm, IndexError, "cannot fit '{actual}' into an index-sized integer")
        }
        Some(index) => Ok(index),
        None if noun == "string" => {
            raise!(vm, TypeError, "string indices must be integers, not '{actual}'")
        }
        None => raise!(vm, TypeError, "{noun} indices must be integers or slices, not {actual}"),
    }
}

/// The places that a slice picks from a sequence of some length.
#[inline(always)]
pub fn span(vm: &mut Vm, slice: Gc<Slice>, length: impl FnOnce() -> usize) -> Result<Span> {
    if slice.step.is_none() {
        let (start, stop) = (bound(vm, slice.start)?, bound(vm, slice.stop)?);
        let length = length();
        let (start, stop) =
            (start.map_or(0, |it| clamp(it, length)), stop.map_or(length, |it| clamp(it, length)));
        return Ok(Span { start, step: 1, length: stop.saturating_sub(start) });
    }
    let step = bound(vm, slice.step)?.unwrap_or(1).max(-i64::MAX);
    if step == 0 {
        return Err(zero_step(vm));
    }
    let (start, stop) = (bound(vm, slice.start)?, bound(vm, slice.stop)?);
    let length = length() as i64;
    let (lowest, highest) = if step > 0 { (0, length) } else { (-1, length - 1) };
    let clip = |at: i64| if at < 0 { at + length } else { at }.clamp(lowest, highest);
    let (first, last) = if step > 0 { (lowest, highest) } else { (highest, lowest) };
    let (start, stop) = (start.map_or(first, clip), stop.map_or(last, clip));
    let distance = ((stop - start) * step.signum()).max(0) as usize;
    let length = if step.abs() == 1 { distance } else { distance.div_ceil(size_from(step.abs())) };
    Ok(Span {
        start: start.max(0) as usize,
        step: step.clamp(-isize::MAX as i64, isize::MAX as i64) as isize,
        length,
    })
}

/// One end of a slice or of a search, as the nearest `i64`. `None` for None.
#[inline(always)]
pub fn bound(vm: &mut Vm, value: Value) -> Result<Option<i64>> {
    if value.is_none() || value.as_small_int().is_some() {
        return Ok(value.as_small_int());
    }
    exact_bound(vm, value).map(|int| int.and_then(Value::saturated_int))
}

/// One end of a slice, as an int of any size. `None` for None.
#[inline(never)]
fn exact_bound(vm: &mut Vm, value: Value) -> Result<Option<Value>> {
    match vm.optional_index(value)? {
        None if !value.is_none() => raise!(
            vm,
            TypeError,
            "slice indices must be integers or None or have an __index__ method"
        ),
        int => Ok(int),
    }
}

/// The place that `index` names, counting from the end if negative, and moved into `0..=length`.
#[inline]
pub fn clamp(index: i64, length: usize) -> usize {
    let length = length as i64;
    if index < 0 { index + length } else { index }.clamp(0, length) as usize
}

/// How often `*` repeats a sequence, or `None` if the operand is no count.
pub fn repeat_count(vm: &mut Vm, count: Value) -> Result<Option<usize>> {
    let Some(int) = vm.optional_index(count)? else { return Ok(None) };
    match vm.machine_int(int) {
        Ok(count) => Ok(Some(size_from(count))),
        Err(raised) => {
            vm.catch(raised, ExceptionType::OverflowError)?;
            raise!(vm, OverflowError, "cannot fit 'int' into an index-sized integer")
        }
    }
}

/// The same slice, holding only ints and None.
pub(super) fn with_exact_bounds(vm: &mut Vm, slice: &Slice) -> Result<Slice> {
    let step = exact_bound(vm, slice.step)?.into();
    if step == Value::int(0) {
        return Err(zero_step(vm));
    }
    let start = exact_bound(vm, slice.start)?.into();
    Ok(Slice { start, stop: exact_bound(vm, slice.stop)?.into(), step })
}

fn zero_step(vm: &mut Vm) -> Raised {
    vm.error(ExceptionType::ValueError, "slice step cannot be zero")
}

/// The error of `slice` and `range`, which take from one to three arguments.
pub(super) fn wrong_count(vm: &mut Vm, function: &str, given: usize) -> Raised {
    let expected = if given == 0 { "at least 1 argument" } else { "at most 3 arguments" };
    vm.type_error(format!("{function} expected {expected}, got {given}"))
}

pub static SLICE: Type<Gc<Slice>> = Type {
    name: "slice",
    is_global: true,
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    getters: &[GETTERS],
    repr: Some(|vm, this| Listing::of(vm, "slice(", parts(this), ")")),
    compare: Some(|vm, this, comparison, other| match other.cast() {
        Some(other) => sequence::compare(vm, comparison, parts(this), parts(other)),
        None => Ok(Value::NOT_IMPLEMENTED),
    }),
    ..Type::EMPTY
};

fn parts(slice: Gc<Slice>) -> impl Iterator<Item = Value> {
    [slice.start, slice.stop, slice.step].into_iter()
}

natives!(
    static CONSTRUCTOR: Natives;

    fn slice(vm: &mut Vm, arguments: &[Value]) -> Result<Value> {
        match *arguments {
            [stop] => Ok(vm.slice(Value::NONE, stop, Value::NONE)),
            [start, stop] => Ok(vm.slice(start, stop, Value::NONE)),
            [start, stop, step] => Ok(vm.slice(start, stop, step)),
            _ => Err(wrong_count(vm, "slice", arguments.len())),
        }
    }
);

natives!(
    static METHODS: Natives;

    fn indices(vm: &mut Vm, this: Gc<Slice>, length: Value) -> Result<Gc<Tuple>> {
        let length = vm.index(length)?;
        if vm.holds(Comparison::Less, length, Value::int(0))? {
            raise!(vm, ValueError, "length should not be negative");
        }
        let all = objects::Range { start: Value::int(0), stop: length, step: Value::int(1) };
        let picked = range::part(vm, &all, &this)?;
        Ok(vm.tuple(&[picked.start, picked.stop, picked.step]))
    }
);

natives!(
    static GETTERS: Natives;

    fn start(_vm: &mut Vm, this: Gc<Slice>) -> Result<Value> {
        Ok(this.start)
    }

    fn stop(_vm: &mut Vm, this: Gc<Slice>) -> Result<Value> {
        Ok(this.stop)
    }

    fn step(_vm: &mut Vm, this: Gc<Slice>) -> Result<Value> {
        Ok(this.step)
    }
);
