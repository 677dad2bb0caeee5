//! Bytes to text, as Python reads a source file.

use encoding_rs::Encoding;

/// Why a file is not Python text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("the file is UTF-16, which Python does not read; save it as UTF-8")]
    Utf16,
    #[error("the coding line names an unknown encoding, '{0}'")]
    UnknownEncoding(String),
    #[error("the file starts with a UTF-8 byte order mark, but its coding line says '{0}'")]
    ConflictingMark(String),
    #[error(
        "line {line} is not valid {encoding}; save the file as UTF-8, or name its encoding in a \
         first line such as `# coding: latin-1`"
    )]
    Invalid { line: usize, encoding: String },
    #[error("line {line} holds a null byte, which source code cannot")]
    NullByte { line: usize },
}

/// Honours a byte order mark and a coding line, and makes every line end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF") {
        return Err(DecodeError::Utf16);
    }
    let after_mark = bytes.strip_prefix(b"\xEF\xBB\xBF");
    let bytes = unify_line_ends(after_mark.unwrap_or(bytes));
    let name = declared_encoding(&bytes).unwrap_or_else(|| "UTF-8".to_owned());
    let Some(codec) = Codec::named(&name) else { return Err(DecodeError::UnknownEncoding(name)) };
    if after_mark.is_some() && codec != Codec::Table(encoding_rs::UTF_8) {
        return Err(DecodeError::ConflictingMark(name));
    }
    let mut text = String::with_capacity(bytes.len());
    for (line, bytes) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        if bytes.contains(&0) {
            return Err(DecodeError::NullByte { line });
        }
        if codec.append(bytes, &mut text).is_none() {
            return Err(DecodeError::Invalid { line, encoding: name });
        }
    }
    Ok(text)
}

fn unify_line_ends(bytes: &[u8]) -> Vec<u8> {
    let unify = |(index, &byte): (usize, &u8)| match byte {
        b'\r' if bytes.get(index + 1) == Some(&b'\n') => None,
        b'\r' => Some(b'\n'),
        _ => Some(byte),
    };
    bytes.iter().enumerate().filter_map(unify).collect()
}

/// The name after `coding:` in a comment on the first two lines, before any code (PEP 263).
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let in_comment = |comment: &[u8]| {
        String::from_utf8_lossy(comment).split("coding").skip(1).find_map(|rest| {
            let rest = rest.strip_prefix([':', '='])?.trim_start_matches([' ', '\t']);
            let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c));
            name.take(1).find(|name| !name.is_empty()).map(str::to_owned)
        })
    };
    let lines = bytes.split(|&byte| byte == b'\n').take(2).map(<[u8]>::trim_ascii_start);
    lines.take_while(|line| matches!(line, [] | [b'#', ..])).find_map(in_comment)
}

/// The web's tables read both ASCII and Latin-1 as Windows-1252, and Python does not.
#[derive(Clone, Copy, PartialEq)]
enum Codec {
    Ascii,
    Latin1,
    Table(&'static Encoding),
}

impl Codec {
    fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace('_', "-");
        let joined = name.replace('-', "");
        let is = |stem: &str| name == stem || name.starts_with(&format!("{stem}-"));
        if is("utf-8") {
            return Some(Self::Table(encoding_rs::UTF_8));
        }
        match &*joined {
            "ascii" | "usascii" => Some(Self::Ascii),
            "latin" | "latin1" | "l1" | "iso88591" => Some(Self::Latin1),
            _ if ["latin-1", "iso-8859-1", "iso-latin-1"].into_iter().any(is) => Some(Self::Latin1),
            "macroman" => Some(Self::Table(encoding_rs::MACINTOSH)),
            "latin9" => Some(Self::Table(encoding_rs::ISO_8859_15)),
            "cp932" => Some(Self::Table(encoding_rs::SHIFT_JIS)),
            "cp936" => Some(Self::Table(encoding_rs::GBK)),
            "cp949" => Some(Self::Table(encoding_rs::EUC_KR)),
            _ => [&name, &joined]
                .into_iter()
                .find_map(|label| Encoding::for_label(label.as_bytes()))
                .filter(|encoding| encoding.is_ascii_compatible())
                .map(Self::Table),
        }
    }

    fn append(self, bytes: &[u8], text: &mut String) -> Option<()> {
        match self {
            Self::Ascii if !bytes.is_ascii() => return None,
            Self::Ascii | Self::Latin1 => text.extend(bytes.iter().map(|&byte| char::from(byte))),
            Self::Table(table) => {
                text.push_str(&table.decode_without_bom_handling_and_without_replacement(bytes)?);
            }
        }
        Some(())
    }
}
