//! Lists.
//!
//! # Invariants
//!
//! - A `List` is only ever in its cell: nothing outside this file can make one.
//! - A reference from `unguarded` ends within its method, which does nothing else meanwhile.

use std::cell::{Ref, RefCell, RefMut};

use crate::runtime::heap::{Gc, Heap, trace_fields};
use crate::runtime::{Result, Value, Vm};

/// No borrow of the items may last across a call that can run guest code: walk by index instead.
pub struct List(RefCell<Vec<Value>>);

trace_fields!(List: 0);

impl List {
    #[inline(always)]
    pub(in crate::runtime) fn try_empty(heap: &mut Heap) -> Option<Gc<Self>> {
        // Were there no cell, dropping an empty vector would be no call.
        heap.try_allocate(Self(RefCell::new(Vec::new())))
    }

    #[inline(always)]
    fn cell(&self) -> Gc<Self> {
        // SAFETY: the first invariant.
        unsafe { Gc::around(self) }
    }
    #[inline(always)]
    pub fn items(&self) -> Ref<'_, Vec<Value>> {
        self.0.borrow()
    }

    /// To add items this way, call `reserve` first.
    #[inline(always)]
    pub fn items_mut(&self) -> RefMut<'_, Vec<Value>> {
        self.cell().before_write();
        self.0.borrow_mut()
    }

    /// Like `items`, for the fast paths, which must not even contain a call to panic.
    #[inline(always)]
    pub fn try_items(&self) -> Option<Ref<'_, Vec<Value>>> {
        self.0.try_borrow().ok()
    }

    #[inline(always)]
    pub fn try_items_mut(&self) -> Option<RefMut<'_, Vec<Value>>> {
        self.cell().without_barrier()?;
        self.0.try_borrow_mut().ok()
    }

    /// A borrow that costs no writes to its flag.
    #[inline(always)]
    fn unguarded(&self) -> Option<&[Value]> {
        // SAFETY: the second invariant.
        unsafe { self.0.try_borrow_unguarded() }.ok().map(Vec::as_slice)
    }

    #[inline(always)]
    pub fn try_length(&self) -> Option<usize> {
        self.unguarded().map(<[_]>::len)
    }

    #[inline(always)]
    pub fn try_get(&self, place: usize) -> Option<Value> {
        self.unguarded()?.get(place).copied()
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

    #[inline(always)]
    pub fn push(&self, vm: &mut Vm, item: Value) -> Result<()> {
        self.try_push(item).map_or_else(|| self.grow_and_push(vm, item), Ok)
    }

    #[inline(never)]
    fn grow_and_push(&self, vm: &mut Vm, item: Value) -> Result<()> {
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

impl Vm {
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
}
