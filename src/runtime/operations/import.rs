//! Taking names from a module.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

impl Vm {
    /// `from module import name`
    pub fn import_from(&mut self, module: Value, name: Name) -> Result<Value> {
        if let Some(value) = self.optional_attribute(module, name)? {
            return Ok(value);
        }
        let (module, file) = (module.cast::<Module>(), self.intern("__file__"));
        let title = module.map_or_else(|| self.intern("<unknown module name>"), |it| it.name);
        let file = module.and_then(|module| module.globals.get_name(file)?.cast::<Str>());
        let place = file.map_or("unknown location", |file| file.as_str());
        let message = format!("cannot import name '{name}' from '{title}' ({place})");
        Err(self.detailed_error(ExceptionType::ImportError, &message, &[("name", title.value())]))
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
