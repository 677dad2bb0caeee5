//! `check`: its advice to beginners, its formats and its exit status.

use serde_json::{Value, json};

use crate::Sandbox;

fn main_with(body: &str) -> String {
    format!(
        "Function: main/0\nConstants: None, \"Hi\"\nGlobals: print\nBEGIN\n{body}\nRETURN_VALUE\nEND\n"
    )
}

#[test]
fn a_thing_in_place_of_its_index_gets_the_index_or_the_line_to_add() {
    for (body, help) in [
        ("LOAD_CONST \"Hi\"", "write `LOAD_CONST 1`"),
        (
            "LOAD_CONST 'a; b' ; why",
            "put `Constants: None, \"Hi\", \"a; b\"` above BEGIN, and write `LOAD_CONST 2`",
        ),
        ("LOAD_CONST 2.5", "put `Constants: None, \"Hi\", 2.5` above"),
        ("LOAD_CONST 42", "to load the number 42, put `Constants: None, \"Hi\", 42`"),
        ("LOAD_GLOBAL \"print\"", "write `LOAD_GLOBAL 0`"),
        ("LOAD_GLOBAL len", "put `Globals: print, len` above BEGIN, and write `LOAD_GLOBAL 1`"),
        ("STORE_FAST x", "put `Locals: x` above BEGIN, and write `STORE_FAST 0`"),
        ("top: JUMP top", "did you mean `JUMP_ABSOLUTE`?"),
        ("JUMP on\non:", "did you mean `JUMP_FORWARD`?"),
    ] {
        Sandbox::with(&[("a.casm", &main_with(body))])
            .run("check a.casm")
            .complains(2, &["a.casm:5:", help]);
    }
}

#[test]
fn each_format_has_every_problem_and_the_status_is_the_gravest() {
    let (warned, broken) = (main_with("LOAD_CONST 1\n  CALL_FUNCTION 0"), main_with("é: NOPE"));
    let sound = main_with("LOAD_CONST 0");
    let sandbox = Sandbox::with(&[("warned", &warned), ("broken", &broken), ("sound", &sound)]);
    let statuses = [
        "sound --deny-warnings",
        "warned",
        "warned --deny-warnings",
        "broken warned --deny-warnings",
    ];
    assert_eq!(
        statuses.map(|it| sandbox.run(&format!("check {it}")).status),
        [0, 0, 1, 2].map(Some)
    );

    let short = sandbox.run("check --format short warned broken absent").output;
    let starts = [
        "warned:6:3: warning: this calls the constant 'Hi'",
        "broken:5:4: error: ",
        "absent: error: ",
    ];
    assert_eq!(short.lines().count(), 3);
    assert!(short.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{short}");

    let all: Value =
        serde_json::from_str(&sandbox.run("check --format json sound broken absent").output)
            .unwrap();
    let first = json!({
        "file": "broken", "line": 5, "column": 4, "end_line": 5, "end_column": 8, "severity": "error",
        "message": "unknown instruction `NOPE`", "help": "did you mean `NOP`?",
    });
    assert_eq!(
        (&all[0], &all[1]["line"], &all[1]["file"]),
        (&first, &Value::Null, &json!("absent"))
    );
    sandbox.run("check --format json sound").prints("[]\n");
}
