//! Attribute operations for an instruction whose site missed. Each fills the site if it can.

use super::descriptor::Behaviour;
use crate::runtime::cache::Key;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Instance, Name, Super};
use crate::runtime::{Found, Kind, Result, Site, Value, Vm};

impl Vm {
    #[inline]
    pub fn get_attribute_at(
        &mut self,
        site: &'static Site,
        name: Name,
        object: Value,
    ) -> Result<Value> {
        let found = self.find(object, name);
        if let Found::Slot(slot) = found {
            self.caches.fill_slot(site, Key::of(object), slot);
        }
        self.read_found(found, object, name)
    }

    /// Gets an attribute that is about to be called: a callee, and its first argument or unbound.
    #[inline]
    pub fn get_method_at(
        &mut self,
        site: &'static Site,
        name: Name,
        object: Value,
    ) -> Result<(Value, Value)> {
        let found = self.find(object, name);
        if let Found::Method(function) = found {
            self.caches.fill_method(site, Key::of(object), function);
            return Ok((function, object));
        }
        if let Some(proxy) = object.cast::<Super>()
            && let Some((function, Some(receiver))) = proxy.search(name)
            && function.kind() == Kind::Function
        {
            return Ok((function, receiver));
        }
        Ok((self.read_found(found, object, name)?, Value::UNBOUND))
    }

    pub fn set_attribute_at(
        &mut self,
        site: &'static Site,
        name: Name,
        object: Value,
        value: Value,
    ) -> Result<()> {
        let Some(instance) =
            object.cast::<Instance>().filter(|&it| self.stores_plainly(it.value(), name))
        else {
            return self.assign_attribute(object, name, Some(value));
        };
        self.set_own_at(site, name, instance, value);
        Ok(())
    }

    /// Reads straight from an instance, whatever its class would have done.
    pub fn get_own_at(
        &mut self,
        site: &'static Site,
        name: Name,
        instance: Gc<Instance>,
    ) -> Option<Value> {
        if let Some(slot) = instance.shape().slot_of(name) {
            self.caches.fill_slot(site, Key::of(instance.value()), slot);
        }
        instance.own(name)
    }

    /// Stores straight into an instance, whatever its class would have done.
    pub fn set_own_at(
        &mut self,
        site: &'static Site,
        name: Name,
        instance: Gc<Instance>,
        value: Value,
    ) {
        let before = instance.shape();
        instance.set_own(self, name, value);
        if let Some(slot) = instance.shape().slot_of(name) {
            self.caches.fill_store(site, before, instance.shape(), slot);
        }
    }

    fn stores_plainly(&mut self, instance: Value, name: Name) -> bool {
        let class = self.class_of(instance);
        class.allows_attribute(name)
            && self.overridden(class, self.names.set_attribute).is_none()
            && self.lookup(class, name).is_none_or(|it| self.behaviour(it) != Behaviour::Data)
    }
}
