//! Variables: globals, the names of a class body, and the errors for unbound ones.

use crate::runtime::cache::Shared;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{ExceptionType, Module, Name, VariableCell};
use crate::runtime::{InlineCache, Raised, Result, Value, Vm, raise};

impl Vm {
    fn locate_global(&mut self, module: Gc<Module>, name: Name) -> Result<Shared> {
        let place =
            Shared::find(module.globals, name).or_else(|| Shared::find(module.builtins, name));
        // An intrinsic is a part of the language, and is there whatever builtins the code was given.
        let is_intrinsic = || name.as_str().starts_with('<');
        let place = place.or_else(|| Shared::find(self.builtins, name).filter(|_| is_intrinsic()));
        place.ok_or_else(|| self.undefined(name))
    }

    pub fn load_global_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        module: Gc<Module>,
    ) -> Result<Value> {
        let place = self.locate_global(module, name)?;
        self.caches.fill_global(cache, place);
        Ok(place.get())
    }

    pub fn store_global_at(
        &mut self,
        cache: &'static InlineCache,
        name: Name,
        module: Gc<Module>,
        value: Value,
    ) {
        module.globals.set_name(self, name, value);
        if let Some(place) = Shared::find(module.globals, name) {
            self.caches.fill_global_for_writing(cache, module.globals, place);
        }
    }

    pub fn delete_global(&mut self, module: Gc<Module>, name: Name) -> Result<()> {
        module.globals.remove_name(self, name).map(drop).ok_or_else(|| self.undefined(name))
    }

    /// `LOAD_NAME`. The mapping is unbound before `STORE_LOCALS`, and then names are globals.
    pub fn load_name(&mut self, module: Gc<Module>, mapping: Value, name: Name) -> Result<Value> {
        if let Some(mapping) = mapping.bound() {
            let own = self.get_item(mapping, name.value());
            if let Some(value) = self.suppress(own, ExceptionType::KeyError)? {
                return Ok(value);
            }
        }
        Ok(self.locate_global(module, name)?.get())
    }

    pub fn store_name(
        &mut self,
        module: Gc<Module>,
        mapping: Value,
        name: Name,
        value: Value,
    ) -> Result<()> {
        self.set_item(mapping.bound().unwrap_or(module.globals.value()), name.value(), value)
    }

    pub fn delete_name(&mut self, module: Gc<Module>, mapping: Value, name: Name) -> Result<()> {
        let deletion =
            self.delete_item(mapping.bound().unwrap_or(module.globals.value()), name.value());
        self.suppress(deletion, ExceptionType::KeyError)?.ok_or_else(|| self.undefined(name))
    }

    fn undefined(&mut self, name: Name) -> Raised {
        let message = format!("name '{name}' is not defined");
        self.detailed_error(ExceptionType::NameError, &message, &[("name", name.value())])
    }

    pub fn unbound_variable(&mut self, name: &str, is_free: bool) -> Raised {
        let (class, kind, scope) = match is_free {
            true => (ExceptionType::NameError, "free", " in enclosing scope"),
            false => (ExceptionType::UnboundLocalError, "local", ""),
        };
        let problem = "where it is not associated with a value";
        let message = format!("cannot access {kind} variable '{name}' {problem}{scope}");
        let name = is_free.then(|| self.string(name)).into();
        self.detailed_error(class, &message, &[("name", name)])
    }

    pub fn expect_cell(&mut self, value: Value) -> Result<Gc<VariableCell>> {
        match value.cast() {
            Some(cell) => Ok(cell),
            None => raise!(self, TypeError, "expected a cell, not {}", self.type_name(value)),
        }
    }
}
