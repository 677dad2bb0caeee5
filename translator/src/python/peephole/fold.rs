//! Operations on constants. Whatever would raise, or take much time or space, is left to run time.

use indexmap::IndexSet;
use mambavm_spec::casm::Opcode;
use mambavm_spec::limits::CONSTANT_NESTING;
use mambavm_spec::literal::{FloatBits, Literal};
use mambavm_spec::operator::Arithmetic::{self, *};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// 3.2 keeps no computed sequence that is longer.
const SEQUENCE_LENGTH: usize = 20;

/// Our own bound on the operands and the result of an operator, roughly in bytes.
const WEIGHT: usize = 1024;

pub fn is_true(literal: &Literal) -> bool {
    match literal {
        Literal::None => false,
        Literal::Int(int) => !int.is_zero(),
        _ if let Some(length) = length(literal) => length > 0,
        _ => as_complex(literal) != Some((0.0, 0.0)),
    }
}

pub fn fold(opcode: Opcode, operands: &[&Literal]) -> Option<Literal> {
    let items = operands.iter().copied();
    let result = match (opcode, operands) {
        (Opcode::BuildTuple | Opcode::BuildList, _) => Literal::Tuple(items.cloned().collect()),
        (Opcode::BuildSet, _) => {
            Literal::FrozenSet(items.collect::<IndexSet<_>>().into_iter().cloned().collect())
        }
        _ if operands.iter().any(|operand| weight(operand) > WEIGHT) => return None,
        (_, [operand]) => unary(opcode, operand)?,
        (_, [left, right]) => binary(opcode, left, right).filter(|result| {
            length(result).is_none_or(|length| length <= SEQUENCE_LENGTH)
                && weight(result) <= WEIGHT
        })?,
        _ => return None,
    };
    (depth(&result) < CONSTANT_NESTING).then_some(result)
}

fn items(literal: &Literal) -> Option<&[Literal]> {
    match literal {
        Literal::Tuple(items) | Literal::FrozenSet(items) => Some(items),
        _ => None,
    }
}

fn length(literal: &Literal) -> Option<usize> {
    match literal {
        Literal::Str(text) => Some(text.chars().take(SEQUENCE_LENGTH + 1).count()),
        Literal::Bytes(bytes) => Some(bytes.len()),
        _ => items(literal).map(<[_]>::len),
    }
}

fn weight(literal: &Literal) -> usize {
    1 + match literal {
        Literal::Int(int) => (int.bits() / 8) as usize,
        Literal::Str(text) => text.len(),
        Literal::Bytes(bytes) => bytes.len(),
        _ => items(literal).into_iter().flatten().map(weight).sum(),
    }
}

fn depth(literal: &Literal) -> usize {
    items(literal).map_or(0, |items| 1 + items.iter().map(depth).max().unwrap_or(0))
}

fn as_int(literal: &Literal) -> Option<BigInt> {
    match literal {
        Literal::Bool(truth) => Some(u8::from(*truth).into()),
        Literal::Int(int) => Some(int.clone()),
        _ => None,
    }
}

fn as_float(literal: &Literal) -> Option<f64> {
    match literal {
        Literal::Float(float) => Some(float.get()),
        _ => as_int(literal)?.to_f64().filter(|float| float.is_finite()),
    }
}

fn as_complex(literal: &Literal) -> Option<(f64, f64)> {
    match literal {
        Literal::Complex { real, imaginary } => Some((real.get(), imaginary.get())),
        _ => Some((as_float(literal)?, 0.0)),
    }
}

fn complex((real, imaginary): (f64, f64)) -> Literal {
    Literal::Complex { real: FloatBits::new(real), imaginary: FloatBits::new(imaginary) }
}

fn unary(opcode: Opcode, operand: &Literal) -> Option<Literal> {
    Some(match (opcode, operand) {
        // 3.2 is wary of `-0.0`.
        (Opcode::UnaryNegative, _) if !is_true(operand) => return None,
        (Opcode::UnaryNegative, Literal::Float(float)) => {
            Literal::Float(FloatBits::new(-float.get()))
        }
        (Opcode::UnaryNegative, Literal::Complex { real, imaginary }) => {
            complex((-real.get(), -imaginary.get()))
        }
        (Opcode::UnaryNegative, _) => Literal::Int(-as_int(operand)?),
        (Opcode::UnaryInvert, _) => Literal::Int(!as_int(operand)?),
        (_, Literal::Float(_) | Literal::Complex { .. }) => operand.clone(),
        _ => Literal::Int(as_int(operand)?),
    })
}

fn binary(opcode: Opcode, left: &Literal, right: &Literal) -> Option<Literal> {
    let Some((operator, _)) = opcode.arithmetic() else { return subscript(left, right) };
    match (left, right) {
        (&Literal::Bool(left), &Literal::Bool(right)) if matches!(operator, And | Or | Xor) => {
            let int = integers(operator, &u8::from(left).into(), &u8::from(right).into())?;
            Some(Literal::Bool(is_true(&int)))
        }
        _ if let (Some(left), Some(right)) = (as_int(left), as_int(right)) => {
            integers(operator, &left, &right)
        }
        _ if let (Some(left), Some(right)) = (as_float(left), as_float(right)) => {
            floats(operator, left, right).map(|float| Literal::Float(FloatBits::new(float)))
        }
        _ if let (Some(left), Some(right)) = (as_complex(left), as_complex(right)) => {
            complexes(operator, left, right).map(complex)
        }
        _ if operator == Add => concatenate(left, right),
        _ if operator == Multiply => repeat(left, right).or_else(|| repeat(right, left)),
        _ => None,
    }
}

fn integers(operator: Arithmetic, left: &BigInt, right: &BigInt) -> Option<Literal> {
    let small = |limit: usize| right.to_usize().filter(|&right| right <= limit);
    let exact = |int: &BigInt| int.to_f64().filter(|_| int.bits() <= f64::MANTISSA_DIGITS.into());
    let in_floats =
        || Some(Literal::Float(FloatBits::new(floats(operator, exact(left)?, exact(right)?)?)));
    Some(Literal::Int(match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        FloorDivide | Modulo if right.is_zero() => return None,
        FloorDivide => left.div_floor(right),
        Modulo => left.mod_floor(right),
        TrueDivide | ClassicDivide => return in_floats(),
        Power if right.is_negative() => return in_floats(),
        Power => left.pow(small(8 * WEIGHT / left.bits().max(1) as usize)? as u32),
        ShiftLeft => left << small(8 * WEIGHT)?,
        ShiftRight => left >> right.to_usize()?,
        And => left & right,
        Or => left | right,
        Xor => left ^ right,
    }))
}

fn floats(operator: Arithmetic, left: f64, right: f64) -> Option<f64> {
    match operator {
        Add => Some(left + right),
        Subtract => Some(left - right),
        Multiply => Some(left * right),
        Power => Some(left.powf(right)).filter(|power| power.is_finite()),
        _ if right == 0.0 => None,
        TrueDivide => Some(left / right),
        FloorDivide => Some(floor_divide(left, right).0),
        Modulo => Some(floor_divide(left, right).1),
        _ => None,
    }
}

/// Python's `divmod`.
fn floor_divide(left: f64, right: f64) -> (f64, f64) {
    let mut remainder = left % right;
    let mut quotient = (left - remainder) / right;
    if remainder == 0.0 {
        remainder = 0.0_f64.copysign(right);
    } else if (right < 0.0) != (remainder < 0.0) {
        remainder += right;
        quotient -= 1.0;
    }
    if quotient == 0.0 {
        return (0.0_f64.copysign(left / right), remainder);
    }
    let floor = quotient.floor();
    (if quotient - floor > 0.5 { floor + 1.0 } else { floor }, remainder)
}

fn complexes(operator: Arithmetic, (a, b): (f64, f64), (c, d): (f64, f64)) -> Option<(f64, f64)> {
    match operator {
        Add => Some((a + c, b + d)),
        Subtract => Some((a - c, b - d)),
        Multiply => Some((a * c - b * d, a * d + b * c)),
        _ => None,
    }
}

fn concatenate(left: &Literal, right: &Literal) -> Option<Literal> {
    Some(match (left, right) {
        (Literal::Str(left), Literal::Str(right)) => Literal::Str(format!("{left}{right}")),
        (Literal::Bytes(left), Literal::Bytes(right)) => Literal::Bytes([&**left, right].concat()),
        (Literal::Tuple(left), Literal::Tuple(right)) => Literal::Tuple([&**left, right].concat()),
        _ => return None,
    })
}

fn repeat(sequence: &Literal, count: &Literal) -> Option<Literal> {
    let count = as_int(count)?.to_isize()?.max(0).unsigned_abs();
    Some(match sequence {
        _ if count > SEQUENCE_LENGTH => return None,
        Literal::Str(text) => Literal::Str(text.repeat(count)),
        Literal::Bytes(bytes) => Literal::Bytes(bytes.repeat(count)),
        Literal::Tuple(items) => Literal::Tuple(vec![&**items; count].concat()),
        _ => return None,
    })
}

/// Not of strings: 3.2's builds disagreed on what a character is.
fn subscript(sequence: &Literal, index: &Literal) -> Option<Literal> {
    let index = as_int(index)?.to_isize()?;
    let index =
        usize::try_from(index).ok().or_else(|| length(sequence)?.checked_add_signed(index))?;
    match sequence {
        Literal::Bytes(bytes) => bytes.get(index).map(|&byte| Literal::Int(byte.into())),
        Literal::Tuple(items) => items.get(index).cloned(),
        _ => None,
    }
}
