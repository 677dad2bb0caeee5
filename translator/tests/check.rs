//! The warnings of `check`: each mistake gets its own, and sound code gets none.

use mambavm_spec::{casm, diagnostic, limits};
use mambavm_translator::check;
use mambavm_translator::python::{self, Role};

const BUILTINS: &[&str] = &["print", "range", "open", "ValueError"];

/// A function with a parameter `n` and a local `x`, and one instruction to a line.
fn function(body: &str) -> String {
    let lists = "Constants: None, 1\nLocals: n, x\nGlobals: print, prnt, x, f";
    format!("Function: f/1\n{lists}\nBEGIN\n{}\nEND\n", body.replace(" | ", "\n"))
}

fn warnings(text: &str) -> Vec<diagnostic::Diagnostic> {
    check(&casm::parse(text).unwrap(), text, BUILTINS)
}

#[test]
fn each_mistake_has_its_warning() {
    let bodies = [
        "LOAD_CONST 1 | BINARY_ADD | RETURN_VALUE",
        "LOAD_FAST 0 | POP_JUMP_IF_TRUE out | LOAD_CONST 0 | RETURN_VALUE | out: NOP",
        "",
        "again: LOAD_GLOBAL 0 | CALL_FUNCTION 0 | LOAD_FAST 0 | POP_JUMP_IF_TRUE again | RETURN_VALUE",
        "SETUP_LOOP out | again: LOAD_FAST 0 | POP_JUMP_IF_TRUE stop | LOAD_CONST 1 | LOAD_CONST 1 \
         | JUMP_ABSOLUTE again | stop: BREAK_LOOP | out: LOAD_CONST 0 | RETURN_VALUE",
        "LOAD_FAST 0 | POP_JUMP_IF_TRUE join | LOAD_CONST 1 | join: LOAD_FAST 0 \
         | POP_JUMP_IF_TRUE later | NOP | later: LOAD_CONST 0 | RETURN_VALUE",
        "fill: LOAD_CONST 1 | LOAD_FAST 0 | POP_JUMP_IF_TRUE fill | drain: POP_JUMP_IF_TRUE drain",
        "LOAD_CONST 0 | RETURN_VALUE | LOAD_CONST 1 | PRINT_EXPR",
        "POP_BLOCK | LOAD_CONST 0 | RETURN_VALUE",
        "BREAK_LOOP",
        "again: LOAD_FAST 1 | STORE_FAST 1 | JUMP_ABSOLUTE again",
        "DELETE_FAST 0 | LOAD_FAST 0 | LOAD_FAST 0 | RETURN_VALUE",
        "LOAD_GLOBAL 1 | LOAD_GLOBAL 1 | LOAD_GLOBAL 2 | LOAD_GLOBAL 3 | RETURN_VALUE",
    ];
    let show = |body: &str| {
        let text = function(body);
        format!("== {body}\n{}", diagnostic::render("f.casm", &text, &warnings(&text)))
    };
    insta::assert_snapshot!(bodies.map(show).concat());
}

#[test]
fn doubtful_code_gets_no_warning() {
    for body in [
        "LOAD_FAST 0 | POP_JUMP_IF_TRUE read | LOAD_CONST 1 | STORE_FAST 1 | read: LOAD_FAST 1 | RETURN_VALUE",
        "LOAD_GLOBAL 1 | LOAD_CONST 0 | STORE_GLOBAL 1 | RETURN_VALUE",
        "LOAD_FAST 0 | IMPORT_STAR | LOAD_GLOBAL 1 | RETURN_VALUE",
        "LOAD_CONST 1 | LOAD_CONST 1 | RETURN_VALUE",
    ] {
        assert_eq!(warnings(&function(body)), [], "{body}");
    }
}

/// Every exit, through every pair of blocks.
#[test]
fn compiled_python_gets_no_warning() {
    let blocks = [
        "if n:\n@",
        "if n:\n@\nelse:\n@",
        "for i in range(n):\n@\nelse:\n print(n)",
        "while n:\n@",
        "while True:\n@",
        "try:\n@\nexcept ValueError as e:\n print(e)",
        "try:\n n()\nexcept ValueError as e:\n@",
        "try:\n n()\nexcept:\n@",
        "try:\n@\nfinally:\n print(n)",
        "try:\n n()\nfinally:\n@",
        "with open(n) as file:\n@",
    ];
    let nest =
        |outer: &str, inner: &str| outer.replace('@', &format!(" {}", inner.replace('\n', "\n ")));
    for (outer, inner) in blocks.iter().flat_map(|outer| blocks.map(|inner| (outer, inner))) {
        for exit in ["pass", "break", "continue", "return n", "raise n", "yield n and n < 1 < n"] {
            let body = nest("for k in n:\n@", &nest(outer, &nest(inner, exit)));
            let source = nest("def f(n):\n@\n", &body);
            let program = python::compile(&source, Role::Main).expect(&source);
            assert_eq!(check(&program, &source, BUILTINS), [], "{source}\n{program}");
        }
    }
}

#[test]
fn locals_past_the_first_group_are_followed() {
    let names: Vec<_> = (0..200).map(|index| format!("v{index}")).collect();
    let body = "LOAD_FAST 69 STORE_FAST 130 LOAD_FAST 130 LOAD_FAST 70 RETURN_VALUE";
    let text = format!("Function: f/70 Locals: {} BEGIN {body} END", names.join(", "));
    let messages: Vec<_> = warnings(&text).into_iter().map(|warning| warning.message).collect();
    assert_eq!(messages, ["the local `v70` is read before it is set"]);
}

#[test]
fn warnings_are_capped() {
    assert_eq!(warnings(&function("").repeat(1000)).len(), limits::WARNINGS);
}

fn messages(text: &str) -> Vec<String> {
    warnings(text).into_iter().map(|warning| warning.message).collect()
}

#[test]
fn calls_that_must_fail_are_found() {
    let calling = |body: &str| messages(&function(&format!("{body} | RETURN_VALUE")));
    assert_eq!(
        calling("LOAD_GLOBAL 3 | CALL_FUNCTION 0"),
        ["`f` takes 1 argument, but this call gives it 0"]
    );
    assert_eq!(
        calling("LOAD_CONST 1 | LOAD_GLOBAL 0 | CALL_FUNCTION 1"),
        ["this calls the constant 1, which is not a function"]
    );
    for sound in [
        "LOAD_GLOBAL 3 | LOAD_CONST 1 | CALL_FUNCTION 1",
        "LOAD_CONST 1 | LOAD_GLOBAL 3 | ROT_TWO | CALL_FUNCTION 1",
        "LOAD_GLOBAL 3 | LOAD_FAST 0 | CALL_FUNCTION_VAR 0",
        "LOAD_GLOBAL 0 | STORE_GLOBAL 3 | LOAD_GLOBAL 3 | CALL_FUNCTION 0",
    ] {
        assert_eq!(calling(sound), [""; 0], "{sound}");
    }
}

#[test]
fn defaults_stars_and_rebinding_decide_how_many_arguments_will_do() {
    let found = |source: &str| {
        let program = python::compile_to_run(source, Role::Main).unwrap();
        check(&program, source, BUILTINS)
            .into_iter()
            .map(|it| it.message)
            .collect::<Vec<_>>()
            .join("\n")
    };
    for (source, message) in [
        (
            "def f(a, b=1): pass\nf(1, 2, 3)",
            "`f` takes at most 2 arguments, but this call gives it 3",
        ),
        ("def f(a, *b): pass\nf()", "`f` takes at least 1 argument, but this call gives it 0"),
        ("def g():\n def f(): pass\n f(1)", "`f` takes 0 arguments, but this call gives it 1"),
        ("def f(a, b=1): pass\nf(1); f(1, 2); f(a=1); f(*[1])", ""),
        ("@print\ndef f(): pass\nf(1)", ""),
        ("def f(): pass\nf = print\nf(1)", ""),
        ("class C:\n def print(a): pass\nprint(1, 2)", ""),
        ("def g():\n def f(): pass\n def h():\n  nonlocal f\n  f = print\n h(); f(1)", ""),
    ] {
        assert_eq!(found(source), message, "{source}");
    }
}

#[test]
fn a_closure_needs_the_cells_of_its_free_variables() {
    let making = |steps: &str| {
        let inner = "Function: g/0 FreeVars: a, b BEGIN LOAD_DEREF 0 RETURN_VALUE END";
        let lists = "Constants: code(g)\nCellVars: a, b";
        messages(&format!("Function: f/0\n{inner}\n{lists}\nBEGIN {steps} RETURN_VALUE END"))
            .join("\n")
    };
    let closing = |cells: &str| making(&format!("{cells} LOAD_CONST 0 MAKE_CLOSURE 0"));
    assert_eq!(closing("LOAD_CLOSURE 0 LOAD_CLOSURE 1 BUILD_TUPLE 2"), "");
    assert_eq!(
        closing("LOAD_CLOSURE 0 BUILD_TUPLE 1"),
        "`g` is given 1 cell, but its `FreeVars:` list has 2 names"
    );
    assert_eq!(
        closing("LOAD_CLOSURE 1 LOAD_CLOSURE 0 BUILD_TUPLE 2"),
        "`g` is given the cell of `b` for its free variable `a`"
    );
    assert!(closing("LOAD_CLOSURE 0 LOAD_DEREF 1 BUILD_TUPLE 2").contains("a value, not a cell"));
    assert!(making("LOAD_CONST 0 MAKE_FUNCTION 0").contains("0 cells"));
}

#[test]
fn an_unreachable_block_may_raise_and_do_no_more() {
    let after_return = |block: &str| {
        messages(&function(&format!("LOAD_CONST 0 | RETURN_VALUE | {block} | RAISE_VARARGS 1")))
    };
    assert!(after_return("POP_TOP | LOAD_GLOBAL 0 | LOAD_CONST 1 | CALL_FUNCTION 1").is_empty());
    assert_eq!(
        after_return("LOAD_CONST 1 | PRINT_EXPR | LOAD_FAST 0"),
        ["this code is unreachable"]
    );
}
