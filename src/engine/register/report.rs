//! The Mamba report's rules, for code that we did not translate.

use mambavm_spec::mamba::{Fresh, Register, Sequence};

use crate::runtime::execution::Code;
use crate::runtime::objects::{Layout, Module, Style};
use crate::runtime::prelude::*;

/// Prepares a module for code that follows the report.
pub fn install(_vm: &mut Vm, _module: Gc<Module>) {}

pub fn new(vm: &mut Vm, fresh: Fresh, code: Gc<Code>) -> Result<Value> {
    Ok(match fresh {
        Fresh::List => vm.list(Vec::new()).value(),
        Fresh::Dictionary => vm.dict().value(),
        Fresh::Namespace => vm.instance(vm.namespace_class(), []).value(),
        Fresh::Function => vm.function(code, &[]).value(),
        Fresh::Class => {
            let class = Class::new(vm, vm.names.empty, Layout::Plain, Style::Mamba);
            vm.heap.allocate(class).value()
        }
    })
}

pub fn get_attribute(vm: &mut Vm, object: Value, name: Name) -> Result<Value> {
    vm.get_attribute(object, name)
}

pub fn assign_attribute(
    vm: &mut Vm,
    object: Value,
    name: Name,
    value: Option<Value>,
) -> Result<()> {
    vm.assign_attribute(object, name, value)
}

pub fn get_sequence(vm: &mut Vm, object: Value, sequence: Sequence) -> Result<Value> {
    super::helpers::bind_sequence(vm, object, sequence)
}

pub fn raise(vm: &mut Vm, _kind: Value, value: Value, _is_reraise: bool) -> Raised {
    vm.raise_value(value)
}

/// G60 and G61 for a handler.
pub fn exception_registers(_vm: &mut Vm, exception: Exception) -> (Value, Value) {
    (exception.class().value(), exception.value())
}

/// HANDLE's test.
pub fn handles(vm: &mut Vm, pattern: Value) -> bool {
    vm.engines.registers.globals[usize::from(Register::EXCEPTION_KIND.0)] == pattern
}
