//! `mambavm debug`

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::run::Launch;
use super::{Status, interrupt};
use crate::load::Error;
use crate::runtime::Host;
use crate::workbench::{Console, Debugger};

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
        let input = self.input.as_deref().map(open).transpose()?;
        let mut host = Host::new(
            input.unwrap_or_else(Console::shared_input),
            Box::new(io::stdout()),
            Box::new(io::stderr()),
        );
        host.is_interactive = true;
        let debugger = Box::new(Debugger::new(Console::open()));
        self.launch.start(host, Some(debugger), interrupt::Effect::Pause)
    }
}

fn open(path: &Path) -> Result<Box<dyn BufRead>, Error> {
    let file =
        if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let file = file.map_err(|error| Error::system("read", path.display(), &error))?;
    Ok(Box::new(BufReader::new(file)))
}
