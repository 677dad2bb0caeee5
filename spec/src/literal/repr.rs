//! Writes literals as Python's `repr` does.

use std::fmt::{self, Display, Formatter};

use unicode_general_category::{GeneralCategory, get_general_category};

use super::Literal;
use crate::limits;

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("None"),
            Self::Ellipsis => f.write_str("Ellipsis"),
            Self::Bool(value) => f.write_str(if *value { "True" } else { "False" }),
            // A digit holds more than 3 bits. In decimal, this might be too long to read back.
            Self::Int(value) if value.bits() > 3 * limits::INTEGER_DIGITS as u64 => {
                write!(f, "{value:#x}")
            }
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) => f.write_str(&float_repr(value.get())),
            Self::Complex { real, imaginary } => {
                f.write_str(&complex_repr(real.get(), imaginary.get()))
            }
            Self::Str(text) => f.write_str(&str_repr(text)),
            Self::Bytes(bytes) => f.write_str(&bytes_repr(bytes)),
            Self::Tuple(items) if items.len() == 1 => write_items(f, "(", items, ",)"),
            Self::Tuple(items) => write_items(f, "(", items, ")"),
            Self::FrozenSet(items) if items.is_empty() => f.write_str("frozenset()"),
            Self::FrozenSet(items) => write_items(f, "frozenset({", items, "})"),
        }
    }
}

fn write_items(f: &mut Formatter<'_>, open: &str, items: &[Literal], close: &str) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        item.fmt(f)?;
    }
    f.write_str(close)
}

/// The shortest text that reads back as `value`.
pub fn float_repr(value: f64) -> String {
    if value.is_nan() {
        return "nan".into();
    }
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let mut buffer = ryu::Buffer::new();
    let text = buffer.format(value.abs());
    // Python turns to an exponent one place sooner than ryu does, and gives it a sign and 2 digits.
    if let Some(digits) = text.strip_prefix("0.0000") {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        return format!("{sign}{first}{point}{rest}e-05");
    }
    match text.split_once('e') {
        None => [sign, text].concat(),
        Some((digits, exponent)) => match exponent.strip_prefix('-') {
            Some(exponent) => format!("{sign}{digits}e-{exponent:0>2}"),
            None => format!("{sign}{digits}e+{exponent}"),
        },
    }
}

/// `2j`, or `(1+2j)`.
pub fn complex_repr(real: f64, imaginary: f64) -> String {
    let part = |value| {
        let text = float_repr(value);
        text.strip_suffix(".0").unwrap_or(&text).to_owned()
    };
    let imaginary = part(imaginary);
    if real == 0.0 && real.is_sign_positive() {
        return format!("{imaginary}j");
    }
    let plus = if imaginary.starts_with('-') { "" } else { "+" };
    format!("({}{plus}{imaginary}j)", part(real))
}

/// The text in quotes, with whatever is not [printable](is_printable) escaped.
pub fn str_repr(text: &str) -> String {
    quote("", text.chars(), is_printable)
}

/// `b'…'`, with everything but printable ASCII escaped.
pub fn bytes_repr(bytes: &[u8]) -> String {
    quote("b", bytes.iter().copied().map(char::from), |c| matches!(c, ' '..='~'))
}

/// Python's `str.isprintable`.
pub fn is_printable(character: char) -> bool {
    use GeneralCategory as Category;
    matches!(character, ' '..='~')
        || !matches!(
            get_general_category(character),
            Category::Control
                | Category::Format
                | Category::Surrogate
                | Category::PrivateUse
                | Category::Unassigned
                | Category::LineSeparator
                | Category::ParagraphSeparator
                | Category::SpaceSeparator
        )
}

/// The shortest of `\xe9`, `\u20ac` and `\U0001f40d` that fits.
pub fn character_escape(character: char) -> String {
    match u32::from(character) {
        code @ ..0x100 => format!("\\x{code:02x}"),
        code @ ..0x1_0000 => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    }
}

fn quote(
    prefix: &str,
    characters: impl Iterator<Item = char> + Clone,
    is_plain: impl Fn(char) -> bool,
) -> String {
    let holds = |wanted| characters.clone().any(|character| character == wanted);
    let quote = if holds('\'') && !holds('"') { '"' } else { '\'' };
    let mut text = String::from(prefix);
    text.push(quote);
    for character in characters {
        match character {
            '\t' => text.push_str("\\t"),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            _ if character == quote || character == '\\' => text.extend(['\\', character]),
            _ if is_plain(character) => text.push(character),
            _ => text.push_str(&character_escape(character)),
        }
    }
    text.push(quote);
    text
}
