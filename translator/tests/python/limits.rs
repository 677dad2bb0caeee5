//! Deep and large programs compile or are refused, on a test thread's small stack.

use mambavm_spec::limits::{PYTHON_BRACKETS, PYTHON_OPERATORS};
use mambavm_translator::python::{self, Role};

use crate::compile;

fn refusal(source: &str) -> String {
    python::compile(source, Role::Main).expect_err("should be refused").remove(0).message
}

#[test]
fn operator_chains_have_a_limit() {
    let chains = [("", " + x"), ("", ".y"), ("", "()"), ("-", ""), ("not ", ""), ("x ** ", "")];
    for (before, after) in chains {
        let chain = |count| format!("{}x{}", before.repeat(count), after.repeat(count));
        compile(&chain(PYTHON_OPERATORS));
        assert!(refusal(&chain(5 * PYTHON_OPERATORS)).contains("too many operators"));
    }
    compile(&format!("{}x", "x if x else ".repeat(PYTHON_OPERATORS / 2)));
    let lambdas = |count| format!("{}x", "lambda a, b: ".repeat(count));
    compile(&lambdas(90));
    assert!(refusal(&lambdas(PYTHON_OPERATORS)).contains("nesting functions"));
    assert!(refusal(&lambdas(2 * PYTHON_OPERATORS)).contains("too many operators"));
}

#[test]
fn chains_add_up_through_brackets() {
    let source = format!("{}x{}", "(".repeat(20), format!("{})", " + x".repeat(1000)).repeat(20));
    assert!(refusal(&source).contains("too many operators"));
}

#[test]
fn brackets_have_a_limit() {
    for (open, close) in [("(", ",)"), ("[", "]"), ("f(", ")"), ("{1: ", "}"), ("[*", "]")] {
        let nested = |count| format!("{}1{}", open.repeat(count), close.repeat(count));
        compile(&nested(PYTHON_BRACKETS));
        assert!(refusal(&nested(PYTHON_BRACKETS + 1)).contains("too many nested brackets"));
    }
    assert!(refusal(&"(]".repeat(10_000)).contains("too many nested brackets"));
}

#[test]
fn statements_have_limits() {
    let nested = |header: &str, count| {
        let headers: String = (0..count).map(|n| format!("{}{header}\n", " ".repeat(n))).collect();
        format!("{headers}{}x\n", " ".repeat(count))
    };
    compile(&nested("if x:", 100));
    compile(&nested("def f():", 98));
    compile(&nested("while x:", 20));
    assert!(refusal(&nested("if x:", 101)).contains("levels of indentation"));
    assert!(refusal(&nested("while x:", 21)).contains("statically nested blocks"));
}

#[test]
fn flat_programs_need_no_limit() {
    compile(&format!("if x: y\n{}", "elif x: y\n".repeat(12_000)));
    compile(&format!("x = [{}]", "-x + 1, ".repeat(12_000)));
    compile(&format!("f({})", (0..300).map(|n| format!("k{n}=x, ")).collect::<String>()));
}

#[test]
fn folding_builds_nothing_large() {
    let source = "a = 9 ** 9 ** 9, 1 << 10 ** 9, 'x' * 10 ** 9, (((1,) * 20,) * 20,) * 20, 1 // 0";
    assert!(compile(source).to_string().len() < 10_000);
}
