//! Marking and sweeping.
//!
//! # Invariants
//!
//! - `Tracer::visit` only gets the addresses of live cells. Any other word goes through
//!   `Tracer::guess`, which asks the heap first.
//! - The tracer works from a list, so deep data never deepens the native stack.

use std::alloc;

use super::page::Page;
use super::pointer::{destroy, header};
use super::rooted::WeakItems;
use super::{Cursor, Heap, MINIMUM_BUDGET, large_layout, native_stack};
use crate::runtime::Value;

pub struct Tracer<'heap> {
    heap: &'heap Heap,
    /// Marked objects whose fields have not been visited.
    pending: Vec<usize>,
    external_bytes: usize,
    stack_bytes: usize,
    pub(super) weak_lists: Vec<WeakItems>,
}

impl Tracer<'_> {
    #[inline]
    pub(in crate::runtime) fn visit(&mut self, cell: usize) {
        if mark(cell) {
            self.pending.push(cell);
        }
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
        self.stack_bytes += bytes;
    }

    fn drain(&mut self) {
        while let Some(cell) = self.pending.pop() {
            // SAFETY: the cell is alive, and its header gives its type.
            unsafe { (header(cell).kind.cell_type().trace)(cell, self) }
        }
    }
}

/// Marks a live cell, and tells whether that is news.
#[inline]
fn mark(cell: usize) -> bool {
    // SAFETY: the cell is alive.
    let header = unsafe { header(cell) };
    if header.is_large { !header.is_marked.replace(true) } else { Page::around(cell).mark(cell) }
}

/// What marking found, which sweeping needs.
pub struct Marked {
    external_bytes: usize,
    stack_bytes: usize,
}

impl Marked {
    /// Whether a value will survive the sweep. The weak tables ask.
    pub fn keeps(&self, value: Value) -> bool {
        value.address().is_none_or(|cell| {
            // SAFETY: nothing has been swept yet, since sweeping consumes the `Marked`.
            let header = unsafe { header(cell) };
            if header.is_large {
                header.is_marked.get()
            } else {
                Page::around(cell).is_marked(cell)
            }
        })
    }
}

impl Heap {
    /// The first step of a collection: afterwards, exactly the cells in use hold objects.
    pub fn return_unused_cells(&mut self) {
        self.large.sort();
        for cursor in self.cursors.iter_mut().filter(|cursor| cursor.free != 0) {
            Page::around(cursor.first_cell).release(*cursor);
            *cursor = Cursor::default();
        }
    }

    /// The second step: marks all that `roots` or the native stack below `stack_base` leads to.
    pub fn mark(&self, stack_base: usize, roots: impl FnOnce(&mut Tracer)) -> Marked {
        let mut tracer = Tracer {
            heap: self,
            pending: Vec::new(),
            external_bytes: 0,
            stack_bytes: stack_base - native_stack::stack_position(),
            weak_lists: Vec::new(),
        };
        roots(&mut tracer);
        self.roots
            .iter()
            .filter_map(|root| root.upgrade())
            .for_each(|root| root.trace(&mut tracer));
        native_stack::for_each_word(stack_base, |word| {
            tracer.guess(word);
            // An optimised loop may keep only the end of a slice.
            tracer.guess(word.wrapping_sub(1));
        });
        tracer.drain();
        let Tracer { external_bytes, stack_bytes, weak_lists, .. } = tracer;
        let marked = Marked { external_bytes, stack_bytes };
        weak_lists.iter().for_each(|list| list.borrow_mut().retain(|&item| marked.keeps(item)));
        marked
    }

    /// The last step. The next collection waits for nearly as much as this one had to read, so
    /// collecting costs a constant for each byte allocated.
    pub fn finish_collection(&mut self, marked: Marked) {
        self.identities.retain(|&cell, _| marked.keeps(Value::from_address(cell)));
        self.roots.retain(|root| root.strong_count() != 0);
        let cell_bytes = self.sweep();
        let identity_bytes = self.identities.capacity() * size_of::<(usize, u64)>();
        self.live_bytes = cell_bytes + marked.external_bytes + identity_bytes;
        let read = self.live_bytes + marked.stack_bytes / 2;
        self.budget = (read / 4 * 3).max(MINIMUM_BUDGET) as isize;
    }

    pub(super) fn sweep(&mut self) -> usize {
        let mut live = 0;
        for space in &mut self.spaces {
            (space.next_page, space.next_word) = (0, 0);
            space.pages.retain(|&page| {
                let bytes = page.sweep();
                if bytes == 0 {
                    self.pages_in_use.remove(&page.address());
                    self.empty_pages.push(page);
                }
                live += bytes;
                bytes != 0
            });
        }
        self.large.retain(|&(cell, size)| {
            // SAFETY: the cell is in use, and is freed, with its own layout, only if unreachable.
            unsafe {
                let is_alive = header(cell).is_marked.take();
                if is_alive {
                    live += size;
                } else {
                    destroy(cell);
                    alloc::dealloc(cell as *mut u8, large_layout(size));
                }
                is_alive
            }
        });
        live
    }

    fn object_around(&self, address: usize) -> Option<usize> {
        let page = Page::around(address);
        if self.pages_in_use.contains(&page.address()) {
            return page.object_around(address);
        }
        let after = self.large.partition_point(|&(cell, _)| cell <= address);
        let &(cell, size) = self.large[..after].last()?;
        (address - cell < size).then_some(cell)
    }
}
