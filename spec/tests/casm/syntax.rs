//! What the parser accepts, and the layout that the printer gives it.

use mambavm_spec::casm::{Constant, parse};
use mambavm_spec::literal::Literal;

use crate::function;

fn strings(list: &str) -> Vec<String> {
    let constants = function(&format!("Function: f/0\nConstants: {list}\nBEGIN END")).constants;
    let text = |constant| match constant {
        Constant::Literal(Literal::Str(text)) => Some(text),
        _ => None,
    };
    constants.into_iter().filter_map(text).collect()
}

#[test]
fn raw_strings_end_where_they_were_meant_to() {
    let cases: &[(&str, &[&str])] = &[
        (r#""a\n", '', ", ", "; #""#, &[r"a\n", "", ", ", "; #"]),
        ("\"one\nEND\nBEGIN\"", &["one\nEND\nBEGIN"]),
        (r#"'it\'s', "a \"b\" c""#, &["it's", r#"a "b" c"#]),
        (r#""\"a\", \"b\", 5 times""#, &[r#""a", "b", 5 times"#]),
        (r#""\"a\", ", 1"#, &[r#""a", "#]),
        (r#""a \"; b""#, &[r#"a "; b"#]),
        (r#""\", "/\", 5, "\\""#, &[r"\", r"/\", r"\\"]),
        (r#""say "hi"", "x""#, &[r#"say "hi""#, "x"]),
        (r#""say "hi", he said", 2"#, &[r#"say "hi", he said"#]),
        (r#""5" tall", "x""#, &[r#"5" tall"#, "x"]),
        (r#"""", "x""#, &["\"", "x"]),
        (r#""{"a": "b", "c": 1}""#, &[r#"{"a": "b", "c": 1}"#]),
        (r#""x" ; it's "y""#, &["x"]),
        ("“it’s”,\u{a0}‘it’s’, ”x”, \"“y”\"", &["it’s", "it’s", "x", "“y”"]),
        (r"u'\r\\'", &["\r\\"]),
    ];
    for (list, expected) in cases {
        assert_eq!(strings(list), *expected, "{list}");
    }
}

#[test]
fn line_ends_in_a_string_follow_the_file() {
    let saved = function("Function: f/0\r\nConstants: \"a\r\nb\"\r\nBEGIN END");
    assert_eq!(saved.constants, [Constant::Literal(Literal::Str("a\nb".into()))]);
    assert_eq!(strings("\"a\r\nb\""), ["a\r\nb"]);
}

#[test]
fn messy_text_means_the_same_as_tidy_text() {
    let tidy = "Function: main/0 Function: g/0 BEGIN END Constants: None, code(g) Globals: print \
        BEGIN JUMP_FORWARD 2 LOAD_CONST 1 END";
    let messy = "****\n* warning *\n****\n\u{feff}function : main / 0 # note\nGLOBALS: print,\n\
        locals:\nconstants: none,\n code ( g ), ; note\nFunction: g/0 begin end\n\
        Begin\n\tjump_forward\u{a0}end\nfunction: Locals: Load_Const\n1\nend:\nend\n\x1a";
    assert_eq!(parse(messy).unwrap().stripped(), parse(tidy).unwrap().stripped());
}

#[test]
fn names_may_look_like_anything() {
    let text = "Function: END/0 Locals: BEGIN FreeVars: x@0, .0, x@0, größe, '' \
        CellVars: Globals: code, Locals, END, begin BEGIN END";
    let read = function(text);
    assert_eq!(read.locals, ["BEGIN"]);
    assert_eq!(read.free_variables, ["x@0", ".0", "x@0", "größe", ""]);
    assert!(read.cell_variables.is_empty());
    assert_eq!(read.names, ["code", "Locals", "END", "begin"]);
}

#[test]
fn parameters_need_no_names() {
    assert_eq!(function("Function: f/2, * Locals: a BEGIN END").locals, ["a", "@1", "@2"]);
}

#[test]
fn code_constants_take_functions_of_one_name_in_turn() {
    let nested = ["f", "g", "f"].map(|name| format!("Function: {name}/0 BEGIN END ")).concat();
    let text =
        format!("Function: h/0 {nested} Constants: code(g), code(f), code(f), code(f) BEGIN END");
    assert_eq!(function(&text).constants, [1, 0, 2, 2].map(Constant::Code));
}

#[test]
fn two_instructions_count_bytes() {
    let read = function("Function: f/0 BEGIN NOP SETUP_WITH 4 NOP CONTINUE_LOOP 4 FOR_ITER 4 END");
    let operands: Vec<_> = read.instructions.iter().map(|each| each.operand).collect();
    assert_eq!(operands, [0, 4, 0, 2, 4]);
}

#[test]
fn instructions_know_their_places() {
    let text = "; note\nFunction: f/0\nConstants: \"a\nb\"\nBEGIN\nx:\n  LOAD_CONST 0\n\nEND";
    let read = function(text);
    assert_eq!([read.line, read.instructions[0].line, read.end_line].map(|line| line.0), [2, 7, 9]);
    assert_eq!(&text[read.instructions[0].span.clone()], "LOAD_CONST 0");
}

#[test]
fn printing_follows_the_disassembler() {
    let text = r#"Class: E() BEGIN END Class: C(E, dict) BEGIN Function: m/1, 1, *, **
        Function: <lambda>/0 BEGIN END
        Constants: "a", 'a "b"', "it's \"b\"", "\", code(<lambda>), ('a',) Locals: self, key, rest, more
        FreeVars: __class__ CellVars: key Globals: ''
        BEGIN a: label00: SETUP_WITH 3 JUMP_ABSOLUTE 3 FOR_ITER a LOAD_CONST 1 RETURN_VALUE z: END END"#;
    insta::assert_snapshot!(parse(text).unwrap().to_string());
}
