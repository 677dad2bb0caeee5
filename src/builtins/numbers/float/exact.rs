//! Floats as exact numbers: taking them apart, putting them together, and rounding them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::runtime::prelude::*;

/// The smallest float is two to this power.
pub const LEAST_EXPONENT: i64 = -1074;
/// Below this, floats can tell halves apart.
const HAS_HALVES: f64 = (1_u64 << 51) as f64;
/// The powers of ten that are floats exactly end here.
const MOST_EXACT_ZEROS: i64 = 22;

/// The magnitude of a finite number is `mantissa * 2 ** exponent`.
pub fn decompose(number: f64) -> (u64, i64) {
    let (mantissa, exponent, _) = num_traits::Float::integer_decode(number);
    let exponent = i64::from(exponent);
    if exponent < LEAST_EXPONENT { (mantissa >> 1, LEAST_EXPONENT) } else { (mantissa, exponent) }
}

/// The float nearest to `mantissa * 2 ** exponent`, rounded once even if it is subnormal.
/// A caller that has dropped some bits sets the lowest one, so that it is not taken for a tie.
pub fn compose(mantissa: u64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(2 * LEAST_EXPONENT, -2 * LEAST_EXPONENT);
    let excess = i64::from(u64::BITS - mantissa.leading_zeros()) - i64::from(f64::MANTISSA_DIGITS);
    let dropped = excess.max(LEAST_EXPONENT - exponent).clamp(0, 65);
    let rounded = nearest_multiple(&i128::from(mantissa), &(1 << dropped)) >> dropped;
    libm::scalbn(rounded as f64, (exponent + dropped) as i32)
}

/// Of two that are as near, the even multiple. The unit is positive.
pub fn nearest_multiple<T: Integer + Clone>(number: &T, unit: &T) -> T {
    let (count, below) = number.div_mod_floor(unit);
    let above = unit.clone() - below.clone();
    let goes_up = above < below || (above == below && count.is_odd());
    if goes_up { number.clone() + above } else { number.clone() - below }
}

/// Python's `int(number)`.
#[inline]
pub fn truncate(vm: &mut Vm, number: f64) -> Result<Value> {
    if let Some(int) = number.to_i64() {
        return Ok(vm.int(int));
    }
    match BigInt::from_f64(number) {
        Some(int) => Ok(vm.big_int(int)),
        None if number.is_nan() => raise!(vm, ValueError, "cannot convert float NaN to integer"),
        None => raise!(vm, OverflowError, "cannot convert float infinity to integer"),
    }
}

/// Rounds the exact value of a finite number to so many decimal places. It may overflow.
pub fn round(number: f64, places: i64) -> f64 {
    if places < 0 {
        return round_to_zeros(number, places.unsigned_abs());
    }
    if places <= MOST_EXACT_ZEROS {
        let scale = 10_u128.pow(places as u32) as f64;
        let scaled = number * scale;
        let whole = scaled.round_ties_even();
        // The error of the product can move it onto a half, but never past one.
        if scaled.abs() < HAS_HALVES && (scaled - whole).abs() != 0.5 {
            return whole / scale;
        }
    }
    let places = places.min(-LEAST_EXPONENT) as usize;
    format!("{number:.places$}").parse().unwrap_or(number)
}

fn round_to_zeros(number: f64, zeros: u64) -> f64 {
    let unit = BigInt::from(10).pow(zeros.min(f64::MAX_10_EXP as u64 + 1) as u32);
    // Count in halves, where any fraction is one half: it only matters for breaking a tie.
    let whole = BigInt::from_f64(number.abs()).unwrap_or_default();
    let halves = 2 * whole + u8::from(number.fract() != 0.0);
    let rounded: BigInt = nearest_multiple(&halves, &(2 * unit)) / 2;
    rounded.to_f64().unwrap_or(f64::INFINITY).copysign(number)
}
