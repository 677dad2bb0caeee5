//! Old objects, and the write barrier that lets most collections pass them by.
//!
//! An object that survives a collection is *old*, and keeps its mark. A *partial* collection stops
//! at every mark, so it traces only the young. To find a young object that only an old one refers
//! to, it also traces the *remembered set*: the old objects that may have changed.
//!
//! # Invariants
//!
//! - An old object refers to no young one, unless it is in the remembered set.
//! - A *clean* object is old, small, and not in that set. The barrier puts it there.
//! - A small object that the native stack refers to stays in the set. So a write may come any
//!   time after its barrier, for as long as the writer holds the object.

use std::cell::RefCell;

use super::page::Page;
use super::pointer::header;
use super::{Gc, Heap};
use crate::runtime::Kind;

pub(super) type RememberedSet = RefCell<Vec<usize>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    /// Frees only young objects.
    Partial,
    Full,
}

/// How the collector learns that an old object has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writes {
    /// It does not change, once the native stack has let go of it.
    Never,
    /// Each passes the barrier first.
    Reported,
    /// It does not learn, so the object is always remembered. This suits any kind.
    Unreported,
}

impl Kind {
    pub(super) fn writes(self) -> Writes {
        use Kind::*;
        match self {
            Instance | List | Dict | Cell | Function | FunctionDetails | Shape | Class => {
                Writes::Reported
            }
            // A string that gains a table of offsets calls `Heap::remember`. An inline cache may
            // gain code, but no partial collection frees that.
            Str | Code => Writes::Never,
            Int | Float | Complex | Bytes | Tuple | Funlist | FrozenSet | Range | Slice
            | Module | Builtin | Method | Accessor | Member | StaticMethod | ClassMethod
            | Storage | LargeStorage | StrBuffer | CharacterOffsets => Writes::Never,
            _ => Writes::Unreported,
        }
    }
}

impl<T> Gc<T> {
    /// The write barrier. It comes before any change to what the object refers to, or to its size.
    #[inline(always)]
    pub(in crate::runtime) fn before_write(self) {
        if self.without_barrier().is_none() {
            remember_clean(self.address());
        }
    }

    /// For the fast paths, which cannot call the barrier: the object, if it needs none.
    #[inline(always)]
    pub(in crate::runtime) fn without_barrier(self) -> Option<Self> {
        // SAFETY: the object is alive.
        (!unsafe { header(self.address()) }.is_clean.get()).then_some(self)
    }
}

#[cold]
#[inline(never)]
fn remember_clean(cell: usize) {
    // SAFETY: the object is alive.
    unsafe { header(cell) }.is_clean.set(false);
    Page::around(cell).remembered_set().borrow_mut().push(cell);
}

impl Heap {
    /// The barrier for an object of any kind and size. It is for changes that are rare.
    pub(in crate::runtime) fn remember<T>(&mut self, object: Gc<T>) {
        self.remembered.borrow_mut().push(object.address());
    }
}
