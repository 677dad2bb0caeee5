//! `int`, which has no bounds.

mod arithmetic;
pub mod cost;
mod digits;
mod long;
mod methods;
mod power;
pub mod view;
mod words;

pub use arithmetic::{divmod, operate};
pub use digits::digits;
pub use long::product;
pub use methods::__round__;
pub use power::modular_power;
pub use view::Int;

use super::{convert, float, format, hash, parse, real};
use crate::runtime::prelude::*;

pub static INT: Type<Value> = Type {
    name: "int",
    is_global: true,
    can_be_subclassed: true,
    constructor: CONSTRUCTOR,
    methods: &[methods::METHODS],
    class_methods: methods::CLASS_METHODS,
    getters: &[methods::GETTERS],
    operators: &[
        Arithmetic::Add,
        Arithmetic::Subtract,
        Arithmetic::Multiply,
        Arithmetic::TrueDivide,
        Arithmetic::FloorDivide,
        Arithmetic::Modulo,
        Arithmetic::Power,
        Arithmetic::ShiftLeft,
        Arithmetic::ShiftRight,
        Arithmetic::And,
        Arithmetic::Or,
        Arithmetic::Xor,
    ],
    repr: Some(|vm, this| digits::repr(vm, own(this))),
    format: Some(|vm, this, specification| {
        format::int_slot(vm, own(this), vm.type_name(this), specification)
    }),
    hash: Some(|vm, this| cost::linear(vm, own(this).bits()).map(|()| hash::int(own(this)))),
    compare: Some(compare),
    arithmetic: Some(arithmetic),
    reflected: Some(|vm, this, operator, left| arithmetic(vm, left, operator, this)),
    unary: Some(|vm, this, operator| arithmetic::unary(vm, operator, own(this))),
    truth: Some(|_, this| Ok(!own(this).is_zero())),
    ..Type::EMPTY
};

fn own(this: Value) -> Int {
    Int::of(this).expect("a slot is only given its own kind")
}

pub fn arithmetic(vm: &mut Vm, left: Value, operator: Arithmetic, right: Value) -> Result<Value> {
    match (Int::of(left), Int::of(right)) {
        (Some(left), Some(right)) => operate(vm, operator, left, right),
        _ => Ok(Value::NOT_IMPLEMENTED),
    }
}

fn compare(vm: &mut Vm, this: Value, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(int) = Int::of(other) else { return Ok(Value::NOT_IMPLEMENTED) };
    cost::linear(vm, int.bits().min(own(this).bits()))?;
    real::compare(vm, this, comparison, other)
}

natives!(
    static CONSTRUCTOR: Natives;

    fn int(vm: &mut Vm, x: Option<Value>, base: Option<Value>) -> Result<Value> {
        match (x, base) {
            (None, None) => Ok(Value::int(0)),
            (Some(value), None) => from_value(vm, value),
            (Some(text), Some(base)) => from_text(vm, text, base),
            (None, Some(_)) => raise!(vm, TypeError, "int() missing string argument"),
        }
    }
);

/// Python's `int(value)`.
pub fn from_value(vm: &mut Vm, value: Value) -> Result<Value> {
    match value.kind() {
        Kind::Int => return Ok(value),
        Kind::Bool => return vm.index(value),
        Kind::Instance | Kind::Class => {
            if let Some(int) = from_object(vm, value)? {
                return Ok(int);
            }
        }
        _ => {}
    }
    if let Some(number) = value.as_float() {
        return float::truncate(vm, number);
    }
    match digits::read(vm, value, 10)? {
        Some(int) => Ok(int),
        None => raise!(
            vm,
            TypeError,
            "int() argument must be a string, a bytes-like object or a real number, not '{}'",
            vm.type_name(value)
        ),
    }
}

fn from_object(vm: &mut Vm, object: Value) -> Result<Option<Value>> {
    if let Some(answer) = convert(vm, object, "__int__")? {
        if !answer.is_int() {
            raise!(vm, TypeError, "__int__ returned non-int (type {})", vm.type_name(answer));
        }
        return vm.optional_index(answer);
    }
    if let Some(int) = vm.optional_index(object)? {
        return Ok(Some(int));
    }
    let Some(answer) = convert(vm, object, "__trunc__")? else { return Ok(None) };
    match vm.optional_index(answer)? {
        None => {
            raise!(vm, TypeError, "__trunc__ returned non-Integral (type {})", vm.type_name(answer))
        }
        int => Ok(int),
    }
}

fn from_text(vm: &mut Vm, text: Value, base: Value) -> Result<Value> {
    let Int::Small(base @ (0 | 2..=36)) = Int::index(vm, base)? else {
        raise!(vm, ValueError, "int() base must be >= 2 and <= 36, or 0");
    };
    match digits::read(vm, text, base as u32)? {
        Some(int) => Ok(int),
        None => raise!(vm, TypeError, "int() can't convert non-string with explicit base"),
    }
}
