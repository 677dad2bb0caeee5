//! The operators on ints. Small ones are worked in machine words, and big ones are never copied.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Int, cost, float, power};
use crate::runtime::declare::IntoValue;
use crate::runtime::prelude::*;

/// Gives NotImplemented for Python 2's `/`.
pub fn operate(vm: &mut Vm, operator: Arithmetic, left: Int, right: Int) -> Result<Value> {
    match operator {
        Arithmetic::Add => linear(vm, left, right, |a, b| a + b, |a, b| a + b),
        Arithmetic::Subtract => linear(vm, left, right, |a, b| a - b, |a, b| a - b),
        Arithmetic::And => and(vm, left, right),
        Arithmetic::Or => linear(vm, left, right, |a, b| a | b, |a, b| a | b),
        Arithmetic::Xor => linear(vm, left, right, |a, b| a ^ b, |a, b| a ^ b),
        Arithmetic::Multiply => multiply(vm, left, right),
        Arithmetic::FloorDivide => floor_divide(vm, left, right),
        Arithmetic::Modulo => modulo(vm, left, right),
        Arithmetic::TrueDivide => true_divide(vm, left, right)?.into_value(vm),
        Arithmetic::Power => power::power(vm, left, right),
        Arithmetic::ShiftLeft | Arithmetic::ShiftRight if right.is_negative() => {
            raise!(vm, ValueError, "negative shift count")
        }
        Arithmetic::ShiftLeft => shift_left(vm, left, right),
        Arithmetic::ShiftRight => shift_right(vm, left, right.saturated() as u64),
        Arithmetic::ClassicDivide => Ok(Value::NOT_IMPLEMENTED),
    }
}

pub fn unary(vm: &mut Vm, operator: Unary, int: Int) -> Result<Value> {
    match operator {
        Unary::Invert => operate(vm, Arithmetic::Subtract, Int::Small(-1), int),
        Unary::Negative => operate(vm, Arithmetic::Subtract, Int::Small(0), int),
        Unary::Absolute if int.is_negative() => unary(vm, Unary::Negative, int),
        Unary::Absolute | Unary::Positive => int.into_value(vm),
    }
}

#[inline]
pub(super) fn wide(vm: &mut Vm, int: i128) -> Value {
    match i64::try_from(int) {
        Ok(int) => vm.int(int),
        Err(_) => vm.big_int(int.into()),
    }
}

/// An operator whose result is at most one bit longer than its operands.
#[inline(always)]
fn linear(
    vm: &mut Vm,
    left: Int,
    right: Int,
    small: impl Fn(i64, i64) -> i64,
    big: impl Fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Value> {
    if let (Int::Small(left), Int::Small(right)) = (left, right) {
        return Ok(vm.int(small(left, right)));
    }
    cost::linear(vm, left.bits().max(right.bits()))?;
    Ok(vm.big_int(big(&left.big(), &right.big())))
}

/// A mask of one word, as hashes and generators use, needs only the lowest word of the other.
fn and(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    let is_mask = |int: Int| !int.is_negative() && int.bits() <= u64::BITS.into();
    if is_mask(left) || is_mask(right) {
        return Ok(wide(vm, (lowest_word(left) & lowest_word(right)).into()));
    }
    linear(vm, left, right, |a, b| a & b, |a, b| a & b)
}

/// In two's complement.
fn lowest_word(int: Int) -> u64 {
    match int {
        Int::Small(int) => int as u64,
        Int::Big(int) => {
            let word = int.iter_u64_digits().next().unwrap_or(0);
            if int.is_negative() { word.wrapping_neg() } else { word }
        }
    }
}

fn multiply(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    if let (Int::Small(left), Int::Small(right)) = (left, right) {
        return Ok(wide(vm, i128::from(left) * i128::from(right)));
    }
    product(vm, &left.big(), &right.big())?.into_value(vm)
}

/// Multiplies within the limits.
#[inline]
pub fn product(vm: &mut Vm, left: &BigInt, right: &BigInt) -> Result<BigInt> {
    cost::product(vm, left.bits(), right.bits())?.run(vm, [left, right], |[a, b]| a * b)
}

fn prepare_division(vm: &mut Vm, dividend: Int, divisor: Int) -> Result<cost::Paid> {
    if divisor.is_zero() {
        raise!(vm, ZeroDivisionError, "integer division or modulo by zero");
    }
    cost::product(vm, dividend.bits().saturating_sub(divisor.bits()), divisor.bits())
}

pub fn divmod(vm: &mut Vm, left: Int, right: Int) -> Result<(Value, Value)> {
    let paid = prepare_division(vm, left, right)?;
    if let (Int::Small(left), Int::Small(right)) = (left, right) {
        let (quotient, remainder) = left.div_mod_floor(&right);
        return Ok((vm.int(quotient), vm.int(remainder)));
    }
    let (quotient, remainder) =
        paid.run(vm, [&left.big(), &right.big()], |[a, b]| a.div_mod_floor(b))?;
    Ok((vm.big_int(quotient), vm.big_int(remainder)))
}

fn floor_divide(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    let paid = prepare_division(vm, left, right)?;
    Ok(match (left, right) {
        (Int::Small(left), Int::Small(right)) => vm.int(Integer::div_floor(&left, &right)),
        _ => paid.run(vm, [&left.big(), &right.big()], |[a, b]| a.div_floor(b))?.into_value(vm)?,
    })
}

fn modulo(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    if right.is_zero() {
        raise!(vm, ZeroDivisionError, "integer modulo by zero");
    }
    let paid = prepare_division(vm, left, right)?;
    Ok(match (left, right) {
        (_, Int::Small(right)) => vm.int(small_modulo(left, right)),
        _ => paid.run(vm, [&left.big(), &right.big()], |[a, b]| a.mod_floor(b))?.into_value(vm)?,
    })
}

/// Works word by word, and makes no quotient.
pub(super) fn small_modulo(int: Int, modulus: i64) -> i64 {
    let truncated = match int {
        Int::Small(int) => int,
        Int::Big(int) => {
            let size = u128::from(modulus.unsigned_abs());
            let words = int.iter_u64_digits().rev();
            let rest = words.fold(0, |high, word| (high << u64::BITS | u128::from(word)) % size);
            if int.is_negative() { -(rest as i64) } else { rest as i64 }
        }
    };
    truncated.mod_floor(&modulus)
}

/// The float nearest to the exact quotient.
fn true_divide(vm: &mut Vm, left: Int, right: Int) -> Result<f64> {
    if right.is_zero() {
        raise!(vm, ZeroDivisionError, "division by zero");
    }
    if left.bits().max(right.bits()) <= f64::MANTISSA_DIGITS.into() {
        return Ok(left.to_float(vm)? / right.to_float(vm)?);
    }
    cost::linear(vm, left.bits().max(right.bits()))?;
    // Scale the operands so that the quotient nearly fills one word.
    let exponent = left.bits() as i64 - right.bits() as i64 - 62;
    let dividend = left.big().magnitude() << (-exponent).max(0);
    let divisor = right.big().magnitude() << exponent.max(0);
    let (quotient, remainder) = dividend.div_rem(&divisor);
    let quotient = quotient.to_u64().expect("it has at most 63 bits");
    let size = float::compose(quotient | u64::from(!remainder.is_zero()), exponent);
    if size.is_infinite() {
        raise!(vm, OverflowError, "integer division result too large for a float");
    }
    Ok(if left.is_negative() == right.is_negative() { size } else { -size })
}

fn shift_left(vm: &mut Vm, int: Int, count: Int) -> Result<Value> {
    match (int, count) {
        (Int::Small(0), _) => Ok(Value::int(0)),
        (Int::Small(int), Int::Small(count @ ..=64)) => Ok(wide(vm, i128::from(int) << count)),
        (_, Int::Small(count)) => {
            cost::linear(vm, int.bits() + count as u64)?;
            Ok(vm.big_int(&*int.big() << count))
        }
        (_, Int::Big(_)) => raise!(vm, OverflowError, "too many digits in integer"),
    }
}

fn shift_right(vm: &mut Vm, int: Int, count: u64) -> Result<Value> {
    match int {
        Int::Small(int) => Ok(vm.int(int >> count.min(63))),
        Int::Big(int) => {
            cost::linear(vm, int.bits().saturating_sub(count))?;
            Ok(vm.big_int(int >> count.min(int.bits())))
        }
    }
}
