//! Code objects, and the cells of closures.

use super::show_at;
use crate::runtime::execution::{Code, Origin};
use crate::runtime::objects::VariableCell;
use crate::runtime::prelude::*;
use mambavm_spec::casm::{self, Function, Line};
use mambavm_translator::python::{self, Role};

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
    constructor: NEW_CELL,
    is_hashable: false,
    compare: Some(|vm, this, comparison, other| {
        match other.cast::<VariableCell>().map(|other| [this, other].map(|cell| cell.get().bound()))
        {
            Some([Some(left), Some(right)]) => vm.nested(|vm| vm.compare(comparison, left, right)),
            Some([left, right]) => {
                Ok(Value::bool(comparison.holds(&left.is_some(), &right.is_some())))
            }
            None => Ok(Value::NOT_IMPLEMENTED),
        }
    }),
    getters: &[CELL_GETTERS],
    setters: CELL_SETTERS,
    repr: Some(show_cell),
    ..Type::EMPTY
};

fn first_line(code: Gc<Code>) -> Line {
    let mut lines = (0..code.words.len()).map(|index| Above::line_at(&code.body, index));
    lines.find(|&line| line != Line::NONE).unwrap_or_default()
}

/// The casm that some code is, or was translated from. Its file is compiled again to find that.
pub fn casm_of(vm: &mut Vm, code: Gc<Code>) -> Result<Option<&'static Function>> {
    fn search<'a>(
        function: &'a Function,
        prefix: &str,
        code: &Code,
        line: Line,
    ) -> Option<&'a Function> {
        let is_named = code.outline.qualified_name.strip_prefix(prefix) == Some(&function.name);
        if is_named && function.instructions.iter().any(|it| it.line == line) {
            return Some(function);
        }
        function.nested(prefix).find_map(|(inner, prefix)| search(inner, &prefix, code, line))
    }
    let start = match &code.object().file.origin {
        Origin::Program { text, is_python, casm } => {
            vm.work(text.len() as u64 / if casm.get().is_some() { 64 } else { 1 })?;
            let compile = || {
                if *is_python {
                    python::compile_to_run(text, Role::Imported)
                } else {
                    casm::parse(text)
                }
            };
            casm.get_or_init(|| compile().ok().map(casm::Program::into_start)).as_ref()
        }
        Origin::Fragment { function, .. } => Some(function),
        Origin::Library(_) => None,
    };
    Ok(start.and_then(|start| search(start, "", &code, first_line(code))))
}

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

    fn co_posonlyargcount(_vm: &mut Vm, this: Gc<Code>) -> Result<i64> {
        Ok(this.outline.parameters.positional_only.into())
    }

    /// The bits that tell of `*`, `**` and `yield`.
    fn co_flags(_vm: &mut Vm, this: Gc<Code>) -> Result<i64> {
        let parameters = this.outline.parameters;
        Ok(i64::from(parameters.star) << 2
            | i64::from(parameters.star_star) << 3
            | i64::from(this.outline.is_generator) << 5)
    }

    /// Mamba code does not say where a definition starts, so there it is the first line that runs.
    fn co_firstlineno(vm: &mut Vm, this: Gc<Code>) -> Result<i64> {
        Ok(casm_of(vm, this)?.map_or(first_line(this), |function| function.line).0.into())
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
    match this.get().bound() {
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
        this.get().bound().ok_or_else(|| vm.error(ExceptionType::ValueError, "Cell is empty"))
    }
);

natives!(
    static CELL_SETTERS: Natives;

    fn _cell_contents(_vm: &mut Vm, this: Gc<VariableCell>, contents: Option<Value>) -> Result<()> {
        this.set(contents.unwrap_or(Value::UNBOUND));
        Ok(())
    }
);

natives!(
    static NEW_CELL: Natives;

    fn cell(vm: &mut Vm, contents: Option<Value>) -> Result<Value> {
        Ok(vm.cell(contents.unwrap_or(Value::UNBOUND)).value())
    }
);
