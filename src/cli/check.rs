//! `mambavm check`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use mambavm_spec::diagnostic::{Severity, render, visible};

use super::flags::RoleFlag;
use super::{Status, output};
use crate::run::load::{Error, Source};
use crate::run::status;
use crate::tools::check::{Findings, Problem};

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    role: RoleFlag,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Each problem with its line of the file, on standard error
    Text,
    /// FILE:LINE:COLUMN and the message, on standard output
    Short,
    /// A list of objects, on standard output
    Json,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let (mut objects, mut status) = (Vec::new(), status::FINE);
        for file in &self.files {
            let findings =
                Findings::of(file.display().to_string(), Source::read(file), self.role.role());
            status = status.max(match findings.severity() {
                Some(Severity::Error) => status::REFUSED,
                Some(Severity::Warning) if self.deny_warnings => status::FAILED,
                _ => status::FINE,
            });
            match self.format {
                Format::Text => show(&findings),
                Format::Short => {
                    output::print_verdict(findings.problems().iter().map(line).collect::<String>())?
                }
                Format::Json => objects.push(findings),
            }
        }
        if let Format::Json = self.format {
            let problems: Vec<_> = objects.iter().flat_map(Findings::problems).collect();
            output::print_verdict(
                serde_json::to_string_pretty(&problems).expect("it is plain data") + "\n",
            )?;
        }
        Ok(status)
    }
}

fn show(findings: &Findings) {
    let Findings { file, text, diagnostics } = findings;
    match (diagnostics, findings.severity()) {
        (Err(error), _) => output::complain(error),
        (Ok(errors), Some(Severity::Error)) => output::complain(Error::in_text(file, text, errors)),
        (_, None) if io::stderr().is_terminal() => {
            output::complain(visible(&format!("{file}: no problems found")))
        }
        (Ok(warnings), _) => output::remark(&render(file, text, warnings)),
    }
}

fn line(problem: &Problem<'_>) -> String {
    let Problem { file, message, .. } = problem;
    let place = problem.line.zip(problem.column).map(|(line, column)| format!(":{line}:{column}"));
    let severity = if problem.severity == Severity::Error { "error" } else { "warning" };
    let help = problem.help.map(|help| format!(" (help: {help})"));
    let (place, help) = (place.unwrap_or_default(), help.unwrap_or_default());
    visible(&format!("{file}{place}: {severity}: {message}{help}")) + "\n"
}
