//! `mambavm check`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use mambavm_spec::diagnostic::{render, visible};
use mambavm_translator::Level;

use super::flags::RoleFlag;
use super::{Status, output};
use crate::run::load::{Error, Language, Source};
use crate::run::status;

#[derive(clap::Args)]
pub struct Arguments {
    /// The programs
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    role: RoleFlag,
}

impl Arguments {
    /// Warnings do not change the exit status.
    pub fn execute(&self) -> Status {
        let builtins = crate::builtins::names();
        let builtins: Vec<_> = builtins.iter().map(String::as_str).collect();
        let mut status = status::FINE;
        for file in &self.files {
            match self.warnings(file, &builtins) {
                Ok(warnings) if warnings.is_empty() && io::stderr().is_terminal() => {
                    output::complain(visible(&format!("{}: no problems found", file.display())));
                }
                Ok(warnings) => output::remark(&warnings),
                Err(error) => {
                    output::complain(error);
                    status = status::REFUSED;
                }
            }
        }
        Ok(status)
    }

    fn warnings(&self, file: &Path, builtins: &[&str]) -> Result<String, Error> {
        let (source, role) = (Source::read(file)?, self.role.role());
        let mut warnings = source.omissions();
        if let Language::Python | Language::Casm = source.language {
            let (parsed, known) = (source.program(role)?, [builtins, source.predefined()].concat());
            let found = mambavm_translator::check(&parsed.program, &parsed.text, &known);
            warnings += &(parsed.warnings + &render(&source.name, &parsed.text, &found));
        }
        // Only translating shows whether a program fits the limits of the Mamba format.
        source.load(role)?.mamba(Level::default())?;
        Ok(warnings)
    }
}
