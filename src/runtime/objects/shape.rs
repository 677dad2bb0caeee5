//! Shapes: which attributes an instance has, and in which slots.
//!
//! Instances of one class that got the same attributes in the same order share a shape. So a
//! cache that has seen a shape knows both where an attribute is and that none hides a method.

use super::{Class, Name};
use crate::runtime::heap::{Gc, Heap, WeakList, trace_fields};

/// An instance that would pass either limit keeps its attributes in a dict instead.
pub const MOST_SLOTS: usize = 96;
const MOST_SUCCESSORS: usize = 32;

pub struct Shape {
    pub class: Gc<Class>,
    /// The last attribute, and the shape without it.
    last: Option<Name>,
    previous: Option<Gc<Shape>>,
    /// Includes the slots that the class reserves.
    pub slot_count: usize,
    /// The attributes are in a dict, in the last slot.
    pub has_dict: bool,
    successors: WeakList<Shape>,
}

trace_fields!(Shape: class, last, previous, successors; slot_count, has_dict);

impl Shape {
    pub fn empty(class: Gc<Class>, has_dict: bool) -> Self {
        let slot_count = class.reserved_slots() + usize::from(has_dict);
        let successors = WeakList::default();
        Self { class, last: None, previous: None, slot_count, has_dict, successors }
    }
}

impl Gc<Shape> {
    /// Each attribute with its slot, the newest first.
    pub fn attributes(self) -> impl Iterator<Item = (Name, usize)> {
        std::iter::successors(Some(self), |shape| shape.previous)
            .filter_map(|shape| Some((shape.last?, shape.slot_count - 1)))
    }

    pub fn slot_of(self, name: Name) -> Option<usize> {
        self.attributes().find(|&(other, _)| other == name).map(|(_, slot)| slot)
    }

    /// The shape with one more attribute, unless that is too many.
    pub fn with(self, heap: &mut Heap, name: Name) -> Option<Self> {
        if let Some(known) = self.successors.find(|shape| shape.last == Some(name)) {
            return Some(known);
        }
        if self.slot_count >= MOST_SLOTS || self.successors.length() == MOST_SUCCESSORS {
            return None;
        }
        let shape = heap.allocate(Shape {
            last: Some(name),
            previous: Some(self),
            slot_count: self.slot_count + 1,
            ..Shape::empty(self.class, false)
        });
        self.before_write();
        self.successors.push(shape);
        Some(shape)
    }
}
