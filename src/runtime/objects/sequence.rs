//! Tuples, bytes, funlists, ranges and slices.

use crate::runtime::heap::{Gc, trace_fields};
use crate::runtime::{Result, Value, Vm};

/// Its items are its tail.
pub struct Tuple;

trace_fields!(Tuple:);

impl Gc<Tuple> {
    #[inline(always)]
    pub fn items(self) -> &'static [Value] {
        self.tail()
    }
}

/// Its bytes are its tail.
pub struct Bytes;

trace_fields!(Bytes:);

/// CoCo's immutable linked list. The empty one has no tail.
pub struct Funlist {
    head: Value,
    tail: Option<Gc<Funlist>>,
    pub length: usize,
}

trace_fields!(Funlist: head, tail; length);

impl Funlist {
    pub const EMPTY: Self = Self { head: Value::NONE, tail: None, length: 0 };

    #[inline(always)]
    pub fn cons(head: Value, tail: Gc<Self>) -> Self {
        Self { head, tail: Some(tail), length: tail.length + 1 }
    }

    /// The head and the tail, unless the list is empty.
    #[inline(always)]
    pub fn split(&self) -> Option<(Value, Gc<Self>)> {
        Some((self.head, self.tail?))
    }
}

impl Gc<Funlist> {
    pub fn items(self) -> impl Iterator<Item = Value> {
        std::iter::successors(self.split(), |(_, tail)| tail.split()).map(|(head, _)| head)
    }
}

/// Three ints, which may be big. The step is not zero.
pub struct Range {
    pub start: Value,
    pub stop: Value,
    pub step: Value,
}

trace_fields!(Range: start, stop, step);

impl Range {
    /// Puts the arguments of `range` in their places, without looking at them.
    #[inline(always)]
    pub fn from_arguments(arguments: &[Value]) -> Option<Self> {
        match *arguments {
            [stop] => Some(Self { start: Value::int(0), stop, step: Value::int(1) }),
            [start, stop] => Some(Self { start, stop, step: Value::int(1) }),
            [start, stop, step] => Some(Self { start, stop, step }),
            _ => None,
        }
    }
}

pub struct Slice {
    pub start: Value,
    pub stop: Value,
    pub step: Value,
}

trace_fields!(Slice: start, stop, step);

impl Vm {
    /// For a few items, or a number that `reserve_items` has allowed.
    #[inline]
    pub fn tuple(&mut self, items: &[Value]) -> Gc<Tuple> {
        if items.is_empty() {
            return self.empty_tuple;
        }
        self.heap.allocate_copy(Tuple, items)
    }

    /// For any number of items.
    pub fn checked_tuple(&mut self, items: &[Value]) -> Result<Gc<Tuple>> {
        self.reserve_items::<Value>(items.len())?;
        Ok(self.tuple(items))
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<Gc<Bytes>> {
        self.reserve_items::<u8>(bytes.len())?;
        Ok(self.heap.allocate_copy(Bytes, bytes))
    }

    pub fn funlist(&mut self, items: &[Value]) -> Gc<Funlist> {
        let empty = self.empty_funlist;
        items.iter().rfold(empty, |tail, &head| self.heap.allocate(Funlist::cons(head, tail)))
    }

    pub fn slice(&mut self, start: Value, stop: Value, step: Value) -> Value {
        self.heap.allocate(Slice { start, stop, step }).value()
    }
}
