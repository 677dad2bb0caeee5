//! Reads ints, floats and complex numbers.

use num_bigint::BigInt;

use super::parse::Reader;
use super::{FloatBits, Literal, LiteralError};
use crate::limits;

impl<'a> Reader<'a> {
    pub fn number(&mut self) -> Result<Literal, LiteralError> {
        let start = self.position;
        let text = self.number_text();
        let unsigned = text.trim_start_matches(['+', '-']);
        if unsigned.len() > limits::INTEGER_DIGITS && radix(unsigned) == 10 {
            let limit = limits::INTEGER_DIGITS;
            return Err(self.error(start, format!("a number may have at most {limit} digits")));
        }
        integer(text)
            .map(Literal::Int)
            .or_else(|| float(text).map(Literal::Float))
            .or_else(|| Some(complex(FloatBits::new(0.0), imaginary(text)?)))
            .ok_or_else(|| match unsigned.chars().next() {
                Some('0'..='9' | '.') => self.error(start, "this is not a well-formed number"),
                Some(_) => self.error(start, "a name is not a constant"),
                None => self.error(start, "expected a constant"),
            })
    }

    /// Reads `1+2j)`, or nothing at all.
    pub fn rest_of_complex(&mut self) -> Option<Literal> {
        let start = self.position;
        let found = self.complex_parts();
        if found.is_none() {
            self.position = start;
        }
        found
    }

    fn complex_parts(&mut self) -> Option<Literal> {
        let real = float(self.number_text())?;
        let signed = Some(self.number_text()).filter(|text| text.starts_with(['+', '-']))?;
        let imaginary = imaginary(signed)?;
        self.eat(")").then(|| complex(real, imaginary))
    }

    /// A sign, then everything that could belong to one number.
    fn number_text(&mut self) -> &'a str {
        let start = self.position;
        let is_part = |character: char| character.is_alphanumeric() || "._".contains(character);
        let _ = self.eat("-") || self.eat("+");
        if self.take_while(is_part).ends_with(['e', 'E']) && (self.eat("-") || self.eat("+")) {
            self.take_while(is_part);
        }
        &self.text[start..self.position]
    }
}

fn radix(unsigned: &str) -> u32 {
    match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    }
}

fn integer(text: &str) -> Option<BigInt> {
    let unsigned = text.trim_start_matches(['+', '-']);
    let radix = radix(unsigned);
    let digits = if radix == 10 { unsigned } else { &unsigned[2..] };
    let magnitude = BigInt::parse_bytes(digits.as_bytes(), radix)?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

fn float(text: &str) -> Option<FloatBits> {
    text.parse().ok().map(FloatBits::new)
}

fn imaginary(text: &str) -> Option<FloatBits> {
    float(text.strip_suffix(['j', 'J'])?)
}

fn complex(real: FloatBits, imaginary: FloatBits) -> Literal {
    Literal::Complex { real, imaginary }
}
