//! Floats in hexadecimal, which loses nothing: `0x1.8p+1` is 3.

use mambavm_spec::literal::float_repr;

use super::parse::split_sign;
use super::{compose, decompose};
use crate::runtime::prelude::*;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

pub fn write(number: f64) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    if !number.is_finite() {
        return float_repr(number);
    } else if number == 0.0 {
        return format!("{sign}0x0.0p+0");
    }
    let (mantissa, exponent) = decompose(number);
    let (whole, fraction) = (mantissa >> FRACTION_BITS, mantissa % (1 << FRACTION_BITS));
    format!("{sign}0x{whole}.{fraction:013x}p{:+}", exponent + i64::from(FRACTION_BITS))
}

pub fn read(vm: &mut Vm, text: &str) -> Result<f64> {
    vm.reserve(text.len())?;
    let text = text.trim_ascii().to_ascii_lowercase();
    let (is_negative, unsigned) = split_sign(&text);
    let size = match unsigned {
        "inf" | "infinity" => f64::INFINITY,
        "nan" => f64::NAN,
        _ => match magnitude(unsigned.strip_prefix("0x").unwrap_or(unsigned)) {
            None => raise!(vm, ValueError, "invalid hexadecimal floating-point string"),
            Some(f64::INFINITY) => {
                raise!(vm, OverflowError, "hexadecimal value too large to represent as a float")
            }
            Some(size) => size,
        },
    };
    Ok(if is_negative { -size } else { size })
}

fn magnitude(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once('p').unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = saturating_exponent(exponent)? - 4 * fraction.len() as i64;
    let mut mantissa = 0_u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa.leading_zeros() >= 4 {
            mantissa = mantissa << 4 | digit;
        } else {
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    (whole.len() + fraction.len() > 0).then(|| compose(mantissa, exponent))
}

fn saturating_exponent(text: &str) -> Option<i64> {
    const FAR_ENOUGH: i64 = 1 << 48;
    let (is_negative, digits) = split_sign(text);
    let append =
        |size: i64, digit: char| Some((10 * size + i64::from(digit.to_digit(10)?)).min(FAR_ENOUGH));
    let size = digits.chars().try_fold(0, append).filter(|_| !digits.is_empty())?;
    Some(if is_negative { -size } else { size })
}
