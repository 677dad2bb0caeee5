//! Reads the definitions of pickles, and mentions of them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::scanner::Scanner;
use super::syntax::{Definition, Item, Spanned};
use super::{Parsed, check_length};
use crate::diagnostic::Diagnostic;
use crate::literal::{FloatBits, Literal};
use crate::mamba::{Flaw, Pickle};

/// Reads what follows the type in `name: TYPE value`.
pub type Kind = for<'a> fn(&mut Scanner<'a>) -> Parsed<Definition<'a>>;

pub const KINDS: [(&str, Kind); 6] = [
    ("INTEGER", |scanner| integer(scanner).map(Definition::Constant)),
    ("LONG", |scanner| long(scanner).map(Definition::Constant)),
    ("FLOAT", |scanner| Ok(Definition::Constant(Pickle::Float(float(scanner)?)))),
    ("COMPLEX", |scanner| complex(scanner).map(Definition::Constant)),
    ("STRING", |scanner| {
        Ok(Definition::Constant(Pickle::String(scanner.string("a string")?.value)))
    }),
    ("INDIRECTION", |scanner| {
        let target = item(scanner)?;
        check_length("the operand of INDIRECTION", &target.span)?;
        Ok(Definition::Indirection(target))
    }),
];

/// The name of a pickle, or a constant in its place.
pub fn item<'a>(scanner: &mut Scanner<'a>) -> Parsed<Spanned<Item<'a>>> {
    let what = "a constant or the name of a pickle";
    if !scanner.at_literal() {
        return Ok(scanner.word(what)?.map(Item::Named));
    }
    let literal = scanner.literal(what)?;
    if Pickle::from_literal(&literal.value).is_none() {
        return Err(Diagnostic::error(literal.span, "no pickle can hold this constant")
            .with_help(NO_PICKLE));
    }
    Ok(literal.map(Item::Literal))
}

pub const NO_PICKLE: &str = "read such a constant from L0, as in `GETATTR L0, \"=None\", L2`";

fn int(scanner: &mut Scanner<'_>) -> Parsed<Spanned<BigInt>> {
    let (what, before) = ("a whole number", scanner.clone());
    match scanner.literal(what)? {
        Spanned { value: Literal::Int(value), span } => Ok(Spanned { value, span }),
        _ => Err(before.expected(what)),
    }
}

fn integer(scanner: &mut Scanner<'_>) -> Parsed<Pickle> {
    let Spanned { value, span } = int(scanner)?;
    value.to_i32().map(Pickle::Integer).ok_or_else(|| {
        Diagnostic::error(span, "an INTEGER holds only 32 bits").with_help("use a LONG")
    })
}

fn long(scanner: &mut Scanner<'_>) -> Parsed<Pickle> {
    let Spanned { value, span } = int(scanner)?;
    if !Pickle::holds_as_long(&value) {
        return Err(Diagnostic::error(span, Flaw::LongTooLong.to_string()));
    }
    Ok(Pickle::Long(value))
}

fn float(scanner: &mut Scanner<'_>) -> Parsed<FloatBits> {
    Ok(FloatBits::new(scanner.word_as("a number", |word| word.parse().ok())?.value))
}

/// `4j`, `(1+2j)`, or the two parts.
fn complex(scanner: &mut Scanner<'_>) -> Parsed<Pickle> {
    let mut ahead = scanner.clone();
    if let Literal::Complex { real, imaginary } = ahead.literal("a complex number")?.value {
        *scanner = ahead;
        return Ok(Pickle::Complex { real, imaginary });
    }
    Ok(Pickle::Complex { real: float(scanner)?, imaginary: float(scanner)? })
}
