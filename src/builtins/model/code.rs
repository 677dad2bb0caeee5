//! Code objects, and the cells of closures.

use super::show_at;
use crate::runtime::execution::Code;
use crate::runtime::objects::VariableCell;
use crate::runtime::prelude::*;

pub static CODE: Type<Gc<Code>> = Type {
    name: "code",
    getters: &[CODE_GETTERS],
    repr: Some(|vm, this| {
        show_at(vm, format_args!("code object {}", this.outline.name), this.value())
    }),
    ..Type::EMPTY
};

pub static CELL: Type<Gc<VariableCell>> = Type {
    name: "cell",
    getters: &[CELL_GETTERS],
    setters: CELL_SETTERS,
    repr: Some(show_cell),
    ..Type::EMPTY
};

fn tuple_of_names(vm: &mut Vm, names: &[String]) -> Result<Gc<Tuple>> {
    let names: Vec<_> = names.iter().map(|name| vm.intern(name).value()).collect();
    vm.checked_tuple(&names)
}

natives!(
    static CODE_GETTERS: Natives;

    fn co_name(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Str>> {
        Ok(vm.string(&this.outline.name))
    }

    fn co_qualname(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Str>> {
        Ok(vm.string(&this.outline.qualified_name))
    }

    fn co_filename(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Str>> {
        Ok(vm.string(&this.file.name))
    }

    fn co_argcount(_vm: &mut Vm, this: Gc<Code>) -> Result<i64> {
        Ok(this.outline.parameters.positional.into())
    }

    fn co_kwonlyargcount(_vm: &mut Vm, this: Gc<Code>) -> Result<i64> {
        Ok(this.outline.parameters.keyword_only.into())
    }

    /// Only the parameters: translated code has no names for the other variables.
    fn co_varnames(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Tuple>> {
        tuple_of_names(vm, &this.outline.parameter_names)
    }

    fn co_cellvars(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Tuple>> {
        tuple_of_names(vm, &this.outline.cell_variables)
    }

    fn co_freevars(vm: &mut Vm, this: Gc<Code>) -> Result<Gc<Tuple>> {
        tuple_of_names(vm, &this.outline.free_variables)
    }
);

fn show_cell(vm: &mut Vm, this: Gc<VariableCell>) -> Result<Gc<Str>> {
    let identity = vm.heap.identity(this.value());
    match this.0.get().bound() {
        Some(contents) => {
            let class = vm.type_name(contents);
            show_at(vm, format_args!("cell at {identity:#x}: {class} object"), contents)
        }
        None => Ok(vm.string(&format!("<cell at {identity:#x}: empty>"))),
    }
}

natives!(
    static CELL_GETTERS: Natives;

    fn cell_contents(vm: &mut Vm, this: Gc<VariableCell>) -> Result<Value> {
        this.0.get().bound().ok_or_else(|| vm.error(ExceptionType::ValueError, "Cell is empty"))
    }
);

natives!(
    static CELL_SETTERS: Natives;

    fn _cell_contents(_vm: &mut Vm, this: Gc<VariableCell>, contents: Option<Value>) -> Result<()> {
        this.0.set(contents.unwrap_or(Value::UNBOUND));
        Ok(())
    }
);
