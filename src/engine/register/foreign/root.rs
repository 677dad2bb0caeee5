//! The class that ends the ancestry of every class made by NEW. It answers Python 3's special
//! methods from the report's, so that `sorted`, `bool` and casm code understand the instances.

use super::attribute::search;
use crate::runtime::objects::Layout;
use crate::runtime::prelude::*;

pub fn class(vm: &mut Vm) -> Gc<Class> {
    vm.engines.registers.foreign.root.unwrap_or_else(|| {
        let object = vm.class(Kind::Instance);
        let root = vm.builtin_class("instance", Layout::Plain, Some(object), false);
        vm.add_methods(root, METHODS);
        *vm.engines.registers.foreign.root.insert(root)
    })
}

/// Calls a method if the program has given the object one.
fn call_own(vm: &mut Vm, this: Value, name: &str, arguments: &[Value]) -> Result<Option<Value>> {
    let name = vm.intern(name);
    let method = search(vm, this, name)?;
    method.map(|method| vm.nested(|vm| vm.call(method, arguments))).transpose()
}

fn compare(vm: &mut Vm, this: Value, comparison: Comparison, other: Value) -> Result<Value> {
    match call_own(vm, this, "__cmp__", &[other])?.and_then(Value::implemented) {
        Some(order) => vm.holds(comparison, order, Value::int(0)).map(Value::bool),
        None => Ok(Value::NOT_IMPLEMENTED),
    }
}

natives!(
    static METHODS: Natives;

    fn __init__(vm: &mut Vm, this: Value, arguments: &[Value], keywords: &[Keyword]) -> Result<()> {
        if !(arguments.is_empty() && keywords.is_empty()) {
            raise!(vm, TypeError, "{}() takes no arguments", vm.type_name(this));
        }
        Ok(())
    }

    fn __bool__(vm: &mut Vm, this: Value) -> Result<bool> {
        match call_own(vm, this, "__nonzero__", &[])? {
            Some(answer) => vm.nested(|vm| vm.truth(answer)),
            None => Ok(vm.optional_length(this)? != Some(0)),
        }
    }

    fn __lt__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::Less, other)
    }

    fn __le__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::LessOrEqual, other)
    }

    fn __eq__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::Equal, other)
    }

    fn __ne__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::NotEqual, other)
    }

    fn __gt__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::Greater, other)
    }

    fn __ge__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        compare(vm, this, Comparison::GreaterOrEqual, other)
    }
);
