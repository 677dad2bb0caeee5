//! Modules.

use super::{Dict, Name};
use crate::runtime::declare::Natives;
use crate::runtime::heap::{Gc, trace_fields};
use crate::runtime::{Value, Vm};

pub struct Module {
    pub name: Name,
    pub globals: Gc<Dict>,
    /// Where its code finds the names that are not global. Both dicts are watched.
    pub builtins: Gc<Dict>,
}

trace_fields!(Module: name, globals, builtins);

impl Gc<Module> {
    pub fn define(self, vm: &mut Vm, name: &str, value: Value) {
        self.globals.define(vm, name, value);
    }

    pub fn define_functions(self, vm: &mut Vm, functions: Natives) {
        for native in functions {
            let function = vm.builtin(native, None);
            self.globals.set_name(vm, function.name, function.value());
        }
    }
}

impl Vm {
    pub fn module(&mut self, name: &str) -> Gc<Module> {
        let (name, globals) = (self.intern(name), self.dict());
        globals.set_name(self, self.names.name, name.value());
        self.module_of(name, globals, self.builtins)
    }

    /// A home for code whose globals are any dict.
    pub fn module_of(&mut self, name: Name, globals: Gc<Dict>, builtins: Gc<Dict>) -> Gc<Module> {
        globals.watch();
        builtins.watch();
        self.heap.allocate(Module { name, globals, builtins })
    }
}
