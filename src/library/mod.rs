//! The built-in modules, each made when it is first imported.

mod disassembler;
mod math;
pub mod random;
mod record;
mod string;
mod sys;
mod time;

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

type Filler = fn(&mut Vm, Gc<Module>) -> Result<()>;

/// Each module's name, and what fills it.
static MODULES: &[(&str, Filler)] = &[
    ("disassembler", disassembler::fill),
    ("math", math::fill),
    ("random", random::fill),
    ("string", string::fill),
    ("sys", sys::fill),
    ("time", time::fill),
];

#[cfg(test)]
pub fn names() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|&(name, _)| name)
}

/// The built-in module of this name, if there is one. It is kept in `Vm::modules`.
pub fn builtin_module(vm: &mut Vm, name: &str) -> Result<Option<Gc<Module>>> {
    let Some((_, fill)) = MODULES.iter().find(|&&(own, _)| own == name) else { return Ok(None) };
    let key = vm.intern(name);
    if let Some(known) = vm.modules.get_name(key).and_then(Value::cast) {
        return Ok(Some(known));
    }
    let module = vm.module(name);
    fill(vm, module)?;
    vm.work(module.globals.length() as u64)?;
    vm.modules.set_name(vm, key, module.value());
    Ok(Some(module))
}
