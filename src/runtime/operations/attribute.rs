//! Reading, writing and deleting attributes. Every name here is interned.

use super::descriptor::Behaviour;
use crate::runtime::cache::{Key, Shared, class_for_method, tuple_item};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{
    Accessor, Class, ClassMethod, Dict, ExceptionType, Function, Instance, Layout, MOST_SLOTS,
    Member, Method, Module, Name, Property, StaticMethod, Super,
};
use crate::runtime::{Found, Kind, Raised, Result, Value, Vm, raise};

impl Vm {
    #[inline]
    pub fn get_attribute(&mut self, object: Value, name: Name) -> Result<Value> {
        let found = self.find(object, name);
        self.read_found(found, object, name)
    }

    /// Like `get_attribute`, with `None` for an `AttributeError`.
    pub fn optional_attribute(&mut self, object: Value, name: Name) -> Result<Option<Value>> {
        let attribute = match self.find(object, name) {
            Found::Nowhere => return Ok(None),
            Found::Elsewhere | Found::InDict => self.search_with_hooks(object, name),
            found => self.read_found(found, object, name).map(Some),
        };
        Ok(self.suppress(attribute, ExceptionType::AttributeError)?.flatten())
    }

    #[inline(always)]
    pub(super) fn read_found(&mut self, found: Found, object: Value, name: Name) -> Result<Value> {
        match (found, object.cast::<Instance>()) {
            (Found::Slot(slot), Some(instance))
                if let Some(value) = instance.slot(slot).bound() =>
            {
                Ok(value)
            }
            (Found::Shared(place), _) => Ok(place.get()),
            (Found::Method(function), _) => Ok(self.method(function, object)),
            (Found::Fixed(value), _) => Ok(value),
            (Found::ClassMethod(function), _) if let Some(class) = class_for_method(object) => {
                Ok(self.method(function, class))
            }
            (Found::Item(index), _) if let Some(item) = tuple_item(object, index) => Ok(item),
            (Found::Getter(function), _) => self.call(function, &[object]),
            (Found::Computed(getter), _) => (getter.call)(self, &[object], &[]),
            (Found::InDict, Some(instance)) if let Some(value) = instance.own(name) => Ok(value),
            _ => self.get_with_hooks(object, name),
        }
    }

    #[inline(always)]
    pub(super) fn find(&mut self, object: Value, name: Name) -> Found {
        match self.caches.get(Key::of(object), name) {
            Some(found) => found,
            None => self.find_and_remember(object, name),
        }
    }

    #[cold]
    fn find_and_remember(&mut self, object: Value, name: Name) -> Found {
        let found = self.find_for_every_object_like(object, name).unwrap_or(Found::Elsewhere);
        self.caches.insert(Key::of(object), name, found)
    }

    /// The answer of `default_get`, where it holds for all objects with the same cache key.
    fn find_for_every_object_like(&mut self, object: Value, name: Name) -> Option<Found> {
        let class = self.class_of(object);
        let inherited =
            self.locate_in_lineage(class, name).map(|place| (place, self.behaviour(place.get())));
        if self.overridden(class, self.names.get_attribute).is_some() {
            return None;
        } else if let Some((place, Behaviour::Data)) = inherited {
            if let Some(slot) = member_slot(place.get(), object) {
                return Some(Found::Slot(slot));
            }
            // A `__getattr__` would get its turn if a getter raised.
            let is_final = self.lookup(class, self.names.get_missing_attribute).is_none();
            let is_instance = object.kind() == Kind::Instance;
            if let Some(accessor) = place.get().cast::<Accessor>() {
                let is_class = is_instance
                    && name == self.names.class
                    && accessor.getter.name() == name.as_str();
                let found = if is_class {
                    Found::Fixed(class.value())
                } else {
                    Found::Computed(accessor.getter)
                };
                return (is_final && object.kind() != Kind::Super).then_some(found);
            }
            let property = place.get().cast::<Property>()?;
            if let (Some(index), Layout::Wraps(Kind::Tuple)) = (property.item, class.layout) {
                return Some(Found::Item(index));
            }
            let getter = property.getter.some()?;
            return (is_final && is_instance).then_some(Found::Getter(getter));
        }
        let has_no_fallback = self.lookup(class, self.names.get_missing_attribute).is_none();
        let absence = (inherited.is_none() && has_no_fallback).then_some(Found::Nowhere);
        if let Some(module) = object.cast::<Module>() {
            return Shared::find(module.globals, name).map(Found::Shared);
        } else if let Some(class) = object.cast::<Class>() {
            let Some(place) = self.locate_in_lineage(class, name) else { return absence };
            let is_plain =
                matches!(self.behaviour(place.get()), Behaviour::Inert | Behaviour::Binds);
            return is_plain
                .then_some(Found::Shared(place))
                .or_else(|| wrapped_function(place.get()));
        } else if let Some(shape) = object.cast::<Instance>().map(|instance| instance.shape()) {
            if shape.has_dict {
                return Some(Found::InDict);
            } else if let Some(slot) = shape.slot_of(name) {
                return Some(Found::Slot(slot));
            }
        } else if matches!(object.kind(), Kind::Function | Kind::Method | Kind::Super) {
            return None;
        }
        let Some(inherited) = inherited else { return absence };
        match inherited {
            (place, Behaviour::Binds) => Some(Found::Method(place.get())),
            (place, Behaviour::Inert) => Some(Found::Shared(place)),
            (place, Behaviour::Computed) if object.kind() == Kind::Instance => {
                wrapped_function(place.get())
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn get_with_hooks(&mut self, object: Value, name: Name) -> Result<Value> {
        self.search_with_hooks(object, name)?.ok_or_else(|| self.no_attribute(object, name))
    }

    fn search_with_hooks(&mut self, object: Value, name: Name) -> Result<Option<Value>> {
        let class = self.class_of(object);
        let attribute = match self.overridden(class, self.names.get_attribute) {
            Some(_) => self.call_special(object, self.names.get_attribute, &[name.value()]),
            None => self.default_get(object, name),
        };
        let fallback = self.names.get_missing_attribute;
        if let (Ok(None), Some(module)) = (&attribute, object.cast::<Module>()) {
            let hook = module.globals.get_name(fallback);
            return hook.map(|hook| self.call(hook, &[name.value()])).transpose();
        }
        if matches!(attribute, Ok(Some(_))) || self.lookup(class, fallback).is_none() {
            return attribute;
        }
        self.suppress(attribute, ExceptionType::AttributeError)?;
        self.call_special(object, fallback, &[name.value()])
    }

    /// What `object.__getattribute__` and `type.__getattribute__` do.
    pub fn default_get(&mut self, object: Value, name: Name) -> Result<Option<Value>> {
        if let Some(proxy) = object.cast::<Super>()
            && let Some((attribute, receiver)) = proxy.search(name)
        {
            return self.bind(attribute, name, receiver, proxy.receiver_class).map(Some);
        }
        let class = self.class_of(object);
        let inherited = self.lookup(class, name);
        let has_priority = inherited.is_some_and(|attribute| {
            self.behaviour(attribute) == Behaviour::Data
                && self.lookup(self.class_of(attribute), self.names.get).is_some()
        });
        if !has_priority && let Some(own) = self.own_attribute(object, name)? {
            return Ok(Some(own));
        }
        match (inherited, object.cast::<Method>()) {
            (Some(attribute), _) => self.bind(attribute, name, Some(object), class).map(Some),
            (None, Some(method)) => self.nested(|vm| vm.optional_attribute(method.function, name)),
            (None, None) => Ok(None),
        }
    }

    fn own_attribute(&mut self, object: Value, name: Name) -> Result<Option<Value>> {
        if let Some(class) = object.cast::<Class>() {
            let attribute = self.lookup(class, name);
            return attribute.map(|attribute| self.bind(attribute, name, None, class)).transpose();
        }
        Ok(match object.cast::<Instance>() {
            Some(instance) => instance.own(name),
            None => existing_dict(object).and_then(|dict| dict.get_name(name)),
        })
    }

    pub fn no_attribute(&mut self, object: Value, name: Name) -> Raised {
        let owner = if let Some(class) = object.cast::<Class>() {
            format!("type object '{}'", class.name())
        } else if let Some(module) = object.cast::<Module>() {
            format!("module '{}'", module.name)
        } else {
            format!("'{}' object", self.type_name(object))
        };
        let (message, details) = (
            format!("{owner} has no attribute '{name}'"),
            [("name", name.value()), ("obj", object)],
        );
        self.detailed_error(ExceptionType::AttributeError, &message, &details)
    }

    /// Sets an attribute, or without a value deletes it.
    pub fn assign_attribute(
        &mut self,
        object: Value,
        name: Name,
        value: Option<Value>,
    ) -> Result<()> {
        let hook =
            if value.is_some() { self.names.set_attribute } else { self.names.delete_attribute };
        if self.overridden(self.class_of(object), hook).is_none() {
            return self.default_assign(object, name, value);
        }
        let arguments = [name.value(), value.into()];
        self.call_special(object, hook, &arguments[..=usize::from(value.is_some())]).map(drop)
    }

    /// What `__setattr__` and `__delattr__` do in `object` and `type`.
    pub fn default_assign(
        &mut self,
        object: Value,
        name: Name,
        value: Option<Value>,
    ) -> Result<()> {
        let class = self.class_of(object);
        if let Some(class) = object.cast::<Class>().filter(|class| class.is_builtin()) {
            raise!(
                self,
                TypeError,
                "cannot set '{name}' attribute of immutable type '{}'",
                class.name()
            );
        }
        let inherited = self.lookup(class, name);
        if let Some(descriptor) = inherited.filter(|&it| self.behaviour(it) == Behaviour::Data) {
            return self.assign_through(descriptor, name, object, value);
        }
        match self.assign_own(object, name, value) {
            Some(()) => Ok(()),
            None if inherited.is_some() && value.is_some() => {
                raise!(
                    self,
                    AttributeError,
                    "'{}' object attribute '{name}' is read-only",
                    class.name()
                )
            }
            None => Err(self.no_attribute(object, name)),
        }
    }

    /// Changes the object's own namespace. `None` if it has none, or nothing to delete.
    pub fn assign_own(&mut self, object: Value, name: Name, value: Option<Value>) -> Option<()> {
        if let Some(class) = object.cast::<Class>() {
            return self.set_class_attribute(class, name, value);
        }
        match (object.cast::<Instance>(), value) {
            (Some(instance), Some(value)) => {
                instance.class().is_open.then(|| instance.set_own(self, name, value))
            }
            (Some(instance), None) => instance.remove_own(self, name).map(drop),
            (None, Some(value)) => {
                self.attribute_dict(object).map(|dict| dict.set_name(self, name, value))
            }
            (None, None) => existing_dict(object)?.remove_name(self, name).map(drop),
        }
    }

    /// Sets or deletes a name in a class. `None` if there was nothing to delete.
    pub fn set_class_attribute(
        &mut self,
        class: Gc<Class>,
        name: Name,
        value: Option<Value>,
    ) -> Option<()> {
        let Some(value) = value else { return class.attributes.remove_name(self, name).map(drop) };
        // Caches point at inert values, so a counter kept in a class does not disturb them. But
        // they also remember that a special method is the built-in one.
        let is_inert = |vm: &mut Self, value| vm.behaviour(value) == Behaviour::Inert;
        let was_inert = class.attributes.get_name(name).is_some_and(|old| is_inert(self, old));
        if !(was_inert && is_inert(self, value)) || name.as_str().starts_with("__") {
            self.caches.clear();
        }
        class.attributes.set_name(self, name, value);
        Some(())
    }

    /// The `__dict__` of an instance, a module or a function.
    pub fn attribute_dict(&mut self, object: Value) -> Option<Gc<Dict>> {
        if let Some(instance) = object.cast::<Instance>() {
            return instance.class().is_open.then(|| instance.dict(self));
        }
        existing_dict(object).or_else(|| {
            let details = object.cast::<Function>()?.details(&mut self.heap);
            details.attributes.set(Some(self.dict()));
            details.attributes.get()
        })
    }
}

/// The slot that a class's attribute stands for in an object, if a cache can hold it.
pub(super) fn member_slot(attribute: Value, object: Value) -> Option<usize> {
    let member = attribute.cast::<Member>()?;
    member.holder(object).map(|_| member.slot).filter(|&slot| slot < MOST_SLOTS)
}

/// A static method, or a class method that is a plain function.
fn wrapped_function(attribute: Value) -> Option<Found> {
    match attribute.cast::<ClassMethod>() {
        Some(method) => method.0.cast::<Function>().map(|_| Found::ClassMethod(method.0)),
        None => attribute.cast::<StaticMethod>().map(|method| Found::Fixed(method.0)),
    }
}

fn existing_dict(object: Value) -> Option<Gc<Dict>> {
    match object.cast::<Module>() {
        Some(module) => Some(module.globals),
        None => object.cast::<Function>()?.existing_details()?.attributes.get(),
    }
}

impl Super {
    /// The attribute, and the instance to bind it to unless the receiver is the class itself.
    pub(super) fn search(&self, name: Name) -> Option<(Value, Option<Value>)> {
        let mut rest =
            self.receiver_class.lineage().skip_while(|&class| class != self.class).skip(1);
        let attribute = rest.find_map(|class| class.attributes.get_name(name))?;
        let instance = (self.receiver != self.receiver_class.value()).then_some(self.receiver);
        (name.as_str() != "__class__").then_some((attribute, instance))
    }
}
