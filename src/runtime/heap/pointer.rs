//! Typed pointers to heap objects, and the layout of a cell.
//!
//! # Invariants
//!
//! - A cell is a `Header`, then a `T` whose `KIND` is in that header, then `header.length`
//!   initialised items of `T::Tail`. Strings and instances, whose tails may lie elsewhere, use
//!   `allocate_raw` and answer for their own.
//! - A `Gc` is only used while its object is alive: see the parent module. References into a cell
//!   are `'static` on the same terms, since one on the native stack keeps the cell alive.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::ptr::NonNull;

use super::page::LARGEST_CELL;
use super::{Heap, Kinds, Trace, Tracer};
use crate::runtime::{Kind, Value};

#[repr(C, align(8))]
pub(super) struct Header {
    pub kind: Kind,
    pub is_large: bool,
    /// Its mark. A young object has none.
    pub colour: Cell<u8>,
    /// It is old, and has not been written since a collection last traced it.
    pub is_clean: Cell<bool>,
    length: Cell<u32>,
}

pub const HEADER_SIZE: usize = size_of::<Header>();

#[repr(C)]
struct Allocation<T> {
    header: Header,
    object: T,
}

/// A type that lives on the heap. The tables of kinds and of declarations implement this.
///
/// # Safety
/// No other type has this `KIND`, and `Kind::cell_type` gives this type for it.
pub unsafe trait Object: Trace + Sized + 'static {
    const KIND: Kind;
    /// The items that follow the object in its cell, or `()`.
    type Tail: Trace;
}

/// A pointer to a `T` on the heap. `==` compares identity.
pub struct Gc<T>(NonNull<Allocation<T>>);

impl<T> Gc<T> {
    /// The distance from the start of a cell to its tail.
    pub(in crate::runtime) const TAIL_OFFSET: usize = size_of::<Allocation<T>>();

    /// # Safety
    /// `address` is the cell of a live `T`.
    #[inline(always)]
    pub(in crate::runtime) unsafe fn from_address(address: usize) -> Self {
        // SAFETY: no cell is at address zero.
        Self(unsafe { NonNull::new_unchecked(address as *mut _) })
    }

    /// # Safety
    /// `object` is in its cell.
    #[inline(always)]
    pub(in crate::runtime) unsafe fn around(object: &T) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::from_address(std::ptr::from_ref(object) as usize - HEADER_SIZE) }
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        Value::from_address(self.address())
    }

    /// The object, for as long as it is reachable.
    #[inline(always)]
    pub fn object(self) -> &'static T {
        // SAFETY: the object is alive, and is only ever changed through `Cell`s.
        unsafe { &self.0.as_ref().object }
    }

    #[inline(always)]
    pub(in crate::runtime) fn length_field(self) -> &'static Cell<u32> {
        // SAFETY: the object is alive.
        unsafe { &header(self.address()).length }
    }
}

impl<T: Object> Gc<T> {
    #[inline(always)]
    pub fn tail(self) -> &'static [T::Tail] {
        let first = (self.address() + Self::TAIL_OFFSET) as *const T::Tail;
        // SAFETY: that many items follow the object, or `Tail` has no size.
        unsafe { std::slice::from_raw_parts(first, self.length_field().get() as usize) }
    }
}

impl<T> Clone for Gc<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Gc<T> {}

impl<T> PartialEq for Gc<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Gc<T> {}

impl<T> Hash for Gc<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T: 'static> Deref for Gc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.object()
    }
}

impl<T> From<Gc<T>> for Value {
    #[inline(always)]
    fn from(pointer: Gc<T>) -> Self {
        pointer.value()
    }
}

impl Value {
    /// The object, if it is exactly a `T`.
    #[inline(always)]
    pub fn cast<T: Object>(self) -> Option<Gc<T>> {
        let address = self.address()?;
        // SAFETY: the value is alive, and its header says that it is a `T`.
        unsafe { (header(address).kind == T::KIND).then(|| Gc::from_address(address)) }
    }
}

/// The kind of a value that is on the heap.
#[inline(always)]
pub fn kind_of(value: Value) -> Option<Kind> {
    // SAFETY: the value is alive.
    value.address().map(|address| unsafe { header(address).kind })
}

/// # Safety
/// `cell` holds an object.
#[inline(always)]
pub(super) unsafe fn header(cell: usize) -> &'static Header {
    // SAFETY: every object starts with a header.
    unsafe { &*(cell as *const Header) }
}

/// Runs the destructor of an object.
///
/// # Safety
/// `cell` holds an object that will never be used again.
#[inline]
pub(super) unsafe fn destroy(cell: usize, kinds: &Kinds) {
    // SAFETY: the header gives the type, and the caller the rest.
    unsafe { (kinds[header(cell).kind as usize].0.drop)(cell) }
}

/// What the collector can do with a cell, given only its kind.
#[derive(Clone, Copy)]
pub struct CellType {
    pub(super) trace: unsafe fn(usize, &mut Tracer),
    drop: unsafe fn(usize),
}

impl CellType {
    /// For a kind of value that is never on the heap.
    pub const UNBOXED: Self = Self { trace: |_, _| unreachable!(), drop: |_| unreachable!() };
    #[inline]
    pub fn of<T: Object>() -> Self {
        Self { trace: trace_cell::<T>, drop: drop_cell::<T> }
    }
}

/// # Safety
/// `cell` holds a `T` that will never be used again.
unsafe fn drop_cell<T>(cell: usize) {
    // SAFETY: the caller's promise.
    unsafe { (cell as *mut Allocation<T>).drop_in_place() }
}

/// # Safety
/// `cell` holds a `T`.
unsafe fn trace_cell<T: Object>(cell: usize, tracer: &mut Tracer) {
    // SAFETY: the caller's promise.
    let object = unsafe { Gc::<T>::from_address(cell) };
    object.object().trace(tracer);
    if size_of::<T::Tail>() != 0 {
        object.tail().trace(tracer);
    }
}

impl Heap {
    #[inline]
    pub fn allocate<T: Object>(&mut self, object: T) -> Gc<T> {
        let size = Gc::<T>::TAIL_OFFSET;
        // SAFETY: the cell is fresh and big enough, and the tail is empty.
        unsafe { place(self.cell::<T>(size), size, object, 0) }
    }

    /// Like `allocate`, but gives up unless a cell is at hand.
    #[inline(always)]
    pub fn try_allocate<T: Object>(&mut self, object: T) -> Option<Gc<T>> {
        let size = Gc::<T>::TAIL_OFFSET;
        // SAFETY: the cell is fresh and big enough, and the tail is empty.
        Some(unsafe { place(self.ready_cell::<T>(size)?, size, object, 0) })
    }

    /// Allocates an object with a tail of `length` items, which `Vm::reserve_items` has allowed.
    #[inline]
    pub fn allocate_with<T: Object>(
        &mut self,
        object: T,
        length: usize,
        item: impl FnMut(usize) -> T::Tail,
    ) -> Gc<T> {
        assert!(u32::try_from(length).is_ok(), "`Vm::reserve_items` refuses such lengths");
        let size = size_with_tail::<T>(length);
        // SAFETY: the cell is fresh and has that size.
        unsafe { place_with(self.cell::<T>(size), object, length, item) }
    }

    /// Like `allocate_with`, for a tail that is a copy of these items.
    #[inline(always)]
    pub fn allocate_copy<T: Object<Tail: Copy>>(&mut self, object: T, items: &[T::Tail]) -> Gc<T> {
        let length = u32::try_from(items.len()).expect("`Vm::reserve_items` refuses such lengths");
        let size = size_with_tail::<T>(items.len());
        let cell = self.cell::<T>(size);
        // SAFETY: the cell is fresh and has that size.
        unsafe {
            copy_items(items, (cell + Gc::<T>::TAIL_OFFSET) as *mut T::Tail);
            place(cell, size, object, length)
        }
    }

    /// Like `allocate_with`, for a tail of words. `fill` gets zeroes, and says how many to keep.
    #[inline(always)]
    pub fn allocate_filled<T: Object<Tail = u64>>(
        &mut self,
        object: T,
        length: usize,
        fill: impl FnOnce(&mut [u64]) -> usize,
    ) -> Gc<T> {
        let object = self.allocate_with(object, length, |_| 0);
        let first = (object.address() + Gc::<T>::TAIL_OFFSET) as *mut u64;
        // SAFETY: the tail has that many words, and nothing else refers to the cell yet.
        let kept = fill(unsafe { std::slice::from_raw_parts_mut(first, length) });
        object.length_field().set(kept.min(length) as u32);
        object
    }

    /// Like `allocate_with`, but gives up unless a cell is at hand.
    #[inline(always)]
    pub fn try_allocate_with<T: Object>(
        &mut self,
        object: T,
        length: usize,
        item: impl FnMut(usize) -> T::Tail,
    ) -> Option<Gc<T>> {
        let cell = self.ready_cell::<T>(size_with_tail::<T>(length))?;
        // SAFETY: the cell is fresh and has that size, which is small.
        Some(unsafe { place_with(cell, object, length, item) })
    }

    /// Allocates an object followed by `extra` uninitialised bytes. `object` gets their address.
    #[inline(always)]
    pub(in crate::runtime) fn allocate_raw<T: Object<Tail = ()>>(
        &mut self,
        extra: usize,
        length: u32,
        object: impl FnOnce(*mut u8) -> T,
    ) -> Gc<T> {
        let size = Gc::<T>::TAIL_OFFSET + extra;
        let cell = self.cell::<T>(size);
        // SAFETY: the cell is fresh and big enough, and a tail of `()` needs no room.
        unsafe { place(cell, size, object((cell + Gc::<T>::TAIL_OFFSET) as *mut u8), length) }
    }

    /// Like `allocate_raw`, but gives up unless a cell is at hand.
    #[inline(always)]
    pub(in crate::runtime) fn try_allocate_raw<T: Object<Tail = ()>>(
        &mut self,
        extra: usize,
        length: u32,
        object: impl FnOnce(*mut u8) -> T,
    ) -> Option<Gc<T>> {
        let size = Gc::<T>::TAIL_OFFSET + extra;
        let cell = self.ready_cell::<T>(size)?;
        // SAFETY: as above.
        Some(unsafe { place(cell, size, object((cell + Gc::<T>::TAIL_OFFSET) as *mut u8), length) })
    }
}

#[inline(always)]
fn size_with_tail<T: Object>(length: usize) -> usize {
    Gc::<T>::TAIL_OFFSET + length * size_of::<T::Tail>()
}

/// # Safety
/// `cell` is fresh and has `size` bytes. The caller initialises the tail.
#[inline(always)]
unsafe fn place<T: Object>(cell: usize, size: usize, object: T, length: u32) -> Gc<T> {
    const { assert!(align_of::<T>() <= 8 && align_of::<T::Tail>() <= 8) };
    // The fields of a `Header`, so that they take one store.
    let ([a, b, c, d], is_large) = (length.to_ne_bytes(), size > LARGEST_CELL);
    let header = u64::from_ne_bytes([T::KIND as u8, is_large.into(), 0, 0, a, b, c, d]);
    // SAFETY: the caller's promise.
    unsafe {
        (cell as *mut u64).write(header);
        (&raw mut (*(cell as *mut Allocation<T>)).object).write(object);
        Gc::from_address(cell)
    }
}

/// # Safety
/// `cell` is fresh and has room for the object and `length` items, a number that fits a `u32`.
#[inline(always)]
unsafe fn place_with<T: Object>(
    cell: usize,
    object: T,
    length: usize,
    mut item: impl FnMut(usize) -> T::Tail,
) -> Gc<T> {
    let first = (cell + Gc::<T>::TAIL_OFFSET) as *mut T::Tail;
    // SAFETY: the caller's promise, and the loop initialises the whole tail.
    unsafe {
        let object = place(cell, size_with_tail::<T>(length), object, length as u32);
        for index in 0..length {
            first.add(index).write(item(index));
        }
        object
    }
}

/// Most runs of items are too short to be worth a call of `memcpy`. Copies that overlap cover them.
///
/// # Safety
/// `target` has room for the items, and is apart from them.
#[inline(always)]
pub(in crate::runtime) unsafe fn copy_items<T: Copy>(items: &[T], target: *mut T) {
    let (source, length) = (items.as_ptr(), items.len());
    // SAFETY: the caller's promise, and each piece below lies within the items.
    let piece = |start, count| unsafe {
        target.add(start).copy_from_nonoverlapping(source.add(start), count)
    };
    match length {
        0 => {}
        1..4 => [0, length / 2, length - 1].into_iter().for_each(|start| piece(start, 1)),
        4..=8 => [0, length - 4].into_iter().for_each(|start| piece(start, 4)),
        9..=16 if size_of::<T>() == 1 => {
            [0, length - 8].into_iter().for_each(|start| piece(start, 8))
        }
        _ => piece(0, length),
    }
}

/// Stops the compiler from unrolling or vectorising a loop, or merging the tests on either side.
#[inline(always)]
pub fn keep_as_written() {
    // SAFETY: there is no instruction.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    unsafe {
        std::arch::asm!("", options(nomem, nostack, preserves_flags))
    }
}
