//! What each common mistake is told.

use mambavm_spec::casm::parse;
use mambavm_spec::diagnostic::render;

fn report(text: &str) -> String {
    let errors = match parse(text) {
        Ok(program) => vec![program.check_entry(text).expect_err(text)],
        Err(errors) => errors,
    };
    render("main.casm", text, &errors)
}

/// The report on each of several texts, in which ` | ` ends a line.
fn reports(texts: &[&str]) -> String {
    texts.iter().map(|text| format!("== {text}\n{}", report(&text.replace(" | ", "\n")))).collect()
}

fn body_report(lines: &[&str]) -> String {
    let lists = "Constants: None, 2.5\nLocals: x\nGlobals: print";
    report(&format!("Function: main/0\n{lists}\nBEGIN\n{}\nEND\n", lines.join("\n")))
}

#[test]
fn mnemonics_and_comments() {
    insta::assert_snapshot!(body_report(&[
        "CALL_FUNCTON 1",
        "LoadConst 0",
        "LOAD CONST 0",
        "RETURN",
        "JUMP_BACKWARD done",
        "DUP_TOPX 6",
        "binary_divide",
        "LOAD_METHOD 0",
        "LOAD_FAST 0 push x",
        "LOAD_CONST 0 (None)",
        "end of the loop",
        "// next",
        "12 LOAD_FAST 0",
        "done POP_TOP",
        "JUMP_FORWARD dome",
        "done: NOP",
        "LOAD_CONST \u{2013}1",
        "\x1b[31m",
    ]));
}

#[test]
fn operands() {
    insta::assert_snapshot!(body_report(&[
        "LOAD_CONST 2",
        "LOAD_FAST 1",
        "LOAD_DEREF 0",
        "LOAD_GLOBAL print",
        "LOAD_CONST 2.5",
        "LOAD_CONST \"hi\"",
        "LOAD_FAST -1",
        "LOAD_FAST 99999999999",
        "COMPARE_OP >=",
        "COMPARE_OP 11",
        "CALL_FUNCTION",
        "CALL_FUNCTION 65536",
        "POP_TOP 1",
        "LIST_APPEND 0",
        "BUILD_SLICE 4",
        "RAISE_VARARGS 3",
        "JUMP_ABSOLUTE",
    ]));
}

#[test]
fn lists() {
    insta::assert_snapshot!(reports(&[
        "Function: main/0 | BEGIN | LOAD_CONST 0 | END",
        "Function: main/0 | None, 1 | BEGIN | LOAD_CONST 1 | END",
        "Function: main/0 | Constant: 1 | Locals x | Locals: y | BEGIN | LOAD_CONST 0 | END",
        "Function: main/0 | Constants: Nome, count, 1.2.3, [1] | BEGIN | LOAD_CONST 4 | END",
        "Function: main/0 | Constants: \"a\" \"b\" | Locals: x the total | BEGIN | END",
        "Function: main/0 | Constants: \"a, \"b\" | BEGIN | END",
        "Function: main/0 | Constants: \"a” | BEGIN | END | Function: f/0 | Constants: \"b\" | BEGIN | END",
        "Function: main/0 | Constants: \u{2212}1 | Locals: x,, y | BEGIN | END",
        "Function: main/0 | Function: helper/0 BEGIN END | Constants: code(helpr), code(f) | BEGIN | END",
    ]));
}

#[test]
fn structure() {
    insta::assert_snapshot!(reports(&[
        "Function: main/0 | Constants: None,",
        "Function: main/0 | BEGIN | JUMP_FORWARD later | LOAD_CONST",
        "Function: f/0 | BEGIN | NOP | Function: main/0 | BEGIN | END",
        "Function: main/0 | Function: f/0 | BEGIN | NOP | Locals: x | BEGIN | END",
        "Function: main/0 | Locals: x | LOAD_FAST 0 | END | END",
        "Function main/0 | BEGIN | END | Funtion: f | BEGIN | END",
        "Function: main | BEGIN | JUMP_ABSOLUTE 3 | CONTINUE_LOOP 1 | END",
        "Function: main/0 | Class: C BEGIN END | BEGIN | END",
        "Function: f/99 | BEGIN | END",
        "Homework 3 | by me | Function: main/0 | BEGIN | END",
        "LOAD_CONST 0 | RETURN_VALUE",
        "# greet | import disassembler | def main(): |     print('hi')",
    ]));
}

#[test]
fn entry() {
    insta::assert_snapshot!(reports(&[
        "",
        "Function: Main/0 BEGIN END",
        "Function: f/0 Function: main/0 BEGIN END BEGIN END",
        "; start | Function: main/1 | Locals: x | BEGIN | END",
    ]));
}
