//! The iterators that loops advance without a call.

use std::cell::Cell;
use std::hint::cold_path;

use super::{Funlist, List, Range, Str, Tuple};
use crate::runtime::heap::{Gc, keep_as_written, trace_fields};
use crate::runtime::{Value, Vm};

/// Iterates over a range of small ints.
pub struct RangeIterator {
    /// Doubled, as in a `Value`, like the step.
    next: Cell<i64>,
    step: i64,
    /// What `next` comes to after the last item, which may have wrapped around.
    end: i64,
}

trace_fields!(RangeIterator:; next, step, end);

impl RangeIterator {
    /// `None` if the range has a big int, or nearly.
    #[inline(always)]
    pub fn new(range: &Range) -> Option<Self> {
        let (start, stop) = range.start.both_doubled(range.stop)?;
        let step = range.step.doubled()?;
        let is_empty = if step > 0 { start >= stop } else { start <= stop };
        let count = match step.unsigned_abs() {
            _ if is_empty => 0,
            2 => start.abs_diff(stop) / 2,
            stride => (start.abs_diff(stop) - 1).checked_div(stride)? + 1,
        };
        // A range that spans all 64 bits would end where it starts.
        let span = count.checked_mul(step.unsigned_abs())? as i64;
        let end = if step > 0 { start.wrapping_add(span) } else { start.wrapping_sub(span) };
        Some(Self { next: Cell::new(start), step, end })
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<Value> {
        if self.next.get() == self.end {
            cold_path();
            return None;
        }
        Some(Value::from_doubled(self.next.get()))
    }

    #[inline(always)]
    pub fn advance(&self) -> Option<Value> {
        self.peek().inspect(|_| self.next.update(|next| next.wrapping_add(self.step)))
    }
}

/// A place in a sequence.
pub struct Position<T> {
    sequence: Gc<T>,
    index: Cell<usize>,
}

pub type ListIterator = Position<List>;
pub type TupleIterator = Position<Tuple>;
/// Its index counts bytes.
pub type StrIterator = Position<Str>;

trace_fields!(impl[T] Position<T>: sequence; index);

impl<T> Position<T> {
    #[inline(always)]
    pub fn new(sequence: Gc<T>) -> Self {
        Self { sequence, index: Cell::new(0) }
    }

    /// Once it has ended, an iterator stays ended, even if its list grows.
    #[inline(always)]
    fn pass(&self, item: Option<Value>) -> Option<Value> {
        let Some(item) = item else {
            cold_path();
            self.index.set(usize::MAX);
            keep_as_written();
            return None;
        };
        self.index.update(|index| index + 1);
        Some(item)
    }
}

impl ListIterator {
    #[inline(always)]
    pub fn peek(&self) -> Option<Value> {
        self.sequence.try_get(self.index.get())
    }

    #[inline(always)]
    pub fn advance(&self) -> Option<Value> {
        self.pass(self.peek())
    }
}

impl TupleIterator {
    #[inline(always)]
    pub fn peek(&self) -> Option<Value> {
        self.sequence.items().get(self.index.get()).copied()
    }

    #[inline(always)]
    pub fn advance(&self) -> Option<Value> {
        self.pass(self.peek())
    }
}

impl StrIterator {
    pub fn advance(&self, vm: &mut Vm) -> Option<Value> {
        let character = self.sequence.as_str()[self.index.get()..].chars().next()?;
        self.index.update(|index| index + character.len_utf8());
        Some(vm.character(character).value())
    }

    #[inline(always)]
    pub fn has_ended(&self) -> bool {
        self.index.get() == self.sequence.as_str().len()
    }

    /// The next character, if there is one and it is ASCII.
    #[inline(always)]
    pub fn peek_ascii(&self, vm: &Vm) -> Option<Value> {
        let &byte = self.sequence.as_str().as_bytes().get(self.index.get())?;
        byte.is_ascii().then(|| vm.ascii_character(byte).value())
    }

    #[inline(always)]
    pub fn advance_ascii(&self, vm: &Vm) -> Option<Value> {
        self.peek_ascii(vm).inspect(|_| self.index.update(|index| index + 1))
    }
}

pub struct FunlistIterator(pub Cell<Gc<Funlist>>);

trace_fields!(FunlistIterator: 0);

impl FunlistIterator {
    #[inline(always)]
    pub fn advance(&self) -> Option<Value> {
        let (head, tail) = self.0.get().split()?;
        self.0.set(tail);
        Some(head)
    }
}

/// Iterates over an object that has `__getitem__` but no `__iter__`.
pub struct IndexIterator {
    /// Unbound once the iterator has ended.
    pub sequence: Cell<Value>,
    pub index: Cell<usize>,
}

trace_fields!(IndexIterator: sequence; index);
