//! `mambavm compare`

use crate::runtime::{Change, Content, leads_to_nameless, make_link};
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use super::flags::{ConfigurationFlags, LimitFlags};
use super::output::show_progress;
use super::{Status, Stop, output};
use crate::engine::Engine;
use crate::run::load::{Error, Role, Unit};
use crate::run::status;
use crate::runtime::stresses_collector;
use crate::tools::compare::{self, Comparison, Conditions, Entry, Input, Plan};
use crate::tools::{align, page};

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs, in casm or Python
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print JSON, not tables
    #[arg(long)]
    json: bool,
    /// Print CSV, with a row for each program and engine
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also measure what each technique adds, from a textbook's engines to these
    #[arg(long)]
    study: bool,
    /// Give each program this argument; repeat it for more
    #[arg(long = "arg", value_name = "VALUE", allow_hyphen_values = true)]
    arguments: Vec<String>,
    /// Also write a page with charts, and with each function in both languages
    #[arg(long, value_name = "OUT.html")]
    html: Option<PathBuf>,
    /// How many times to time each engine; the fastest run counts [default: as the interval needs]
    #[arg(long, value_name = "N")]
    runs: Option<NonZeroU32>,
    /// What each program reads [default: standard input]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    flags: ConfigurationFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let plan = self.plan()?;
        if let Some(page) = &self.html {
            self.check_page(page)?;
        }
        let (mut entries, mut listings) = (Vec::new(), Vec::new());
        for (number, path) in (1..).zip(&self.files) {
            let mut functions = Vec::new();
            let result = super::load(path, Role::Main).and_then(|unit| {
                if self.html.is_some() {
                    functions = align(&unit, plan.configuration)?;
                }
                self.compare(&unit, number, &plan)
            });
            match &result {
                Err(error) => output::complain(error),
                Ok(_) if self.json || self.csv => {}
                Ok(table) if number == 1 => self.print(table.to_string())?,
                Ok(table) => self.print(format!("\n{table}"))?,
            }
            entries.push(Entry { file: path.display().to_string(), result });
            listings.push(functions);
        }
        if self.json {
            self.print(compare::json(&entries, &plan))?;
        } else if self.csv {
            self.print(
                compare::csv(&entries)
                    .map_err(|error| Error::system("write", "the CSV", &error))?,
            )?;
        } else if let Some(means) = compare::means_table(&entries) {
            self.print(format!("\n{means}"))?;
        }
        if cfg!(debug_assertions) && io::stderr().is_terminal() {
            output::complain(compare::DEBUG_BUILD);
        }
        // A page without a single comparison is not worth the one that it would replace.
        if let Some(path) = &self.html
            && entries.iter().any(|entry| entry.result.is_ok())
        {
            output::write_file(path, page(&entries, &listings, &plan).as_bytes())?;
        }
        Ok(gravest_status(&entries))
    }

    /// The page is still wanted when nobody reads the tables any more.
    fn print(&self, text: impl AsRef<[u8]>) -> Result<(), Stop> {
        match output::print(text) {
            Err(Stop::ClosedOutput) if self.html.is_some() => Ok(()),
            printed => printed,
        }
    }

    fn check_page(&self, page: &Path) -> Result<(), Error> {
        output::check_destination(page, "page", "--html report.html")?;
        self.files.iter().chain(&self.input).try_for_each(|it| output::keep_source(page, it))
    }

    fn plan(&self) -> Result<Plan, Error> {
        let conditions = Conditions {
            input: self.input()?,
            arguments: self.arguments.clone(),
            limits: self.limits.limits(),
            allows_files: !self.limits.no_files,
            stresses_collector: stresses_collector(),
        };
        let configuration = self.flags.configuration(Engine::Register);
        Ok(Plan { conditions, configuration, runs: self.runs, studies: self.study })
    }

    fn input(&self) -> Result<Input, Error> {
        let Some(path) = &self.input else {
            let is_typed = io::stdin().is_terminal();
            return Ok(if is_typed { Input::new(Keyboard) } else { Input::new(io::stdin()) });
        };
        super::open_input(path).map(Input::new)
    }

    fn compare(&self, unit: &Unit, number: usize, plan: &Plan) -> Result<Comparison, Error> {
        let comparison = compare::compare(unit, plan, |engine, round| {
            let task = match (round, self.runs) {
                (0, _) => "counting".to_owned(),
                (_, Some(runs)) => format!("run {round} of {runs}"),
                (_, None) => format!("run {round}"),
            };
            let (count, engine) = (self.files.len(), engine.name());
            show_progress(&format!("program {number} of {count}: {engine} engine, {task}"));
        });
        show_progress("");
        let mut comparison = comparison?;
        apply(&std::mem::take(&mut comparison.files));
        Ok(comparison)
    }
}

/// The runs changed only memory. The disk gets their changes once, as from a single run.
fn apply(changes: &BTreeMap<PathBuf, Change>) {
    let check = |verb, path: &Path, outcome: std::io::Result<()>| {
        outcome
            .unwrap_or_else(|error| output::complain(Error::system(verb, path.display(), &error)));
    };
    for (path, change) in changes.iter().rev() {
        let Ok(old) = path.symlink_metadata() else { continue };
        match change.content {
            Content::Kept => {}
            Content::Folder if old.is_dir() => {}
            _ if old.is_dir() => check("remove", path, fs::remove_dir(path)),
            // A link to a pipe, such as `/dev/stdout`, is the only one that a write does not follow.
            Content::File(_) if !old.is_symlink() || leads_to_nameless(path) => {}
            _ => check("remove", path, fs::remove_file(path)),
        }
    }
    for (path, change) in changes {
        match &change.content {
            Content::Folder if !path.is_dir() => check("make", path, fs::create_dir(path)),
            Content::Link(target) => check("make", path, make_link(target, path)),
            Content::File(bytes) if path.is_file() || !path.exists() => {
                if let Err(Stop::Refused(error)) = output::write_file(path, bytes) {
                    output::complain(error);
                }
            }
            _ => {}
        }
    }
    // A folder is last, since it may be closed to changes, and they would alter its times.
    for (path, change) in changes.iter().rev() {
        check("change", path, change.attributes.apply(path));
    }
}

fn gravest_status(entries: &[Entry]) -> u8 {
    let of = |entry: &Entry| entry.result.as_ref().map_or(status::REFUSED, Comparison::exit_status);
    [status::DISAGREEMENT, status::REFUSED, status::LIMIT]
        .into_iter()
        .find(|&status| entries.iter().any(|entry| of(entry) == status))
        .unwrap_or(status::FINE)
}

/// Standard input on a terminal. A program's own prompt is not shown, so this gives one.
struct Keyboard;

impl Read for Keyboard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        show_progress("input for the program: ");
        io::stdin().read(buffer)
    }
}
