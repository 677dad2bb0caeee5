//! How the collector finds the objects that an object refers to.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::{Gc, Tracer};
use crate::runtime::Value;

pub trait Trace {
    /// Shows the tracer every value held, and counts the memory owned outside the heap.
    fn trace(&self, tracer: &mut Tracer);
}

/// Implements [`Trace`] for a struct: `trace_fields!(Type: traced, traced; plain, plain)`.
///
/// It does not compile if a field is left out, or if a plain one could hold a value. A `trace`
/// that is written by hand starts by naming every field in a pattern, to the same end.
macro_rules! trace_fields {
    (impl[$($generic:tt)*] $type:ty: ; $($plain:tt),+) => {
        $crate::runtime::heap::trace_fields!(@[$($generic)*] $type [] [$($plain)+]);
    };
    (impl[$($generic:tt)*] $type:ty: $($($traced:tt),+ $(; $($plain:tt),+)?)?) => {
        $crate::runtime::heap::trace_fields!(@[$($generic)*] $type [$($($traced)+)?] [$($($($plain)+)?)?]);
    };
    (@[$($generic:tt)*] $type:ty [$($traced:tt)*] [$($plain:tt)*]) => {
        impl<$($generic)*> $crate::runtime::heap::Trace for $type {
            #[inline]
            fn trace(&self, _tracer: &mut $crate::runtime::heap::Tracer) {
                let Self { $($traced: _,)* $($plain: _,)* } = self;
                $($crate::runtime::heap::Trace::trace(&self.$traced, _tracer);)*
                $($crate::runtime::heap::holds_no_value(&self.$plain);)*
            }
        }
    };
    ($type:ty: $($fields:tt)*) => {
        $crate::runtime::heap::trace_fields!(impl[] $type: $($fields)*);
    };
}
pub(crate) use trace_fields;

/// Compiles only for a type with no `Value` or `Gc` anywhere in it, since those are not `Send`.
pub fn holds_no_value<T: Send>(_: &T) {}

macro_rules! trace_nothing {
    ($($type:ty),*) => {$(
        impl Trace for $type {
            fn trace(&self, _: &mut Tracer) {
                holds_no_value(self);
            }
        }
    )*};
}

trace_nothing!((), bool, u8, u32, u64, usize);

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

impl<T: Trace + Copy> Trace for Cell<T> {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.get().trace(tracer);
    }
}

impl<T: Trace + ?Sized> Trace for Rc<T> {
    fn trace(&self, tracer: &mut Tracer) {
        T::trace(self, tracer);
    }
}

impl<A: Trace, B: Trace> Trace for (A, B) {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.trace(tracer);
        self.1.trace(tracer);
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
