//! `complex`.

mod arithmetic;
mod construct;

pub use arithmetic::power;
use mambavm_spec::literal::complex_repr;

use super::real::Real;
use super::{format, hash};
use crate::runtime::declare::IntoValue;
use crate::runtime::objects::Complex;
use crate::runtime::prelude::*;

pub static COMPLEX: Type<Gc<Complex>> = Type {
    name: "complex",
    is_global: true,
    can_be_subclassed: true,
    constructor: construct::CONSTRUCTOR,
    methods: &[METHODS],
    getters: &[GETTERS],
    operators: &[
        Arithmetic::Add,
        Arithmetic::Subtract,
        Arithmetic::Multiply,
        Arithmetic::TrueDivide,
        Arithmetic::Power,
    ],
    repr: Some(|vm, this| Ok(vm.string(&complex_repr(this.real, this.imaginary)))),
    format: Some(|vm, this, specification| format::complex_slot(vm, *this, specification)),
    hash: Some(|_, this| Ok(hash::complex(*this))),
    compare: Some(compare),
    arithmetic: Some(|vm, this, operator, right| {
        arithmetic::operate(vm, operator, this.value(), right)
    }),
    reflected: Some(|vm, this, operator, left| {
        arithmetic::operate(vm, operator, left, this.value())
    }),
    unary: Some(unary),
    truth: Some(|_, this| Ok(*this != Complex::from(0.0))),
    ..Type::EMPTY
};

natives!(
    static METHODS: Natives;

    fn conjugate(_vm: &mut Vm, this: Gc<Complex>) -> Result<Complex> {
        Ok(Complex::new(this.real, -this.imaginary))
    }

    fn __complex__(_vm: &mut Vm, this: Gc<Complex>) -> Result<Gc<Complex>> {
        Ok(this)
    }
);

natives!(
    static GETTERS: Natives;

    fn real(_vm: &mut Vm, this: Gc<Complex>) -> Result<f64> {
        Ok(this.real)
    }

    fn imag(_vm: &mut Vm, this: Gc<Complex>) -> Result<f64> {
        Ok(this.imaginary)
    }
);

fn compare(_: &mut Vm, this: Gc<Complex>, comparison: Comparison, other: Value) -> Result<Value> {
    let is_equal = match (other.cast::<Complex>(), Real::of(other)) {
        _ if !comparison.is_equality() => return Ok(Value::NOT_IMPLEMENTED),
        (Some(other), _) => *this == *other,
        (_, Some(other)) => {
            this.imaginary == 0.0
                && other.order(Real::Float(this.real)).is_some_and(|it| it.is_eq())
        }
        _ => return Ok(Value::NOT_IMPLEMENTED),
    };
    Ok(Value::bool(is_equal == (comparison == Comparison::Equal)))
}

fn unary(vm: &mut Vm, this: Gc<Complex>, operator: Unary) -> Result<Value> {
    match operator {
        Unary::Negative => Complex::new(-this.real, -this.imaginary).into_value(vm),
        Unary::Positive => Ok(this.value()),
        Unary::Invert => Ok(Value::NOT_IMPLEMENTED),
        Unary::Absolute => match this.real.hypot(this.imaginary) {
            f64::INFINITY if !this.is_infinite() => {
                raise!(vm, OverflowError, "absolute value too large")
            }
            length => Ok(vm.float(length)),
        },
    }
}
