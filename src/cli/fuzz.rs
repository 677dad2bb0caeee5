//! `mambavm fuzz`

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroU64;
use std::path::Path;
use std::{panic, process};

use super::output::show_progress;
use super::{Status, Stop, output};
use crate::run::status;
use crate::runtime::stresses_collector;
use crate::tools::fuzz::{self, CURRENT_CASE, Case, DEPTH, Oracle, enumeration};

const USUAL_CASES: u64 = 1000;

/// How many programs pass between two updates of the progress line.
const PROGRESS_INTERVAL: u64 = 50;

#[derive(clap::Args)]
pub struct Arguments {
    /// Which programs to generate; the same seed gives the same ones [default: a fresh seed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many programs to generate [default: 1000, or with --enumerate all]
    #[arg(long, value_name = "N")]
    cases: Option<NonZeroU64>,
    /// Try every sequence of up to four instructions, and not random programs
    #[arg(long)]
    enumerate: bool,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
        let oracle = Oracle { stresses_collector: stresses_collector() };
        let check = |unit: &_, bits| oracle.check(unit, bits);
        let cases = match (self.cases.map(u64::from), self.enumerate) {
            (cases, true) => cases.unwrap_or(u64::MAX).min(enumeration::programs()),
            (cases, false) => cases.unwrap_or(USUAL_CASES),
        };
        // The seed comes first, so that even a crash can be repeated.
        output::print(format!("seed {seed}\n"))?;
        if cfg!(panic = "abort") {
            keep_the_program_of_a_panic();
        }
        let progress = |passed| {
            if passed % PROGRESS_INTERVAL == 0 {
                show_progress(&format!("{passed} of {cases} programs"));
            }
        };
        if self.enumerate {
            let result = enumeration::enumerate(seed, cases, check, progress);
            show_progress("");
            if let Err((case, what, text)) = result {
                announce(case);
                return Ok(report(case, &what, &text));
            }
            let (programs, sequences) = (enumeration::programs(), enumeration::sequences());
            let share =
                format!("{cases} of the {programs} programs that hold all {sequences} sequences");
            return output::print(format!("the engines agree on {share}\n")).map(|()| status::FINE);
        }
        let result = fuzz::campaign(seed, cases, check, progress);
        show_progress("");
        let case = match result {
            Ok(summary) => {
                output::print(format!("the engines agree\n\n{summary}"))?;
                return Ok(status::FINE);
            }
            Err(case) => case,
        };
        announce(case);
        show_progress("shrinking it");
        // A panic has been shown once, and shrinking would repeat it hundreds of times.
        panic::set_hook(Box::new(|_| ()));
        let (text, disagreement) = fuzz::smallest_file(case, check);
        drop(panic::take_hook());
        show_progress("");
        let what = disagreement.map_or("it did not happen again".into(), |it| it.to_string());
        Ok(report(case, &what, &text))
    }
}

fn announce(case: Case) {
    output::print(format!("the engines disagree on program {}\n", case.number)).ok();
}

/// No failure to write hides the disagreement from the exit status.
fn report(case: Case, what: &str, text: &str) -> u8 {
    let file = format!("fuzz-{}-{}.casm", case.seed, case.number);
    let sequel = match output::write_file(Path::new(&file), text.as_bytes()) {
        Err(Stop::Refused(error)) => {
            output::complain(error);
            text.to_owned()
        }
        _ => format!("wrote {file}, which ran with --max-depth {DEPTH}\n"),
    };
    output::print(format!("{what}\n{sequel}")).ok();
    status::DISAGREEMENT
}

/// Where a panic ends the process, its program cannot be shrunk, but it can be written whole.
fn keep_the_program_of_a_panic() {
    let show = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        show(panic);
        if let Some(case) = CURRENT_CASE.take() {
            announce(case);
            process::exit(report(case, "a run panicked", &case.text(&case.program())).into());
        }
    }));
}
