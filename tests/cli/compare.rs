//! `mambavm compare`

use std::process::Stdio;

use serde_json::Value;

use crate::{Finished, Sandbox, finish};

const COUNT: &str = "def count(n):\n  while n > 0:\n    n = n - 1\ncount(int(input()))";

fn report(finished: &Finished) -> Value {
    serde_json::from_str(&finished.output).unwrap_or_else(|_| panic!("{finished:#?}"))
}

/// The JSON for the only program, on which the engines must agree.
#[track_caller]
fn agreed(sandbox: &Sandbox, flags: &str) -> Value {
    let finished = finish(sandbox.command(&format!("compare --json main.py {flags}")), b"100\n");
    let program = report(&finished)["programs"][0].take();
    assert!(finished.status == Some(0) && program["agree"] == true, "{finished:#?}");
    program
}

fn count(program: &Value, engine: &str, figure: &str) -> u64 {
    program[engine][figure].as_u64().unwrap()
}

#[test]
fn the_table_has_a_verdict_and_each_figure() {
    let finished = finish(Sandbox::python(COUNT).command("compare main.py"), b"200\n");
    assert_eq!((finished.status, &*finished.errors), (Some(0), ""));
    assert!(finished.output.starts_with("main.py: the engines agree\n"), "{finished:#?}");
    for row in ["instructions", "dispatches", "code bytes", "time"] {
        assert!(finished.output.contains(&format!("\n  {row} ")), "{finished:#?}");
    }
}

#[test]
fn fusion_lowers_only_dispatches_and_optimising_lowers_instructions() {
    let sandbox = Sandbox::python(COUNT);
    let [usual, unfused, plain] = ["", "--no-fuse", "-O0"].map(|flag| agreed(&sandbox, flag));
    for engine in ["stack", "register"] {
        let instructions = count(&usual, engine, "instructions");
        assert!(count(&usual, engine, "dispatches") < instructions);
        assert_eq!(count(&unfused, engine, "instructions"), instructions);
        assert_eq!(count(&unfused, engine, "dispatches"), instructions);
    }
    assert!(count(&plain, "register", "instructions") > count(&usual, "register", "instructions"));
}

#[test]
fn input_comes_from_a_file_if_one_is_named() {
    let sandbox = Sandbox::with(&[("main.py", COUNT), ("more", "101\n")]);
    let [piped, named] = ["", "--input more --runs 4"].map(|flags| agreed(&sandbox, flags));
    let one_turn = count(&named, "stack", "instructions") - count(&piped, "stack", "instructions");
    assert_eq!(one_turn, 9);
    assert_eq!(named["register"]["runs"].as_array().unwrap().len(), 4);
    sandbox.run("compare main.py --input absent").complains(2, &["cannot read absent"]);
}

#[test]
fn an_idle_pipe_is_not_waited_for() {
    let sandbox = Sandbox::python("print(1)");
    let (idle, _kept_open) = std::io::pipe().unwrap();
    let status = sandbox.command("compare main.py").stdin(idle).stdout(Stdio::null()).status();
    assert!(status.unwrap().success());
}

#[test]
fn time_chance_and_addresses_are_the_same_for_both_engines() {
    let text = "
import random, time
class Thing:
    def method(self): pass
things = [Thing() for _ in range(20)]
for number, thing in enumerate(things): thing.number = number
print(things[3], things[3].method, lambda: 0, iter([]), id([]), hash(Thing), id('text'))
print([thing.number for thing in set(things)], {'a', 'b', None, int, Thing})
print(sum(id([0] * 1000) % 1009 for _ in range(5000)))
print(random.random(), random.Random().random(), random.seed(), random.random())
time.sleep(3600)
start, turns = time.perf_counter(), 0
while time.perf_counter() < start + 0.1: turns += 1
print(turns, time.time(), time.process_time())";
    for flags in ["--runs 1", "--runs 1 -O0"] {
        assert_eq!(agreed(&Sandbox::python(text), flags)["exit_status"], 0);
    }
}

#[test]
fn a_file_is_written_once_and_every_run_finds_it_as_it_was() {
    let text = "with open('log', 'a') as log: log.write('+')\nassert open('log').read() == 'old+'";
    let sandbox = Sandbox::with(&[("main.py", text), ("log", "old")]);
    assert_eq!(agreed(&sandbox, "")["exit_status"], 0);
    assert_eq!(sandbox.read("log"), b"old+");
}

#[test]
fn failing_in_the_same_way_is_agreement() {
    let sandbox = Sandbox::python("1 / 0");
    assert_eq!(agreed(&sandbox, "")["exit_status"], 1);
    assert!(sandbox.run("compare main.py").output.contains("ZeroDivisionError"));
}

#[cfg(unix)]
#[test]
fn a_disagreement_is_shown_at_its_first_place() {
    let sandbox = Sandbox::python("print('same')\nprint(open('/dev/urandom', 'rb').read(16))");
    let finished = sandbox.run("compare main.py absent.py");
    assert_eq!(finished.status, Some(3));
    assert!(finished.output.contains("DISAGREE at standard output, line 2"), "{finished:#?}");
    assert_eq!(report(&sandbox.run("compare --json main.py"))["programs"][0]["agree"], false);
}

#[test]
fn times_that_counting_slowed_are_marked() {
    let sandbox = Sandbox::python("for n in range(1000): pass");
    for (flags, is_marked) in [("", false), ("--max-steps 100", true), ("--max-steps 99999", true)]
    {
        let table = sandbox.run(&format!("compare main.py {flags}")).output;
        assert_eq!(table.contains("times include counting"), is_marked, "{table}");
    }
}

#[test]
fn a_limit_is_no_disagreement() {
    let sandbox = Sandbox::python(
        "x = []\nwhile True:\n  x.append('a' * 100 + str(len(x)))\n  print(len(x))",
    );
    for limit in ["--max-steps 5000", "--max-memory 1M"] {
        let finished = sandbox.run(&format!("compare --json {limit} main.py"));
        assert_eq!(finished.status, Some(4));
        assert_eq!(report(&finished)["programs"][0]["agree"], true);
    }
}

#[test]
fn a_bad_file_does_not_stop_the_others_which_get_a_mean_and_the_same_input() {
    let sandbox = Sandbox::with(&[("a.py", COUNT), ("bad.py", "x = ("), ("b.py", COUNT)]);
    sandbox.run("translate a.py").prints("");
    let run =
        |flag| finish(sandbox.command(&format!("compare {flag} a.py bad.py a.pyc b.py")), b"9\n");
    let finished = run("");
    finished.complains(2, &["bad.py:1:", "a.pyc: this is Mamba code"]);
    assert!(finished.output.contains("geometric mean of 2 programs"), "{finished:#?}");
    let report = report(&run("--json"));
    assert_eq!(report["programs"][0]["stack"]["mix"], report["programs"][1]["stack"]["mix"]);
    assert_eq!(report["errors"][0]["file"], "bad.py");
    assert!(report["geometric_mean"]["instructions"].as_f64() > Some(1.0));
}
