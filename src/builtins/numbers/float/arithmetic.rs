//! The operators on floats.

use crate::builtins::numbers::complex;
use crate::builtins::numbers::real::Real;
use crate::runtime::declare::IntoValue;
use crate::runtime::objects::Complex;
use crate::runtime::prelude::*;

/// C's `ERANGE`, which CPython shows when a power overflows.
const OUT_OF_RANGE: i32 = 34;

/// Gives NotImplemented for an operator that floats lack.
pub fn operate(vm: &mut Vm, operator: Arithmetic, left: Real, right: Real) -> Result<Value> {
    let mut operands = || Ok((left.to_float(vm)?, right.to_float(vm)?));
    let result = match operator {
        Arithmetic::Add => operands().map(|(left, right)| left + right)?,
        Arithmetic::Subtract => operands().map(|(left, right)| left - right)?,
        Arithmetic::Multiply => operands().map(|(left, right)| left * right)?,
        Arithmetic::TrueDivide => match operands()? {
            (_, 0.0) => raise!(vm, ZeroDivisionError, "float division by zero"),
            (left, right) => left / right,
        },
        Arithmetic::FloorDivide => match operands()? {
            (_, 0.0) => raise!(vm, ZeroDivisionError, "float floor division by zero"),
            (left, right) => divmod(left, right).0,
        },
        Arithmetic::Modulo => match operands()? {
            (_, 0.0) => raise!(vm, ZeroDivisionError, "float modulo"),
            (left, right) => floored(truncated_remainder(left, right), right),
        },
        Arithmetic::Power => {
            let (base, exponent) = operands()?;
            return power(vm, base, exponent);
        }
        _ => return Ok(Value::NOT_IMPLEMENTED),
    };
    Ok(vm.float(result))
}

/// C's `fmod`, which takes a turn for each bit of the quotient. One fused operation is as exact,
/// if the quotient is a whole float and was not rounded up to get there.
fn truncated_remainder(left: f64, right: f64) -> f64 {
    let (dividend, divisor) = (left.abs(), right.abs());
    let quotient = (dividend / divisor) as i64 as f64;
    let rest = quotient.mul_add(-divisor, dividend);
    if (0.0..divisor).contains(&rest) { rest.copysign(left) } else { left % right }
}

/// Gives a remainder the sign of the divisor.
fn floored(remainder: f64, divisor: f64) -> f64 {
    if remainder == 0.0 {
        0.0_f64.copysign(divisor)
    } else if (remainder < 0.0) == (divisor < 0.0) {
        remainder
    } else {
        remainder + divisor
    }
}

/// The divisor is not zero.
pub fn divmod(left: f64, right: f64) -> (f64, f64) {
    let remainder = truncated_remainder(left, right);
    let is_adjusted = remainder != 0.0 && (remainder < 0.0) != (right < 0.0);
    let quotient = (left - remainder) / right - f64::from(is_adjusted);
    // The quotient is whole but for the error of that division.
    let whole = match quotient.floor() {
        _ if quotient == 0.0 => 0.0_f64.copysign(left / right),
        floor if quotient - floor > 0.5 => floor + 1.0,
        floor => floor,
    };
    (whole, floored(remainder, right))
}

pub fn power(vm: &mut Vm, base: f64, exponent: f64) -> Result<Value> {
    if exponent == 2.0
        && let Some(square) = clear_square(base)
    {
        return Ok(vm.float(square));
    }
    // Hide the exponent, or the compiler may turn this into the product that was just refused.
    let result = base.powf(std::hint::black_box(exponent));
    if result.is_finite() || !base.is_finite() || !exponent.is_finite() {
        Ok(vm.float(result))
    } else if base == 0.0 {
        raise!(vm, ZeroDivisionError, "0.0 cannot be raised to a negative power")
    } else if result.is_nan() {
        complex::power(vm, Complex::from(base), Complex::from(exponent))?.into_value(vm)
    } else {
        let reason = vm.string("Numerical result out of range").value();
        Err(vm.error_with(ExceptionType::OverflowError, &[Value::int(OUT_OF_RANGE), reason]))
    }
}

/// The square, unless it is so near halfway between two floats that C's `pow` may pick the other.
fn clear_square(base: f64) -> Option<f64> {
    const MARGIN: f64 = 1.0625;
    let square = base * base;
    let error = base.mul_add(base, -square);
    ((1e-250..1e250).contains(&square) && square + error * MARGIN == square).then_some(square)
}
