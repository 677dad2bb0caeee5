//! The arithmetic of ranges, written once for machine ints and for big ones.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::runtime::objects::{BoxedInt, Range};
use crate::runtime::prelude::*;

trait Number: Integer + Signed + Clone {
    /// `None` if the int is too big for this type to compute with.
    fn read(int: Value) -> Option<Self>;
    fn store(self, vm: &mut Vm) -> Value;
}

/// Wide enough for the product of two small ints.
impl Number for i128 {
    fn read(int: Value) -> Option<Self> {
        int.as_small_int().map(Self::from)
    }

    fn store(self, vm: &mut Vm) -> Value {
        match i64::try_from(self) {
            Ok(int) => vm.int(int),
            Err(_) => vm.big_int(self.into()),
        }
    }
}

impl Number for BigInt {
    fn read(int: Value) -> Option<Self> {
        int.as_small_int().map(Self::from).or_else(|| Some(int.cast::<BoxedInt>()?.to_big()))
    }

    fn store(self, vm: &mut Vm) -> Value {
        vm.big_int(self)
    }
}

/// Calls a function with `i128`, and if an int does not fit, again with `BigInt`.
macro_rules! at_any_width {
    ($function:ident($($argument:expr),*)) => {
        $function::<i128>($($argument),*)
            .or_else(|| $function::<BigInt>($($argument),*))
            .expect("a range holds only ints")
    };
}

struct Progression<N> {
    start: N,
    stop: N,
    step: N,
}

impl<N: Number> Progression<N> {
    fn read(range: &Range) -> Option<Self> {
        let (start, stop) = (N::read(range.start)?, N::read(range.stop)?);
        Some(Self { start, stop, step: N::read(range.step)? })
    }

    /// The indices that a slice of ints picks from a sequence of some length.
    fn of_slice(slice: &Slice, length: N) -> Option<Self> {
        let step = slice.step.some().map_or(Some(N::one()), N::read)?;
        let lowest = if step.is_positive() { N::zero() } else { -N::one() };
        let highest = length.clone() + lowest.clone();
        let end = |end: Value, default: &N| {
            let Some(end) = end.some() else { return Some(default.clone()) };
            Some(from_the_end(N::read(end)?, &length).clamp(lowest.clone(), highest.clone()))
        };
        let (first, last) =
            if step.is_positive() { (&lowest, &highest) } else { (&highest, &lowest) };
        Some(Self { start: end(slice.start, first)?, stop: end(slice.stop, last)?, step })
    }

    fn store(self, vm: &mut Vm) -> Range {
        Range { start: self.start.store(vm), stop: self.stop.store(vm), step: self.step.store(vm) }
    }

    fn length(&self) -> N {
        let distance = self.stop.clone() - self.start.clone();
        let length = if self.step.is_one() { distance } else { distance.div_ceil(&self.step) };
        length.max(N::zero())
    }

    fn has_index(&self, index: &N) -> bool {
        !index.is_negative() && *index < self.length()
    }

    fn at(&self, index: N) -> N {
        self.start.clone() + index * self.step.clone()
    }
}

fn from_the_end<N: Number>(index: N, length: &N) -> N {
    if index.is_negative() { index + length.clone() } else { index }
}

pub fn length(vm: &mut Vm, range: &Range) -> Value {
    fn compute<N: Number>(vm: &mut Vm, range: &Range) -> Option<Value> {
        Some(Progression::<N>::read(range)?.length().store(vm))
    }
    at_any_width!(compute(vm, range))
}

/// The item at an index, if there is one.
pub fn item(vm: &mut Vm, range: &Range, index: Value) -> Option<Value> {
    fn compute<N: Number>(vm: &mut Vm, range: &Range, index: Value) -> Option<Option<Value>> {
        let range = Progression::<N>::read(range)?;
        let index = from_the_end(N::read(index)?, &range.length());
        Some(range.has_index(&index).then(|| range.at(index).store(vm)))
    }
    at_any_width!(compute(vm, range, index))
}

/// The index of an int, if it is there.
pub fn index(vm: &mut Vm, range: &Range, item: Value) -> Option<Value> {
    fn compute<N: Number>(vm: &mut Vm, range: &Range, item: Value) -> Option<Option<Value>> {
        let range = Progression::<N>::read(range)?;
        let (index, remainder) = (N::read(item)? - range.start.clone()).div_rem(&range.step);
        Some((remainder.is_zero() && range.has_index(&index)).then(|| index.store(vm)))
    }
    at_any_width!(compute(vm, range, item))
}

/// The part of a range that a slice picks. The slice holds ints or None, and no zero step.
pub fn part(vm: &mut Vm, range: &Range, slice: &Slice) -> Range {
    fn compute<N: Number>(vm: &mut Vm, range: &Range, slice: &Slice) -> Option<Range> {
        let range = Progression::<N>::read(range)?;
        let Progression { start, stop, step } = Progression::of_slice(slice, range.length())?;
        let (start, stop) = (range.at(start), range.at(stop));
        Some(Progression { start, stop, step: step * range.step }.store(vm))
    }
    at_any_width!(compute(vm, range, slice))
}
