//! Pages of equal cells, with one bitmap for the cells in use and one for those marked.
//!
//! # Invariants
//!
//! - A `Page` is the start of `PAGE_SIZE` aligned bytes in a `Chunk` that outlives it.
//! - Only `format` is called on a page that has not been formatted.
//! - During a collection, a cell whose `used` bit is set holds an initialised object.

use std::alloc::{self, Layout};
use std::cell::Cell;

use super::generations::RememberedSet;
use super::{Cursor, poison};

pub const PAGE_SIZE: usize = 32 << 10;
const CHUNK_PAGES: usize = 32;
const SMALLEST_CELL: usize = 16;
/// The slots of a set of about 75 still fit.
pub const LARGEST_CELL: usize = 2112;
/// Up to this size there is a class for every multiple of 8, and beyond it for every one of 64.
pub const FINE_LIMIT: usize = 256;
const WORDS: usize = PAGE_SIZE / SMALLEST_CELL / 64;
const SIZE_COUNT: usize = FINE_LIMIT / 8 + (LARGEST_CELL - FINE_LIMIT) / 64 + 1;
pub const CLASS_COUNT: usize = 2 * SIZE_COUNT;

#[inline(always)]
pub fn cell_size(size: usize) -> usize {
    let step = if size <= FINE_LIMIT { 8 } else { 64 };
    (size.max(SMALLEST_CELL) + step - 1) & !(step - 1)
}

/// Objects with destructors get pages of their own, so that the others are swept by bitmap alone.
#[derive(Clone, Copy)]
pub struct SizeClass(usize);

impl SizeClass {
    #[inline(always)]
    pub fn of(size: usize, has_destructor: bool) -> Option<Self> {
        if size > LARGEST_CELL {
            return None;
        }
        let index = match size {
            ..=FINE_LIMIT => cell_size(size) / 8,
            _ => FINE_LIMIT / 8 + (cell_size(size) - FINE_LIMIT) / 64,
        };
        Some(Self(index + usize::from(has_destructor) * SIZE_COUNT))
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0
    }
}

#[repr(C, align(64))]
struct PageHeader {
    cell_size: usize,
    cell_count: usize,
    /// Multiplying by this and dropping 32 bits divides by the cell size.
    reciprocal: u64,
    has_destructors: bool,
    /// As of the last sweep.
    live_cells: Cell<usize>,
    /// The heap's, so that a write barrier needs only the object.
    remembered: *const RememberedSet,
    marked: [Cell<u64>; WORDS],
    used: [Cell<u64>; WORDS],
}

#[derive(Clone, Copy)]
pub struct Page(usize);

impl Page {
    /// The page that `address` would lie in. It is one only if the heap says so.
    #[inline]
    pub fn around(address: usize) -> Self {
        Self(address & !(PAGE_SIZE - 1))
    }

    pub fn address(self) -> usize {
        self.0
    }

    pub fn format(self, class: SizeClass, cell_size: usize, remembered: &RememberedSet) {
        let header = PageHeader {
            live_cells: Cell::new(0),
            remembered,
            cell_size,
            cell_count: (PAGE_SIZE - size_of::<PageHeader>()) / cell_size,
            reciprocal: (1_u64 << 32).div_ceil(cell_size as u64),
            has_destructors: class.0 >= SIZE_COUNT,
            marked: Default::default(),
            used: Default::default(),
        };
        // SAFETY: the page is writable, aligned, and holds no live object.
        unsafe { (self.0 as *mut PageHeader).write(header) }
    }

    #[inline]
    fn header(&self) -> &PageHeader {
        // SAFETY: `format` wrote it.
        unsafe { &*(self.0 as *const PageHeader) }
    }

    #[inline]
    fn cell(self, index: usize) -> usize {
        self.0 + size_of::<PageHeader>() + index * self.header().cell_size
    }

    #[inline]
    fn index_of(self, address: usize) -> usize {
        (((address - self.cell(0)) as u64 * self.header().reciprocal) >> 32) as usize
    }

    /// Takes all the free cells of the first bitmap word from `word` on that has any.
    pub fn claim(self, word: &mut usize) -> Option<Cursor> {
        let header = self.header();
        while let Some(remaining @ 1..) = header.cell_count.checked_sub(*word * 64) {
            let all = u64::MAX >> 64_usize.saturating_sub(remaining);
            let cursor = Cursor {
                free: !header.used[*word].replace(all) & all,
                first_cell: self.cell(*word * 64),
            };
            *word += 1;
            if cursor.free != 0 {
                poison::set_usable(cursor.first_cell, header.cell_size, cursor.free, true);
                return Some(cursor);
            }
        }
        None
    }

    /// Gives back the cells of a claim that were never handed out.
    pub fn release(self, cursor: Cursor) {
        self.header().used[self.index_of(cursor.first_cell) / 64]
            .update(|used| used & !cursor.free);
    }

    /// The object that `address` points into, if there is one.
    pub fn object_around(self, address: usize) -> Option<usize> {
        let index = (address >= self.cell(0)).then(|| self.index_of(address))?;
        let used = self.header().used.get(index / 64)?.get();
        (used >> (index % 64) & 1 == 1).then(|| self.cell(index))
    }

    #[inline]
    pub fn mark(self, cell: usize) {
        let index = self.index_of(cell);
        self.header().marked[index / 64 % WORDS].update(|word| word | 1 << (index % 64));
    }

    pub fn is_used(self, cell: usize) -> bool {
        let index = self.index_of(cell);
        self.header().used[index / 64].get() >> (index % 64) & 1 == 1
    }

    /// The marks of the cells of one claim.
    pub fn marks_from(self, first_cell: usize) -> u64 {
        self.header().marked[self.index_of(first_cell) / 64].get()
    }

    pub fn cell_size(self) -> usize {
        self.header().cell_size
    }

    pub fn clear_marks(self) {
        self.header().marked.iter().for_each(|word| word.set(0));
    }

    pub fn remembered_set(&self) -> &RememberedSet {
        // SAFETY: the heap that owns the page owns that too.
        unsafe { &*self.header().remembered }
    }

    pub fn live_bytes(self) -> usize {
        self.header().live_cells.get() * self.header().cell_size
    }

    pub fn is_nearly_full(self) -> bool {
        self.header().live_cells.get() > self.header().cell_count / 8 * 7
    }

    /// Frees what is not marked. The marks stay.
    pub fn sweep(self, destroy: impl Fn(usize)) {
        let header = self.header();
        let mut survivors = 0;
        let words = header.used.iter().zip(&header.marked).take(header.cell_count.div_ceil(64));
        for (word, (used, marked)) in words.enumerate() {
            let marked = marked.get();
            let freed = used.replace(marked) & !marked;
            let mut dead = freed;
            if marked != 0 {
                survivors += marked.count_ones() as usize;
            }
            while header.has_destructors && dead != 0 {
                destroy(self.cell(word * 64 + dead.trailing_zeros() as usize));
                dead &= dead - 1;
            }
            poison::set_usable(self.cell(word * 64), header.cell_size, freed, false);
        }
        header.live_cells.set(survivors);
    }
}

/// Pages come from the system several at a time, since each must be aligned to its size.
pub struct Chunk(*mut u8);

impl Chunk {
    const LAYOUT: Layout = match Layout::from_size_align(CHUNK_PAGES * PAGE_SIZE, PAGE_SIZE) {
        Ok(layout) => layout,
        Err(_) => panic!("the page size is a power of two"),
    };

    pub fn new() -> Self {
        // SAFETY: the layout is not empty.
        let memory = unsafe { alloc::alloc(Self::LAYOUT) };
        if memory.is_null() {
            alloc::handle_alloc_error(Self::LAYOUT);
        }
        Self(memory)
    }

    pub fn pages(&self) -> impl DoubleEndedIterator<Item = Page> {
        (0..CHUNK_PAGES).map(|index| Page(self.0 as usize + index * PAGE_SIZE))
    }
}

impl Drop for Chunk {
    fn drop(&mut self) {
        // SAFETY: `new` allocated it with this layout.
        unsafe { alloc::dealloc(self.0, Self::LAYOUT) }
    }
}
