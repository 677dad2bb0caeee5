//! Finding, running and remembering modules.

use crate::runtime::execution::Code;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

impl Vm {
    /// The module of this name, which is run first if it is new.
    pub fn import(&mut self, name: Name, _importer: Gc<Code>) -> Result<Value> {
        match self.modules.get_name(name) {
            Some(module) => Ok(module),
            None => raise!(self, ModuleNotFoundError, "No module named '{name}'"),
        }
    }

    /// `from module import name`
    pub fn import_from(&mut self, module: Value, name: Name) -> Result<Value> {
        if let Some(value) = self.optional_attribute(module, name)? {
            return Ok(value);
        }
        let title = module.cast::<Module>().map_or("<unknown module name>", |it| it.name.as_str());
        raise!(self, ImportError, "cannot import name '{name}' from '{title}'")
    }

    /// `from module import *`
    pub fn import_star(&mut self, module: Value, into: Gc<Module>) -> Result<()> {
        let all = self.intern("__all__");
        let listed = self.optional_attribute(module, all)?;
        let Some(names) = listed.or_else(|| self.attribute_dict(module).map(Gc::value)) else {
            raise!(self, ImportError, "from-import-* object has no __dict__ and no __all__");
        };
        let names = self.collect_list(names)?;
        for name in (0..).map_while(|index| names.get(index)) {
            let Some(name) = name.cast_base::<Str>() else {
                raise!(
                    self,
                    TypeError,
                    "names to import must be str, not {}",
                    self.type_name(name)
                );
            };
            if listed.is_some() || !name.as_str().starts_with('_') {
                let name = self.intern(name.as_str());
                let value = self.get_attribute(module, name)?;
                into.globals.set_name(self, name, value);
            }
        }
        Ok(())
    }
}
