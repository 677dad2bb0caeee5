//! `bool`: an int that has its own names, and stays a bool under the bitwise operators.

use super::int::{self, INT};
use crate::runtime::prelude::*;

pub static BOOL: Type<Value> = Type {
    name: "bool",
    base: Kind::Int,
    can_be_subclassed: false,
    constructor: CONSTRUCTOR,
    methods: &[],
    class_methods: &[],
    getters: &[],
    repr: Some(|vm, this| Ok(vm.string(if this == Value::TRUE { "True" } else { "False" }))),
    arithmetic: Some(arithmetic),
    reflected: Some(|vm, this, operator, left| arithmetic(vm, left, operator, this)),
    ..INT
};

natives!(
    static CONSTRUCTOR: Natives;

    fn bool(_vm: &mut Vm, x: Option<bool>) -> Result<bool> {
        Ok(x.unwrap_or(false))
    }
);

pub fn arithmetic(vm: &mut Vm, left: Value, operator: Arithmetic, right: Value) -> Result<Value> {
    match (left.as_bool(), operator, right.as_bool()) {
        (Some(left), Arithmetic::And, Some(right)) => Ok(Value::bool(left & right)),
        (Some(left), Arithmetic::Or, Some(right)) => Ok(Value::bool(left | right)),
        (Some(left), Arithmetic::Xor, Some(right)) => Ok(Value::bool(left ^ right)),
        _ => int::arithmetic(vm, left, operator, right),
    }
}
