//! Files as editors save them.

use mambavm_spec::text::{DecodeError, decode};

const TEXT: &str = "Año “1”\r\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_encoding_gives_the_same_text() {
    let marked = format!("\u{feff}{TEXT}");
    for bytes in [
        TEXT.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"A\xf1o \xe2\x80\x9c1\xe2\x80\x9d\r\n".into(),
        b"A\xf1o \x931\x94\r\n".into(),
    ] {
        assert_eq!(decode(&bytes).as_deref(), Ok(TEXT));
    }
}

#[test]
fn utf16_needs_no_mark() {
    assert_eq!(decode(&utf16("END", u16::to_le_bytes)).as_deref(), Ok("END"));
    assert_eq!(decode(&utf16("END", u16::to_be_bytes)).as_deref(), Ok("END"));
}

#[test]
fn carriage_returns_end_lines_only_where_nothing_else_does() {
    assert_eq!(decode(b"a\rb\r").as_deref(), Ok("a\nb\n"));
    assert_eq!(decode(b"a\rb\n").as_deref(), Ok("a\rb\n"));
}

#[test]
fn other_files_are_named() {
    assert_eq!(decode(b"\xa7\r\r\n\0\0\0\0rest"), Err(DecodeError::CPythonBytecode));
    assert!(decode(br"{\rtf1 Function").unwrap_err().to_string().contains("RTF"));
    let cut = DecodeError::Malformed { encoding: "UTF-16LE", line: 2 };
    assert_eq!(decode(b"\xff\xfea\0\n\0b"), Err(cut));
}
