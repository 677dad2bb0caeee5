//! Bound methods. An attribute that is not here is looked for in the function.

use super::{equality, function, show_at};
use crate::runtime::objects::{Builtin, Method};
use crate::runtime::prelude::*;

pub static METHOD: Type<Gc<Method>> = Type {
    name: "method",
    constructor: CONSTRUCTOR,
    methods: &[function::CALL],
    getters: &[GETTERS],
    repr: Some(repr),
    hash: Some(|vm, this| {
        Ok(vm.identity_hash(this.function) ^ vm.identity_hash(this.receiver) << 8)
    }),
    compare: Some(|_, this, comparison, other| {
        let parts = |method: Gc<Method>| (method.function, method.receiver);
        Ok(equality(comparison, other.cast().map(|other| parts(this) == parts(other))))
    }),
    ..Type::EMPTY
};

fn repr(vm: &mut Vm, this: Gc<Method>) -> Result<Gc<Str>> {
    if let Some(builtin) = this.function.cast::<Builtin>() {
        let (name, class) = (builtin.name, vm.type_name(this.receiver));
        return show_at(
            vm,
            format_args!("built-in method {name} of {class} object"),
            this.receiver,
        );
    }
    let attribute = vm.intern("__qualname__");
    let name = vm.optional_attribute(this.function, attribute)?.and_then(Value::cast::<Str>);
    let (name, receiver) = (name.map_or("?", |name| name.as_str()), vm.repr(this.receiver)?);
    vm.checked_string(&format!("<bound method {name} of {receiver}>"))
}

natives!(
    static CONSTRUCTOR: Natives;

    fn method(vm: &mut Vm, function: Value, instance: Value) -> Result<Value> {
        if !vm.is_callable(function) {
            raise!(vm, TypeError, "first argument must be callable");
        }
        Ok(vm.method(function, instance))
    }
);

natives!(
    static GETTERS: Natives;

    fn __self__(_vm: &mut Vm, this: Gc<Method>) -> Result<Value> {
        Ok(this.receiver)
    }

    fn __func__(_vm: &mut Vm, this: Gc<Method>) -> Result<Value> {
        Ok(this.function)
    }

    fn __doc__(vm: &mut Vm, this: Gc<Method>) -> Result<Value> {
        vm.nested(|vm| vm.get_attribute(this.function, vm.names.documentation))
    }

    fn __dict__(vm: &mut Vm, this: Gc<Method>) -> Result<Value> {
        vm.nested(|vm| vm.get_attribute(this.function, vm.names.dict))
    }
);
