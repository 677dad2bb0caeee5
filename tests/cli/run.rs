//! `mambavm run`

use crate::{Sandbox, finish, printing_casm};

#[test]
fn a_file_alone_is_run_and_any_unknown_extension_is_casm() {
    let casm = printing_casm("main", "hello");
    let sandbox = Sandbox::with(&[
        ("a.casm", &casm),
        ("a.txt", &casm),
        ("a", &casm),
        ("A.PY", "print('hello')"),
    ]);
    for line in ["a.casm", "a.txt", "a", "A.PY", "--engine stack a.casm", "a.casm -O0 --no-fuse"] {
        sandbox.run(line).prints("hello\n");
    }
}

#[test]
fn the_program_gets_its_arguments() {
    let sandbox = Sandbox::python("import sys\nprint(sys.argv)");
    sandbox.run("main.py check -5 --no-fuse").prints("['main.py', 'check', '-5', '--no-fuse']\n");
    sandbox.run_on_both("main.py -- --help").prints("['main.py', '--help']\n");
}

#[test]
fn the_program_reads_standard_input() {
    let sandbox = Sandbox::python("print(int(input('n? ')) + 1)");
    finish(sandbox.command("main.py"), b"41\n").prints("n? 42\n");
}

#[test]
fn system_exit_gives_the_status_without_a_traceback() {
    for (argument, status, errors) in [
        ("", 0, ""),
        ("None", 0, ""),
        ("7", 7, ""),
        ("True", 1, ""),
        ("-1", 255, ""),
        ("'no'", 1, "no\n"),
    ] {
        let text = format!("import sys\ntry:\n  sys.exit({argument})\nfinally:\n  print('bye')");
        let finished = Sandbox::python(&text).run_on_both("main.py");
        assert_eq!(
            (finished.status, &*finished.output, &*finished.errors),
            (Some(status), "bye\n", errors)
        );
    }
}

#[test]
fn a_file_that_was_left_open_is_complete_even_after_an_exception() {
    let sandbox = Sandbox::python("file = open('log', 'w')\nfile.write('kept')\n1 / 0");
    sandbox.run("main.py").complains(1, &["ZeroDivisionError"]);
    assert_eq!(sandbox.read("log"), b"kept");
}

#[test]
fn the_stack_engine_refuses_mamba_code() {
    let sandbox = Sandbox::python("print(1)");
    sandbox.run("translate main.py").prints("");
    sandbox.run("run --engine stack main.pyc").complains(2, &["main.pyc", "register engine"]);
}

#[test]
fn a_damaged_pyc_file_is_refused_with_its_offset() {
    let sandbox = Sandbox::python("print(1)");
    sandbox.run("translate main.py").prints("");
    std::fs::write(sandbox.path("cut.pyc"), &sandbox.read("main.pyc")[..30]).unwrap();
    sandbox.run("cut.pyc").complains(2, &["cut.pyc", "at byte", "truncated"]);
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    let sandbox = Sandbox::python("print(1)");
    for (line, status) in [("main.py", 1), ("dis main.py", 2)] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let finished = crate::Finished::from(sandbox.command(line).stdout(full).output().unwrap());
        finished.complains(status, &["No space left"]);
    }
}

#[test]
fn standard_input_is_read_however_it_was_saved() {
    let text = "3\r\nZoë\r\nrest\r\n";
    let marked = format!("\u{FEFF}{text}");
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    let sandbox = Sandbox::python(
        "n = int(input())\nimport sys\nprint(n, repr(input()), repr(sys.stdin.read()))",
    );
    let inputs: [Vec<u8>; 5] = [
        text.into(),
        marked.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.chars().map(|character| character as u8).collect(),
    ];
    for input in inputs {
        crate::finish(sandbox.command("main.py"), &input).prints("3 'Zoë' 'rest\\n'\n");
    }
}
