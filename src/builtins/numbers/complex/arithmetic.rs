//! The operators on complex numbers, which round at the same places as CPython's.

use crate::builtins::numbers::real::Real;
use crate::runtime::declare::IntoValue;
use crate::runtime::objects::Complex;
use crate::runtime::prelude::*;

const ZERO: Complex = Complex::new(0.0, 0.0);
const ONE: Complex = Complex::new(1.0, 0.0);
/// Up to this whole exponent a power is found by multiplying, which is more exact than by angles.
const MOST_MULTIPLIED: f64 = 100.0;

impl From<f64> for Complex {
    fn from(real: f64) -> Self {
        Self::new(real, 0.0)
    }
}

impl Complex {
    pub const fn new(real: f64, imaginary: f64) -> Self {
        Self { real, imaginary }
    }

    pub(super) fn is_infinite(self) -> bool {
        self.real.is_infinite() || self.imaginary.is_infinite()
    }

    fn times(self, other: Self) -> Self {
        Self::new(
            self.real * other.real - self.imaginary * other.imaginary,
            self.real * other.imaginary + self.imaginary * other.real,
        )
    }

    /// Smith's method, which scales by the larger part of the divisor so as not to overflow.
    fn over(self, divisor: Self) -> Option<Self> {
        let (Self { real: a, imaginary: b }, Self { real: c, imaginary: d }) = (self, divisor);
        (divisor != ZERO).then(|| {
            if c.abs() >= d.abs() {
                let ratio = d / c;
                let scale = c + d * ratio;
                Self::new((a + b * ratio) / scale, (b - a * ratio) / scale)
            } else {
                let ratio = c / d;
                let scale = c * ratio + d;
                Self::new((a * ratio + b) / scale, (b * ratio - a) / scale)
            }
        })
    }

    fn whole_power(self, exponent: i32) -> Option<Self> {
        let (mut result, mut square, mut bits) = (ONE, self, exponent.unsigned_abs());
        while bits != 0 {
            if bits & 1 == 1 {
                result = result.times(square);
            }
            (square, bits) = (square.times(square), bits >> 1);
        }
        if exponent > 0 { Some(result) } else { ONE.over(result) }
    }

    fn polar_power(self, exponent: Self) -> Option<Self> {
        if self == ZERO {
            return (exponent.imaginary == 0.0 && exponent.real >= 0.0).then_some(ZERO);
        }
        let (radius, angle) = (self.real.hypot(self.imaginary), self.imaginary.atan2(self.real));
        let (mut length, mut phase) = (radius.powf(exponent.real), angle * exponent.real);
        if exponent.imaginary != 0.0 {
            length /= (angle * exponent.imaginary).exp();
            phase += exponent.imaginary * radius.ln();
        }
        Some(Self::new(length * phase.cos(), length * phase.sin()))
    }
}

fn operand(vm: &mut Vm, value: Value) -> Result<Option<Complex>> {
    match Real::of(value) {
        Some(real) => Ok(Some(real.to_float(vm)?.into())),
        None => Ok(value.cast::<Complex>().map(|number| *number)),
    }
}

pub fn operate(vm: &mut Vm, operator: Arithmetic, left: Value, right: Value) -> Result<Value> {
    let (Some(left), Some(right)) = (operand(vm, left)?, operand(vm, right)?) else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    let result = match operator {
        Arithmetic::Add => Complex::new(left.real + right.real, left.imaginary + right.imaginary),
        Arithmetic::Subtract => {
            Complex::new(left.real - right.real, left.imaginary - right.imaginary)
        }
        Arithmetic::Multiply => left.times(right),
        Arithmetic::TrueDivide => match left.over(right) {
            Some(quotient) => quotient,
            None => raise!(vm, ZeroDivisionError, "complex division by zero"),
        },
        Arithmetic::Power => power(vm, left, right)?,
        _ => return Ok(Value::NOT_IMPLEMENTED),
    };
    result.into_value(vm)
}

pub fn power(vm: &mut Vm, base: Complex, exponent: Complex) -> Result<Complex> {
    let is_whole = exponent.imaginary == 0.0 && exponent.real.fract() == 0.0;
    let result = match is_whole && exponent.real.abs() <= MOST_MULTIPLIED {
        true => base.whole_power(exponent.real as i32),
        false => base.polar_power(exponent),
    };
    match result {
        None => raise!(vm, ZeroDivisionError, "0.0 to a negative or complex power"),
        Some(result) if result.is_infinite() => raise!(vm, OverflowError, "complex exponentiation"),
        Some(result) => Ok(result),
    }
}
