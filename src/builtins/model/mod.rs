//! Python's object model: objects, classes, functions, descriptors and exceptions.

pub mod class;
pub mod class_creation;
pub mod class_statement;
pub mod code;
pub mod descriptor;
pub mod exception;
pub mod function;
pub mod generator;
mod inheritance;
pub mod introspection;
pub mod mapping_proxy;
pub mod method;
pub mod module;
pub mod object;
pub mod singleton;
pub mod super_proxy;
pub mod traceback;

use crate::runtime::prelude::*;

/// Adds what the declarations of the types cannot say.
pub fn install(vm: &mut Vm) {
    let documentation = vm.names.documentation;
    vm.class(Kind::Instance).attributes.set_name(vm, documentation, Value::NONE);
    singleton::install(vm);
    exception::install(vm);
}

/// The usual repr of something that has no literal: `<what at 0x…>`.
fn show_at(vm: &mut Vm, what: std::fmt::Arguments, object: Value) -> Result<Gc<Str>> {
    let identity = vm.heap.identity(object);
    vm.checked_string(&format!("<{what} at {identity:#x}>"))
}

/// The answer of a type that knows `==` and `!=` only. `None` is for an operand of another type.
fn equality(comparison: Comparison, is_equal: Option<bool>) -> Value {
    match is_equal.filter(|_| comparison.is_equality()) {
        Some(is_equal) => Value::bool(is_equal == (comparison == Comparison::Equal)),
        None => Value::NOT_IMPLEMENTED,
    }
}

/// The string that a setter was given for `attribute`.
fn expect_name(vm: &mut Vm, attribute: &str, value: Option<Value>) -> Result<Gc<Str>> {
    let name = value.and_then(Value::cast_base);
    name.ok_or_else(|| vm.type_error(format!("{attribute} must be set to a string object")))
}
