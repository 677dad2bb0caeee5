//! Writing numbers by a format specification.

use mambavm_spec::literal::float_repr;

use super::int::{self, Int};
use crate::builtins::formatting::specification::{Align, Sign, Specification};
use crate::runtime::objects::Complex;
use crate::runtime::prelude::*;

const USUAL_PRECISION: usize = 6;
/// Every float is written exactly by this many digits, so only zeros can follow.
const MOST_DIGITS: usize = 1100;

pub(super) fn int_slot(vm: &mut Vm, number: Int, owner: &str, text: &str) -> Result<Gc<Str>> {
    let specification = Specification::parse(vm, text, owner)?;
    let text = match specification.kind {
        Some('e' | 'E' | 'f' | 'F' | 'g' | 'G' | '%') => {
            let number = number.to_float(vm)?;
            float(vm, number, &specification)?
        }
        Some(kind) if !"bcdnoxX".contains(kind) => {
            return Err(specification.unknown_kind(vm, owner));
        }
        _ if specification.precision.is_some() => {
            raise!(vm, ValueError, "Precision not allowed in integer format specifier")
        }
        _ if specification.hides_negative_zero => raise!(
            vm,
            ValueError,
            "Negative zero coercion (z) not allowed in integer format specifier"
        ),
        Some('c') => character(vm, number, &specification)?,
        _ => int(vm, number, &specification)?,
    };
    vm.checked_string(&text)
}

/// Any kind but `b`, `o`, `x` and `X` is decimal. A precision is the least number of digits.
pub fn int(vm: &mut Vm, number: Int, specification: &Specification) -> Result<String> {
    let (base, prefix) = match specification.kind {
        Some('b') => (2, "0b"),
        Some('o') => (8, "0o"),
        Some('x') => (16, "0x"),
        Some('X') => (16, "0X"),
        _ => (10, ""),
    };
    let mut digits = int::digits(vm, number, base)?;
    if specification.kind == Some('X') {
        digits.make_ascii_uppercase();
    }
    if let Some(least) = specification.precision {
        vm.reserve_items::<u8>(least)?;
        digits.insert_str(0, &"0".repeat(least.saturating_sub(digits.len())));
    }
    let prefix = if specification.is_alternate { prefix } else { "" };
    Ok(specification.number(number.is_negative(), prefix, &digits, ""))
}

fn character(vm: &mut Vm, code: Int, specification: &Specification) -> Result<String> {
    if specification.sign.is_some() {
        raise!(vm, ValueError, "Sign not allowed with integer format specifier 'c'");
    } else if specification.is_alternate {
        raise!(vm, ValueError, "Alternate form (#) not allowed with integer format specifier 'c'");
    }
    match u32::try_from(code.saturated()).ok().and_then(char::from_u32) {
        Some(it) => Ok(specification.number(false, "", "", it.encode_utf8(&mut [0; 4]))),
        None => raise!(vm, OverflowError, "%c arg not in range(0x110000)"),
    }
}

pub(super) fn float_slot(vm: &mut Vm, number: f64, text: &str) -> Result<Gc<Str>> {
    let specification = Specification::parse(vm, text, "float")?;
    if specification.kind.is_some_and(|kind| !"eEfFgGn%".contains(kind)) {
        return Err(specification.unknown_kind(vm, "float"));
    }
    let text = float(vm, number, &specification)?;
    vm.checked_string(&text)
}

pub fn float(vm: &mut Vm, number: f64, specification: &Specification) -> Result<String> {
    signed_float(vm, number, specification, specification.kind.is_none())
}

/// With `shows_point`, a whole number gets a `.0` so as not to look like an int.
fn signed_float(
    vm: &mut Vm,
    number: f64,
    specification: &Specification,
    shows_point: bool,
) -> Result<String> {
    let precision = specification.precision.unwrap_or(0);
    if i32::try_from(precision).is_err() {
        raise!(vm, ValueError, "precision too big");
    }
    vm.reserve(precision)?;
    let is_percentage = specification.kind == Some('%');
    let size = if is_percentage { number.abs() * 100.0 } else { number.abs() };
    let mut text = match size.is_finite() {
        true => Digits::new(size, specification, shows_point).finish(specification.is_alternate),
        false => float_repr(size),
    };
    let is_hidden = specification.hides_negative_zero && text.parse() == Ok(0.0);
    if matches!(specification.kind, Some('E' | 'F' | 'G')) {
        text.make_ascii_uppercase();
    } else if is_percentage {
        text.push('%');
    }
    let (whole, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let is_negative = number.is_sign_negative() && !number.is_nan() && !is_hidden;
    Ok(specification.number(is_negative, "", whole, rest))
}

/// `size * 10 ** places` rounded to the nearest int, or the even one, if machine words can hold the
/// exact product. Rust's own formatting is slow for floats with few digits, such as 2.5.
fn scaled(size: f64, places: usize) -> Option<u64> {
    let (mantissa, exponent) = super::float::decompose(size);
    let shift = u32::try_from(-exponent).ok().filter(|shift| (1..u128::BITS).contains(shift))?;
    let scale = 10_u64.checked_pow(places.try_into().ok().filter(|&places| places > 0)?)?;
    let exact = u128::from(mantissa) * u128::from(scale);
    let below_half = (1 << (shift - 1)) - 1;
    ((exact + below_half + (exact >> shift & 1)) >> shift).try_into().ok()
}

/// A finite number without its sign.
struct Digits {
    mantissa: String,
    exponent: Option<i32>,
}

impl Digits {
    fn new(size: f64, specification: &Specification, shows_point: bool) -> Self {
        let precision = specification.precision.unwrap_or(USUAL_PRECISION);
        let mut digits = match specification.kind {
            Some('f' | 'F' | '%') => return Self::fixed(size, precision),
            Some('e' | 'E') => return Self::scientific(size, precision),
            None if specification.precision.is_none() => Self::split(float_repr(size)).trimmed(),
            _ if specification.is_alternate => Self::general(size, precision, shows_point),
            _ => Self::general(size, precision.min(MOST_DIGITS), shows_point).trimmed(),
        };
        if shows_point && digits.exponent.is_none() && !digits.mantissa.contains('.') {
            digits.mantissa.push_str(".0");
        }
        digits
    }

    fn fixed(size: f64, places: usize) -> Self {
        let mantissa = match scaled(size, places) {
            Some(scaled) => {
                let mut buffer = itoa::Buffer::new();
                let digits = buffer.format(scaled);
                let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
                let mut text = String::with_capacity(digits.len() + places + 2);
                text.push_str(if whole.is_empty() { "0" } else { whole });
                text.push('.');
                (fraction.len()..places).for_each(|_| text.push('0'));
                text + fraction
            }
            None => format!("{size:.*}", places.min(MOST_DIGITS)),
        };
        Self { mantissa, exponent: None }.extended(places)
    }

    fn scientific(size: f64, places: usize) -> Self {
        Self::split(format!("{size:.*e}", places.min(MOST_DIGITS))).extended(places)
    }

    /// So many significant digits, with an exponent only if the number is large or small.
    fn general(size: f64, count: usize, shows_point: bool) -> Self {
        let places = count.saturating_sub(1);
        let scientific = Self::scientific(size, places);
        let exponent = scientific.exponent.unwrap_or(0) as isize;
        match places.checked_add_signed(-exponent) {
            Some(places) if exponent >= -4 && (places > 0 || !shows_point) => {
                Self::fixed(size, places)
            }
            _ => scientific,
        }
    }

    fn split(mut mantissa: String) -> Self {
        let end = mantissa.find('e');
        let exponent = end.and_then(|end| mantissa[end + 1..].parse().ok());
        mantissa.truncate(end.unwrap_or(mantissa.len()));
        Self { mantissa, exponent }
    }

    /// Adds the zeros that Rust was not asked for: it limits the precision.
    fn extended(mut self, places: usize) -> Self {
        self.mantissa.extend(std::iter::repeat_n('0', places.saturating_sub(MOST_DIGITS)));
        self
    }

    fn trimmed(mut self) -> Self {
        if self.mantissa.contains('.') {
            let length = self.mantissa.trim_end_matches('0').trim_end_matches('.').len();
            self.mantissa.truncate(length);
        }
        self
    }

    fn finish(self, needs_point: bool) -> String {
        let Self { mut mantissa, exponent } = self;
        if needs_point && !mantissa.contains('.') {
            mantissa.push('.');
        }
        mantissa.extend(exponent.map(|exponent| format!("e{exponent:+03}")));
        mantissa
    }
}

pub(super) fn complex_slot(vm: &mut Vm, number: Complex, text: &str) -> Result<Gc<Str>> {
    let specification = Specification::parse(vm, text, "complex")?;
    if specification.kind.is_some_and(|kind| !"eEfFgGn".contains(kind)) {
        return Err(specification.unknown_kind(vm, "complex"));
    } else if specification.fill() == '0' {
        raise!(vm, ValueError, "Zero padding is not allowed in complex format specifier");
    } else if specification.align == Some(Align::AfterSign) {
        raise!(vm, ValueError, "'=' alignment flag is not allowed in complex format specifier");
    }
    let mut part = |number, sign| {
        signed_float(vm, number, &Specification { width: 0, sign, ..specification }, false)
    };
    let text = if specification.kind.is_none() && number.real.to_bits() == 0 {
        part(number.imaginary, specification.sign)? + "j"
    } else {
        let sum =
            part(number.real, specification.sign)? + &part(number.imaginary, Some(Sign::Plus))?;
        if specification.kind.is_none() { format!("({sum}j)") } else { sum + "j" }
    };
    vm.checked_string(&specification.pad(&text, Align::Right))
}
