//! Help, versions, completions, and mistakes in the arguments.

use crate::{Sandbox, printing_casm};

#[test]
fn the_version_is_that_of_the_crate() {
    Sandbox::with(&[]).run("--version").prints(concat!(
        "mambavm ",
        env!("CARGO_PKG_VERSION"),
        "\n"
    ));
}

#[test]
fn help_is_shown_when_asked_for_and_when_nothing_is() {
    let sandbox = Sandbox::with(&[]);
    assert!(sandbox.run("--help").output.contains("Exit status"));
    assert!(sandbox.run("help translate").output.contains("mambavm translate fib.casm -o fib.pyc"));
    sandbox.run("").complains(2, &["Usage:", "compare"]);
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::with(&[]).run(&format!("completions {shell}")).output;
        assert!(script.contains("translate") && script.contains("max-steps"), "{shell}");
    }
}

#[test]
fn bad_arguments_are_named() {
    let sandbox = Sandbox::python("print('ran')");
    for (line, text) in [
        ("run", "<FILE>"),
        ("compare", "<FILE>"),
        ("run --engine queue main.py", "stack, register"),
        ("run -O3 main.py", "invalid value '3'"),
        ("run --max-steps many main.py", "--max-steps"),
        ("run --max-memory 1.5G main.py", "256M"),
        ("run --max-depth 0 main.py", "--max-depth"),
        ("run main.py --max-step 5", "--max-steps"),
        ("compare --runs 0 main.py", "--runs"),
        ("compair main.py", "did you mean `mambavm compare ...`?"),
    ] {
        let finished = sandbox.run(line);
        finished.complains(2, &[text]);
        assert_eq!(finished.output, "");
    }
}

#[test]
fn every_command_refuses_what_it_cannot_load() {
    let misspelt = "Function: main/0\nBEGIN\n  RETURN_VALU\nEND\n";
    let sandbox =
        Sandbox::with(&[("folder/file", ""), ("bad.casm", misspelt), ("bad.py", "x = (")]);
    for command in ["", "run", "compare", "check", "compile", "translate", "dis", "asm"] {
        let run = |file| sandbox.run(&format!("{command} {file}"));
        run("absent.casm").complains(2, &["cannot read absent.casm"]);
        run("folder").complains(2, &["cannot read folder"]);
        run("bad.casm").complains(2, &["bad.casm:3:3", "RETURN_VALUE"]);
        run("bad.py").complains(2, &["bad.py:1:", "^"]);
    }
}

#[test]
fn colour_codes_are_named_once_in_any_language_and_are_text_in_a_string() {
    for (file, text) in [
        ("a.casm", &*printing_casm("main", "hello")),
        ("a.masm", "main: ASSEMBLE\nRETURN L0\nEND"),
        ("a.py", "x = 1\nprint(x)"),
    ] {
        let coloured: String = text.lines().flat_map(|it| ["\x1b[32m", it, "\x1b[0m\n"]).collect();
        let finished = Sandbox::with(&[(file, &coloured)]).run(file);
        finished.complains(2, &[file, "colour code"]);
        assert_eq!(finished.errors.matches("error:").count(), 1);
    }
    Sandbox::with(&[("a", &printing_casm("main", "\x1b[32m"))]).run("a").prints("\x1b[32m\n");
}
