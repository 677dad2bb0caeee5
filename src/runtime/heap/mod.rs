//! The heap: size-class pages under a generational mark-and-sweep collector that moves nothing.
//!
//! # Invariants
//!
//! - Every `Gc` and every pointer `Value` that is used names a cell that was allocated, was
//!   initialised, and has not been swept.
//! - Allocating never collects. Only `Vm::safepoint` does, which any call that can run guest code
//!   or advance an iterator may reach.
//! - A collection finds objects through their [`Trace`] fields, the `Vm`'s fields, the register
//!   file and the native stack. The last two are read conservatively, so a Rust local or a
//!   reference into a cell needs no rooting. **A `Vec`, a `Box` or a `Buffer` is not read**:
//!   values that must outlast a safepoint go in a `List`, a `Tuple` or a [`Rooted`].
//!   Where the native stack cannot be read, `pins.rs` keeps all that it could hold.

mod buffer;
mod collect;
mod generations;
mod native_stack;
mod page;
mod pins;
mod pointer;
mod poison;
mod rooted;
#[cfg(test)]
mod tests;
mod trace;

use std::alloc::{self, Layout};
use std::mem::needs_drop;
use std::num::NonZero;
use std::ops::Range;
use std::rc::{Rc, Weak};

use rustc_hash::{FxHashMap, FxHashSet};

pub use buffer::{Buffer, LargeStorage, Storage};
pub use collect::{Marked, Tracer};
pub use generations::Collection;
use generations::{RememberedSet, Writes};
pub use native_stack::{is_address_space_limited, on_large_stack, reservation, stack_position};
use page::{CLASS_COUNT, Page, SizeClass};
use pins::Claim;
pub use pins::Pin;
pub use pointer::{CellType, Gc, Object, keep_as_written, kind_of};
pub(super) use pointer::{HEADER_SIZE, copy_items};
pub use rooted::WeakList;
pub(crate) use trace::trace_fields;
pub use trace::{Trace, holds_no_value};

use super::{Kind, Value};

/// Collecting more often than this would spend the time on the roots.
const MINIMUM_BUDGET: usize = 384 << 10;

/// Up to 64 neighbouring cells that are being handed out.
#[derive(Clone, Copy, Default)]
struct Cursor {
    /// One bit for each cell that is still free.
    free: u64,
    first_cell: usize,
}

impl Cursor {
    #[inline(always)]
    fn take(&mut self, cell_size: usize) -> Option<usize> {
        let position = NonZero::new(self.free)?.trailing_zeros() as usize;
        self.free &= self.free - 1;
        Some(self.first_cell + position * cell_size)
    }
}

/// The pages of one size class.
#[derive(Default)]
struct Space {
    pages: Vec<Page>,
    /// Those with too little room to be worth a visit before the next full collection.
    full_pages: Vec<Page>,
    /// The cursor has passed every page and bitmap word before these.
    next_page: usize,
    next_word: usize,
}

/// What the collector needs to know of each kind, by its number.
type Kinds = [(CellType, Writes)];

pub struct Heap {
    cursors: [Cursor; CLASS_COUNT],
    spaces: [Space; CLASS_COUNT],
    empty_pages: Vec<Page>,
    pages_in_use: FxHashSet<usize>,
    /// No cell is outside these addresses, which rules out most words that are not pointers.
    extent: Range<usize>,
    chunks: Vec<page::Chunk>,
    /// The address and size of each object that is too big for a page. A collection sorts them.
    large: Vec<(usize, usize)>,
    /// Addresses would differ between the engines, so `id` numbers objects as it meets them.
    identities: FxHashMap<usize, u64>,
    identity_count: u64,
    /// Every `Rooted` that is in use, among some that have been dropped.
    roots: Vec<Weak<dyn Trace>>,
    /// How many more bytes may be allocated before a collection is due.
    budget: isize,
    /// What the budget started as.
    granted: isize,
    /// The part of it that has gone on memory outside the heap.
    charged_outside: usize,
    /// The live bytes at which a collection is a full one.
    next_full: usize,
    /// The old objects: those in pages, the large ones, and what they own outside the heap.
    cell_bytes: usize,
    large_bytes: usize,
    external_bytes: usize,
    /// The mark of an old object.
    colour: u8,
    /// Every page points at this, so it stays where it is.
    remembered: Rc<RememberedSet>,
    kinds: Box<Kinds>,
    /// Only in the portable mode: see `pins.rs`.
    claims: Option<Vec<Claim>>,
}

impl Heap {
    pub fn new(is_portable: bool) -> Self {
        Self {
            claims: (is_portable || !native_stack::IS_READABLE).then(Vec::new),
            cursors: [Cursor::default(); CLASS_COUNT],
            spaces: std::array::from_fn(|_| Space::default()),
            empty_pages: Vec::new(),
            pages_in_use: FxHashSet::default(),
            extent: Range { start: usize::MAX, end: 0 },
            chunks: Vec::new(),
            large: Vec::new(),
            identities: FxHashMap::default(),
            identity_count: 0,
            roots: Vec::new(),
            budget: MINIMUM_BUDGET as isize,
            granted: MINIMUM_BUDGET as isize,
            charged_outside: 0,
            next_full: 0,
            cell_bytes: 0,
            large_bytes: 0,
            external_bytes: 0,
            colour: 1,
            remembered: Rc::default(),
            kinds: Kind::ALL.iter().map(|kind| (kind.cell_type(), kind.writes())).collect(),
        }
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.budget <= 0
    }

    /// How much has been allocated since a collection became due.
    pub fn overdraft(&self) -> usize {
        self.budget.min(0).unsigned_abs()
    }

    /// Makes the next collection due after at most this many bytes.
    pub fn cap_budget(&mut self, bytes: usize) {
        let cut = self.budget.saturating_sub(bytes.try_into().unwrap_or(isize::MAX)).max(0);
        (self.budget, self.granted) = (self.budget - cut, self.granted - cut);
    }

    /// The bytes allocated since the last collection.
    fn allocated(&self) -> usize {
        self.granted.abs_diff(self.budget)
    }

    /// What survived the last collection, with the memory that it owns outside the heap. After a
    /// partial one, that includes whatever has died since it grew old.
    pub fn live_bytes(&self) -> usize {
        self.cell_bytes + self.large_bytes + self.external_bytes
    }

    /// Counts memory that an object has taken outside the heap.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.budget = self.budget.saturating_sub_unsigned(bytes);
        self.charged_outside = self.charged_outside.wrapping_add(bytes);
    }

    /// A number for `id` that is the same on every run, and looks like an address.
    pub fn identity(&mut self, value: Value) -> u64 {
        let Some(address) = value.address() else { return value.bits() << 1 | 1 };
        *self.identities.entry(address).or_insert_with(|| {
            self.identity_count += 1;
            0x7f00_0000_0000 + 16 * self.identity_count
        })
    }

    /// A cell, if one is at hand. The engines' fast paths allocate only this way, so that they
    /// make no calls and pass a safepoint now and then.
    #[inline(always)]
    fn ready_cell<T>(&mut self, size: usize) -> Option<usize> {
        // Leaving out the coarser classes saves most of the arithmetic.
        let class = SizeClass::of(size, needs_drop::<T>()).filter(|_| size <= page::FINE_LIMIT)?;
        self.cursors[class.index()].take(page::cell_size(size))
    }

    #[inline(always)]
    fn cell<T>(&mut self, size: usize) -> usize {
        self.ready_cell::<T>(size).unwrap_or_else(|| {
            std::hint::cold_path();
            self.new_cell(size, needs_drop::<T>())
        })
    }

    #[inline(never)]
    fn new_cell(&mut self, size: usize, has_destructor: bool) -> usize {
        let Some(class) = SizeClass::of(size, has_destructor) else { return self.large_cell(size) };
        loop {
            match self.cursors[class.index()].take(page::cell_size(size)) {
                Some(cell) => return cell,
                None => self.refill(class, page::cell_size(size)),
            }
        }
    }

    #[inline(never)]
    fn refill(&mut self, class: SizeClass, cell_size: usize) {
        loop {
            let space = &mut self.spaces[class.index()];
            let Some(&page) = space.pages.get(space.next_page) else {
                let page = self.empty_page();
                page.format(class, cell_size, &self.remembered);
                self.pages_in_use.insert(page.address());
                self.extend_to(page.address(), page::PAGE_SIZE);
                self.spaces[class.index()].pages.push(page);
                continue;
            };
            let Some(cursor) = page.claim(&mut space.next_word) else {
                space.next_page += 1;
                space.next_word = 0;
                continue;
            };
            self.cursors[class.index()] = cursor;
            self.log(Claim::Small(cursor));
            self.budget -= (cursor.free.count_ones() as usize * cell_size) as isize;
            return;
        }
    }

    fn extend_to(&mut self, address: usize, size: usize) {
        self.extent = self.extent.start.min(address)..self.extent.end.max(address + size);
    }

    fn empty_page(&mut self) -> Page {
        loop {
            if let Some(page) = self.empty_pages.pop() {
                return page;
            }
            let chunk = page::Chunk::new();
            self.empty_pages.extend(chunk.pages().rev());
            self.chunks.push(chunk);
        }
    }

    #[inline(never)]
    fn large_cell(&mut self, size: usize) -> usize {
        let layout = large_layout(size);
        // SAFETY: a large size is not zero.
        let cell = unsafe { alloc::alloc(layout) };
        if cell.is_null() {
            alloc::handle_alloc_error(layout);
        }
        self.large.push((cell as usize, size));
        self.extend_to(cell as usize, size);
        self.log(Claim::Large(cell as usize));
        self.charge(size);
        cell as usize
    }
}

fn large_layout(size: usize) -> Layout {
    Layout::from_size_align(size, 8).expect("sizes are checked by `Vm::reserve`")
}

impl Drop for Heap {
    fn drop(&mut self) {
        self.start_collection(Collection::Full);
        self.sweep();
    }
}
