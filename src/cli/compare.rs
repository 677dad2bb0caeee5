//! `mambavm compare`

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use super::flags::{LimitFlags, RegisterFlags, stresses_collector};
use super::{Status, Stop, output};
use crate::compare::{self, Comparison, Conditions, Entry, Input, Plan};
use crate::engine::Engine;
use crate::load::{Error, Unit};
use crate::run::status;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs, in casm or Python
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print JSON, not tables
    #[arg(long)]
    json: bool,
    /// How many times to time each engine; the fastest run counts
    #[arg(long, value_name = "N", default_value_t = Plan::USUAL_RUNS)]
    runs: NonZeroU32,
    /// What each program reads [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    register: RegisterFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let plan = self.plan()?;
        let mut entries = Vec::new();
        for (number, path) in (1..).zip(&self.files) {
            let result = self.compare(path, number, &plan);
            match &result {
                Err(error) => output::complain(error),
                Ok(_) if self.json => {}
                Ok(table) if number == 1 => output::print(table.to_string())?,
                Ok(table) => output::print(format!("\n{table}"))?,
            }
            entries.push(Entry { file: path.display().to_string(), result });
        }
        let ratios: Vec<_> = entries.iter().filter_map(Entry::ratios).collect();
        if self.json {
            output::print(compare::json(&entries))?;
        } else if ratios.len() > 1 {
            output::print(format!("\n{}", compare::means_table(&ratios)))?;
        }
        Ok(gravest_status(&entries))
    }

    fn plan(&self) -> Result<Plan, Error> {
        let conditions = Conditions {
            input: self.input()?,
            arguments: Vec::new(),
            limits: self.limits.limits(),
            allows_files: !self.limits.no_files,
            stresses_collector: stresses_collector(),
        };
        let configuration = self.register.configuration(Engine::Register);
        Ok(Plan { conditions, configuration, runs: self.runs })
    }

    fn input(&self) -> Result<Input, Error> {
        let Some(path) = &self.input else {
            let is_typed = io::stdin().is_terminal();
            return Ok(if is_typed { Input::new(Keyboard) } else { Input::new(io::stdin()) });
        };
        let file =
            if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
        file.map(Input::new).map_err(|error| Error::system("read", path.display(), &error))
    }

    fn compare(&self, path: &Path, number: usize, plan: &Plan) -> Result<Comparison, Error> {
        let unit = Unit::open(path)?;
        let comparison = compare::compare(&unit, plan, |engine, round| {
            let task = match round {
                0 => "counting".to_owned(),
                _ => format!("run {round} of {}", self.runs),
            };
            let (count, engine) = (self.files.len(), engine.name());
            show_progress(&format!("program {number} of {count}: {engine} engine, {task}"));
        });
        show_progress("");
        let mut comparison = comparison?;
        // The runs wrote to memory. The disk gets their files once, as from a single run.
        for (path, bytes) in std::mem::take(&mut comparison.files) {
            if (path.is_file() || !path.exists())
                && let Err(Stop::Refused(error)) = output::write_file(&path, &bytes)
            {
                output::complain(error);
            }
        }
        Ok(comparison)
    }
}

fn gravest_status(entries: &[Entry]) -> u8 {
    let of = |entry: &Entry| entry.result.as_ref().map_or(status::REFUSED, Comparison::exit_status);
    [status::DISAGREEMENT, status::REFUSED, status::LIMIT]
        .into_iter()
        .find(|&status| entries.iter().any(|entry| of(entry) == status))
        .unwrap_or(status::FINE)
}

/// Replaces the last line of a terminal.
pub fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        output::remark(&format!("\r\x1b[K{text}"));
    }
}

/// Standard input on a terminal. A program's own prompt is not shown, so this gives one.
struct Keyboard;

impl Read for Keyboard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        show_progress("input for the program: ");
        io::stdin().read(buffer)
    }
}
