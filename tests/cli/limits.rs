//! `--max-steps`, `--max-memory`, `--max-depth` and `--no-files`.

use crate::Sandbox;

/// The program tries to catch its own end, and must not be able to.
fn assert_stopped(flag: &str, amount: &str, statement: &str) {
    let text = format!(
        "print('before')\ntry:\n  {statement}\nexcept BaseException:\n  print('caught')\n\
         finally:\n  print('finally')"
    );
    let finished = Sandbox::python(&text).run_on_both(&format!("{flag} {amount} main.py"));
    finished.complains(4, &[flag]);
    assert_eq!(finished.output, "before\n", "{statement}");
}

#[test]
fn steps_run_out_in_loops_and_in_builtins() {
    for statement in ["while True: pass", "sum(range(10**15))", "2 ** 10**12", "[0] * 10**12"] {
        assert_stopped("--max-steps", "100000", statement);
    }
}

#[test]
fn memory_runs_out_at_once_or_by_degrees() {
    let by_degrees = "x = []\n  while True: x = [x, 'a' * 500]";
    for statement in ["[0] * 10**12", "2 ** 10**12", "'a' * 10**8", by_degrees] {
        assert_stopped("--max-memory", "4M", statement);
    }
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
