//! `int`, `bool`, `float` and `complex`, and the built-in functions on numbers.

pub mod bool;
pub mod complex;
pub mod float;
pub mod format;
pub mod functions;
mod hash;
pub mod int;
mod parse;
pub mod real;

use crate::runtime::prelude::*;

/// Calls a conversion method such as `__int__`, if the value's class is a program's and has it.
pub fn convert(vm: &mut Vm, value: Value, method: &str) -> Result<Option<Value>> {
    if !value.has_custom_class() {
        return Ok(None);
    }
    let name = vm.intern(method);
    vm.call_special(value, name, &[])
}

/// Calls a method that the value's class must have.
pub fn call_required(
    vm: &mut Vm,
    value: Value,
    method: &str,
    arguments: &[Value],
) -> Result<Value> {
    let name = vm.intern(method);
    match vm.call_special(value, name, arguments)? {
        Some(result) => Ok(result),
        None => {
            raise!(vm, TypeError, "type {} doesn't define {method} method", vm.type_name(value))
        }
    }
}
