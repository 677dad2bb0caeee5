//! What a Unix command owes to the shell around it.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use crate::common::{Sandbox, finish};

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let sandbox = Sandbox::with(&[("wait.py", "print('ready', flush=True)\nprint(input())")]);
    let script = "trap '' INT; mkfifo in out; \"$0\" wait.py <in >out & exec 3>in 4<out; \
                  read line <&4; kill -INT $!; echo still here >&3; cat <&4";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_mambavm")]).current_dir(sandbox.path(""));
    assert_eq!(finish(shell, b"").output, "still here\n");
}

#[test]
fn a_programs_own_keyboard_interrupt_is_an_exception_like_any_other() {
    assert_eq!(Sandbox::with(&[("a.py", "raise KeyboardInterrupt")]).run("a.py").status, Some(1));
}

#[test]
fn a_closed_standard_error_loses_no_output() {
    let program = "import sys\ntry:\n    print(1, file=sys.stderr)\nexcept BrokenPipeError:\n    print('on')\n1 / 0";
    let sandbox = Sandbox::with(&[("a.py", program)]);
    for line in ["a.py", "--trace a.py"] {
        let (_, writer) = std::io::pipe().unwrap();
        let finished = sandbox.command(line).stderr(writer).output().unwrap();
        assert_eq!((finished.status.code(), &*finished.stdout), (Some(1), &b"on\n"[..]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_failure() {
    let sandbox = Sandbox::with(&[("a.py", "pass")]);
    for line in ["--help", "--version", "run --help", "debug a.py"] {
        let full = File::create("/dev/full").unwrap();
        let finished = sandbox.command(line).stdin(Stdio::null()).stdout(full).output().unwrap();
        assert_eq!(finished.status.code(), Some(2), "{line}");
        assert!(String::from_utf8_lossy(&finished.stderr).contains("cannot write the output"));
    }
}

#[test]
fn writing_through_a_dangling_link_makes_its_target() {
    let sandbox = Sandbox::with(&[("a.py", "pass")]);
    for (link, target) in [("link", "middle"), ("middle", "target"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    assert_eq!(sandbox.run("compile a.py -o link").status, Some(0));
    assert!(fs::read_to_string(sandbox.path("target")).unwrap().starts_with("Function"));
    assert_eq!(sandbox.run("compile a.py -o loop").status, Some(2));
    assert!(sandbox.path("link").is_symlink() && sandbox.path("loop").is_symlink());
}
