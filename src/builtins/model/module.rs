//! Modules.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub static MODULE: Type<Gc<Module>> = Type {
    name: "module",
    repr: Some(|vm, this| {
        let is_builtin = crate::library::is_builtin(this.name.as_str());
        let origin = if is_builtin { " (built-in)" } else { "" };
        vm.checked_string(&format!("<module '{}'{origin}>", this.name))
    }),
    ..Type::EMPTY
};
