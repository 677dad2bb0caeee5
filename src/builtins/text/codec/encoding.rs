//! The encodings that there are, and the characters of those with single bytes.

use crate::runtime::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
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
pub const UTF_8_MARK: &[u8] = "\u{FEFF}".as_bytes();

impl Encoding {
    /// What error messages call it.
    pub fn label(self) -> &'static str {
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
    pub fn character(self, byte: u8) -> Option<char> {
        match (self, byte) {
            (Self::Ascii, 0x80..) => None,
            (Self::Windows1252, 0x80..0xA0) => {
                WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).filter(|&it| it != '\0')
            }
            _ => Some(byte.into()),
        }
    }

    pub fn byte(self, character: char) -> Option<u8> {
        let mut candidates = u8::try_from(character).into_iter().chain(0x80..0xA0);
        candidates.find(|&byte| self.character(byte) == Some(character))
    }

    pub fn reason_for_gap(self) -> &'static str {
        match self {
            Self::Ascii => "ordinal not in range(128)",
            Self::Latin1 => "ordinal not in range(256)",
            _ => "character maps to <undefined>",
        }
    }
}

pub fn find_encoding(vm: &mut Vm, name: &str) -> Result<Encoding> {
    let key = name.bytes().filter(|it| !b"-_ ".contains(it)).map(|it| it.to_ascii_lowercase());
    let is_meant = |known: &&str| known.bytes().eq(key.clone());
    match ENCODINGS.iter().find(|(_, names)| names.iter().any(is_meant)) {
        Some(&(encoding, _)) => Ok(encoding),
        None => raise!(vm, LookupError, "unknown encoding: {name}"),
    }
}
