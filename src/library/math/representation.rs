//! Rounding floats, classifying them, and taking them apart.

use super::checked;
use crate::builtins::numbers::int::Int;
use crate::builtins::numbers::{call_required, convert, float};
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn floor(vm: &mut Vm, x: Value) -> Result<Value> {
        to_int(vm, x, "__floor__", f64::floor)
    }

    fn ceil(vm: &mut Vm, x: Value) -> Result<Value> {
        to_int(vm, x, "__ceil__", f64::ceil)
    }

    fn trunc(vm: &mut Vm, x: Value) -> Result<Value> {
        match x.as_float() {
            Some(number) => float::truncate(vm, number),
            None => call_required(vm, x, "__trunc__", &[]),
        }
    }

    fn fabs(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.abs())
    }

    fn copysign(_vm: &mut Vm, x: f64, y: f64) -> Result<f64> {
        Ok(x.copysign(y))
    }

    fn fmod(vm: &mut Vm, x: f64, y: f64) -> Result<f64> {
        checked(vm, [x, y], x % y)
    }

    fn remainder(vm: &mut Vm, x: f64, y: f64) -> Result<f64> {
        checked(vm, [x, y], libm::remainder(x, y))
    }

    fn modf(_vm: &mut Vm, x: f64) -> Result<(f64, f64)> {
        Ok(libm::modf(x))
    }

    fn frexp(_vm: &mut Vm, x: f64) -> Result<(f64, i64)> {
        let (fraction, exponent) = libm::frexp(x);
        Ok((fraction, exponent.into()))
    }

    fn ldexp(vm: &mut Vm, x: f64, i: Value) -> Result<f64> {
        let Some(exponent) = i.saturated_int() else {
            raise!(vm, TypeError, "Expected an int as second argument to ldexp.");
        };
        checked(vm, [x], libm::scalbn(x, exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32))
    }

    fn nextafter(_vm: &mut Vm, x: f64, y: f64) -> Result<f64> {
        Ok(libm::nextafter(x, y))
    }

    fn ulp(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(if x.is_finite() { float::compose(1, float::decompose(x).1) } else { x.abs() })
    }

    fn isfinite(_vm: &mut Vm, x: f64) -> Result<bool> {
        Ok(x.is_finite())
    }

    fn isinf(_vm: &mut Vm, x: f64) -> Result<bool> {
        Ok(x.is_infinite())
    }

    fn isnan(_vm: &mut Vm, x: f64) -> Result<bool> {
        Ok(x.is_nan())
    }

    fn isclose(
        vm: &mut Vm,
        a: f64,
        b: f64,
        rel_tol: Named<f64>,
        abs_tol: Named<f64>,
    ) -> Result<bool> {
        let (relative, absolute) = (rel_tol.0.unwrap_or(1e-9), abs_tol.0.unwrap_or(0.0));
        if relative < 0.0 || absolute < 0.0 {
            raise!(vm, ValueError, "tolerances must be non-negative");
        }
        let tolerance = absolute.max(relative * a.abs().max(b.abs()));
        Ok(a == b || (a.is_finite() && b.is_finite() && (a - b).abs() <= tolerance))
    }
);

#[inline]
fn to_int(vm: &mut Vm, value: Value, method: &str, round: fn(f64) -> f64) -> Result<Value> {
    if Int::of(value).is_some() {
        return vm.index(value);
    } else if let Some(answer) = convert(vm, value, method)? {
        return Ok(answer);
    }
    let number = vm.real_number(value)?;
    float::truncate(vm, round(number))
}
