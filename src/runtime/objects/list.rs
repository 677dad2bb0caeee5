//! Lists.
//!
//! # Invariants
//!
//! - A `List` is only ever in its cell: nothing outside this file can make one.
//! - A reference from `unguarded` or `unguarded_mut` ends within its method, which does nothing else
//!   meanwhile.

use std::cell::{Ref, RefCell, RefMut};

use crate::runtime::heap::{Buffer, Gc, Heap, trace_fields};
use crate::runtime::{Result, Value, Vm};

/// No borrow of the items may last across a call that can run guest code: walk by index instead.
pub struct List(RefCell<Buffer<Value>>);

trace_fields!(List: 0);

impl List {
    #[inline(always)]
    pub(in crate::runtime) fn try_empty(heap: &mut Heap) -> Option<Gc<Self>> {
        heap.try_allocate(Self(RefCell::default()))
    }

    #[inline(always)]
    fn cell(&self) -> Gc<Self> {
        // SAFETY: the first invariant.
        unsafe { Gc::around(self) }
    }
    #[inline(always)]
    pub fn items(&self) -> Ref<'_, Buffer<Value>> {
        self.0.borrow()
    }

    /// To add items this way, call `reserve` first.
    #[inline(always)]
    pub fn items_mut(&self) -> RefMut<'_, Buffer<Value>> {
        self.cell().before_write();
        self.0.borrow_mut()
    }

    /// Like `items`, for the fast paths, which must not even contain a call to panic.
    #[inline(always)]
    pub fn try_items(&self) -> Option<Ref<'_, Buffer<Value>>> {
        self.0.try_borrow().ok()
    }

    /// A borrow that costs no writes to its flag.
    #[inline(always)]
    fn unguarded(&self) -> Option<&[Value]> {
        // SAFETY: the second invariant.
        unsafe { self.0.try_borrow_unguarded() }.ok().map(|items| &items[..])
    }

    /// The same for a change, unless that has to pass the write barrier.
    #[inline(always)]
    #[expect(clippy::mut_from_ref, reason = "the flag is checked")]
    fn unguarded_mut(&self) -> Option<&mut Buffer<Value>> {
        self.cell().without_barrier()?;
        self.0.try_borrow_mut().ok()?;
        // SAFETY: nothing has borrowed it, and by the second invariant nothing will.
        Some(unsafe { &mut *self.0.as_ptr() })
    }

    #[inline(always)]
    pub fn try_set(&self, place: usize, item: Value) -> Option<()> {
        self.unguarded_mut()?.get_mut(place).map(|old| *old = item)
    }

    #[inline(always)]
    pub fn try_pop(&self) -> Option<Value> {
        self.unguarded_mut()?.pop()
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
        vm.make_room(&mut self.items_mut(), additional)
    }

    #[inline(always)]
    pub fn push(&self, vm: &mut Vm, item: Value) -> Result<()> {
        self.try_push(item).map_or_else(|| self.grow_and_push(vm, item), Ok)
    }

    #[inline(never)]
    fn grow_and_push(&self, vm: &mut Vm, item: Value) -> Result<()> {
        let items = &mut *self.items_mut();
        vm.make_room(items, 1).map(|()| items.push(item))
    }

    /// Appends if there is room already.
    #[inline(always)]
    pub fn try_push(&self, item: Value) -> Option<()> {
        self.unguarded_mut()?.try_push(item)
    }
}

/// Each is for a few items, or a number that `reserve_items` has allowed.
impl Vm {
    #[inline(always)]
    pub fn empty_list(&mut self) -> Gc<List> {
        self.list_in(Buffer::default())
    }

    #[inline]
    pub fn list(&mut self, items: &[Value]) -> Gc<List> {
        let items = Buffer::copied(&mut self.heap, items);
        self.list_in(items)
    }

    /// The iterator must not reach a safepoint.
    pub fn list_of(&mut self, items: impl IntoIterator<Item = Value>) -> Gc<List> {
        self.list(&Vec::from_iter(items))
    }

    #[inline(always)]
    pub fn list_from_fn(&mut self, length: usize, item: impl FnMut(usize) -> Value) -> Gc<List> {
        let items = Buffer::from_fn(&mut self.heap, length, item);
        self.list_in(items)
    }

    #[inline(always)]
    pub fn list_with_capacity(&mut self, capacity: usize) -> Gc<List> {
        let items = Buffer::with_capacity(&mut self.heap, capacity);
        self.list_in(items)
    }

    #[inline(always)]
    fn list_in(&mut self, items: Buffer<Value>) -> Gc<List> {
        self.heap.allocate(List(RefCell::new(items)))
    }
}
