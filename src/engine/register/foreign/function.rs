//! Functions that NEW and SETATTR put together.

use std::rc::Rc;

use mambavm_spec::casm::{self, Constant, Instruction, Line, Opcode};
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;

use super::attribute;
use crate::runtime::execution::Code;
use crate::runtime::objects::Function;
use crate::runtime::prelude::*;

pub fn new(vm: &mut Vm) -> Result<Gc<Function>> {
    let code = vm.engines.registers.foreign.missing_code.map_or_else(|| missing_code(vm), Ok)?;
    vm.engines.registers.foreign.missing_code = Some(code);
    Ok(vm.function(code, &[]))
}

/// Code that takes any arguments, and raises a `TypeError`.
fn missing_code(vm: &mut Vm) -> Result<Gc<Code>> {
    let message = "this function cannot be called until its __im_code__ is set";
    let body = [
        (Opcode::LoadGlobal, 0),
        (Opcode::LoadConst, 0),
        (Opcode::CallFunction, 1),
        (Opcode::RaiseVarargs, 1),
    ];
    let function = casm::Function {
        name: "<function>".into(),
        parameters: Parameters { star: true, star_star: true, ..Parameters::default() },
        locals: vec!["*".into(), "**".into()],
        names: vec!["TypeError".into()],
        constants: vec![Constant::Literal(Literal::Str(message.into()))],
        instructions: body
            .map(|(opcode, operand)| Instruction { opcode, operand, line: Line::NONE, span: 0..0 })
            .into(),
        ..casm::Function::default()
    };
    let (module, file) = (vm.module("<mamba>"), Rc::clone(&vm.calling_code().file));
    crate::engine::load_casm(vm, &function, "", module, file)
}

/// The parts of a function, under the report's names.
pub fn part(vm: &mut Vm, function: Gc<Function>, name: Name) -> Option<Value> {
    let (code, details) = (function.code(), function.details(&mut vm.heap));
    match name.as_str() {
        "__im_code__" => Some(
            Some(code)
                .filter(|&code| Some(code) != vm.engines.registers.foreign.missing_code)
                .into(),
        ),
        "__globals__" if code.file.is_foreign => Some(details.globals.get()),
        "__defaults__" => Some(details.defaults.get()),
        _ => None,
    }
}

pub fn set_part(vm: &mut Vm, function: Gc<Function>, name: Name, value: Value) -> Result<()> {
    let details = function.details(&mut vm.heap);
    match name.as_str() {
        "__im_code__" if value.cast().and_then(|code| function.set_code(code)).is_some() => {}
        "__im_code__" => {
            raise!(vm, TypeError, "__im_code__ must be code, with as many free variables as before")
        }
        "__globals__" => details.globals.set(value),
        "__defaults__" if matches!(value.kind(), Kind::List | Kind::Tuple | Kind::None) => {
            details.defaults.set(value)
        }
        "__defaults__" => raise!(vm, TypeError, "__defaults__ must be a list or a tuple"),
        "__name__" | "__doc__" => vm.assign_attribute(function.value(), name, Some(value))?,
        _ => return Err(attribute::immutable(vm, function.value(), name)),
    }
    Ok(())
}
