//! Between ints and their digits.

use num_bigint::BigInt;

use super::parse::{numeral, split_sign, without_underscores};
use super::power::big_power;
use super::{Int, cost, product};
use crate::runtime::prelude::*;

/// `num_bigint` reads in quadratic time, so more digits than this are read in halves.
const WORTH_HALVING: usize = 4000;
/// CPython quotes this many characters of a bad literal.
const LONGEST_QUOTE: usize = 200;

pub fn repr(vm: &mut Vm, int: Int) -> Result<Gc<Str>> {
    if let Int::Small(int) = int {
        return Ok(vm.decimal(int));
    }
    let mut text = digits(vm, int, 10)?;
    if int.is_negative() {
        text.insert(0, '-');
    }
    vm.checked_string(&text)
}

/// The digits of the magnitude, in lower case.
pub fn digits(vm: &mut Vm, int: Int, base: u32) -> Result<String> {
    Ok(match (int, base) {
        (Int::Small(int), 10) => itoa::Buffer::new().format(int.abs()).to_owned(),
        (Int::Small(small), 2 | 8 | 16) => {
            let (bits, mask) = (base.ilog2(), u64::from(base - 1));
            let digit =
                |nth| b"0123456789abcdef"[(small.unsigned_abs() >> (nth * bits) & mask) as usize];
            let count = (int.bits() as u32).div_ceil(bits).max(1);
            String::from_utf8((0..count).rev().map(digit).collect()).expect("digits are ASCII")
        }
        _ => {
            vm.reserve((int.bits() / u64::from(base.ilog2())) as usize)?;
            let divisor_bits = if base.is_power_of_two() { 0 } else { int.bits() };
            let paid = cost::product(vm, int.bits(), divisor_bits)?;
            paid.run(vm, [&int.big()], move |[int]| int.magnitude().to_str_radix(base))?
        }
    })
}

/// `None` if the value is not text. Base 0 reads as Python's compiler does.
pub fn read(vm: &mut Vm, value: Value, base: u32) -> Result<Option<Value>> {
    let Some(text) = numeral(vm, value)? else { return Ok(None) };
    if base == 10
        && let Ok(int) = text.parse()
    {
        return Ok(Some(vm.int(int)));
    }
    let (is_negative, unsigned) = split_sign(&text);
    if let Some((digits, base)) = split_prefix(unsigned, base)
        && let Some(digits) = without_underscores(digits, base)
        && !digits.is_empty()
        && digits.chars().all(|digit| digit.is_digit(base))
    {
        let size = magnitude(vm, digits.as_bytes(), base)?;
        return Ok(Some(vm.big_int(if is_negative { -size } else { size })));
    }
    let quoted: String = vm.repr(value)?.as_str().chars().take(LONGEST_QUOTE).collect();
    raise!(vm, ValueError, "invalid literal for int() with base {base}: {quoted}")
}

/// What follows any prefix such as `0x`, and the base that it is in.
fn split_prefix(text: &str, base: u32) -> Option<(&str, u32)> {
    let named = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    };
    match named {
        Some(named) if base == 0 || base == named => {
            Some((text[2..].strip_prefix('_').unwrap_or(&text[2..]), named))
        }
        _ if base != 0 => Some((text, base)),
        // A leading zero once meant octal, so only zero itself may have one.
        _ if text.starts_with('0') && !text.trim_matches(['0', '_']).is_empty() => None,
        _ => Some((text, 10)),
    }
}

fn magnitude(vm: &mut Vm, digits: &[u8], base: u32) -> Result<BigInt> {
    if digits.len() <= WORTH_HALVING || base.is_power_of_two() {
        return Ok(BigInt::parse_bytes(digits, base).expect("the digits have been checked"));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let (high, scale) =
        (magnitude(vm, high, base)?, big_power(vm, &base.into(), low.len() as u64)?);
    Ok(product(vm, &high, &scale)? + magnitude(vm, low, base)?)
}
