//! Encoding text as bytes, and decoding it again.

mod decoder;
mod encoding;

use std::borrow::Cow;
use std::ops::Range;

use mambavm_spec::literal::character_escape;

use self::decoder::Decoder;
use self::encoding::{Encoding, UTF_8_MARK, find_encoding};
use crate::runtime::prelude::*;

/// What to do about a character or byte that an encoding does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Errors {
    Strict,
    Ignore,
    Replace,
    Backslash,
    XmlReference,
}

#[derive(Clone, Copy)]
pub struct Codec {
    encoding: Encoding,
    errors: Errors,
}

impl Codec {
    /// Takes Python's `encoding` and `errors` arguments. The default is strict UTF-8.
    pub fn new(vm: &mut Vm, encoding: Option<&str>, errors: Option<&str>) -> Result<Self> {
        let encoding = encoding.map_or(Ok(Encoding::Utf8), |name| find_encoding(vm, name))?;
        let errors = match errors {
            None | Some("strict") => Errors::Strict,
            Some("ignore") => Errors::Ignore,
            Some("replace") => Errors::Replace,
            Some("backslashreplace") => Errors::Backslash,
            Some("xmlcharrefreplace") => Errors::XmlReference,
            Some(name) => raise!(vm, LookupError, "unknown error handler name '{name}'"),
        };
        Ok(Self { encoding, errors })
    }

    /// The codec for what follows the start of a file, which writes no byte order mark.
    #[must_use]
    pub fn continued(self) -> Self {
        let encoding = match self.encoding {
            Encoding::Utf8Marked => Encoding::Utf8,
            Encoding::Utf16 => Encoding::Utf16Little,
            other => other,
        };
        Self { encoding, ..self }
    }

    /// `continued`, for a file whose first bytes have been read: they may give the byte order.
    #[must_use]
    pub fn after(self, read: &[u8]) -> Self {
        match (self.encoding, read) {
            (Encoding::Utf16, [0xFE, 0xFF, ..]) => Self { encoding: Encoding::Utf16Big, ..self },
            _ => self.continued(),
        }
    }

    /// Whether even ASCII characters take more than one byte.
    pub fn is_wide(self) -> bool {
        matches!(self.encoding, Encoding::Utf16 | Encoding::Utf16Little | Encoding::Utf16Big)
    }

    /// Whether bytes that start at a character also stop at the end of one.
    pub fn ends_character(self, bytes: &[u8]) -> bool {
        let is_whole = |high: u8| bytes.len().is_multiple_of(2) && !(0xD8..0xDC).contains(&high);
        match (self.encoding, bytes) {
            (Encoding::Utf8 | Encoding::Utf8Marked, _) => {
                let mut from_end = (1..4).zip(bytes.iter().rev().map(|byte| byte.leading_ones()));
                from_end.find(|&(_, ones)| ones != 1).is_none_or(|(have, need)| have >= need)
            }
            (Encoding::Utf16Big, &[.., high, _]) => is_whole(high),
            (_, &[.., _, high]) if self.is_wide() => is_whole(high),
            _ => !self.is_wide(),
        }
    }

    pub fn encode<'a>(self, vm: &mut Vm, text: &'a str) -> Result<Cow<'a, [u8]>> {
        vm.reserve(text.len())?;
        let units = text.encode_utf16();
        Ok(Cow::Owned(match self.encoding {
            Encoding::Utf8 => return Ok(text.as_bytes().into()),
            Encoding::Utf8Marked => [UTF_8_MARK, text.as_bytes()].concat(),
            Encoding::Utf16 => {
                [0xFEFF].into_iter().chain(units).flat_map(u16::to_le_bytes).collect()
            }
            Encoding::Utf16Little => units.flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Big => units.flat_map(u16::to_be_bytes).collect(),
            _ if text.is_ascii() => return Ok(text.as_bytes().into()),
            _ => self.encode_single_bytes(vm, text)?,
        }))
    }

    fn encode_single_bytes(self, vm: &mut Vm, text: &str) -> Result<Vec<u8>> {
        let mut output = Vec::with_capacity(text.len());
        for (index, character) in text.chars().enumerate() {
            vm.grow(&mut output, "&#1114111;".len())?;
            match (self.encoding.byte(character), self.errors) {
                (Some(byte), _) => output.push(byte),
                (None, Errors::Strict) => {
                    return Err(self.cannot_encode(vm, text, index));
                }
                (None, Errors::Ignore) => {}
                (None, Errors::Replace) => output.push(b'?'),
                (None, Errors::Backslash) => output.extend(character_escape(character).bytes()),
                (None, Errors::XmlReference) => {
                    output.extend(format!("&#{};", u32::from(character)).bytes());
                }
            }
        }
        Ok(output)
    }

    pub fn decode<'a>(self, vm: &mut Vm, input: &'a [u8]) -> Result<Cow<'a, str>> {
        vm.reserve(input.len())?;
        let input = match self.encoding {
            Encoding::Utf8Marked => input.strip_prefix(UTF_8_MARK).unwrap_or(input),
            _ => input,
        };
        let mut decoder = Decoder { codec: self, input, output: String::new() };
        match (self.encoding, input) {
            (Encoding::Utf8 | Encoding::Utf8Marked, _) => match str::from_utf8(input) {
                Ok(text) => return Ok(text.into()),
                Err(_) => decoder.read_broken_utf8(vm),
            },
            (Encoding::Utf16, [0xFE, 0xFF, ..]) => decoder.read_utf16(vm, 2, Encoding::Utf16Big),
            (Encoding::Utf16, [0xFF, 0xFE, ..]) => decoder.read_utf16(vm, 2, self.encoding),
            (Encoding::Utf16 | Encoding::Utf16Little | Encoding::Utf16Big, _) => {
                decoder.read_utf16(vm, 0, self.encoding)
            }
            _ => decoder.read_single_bytes(vm),
        }?;
        Ok(decoder.output.into())
    }

    #[cold]
    fn cannot_encode(self, vm: &mut Vm, text: &str, start: usize) -> Raised {
        let run = text.chars().skip(start).take_while(|&it| self.encoding.byte(it).is_none());
        let places = start..start + run.count();
        let object = vm.string(text).value();
        let (class, reason) = (ExceptionType::UnicodeEncodeError, self.encoding.reason_for_gap());
        self.error(vm, class, object, places, reason)
    }

    fn error(
        self,
        vm: &mut Vm,
        class: ExceptionType,
        object: Value,
        Range { start, end }: Range<usize>,
        reason: &str,
    ) -> Raised {
        let [label, reason] = [self.encoding.label(), reason].map(|text| vm.string(text).value());
        vm.error_with(class, &[label, object, Value::size(start), Value::size(end), reason])
    }
}
