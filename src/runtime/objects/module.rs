//! Modules.

use super::{Dict, Name};
use crate::runtime::Vm;
use crate::runtime::heap::{Gc, trace_fields};

pub struct Module {
    pub name: Name,
    pub globals: Gc<Dict>,
}

trace_fields!(Module: name, globals);

impl Vm {
    pub fn module(&mut self, name: &str) -> Gc<Module> {
        let (name, globals) = (self.intern(name), self.dict());
        globals.set_name(self, self.names.name, name.value());
        globals.watch();
        self.heap.allocate(Module { name, globals })
    }
}
