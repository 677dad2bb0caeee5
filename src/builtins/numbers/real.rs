//! Arithmetic and exact comparison between ints and floats, in any mix.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::int::Int;
use super::{float, int};
use crate::runtime::declare::IntoValue;
use crate::runtime::prelude::*;

#[derive(Clone, Copy)]
pub enum Real {
    Int(Int),
    Float(f64),
}

impl Real {
    /// An int, bool or float, but not an instance of a subclass.
    #[inline(always)]
    pub fn of(value: Value) -> Option<Self> {
        match value.as_small_float() {
            Some(number) => Some(Self::Float(number)),
            None => Int::of(value).map(Self::Int).or_else(|| value.as_float().map(Self::Float)),
        }
    }

    #[inline]
    pub fn to_float(self, vm: &mut Vm) -> Result<f64> {
        match self {
            Self::Int(int) => int.to_float(vm),
            Self::Float(number) => Ok(number),
        }
    }

    /// Never rounds an int. `None` if there is a NaN.
    pub fn order(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => Some(left.order(right)),
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(&right),
            (Self::Int(left), Self::Float(right)) => mixed_order(left, right),
            (Self::Float(left), Self::Int(right)) => {
                mixed_order(right, left).map(Ordering::reverse)
            }
        }
    }
}

fn mixed_order(int: Int, float: f64) -> Option<Ordering> {
    if !float.is_finite() {
        return 0.0.partial_cmp(&float);
    }
    let whole = match int {
        // The cast saturates, and no small int is near enough to the ends to notice.
        Int::Small(int) => int.cmp(&(float as i64)),
        Int::Big(int) => match int.bits() > f64::MAX_EXP as u64 {
            true => Int::Big(int).order(Int::Small(0)),
            false => int.to_big().cmp(&BigInt::from_f64(float)?),
        },
    };
    Some(whole.then(0.0.partial_cmp(&float.fract())?))
}

/// Any operator on two exact reals, without a search for its slot. `None` means "ask the types".
#[inline]
pub fn arithmetic(
    vm: &mut Vm,
    operator: Arithmetic,
    left: Value,
    right: Value,
) -> Result<Option<Value>> {
    let result = match (Real::of(left), Real::of(right)) {
        (Some(Real::Int(_)), Some(Real::Int(_))) if left.as_bool().is_some() => {
            super::bool::arithmetic(vm, left, operator, right)?
        }
        (Some(Real::Int(left)), Some(Real::Int(right))) => int::operate(vm, operator, left, right)?,
        (Some(left), Some(right)) => float::operate(vm, operator, left, right)?,
        _ => return Ok(None),
    };
    Ok(result.implemented())
}

/// The `compare` slot of `float`, and of `int` once it has declined floats.
pub fn compare(vm: &mut Vm, this: Value, comparison: Comparison, other: Value) -> Result<Value> {
    let (Some(left), Some(right)) = (Real::of(this), Real::of(other)) else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    if let (Real::Int(Int::Big(left)), Real::Int(Int::Big(right))) = (left, right) {
        vm.scan(size_of_val(left.tail()).min(size_of_val(right.tail())))?;
    }
    Ok(Value::bool(match left.order(right) {
        Some(order) => comparison.holds(&order, &Ordering::Equal),
        None => comparison == Comparison::NotEqual,
    }))
}

/// The pair that `divmod` gives, or NotImplemented.
pub fn divmod(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    match (Real::of(left), Real::of(right)) {
        (Some(Real::Int(left)), Some(Real::Int(right))) => {
            int::divmod(vm, left, right)?.into_value(vm)
        }
        (Some(left), Some(right)) => {
            let (left, right) = (left.to_float(vm)?, right.to_float(vm)?);
            if right == 0.0 {
                raise!(vm, ZeroDivisionError, "float divmod()");
            }
            float::divmod(left, right).into_value(vm)
        }
        _ => Ok(Value::NOT_IMPLEMENTED),
    }
}
