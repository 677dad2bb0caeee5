//! Instances of classes, exceptions included.
//!
//! # Invariants
//!
//! - `slots` points at as many slots as the cell's length field says. They follow the `Instance`
//!   in its own cell, or are the tail of a `Storage`, which tracing keeps alive.
//! - That is at least the shape's `slot_count`, and those first slots are initialised.

use std::cell::Cell;

use super::{Class, Dict, Layout, Name, Shape};
use crate::runtime::heap::{Gc, HEADER_SIZE, Heap, Storage, Trace, Tracer, keep_as_written};
use crate::runtime::{Value, Vm};

pub struct Instance {
    shape: Cell<Gc<Shape>>,
    slots: Cell<*mut Value>,
}

impl Trace for Instance {
    fn trace(&self, tracer: &mut Tracer) {
        let own = std::ptr::from_ref(self) as usize - HEADER_SIZE + Gc::<Self>::TAIL_OFFSET;
        if self.slots.get() as usize != own {
            tracer.visit_leaf(self.slots.get() as usize - Gc::<Storage>::TAIL_OFFSET);
        }
        let Self { shape, slots: _ } = self;
        shape.trace(tracer);
        self.slots().trace(tracer);
    }
}

impl Instance {
    #[inline(always)]
    pub fn shape(&self) -> Gc<Shape> {
        self.shape.get()
    }

    #[inline(always)]
    pub fn class(&self) -> Gc<Class> {
        self.shape().class
    }

    #[inline(always)]
    pub fn slot(&self, slot: usize) -> Value {
        self.slots()[slot].get()
    }

    /// `slot`, for the fast paths.
    #[inline(always)]
    pub fn try_slot(&self, slot: usize) -> Option<Value> {
        self.slots().get(slot).map(Cell::get)
    }

    /// Valid until an attribute is added.
    #[inline(always)]
    fn slots(&self) -> &[Cell<Value>] {
        // SAFETY: the second invariant.
        unsafe { std::slice::from_raw_parts(self.slots.get().cast(), self.shape().slot_count) }
    }

    /// # Safety
    /// The instance's shape has this slot.
    #[inline(always)]
    pub unsafe fn slot_unchecked(&self, slot: usize) -> Value {
        // SAFETY: the caller's promise.
        unsafe { self.slots.get().add(slot).read() }
    }

    /// The dict of an instance that has given up its shape.
    fn existing_dict(&self) -> Option<Gc<Dict>> {
        self.slots().last().filter(|_| self.shape().has_dict)?.get().cast()
    }

    /// An attribute of the instance itself.
    pub fn own(&self, name: Name) -> Option<Value> {
        match self.existing_dict() {
            Some(dict) => dict.get_name(name),
            None => self.shape().slot_of(name).map(|slot| self.slots()[slot].get()),
        }
    }

    /// The instance's own attributes, oldest first.
    pub fn attributes(&self) -> impl Iterator<Item = (Value, Value)> + use<> {
        if let Some(dict) = self.existing_dict() {
            return dict.entries().collect::<Vec<_>>().into_iter();
        }
        let with_value = |(name, slot): (Name, usize)| (name.value(), self.slots()[slot].get());
        let mut attributes: Vec<_> = self.shape().attributes().map(with_value).collect();
        attributes.reverse();
        attributes.into_iter()
    }
}

impl Gc<Instance> {
    /// The built-in value, if the class derives from a built-in type.
    #[inline(always)]
    pub fn wrapped(self) -> Option<Value> {
        self.try_slot(0).filter(|_| matches!(self.class().layout, Layout::Wraps(_)))
    }

    #[inline]
    pub fn set_slot(self, slot: usize, value: Value) {
        self.before_write();
        self.slots()[slot].set(value);
    }

    /// Sets a slot and the shape, if there is room.
    ///
    /// # Safety
    /// `shape` is the instance's own and has this slot, or adds just this slot to it.
    #[inline(always)]
    pub unsafe fn try_store(self, shape: Gc<Shape>, slot: usize, value: Value) -> Option<()> {
        (slot < self.without_barrier()?.length_field().get() as usize).then(|| {
            // SAFETY: the slot is within the capacity.
            unsafe { self.slots.get().add(slot).write(value) };
            self.shape.set(shape);
        })
    }

    /// Stores into a slot of the instance's own shape, or takes `shape`, which adds just that slot.
    #[inline]
    pub fn store(self, heap: &mut Heap, shape: Gc<Shape>, slot: usize, value: Value) {
        if shape == self.shape() {
            self.set_slot(slot, value);
        } else {
            self.reshape(heap, shape, value);
        }
    }

    pub fn set_own(self, vm: &mut Vm, name: Name, value: Value) {
        let shape = self.shape();
        if let Some(slot) = shape.slot_of(name) {
            self.set_slot(slot, value);
        } else if !shape.has_dict
            && let Some(wider) = shape.with(&mut vm.heap, name)
        {
            self.reshape(&mut vm.heap, wider, value);
        } else {
            self.dict(vm).set_name(vm, name, value);
        }
    }

    pub fn remove_own(self, vm: &mut Vm, name: Name) -> Option<Value> {
        self.own(name)?;
        self.dict(vm).remove_name(vm, name)
    }

    /// Python's `__dict__`. From now on the attributes live there.
    pub fn dict(self, vm: &mut Vm) -> Gc<Dict> {
        self.existing_dict().unwrap_or_else(|| {
            let dict = vm.dict();
            for (name, value) in self.attributes() {
                dict.set_name(vm, name.cast().expect("shapes hold names"), value);
            }
            self.replace_attributes(vm, dict);
            dict
        })
    }

    /// Sets `__dict__`.
    pub fn replace_attributes(self, vm: &mut Vm, dict: Gc<Dict>) {
        let shape = self.class().dict_shape(&mut vm.heap);
        self.reshape(&mut vm.heap, shape, dict.value());
    }

    /// Sets `__class__`, to one that reserves the same slots as the present one.
    pub fn replace_class(self, vm: &mut Vm, class: Gc<Class>) {
        let (old, attributes) = (self.class(), self.attributes());
        assert!((class.layout, class.reserved_slots()) == (old.layout, old.reserved_slots()));
        if let Some(dict) = self.existing_dict() {
            let shape = class.dict_shape(&mut vm.heap);
            return self.reshape(&mut vm.heap, shape, dict.value());
        }
        self.before_write();
        self.shape.set(class.empty_shape(&mut vm.heap));
        for (name, value) in attributes {
            self.set_own(vm, name.cast().expect("shapes hold names"), value);
        }
    }

    /// Takes a shape that is at most one slot wider, with `last` in its last slot.
    fn reshape(self, heap: &mut Heap, shape: Gc<Shape>, last: Value) {
        let slot = shape.slot_count - 1;
        assert!(slot <= self.shape().slot_count);
        self.before_write();
        if slot >= self.length_field().get() as usize {
            if self.slots.get() as usize == self.address() + Self::TAIL_OFFSET {
                shape.class.room.was_outgrown(slot);
            }
            let capacity = (2 * slot).max(4);
            let room = heap.allocate_raw(capacity * size_of::<Value>(), 0, |_| Storage);
            let slots = (room.address() + Gc::<Storage>::TAIL_OFFSET) as *mut Value;
            // SAFETY: the old slots have `slot` values, and the new ones are fresh and more.
            unsafe { slots.copy_from_nonoverlapping(self.slots.get(), slot) };
            self.slots.set(slots);
            self.length_field().set(capacity as u32);
        }
        // SAFETY: there is room now, and every earlier slot is initialised.
        unsafe { self.slots.get().add(slot).write(last) };
        self.shape.set(shape);
    }
}

impl Gc<Class> {
    /// For the fast paths: an instance of a class whose layout reserves no slot.
    #[inline(always)]
    pub fn try_instance(self, heap: &mut Heap) -> Option<Gc<Instance>> {
        let shape = self.existing_empty_shape().filter(|_| self.layout == Layout::Plain)?;
        let capacity = self.room.for_new_instance().max(shape.slot_count);
        heap.try_allocate_raw(capacity * size_of::<Value>(), capacity as u32, |slots| {
            for member in 0..shape.slot_count {
                // SAFETY: the cell is fresh, and has room for that many.
                unsafe { slots.cast::<Value>().add(member).write(Value::UNBOUND) };
                keep_as_written();
            }
            Instance { shape: Cell::new(shape), slots: Cell::new(slots.cast()) }
        })
    }
}

impl Vm {
    /// An instance without attributes. `reserved` has what the class's layout keeps in slots.
    #[inline]
    pub fn instance<const N: usize>(
        &mut self,
        class: Gc<Class>,
        reserved: [Value; N],
    ) -> Gc<Instance> {
        let shape = class.empty_shape(&mut self.heap);
        let count = shape.slot_count;
        assert!(N <= count);
        let capacity = class.room.for_new_instance().max(count);
        self.heap.allocate_raw(capacity * size_of::<Value>(), capacity as u32, |slots| {
            // SAFETY: the cell is fresh, and has room for at least `count` slots.
            unsafe {
                slots.cast::<[Value; N]>().write(reserved);
                (N..count)
                    .for_each(|member| slots.cast::<Value>().add(member).write(Value::UNBOUND));
            }
            Instance { shape: Cell::new(shape), slots: Cell::new(slots.cast()) }
        })
    }
}
