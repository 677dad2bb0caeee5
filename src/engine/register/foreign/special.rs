//! The methods that the report's objects have and Python 3's do not.

use super::sequence;
use crate::runtime::prelude::*;

pub fn find(vm: &mut Vm, object: Value, name: &str) -> Option<Value> {
    if let Some(sequence) = sequence::ending_with(name) {
        return Some(sequence::last_resort(vm, object, sequence));
    }
    let kind = object.unwrapped().kind();
    let (name, applies) = match name {
        "__tuplify__" | "__tuplefy__" => ("__tuplify__", kind == Kind::List),
        "__getslice__" => {
            (name, matches!(kind, Kind::List | Kind::Tuple | Kind::Str | Kind::Bytes))
        }
        "__setslice__" | "__delslice__" => (name, kind == Kind::List),
        "__div__" | "__rdiv__" => {
            (name, matches!(kind, Kind::Int | Kind::Bool | Kind::Float | Kind::Complex))
        }
        "print" => (name, kind == Kind::Str),
        "__repr__" | "__str__" => (name, kind == Kind::Class),
        _ => (name, true),
    };
    applies.then(|| super::bound(vm, METHODS, name, object))?
}

/// Python 2 could order any two objects: those with no order of their own go by address.
pub fn holds(vm: &mut Vm, comparison: Comparison, left: Value, right: Value) -> Result<bool> {
    let answer = vm.holds(comparison, left, right);
    Ok(match vm.suppress(answer, ExceptionType::TypeError)? {
        Some(holds) => holds,
        None => holds_by_address(vm, comparison, left, right),
    })
}

pub fn holds_by_address(vm: &mut Vm, comparison: Comparison, left: Value, right: Value) -> bool {
    comparison.holds(&vm.heap.identity(left), &vm.heap.identity(right))
}

/// The report shows a class by calling its `__repr__` with nothing. With an instance, this is the
/// built-in method that the class inherits.
fn show_class(vm: &mut Vm, class: Value, name: Name, instance: Option<Value>) -> Result<Value> {
    let Some(instance) = instance else { return vm.repr(class).map(Gc::value) };
    let method = vm.get_attribute(class, name)?;
    vm.nested(|vm| vm.call(method, &[instance]))
}

natives!(
    static METHODS: Natives;

    fn __addr__(vm: &mut Vm, this: Value) -> Result<i64> {
        Ok(vm.heap.identity(this) as i64)
    }

    fn __repr__(vm: &mut Vm, this: Value, instance: Option<Value>) -> Result<Value> {
        show_class(vm, this, vm.names.repr, instance)
    }

    fn __str__(vm: &mut Vm, this: Value, instance: Option<Value>) -> Result<Value> {
        show_class(vm, this, vm.names.text, instance)
    }

    fn __nonzero__(vm: &mut Vm, this: Value) -> Result<bool> {
        vm.truth(this)
    }

    fn __cmp__(vm: &mut Vm, this: Value, other: Value) -> Result<i64> {
        if vm.equals(this, other)? {
            return Ok(0);
        }
        Ok(if holds(vm, Comparison::Less, this, other)? { -1 } else { 1 })
    }

    fn __div__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        vm.arithmetic(Arithmetic::ClassicDivide, this, other)
    }

    fn __rdiv__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        vm.arithmetic(Arithmetic::ClassicDivide, other, this)
    }

    fn __tuplify__(vm: &mut Vm, this: Value) -> Result<Gc<Tuple>> {
        vm.collect_tuple(this)
    }

    fn __getslice__(vm: &mut Vm, this: Value, start: Value, stop: Value) -> Result<Value> {
        let slice = vm.slice(start, stop, Value::NONE);
        vm.get_item(this, slice)
    }

    fn __setslice__(
        vm: &mut Vm,
        this: Value,
        start: Value,
        stop: Value,
        items: Value,
    ) -> Result<()> {
        let slice = vm.slice(start, stop, Value::NONE);
        vm.set_item(this, slice, items)
    }

    fn __delslice__(vm: &mut Vm, this: Value, start: Value, stop: Value) -> Result<()> {
        let slice = vm.slice(start, stop, Value::NONE);
        vm.delete_item(this, slice)
    }

    fn print(vm: &mut Vm, this: Value) -> Result<Value> {
        let print = vm.builtins.get_name(vm.intern("print")).into();
        vm.call(print, &[this])
    }
);
