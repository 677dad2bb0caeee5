//! CoCo's `disassembler` module, which the textbook's programs use to print their own casm.

use mambavm_translator::python;

use crate::builtins::system::console;
use crate::runtime::objects::{Function, Module};
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    /// Compiles the definition again, so that what is printed is what `mambavm compile` prints.
    fn disassemble(vm: &mut Vm, obj: Value) -> Result<()> {
        let (code, name) = match (obj.cast::<Function>().map(|it| it.code()), obj.cast::<Class>()) {
            (Some(code), _) => (code, code.outline.qualified_name.clone()),
            (_, Some(class)) => (vm.calling_code(), class.qualified_name.get().to_string()),
            _ => raise!(vm, TypeError, "cannot disassemble a '{}' object", vm.type_name(obj)),
        };
        let Some(text) = &code.file.python else {
            raise!(vm, RuntimeError, "a .pyc file has no casm to print: run the .py file instead");
        };
        vm.work(text.len() as u64)?;
        let Some(program) = python::disassemble(text, &name) else {
            raise!(vm, TypeError, "'{name}' is not an outermost function or class of this file");
        };
        let casm = vm.checked_string(&program.to_string())?;
        console::write(vm, casm)
    }
);
