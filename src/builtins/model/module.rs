//! Modules.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub static MODULE: Type<Gc<Module>> = Type {
    name: "module",
    repr: Some(|vm, this| {
        let is_builtin = this.globals.get_name(vm.intern("__file__")).is_none();
        let origin = if is_builtin { " (built-in)" } else { "" };
        vm.checked_string(&format!("<module '{}'{origin}>", this.name))
    }),
    ..Type::EMPTY
};
