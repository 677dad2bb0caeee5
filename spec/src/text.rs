//! Turns a file, however an editor saved it, into text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits;

/// Why a file is not text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20)]
    TooLarge,
    #[error("the file starts as {encoding}, but line {line} is damaged or cut short")]
    Malformed { encoding: &'static str, line: usize },
    #[error("this is a .pyc file compiled by CPython: give mambavm the .py file it was made from")]
    CPythonBytecode,
    #[error("this is {0}, not plain text: save the program as plain text")]
    Document(&'static str),
}

const SIGNATURES: [(&[u8], &str); 5] = [
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"\x7FELF", "an executable"),
];

/// Reads UTF-8, UTF-16 or Windows-1252, and drops a byte order mark.
///
/// CRLF is kept. In a file whose only line ends are CR, they become LF.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    if is_cpython_bytecode(bytes) {
        return Err(DecodeError::CPythonBytecode);
    }
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError::Document(kind));
    }
    let text = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, mark)), _) => decode_exactly(encoding, &bytes[mark..])?,
        (None, [1..0x80, 0, 1..0x80, 0, ..]) => decode_exactly(UTF_16LE, bytes)?,
        (None, [0, 1..0x80, 0, 1..0x80, ..]) => decode_exactly(UTF_16BE, bytes)?,
        (None, _) => decode_unmarked(bytes),
    };
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

fn decode_exactly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, DecodeError> {
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    if malformed {
        let sound = text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER);
        let line = 1 + sound.filter(|&c| c == '\n').count();
        return Err(DecodeError::Malformed { encoding: encoding.name(), line });
    }
    Ok(text.into_owned())
}

/// Whether the file starts with the magic number of some version of Python 2 or 3.
pub fn is_cpython_bytecode(bytes: &[u8]) -> bool {
    let [low, high, b'\r', b'\n', rest @ ..] = bytes else { return false };
    let is_known = matches!(u16::from_le_bytes([*low, *high]), 3000..4000 | 62011..=62211);
    is_known && rest.iter().take(12).any(|&byte| byte == 0)
}

/// A few stray bytes, as from pasting, must not garble a file that is otherwise UTF-8.
pub fn decode_unmarked(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let stray = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if characters.filter(|character| !character.is_ascii()).take(stray).count() < stray {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}
