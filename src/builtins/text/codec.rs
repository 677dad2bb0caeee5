//! Encoding text as bytes, and decoding it again.

use std::borrow::Cow;
use std::ops::Range;

use mambavm_spec::literal::character_escape;

use super::bytes;
use crate::runtime::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    /// UTF-8 after a byte order mark.
    Utf8Marked,
    /// Little-endian after a byte order mark. In reading, the mark decides.
    Utf16,
    Utf16Little,
    Utf16Big,
    Ascii,
    Latin1,
    Windows1252,
}

/// Each encoding with its names, in lower case and without punctuation.
const ENCODINGS: &[(Encoding, &[&str])] = &[
    (Encoding::Utf8, &["utf8", "u8", "utf"]),
    (Encoding::Utf8Marked, &["utf8sig"]),
    (Encoding::Utf16, &["utf16", "u16"]),
    (Encoding::Utf16Little, &["utf16le"]),
    (Encoding::Utf16Big, &["utf16be"]),
    (Encoding::Ascii, &["ascii", "usascii"]),
    (Encoding::Latin1, &["latin1", "latin", "l1", "iso88591"]),
    (Encoding::Windows1252, &["cp1252", "windows1252"]),
];

/// Bytes 0x80 to 0x9F in Windows-1252. The rest are as in Latin-1.
const WINDOWS_1252: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";
const UTF_8_MARK: &[u8] = "\u{FEFF}".as_bytes();

impl Encoding {
    /// What error messages call it.
    fn label(self) -> &'static str {
        match self {
            Self::Utf8 | Self::Utf8Marked => "utf-8",
            Self::Utf16 | Self::Utf16Little => "utf-16-le",
            Self::Utf16Big => "utf-16-be",
            Self::Ascii => "ascii",
            Self::Latin1 => "latin-1",
            Self::Windows1252 => "charmap",
        }
    }

    /// For an encoding of single bytes, like the next two.
    fn character(self, byte: u8) -> Option<char> {
        match (self, byte) {
            (Self::Ascii, 0x80..) => None,
            (Self::Windows1252, 0x80..0xA0) => {
                WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).filter(|&it| it != '\0')
            }
            _ => Some(byte.into()),
        }
    }

    fn byte(self, character: char) -> Option<u8> {
        let mut candidates = u8::try_from(character).into_iter().chain(0x80..0xA0);
        candidates.find(|&byte| self.character(byte) == Some(character))
    }

    fn reason_for_gap(self) -> &'static str {
        match self {
            Self::Ascii => "ordinal not in range(128)",
            Self::Latin1 => "ordinal not in range(256)",
            _ => "character maps to <undefined>",
        }
    }
}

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
                    return Err(self.cannot_encode(vm, text, index, character));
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
    fn cannot_encode(self, vm: &mut Vm, text: &str, start: usize, first: char) -> Raised {
        let run = text.chars().skip(start).take_while(|&it| self.encoding.byte(it).is_none());
        let places = start..start + run.count();
        let action = match places.len() {
            1 => format!("encode character '{}'", character_escape(first)),
            _ => "encode characters".to_owned(),
        };
        let object = vm.string(text).value();
        let (class, reason) = (ExceptionType::UnicodeEncodeError, self.encoding.reason_for_gap());
        self.error(vm, class, &action, object, places, reason)
    }

    fn error(
        self,
        vm: &mut Vm,
        class: ExceptionType,
        action: &str,
        object: Value,
        Range { start, end }: Range<usize>,
        reason: &str,
    ) -> Raised {
        let label = self.encoding.label();
        let last = if end - start > 1 { format!("-{}", end - 1) } else { String::new() };
        let message = format!("'{label}' codec can't {action} in position {start}{last}: {reason}");
        let message = vm.string(&message).value();
        let exception = vm.exception(vm.exception_class(class), &[message]);
        let attributes = [
            ("encoding", vm.string(label).value()),
            ("object", object),
            ("start", Value::size(start)),
            ("end", Value::size(end)),
            ("reason", vm.string(reason).value()),
        ];
        for (name, value) in attributes {
            let name = vm.intern(name);
            exception.instance().set_own(vm, name, value);
        }
        vm.throw(exception)
    }
}

fn find_encoding(vm: &mut Vm, name: &str) -> Result<Encoding> {
    let key = name.bytes().filter(|it| !b"-_ ".contains(it)).map(|it| it.to_ascii_lowercase());
    let is_meant = |known: &&str| known.bytes().eq(key.clone());
    match ENCODINGS.iter().find(|(_, names)| names.iter().any(is_meant)) {
        Some(&(encoding, _)) => Ok(encoding),
        None => raise!(vm, LookupError, "unknown encoding: {name}"),
    }
}

struct Decoder<'a> {
    codec: Codec,
    input: &'a [u8],
    output: String,
}

impl Decoder<'_> {
    fn read_broken_utf8(&mut self, vm: &mut Vm) -> Result<()> {
        let mut end = 0;
        for chunk in self.input.utf8_chunks() {
            self.output.push_str(chunk.valid());
            let start = end + chunk.valid().len();
            end = start + chunk.invalid().len();
            let reason = match chunk.invalid() {
                [] => continue,
                [..0xC2 | 0xF5.., ..] => "invalid start byte",
                _ if end == self.input.len() => "unexpected end of data",
                _ => "invalid continuation byte",
            };
            self.reject(vm, start..end, reason)?;
        }
        Ok(())
    }

    fn read_utf16(&mut self, vm: &mut Vm, mut at: usize, order: Encoding) -> Result<()> {
        self.codec.encoding = order;
        let unit =
            if order == Encoding::Utf16Big { u16::from_be_bytes } else { u16::from_le_bytes };
        let (pairs, _) = self.input[at..].as_chunks();
        for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
            match decoded.map_err(|error| error.unpaired_surrogate()) {
                Ok(character) => {
                    self.output.push(character);
                    at += 2 * character.len_utf16();
                    continue;
                }
                Err(0xDC00..) => self.reject(vm, at..at + 2, "illegal encoding")?,
                Err(_) if self.input.len() < at + 4 => {
                    return self.reject(vm, at..self.input.len(), "unexpected end of data");
                }
                Err(_) => self.reject(vm, at..at + 2, "illegal UTF-16 surrogate")?,
            }
            at += 2;
        }
        if at < self.input.len() { self.reject(vm, at..at + 1, "truncated data") } else { Ok(()) }
    }

    fn read_single_bytes(&mut self, vm: &mut Vm) -> Result<()> {
        let encoding = self.codec.encoding;
        for (at, &byte) in self.input.iter().enumerate() {
            match encoding.character(byte) {
                Some(character) => self.output.push(character),
                None => self.reject(vm, at..at + 1, encoding.reason_for_gap())?,
            }
        }
        Ok(())
    }

    /// Deals with bytes that stand for no character.
    fn reject(&mut self, vm: &mut Vm, places: Range<usize>, reason: &str) -> Result<()> {
        let rejected = &self.input[places.clone()];
        match self.codec.errors {
            Errors::Ignore => {}
            Errors::Replace => self.output.push(char::REPLACEMENT_CHARACTER),
            Errors::Backslash => {
                self.output.extend(rejected.iter().map(|&it| character_escape(it.into())))
            }
            Errors::Strict | Errors::XmlReference => {
                let action = match rejected {
                    [byte] => format!("decode byte {byte:#04x}"),
                    _ => "decode bytes".to_owned(),
                };
                let object = bytes::new(vm, self.input)?.value();
                let class = ExceptionType::UnicodeDecodeError;
                return Err(self.codec.error(vm, class, &action, object, places, reason));
            }
        }
        Ok(())
    }
}
