//! `--max-steps`, `--max-memory`, `--max-depth` and `--no-files`.

use crate::{ENGINES, Finished, Sandbox, finish};

/// The program tries to catch its own end, and must not be able to.
fn assert_stopped(flag: &str, amount: &str, statement: &str) {
    let text = format!(
        "import math, sys, time\nprint('before')\ntry:\n  {statement}\nexcept BaseException:\n  print('caught')\n\
         finally:\n  print('finally')"
    );
    // The engines may be stopped in different places.
    for engine in ENGINES {
        let finished = Sandbox::python(&text).run(&format!("{engine} {flag} {amount} main.py"));
        finished.complains(4, &[flag]);
        assert_eq!(finished.output, "before\n", "{statement}");
    }
}

#[test]
fn steps_run_out_in_loops_and_in_builtins() {
    for statement in [
        "while True: pass",
        "sum(range(10**15))",
        "1.5 in range(10**15)",
        "any(iter(int, 1))",
        "2 ** 10**12",
        "[0] * 10**12",
        "math.factorial(10**9)",
        "pow(3, 1 << 10**5, (1 << 10**5) + 1)",
        "str(1 << 10**7)",
        "time.sleep(1)",
        "x = (0.5,)\n  for i in range(99): x = x, x\n  hash(x)",
    ] {
        assert_stopped("--max-steps", "100000", statement);
    }
}

/// Each loop is far shorter than the limit, if its turns count as one step each.
#[test]
fn an_instruction_that_does_much_work_counts_as_many_steps() {
    let strings = "x = 'a' * 10**5; y = 'a' * len(x); d = {x: 1}";
    let emptied = "x = dict.fromkeys(range(3000))\n  for i in range(2999): del x[i]";
    for (setting, work) in [
        (strings, "x == y"),
        (strings, "x < y"),
        (strings, "d[y]"),
        (strings, "hasattr(d, x)"),
        (emptied, "next(iter(x))"),
        ("x = set(range(3000))\n  for i in range(2999): x.remove(i)", "next(iter(x))"),
        ("x = {}", "x[i * (2**61 - 1)] = 0"),
    ] {
        assert_stopped(
            "--max-steps",
            "100000",
            &format!("{setting}\n  for i in range(1000): {work}"),
        );
    }
}

#[test]
fn memory_runs_out_at_once_or_by_degrees() {
    for statement in [
        "[0] * 10**12",
        "2 ** 10**12",
        "1 << 10**12",
        "'a' * 10**8",
        "bytes(10**8)",
        "''.join(['a' * 10**4] * 10**4)",
        "('a' * 10**4).replace('a', 'b' * 10**4)",
        "'%100000000d' % 1",
        "format(1.5, '.100000000f')",
        "repr('\\0' * 2 * 10**6)",
        "set(range(10**12))",
        "x = []\n  while True: x = [x, 'a' * 500]",
        "x = []\n  while True: x.append(object()); id(x[-1])",
        "class A: pass\n  A.__new__ = A; A()",
        "sys.setrecursionlimit(10**6)\n  def f(x): sorted([1], key=f)\n  f(1)",
    ] {
        assert_stopped("--max-memory", "4M", statement);
    }
}

#[test]
fn no_cleanup_runs_after_a_limit() {
    let sandbox = Sandbox::python(
        "class Guard:\n  def __enter__(self): pass\n  def __exit__(self, *_): print('exit'); return True\n\
         def endless():\n  try:\n    yield\n  finally:\n    while True: pass\n\
         def outer():\n  try:\n    yield from endless()\n  finally:\n    print('closed')\n\
         with Guard():\n  it = outer(); next(it); it.close()",
    );
    let finished = sandbox.run_on_both("--max-steps 10000 main.py");
    finished.complains(4, &["step limit of 10000"]);
    assert_eq!(finished.output, "");
}

#[test]
fn garbage_does_not_count_as_memory() {
    let sandbox = Sandbox::python("for i in range(500):\n  x = 'a' * (100000 + i)\nprint('done')");
    sandbox.run_on_both("--max-memory 4M main.py").prints("done\n");
}

#[test]
fn an_impossible_allocation_without_a_limit_is_a_memory_error() {
    Sandbox::python("[0] * 10**15").run_on_both("main.py").complains(1, &["MemoryError"]);
}

#[test]
fn depth_runs_out_with_an_exception_at_the_same_call_on_both_engines() {
    let sandbox = Sandbox::python(
        "def down(n):\n  try:\n    return down(n + 1)\n  except RecursionError:\n    return n\n\
         print(down(1))",
    );
    let depth = |limit: u32| -> u32 {
        sandbox.run_on_both(&format!("--max-depth {limit} main.py")).output.trim().parse().unwrap()
    };
    assert!((47..=50).contains(&depth(50)));
    assert_eq!(depth(20_050), depth(50) + 20_000);
}

#[test]
fn a_limit_also_stops_the_report_of_an_exception() {
    let text = "class E(Exception):\n  def __str__(self):\n    while True: pass\nraise E";
    Sandbox::python(text).run_on_both("--max-steps 10000 main.py").complains(4, &["--max-steps"]);
}

#[test]
fn no_files_denies_open() {
    let sandbox = Sandbox::python("open('made', 'w')");
    sandbox.run_on_both("--no-files main.py").complains(1, &["PermissionError"]);
    assert!(sandbox.run("compare --no-files main.py").output.contains("PermissionError"));
    assert!(!sandbox.path("made").exists());
}

#[test]
fn deep_and_cyclic_data_is_a_recursion_error() {
    for (start, wrapped, action) in [
        ("[]", "[x]", "repr(x)"),
        ("()", "(x,)", "hash(x)"),
        ("()", "(x,)", "isinstance(1, x)"),
        ("{}", "{1: x}", "str(x)"),
        ("funlist([])", "funlist([x])", "repr(x)"),
        ("0", "ValueError(x)", "str(x)"),
        ("0", "[x]", "x.append(x); y = [x[0]]; y.append(y); x == y"),
        ("[1]", "(item for item in x)", "next(x)"),
        ("print", "staticmethod(x)", "x()"),
    ] {
        let text = format!("x = {start}\nfor i in range(1500): x = {wrapped}\n{action}");
        Sandbox::python(&text)
            .run_on_both("--max-depth 99 main.py")
            .complains(1, &["RecursionError"]);
    }
}

#[test]
fn a_recursion_that_makes_no_guest_call_stops_at_the_end_of_the_native_stack() {
    let sandbox = Sandbox::python("class A: pass\nA.__get__ = A.x = A()\nA().x");
    sandbox.run("main.py").complains(1, &["RecursionError"]);
}

#[test]
fn a_pyc_file_that_is_too_large_to_load_is_not_written() {
    // The name of the source is recorded, and is the quickest way to a large file.
    let name = "a".repeat(mambavm_spec::limits::FILE_BYTES) + ".py";
    let result = mambavm::Program::new(&name, "pass").unwrap().translate(&mambavm::Options::new());
    assert!(result.is_err_and(|error| error.to_string().contains("the limit of 32 MiB")));
}

#[test]
fn nested_names_do_not_multiply_the_size_of_a_program() {
    let name = "f".repeat(1000);
    let nest: String = (0..50).map(|depth| format!("{:depth$}def {name}():\n", "")).collect();
    let sandbox =
        Sandbox::python(&format!("{nest}{:50}return {}", "", "(lambda: 0), ".repeat(100)));
    sandbox.run("translate main.py").prints("");
    assert!(sandbox.read("main.pyc").len() < 1 << 20);
}

/// What a sandbox or a careless script may do.
#[cfg(target_os = "linux")]
mod in_a_shell {
    use super::*;

    /// In the script, `$0` is `mambavm`.
    fn shell(program: &str, script: &str) -> Finished {
        let sandbox = Sandbox::python(program);
        let mut command = std::process::Command::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_mambavm")]).current_dir(sandbox.path(""));
        finish(command, b"")
    }

    #[test]
    fn endless_input_runs_into_a_limit() {
        for (program, script) in [
            ("input()", "$0 run --max-memory 1M main.py < /dev/zero"),
            ("input()", "$0 run --max-steps 10000 main.py < /dev/zero"),
        ] {
            shell(program, script).complains(4, &["limit"]);
        }
        let reader = "while True: input()";
        let script = "yes $(printf %09999d 0) | $0 compare --max-memory 1M main.py";
        assert_eq!(shell(reader, script).status, Some(4));
    }

    #[test]
    fn a_file_without_an_end_is_refused() {
        shell("", "$0 run /dev/zero").complains(2, &["/dev/zero", "32 MiB"]);
        shell("", "$0 run .").complains(2, &["Is a directory"]);
    }

    #[test]
    fn a_small_stack_and_little_address_space_are_enough() {
        let program = format!(
            "def down(n): return n and down(n - 1) + 1\nprint(down(50000), len({}{}))",
            "[".repeat(150),
            "]".repeat(150)
        );
        for engine in ENGINES {
            let limits = "ulimit -s 64; ulimit -v 524288";
            let script = format!("{limits}; $0 run {engine} --max-depth 99999999999 main.py");
            shell(&program, &script).prints("50000 1\n");
        }
    }

    #[test]
    fn filling_the_address_space_is_a_memory_error_even_if_that_is_caught() {
        let grow = "x = [x, 'a' * 900]";
        for program in [
            format!("x = 0\nwhile True: {grow}"),
            format!("x = 0\nwhile True:\n  try: {grow}\n  except MemoryError: pass"),
        ] {
            shell(&program, "ulimit -v 262144; $0 main.py").complains(1, &["MemoryError"]);
        }
    }
}

#[test]
fn a_limit_that_is_reached_shows_where() {
    let program = "def spin(items):\n    while True: items.append([])\nspin([])\n";
    let sandbox = Sandbox::with(&[("spin.py", program)]);
    for engine in ["stack", "register"] {
        for limit in ["--max-steps 10000", "--max-memory 2M"] {
            let errors = sandbox.run(&format!("--engine {engine} {limit} spin.py")).errors;
            assert!(
                errors.contains("line 3, in <module>\n  File \"spin.py\", line 2, in spin\n"),
                "{errors}"
            );
        }
    }
}

#[test]
fn a_long_date_format_is_held_to_the_memory_limit() {
    let sandbox =
        Sandbox::with(&[("date.py", "import time\nprint(len(time.strftime('%c' * 200000)))")]);
    let finished = sandbox.run("--max-memory 2M date.py");
    assert_eq!((finished.status, &*finished.output), (Some(4), ""));
    assert!(finished.errors.contains("line 2"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_short_program_runs_under_the_limits_that_a_shell_sets() {
    let sandbox = Sandbox::with(&[("hi.py", "print('hi')")]);
    let address_space = [256, 512, 1030, 1100, 1300, 1500, 2100].map(|size| ('v', size));
    for (flag, mebibytes) in address_space.into_iter().chain([('d', 128), ('d', 512), ('d', 1100)])
    {
        let mut shell = std::process::Command::new("sh");
        shell.arg("-c").arg(format!("ulimit -{flag} {}; exec \"$0\" hi.py", mebibytes << 10));
        shell.arg(env!("CARGO_BIN_EXE_mambavm")).current_dir(sandbox.path(""));
        assert_eq!(crate::common::finish(shell, b"").output, "hi\n", "-{flag} {mebibytes} MiB");
    }
}
