//! The built-in objects that change what an attribute look-up gives.

use std::cell::Cell;

use super::{Class, Instance, Name};
use crate::runtime::Value;
use crate::runtime::declare::Native;
use crate::runtime::heap::{Gc, trace_fields};

/// Each part is None where it is missing.
#[derive(Clone)]
pub struct Property {
    pub getter: Value,
    pub setter: Value,
    pub deleter: Value,
    pub documentation: Cell<Value>,
}

pub struct StaticMethod(pub Value);

pub struct ClassMethod(pub Value);

/// A computed attribute of a built-in type, such as `complex.real`.
pub struct Accessor {
    pub getter: &'static Native,
    pub setter: Option<&'static Native>,
}

/// What a name in `__slots__` leaves in its class.
pub struct Member {
    pub name: Name,
    pub owner: Gc<Class>,
    pub slot: usize,
}

impl Member {
    /// The slot in an object, if that is an instance of the owner.
    pub fn place(&self, object: Value) -> Option<&'static Cell<Value>> {
        let instance =
            object.cast::<Instance>().filter(|it| it.class().derives_from(self.owner))?;
        instance.object().slots()[..instance.class().reserved_slots()].get(self.slot)
    }
}

trace_fields!(Member: name, owner; slot);

/// Searches the lineage of `receiver_class` from just after `class`.
pub struct Super {
    pub class: Gc<Class>,
    pub receiver: Value,
    pub receiver_class: Gc<Class>,
}

trace_fields!(Property: getter, setter, deleter, documentation);
trace_fields!(StaticMethod: 0);
trace_fields!(ClassMethod: 0);
trace_fields!(Super: class, receiver, receiver_class);
trace_fields!(Accessor:; getter, setter);
