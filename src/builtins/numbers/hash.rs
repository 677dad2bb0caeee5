//! CPython's hashes of numbers: each is its exact value modulo one prime, so equal numbers agree.

use super::float;
use super::int::Int;
use crate::runtime::objects::Complex;
use crate::runtime::operations::HASH_MODULUS;

const MODULUS: u64 = HASH_MODULUS as u64;
const INFINITY: u64 = 314_159;
const IMAGINARY_FACTOR: i64 = 1_000_003;

pub fn int(int: Int) -> i64 {
    let residue = match int {
        Int::Small(int) => int.unsigned_abs() % MODULUS,
        Int::Big(int) => (int.tail().iter().rev())
            .fold(0, |high, word| (doubled(high, 64) + word % MODULUS) % MODULUS),
    };
    signed(residue, int.is_negative())
}

pub fn float(number: f64) -> i64 {
    if number.is_nan() {
        return 0;
    }
    let (mantissa, exponent) = float::decompose(number);
    let residue = if number.is_infinite() { INFINITY } else { doubled(mantissa, exponent) };
    signed(residue, number < 0.0)
}

pub fn complex(number: Complex) -> i64 {
    let imaginary = float(number.imaginary).wrapping_mul(IMAGINARY_FACTOR);
    not_minus_one(float(number.real).wrapping_add(imaginary))
}

/// `residue * 2 ** times`. The modulus is 61 ones, so this is a rotation.
fn doubled(residue: u64, times: i64) -> u64 {
    let width = MODULUS.count_ones();
    let turn = times.rem_euclid(width.into()) as u32;
    ((residue << turn) & MODULUS) | (residue >> (width - turn))
}

fn signed(residue: u64, is_negative: bool) -> i64 {
    not_minus_one(if is_negative { -(residue as i64) } else { residue as i64 })
}

/// In CPython, -1 stands for an error.
fn not_minus_one(hash: i64) -> i64 {
    if hash == -1 { -2 } else { hash }
}
