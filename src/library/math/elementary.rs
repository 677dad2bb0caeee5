//! Powers, logarithms, trigonometry and the special functions.

use super::{checked, domain_error};
use crate::builtins::numbers::int::Int;
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn sqrt(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.sqrt())
    }

    fn cbrt(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.cbrt())
    }

    pub fn exp(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.exp())
    }

    fn exp2(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.exp2())
    }

    fn expm1(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.exp_m1())
    }

    fn pow(vm: &mut Vm, x: f64, y: f64) -> Result<f64> {
        let is_pole = x == 0.0 && y < 0.0 && y.is_finite();
        checked(vm, [x, y], unless(is_pole, x.powf(y)))
    }

    fn log(vm: &mut Vm, x: Value, base: Option<Value>) -> Result<f64> {
        let natural = logarithm_of_value(vm, x, f64::ln)?;
        match base.map(|base| logarithm_of_value(vm, base, f64::ln)).transpose()? {
            None => Ok(natural),
            Some(0.0) => raise!(vm, ZeroDivisionError, "float division by zero"),
            Some(divisor) => Ok(natural / divisor),
        }
    }

    fn log2(vm: &mut Vm, x: Value) -> Result<f64> {
        logarithm_of_value(vm, x, f64::log2)
    }

    fn log10(vm: &mut Vm, x: Value) -> Result<f64> {
        logarithm_of_value(vm, x, f64::log10)
    }

    fn log1p(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], unless(x == -1.0, x.ln_1p()))
    }

    fn sin(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.sin())
    }

    fn cos(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.cos())
    }

    fn tan(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.tan())
    }

    fn asin(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.asin())
    }

    fn acos(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.acos())
    }

    fn atan(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.atan())
    }

    fn atan2(_vm: &mut Vm, y: f64, x: f64) -> Result<f64> {
        Ok(y.atan2(x))
    }

    fn degrees(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.to_degrees())
    }

    fn radians(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.to_radians())
    }

    fn sinh(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.sinh())
    }

    fn cosh(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], x.cosh())
    }

    fn tanh(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(x.tanh())
    }

    fn asinh(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(libm::asinh(x))
    }

    fn acosh(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], unless(x < 1.0, libm::acosh(x)))
    }

    fn atanh(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], unless(x.abs() == 1.0, libm::atanh(x)))
    }

    fn erf(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(libm::erf(x))
    }

    fn erfc(_vm: &mut Vm, x: f64) -> Result<f64> {
        Ok(libm::erfc(x))
    }

    fn gamma(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], unless(is_pole_of_gamma(x), libm::tgamma(x)))
    }

    fn lgamma(vm: &mut Vm, x: f64) -> Result<f64> {
        checked(vm, [x], unless(is_pole_of_gamma(x), libm::lgamma(x)))
    }
);

/// At a pole C gives an infinity, but to Python that is outside the domain.
fn unless(is_undefined: bool, result: f64) -> f64 {
    if is_undefined { f64::NAN } else { result }
}

fn is_pole_of_gamma(x: f64) -> bool {
    x <= 0.0 && x.fract() == 0.0
}

fn logarithm(vm: &mut Vm, x: f64, log: fn(f64) -> f64) -> Result<f64> {
    if x <= 0.0 { Err(domain_error(vm)) } else { Ok(log(x)) }
}

/// An int that is too big for a float still has a logarithm.
fn logarithm_of_value(vm: &mut Vm, value: Value, log: fn(f64) -> f64) -> Result<f64> {
    let Some(int) = Int::of(value.unwrapped()).filter(|int| int.finite_float().is_none()) else {
        let x = vm.real_number(value)?;
        return logarithm(vm, x, log);
    };
    crate::builtins::numbers::int::cost::linear(vm, int.bits())?;
    let kept = u64::from(u64::BITS);
    let top = vm.big_int(int.big() >> (int.bits() - kept));
    let (fraction, exponent) = libm::frexp(vm.real_number(top)?);
    let exponent = (int.bits() - kept) as f64 + f64::from(exponent);
    Ok(logarithm(vm, fraction, log)? + log(2.0) * exponent)
}
