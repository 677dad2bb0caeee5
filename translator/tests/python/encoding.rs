//! Source files as people save them.

use mambavm_translator::python::{DecodeError, decode};

use crate::{compile, without_places};

#[test]
fn marks_line_ends_and_coding_lines_are_honoured() {
    let cases: [(&[u8], &str); 7] = [
        (b"\xEF\xBB\xBFx = '\xC3\xA9'", "x = 'é'"),
        (b"a\r\nb\rc\n\r\n", "a\nb\nc\n\n"),
        (b"# -*- coding: latin-1 -*-\n'\xE9\x80'", "# -*- coding: latin-1 -*-\n'é\u{80}'"),
        (b"#!python\r\n# fileencoding=cp1252\n'\x80'", "#!python\n# fileencoding=cp1252\n'€'"),
        (b"#coding:koi8_r\n'\xC1'", "#coding:koi8_r\n'а'"),
        (b"x = 1\n# coding: latin-1\n'\xC3\xA9'", "x = 1\n# coding: latin-1\n'é'"),
        (b"", ""),
    ];
    for (bytes, text) in cases {
        assert_eq!(decode(bytes).as_deref(), Ok(text));
    }
}

#[test]
fn what_python_cannot_read_is_refused() {
    let invalid = |line, name: &str| DecodeError::Invalid { line, encoding: name.to_owned() };
    let cases: [(&[u8], DecodeError); 6] = [
        (b"a\r\nb\r\n'\xE9'", invalid(3, "UTF-8")),
        (b"# coding: ascii\n'\xE9'", invalid(2, "ascii")),
        (b"# coding: klingon\n", DecodeError::UnknownEncoding("klingon".to_owned())),
        (b"\xEF\xBB\xBF# coding: l1\n", DecodeError::ConflictingMark("l1".to_owned())),
        (b"\xFF\xFEa\0", DecodeError::Utf16),
        (b"a\nb\0", DecodeError::NullByte { line: 2 }),
    ];
    for (bytes, error) in cases {
        assert_eq!(decode(bytes), Err(error));
    }
}

#[test]
fn tabs_and_form_feeds_indent_as_in_python() {
    let with_spaces = without_places(compile("if a:\n  if b:\n    c\n  d\ne\n"));
    for source in [
        "if a:\n\tif b:\n\t\tc\n\td\ne",
        "if a:\n\tif b:\n\t  c\n        # comment\n\td\n\x0C\ne\n",
        "\x0Cif a:\n  if b:\n    c\n \x0C  d\ne\n",
    ] {
        assert_eq!(without_places(compile(source)), with_spaces, "{source:?}");
    }
}
