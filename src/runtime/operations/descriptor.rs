//! What happens to a value that is found in a class.

use crate::runtime::heap::Gc;
use crate::runtime::objects::{
    Accessor, Class, ClassMethod, Instance, Member, Name, Property, StaticMethod,
};
use crate::runtime::{Kind, Result, Value, Vm, raise};

/// How a class's attribute takes part in a look-up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Behaviour {
    /// It is given as it is.
    Inert,
    /// It is a function, which binds to the instance.
    Binds,
    /// It has a `__get__`.
    Computed,
    /// It has a `__set__` or a `__delete__`, so it wins over the instance's own attribute.
    Data,
}

impl Vm {
    pub(super) fn behaviour(&mut self, attribute: Value) -> Behaviour {
        match attribute.unwrapped().kind() {
            _ if attribute.binds() => Behaviour::Binds,
            Kind::Property | Kind::Accessor | Kind::Member => Behaviour::Data,
            _ if attribute.has_custom_class() => {
                let (class, names) =
                    (self.class_of(attribute), [self.names.set, self.names.delete, self.names.get]);
                match names.map(|name| self.lookup(class, name).is_some()) {
                    [false, false, false] => Behaviour::Inert,
                    [false, false, true] => Behaviour::Computed,
                    _ => Behaviour::Data,
                }
            }
            Kind::StaticMethod | Kind::ClassMethod => Behaviour::Computed,
            _ => Behaviour::Inert,
        }
    }

    /// The `__get__` protocol. `object` is `None` when the look-up went through the class itself.
    pub fn bind(
        &mut self,
        attribute: Value,
        name: Name,
        object: Option<Value>,
        class: Gc<Class>,
    ) -> Result<Value> {
        if attribute.has_custom_class()
            && self.overridden(self.class_of(attribute), self.names.get).is_some()
        {
            // The `__get__` may be such a descriptor itself.
            self.check_native_stack()?;
            let answer =
                self.call_special(attribute, self.names.get, &[object.into(), class.value()])?;
            return Ok(answer.unwrap_or(attribute));
        }
        self.bind_builtin(attribute, name, object, class)
    }

    /// `bind`, without asking a `__get__` that the program wrote.
    pub fn bind_builtin(
        &mut self,
        attribute: Value,
        name: Name,
        object: Option<Value>,
        class: Gc<Class>,
    ) -> Result<Value> {
        if let Some(method) = attribute.cast_base::<StaticMethod>() {
            return Ok(method.0);
        } else if let Some(method) = attribute.cast_base::<ClassMethod>() {
            // As in Python 3.11, a class method defers to a descriptor that it wraps.
            return match self.behaviour(method.0) {
                Behaviour::Computed | Behaviour::Data => {
                    self.nested(|vm| vm.bind(method.0, name, Some(class.value()), class))
                }
                _ => Ok(self.method(method.0, class.value())),
            };
        }
        let Some(object) = object else { return Ok(attribute) };
        if attribute.binds() {
            Ok(self.method(attribute, object))
        } else if let Some(property) = attribute.cast_base::<Property>() {
            self.call_property(property.getter, "getter", name, &[object])
        } else if let Some(accessor) = attribute.cast::<Accessor>() {
            (accessor.getter.call)(self, &[object], &[])
        } else if let Some(member) = attribute.cast::<Member>() {
            let value = self.member_holder(member, object)?.slot(member.slot).bound();
            value.ok_or_else(|| self.no_attribute(object, member.name))
        } else {
            Ok(attribute)
        }
    }

    /// Binds a method for a call, without making a bound method where a function will do.
    #[inline]
    pub fn prepare_method(
        &mut self,
        attribute: Value,
        object: Value,
    ) -> Result<(Value, Option<Value>)> {
        if attribute.binds() {
            return Ok((attribute, Some(object)));
        }
        Ok((self.bind(attribute, self.names.call, Some(object), self.class_of(object))?, None))
    }

    /// The `__set__` protocol, or without a value `__delete__`.
    pub(super) fn assign_through(
        &mut self,
        descriptor: Value,
        name: Name,
        object: Value,
        value: Option<Value>,
    ) -> Result<()> {
        let hook = if value.is_some() { self.names.set } else { self.names.delete };
        if self.overridden(self.class_of(descriptor), hook).is_none() {
            return self.assign_through_builtin(descriptor, name, object, value);
        }
        let arguments = [object, value.into()];
        self.call_special(descriptor, hook, &arguments[..=usize::from(value.is_some())]).map(drop)
    }

    /// `assign_through`, without asking a method that the program wrote.
    pub fn assign_through_builtin(
        &mut self,
        descriptor: Value,
        name: Name,
        object: Value,
        value: Option<Value>,
    ) -> Result<()> {
        let arguments = &[object, value.into()][..=usize::from(value.is_some())];
        if let Some(property) = descriptor.cast_base::<Property>() {
            let (function, role) = match value {
                Some(_) => (property.setter, "setter"),
                None => (property.deleter, "deleter"),
            };
            return self.call_property(function, role, name, arguments).map(drop);
        }
        if let Some(member) = descriptor.cast::<Member>() {
            let holder = self.member_holder(member, object)?;
            if value.is_none() && holder.slot(member.slot) == Value::UNBOUND {
                raise!(self, AttributeError, "{}", member.name);
            }
            holder.set_slot(member.slot, value.unwrap_or(Value::UNBOUND));
            return Ok(());
        }
        match descriptor.cast::<Accessor>().map(|accessor| accessor.setter) {
            Some(Some(setter)) => (setter.call)(self, arguments, &[]).map(drop),
            Some(None) => {
                raise!(
                    self,
                    AttributeError,
                    "attribute '{name}' of '{}' objects is not writable",
                    self.type_name(object)
                )
            }
            None => raise!(
                self,
                AttributeError,
                "{}",
                if value.is_some() { "__set__" } else { "__delete__" }
            ),
        }
    }

    fn member_holder(&mut self, member: Gc<Member>, object: Value) -> Result<Gc<Instance>> {
        member.holder(object).ok_or_else(|| {
            let (name, owner, actual) = (member.name, member.owner.name(), self.type_name(object));
            self.type_error(format!(
                "descriptor '{name}' for '{owner}' objects doesn't apply to a '{actual}' object"
            ))
        })
    }

    fn call_property(
        &mut self,
        function: Value,
        role: &str,
        name: Name,
        arguments: &[Value],
    ) -> Result<Value> {
        if function.is_none() {
            let class = self.class_of(arguments[0]).qualified_name.get();
            raise!(self, AttributeError, "property '{name}' of '{class}' object has no {role}");
        }
        self.call(function, arguments)
    }
}
