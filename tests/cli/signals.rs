//! Ctrl-C, and output that nobody reads.

use std::io::{BufRead, BufReader};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Stdio;
use std::time::Duration;

use crate::{ENGINES, Finished, Sandbox};

/// Presses Ctrl-C once the program has printed a line. It must die of that, and this gives its errors.
fn interrupted(program: &str, engine: &str) -> String {
    let sandbox = Sandbox::python(program);
    let (idle, _kept_open) = std::io::pipe().unwrap();
    let mut command = sandbox.command(&format!("run {engine} main.py"));
    // SAFETY: `signal` may be called between a fork and an exec. The tests may be a background job,
    // which ignores Ctrl-C.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        });
    }
    let mut child =
        command.stdin(idle).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    // A signal that comes just before a read does not end it, so it may take another.
    while child.try_wait().unwrap().is_none() {
        // SAFETY: the process is our child and has not been waited for, so the id is still its own.
        unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
        std::thread::sleep(Duration::from_millis(100));
    }
    let finished = child.wait_with_output().unwrap();
    assert_eq!(finished.status.signal(), Some(libc::SIGINT), "{finished:?}");
    Finished::from(finished).errors
}

#[test]
fn ctrl_c_gives_a_traceback_whatever_the_program_is_doing() {
    for statement in [
        "while True: pass",
        "sum(range(10**15))",
        "input()",
        "time.sleep(1000)",
        "pow(3, 1 << 10**6, (1 << 10**6) + 1)",
        "def f(n): return n and f(n - 1) + f(n - 1)\nf(99)",
    ] {
        let program = format!("import time\nprint('ready', flush=True)\n{statement}");
        for engine in ENGINES {
            let errors = interrupted(&program, engine);
            assert!(errors.contains("in <module>\n") && errors.contains("\nKeyboardInterrupt"));
        }
    }
}

#[test]
fn a_later_ctrl_c_ends_a_program_that_is_stuck_on_a_full_pipe() {
    // The first line that it prints is the start of more than a pipe holds.
    assert_eq!(interrupted("print('ready\\n' * 10**6)", ""), "");
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let sandbox =
        Sandbox::with(&[("endless.py", "while True: print(1)"), ("short.py", "print(1)")]);
    for line in [
        "run --engine stack endless.py",
        "run endless.py",
        "run short.py",
        "compare short.py",
        "compare --json short.py",
        "compile short.py",
        "dis short.py",
        "translate short.py -o /dev/stdout",
        "completions bash",
        "--help",
    ] {
        let (_, closed) = std::io::pipe().unwrap();
        Finished::from(sandbox.command(line).stdout(closed).output().unwrap()).prints("");
    }
}
