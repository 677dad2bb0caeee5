//! The `cmath` module, on a crate that follows CPython's to the bit.

use std::f64::consts::{E, PI, TAU};

use num_complex::Complex64;
use pymath::cmath;

use crate::runtime::declare::FromValue;
use crate::runtime::objects::{Complex, Module};
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    module.define_functions(vm, ELEMENTARY);
    for (name, number) in
        [("pi", PI), ("e", E), ("tau", TAU), ("inf", f64::INFINITY), ("nan", f64::NAN)]
    {
        let value = vm.float(number);
        module.define(vm, name, value);
    }
    for (name, imaginary) in [("infj", f64::INFINITY), ("nanj", f64::NAN)] {
        let value = vm.heap.allocate(Complex { real: 0.0, imaginary });
        module.define(vm, name, value.value());
    }
    Ok(())
}

struct Number(Complex64);

impl FromValue for Number {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        let hook = vm.intern("__complex__");
        let own = if value.has_custom_class() { vm.call_special(value, hook, &[])? } else { None };
        Ok(Some(Self(match (own.unwrap_or(value).cast_base::<Complex>(), own) {
            (Some(number), _) => Complex64::new(number.real, number.imaginary),
            (None, Some(own)) => raise!(
                vm,
                TypeError,
                "__complex__ returned non-complex (type {})",
                vm.type_name(own)
            ),
            (None, None) => vm.real_number(value)?.into(),
        })))
    }
}

fn checked<T>(vm: &mut Vm, result: pymath::Result<T>) -> Result<T> {
    result.map_err(|error| match error {
        pymath::Error::EDOM => vm.error(ExceptionType::ValueError, "math domain error"),
        pymath::Error::ERANGE => vm.error(ExceptionType::OverflowError, "math range error"),
    })
}

fn complex(vm: &mut Vm, result: pymath::Result<Complex64>) -> Result<Complex> {
    checked(vm, result).map(|number| Complex { real: number.re, imaginary: number.im })
}

macro_rules! elementary {
    ($($name:ident)*) => {
        natives!(
            static ELEMENTARY: Natives;
            $(fn $name(vm: &mut Vm, z: Number) -> Result<Complex> {
                complex(vm, cmath::$name(z.0))
            })*
        );
    };
}

elementary!(acos acosh asin asinh atan atanh cos cosh exp log10 sin sinh sqrt tan tanh);

natives!(
    static FUNCTIONS: Natives;

    fn log(vm: &mut Vm, z: Number, base: Option<Number>) -> Result<Complex> {
        complex(vm, cmath::log(z.0, base.map(|base| base.0)))
    }

    fn phase(vm: &mut Vm, z: Number) -> Result<f64> {
        checked(vm, cmath::phase(z.0))
    }

    fn polar(vm: &mut Vm, z: Number) -> Result<(f64, f64)> {
        checked(vm, cmath::polar(z.0))
    }

    fn rect(vm: &mut Vm, r: f64, phi: f64) -> Result<Complex> {
        complex(vm, cmath::rect(r, phi))
    }

    fn isfinite(_vm: &mut Vm, z: Number) -> Result<bool> {
        Ok(cmath::isfinite(z.0))
    }

    fn isinf(_vm: &mut Vm, z: Number) -> Result<bool> {
        Ok(cmath::isinf(z.0))
    }

    fn isnan(_vm: &mut Vm, z: Number) -> Result<bool> {
        Ok(cmath::isnan(z.0))
    }

    fn isclose(
        vm: &mut Vm,
        a: Number,
        b: Number,
        rel_tol: Named<f64>,
        abs_tol: Named<f64>,
    ) -> Result<bool> {
        cmath::isclose(a.0, b.0, rel_tol.0, abs_tol.0)
            .or_else(|_| raise!(vm, ValueError, "tolerances must be non-negative"))
    }
);
