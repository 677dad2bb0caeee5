//! Tuples, lists, funlists, ranges and slices.

use std::cell::{Ref, RefCell, RefMut};

use crate::runtime::heap::{Gc, Trace, trace_fields};
use crate::runtime::{Result, Value, Vm};

/// Its items are its tail.
pub struct Tuple;

impl Trace for Tuple {}

impl Gc<Tuple> {
    #[inline(always)]
    pub fn items(self) -> &'static [Value] {
        self.tail()
    }
}

/// No borrow of the items may last across a call that can run guest code: walk by index instead.
pub struct List(RefCell<Vec<Value>>);

trace_fields!(List: 0);

impl List {
    #[inline(always)]
    pub fn items(&self) -> Ref<'_, Vec<Value>> {
        self.0.borrow()
    }

    /// To add items this way, call `reserve` first.
    #[inline(always)]
    pub fn items_mut(&self) -> RefMut<'_, Vec<Value>> {
        self.0.borrow_mut()
    }

    /// Like `items`, for the quick paths, which must not even contain a call to panic.
    #[inline(always)]
    pub fn try_items(&self) -> Option<Ref<'_, Vec<Value>>> {
        self.0.try_borrow().ok()
    }

    #[inline(always)]
    pub fn try_items_mut(&self) -> Option<RefMut<'_, Vec<Value>>> {
        self.0.try_borrow_mut().ok()
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.items().len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Value> {
        self.items().get(index).copied()
    }

    /// Makes room for `additional` more items, within the memory limit.
    #[inline]
    pub fn reserve(&self, vm: &mut Vm, additional: usize) -> Result<()> {
        vm.grow(&mut self.items_mut(), additional)
    }

    #[inline]
    pub fn push(&self, vm: &mut Vm, item: Value) -> Result<()> {
        self.reserve(vm, 1)?;
        self.items_mut().push(item);
        Ok(())
    }

    /// Appends if there is room already.
    #[inline(always)]
    pub fn try_push(&self, item: Value) -> Option<()> {
        let mut items = self.try_items_mut()?;
        (items.len() != items.capacity()).then(|| items.push(item))
    }
}

/// CoCo's immutable linked list. The empty one has no tail.
pub struct Funlist {
    head: Value,
    tail: Option<Gc<Funlist>>,
    pub length: usize,
}

trace_fields!(Funlist: head, tail);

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
        self.heap.allocate_with(Tuple, items.len(), |index| items[index])
    }

    /// For any number of items.
    pub fn checked_tuple(&mut self, items: &[Value]) -> Result<Gc<Tuple>> {
        self.reserve_items::<Value>(items.len())?;
        Ok(self.tuple(items))
    }

    #[inline]
    pub fn list(&mut self, items: Vec<Value>) -> Gc<List> {
        self.heap.charge(items.capacity() * size_of::<Value>());
        self.heap.allocate(List(RefCell::new(items)))
    }

    /// For a few items.
    #[inline(never)]
    pub fn list_of(&mut self, items: &[Value]) -> Value {
        self.list(items.to_vec()).value()
    }

    pub fn funlist(&mut self, items: &[Value]) -> Gc<Funlist> {
        let empty = self.empty_funlist;
        items.iter().rfold(empty, |tail, &head| self.heap.allocate(Funlist::cons(head, tail)))
    }

    pub fn slice(&mut self, start: Value, stop: Value, step: Value) -> Value {
        self.heap.allocate(Slice { start, stop, step }).value()
    }
}
