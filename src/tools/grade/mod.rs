//! Running programs on cases, and judging what they print.

mod output;
#[cfg(feature = "cli")]
pub mod report;

use std::io::{self, Cursor};
use std::sync::Arc;

use mambavm_spec::diagnostic::{shorten, visible};
use mambavm_spec::text::{DecodeError, decode};
use serde::Serialize;

pub use self::output::Mismatch;
use self::output::{Capture, plain};
use crate::run::load::{Error, Language, Role, Source, Unit};
use crate::run::{Configuration, Ending, Executable, run_main, status};
use crate::runtime::{Clock, Files, Host, Limits, Overlay, Vm};

/// How many characters of an error a result keeps.
const LONGEST_CAUSE: usize = 200;

pub struct Case {
    pub name: String,
    input: Arc<[u8]>,
    expected: String,
}

/// A case's file as text, the same however it was saved.
pub fn case_text(bytes: &[u8]) -> Result<String, DecodeError> {
    // DOS ended a file with Ctrl-Z.
    decode(bytes).map(|text| plain(text.trim_end_matches('\x1a')))
}

/// Loads a program however it was saved, even in an encoding that Python would refuse.
pub fn load_submission(mut source: Source) -> Result<Unit, Error> {
    if source.language == Language::Python
        && source.text().is_err()
        && let Ok(text) = decode(&source.bytes)
    {
        source.bytes = text.into_bytes();
    }
    source.load(Role::Main)
}

impl Case {
    /// Takes what [`case_text`] gives.
    pub fn new(name: String, input: String, expected: String) -> Self {
        Self { name, input: input.into_bytes().into(), expected }
    }
}

/// What every run is given.
#[derive(Clone, Copy)]
pub struct Rules {
    pub configuration: Configuration,
    pub limits: Limits,
    pub seed: u64,
    /// Even then, what a run writes stays in its memory.
    pub allows_files: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&str")]
pub enum Verdict {
    Pass,
    WrongOutput,
    /// An uncaught exception, or an exit status other than 0.
    Crash,
    StepLimit,
    MemoryLimit,
    Unloadable,
}

impl From<Verdict> for &str {
    fn from(verdict: Verdict) -> Self {
        ["pass", "wrong output", "crash", "step limit", "memory limit", "unloadable"]
            [verdict as usize]
    }
}

/// What became of one program on one case.
#[derive(Debug, Serialize)]
pub struct Trial {
    pub case: String,
    pub verdict: Verdict,
    /// Why the program stopped early or did not start, on one line.
    pub cause: Option<String>,
    pub mismatch: Option<Mismatch>,
}

#[derive(Debug, Serialize)]
pub struct Grade {
    pub file: String,
    pub passed: usize,
    pub total: usize,
    pub cases: Vec<Trial>,
}

impl Grade {
    pub fn new(file: String, cases: Vec<Trial>) -> Self {
        let passed = cases.iter().filter(|it| it.verdict == Verdict::Pass).count();
        Self { file, passed, total: cases.len(), cases }
    }
}

/// Runs a program with a made-up clock, so that its grade is the same on every day and machine.
pub fn try_case(program: Result<&Unit, &Error>, case: &Case, rules: &Rules) -> Trial {
    let trial = |verdict, cause: Option<String>, mismatch| {
        let cause = cause.map(|it| visible(&shorten(&it, LONGEST_CAUSE)));
        Trial { case: case.name.clone(), verdict, cause, mismatch }
    };
    let executable = match program
        .map_err(Error::clone)
        .and_then(|it| Executable::new(it, rules.configuration))
    {
        Ok(executable) => executable,
        Err(error) => {
            return trial(Verdict::Unloadable, Some(load_error_in_brief(&error.to_string())), None);
        }
    };
    let output = Capture::to_match(&case.expected);
    let input = Box::new(Cursor::new(Arc::clone(&case.input)));
    let mut host = Host::new(input, Box::new(output.clone()), Box::new(io::sink()));
    (host.arguments, host.random_seed, host.clock) =
        (executable.unit.argv(&[]), rules.seed, Clock::VIRTUAL);
    host.files =
        if rules.allows_files { Files::Overlay(Overlay::default()) } else { Files::Denied };
    let outcome = Vm::with(host, rules.limits, |vm| run_main(vm, &executable).outcome);
    let mismatch = output.mismatch(&case.expected);
    let (verdict, cause) = match outcome.ending() {
        Ending::StepLimit => (Verdict::StepLimit, traceback_in_brief(outcome.report())),
        Ending::MemoryLimit => (Verdict::MemoryLimit, traceback_in_brief(outcome.report())),
        Ending::Exception => (Verdict::Crash, traceback_in_brief(outcome.report())),
        _ if outcome.exit_status() != status::FINE => {
            let cause =
                format!("it exited with status {}. {}", outcome.exit_status(), outcome.report());
            (Verdict::Crash, cause.trim_end().trim_end_matches('.').to_owned())
        }
        _ if mismatch.is_some() => return trial(Verdict::WrongOutput, None, mismatch),
        _ => return trial(Verdict::Pass, None, None),
    };
    trial(verdict, Some(cause), mismatch)
}

/// The first error, after its place.
fn load_error_in_brief(error: &str) -> String {
    let mut lines = error.lines().map(str::trim);
    let message = lines.next().unwrap_or_default().trim_start_matches("error: ");
    match lines.next().and_then(|line| line.strip_prefix("--> ")) {
        Some(place) => format!("{place}: {message}"),
        None => message.to_owned(),
    }
}

/// The error that follows the last call, and the line of the program that was reached.
fn traceback_in_brief(report: &str) -> String {
    let lines: Vec<_> = report.lines().collect();
    let last_call = lines.iter().rposition(|line| line.starts_with("  File \""));
    let error = lines[last_call.unwrap_or(0)..].iter().find(|line| !line.starts_with(' '));
    let error = error.map_or("", |it| it.trim_start_matches("error: "));
    let own = lines.iter().rfind(|it| it.starts_with("  File \"") && !it.starts_with("  File \"<"));
    match own.and_then(|call| call.rsplit_once("\", line ")?.1.split(',').next()) {
        Some(number) => format!("at line {number}, {error}"),
        None => error.to_owned(),
    }
}
