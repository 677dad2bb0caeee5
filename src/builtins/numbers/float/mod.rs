//! `float`.

mod arithmetic;
mod exact;
mod hex;
mod methods;

pub use arithmetic::{divmod, operate, power};
pub use exact::{compose, decompose, nearest_multiple, truncate};
use mambavm_spec::literal::float_repr;
pub use methods::__round__;

use super::real::{self, Real};
use super::{convert, format, hash, parse};
use crate::runtime::declare::FromValue;
use crate::runtime::objects::BoxedFloat;
use crate::runtime::prelude::*;

pub static FLOAT: Type<Value> = Type {
    name: "float",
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
    ],
    repr: Some(|vm, this| Ok(vm.string(&float_repr(own(this))))),
    format: Some(|vm, this, specification| format::float_slot(vm, own(this), specification)),
    hash: Some(|vm, this| {
        Ok(if own(this).is_nan() { vm.identity_hash(this) } else { hash::float(own(this)) })
    }),
    compare: Some(real::compare),
    arithmetic: Some(arithmetic),
    reflected: Some(|vm, this, operator, left| arithmetic(vm, left, operator, this)),
    unary: Some(unary),
    truth: Some(|_, this| Ok(own(this) != 0.0)),
    ..Type::EMPTY
};

/// A parameter that takes a float or an instance of a subclass, where `f64` takes any real number.
#[derive(Clone, Copy)]
pub struct Float(pub f64);

impl FromValue for Float {
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(value.unwrapped().as_float().map(Self))
    }

    fn expected() -> &'static str {
        "float"
    }
}

fn own(this: Value) -> f64 {
    this.as_float().expect("a slot is only given its own kind")
}

/// Like `Vm::float`, but a NaN is a new object: containers find one only by its identity.
pub fn distinct(vm: &mut Vm, number: f64) -> Value {
    if number.is_nan() { vm.heap.allocate(BoxedFloat(number)).value() } else { vm.float(number) }
}

fn arithmetic(vm: &mut Vm, left: Value, operator: Arithmetic, right: Value) -> Result<Value> {
    match (Real::of(left), Real::of(right)) {
        (Some(left), Some(right)) => operate(vm, operator, left, right),
        _ => Ok(Value::NOT_IMPLEMENTED),
    }
}

fn unary(vm: &mut Vm, this: Value, operator: Unary) -> Result<Value> {
    Ok(match operator {
        Unary::Negative => vm.float(-own(this)),
        Unary::Positive => this,
        Unary::Absolute => vm.float(own(this).abs()),
        Unary::Invert => Value::NOT_IMPLEMENTED,
    })
}

natives!(
    static CONSTRUCTOR: Natives;

    fn float(vm: &mut Vm, x: Option<Value>) -> Result<Value> {
        let value = x.unwrap_or(Value::int(0));
        if value.kind() == Kind::Float {
            return Ok(value);
        }
        let number = match from_number(vm, value)? {
            Some(number) => number,
            None => from_text(vm, value)?,
        };
        Ok(distinct(vm, number))
    }
);

/// `None` if the value has neither `__float__` nor `__index__`.
pub fn from_number(vm: &mut Vm, value: Value) -> Result<Option<f64>> {
    if let Some(real) = Real::of(value) {
        return real.to_float(vm).map(Some);
    }
    let Some(answer) = convert(vm, value, "__float__")? else {
        return vm.optional_index(value)?.map(|int| vm.real_number(int)).transpose();
    };
    match answer.unwrapped().as_float() {
        None => {
            let (class, actual) = (vm.type_name(value), vm.type_name(answer));
            raise!(vm, TypeError, "{class}.__float__ returned non-float (type {actual})")
        }
        number => Ok(number),
    }
}

fn from_text(vm: &mut Vm, value: Value) -> Result<f64> {
    let Some(text) = parse::numeral(vm, value)? else {
        let actual = vm.type_name(value);
        raise!(vm, TypeError, "float() argument must be a string or a real number, not '{actual}'");
    };
    match parse::without_underscores(&text, 10).and_then(|text| text.parse().ok()) {
        Some(number) => Ok(number),
        None => raise!(vm, ValueError, "could not convert string to float: {}", vm.repr(value)?),
    }
}
