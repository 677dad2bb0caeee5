//! How the collector finds the objects that an object refers to.

use std::cell::{Cell, RefCell};

use super::{Gc, Tracer};
use crate::runtime::Value;

pub trait Trace {
    /// Shows the tracer every value held, and counts the memory owned outside the heap.
    fn trace(&self, _tracer: &mut Tracer) {}
}

/// Implements [`Trace`] by naming every field that can hold a value.
macro_rules! trace_fields {
    ($type:ty: $($field:tt),+) => {
        impl $crate::runtime::heap::Trace for $type {
            #[inline]
            fn trace(&self, tracer: &mut $crate::runtime::heap::Tracer) {
                $($crate::runtime::heap::Trace::trace(&self.$field, tracer);)+
            }
        }
    };
}
pub(crate) use trace_fields;

impl Trace for () {}
impl Trace for u8 {}
impl Trace for u32 {}
impl Trace for u64 {}
impl Trace for Cell<u8> {}

impl Trace for Value {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        if let Some(cell) = self.address() {
            tracer.visit(cell);
        }
    }
}

impl<T> Trace for Gc<T> {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        tracer.visit(self.address());
    }
}

impl<T: Trace> Trace for Option<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.as_slice().trace(tracer);
    }
}

impl Trace for Cell<Value> {
    fn trace(&self, tracer: &mut Tracer) {
        self.get().trace(tracer);
    }
}

impl<T> Trace for Cell<Gc<T>> {
    fn trace(&self, tracer: &mut Tracer) {
        self.get().trace(tracer);
    }
}

impl<T: Trace + Copy> Trace for Cell<Option<T>> {
    fn trace(&self, tracer: &mut Tracer) {
        self.get().trace(tracer);
    }
}

/// No mutable borrow lasts across a safepoint, since guest code could ask for another.
impl<T: Trace> Trace for RefCell<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.borrow().trace(tracer);
    }
}

impl<T: Trace> Trace for [T] {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.iter().for_each(|item| item.trace(tracer));
    }
}

impl<T: Trace> Trace for Vec<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(self.capacity() * size_of::<T>());
        self.as_slice().trace(tracer);
    }
}

impl Trace for String {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(self.capacity());
    }
}

impl<T: Trace, const N: usize> Trace for [T; N] {
    fn trace(&self, tracer: &mut Tracer) {
        self.as_slice().trace(tracer);
    }
}
