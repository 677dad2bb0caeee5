//! What is shown only on a terminal.

use std::fs::File;
use std::io::Read;
use std::process::{Command, Stdio};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::Sandbox;

/// All that a command writes to the terminal that is its output and its errors.
fn on_terminal(mut command: Command) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = || File::options().write(true).open(&name).unwrap();
    let mut child =
        command.stdin(Stdio::null()).stdout(terminal()).stderr(terminal()).spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // Linux reports the end as an error.
    File::from(screen).read_to_end(&mut shown).ok();
    assert!(child.wait().unwrap().success());
    String::from_utf8(shown).unwrap()
}

#[test]
fn explanations_are_coloured_unless_that_is_refused() {
    let sandbox = Sandbox::python("print(1)");
    for (no_color, term, is_coloured) in
        [("", "xterm", true), ("1", "xterm", false), ("", "dumb", false)]
    {
        let mut command = sandbox.command("explain main.py");
        command.env("NO_COLOR", no_color).env("TERM", term);
        let shown = on_terminal(command);
        assert!(shown.contains("LOAD_CONST") && shown.contains('\x1b') == is_coloured, "{shown}");
    }
}

#[test]
fn a_comparison_shows_its_runs_taking_turns_and_then_clears_the_line() {
    let shown = on_terminal(Sandbox::python("pass").command("compare main.py --runs 2"));
    let mut lines: Vec<_> = shown.split("\r\x1b[K").skip(1).collect();
    assert!(lines.pop().unwrap().starts_with("main.py: the engines agree"), "{shown:?}");
    let tasks = ["counting", "run 1 of 2", "run 2 of 2"].map(|task| {
        ["stack", "register"].map(|engine| format!("program 1 of 1: {engine} engine, {task}"))
    });
    assert_eq!(lines, tasks.concat());
}
