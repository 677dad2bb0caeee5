//! The methods and attributes of `int`.

use num_bigint::{BigInt, Sign};

use super::power::big_power;
use super::{Int, cost, float};
use crate::builtins::numbers::real::divmod;
use crate::runtime::declare::IntoValue;
use crate::runtime::objects::Bytes;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn bit_length(_vm: &mut Vm, this: Int) -> Result<i64> {
        Ok(this.bits() as i64)
    }

    fn bit_count(vm: &mut Vm, this: Int) -> Result<i64> {
        cost::linear(vm, this.bits())?;
        Ok(this.big().magnitude().count_ones() as i64)
    }

    fn conjugate(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn as_integer_ratio(_vm: &mut Vm, this: Int) -> Result<(Int, i64)> {
        Ok((this, 1))
    }

    fn to_bytes(
        vm: &mut Vm,
        this: Int,
        length: Option<i64>,
        byteorder: Option<&str>,
        signed: Named<bool>,
    ) -> Result<Value> {
        let is_big_endian = is_big_endian(vm, byteorder)?;
        let Ok(length) = usize::try_from(length.unwrap_or(1)) else {
            raise!(vm, ValueError, "length argument must be non-negative");
        };
        vm.reserve_items::<u8>(length.max(this.bits() as usize / 8))?;
        let mut data = match signed.0 {
            _ if this.is_zero() => Vec::new(),
            Some(true) => this.big().to_signed_bytes_le(),
            _ if this.is_negative() => {
                raise!(vm, OverflowError, "can't convert negative int to unsigned")
            }
            _ => this.big().magnitude().to_bytes_le(),
        };
        if data.len() > length {
            raise!(vm, OverflowError, "int too big to convert");
        }
        data.resize(length, if this.is_negative() { u8::MAX } else { 0 });
        if is_big_endian {
            data.reverse();
        }
        Ok(vm.bytes(&data)?.value())
    }

    pub fn __round__(vm: &mut Vm, this: Int, ndigits: OrNone<Value>) -> Result<Value> {
        let places = ndigits.0.map_or(Ok(Int::Small(0)), |places| Int::index(vm, places))?;
        let zeros = places.saturated().min(0).unsigned_abs();
        if zeros == 0 {
            return this.into_value(vm);
        } else if zeros > this.bits() {
            return Ok(Value::int(0));
        }
        let unit = big_power(vm, &10.into(), zeros)?;
        let paid = cost::product(vm, this.bits(), unit.bits())?;
        paid.run(vm, [&this.big(), &unit], |[a, b]| float::nearest_multiple(a, b))?.into_value(vm)
    }

    fn __divmod__(vm: &mut Vm, this: Int, value: Value) -> Result<Value> {
        let this = this.into_value(vm)?;
        divmod_of_ints(vm, this, value.unwrapped())
    }

    fn __rdivmod__(vm: &mut Vm, this: Int, value: Value) -> Result<Value> {
        let this = this.into_value(vm)?;
        divmod_of_ints(vm, value.unwrapped(), this)
    }

    fn __float__(vm: &mut Vm, this: Int) -> Result<f64> {
        this.to_float(vm)
    }

    fn __int__(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn __index__(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn __trunc__(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn __floor__(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn __ceil__(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }
);

natives!(
    pub static CLASS_METHODS: Natives;

    fn from_bytes(
        vm: &mut Vm,
        this: Gc<Class>,
        bytes: Value,
        byteorder: Option<&str>,
        signed: Named<bool>,
    ) -> Result<Value> {
        let is_big_endian = is_big_endian(vm, byteorder)?;
        if bytes.is_int() || bytes.cast_base::<Str>().is_some() {
            raise!(vm, TypeError, "cannot convert '{}' object to bytes", vm.type_name(bytes));
        }
        let bytes = vm.call(vm.class(Kind::Bytes).value(), &[bytes])?;
        let data = bytes.cast_base::<Bytes>().map_or(&[][..], Gc::tail);
        vm.reserve(data.len())?;
        let int = vm.big_int(match (signed.0.unwrap_or(false), is_big_endian) {
            (true, true) => BigInt::from_signed_bytes_be(data),
            (true, false) => BigInt::from_signed_bytes_le(data),
            (false, true) => BigInt::from_bytes_be(Sign::Plus, data),
            (false, false) => BigInt::from_bytes_le(Sign::Plus, data),
        });
        vm.call(this.value(), &[int])
    }
);

natives!(
    pub static GETTERS: Natives;

    fn real(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn imag(_vm: &mut Vm, _this: Int) -> Result<i64> {
        Ok(0)
    }

    fn numerator(_vm: &mut Vm, this: Int) -> Result<Int> {
        Ok(this)
    }

    fn denominator(_vm: &mut Vm, _this: Int) -> Result<i64> {
        Ok(1)
    }
);

fn divmod_of_ints(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    let are_ints = left.is_int() && right.is_int();
    if are_ints { divmod(vm, left, right) } else { Ok(Value::NOT_IMPLEMENTED) }
}

fn is_big_endian(vm: &mut Vm, byteorder: Option<&str>) -> Result<bool> {
    match byteorder {
        None | Some("big") => Ok(true),
        Some("little") => Ok(false),
        Some(_) => raise!(vm, ValueError, "byteorder must be either 'little' or 'big'"),
    }
}
