//! Input at each limit loads on a test thread's small stack, and input past it is refused.

use mambavm_spec::casm::parse;
use mambavm_spec::text::{DecodeError, decode};
use mambavm_spec::{diagnostic, limits};

fn assert_limit(limit: usize, program: impl Fn(usize) -> String) {
    let loaded = parse(&program(limit)).unwrap();
    assert_eq!(parse(&loaded.to_string()).unwrap().stripped(), loaded.clone().stripped());
    loaded.into_start();
    for size in [limit + 1, limit * 10] {
        let errors = parse(&program(size)).unwrap_err();
        assert!(errors[0].message.contains(&format!("at most {limit}")), "{errors:?}");
        assert_eq!(errors.len(), 1);
    }
}

fn with_constant(constant: &str) -> String {
    format!("Function: f/0 Constants: {constant} BEGIN END")
}

fn tuple(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ",)".repeat(depth))
}

#[test]
fn nesting() {
    let innermost = with_constant(&tuple(limits::CONSTANT_NESTING));
    for (open, close) in [("Function: f/0 ", " BEGIN END"), ("Class: C BEGIN ", " END")] {
        assert_limit(limits::FUNCTION_NESTING, |depth| {
            [open.repeat(depth - 1), innermost.clone(), close.repeat(depth - 1)].concat()
        });
    }
    assert_limit(limits::CONSTANT_NESTING, |depth| with_constant(&tuple(depth)));
}

#[test]
fn sizes() {
    let list = |count| vec!["a"; count].join(",");
    assert_limit(limits::INTEGER_DIGITS, |digits| with_constant(&"9".repeat(digits)));
    assert_limit(limits::DEFINITION_NAME_BYTES, |n| format!("Class: {} BEGIN END", "a".repeat(n)));
    assert_limit(limits::BASES, |n| format!("Class: C({}) BEGIN END", list(n)));
    assert_limit(limits::PARAMETERS, |n| format!("Function: f/{n} Locals: {} BEGIN END", list(n)));
    assert_limit(limits::STACK_EFFECT, |n| format!("Function: f/0 BEGIN BUILD_LIST {n} END"));
    assert_limit(limits::UNPACKED_VALUES, |n| format!("Function: f/0 BEGIN SELECT_TUPLE {n} END"));
    assert_eq!(decode(&vec![b' '; limits::FILE_BYTES + 1]), Err(DecodeError::TooLarge));
}

#[test]
fn a_flood_of_errors_gives_a_short_report() {
    let text = format!("Function: f/0 BEGIN\n{}", format!("{}\n", "X".repeat(1000)).repeat(1000));
    let errors = parse(&text).unwrap_err();
    assert_eq!(errors.len(), limits::ERRORS);
    let report = diagnostic::render("f.casm", &text, &errors);
    assert!(report.lines().all(|line| line.len() < limits::SHOWN_LINE + 20), "{report}");
}

#[test]
fn a_long_line_keeps_its_column() {
    let text = format!("Function: f/0 BEGIN {}NOOP {}END", "NOP ".repeat(500), "NOP ".repeat(500));
    let report = diagnostic::render("f.casm", &text, &parse(&text).unwrap_err()[..1]);
    assert!(report.contains("f.casm:1:2021") && report.contains("| ...NOP"), "{report}");
}
