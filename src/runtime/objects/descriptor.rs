//! The built-in objects that change what an attribute look-up gives.

use std::cell::Cell;

use super::{Builtin, Class, Function, Instance, Name};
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
    /// The getter only reads this item of a tuple, as a named tuple's do.
    pub item: Option<usize>,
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
    /// The object, if it is an instance of the owner and so has the slot.
    pub fn holder(&self, object: Value) -> Option<Gc<Instance>> {
        let has_slot =
            |it: Gc<Class>| it.derives_from(self.owner) && self.slot < it.reserved_slots();
        object.cast::<Instance>().filter(|instance| has_slot(instance.class()))
    }
}

trace_fields!(Member: name, owner; slot);

/// Searches the lineage of `receiver_class` from just after `class`.
pub struct Super {
    pub class: Gc<Class>,
    pub receiver: Value,
    pub receiver_class: Gc<Class>,
}

impl Super {
    /// A class whose own lineage is just what there is to search, so that a cache can serve.
    #[inline(always)]
    pub fn next_class(&self) -> Option<Gc<Class>> {
        let mut rest = self.receiver_class.ancestors.get().items().iter();
        if self.receiver_class != self.class {
            rest.find(|&&class| class == self.class.value())?;
        }
        let next = rest.next()?.cast::<Class>()?;
        let own = next.ancestors.get().items();
        (own.len() == rest.len() && own.iter().zip(rest).all(|(a, b)| a == b)).then_some(next)
    }

    /// A callee and its first argument, if the attribute is a method and the receiver an instance.
    #[inline(always)]
    pub fn pair(&self, attribute: Value) -> Option<(Value, Value)> {
        (attribute.binds() && self.receiver != self.receiver_class.value())
            .then_some((attribute, self.receiver))
    }
}

impl Value {
    /// Whether, as an attribute of a class, this takes the instance as its first argument.
    #[inline(always)]
    pub fn binds(self) -> bool {
        self.cast::<Function>().is_some()
            || self.cast::<Builtin>().is_some_and(|it| it.owner.is_some())
    }
}

trace_fields!(Property: getter, setter, deleter, documentation; item);
trace_fields!(StaticMethod: 0);
trace_fields!(ClassMethod: 0);
trace_fields!(Super: class, receiver, receiver_class);
trace_fields!(Accessor:; getter, setter);
