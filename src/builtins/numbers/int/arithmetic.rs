//! The operators on ints. Small ones are worked in machine words, and `long` has the rest.

use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{Int, cost, float, long, power};
use crate::runtime::declare::IntoValue;
use crate::runtime::prelude::*;

/// Gives NotImplemented for Python 2's `/`.
#[inline(always)]
pub fn operate(vm: &mut Vm, operator: Arithmetic, left: Int, right: Int) -> Result<Value> {
    if let (Int::Small(left), Int::Small(right)) = (left, right)
        && let Some(result) = in_machine_words(operator, left, right)
    {
        return Ok(vm.wide_int(result));
    } else if let (Some(left), Some(right)) = (left.wide(), right.wide())
        && let Some(result) = in_double_words(operator, left, right)
    {
        return Ok(vm.wide_int(result));
    }
    match operator {
        Arithmetic::Add => long::add(vm, left, right, false),
        Arithmetic::Subtract => long::add(vm, left, right, true),
        Arithmetic::And | Arithmetic::Or | Arithmetic::Xor => {
            long::bitwise(vm, operator, left, right)
        }
        Arithmetic::Multiply => long::multiply(vm, left, right),
        Arithmetic::FloorDivide if let Some(quotient) = long::short_quotient(left, right) => {
            Ok(vm.wide_int(quotient.into()))
        }
        Arithmetic::FloorDivide => divmod(vm, left, right).map(|(quotient, _)| quotient),
        Arithmetic::Modulo => modulo(vm, left, right),
        Arithmetic::TrueDivide => true_divide(vm, left, right)?.into_value(vm),
        Arithmetic::Power => power::power(vm, left, right),
        Arithmetic::ShiftLeft | Arithmetic::ShiftRight if right.is_negative() => {
            raise!(vm, ValueError, "negative shift count")
        }
        Arithmetic::ShiftLeft => match right {
            _ if left.is_zero() => Ok(Value::int(0)),
            Int::Small(count) => long::shift_left(vm, left, count as u64),
            Int::Big(_) => raise!(vm, OverflowError, "too many digits in integer"),
        },
        Arithmetic::ShiftRight => long::shift_right(vm, left, right.saturated() as u64),
        Arithmetic::ClassicDivide => Ok(Value::NOT_IMPLEMENTED),
    }
}

#[inline(always)]
fn in_machine_words(operator: Arithmetic, left: i64, right: i64) -> Option<i128> {
    Some(match operator {
        Arithmetic::Add => (left + right).into(),
        Arithmetic::Subtract => (left - right).into(),
        Arithmetic::And => (left & right).into(),
        Arithmetic::Or => (left | right).into(),
        Arithmetic::Xor => (left ^ right).into(),
        Arithmetic::Multiply => i128::from(left) * i128::from(right),
        Arithmetic::ShiftLeft if (0..=64).contains(&right) => i128::from(left) << right,
        Arithmetic::ShiftRight if right >= 0 => (left >> right.min(63)).into(),
        _ => return None,
    })
}

/// For ints that are just too large to be small, as hashes and random generators have them.
#[inline(always)]
fn in_double_words(operator: Arithmetic, left: i128, right: i128) -> Option<i128> {
    match operator {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::And => Some(left & right),
        Arithmetic::Or => Some(left | right),
        Arithmetic::Xor => Some(left ^ right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::ShiftRight if right >= 0 => Some(left >> right.min(127)),
        Arithmetic::ShiftLeft if (0..127).contains(&right) => left.checked_mul(1 << right),
        Arithmetic::Modulo if left >= 0 && right > 0 => {
            Some((left as u128 % right as u128) as i128)
        }
        Arithmetic::FloorDivide if left >= 0 && right > 0 => {
            Some((left as u128 / right as u128) as i128)
        }
        _ => None,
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

pub fn divmod(vm: &mut Vm, left: Int, right: Int) -> Result<(Value, Value)> {
    match (left, right) {
        (_, Int::Small(0)) => raise!(vm, ZeroDivisionError, "integer division or modulo by zero"),
        (Int::Small(left), Int::Small(right)) => {
            let (quotient, remainder) = left.div_mod_floor(&right);
            Ok((vm.int(quotient), vm.int(remainder)))
        }
        _ => long::divide(vm, left, right),
    }
}

#[inline(never)]
fn modulo(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    match right {
        Int::Small(0) => raise!(vm, ZeroDivisionError, "integer modulo by zero"),
        Int::Small(right) => {
            cost::passes(vm, left.magnitude().len(), 1)?;
            Ok(vm.int(small_modulo(left, right)))
        }
        Int::Big(_) => long::divide(vm, left, right).map(|(_, remainder)| remainder),
    }
}

/// Works word by word, and makes no quotient.
pub(super) fn small_modulo(int: Int, modulus: i64) -> i64 {
    let truncated = match int {
        Int::Small(int) => int,
        Int::Big(int) => {
            let size = u128::from(modulus.unsigned_abs());
            let words = int.tail().iter().rev();
            let rest = words.fold(0, |high, &word| (high << u64::BITS | u128::from(word)) % size);
            if int.is_negative { -(rest as i64) } else { rest as i64 }
        }
    };
    truncated.mod_floor(&modulus)
}

/// The float nearest to the exact quotient.
#[inline(never)]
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
