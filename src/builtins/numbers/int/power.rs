//! Powers of ints, plain and modular.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::arithmetic::small_modulo;
use super::{Int, cost, float, product};
use crate::runtime::prelude::*;

#[inline(never)]
pub fn power(vm: &mut Vm, base: Int, exponent: Int) -> Result<Value> {
    if exponent.is_negative() {
        let (base, exponent) = (base.to_float(vm)?, exponent.to_float(vm)?);
        return float::power(vm, base, exponent);
    }
    let count = exponent.saturated() as u64;
    match base {
        _ if count == 0 => return Ok(Value::int(1)),
        Int::Small(base) if count == 2 => return Ok(vm.wide_int(i128::from(base).pow(2))),
        Int::Small(-1) if exponent.magnitude().first().is_some_and(u64::is_even) => {
            return Ok(Value::int(1));
        }
        Int::Small(base @ -1..=1) => return Ok(vm.int(base)),
        Int::Small(small) if base.bits().saturating_mul(count) < i128::BITS.into() => {
            return Ok(vm.wide_int(i128::from(small).pow(count as u32)));
        }
        _ => {}
    }
    cost::linear(vm, (base.bits() - 1).saturating_mul(count))?;
    let result = big_power(vm, &base.big(), count)?;
    Ok(vm.big_int(result))
}

/// Squares and multiplies. The factors of two are left out, and shifted in at the end.
pub(super) fn big_power(vm: &mut Vm, base: &BigInt, exponent: u64) -> Result<BigInt> {
    let twos = base.trailing_zeros().unwrap_or(0);
    let (odd, mut result) = (base >> twos, BigInt::one());
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        result = product(vm, &result, &result)?;
        if exponent >> bit & 1 == 1 {
            result = product(vm, &result, &odd)?;
        }
    }
    let shift = twos.saturating_mul(exponent);
    cost::linear(vm, result.bits().saturating_add(shift))?;
    Ok(result << shift)
}

/// `pow(base, exponent, modulus)`
pub fn modular_power(vm: &mut Vm, base: Int, exponent: Int, modulus: Int) -> Result<Value> {
    if modulus.is_zero() {
        raise!(vm, ValueError, "pow() 3rd argument cannot be 0");
    }
    cost::product(vm, base.bits(), modulus.bits())?;
    if let (Int::Small(exponent @ 0..), Int::Small(modulus)) = (exponent, modulus) {
        let size = modulus.abs();
        let result = word_power(small_modulo(base, size) as u64, exponent as u64, size as u64);
        return Ok(vm.int((result as i64).mod_floor(&modulus)));
    }
    let mut base = base.big();
    if exponent.is_negative() {
        let paid = cost::repeated(vm, modulus.bits(), modulus.bits())?;
        let Some(inverse) = paid.run(vm, [&base, &modulus.big()], |[a, m]| a.modinv(m))? else {
            raise!(vm, ValueError, "base is not invertible for the given modulus");
        };
        base = inverse;
    }
    let passes = exponent.bits().saturating_mul(modulus.bits().div_ceil(32));
    let paid = cost::repeated(vm, modulus.bits(), passes)?;
    let operands = [&base, &exponent.big().abs(), &modulus.big()];
    let result =
        paid.run(vm, operands, |[base, exponent, modulus]| base.modpow(exponent, modulus))?;
    Ok(vm.big_int(result))
}

fn word_power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let multiply = |left: u64, right: u64| match left.checked_mul(right) {
        Some(product) => product % modulus,
        None => (u128::from(left) * u128::from(right) % u128::from(modulus)) as u64,
    };
    let mut result = 1;
    while exponent != 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base);
        }
        base = multiply(base, base);
        exponent >>= 1;
    }
    result
}
