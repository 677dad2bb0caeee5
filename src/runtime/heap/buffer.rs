//! A vector whose items are in the collector's care.
//!
//! Lists, dicts, sets and generators keep their items in one. They then need no destructor, so making
//! one takes two cells from a bitmap, and freeing it takes nothing.
//!
//! # Invariants
//!
//! - `data` has room for `capacity` items, of which the first `length` are initialised. No other
//!   `Buffer` refers to that room.
//! - The room is the tail of a `Storage`, or if it is large belongs to a `LargeStorage`, whose address
//!   is in the word before it. Tracing the `Buffer` keeps either alive.
//! - Like a `Vec<Value>`, a `Buffer` lasts across a safepoint only as a field of a traced object. That
//!   object passes its write barrier before the `Buffer` grows.

use std::cell::RefCell;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut, Range};
use std::ptr::NonNull;

use super::page::LARGEST_CELL;
use super::{Gc, HEADER_SIZE, Heap, Trace, Tracer, copy_items, keep_as_written, trace_fields};

/// Room for items, which their owner traces.
pub struct Storage;

/// Room that is outside the pages, where it can grow without being copied.
#[derive(Default)]
pub struct LargeStorage(RefCell<Vec<MaybeUninit<u64>>>);

trace_fields!(Storage:);
trace_fields!(LargeStorage:; 0);

/// Only `reserve` makes room. A method that needs more than there is panics.
pub struct Buffer<T> {
    data: NonNull<T>,
    length: u32,
    capacity: u32,
}

impl<T> Default for Buffer<T> {
    #[inline(always)]
    fn default() -> Self {
        Self { data: NonNull::dangling(), length: 0, capacity: 0 }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first invariant.
        unsafe { std::slice::from_raw_parts(self.data.as_ptr(), self.length as usize) }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first invariant.
        unsafe { std::slice::from_raw_parts_mut(self.data.as_ptr(), self.length as usize) }
    }
}

impl<T: Trace + Copy> Trace for Buffer<T> {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.trace_room(tracer);
        self[..].trace(tracer);
    }
}

impl<T: Copy> Buffer<T> {
    const MOST_IN_A_CELL: usize = (LARGEST_CELL - HEADER_SIZE) / size_of::<T>();

    /// For a capacity that `Vm::reserve_items` has allowed, as for all that take the heap.
    #[inline(always)]
    pub fn with_capacity(heap: &mut Heap, capacity: usize) -> Self {
        const { assert!(align_of::<T>() <= 8) };
        let mut buffer = Self::default();
        if capacity > Self::MOST_IN_A_CELL {
            (buffer.data, buffer.capacity) = (large_room(heap, None, capacity), capacity as u32);
        } else if capacity != 0 {
            let cell = heap.allocate_raw(capacity * size_of::<T>(), 0, |_| Storage);
            // SAFETY: no cell is at address zero.
            buffer.data =
                unsafe { NonNull::new_unchecked((cell.address() + HEADER_SIZE) as *mut T) };
            buffer.capacity = capacity as u32;
        }
        buffer
    }

    #[inline(always)]
    pub fn copied(heap: &mut Heap, items: &[T]) -> Self {
        let mut buffer = Self::with_capacity(heap, items.len());
        buffer.extend_from_slice(items);
        buffer
    }

    #[inline(always)]
    pub fn from_fn(heap: &mut Heap, length: usize, mut item: impl FnMut(usize) -> T) -> Self {
        let mut buffer = Self::with_capacity(heap, length);
        // SAFETY: there is room for that many.
        (0..length).for_each(|index| unsafe { buffer.data.add(index).write(item(index)) });
        buffer.length = buffer.capacity;
        buffer
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity as usize
    }

    #[inline(always)]
    pub fn has_room_for(&self, additional: usize) -> bool {
        additional <= (self.capacity - self.length) as usize
    }

    /// What `reserve` grows to. Growing by half makes a series of pushes linear.
    #[inline(always)]
    pub fn capacity_for(&self, additional: usize) -> usize {
        match self.capacity() {
            0 if additional > 1 => additional,
            old => self.len().saturating_add(additional).max(old + old / 2 + 6),
        }
    }

    #[inline(always)]
    pub fn reserve(&mut self, heap: &mut Heap, additional: usize) {
        if self.has_room_for(additional) {
            return;
        }
        let capacity = self.capacity_for(additional);
        if let Some(storage) = self.large_storage() {
            (self.data, self.capacity) =
                (large_room(heap, Some(storage), capacity), capacity as u32);
        } else {
            let mut roomier = Self::with_capacity(heap, capacity);
            roomier.extend_from_slice(self);
            *self = roomier;
        }
    }

    /// Takes another's place. Large room is freed at once, since an old object's would wait long.
    #[inline]
    pub fn replace_by(&mut self, other: Self) {
        if let Some(storage) = std::mem::replace(self, other).large_storage() {
            storage.0.take();
        }
    }

    #[inline(always)]
    fn large_storage(&self) -> Option<Gc<LargeStorage>> {
        // SAFETY: the second invariant.
        (self.capacity() > Self::MOST_IN_A_CELL)
            .then(|| unsafe { Gc::from_address(self.data.cast::<u64>().sub(1).read() as usize) })
    }

    /// Keeps the room alive, but not the items.
    #[inline]
    pub fn trace_room(&self, tracer: &mut Tracer) {
        if let Some(storage) = self.large_storage() {
            tracer.count(self.capacity() * size_of::<T>());
            storage.trace(tracer);
        } else if self.capacity != 0 {
            tracer.visit_leaf(self.data.as_ptr() as usize - HEADER_SIZE);
        }
    }

    #[inline(always)]
    pub fn try_push(&mut self, item: T) -> Option<()> {
        let length = self.length;
        (length != self.capacity).then(|| {
            self.length = length + 1;
            // SAFETY: there is room.
            unsafe { self.data.add(length as usize).write(item) }
        })
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.try_push(item).expect("room is reserved first");
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.last().copied().inspect(|_| self.length -= 1)
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.len().min(length) as u32;
    }

    #[inline(always)]
    pub fn extend_from_slice(&mut self, items: &[T]) {
        assert!(self.has_room_for(items.len()), "room is reserved first");
        // SAFETY: there is room, and the items cannot be in it while it is borrowed.
        unsafe { copy_items(items, self.data.add(self.len()).as_ptr()) };
        self.length += items.len() as u32;
    }

    /// For the fast paths: has just these items from now on, if it has the room.
    #[inline(always)]
    pub fn try_assign(&mut self, items: &[T]) -> Option<()> {
        (items.len() <= self.capacity()).then(|| {
            for (index, &item) in items.iter().enumerate() {
                // SAFETY: there is room.
                unsafe { self.data.add(index).write(item) };
                keep_as_written();
            }
            self.length = items.len() as u32;
        })
    }

    /// Puts any number of items in the place of some.
    #[inline]
    pub fn splice(&mut self, places: Range<usize>, items: &[T]) {
        let (removed, following) = (self[places.clone()].len(), self.len() - places.end);
        assert!(self.has_room_for(items.len().saturating_sub(removed)), "room is reserved first");
        // SAFETY: the places exist, there is room, and the items cannot be in it while it is borrowed.
        unsafe {
            let start = self.data.add(places.start);
            if removed != items.len() {
                start.add(removed).copy_to(start.add(items.len()), following);
            }
            copy_items(items, start.as_ptr());
        }
        self.length = (places.start + items.len() + following) as u32;
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&T) -> bool) {
        let mut kept = 0;
        for index in 0..self.len() {
            self[kept] = self[index];
            kept += usize::from(keeps(&self[kept]));
        }
        self.truncate(kept);
    }
}

/// Grows a storage, or a new one, to hold so many items. Gives their new place.
#[inline(never)]
fn large_room<T>(
    heap: &mut Heap,
    storage: Option<Gc<LargeStorage>>,
    capacity: usize,
) -> NonNull<T> {
    assert!(u32::try_from(capacity).is_ok(), "`Vm::reserve_items` refuses such lengths");
    let storage = storage.unwrap_or_else(|| heap.allocate(LargeStorage::default()));
    let mut words = storage.0.borrow_mut();
    let length = 1 + (capacity * size_of::<T>()).div_ceil(size_of::<u64>());
    let more = length - words.len();
    words.reserve_exact(more);
    heap.charge(more * size_of::<u64>());
    // SAFETY: there is room, and these words need no initialising.
    unsafe { words.set_len(length) };
    words[0].write(storage.address() as u64);
    // SAFETY: there is a first word.
    unsafe { NonNull::from(&mut words[..]).cast::<u64>().add(1).cast() }
}
