//! Constant data, as both machines spell it.

mod number;
mod parse;
mod quoted;
mod repr;

use num_bigint::BigInt;

pub use parse::LiteralError;
pub use repr::{bytes_repr, character_escape, complex_repr, float_repr, is_printable, str_repr};

/// A float that is compared by its bits, so that `0.0` and `-0.0` stay two constants and `nan` one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct FloatBits(u64);

impl FloatBits {
    pub fn new(value: f64) -> Self {
        // Every NaN is spelt `nan`, so its sign and payload could not be read back.
        Self(if value.is_nan() { f64::NAN } else { value }.to_bits())
    }

    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// An immutable value that can be written down. Equal literals are one object at run time.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Literal {
    None,
    Ellipsis,
    Bool(bool),
    Int(BigInt),
    Float(FloatBits),
    Complex { real: FloatBits, imaginary: FloatBits },
    Str(String),
    Bytes(Vec<u8>),
    Tuple(Vec<Literal>),
    FrozenSet(Vec<Literal>),
}
