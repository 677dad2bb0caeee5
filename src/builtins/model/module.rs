//! Modules.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub static MODULE: Type<Gc<Module>> = Type {
    name: "module",
    constructor: CONSTRUCTOR,
    repr: Some(|vm, this| {
        let origin = match this.globals.get_name(vm.intern("__file__")) {
            None if vm.library_modules.get_name(this.name) == Some(this.value()) => " (built-in)",
            _ => "",
        };
        vm.checked_string(&format!("<module '{}'{origin}>", this.name))
    }),
    ..Type::EMPTY
};

natives!(
    static CONSTRUCTOR: Natives;

    fn module(vm: &mut Vm, name: &str, doc: Option<Value>) -> Result<Gc<Module>> {
        let module = vm.scan(name.len()).map(|()| vm.module(name))?;
        module.globals.set_name(vm, vm.names.documentation, doc.into());
        Ok(module)
    }
);
