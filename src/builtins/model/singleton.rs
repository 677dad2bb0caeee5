//! `None`, `NotImplemented` and `Ellipsis`, and the constants that have a builtin name.

use crate::runtime::prelude::*;

pub static NONE: Type<Value> = Type {
    name: "NoneType",
    constructor: NEW_NONE,
    repr: Some(|vm, _| Ok(vm.string("None"))),
    truth: Some(|_, _| Ok(false)),
    ..Type::EMPTY
};

pub static NOT_IMPLEMENTED: Type<Value> = Type {
    name: "NotImplementedType",
    repr: Some(|vm, _| Ok(vm.string("NotImplemented"))),
    ..Type::EMPTY
};

pub static ELLIPSIS: Type<Value> =
    Type { name: "ellipsis", repr: Some(|vm, _| Ok(vm.string("Ellipsis"))), ..Type::EMPTY };

pub static UNBOUND: Type<Value> =
    Type { name: "unbound", repr: Some(|vm, _| Ok(vm.string("<unbound>"))), ..Type::EMPTY };

natives!(
    static NEW_NONE: Natives;

    #[allow(non_snake_case)]
    fn NoneType(_vm: &mut Vm) -> Result<()> {
        Ok(())
    }
);

/// Python 3.2 loads these by name.
pub(super) fn install(vm: &mut Vm) {
    for (name, value) in [
        ("None", Value::NONE),
        ("True", Value::TRUE),
        ("False", Value::FALSE),
        ("Ellipsis", Value::ELLIPSIS),
        ("NotImplemented", Value::NOT_IMPLEMENTED),
        ("__debug__", Value::TRUE),
    ] {
        vm.builtins.define(vm, name, value);
    }
}
