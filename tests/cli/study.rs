//! The switch for each technique, and the results that a paper would quote.

use serde_json::Value;

use crate::Sandbox;

const SUM: &str = "import sys
def sum_to(n):
    total = 0
    while n > 0:
        total += n
        n -= 1
    return total
print(sum_to(int((sys.argv + [100])[1])))";

fn json(sandbox: &Sandbox, flags: &str) -> Value {
    let finished = sandbox.run(&format!("compare --json {flags}"));
    assert_eq!(finished.status, Some(0), "{finished:#?}");
    serde_json::from_str(&finished.output).unwrap()
}

fn total(counts: &Value) -> u64 {
    counts.as_object().unwrap().values().map(|count| count.as_u64().unwrap()).sum()
}

#[test]
fn the_textbook_translation_moves_for_each_load_and_store() {
    let report = json(&Sandbox::python(SUM), "main.py --passes none --runs 1");
    let (stack, register) = (&report["programs"][0]["stack"], &report["programs"][0]["register"]);
    let accesses = ["LOAD_FAST", "STORE_FAST"].map(|it| stack["mix"][it].as_u64().unwrap());
    assert!(register["mix"]["MOVE"].as_u64() >= Some(accesses.iter().sum()), "{register:#}");
    assert_eq!(report["conditions"]["passes"], "none");
}

#[test]
fn every_choice_of_pass_and_dispatch_gives_the_same_output() {
    let sandbox = Sandbox::python(SUM);
    let help = sandbox.run("help run").output;
    for pass in mambavm::Passes::ALL.iter().map(mambavm::Pass::name) {
        assert!(help.contains(pass));
        sandbox.run(&format!("run --passes {pass} main.py")).prints("5050\n");
        sandbox.run(&format!("run --passes -{pass} --dispatch loop main.py")).prints("5050\n");
    }
    let refused = sandbox.run("run --passes copy main.py");
    assert!(refused.status == Some(2) && refused.errors.contains("the passes are copies,"));
}

#[test]
fn each_rung_of_the_study_differs_from_the_one_above_in_one_thing() {
    let report = json(&Sandbox::python(SUM), "main.py --study --runs 1");
    let rungs = report["programs"][0]["study"].as_array().unwrap();
    assert_eq!(rungs.len(), 9);
    for pair in rungs.windows(2).filter(|pair| pair[0]["engine"] == pair[1]["engine"]) {
        let changes =
            ["passes", "dispatch", "fusion"].iter().filter(|&it| pair[0][it] != pair[1][it]);
        // A debug build has only the loop.
        assert!(changes.count() == 1 || pair[1]["name"] == "threaded dispatch", "{pair:#?}");
        assert!(pair[1]["dispatches"].as_u64() <= pair[0]["dispatches"].as_u64(), "{pair:#?}");
    }
}

#[test]
fn the_finer_mixes_add_up_to_the_mix() {
    let report = json(&Sandbox::python(SUM), "main.py --runs 1 --arg 7 --passes none");
    let program = &report["programs"][0];
    for side in [&program["stack"], &program["register"]] {
        assert_eq!(total(&side["classes"]), side["instructions"]);
        assert_eq!(total(&side["mix"]), side["instructions"]);
    }
    assert_eq!(total(&program["register"]["operations"]), program["register"]["mix"]["OP"]);
    assert_eq!(total(&program["register"]["moves"]), program["register"]["mix"]["MOVE"]);
    assert_eq!(program["register"]["operations"]["iadd"], 7);
}

#[test]
fn a_time_ratio_lies_in_its_interval() {
    let report = json(&Sandbox::python(SUM), "main.py --runs 3 --arg 4000000");
    let ratios = &report["programs"][0]["ratios"];
    let figures =
        [&ratios["seconds_interval"][0], &ratios["seconds"], &ratios["seconds_interval"][1]];
    assert!(figures.map(|it| it.as_f64().unwrap()).is_sorted(), "{ratios}");
}

#[test]
fn a_program_that_fails_is_marked_and_left_out_of_the_means() {
    let sandbox = Sandbox::with(&[("main.py", SUM), ("fails.py", "1 / 0")]);
    let report = json(&sandbox, "main.py fails.py --runs 1");
    assert_eq!(report["programs"][1]["uncaught_exception"], true);
    let [mean, own] = [&report["geometric_mean"], &report["programs"][0]["ratios"]]
        .map(|ratios| ratios["instructions"].as_f64().unwrap());
    assert!((mean - own).abs() < 1e-9);
}

#[test]
fn the_exception_table_counts_as_code() {
    let sandbox = Sandbox::python("try:\n    print()\nexcept KeyError:\n    pass");
    let is_word = |line: &&str| line.trim_start().starts_with(char::is_numeric);
    let listing = sandbox.run("explain --graph main.py").output.replace("label=\"", "\\l");
    let words = listing.split("\\l").filter(is_word).count() as u64;
    let bytes =
        json(&sandbox, "main.py --runs 1")["programs"][0]["register"]["code_bytes"].as_u64();
    assert!(bytes >= Some(4 * words + 12), "{words} words, {bytes:?} bytes");
}

#[test]
fn a_file_name_stays_text_in_a_spreadsheet() {
    let output =
        Sandbox::with(&[("=1+1,.py", "pass")]).run("compare --csv --runs 1 =1+1,.py").output;
    let rows: Vec<_> = output.lines().collect();
    assert!(rows.len() == 3 && rows[1].starts_with("\"'=1+1,.py\",stack,"), "{output}");
}

#[test]
fn stats_go_to_standard_error_also_for_a_pyc_file() {
    let sandbox = Sandbox::python(SUM);
    sandbox.run("translate main.py");
    let [source, pickled] = ["py", "pyc"].map(|it| sandbox.run(&format!("run --stats main.{it}")));
    assert_eq!((&*source.output, &source.errors), ("5050\n", &pickled.errors));
    assert!(source.errors.contains("\nOP by operation\n"), "{source:#?}");
}

#[test]
fn each_pass_that_changes_a_function_shows_it_again() {
    let output = Sandbox::python(SUM).run("explain main.py --function sum_to --each-pass").output;
    let stages: Vec<_> =
        output.lines().filter_map(|it| it.strip_prefix("sum_to(n) after ")).collect();
    assert!(
        stages.starts_with(&["no pass", "copies"]) && stages.ends_with(&["invert"]),
        "{stages:?}"
    );
    assert!(!stages.contains(&"unroll"));
}

#[test]
fn a_programs_text_stays_text_in_the_graph() {
    let output = Sandbox::python(r#"print('"]; evil -> x [label="\\')"#)
        .run("explain --graph main.py")
        .output;
    let unescaped = output.replace("\\\\", "").replace("\\\"", "");
    let outside: String = unescaped.split('"').step_by(2).collect();
    assert!(output.contains("evil") && !outside.contains("evil"), "{output}");
}
