//! Runs every test program in every way, through the built command.
//!
//! A program is a file with a `NAME.out` or a `NAME.err` beside it. `NAME.in` is its standard input
//! and `NAME.out` its exact output. `NAME.err` has the exit status on its first line, then one text
//! per line that standard error must contain. Any other file in the folder is a module or data,
//! and is copied along with each program.
//!
//! Each program is a test that is named by its path, so `cargo test --test programs text/split`
//! runs only those whose path contains that text. So does `PROGRAMS=text/split`.

mod common;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use common::{Finished, Sandbox, finish};
use libtest_mimic::{Arguments, Failed, Trial};
use mambavm_spec::casm::Opcode;

/// The examples are first, since they take longest.
const FOLDERS: [&str; 5] = [
    "examples",
    "tests/programs",
    "tests/fixtures/format-1",
    "tests/fixtures/format-2",
    "tests/fixtures/foreign",
];

const CANNOT_LOAD: i32 = 2;
const AT_LIMIT: i32 = 4;

const STRESS: &str = "MAMBAVM_STRESS_COLLECTOR";
const PORTABLE: &str = "MAMBAVM_PORTABLE";

fn is_unoptimised() -> bool {
    cfg!(debug_assertions) && common::other_binary().is_none()
}

/// Collecting at every chance takes quadratic time, so a longer program is stressed only this far.
fn stressed_steps() -> u32 {
    if is_unoptimised() { 5_000 } else { 50_000 }
}

struct Program {
    path: PathBuf,
    /// The modules and data in its folder.
    companions: Vec<PathBuf>,
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own == *extension))
}

fn programs(folder: &Path) -> Vec<Program> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let (folders, files): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| path.is_dir());
    let has_result =
        |path: &PathBuf| ["out", "err"].iter().any(|it| path.with_extension(it).exists());
    let (cases, companions): (Vec<_>, Vec<_>) = files.into_iter().partition(has_result);
    cases
        .into_iter()
        .filter(|path| has_extension(path, &["py", "casm", "masm", "pyc"]))
        .map(|path| Program { path, companions: companions.clone() })
        .chain(folders.iter().flat_map(|folder| programs(folder)))
        .collect()
}

impl Program {
    fn name(&self) -> &str {
        self.path.file_name().unwrap().to_str().unwrap()
    }

    fn beside(&self, extension: &str) -> Vec<u8> {
        fs::read(self.path.with_extension(extension)).unwrap_or_default()
    }

    fn expected(&self) -> Finished {
        let [output, errors] =
            ["out", "err"].map(|it| String::from_utf8_lossy(&self.beside(it)).into_owned());
        let mut lines = errors.lines();
        let status = lines.next().map_or(0, |status| status.parse().unwrap());
        Finished { status: Some(status), output, errors: lines.collect::<Vec<_>>().join("\n") }
    }

    /// A fresh one for each run, so that none sees the files that another wrote.
    fn sandbox(&self) -> Sandbox {
        let sandbox = Sandbox::with(&[]);
        for path in self.companions.iter().chain([&self.path]) {
            fs::copy(path, sandbox.path(path.file_name().unwrap())).unwrap();
        }
        sandbox
    }

    fn run(&self, command: &str, switches: &[&str]) -> Finished {
        let sandbox = self.sandbox();
        let mut command = sandbox.command(command);
        command.arg(self.name()).envs(switches.iter().map(|name| (name, "1")));
        finish(command, &self.beside("in"))
    }

    /// Examples run long enough to be timed, so a debug build finishes them in only the usual way.
    fn shortened(&self, command: &str) -> String {
        let is_slow = is_unoptimised() && self.path.starts_with("examples");
        let limit = if is_slow && command != "run" { " --max-steps 500000" } else { "" };
        format!("{command}{limit}")
    }

    /// Runs the translated file with its source gone.
    fn run_translated(&self) -> Finished {
        let sandbox = self.sandbox();
        let translation = sandbox.run(&format!("translate {} -o translated.pyc", self.name()));
        if translation.status != Some(0) {
            return translation;
        }
        fs::remove_file(sandbox.path(self.name())).unwrap();
        finish(sandbox.command(&self.shortened("run translated.pyc")), &self.beside("in"))
    }

    /// Each way of running the program, with what came of it.
    fn results(&self) -> Vec<(String, Finished)> {
        let is_mamba = has_extension(&self.path, &["masm", "pyc"]);
        let engines = &["run --engine stack", "run"][usize::from(is_mamba)..];
        let commands = engines.iter().chain(&["run -O0", "run --no-fuse"]);
        let mut results: Vec<_> = commands
            .map(|it| self.shortened(it))
            .map(|it| (it.clone(), self.run(&it, &[])))
            .collect();
        if !has_extension(&self.path, &["pyc"]) {
            results.push((self.shortened("through .pyc"), self.run_translated()));
        }
        if self.expected().status != Some(CANNOT_LOAD) {
            // A limit selects the engines' counting loops, so only long programs are given one.
            let limit = format!("--max-steps {}", stressed_steps());
            let is_long =
                self.run(&format!("{} {limit}", engines[0]), &[]).status == Some(AT_LIMIT);
            for engine in engines {
                let command = if is_long { format!("{engine} {limit}") } else { (*engine).into() };
                results.push((format!("stressed {command}"), self.run(&command, &[STRESS])));
                if *engine == "run" && !is_long {
                    results.push((
                        format!("portable {command}"),
                        self.run(&command, &[STRESS, PORTABLE]),
                    ));
                }
            }
        }
        results
    }

    fn check(&self) -> Result<(), Failed> {
        let (expected, results) = (self.expected(), self.results());
        let failures = results.iter().filter_map(|(way, found)| {
            let is_cut = way.contains("--max-steps") && found.status == Some(AT_LIMIT);
            if is_cut && expected.output.starts_with(&found.output) {
                return None;
            }
            let whole = results.iter().find(|(_, it)| it.status != Some(AT_LIMIT));
            let traceback = &whole.unwrap_or(&results[0]).1.errors;
            let shortfall = shortfall(&expected, found)
                .or_else(|| first_difference("standard error", traceback, &found.errors))?;
            Some((way.as_str(), shortfall))
        });
        let failures: Vec<_> = failures.collect();
        let describe = |alike: &[(&str, String)]| {
            let ways: Vec<_> = alike.iter().map(|(way, _)| *way).collect();
            let ways =
                if ways.len() == results.len() { "every way".into() } else { ways.join(", ") };
            format!("[{ways}]: {}", alike[0].1)
        };
        let report: Vec<_> = failures.chunk_by(|a, b| a.1 == b.1).map(describe).collect();
        if report.is_empty() { Ok(()) } else { Err(report.join("\n").into()) }
    }
}

fn shortfall(expected: &Finished, found: &Finished) -> Option<String> {
    let Finished { status, output, errors } = found;
    if *status != expected.status {
        let last: Vec<_> = errors.lines().rev().take(3).collect();
        return Some(format!("exit status {status:?}, expected {:?}: {last:?}", expected.status));
    }
    let missing = expected.errors.lines().find(|text| !errors.contains(text));
    first_difference("output", &expected.output, output)
        .or_else(|| missing.map(|text| format!("standard error lacks {text:?}: {errors:?}")))
}

fn first_difference(stream: &str, expected: &str, found: &str) -> Option<String> {
    let [expected, found] = [expected, found].map(|text| text.split('\n').map(Some).chain([None]));
    let (number, (expected, found)) = (1..).zip(expected.zip(found)).find(|(_, (a, b))| a != b)?;
    let [expected, found] = [expected, found].map(|line| line.unwrap_or("(nothing more)"));
    Some(format!("line {number} of {stream} is {found:?}, expected {expected:?}"))
}

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for folder in FOLDERS {
        let all = programs(Path::new(folder));
        assert!(!all.is_empty(), "{folder} has no programs");
        let trial = |it: Program| Trial::test(it.path.display().to_string(), move || it.check());
        trials.extend(all.into_iter().map(trial));
    }
    trials.push(Trial::test("every_opcode_is_executed_on_both_engines", every_opcode_is_executed));
    let mut arguments = Arguments::from_args();
    arguments.filter = arguments.filter.or(env::var("PROGRAMS").ok());
    libtest_mimic::run(&arguments, trials).exit_code()
}

/// The stack engine says what it executed. The register engine did the same, if it agrees.
fn every_opcode_is_executed() -> Result<(), Failed> {
    let mut unseen: BTreeSet<_> = Opcode::ALL.iter().map(|opcode| opcode.mnemonic()).collect();
    for program in programs(Path::new("tests/programs")) {
        let text = String::from_utf8_lossy(&fs::read(&program.path).unwrap()).into_owned();
        if unseen.iter().any(|mnemonic| text.contains(mnemonic)) {
            let report = program.run("compare --json --runs 1", &[]).output;
            let report: serde_json::Value = serde_json::from_str(&report).unwrap();
            let comparison = &report["programs"][0];
            if comparison["agree"] == true {
                unseen.retain(|&mnemonic| comparison["stack"]["mix"][mnemonic].as_u64() < Some(1));
            }
        }
    }
    assert!(unseen.is_empty(), "no casm test program executes {unseen:?}");
    Ok(())
}
