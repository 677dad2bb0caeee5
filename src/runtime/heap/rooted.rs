//! The two containers that are not heap objects, but that the collector knows about.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::{Rc, Weak};

use super::{Collection, Gc, Heap, Object, Trace, Tracer};
use crate::runtime::Value;

/// Items on the Rust heap that stay alive for as long as this does. Use it, or a `List` if it has
/// to grow, wherever a `Vec` of values would last across a call of guest code.
pub struct Rooted<T>(Rc<Vec<T>>);

impl<T> Deref for Rooted<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl Heap {
    pub fn root<T: Trace + 'static>(&mut self, items: impl IntoIterator<Item = T>) -> Rooted<T> {
        while self.roots.pop_if(|root| root.strong_count() == 0).is_some() {}
        let items = Rc::new(Vec::from_iter(items));
        self.roots.push(Rc::downgrade(&items) as Weak<dyn Trace>);
        Rooted(items)
    }
}

/// Objects that a full collection takes out if nothing else refers to them, but for the newest `KEPT`.
pub struct WeakList<T, const KEPT: usize = 0> {
    items: WeakItems,
    kind: std::marker::PhantomData<Gc<T>>,
}

/// Shared with the tracer, which removes the dead once it has marked everything.
pub(super) type WeakItems = Rc<RefCell<Vec<Value>>>;

impl<T, const KEPT: usize> Default for WeakList<T, KEPT> {
    fn default() -> Self {
        Self { items: Rc::default(), kind: std::marker::PhantomData }
    }
}

impl<T: Object, const KEPT: usize> WeakList<T, KEPT> {
    pub fn push(&self, item: Gc<T>) {
        self.items.borrow_mut().push(item.value());
    }

    pub fn remove(&self, item: Gc<T>) {
        self.items.borrow_mut().retain(|&other| other != item.value());
    }

    pub fn length(&self) -> usize {
        self.items.borrow().len()
    }

    pub fn find(&self, is_wanted: impl FnMut(&Gc<T>) -> bool) -> Option<Gc<T>> {
        self.items.borrow().iter().filter_map(|item| item.cast()).find(is_wanted)
    }

    /// The items as they are now, the oldest first.
    pub fn snapshot(&self, heap: &mut Heap) -> Rooted<Gc<T>> {
        heap.root(self.items.borrow().iter().filter_map(|item| item.cast()))
    }
}

impl<T, const KEPT: usize> Trace for WeakList<T, KEPT> {
    fn trace(&self, tracer: &mut Tracer) {
        let items = self.items.borrow();
        let kept = if tracer.collection == Collection::Full { KEPT } else { usize::MAX };
        let (weak, kept) = items.split_at(items.len().saturating_sub(kept));
        tracer.count(size_of_val(&items[..]));
        kept.trace(tracer);
        if !weak.is_empty() {
            tracer.weak_lists.push(Rc::clone(&self.items));
        }
    }
}
