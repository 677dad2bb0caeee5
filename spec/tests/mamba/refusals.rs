//! Files that do not load, and the byte that each refusal names.

use mambavm_spec::limits;
use mambavm_spec::mamba::{Cause, Flaw, read, write};

use crate::bytes::file_with;
use crate::foreign::fixture;
use crate::{assembled, code_of};

#[track_caller]
fn assert_refused(file: &[u8], offset: usize, text: &str) {
    let message = read(file).unwrap_err().to_string();
    assert!(
        message.starts_with(&format!("at byte {offset}: ")) && message.contains(text),
        "{message}"
    );
}

fn patched(mut file: Vec<u8>, offset: usize, bytes: &[u8]) -> Vec<u8> {
    file[offset..offset + bytes.len()].copy_from_slice(bytes);
    file
}

fn string_pickle(text: &str) -> Vec<u8> {
    let mut pickle =
        [&4_u32.to_le_bytes(), &(text.len() as u32).to_le_bytes(), text.as_bytes()].concat();
    pickle.resize(pickle.len().next_multiple_of(4), 0);
    pickle
}

#[test]
fn other_formats() {
    assert_refused(b"", 0, "truncated");
    assert_refused(b"Function: main/0", 0, "not Mamba code");
    assert_refused(b"\0\0\0\0\x05\0\0\0", 0, "not Mamba code");
    assert_refused(b"\xA7\x0D\r\n\0\0\0\0\x01\x02\x03\x04", 0, "CPython");
    assert_refused(&vec![0; limits::FILE_BYTES + 1], limits::FILE_BYTES, "larger than the limit");
    assert_refused(&file_with(0, b"\0\0\0\0"), 28, "goes on after");
}

#[test]
fn every_truncation() {
    for file in
        [fixture("calls"), fixture("handlers"), fixture("pickles_big_endian"), write(&code_of(""))]
    {
        for length in 0..file.len() {
            let error = read(&file[..length]).unwrap_err();
            assert!(
                matches!(error.cause, Cause::Truncated(_)) && error.offset <= length,
                "{error}"
            );
        }
    }
}

#[test]
fn false_counts() {
    let claiming = |offset, width| patched(file_with(0, b""), offset, &[0xFF; 4][..width]);
    assert_refused(&claiming(6, 4), 10, "the instructions");
    assert_refused(&claiming(14, 2), 16, "the parameter names");
    assert_refused(&claiming(16, 2), 20, "the exception table");
    assert_refused(&claiming(18, 2), 20, "the line table");
    assert_refused(&claiming(20, 2), 22, "the attribute names");
    assert_refused(&claiming(22, 4), 28, "the jar");
    assert_refused(&file_with(1, b"\x04\0\0\0\xFF\xFF\xFF\xFF"), 36, "a String");
}

#[test]
fn bad_pickles() {
    assert_refused(&file_with(1, b"\x05\0\0\0"), 28, "no pickle type 5");
    assert_refused(&file_with(1, b"\x04\0\0\0\x02\0\0\0a\xFF\0\0"), 37, "not UTF-8");
    for long in [b"\0\0\0\0", b"-\0\0\0", b"1_0\0", b"0x1\0", b"--1\0"] {
        assert_refused(&file_with(1, &[b"\x01\0\0\0", &long[..]].concat()), 28, "decimal digits");
    }
    let digits = "9".repeat(limits::INTEGER_DIGITS + 1);
    assert_refused(
        &file_with(1, format!("\x01\0\0\0{digits}\0").as_bytes()),
        28,
        "at most 100000 digits",
    );
    assert_refused(&file_with(1, b"\x16\0\0\0\x04\0\0\0"), 28, "no pickle starts at offset 4");
    assert_refused(&file_with(1, b"\x16\0\0\0\0\0\0\0"), 28, "cannot lead to another");
}

#[test]
fn bad_metadata() {
    let with = |text: &str| file_with(1, &string_pickle(&format!("\0mambavm\0{text}")));
    assert!(read(&with("1,0,1,f1,f0,0,0,0,0,")).is_ok());
    assert_refused(&with("3,anything"), 28, "format version 3");
    for text in [
        "",
        "0,",
        "1,256,",
        "1,0,9,f",
        "1,0,1,é",
        "1,0,1,f1,f0,0,0,0,0,more",
        "1,0,0,0,0,0,99999999999,",
    ] {
        assert_refused(&with(text), 28, "damaged");
    }
    assert_refused(&with("1,0,1,f1,f1,0,0,0,0,"), 28, "the metadata of 'f'");
}

#[test]
fn bad_tables() {
    // The nested code of `calls` starts at 224, its PNOT at 268 and its PNT at 280.
    assert_refused(&patched(fixture("calls"), 282, &[3]), 282, "position 3");
    assert_refused(&patched(fixture("calls"), 282, &[1]), 285, "position 1");
    assert_refused(&patched(fixture("calls"), 272, &[1]), 272, "into another name");
    assert_refused(&patched(fixture("calls"), 283, b"a"), 266, "two parameters named 'a'");
    assert_refused(&patched(fixture("calls"), 228, &[6]), 228, "a call fills 7");
    // The exception table of `handlers` starts at 184.
    assert_refused(
        &patched(fixture("handlers"), 196, &[15]),
        196,
        "exception row 1 of the outermost code",
    );
}

#[test]
fn bad_instructions() {
    assert_refused(
        &patched(file_with(0, b""), 13, &[0xB8]),
        10,
        "0xb8000040 is not an instruction",
    );
    assert_refused(&patched(file_with(0, b""), 10, &[0x42]), 10, "L2 is outside");
    assert_refused(&patched(fixture("pickles"), 15, &[4]), 14, "no pickle starts at offset 4");
    assert_refused(
        &patched(fixture("calls"), 262, &[0xFF]),
        262,
        "instruction 7 of a nested code object",
    );
}

#[test]
fn nesting() {
    let nested = |depth| [file_with(1, b"").repeat(depth), file_with(0, b"")].concat();
    let deepest = read(&nested(limits::PICKLE_NESTING)).unwrap();
    assert_eq!(assembled(&mambavm_spec::mamba::disassemble(&deepest)), deepest);
    let error = read(&nested(100_000)).unwrap_err();
    assert_eq!(
        (error.offset, error.cause),
        (28 * (limits::PICKLE_NESTING + 1), Cause::Flaw(Flaw::TooDeep))
    );
}
