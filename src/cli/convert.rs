//! `mambavm compile`, `translate`, `dis` and `asm`: from one language to another.

use std::path::{Path, PathBuf};

use clap::Args;
use mambavm_spec::mamba;
use mambavm_translator::Level;

use super::flags::{RoleFlag, TranslationFlags};
use super::{Status, output};
use crate::run::load::{Error, Language, Role, Source, pickle};
use crate::run::status;

#[derive(Args)]
pub struct Compile {
    /// The Python program
    file: PathBuf,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "OUT.casm")]
    output: Option<PathBuf>,
    #[command(flatten)]
    role: RoleFlag,
}

impl Compile {
    pub fn execute(&self) -> Status {
        let source = Source::read(&self.file)?;
        output::remark(&source.omissions());
        let casm = source.compiled(self.role.role())?.to_string();
        match &self.output {
            Some(path) => output::write_product(path, casm.as_bytes(), &self.file)?,
            None => output::print(casm)?,
        }
        Ok(status::FINE)
    }
}

#[derive(Args)]
pub struct Translation {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    flags: TranslationFlags,
    #[command(flatten)]
    role: RoleFlag,
}

impl Translation {
    fn code(&self) -> Result<mamba::Verified, Error> {
        Ok(super::load(&self.file, self.role.role())?.mamba(self.flags.settings())?.into_owned())
    }

    pub fn disassemble(&self) -> Status {
        output::print(mamba::disassemble(&*self.code()?)).map(|()| status::FINE)
    }
}

#[derive(Args)]
struct Destination {
    /// The file to write [default: FILE, with the extension .pyc]
    #[arg(short, long, value_name = "OUT.pyc")]
    output: Option<PathBuf>,
}

impl Destination {
    fn write(&self, code: &mamba::Code, source: &Path) -> Status {
        let beside = source.with_extension(Language::Bytecode.extension());
        let path = self.output.as_ref().unwrap_or(&beside);
        let bytes = pickle(code, source.display())?;
        output::write_product(path, &bytes, source).map(|()| status::FINE)
    }
}

#[derive(Args)]
pub struct Translate {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    translation: Translation,
}

impl Translate {
    pub fn execute(&self) -> Status {
        self.destination.write(&*self.translation.code()?, &self.translation.file)
    }
}

#[derive(Args)]
pub struct Assemble {
    /// The Mamba assembly
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
}

impl Assemble {
    pub fn execute(&self) -> Status {
        let language = Language::named_by(&self.file).unwrap_or(Language::Assembly);
        let unit = Source { language, ..Source::read(&self.file)? }.load(Role::Main)?;
        self.destination.write(&*unit.mamba(Level::default())?, &self.file)
    }
}
