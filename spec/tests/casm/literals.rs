//! Literals are spelt as CPython spells them.

use mambavm_spec::literal::{Literal, bytes_repr, complex_repr, float_repr, str_repr};

#[test]
fn floats_turn_to_exponents_where_python_does() {
    let spellings = "0.0 -0.0 1.5 0.0001 1e-05 -1.25e-05 1e-09 5e-324 9999999999999998.0 1e+16 \
        1.5e+300 1125899906842624.2 inf -inf nan";
    for spelling in spellings.split(' ') {
        assert_eq!(float_repr(spelling.parse().unwrap()), spelling);
    }
}

#[test]
fn complex_numbers_keep_their_signs() {
    assert_eq!(complex_repr(0.0, -3.0), "-3j");
    assert_eq!(complex_repr(-0.0, -3.0), "(-0-3j)");
    assert_eq!(complex_repr(1.5, f64::NAN), "(1.5+nanj)");
    assert_eq!(complex_repr(1e16, -0.0), "(1e+16-0j)");
}

#[test]
fn strings_escape_what_is_not_printable() {
    assert_eq!(str_repr("it's"), r#""it's""#);
    assert_eq!(str_repr("'\"\\"), r#"'\'"\\'"#);
    assert_eq!(
        str_repr("é😀\0\t\x7f\u{a0}\u{2028}\u{e0001}"),
        r"'é😀\x00\t\x7f\xa0\u2028\U000e0001'"
    );
    assert_eq!(bytes_repr(b"a\n\xe9"), r"b'a\n\xe9'");
}

#[test]
fn other_spellings_are_read() {
    for (written, usual) in [
        ("( 1 , 2, )", "(1, 2)"),
        ("(1)", "1"),
        ("-0xff", "-255"),
        ("007", "7"),
        (".5", "0.5"),
        ("1E3", "1000.0"),
        ("...", "Ellipsis"),
        ("true", "True"),
        (r#""\101\a\q""#, r"'A\x07\\q'"),
    ] {
        assert_eq!(written.parse::<Literal>().unwrap().to_string(), usual);
    }
}

#[test]
fn malformed_literals_are_refused() {
    for text in ["", "-", "1.2.3", "0x", "1 2", "(1", "(1+2)", "'a", r"'\x1'", r"'\ud800'", "b'é'"]
    {
        assert!(text.parse::<Literal>().is_err(), "{text}");
    }
}
