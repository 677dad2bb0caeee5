//! `mambavm debug`

use std::io::{self, BufReader};
use std::path::PathBuf;

use super::run::Launch;
use super::{Status, interrupt};
use crate::runtime::Host;
use crate::tools::{Console, Debugger};

// Optimised code drops variables and merges lines, so it is debugged only on request.
#[derive(clap::Args)]
#[command(mut_arg("level", |level| level.default_value("0")))]
pub struct Arguments {
    #[command(flatten)]
    launch: Launch,
    /// The program's standard input; without this, it shares that with the commands
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let input = match &self.input {
            Some(path) => Box::new(BufReader::new(super::open_input(path)?)),
            None => Console::shared_input(),
        };
        let mut host = Host::new(input, Box::new(io::stdout()), Box::new(io::stderr()));
        host.is_interactive = true;
        let debugger = Box::new(Debugger::new(Console::open()));
        self.launch.start(host, Some(debugger), false, interrupt::Effect::Pause)
    }
}
