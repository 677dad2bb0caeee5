//! Operations for an instruction whose inline cache missed. Each fills the inline cache if it can.

use super::attribute::member_slot;
use super::descriptor::Behaviour;
use crate::runtime::cache::Key;
use crate::runtime::execution::Started;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Instance, Name, Super};
use crate::runtime::{Found, InlineCache, Result, Value, Vm};

impl Vm {
    pub fn get_attribute_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        object: Value,
    ) -> Result<Value> {
        self.start_attribute_at(cache, name, object).and_then(|started| self.finish_call(started))
    }

    /// The getter of a property is entered, like any function that an instruction calls.
    #[inline(never)]
    pub fn start_attribute_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        object: Value,
    ) -> Result<Started> {
        let found = self.find(object, name);
        match found {
            Found::Slot(slot) => self.caches.fill_slot(cache, Key::of(object), slot),
            Found::Shared(place) => self.caches.fill_shared(cache, object, place),
            Found::Item(_) | Found::Fixed(_) => self.caches.fill_with_nothing(cache),
            Found::Getter(getter) if self.enter_method(getter, object, &[]).is_some() => {
                return Ok(Started::Entered);
            }
            _ => {}
        }
        self.read_found(found, object, name).map(Started::Returned)
    }

    /// Gets an attribute that is about to be called: a callee, and its first argument or unbound.
    #[inline(never)]
    pub fn get_method_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        object: Value,
    ) -> Result<(Value, Value)> {
        let found = self.find(object, name);
        match found {
            Found::Method(function) => {
                self.caches.fill_method(cache, Key::of(object), function);
                return Ok((function, object));
            }
            Found::Shared(place) => self.caches.fill_shared(cache, object, place),
            Found::Fixed(_) | Found::ClassMethod(_) => self.caches.fill_with_nothing(cache),
            _ => {}
        }
        self.get_other_callee(found, name, object)
    }

    #[inline(never)]
    fn get_other_callee(
        &mut self,
        found: Found,
        name: Name,
        object: Value,
    ) -> Result<(Value, Value)> {
        if let Some(proxy) = object.cast::<Super>()
            && let Some(class) = proxy.next_class()
            && let Some(pair) = self.lookup(class, name).and_then(|method| proxy.pair(method))
        {
            return Ok(pair);
        }
        if let (Found::InDict, Some(instance)) = (found, object.cast::<Instance>())
            && let Some(method) = self.lookup(instance.class(), name).filter(|it| it.binds())
            && instance.own(name).is_none()
        {
            return Ok((method, object));
        }
        Ok((self.read_found(found, object, name)?, Value::UNBOUND))
    }

    pub fn set_attribute_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        object: Value,
        value: Value,
    ) -> Result<()> {
        let Some(instance) = object.cast::<Instance>() else {
            return self.assign_attribute(object, name, Some(value));
        };
        let before = instance.shape();
        let Some((after, slot)) = self.caches.store(before, name) else {
            return self.set_and_remember(cache, name, instance, value);
        };
        self.caches.fill_store(cache, before, after, slot);
        instance.store(&mut self.heap, after, slot, value);
        Ok(())
    }

    fn set_and_remember(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        instance: Gc<Instance>,
        value: Value,
    ) -> Result<()> {
        let (class, before) = (instance.class(), instance.shape());
        let inherited = self.lookup(class, name);
        let has_hook = self.overridden(class, self.names.set_attribute).is_some();
        if let Some(slot) = inherited.and_then(|it| member_slot(it, instance.value()))
            && !has_hook
        {
            self.caches.insert(Key::of_stores(before), name, Found::Slot(slot));
        }
        let has_descriptor = inherited.is_some_and(|it| self.behaviour(it) == Behaviour::Data);
        if has_hook || has_descriptor || !class.is_open {
            return self.assign_attribute(instance.value(), name, Some(value));
        }
        if let Some(slot) = self.set_own_at(cache, name, instance, value) {
            let after = instance.shape();
            let found = if after == before { Found::Slot(slot) } else { Found::NewSlot(after) };
            self.caches.insert(Key::of_stores(before), name, found);
        }
        Ok(())
    }

    /// The truth of a value that a jump tests.
    pub fn truth_at(&mut self, cache: &'static InlineCache, value: Value) -> Result<bool> {
        if let Some(instance) = value.cast::<Instance>()
            && [self.names.bool, self.names.length]
                .iter()
                .all(|&name| self.lookup(instance.class(), name).is_none())
        {
            self.caches.fill_truth(cache, instance.shape());
            return Ok(true);
        }
        self.truth(value)
    }

    /// Reads straight from an instance, whatever its class would have done.
    pub fn get_own_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        instance: Gc<Instance>,
    ) -> Option<Value> {
        if let Some(slot) = instance.shape().slot_of(name) {
            self.caches.fill_slot(cache, Key::of(instance.value()), slot);
        }
        instance.own(name)
    }

    /// Stores straight into an instance, whatever its class would have done. Gives the slot, if any.
    pub fn set_own_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        instance: Gc<Instance>,
        value: Value,
    ) -> Option<usize> {
        let before = instance.shape();
        instance.set_own(self, name, value);
        let slot = instance.shape().slot_of(name)?;
        self.caches.fill_store(cache, before, instance.shape(), slot);
        Some(slot)
    }
}
