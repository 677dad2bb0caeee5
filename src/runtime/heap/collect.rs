//! Marking and sweeping.
//!
//! # Invariants
//!
//! - `Tracer::visit` only gets the addresses of live cells. Any other word goes through
//!   `Tracer::guess`, which asks the heap first.
//! - The tracer works from a list, so deep data never deepens the native stack.
//! - An object is marked if its header has the heap's colour, and then its page has its bit set.

use std::alloc;

use super::generations::{Collection, Writes};
use super::page::Page;
use super::pointer::{destroy, header};
use super::rooted::WeakItems;
use super::{Cursor, Heap, MINIMUM_BUDGET, Pin, large_layout, native_stack};
use crate::runtime::Value;

pub struct Tracer<'heap> {
    heap: &'heap Heap,
    colour: u8,
    pub collection: Collection,
    /// Marked objects whose fields have not been visited.
    pending: Vec<usize>,
    /// The next remembered set.
    remembered: Vec<usize>,
    /// The object that is being traced has asked to be in that.
    stays_remembered: bool,
    external_bytes: usize,
    /// What the next collection will have to read again.
    reread_bytes: usize,
    pub(super) weak_lists: Vec<WeakItems>,
}

impl Tracer<'_> {
    #[inline]
    pub(in crate::runtime) fn visit(&mut self, cell: usize) {
        if self.mark(cell) {
            self.pending.push(cell);
        }
    }

    /// `visit`, for an object with no fields to trace.
    #[inline]
    pub(in crate::runtime) fn visit_leaf(&mut self, cell: usize) {
        self.mark(cell);
    }

    /// Tells whether the object is newly marked.
    #[inline(always)]
    fn mark(&mut self, cell: usize) -> bool {
        // SAFETY: the cell is alive.
        let header = unsafe { header(cell) };
        if header.colour.get() == self.colour {
            return false;
        }
        debug_assert!(
            header.is_large || Page::around(cell).is_used(cell),
            "a live object was freed"
        );
        header.colour.set(self.colour);
        if !header.is_large {
            Page::around(cell).mark(cell);
        }
        true
    }

    /// Keeps the object that `word` points into, if it happens to point into one.
    pub fn guess(&mut self, word: usize) {
        if let Some(cell) = self.heap.object_around(word) {
            self.visit(cell);
        }
    }

    /// Traces registers, which may be stale: a call does not clear those that it will write first.
    pub fn guess_values(&mut self, values: &[Value]) {
        values.iter().filter_map(|value| value.address()).for_each(|address| self.guess(address));
    }

    /// Counts memory that a live object owns outside the heap.
    pub fn count(&mut self, bytes: usize) {
        self.external_bytes += bytes;
    }

    /// Counts stack that this collection has had to read, so that the next one is put off.
    pub fn count_stack(&mut self, bytes: usize) {
        self.reread_bytes += bytes / 2;
    }

    /// For an object that is written without its barrier.
    pub fn stay_remembered(&mut self) {
        self.stays_remembered = true;
    }

    /// Visits the fields of a marked object.
    #[inline(always)]
    fn scan(&mut self, cell: usize) {
        // SAFETY: the cell is alive.
        let header = unsafe { header(cell) };
        let (cell_type, writes) = self.heap.kinds[header.kind as usize];
        // SAFETY: its header gives its type.
        unsafe { (cell_type.trace)(cell, self) };
        let is_watched = writes == Writes::Reported && !header.is_large;
        let stays = std::mem::take(&mut self.stays_remembered);
        let stays = stays || !(is_watched || writes == Writes::Never);
        header.is_clean.set(!stays && !header.is_large);
        if stays {
            self.remembered.push(cell);
        }
    }

    /// Gives the bytes that those objects own, which were counted before.
    fn scan_remembered_set(&mut self, mut cells: Vec<usize>) -> usize {
        // SAFETY: a remembered object has not been swept.
        cells.retain(|&cell| unsafe { header(cell) }.colour.get() == self.colour);
        cells.iter().for_each(|&cell| self.scan(cell));
        self.reread_bytes += self.external_bytes + cells.len() * BYTES_OF_AN_OBJECT;
        std::mem::take(&mut self.external_bytes)
    }
}

/// What visiting one object costs, as so many bytes of fields.
const BYTES_OF_AN_OBJECT: usize = 64;

/// What marking found, which sweeping needs.
pub struct Marked {
    pub collection: Collection,
    colour: u8,
    /// What the newly marked objects own outside the heap.
    external_bytes: usize,
    /// What the roots and the remembered objects do.
    changeable_bytes: usize,
    reread_bytes: usize,
}

impl Marked {
    /// Whether a value will survive the sweep. The weak tables ask.
    pub fn keeps(&self, value: Value) -> bool {
        // SAFETY: nothing has been swept yet, since sweeping consumes the `Marked`.
        value.address().is_none_or(|cell| unsafe { header(cell) }.colour.get() == self.colour)
    }
}

impl Heap {
    /// The kind of collection that is worth its cost now.
    pub fn next_collection(&self) -> Collection {
        if self.is_portable() || self.live_bytes() + self.allocated() >= self.next_full {
            Collection::Full
        } else {
            Collection::Partial
        }
    }

    pub fn make_next_collection_full(&mut self) {
        self.next_full = 0;
    }

    /// The first step of a collection: afterwards, exactly the cells in use hold objects.
    pub fn start_collection(&mut self, collection: Collection) {
        self.large.sort();
        let cursors = std::mem::replace(&mut self.cursors, [Cursor::default(); _]);
        for cursor in cursors.into_iter().filter(|cursor| cursor.free != 0) {
            Page::around(cursor.first_cell).release(cursor);
            self.log_release(cursor);
        }
        if collection == Collection::Full {
            // A new object has neither of the two colours.
            self.colour = 3 - self.colour;
            self.remembered.take();
            for space in &mut self.spaces {
                space.pages.append(&mut space.full_pages);
                space.next_page = space.pages.len();
                space.pages.iter().for_each(|page| page.clear_marks());
            }
        }
    }

    /// The second step: marks all that `roots` or the native stack below `stack_base` leads to.
    /// In the portable mode, `pin` stands in for that stack.
    pub fn mark(
        &self,
        collection: Collection,
        pin: Pin,
        stack_base: usize,
        roots: impl FnOnce(&mut Tracer),
    ) -> Marked {
        let mut tracer = Tracer {
            heap: self,
            colour: self.colour,
            collection,
            pending: Vec::new(),
            remembered: Vec::new(),
            stays_remembered: false,
            external_bytes: 0,
            reread_bytes: stack_base.saturating_sub(native_stack::stack_position()) / 2,
            weak_lists: Vec::new(),
        };
        roots(&mut tracer);
        self.roots.iter().filter_map(|it| it.upgrade()).for_each(|root| root.trace(&mut tracer));
        let changeable_bytes = tracer.scan_remembered_set(self.remembered.take());
        let mut held = Vec::new();
        if !self.is_portable() {
            native_stack::for_each_word(stack_base, |word| {
                // An optimised loop may keep only the end of a slice.
                if (self.extent.start..=self.extent.end).contains(&word) {
                    held.extend(
                        [word, word - 1].into_iter().filter_map(|it| self.object_around(it)),
                    );
                }
            });
        }
        held.iter().copied().chain(self.pinned_cells(pin)).for_each(|cell| tracer.visit(cell));
        while let Some(cell) = tracer.pending.pop() {
            tracer.scan(cell);
        }
        let Tracer { external_bytes, reread_bytes, weak_lists, mut remembered, .. } = tracer;
        // SAFETY: those cells are marked.
        remembered.extend(held.iter().filter(|&&cell| unsafe { header(cell) }.is_clean.take()));
        self.remembered.replace(remembered);
        let marked = Marked {
            collection,
            colour: self.colour,
            external_bytes,
            changeable_bytes,
            reread_bytes,
        };
        weak_lists.iter().for_each(|list| list.borrow_mut().retain(|&item| marked.keeps(item)));
        marked
    }

    /// The last step. The next collection waits for nearly as much as it will have to read, so
    /// collecting costs a constant for each byte allocated.
    pub fn finish_collection(&mut self, pin: Pin, marked: Marked) {
        self.log_survivors(pin, &marked);
        self.identities.retain(|&cell, _| marked.keeps(Value::from_address(cell)));
        self.roots.retain(|root| root.strong_count() != 0);
        let (before, allocated) = (self.live_bytes(), self.allocated());
        self.sweep();
        let tables = self.identities.capacity() * size_of::<(usize, u64)>();
        let skips_partial = match marked.collection {
            Collection::Full => {
                self.external_bytes = marked.external_bytes + marked.changeable_bytes + tables;
                self.next_full = self.live_bytes() / 4 * 7 + 2 * MINIMUM_BUDGET;
                self.is_portable()
            }
            // An old object may have grown, though not by more than was allocated.
            Collection::Partial => {
                self.external_bytes += marked.external_bytes;
                let survivors = self.live_bytes() - before;
                self.external_bytes += marked.changeable_bytes.min(self.charged_outside);
                // While the heap is growing, another would only trace the same objects twice.
                survivors > allocated / 2
            }
        };
        let reread = marked.reread_bytes + tables + self.large.len() * BYTES_OF_AN_OBJECT;
        let until_full =
            if skips_partial { self.next_full.saturating_sub(self.live_bytes()) } else { 0 };
        self.granted = (reread / 4 * 3).max(MINIMUM_BUDGET).max(until_full) as isize;
        (self.budget, self.charged_outside) = (self.granted, 0);
    }

    /// Sweeps the pages that have been allocated from, which in a full collection is all.
    pub(super) fn sweep(&mut self) {
        let (kinds, colour) = (&self.kinds, self.colour);
        // SAFETY: the cell is in use, and nothing can reach it.
        let destroy = |cell| unsafe { destroy(cell, kinds) };
        for space in &mut self.spaces {
            let used = ..space.pages.len().min(space.next_page + usize::from(space.next_word != 0));
            (space.next_page, space.next_word) = (0, 0);
            let closed = space.pages.extract_if(used, |page| {
                self.cell_bytes -= page.live_bytes();
                page.sweep(destroy);
                self.cell_bytes += page.live_bytes();
                page.live_bytes() == 0 || page.is_nearly_full()
            });
            for page in closed {
                if page.live_bytes() == 0 {
                    self.pages_in_use.remove(&page.address());
                    self.empty_pages.push(page);
                } else {
                    space.full_pages.push(page);
                }
            }
        }
        self.large.retain(|&(cell, size)| {
            // SAFETY: the cell is in use.
            let is_alive = unsafe { header(cell) }.colour.get() == colour;
            if !is_alive {
                destroy(cell);
                // SAFETY: it was allocated with this layout, and is unreachable.
                unsafe { alloc::dealloc(cell as *mut u8, large_layout(size)) };
            }
            is_alive
        });
        self.large_bytes = self.large.iter().map(|&(_, size)| size).sum();
    }

    fn object_around(&self, address: usize) -> Option<usize> {
        let page = Page::around(address);
        if !self.extent.contains(&address) {
            return None;
        } else if self.pages_in_use.contains(&page.address()) {
            return page.object_around(address);
        }
        let after = self.large.partition_point(|&(cell, _)| cell <= address);
        let &(cell, size) = self.large[..after].last()?;
        (address - cell < size).then_some(cell)
    }
}
