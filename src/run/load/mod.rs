//! From a file in any of the four languages to casm or to verified Mamba code.

mod error;
mod source;

use std::borrow::Cow;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use mambavm_spec::casm::{Constant, Instruction, Intrinsic, Line, Opcode};
use mambavm_spec::diagnostic::{Diagnostic, render};
use mambavm_spec::limits::FILE_BYTES;
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::{self, Verified};
use mambavm_spec::{casm, text};
use mambavm_translator::{Settings, Translated, python};

pub use error::Error;
pub use mambavm_translator::python::Role;
pub use source::{Language, Source};

/// A file that has been loaded without errors.
#[derive(Clone, Debug)]
pub struct Unit {
    pub name: String,
    /// Where its imports are looked for.
    pub directory: Option<PathBuf>,
    /// What lines and spans refer to. It is empty for a `.pyc` file.
    pub text: String,
    pub content: Content,
    pub is_python: bool,
    /// About what loading skipped, ready to show.
    pub warnings: String,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// The `<start>` function.
    Casm(Box<casm::Function>),
    Mamba(Box<Verified>),
}

type Compiler = fn(&str, Role) -> Result<casm::Program, Vec<Diagnostic>>;

/// The definitions in a file of casm or Python.
pub struct Parsed {
    pub program: casm::Program,
    pub text: String,
    pub warnings: String,
}

impl Source {
    pub fn text(&self) -> Result<String, Error> {
        match self.language {
            _ if self.is_decoded => Ok(String::from_utf8_lossy(&self.bytes).into_owned()),
            Language::Python => python::decode(&self.bytes).map_err(|cause| self.error(cause)),
            _ => text::decode(&self.bytes).map_err(|cause| self.error(cause)),
        }
    }

    fn error(&self, cause: impl Display) -> Error {
        Error::about(&self.name, cause)
    }

    /// What `mambavm compile` prints. CoCo's disassembler leaves some things out: see `omissions`.
    pub fn compiled(&self, role: Role) -> Result<casm::Program, Error> {
        self.parse(python::compile, role).map(|parsed| parsed.program)
    }

    /// The definitions that run.
    pub fn program(&self, role: Role) -> Result<Parsed, Error> {
        self.parse(python::compile_to_run, role)
    }

    fn parse(&self, compile: Compiler, role: Role) -> Result<Parsed, Error> {
        if let Language::Assembly | Language::Bytecode = self.language {
            return Err(has_no_casm(&self.name));
        }
        let text = self.text()?;
        let parsed = match self.language {
            Language::Python => compile(&text, role).map(|program| (program, Vec::new())),
            _ => parse_casm(&text, role),
        };
        let (program, warnings) = parsed.map_err(|all| Error::in_text(&self.name, &text, &all))?;
        Ok(Parsed { program, warnings: render(&self.name, &text, &warnings), text })
    }

    /// The warnings about what compiling leaves out, ready to show.
    pub fn omissions(&self) -> String {
        let text = (self.language == Language::Python).then(|| self.text().ok()).flatten();
        text.map(|text| render(&self.name, &text, &python::omissions(&text))).unwrap_or_default()
    }

    pub fn load(self, role: Role) -> Result<Unit, Error> {
        let mut warnings = String::new();
        let (content, text) = match self.language {
            Language::Python | Language::Casm => {
                let parsed = self.program(role)?;
                warnings = parsed.warnings;
                (
                    Content::Casm(
                        parsed.program.into_start_with(self.language.predefined()).into(),
                    ),
                    parsed.text,
                )
            }
            Language::Assembly => {
                let text = self.text()?;
                let code = mamba::assemble(&text, &self.name)
                    .map_err(|all| Error::in_text(&self.name, &text, &all))?;
                (Content::Mamba(code.into()), text)
            }
            Language::Bytecode => {
                let code = mamba::read(&self.bytes).map_err(|cause| self.error(cause))?;
                (Content::Mamba(code.into()), String::new())
            }
        };
        let is_python = self.language == Language::Python;
        let Self { name, directory, .. } = self;
        Ok(Unit { name, directory, text, content, is_python, warnings })
    }
}

/// The program, and the warnings about what was skipped.
pub fn parse_casm(
    text: &str,
    role: Role,
) -> Result<(casm::Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (program, warnings) = casm::parse_with_warnings(text)?;
    if role == Role::Main {
        program.check_entry(text).map_err(|error| vec![error])?;
    }
    Ok((program, warnings))
}

fn has_no_casm(file: &str) -> Error {
    Error::about(file, "this is Mamba code, which only the register engine can run")
        .with_help("give the .casm or .py file that it was translated from")
}

/// The bytes of a `.pyc` file for the code of `source`, unless there are too many to load again.
pub fn pickle(code: &mamba::Code, source: impl Display) -> Result<Vec<u8>, Error> {
    let bytes = mamba::write(code);
    if bytes.len() > FILE_BYTES {
        let cause = format!("its .pyc file would be over the limit of {} MiB", FILE_BYTES >> 20);
        return Err(Error::about(source, cause).with_help("split it into several modules"));
    }
    Ok(bytes)
}

impl Unit {
    /// A program that was made rather than read.
    pub fn of(name: &str, content: Content) -> Self {
        let (text, warnings) = Default::default();
        Self { name: name.to_owned(), directory: None, text, content, is_python: false, warnings }
    }

    /// The program of `run -m`, whose imports start from the current folder.
    pub fn running_module(name: &str) -> Self {
        let instruction =
            |opcode, operand| Instruction { opcode, operand, line: Line::NONE, span: 0..0 };
        let steps = [
            (Opcode::LoadGlobal, 0),
            (Opcode::LoadConst, 0),
            (Opcode::CallFunction, 1),
            (Opcode::ReturnValue, 0),
        ];
        let start = casm::Function {
            name: casm::Program::START.into(),
            constants: vec![Constant::Literal(Literal::Str(name.into()))],
            names: vec![Intrinsic::RunModule.name().into()],
            instructions: steps.map(|(opcode, operand)| instruction(opcode, operand)).into(),
            ..casm::Function::default()
        };
        Self { directory: Some(PathBuf::new()), ..Self::of(name, Content::Casm(start.into())) }
    }

    /// Loads a main program.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Source::read(path)?.load(Role::Main)
    }

    /// `sys.argv` for a run with these arguments.
    pub fn argv(&self, arguments: &[String]) -> Vec<String> {
        [std::slice::from_ref(&self.name), arguments].concat()
    }

    /// The `<start>` function, which Mamba code does not have.
    pub fn casm(&self) -> Result<&casm::Function, Error> {
        match &self.content {
            Content::Casm(start) => Ok(start),
            Content::Mamba(_) => Err(has_no_casm(&self.name)),
        }
    }

    pub fn translate(&self, settings: impl Into<Settings>) -> Result<Translated, Error> {
        mambavm_translator::translate_with(self.casm()?, &self.name, settings.into())
            .map_err(|error| Error::in_text(&self.name, &self.text, &[error]))
    }

    /// The Mamba code, which is translated if need be.
    pub fn mamba(&self, settings: impl Into<Settings>) -> Result<Cow<'_, Verified>, Error> {
        Ok(match &self.content {
            Content::Casm(_) => Cow::Owned(self.translate(settings)?.code),
            Content::Mamba(code) => Cow::Borrowed(code),
        })
    }
}
