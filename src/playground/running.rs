//! One run, with the page as its terminal.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::browser::Browser;
use super::files::Bytes;
use super::terminal;
use super::work::{LIMITS, Work};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::run::{Ending, Executable, Run, run_main};
use crate::runtime::{Clock, Files, Limits, Overlay, Vm};
use crate::tools::svg;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Launch {
    program: Work,
    on_stack: bool,
    seed: u64,
    /// What is in the program's folder at the start.
    #[serde(default)]
    files: BTreeMap<PathBuf, Bytes>,
    /// Whether to run as a comparison does: counted, on a made-up clock, and with no window.
    #[serde(default)]
    is_counted: bool,
    /// Whether it may have all the memory that there is, as under the command.
    #[serde(default)]
    is_unlimited: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finish {
    exit_status: u8,
    report: String,
    seconds: f64,
    instructions: Option<u64>,
    svg: Option<String>,
}

pub fn run(launch: Launch, browser: &'static Browser) -> Result<Finish, Error> {
    let Launch { program, on_stack, seed, files, is_counted, is_unlimited } = launch;
    let unit = program.load()?;
    let engine = if on_stack { Engine::Stack } else { Engine::Register };
    let executable = Executable::new(&unit, program.configuration(engine))?;

    let mut host = terminal::host(browser);
    let files = files.into_iter().map(|(path, Bytes(bytes))| (path, bytes));
    let overlay = Overlay::holding(files).map_err(|it| Error::system("start", &unit.name, &it))?;
    (host.arguments, host.random_seed, host.files) =
        (unit.argv(&[]), seed, Files::Overlay(overlay));
    if is_counted {
        (host.clock, host.window) = (Clock::VIRTUAL, None);
    }
    let limits = if is_unlimited { Limits::default() } else { LIMITS };
    Ok(Vm::with(host, limits, |vm| {
        vm.engines.is_counting = is_counted;
        let Run { outcome, time } = run_main(vm, &executable);
        let report = match outcome.ending() {
            Ending::MemoryLimit => outcome.report().replace("--max-memory", "the playground's"),
            _ => outcome.report().to_owned(),
        };
        Finish {
            exit_status: outcome.exit_status(),
            report,
            seconds: time.as_secs_f64(),
            instructions: is_counted.then_some(vm.engines.tally.instructions),
            svg: vm.host.drawing.as_ref().map(svg),
        }
    }))
}
