//! The `math` module.

mod elementary;
mod integers;
mod representation;
mod sums;

use std::f64::consts::{E, PI, TAU};

use crate::builtins::numbers::float;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub use elementary::exp;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    let tables =
        [elementary::FUNCTIONS, integers::FUNCTIONS, representation::FUNCTIONS, sums::FUNCTIONS];
    for functions in tables {
        module.define_functions(vm, functions);
    }
    let constants = [("pi", PI), ("e", E), ("tau", TAU), ("inf", f64::INFINITY), ("nan", f64::NAN)];
    for (name, number) in constants {
        let value = float::distinct(vm, number);
        module.define(vm, name, value);
    }
    Ok(())
}

#[cold]
fn domain_error(vm: &mut Vm) -> Raised {
    vm.error(ExceptionType::ValueError, "math domain error")
}

/// Raises where C would make a NaN from numbers, or an infinity from finite ones.
#[inline]
fn checked<const N: usize>(vm: &mut Vm, arguments: [f64; N], result: f64) -> Result<f64> {
    if result.is_nan() && !arguments.iter().any(|it| it.is_nan()) {
        return Err(domain_error(vm));
    } else if result.is_infinite() && arguments.iter().all(|it| it.is_finite()) {
        raise!(vm, OverflowError, "math range error");
    }
    Ok(result)
}
