//! The methods and attributes of `float`.

use num_bigint::BigInt;

use super::{Float, decompose, distinct, exact, hex as hexadecimal, truncate};
use crate::builtins::numbers::int::Int;
use crate::builtins::numbers::real::divmod;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn is_integer(_vm: &mut Vm, this: Float) -> Result<bool> {
        Ok(this.0.fract() == 0.0)
    }

    fn as_integer_ratio(vm: &mut Vm, this: Float) -> Result<(BigInt, BigInt)> {
        if this.0.is_nan() {
            raise!(vm, ValueError, "cannot convert NaN to integer ratio");
        } else if this.0.is_infinite() {
            raise!(vm, OverflowError, "cannot convert Infinity to integer ratio");
        } else if this.0 == 0.0 {
            return Ok((0.into(), 1.into()));
        }
        let (mantissa, exponent) = decompose(this.0);
        let twos = mantissa.trailing_zeros();
        let (odd, exponent) = (BigInt::from(mantissa >> twos), exponent + i64::from(twos));
        let numerator = if this.0 < 0.0 { -odd } else { odd } << exponent.max(0);
        Ok((numerator, BigInt::from(1) << (-exponent).max(0)))
    }

    fn hex(_vm: &mut Vm, this: Float) -> Result<String> {
        Ok(hexadecimal::write(this.0))
    }

    fn conjugate(_vm: &mut Vm, this: Float) -> Result<f64> {
        Ok(this.0)
    }

    pub fn __round__(vm: &mut Vm, this: Float, ndigits: OrNone<Value>) -> Result<Value> {
        let Some(places) = ndigits.0 else { return truncate(vm, this.0.round_ties_even()) };
        let places = Int::index(vm, places)?.saturated();
        if !this.0.is_finite() {
            return Ok(vm.float(this.0));
        }
        let rounded = exact::round(this.0, places);
        if rounded.is_infinite() {
            raise!(vm, OverflowError, "rounded value too large to represent");
        }
        Ok(vm.float(rounded))
    }

    fn __divmod__(vm: &mut Vm, this: Float, value: Value) -> Result<Value> {
        let this = vm.float(this.0);
        divmod(vm, this, value.unwrapped())
    }

    fn __rdivmod__(vm: &mut Vm, this: Float, value: Value) -> Result<Value> {
        let this = vm.float(this.0);
        divmod(vm, value.unwrapped(), this)
    }

    fn __float__(_vm: &mut Vm, this: Float) -> Result<f64> {
        Ok(this.0)
    }

    fn __int__(vm: &mut Vm, this: Float) -> Result<Value> {
        truncate(vm, this.0)
    }

    fn __trunc__(vm: &mut Vm, this: Float) -> Result<Value> {
        truncate(vm, this.0)
    }

    fn __floor__(vm: &mut Vm, this: Float) -> Result<Value> {
        truncate(vm, this.0.floor())
    }

    fn __ceil__(vm: &mut Vm, this: Float) -> Result<Value> {
        truncate(vm, this.0.ceil())
    }
);

natives!(
    pub static CLASS_METHODS: Natives;

    fn fromhex(vm: &mut Vm, this: Gc<Class>, string: &str) -> Result<Value> {
        let number = hexadecimal::read(vm, string)?;
        let number = distinct(vm, number);
        vm.call(this.value(), &[number])
    }
);

natives!(
    pub static GETTERS: Natives;

    fn real(_vm: &mut Vm, this: Float) -> Result<f64> {
        Ok(this.0)
    }

    fn imag(_vm: &mut Vm, _this: Float) -> Result<f64> {
        Ok(0.0)
    }
);
