//! Python's operations on any value. Each is written once, here, for both engines and the builtins.
//!
//! An instance of a class is reached through the special methods in its class's namespace. Any
//! other value is reached through the slots of its type. `fast` has the cases that need neither.

mod arithmetic;
mod attribute;
mod cached;
mod comparison;
mod conversion;
mod descriptor;
mod expect;
pub mod fast;
mod global;
mod hashing;
mod import;
mod instantiate;
mod item;
mod iteration;
mod overloaded;
mod plain;
mod shortcut;
pub mod sink;
mod text;

pub use hashing::{HASH_MODULUS, KnownHashes};
pub use import::Importer;
pub use shortcut::{Shortcut, Shortcuts};

use super::execution::Started;
use super::objects::{Builtin, Class, Name};
use super::{Kind, Result, Value, Vm, heap::Gc};

impl Value {
    /// Whether a program may have defined this value's operators.
    #[inline]
    pub fn has_custom_class(self) -> bool {
        match self.kind() {
            Kind::Instance => true,
            Kind::Class => self.cast::<Class>().is_some_and(|class| class.metaclass.is_some()),
            _ => false,
        }
    }
}

impl Vm {
    /// Calls a method that is found in the object's class, if it is there.
    pub fn call_special(
        &mut self,
        object: Value,
        name: Name,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        let Some(method) = self.lookup(self.class_of(object), name) else { return Ok(None) };
        self.check_native_stack()?;
        if let Some(builtin) = method.cast::<Builtin>().filter(|builtin| builtin.owner.is_some()) {
            let answer = match *arguments {
                [] => self.call_builtin(builtin, &[object], &[]),
                [only] => self.call_builtin(builtin, &[object, only], &[]),
                _ => self.call_with_prefix(method, object, arguments, &[]),
            };
            return answer.map(Some);
        } else if self.enter_method(method, object, arguments).is_some() {
            return self.finish_call(Started::Entered).map(Some);
        }
        let (callee, receiver) = self.prepare_method(method, object)?;
        self.call_with(callee, receiver, arguments, &[]).map(Some)
    }

    /// Whether the object's class has set a special method to None, to turn it off.
    fn refuses(&mut self, object: Value, name: Name) -> bool {
        self.lookup(self.class_of(object), name) == Some(Value::NONE)
    }

    /// Like `call_special`, but gives `None` at once for a built-in value.
    #[inline]
    fn call_custom(
        &mut self,
        object: Value,
        name: Name,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        if object.has_custom_class() {
            self.call_special(object, name, arguments)
        } else {
            Ok(None)
        }
    }

    /// A method of the class, unless it is the built-in one. `__setattr__ = dict.__setitem__`
    /// overrides, though both are built in.
    #[inline]
    pub fn overridden(&mut self, class: Gc<Class>, name: Name) -> Option<Value> {
        let method = self.lookup(class, name)?;
        method.cast::<Builtin>().is_none_or(|builtin| builtin.name != name).then_some(method)
    }
}
