//! Making a complex number from two numbers, or from text.

use crate::builtins::numbers::{convert, float, parse};
use crate::runtime::objects::Complex;
use crate::runtime::prelude::*;

natives!(
    pub static CONSTRUCTOR: Natives;

    fn complex(vm: &mut Vm, real: Option<Value>, imag: Option<Value>) -> Result<Complex> {
        let real = real.unwrap_or(Value::int(0));
        let is_text = |value: Value| value.cast_base::<Str>().is_some();
        match imag {
            None if is_text(real) => from_text(vm, real),
            Some(_) if is_text(real) => {
                raise!(vm, TypeError, "complex() can't take second arg if first is a string")
            }
            Some(imag) if is_text(imag) => {
                raise!(vm, TypeError, "complex() second arg can't be a string")
            }
            _ => from_numbers(vm, real, imag),
        }
    }
);

/// `first + second * 1j`, without adding the parts that are not there: that could lose a `-0.0`.
fn from_numbers(vm: &mut Vm, first: Value, second: Option<Value>) -> Result<Complex> {
    let first = match convert(vm, first, "__complex__")? {
        Some(answer) if answer.cast_base::<Complex>().is_none() => {
            raise!(
                vm,
                TypeError,
                "__complex__ returned non-complex (type {})",
                vm.type_name(answer)
            )
        }
        answer => answer.unwrap_or(first),
    };
    let (a, b) = parts(vm, first, "first argument must be a string or a number")?;
    let Some(second) = second else { return Ok(Complex::new(a, b.unwrap_or(0.0))) };
    let (c, d) = parts(vm, second, "second argument must be a number")?;
    Ok(Complex::new(d.map_or(a, |d| a - d), b.map_or(c, |b| c + b)))
}

fn parts(vm: &mut Vm, value: Value, rule: &str) -> Result<(f64, Option<f64>)> {
    if let Some(number) = value.cast_base::<Complex>() {
        return Ok((number.real, Some(number.imaginary)));
    }
    match float::from_number(vm, value)? {
        Some(real) => Ok((real, None)),
        None => raise!(vm, TypeError, "complex() {rule}, not '{}'", vm.type_name(value)),
    }
}

fn from_text(vm: &mut Vm, value: Value) -> Result<Complex> {
    let text = parse::numeral(vm, value)?.unwrap_or_default();
    let Some(text) = parse::without_underscores(&text, 10) else {
        raise!(vm, ValueError, "could not convert string to complex: {}", vm.repr(value)?);
    };
    let inside = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    match read(inside.map_or(&text, str::trim)) {
        Some(number) => Ok(number),
        None => raise!(vm, ValueError, "complex() arg is a malformed string"),
    }
}

fn read(text: &str) -> Option<Complex> {
    let Some(text) = text.strip_suffix(['j', 'J']) else {
        return text.parse::<f64>().ok().map(Complex::from);
    };
    let mut signs = text.rmatch_indices(['+', '-']).map(|(at, _)| at);
    let middle = signs.find(|&at| !text[..at].ends_with(['e', 'E'])).unwrap_or(0);
    let (real, imaginary) = text.split_at(middle);
    let imaginary = match imaginary {
        "" | "+" => 1.0,
        "-" => -1.0,
        digits => digits.parse().ok()?,
    };
    Some(Complex::new(if real.is_empty() { 0.0 } else { real.parse().ok()? }, imaginary))
}
