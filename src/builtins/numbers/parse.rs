//! What `int`, `float` and `complex` share in reading text.

use std::borrow::Cow;

use unicode_general_category::{GeneralCategory, get_general_category};

use crate::runtime::objects::Bytes;
use crate::runtime::prelude::*;

/// The text of a str, bytes or bytearray, trimmed, and with the digits of every script in ASCII.
pub fn numeral(vm: &mut Vm, value: Value) -> Result<Option<Cow<'static, str>>> {
    if let Some(text) = value.cast_base::<Str>() {
        vm.reserve(text.as_str().len())?;
        let trimmed = text.as_str().trim();
        return Ok(Some(match text.is_ascii() {
            true => trimmed.into(),
            false => trimmed.chars().map(ascii_digit).collect(),
        }));
    }
    if !matches!(value.unwrapped().kind(), Kind::Bytes | Kind::Bytearray) {
        return Ok(None);
    }
    let bytes = vm.call(vm.class(Kind::Bytes).value(), &[value.unwrapped()])?;
    let bytes = bytes.cast::<Bytes>().map_or(&[][..], Gc::tail);
    vm.reserve(bytes.len())?;
    Ok(Some(bytes.trim_ascii().iter().copied().map(char::from).collect()))
}

/// Unicode keeps each script's digits together and in order, from zero.
fn ascii_digit(character: char) -> char {
    let is_digit = |it: &char| get_general_category(*it) == GeneralCategory::DecimalNumber;
    match ('\0'..=character).rev().take_while(is_digit).count() {
        0 => character,
        place => char::from(b'0' + ((place - 1) % 10) as u8),
    }
}

/// Whether there is a minus sign, and what follows any sign.
pub fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// `None` if an underscore is anywhere but between two digits.
pub fn without_underscores(text: &str, base: u32) -> Option<Cow<'_, str>> {
    if !text.as_bytes().contains(&b'_') {
        return Some(text.into());
    }
    let is_digit = |character: char| character.is_digit(base);
    let is_between_digits =
        |(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    text.match_indices('_').all(is_between_digits).then(|| text.replace('_', "").into())
}
