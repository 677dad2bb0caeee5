//! All that can be said against a file without running it.

use std::sync::LazyLock;

use mambavm_spec::diagnostic::{Diagnostic, Severity};
use mambavm_spec::{casm, mamba};
use mambavm_translator::{Level, python};
use serde::Serialize;

use super::lines::Lines;
use crate::run::load::{Error, Language, Role, Source, parse_casm};

/// The globals that no program need define.
pub static BUILTINS: LazyLock<Vec<String>> = LazyLock::new(crate::builtins::names);

/// What was found in one file.
pub struct Findings {
    pub file: String,
    pub text: String,
    /// Errors or warnings, and never both. `Err` is about the file as a whole.
    pub diagnostics: Result<Vec<Diagnostic>, Error>,
}

/// A diagnostic that needs no text beside it. Lines and columns count from 1, in characters.
#[derive(Serialize)]
pub struct Problem<'a> {
    pub file: &'a str,
    pub line: Option<usize>,
    pub column: Option<usize>,
    pub end_line: Option<usize>,
    pub end_column: Option<usize>,
    pub severity: Severity,
    pub message: &'a str,
    pub help: Option<&'a str>,
}

impl Findings {
    pub fn of(file: String, source: Result<Source, Error>, role: Role) -> Self {
        let mut text = String::new();
        let diagnostics = source.and_then(|source| {
            if source.language == Language::Bytecode {
                return source.load(role).map(|_| Vec::new());
            }
            text = source.text()?;
            Ok(diagnose(source.language, &text, role))
        });
        Self { file, text, diagnostics }
    }

    /// The gravest thing found, if anything was.
    pub fn severity(&self) -> Option<Severity> {
        self.diagnostics.as_ref().map_or(Some(Severity::Error), |all| Some(all.first()?.severity))
    }

    pub fn problems(&self) -> Vec<Problem<'_>> {
        let problem = |span: Option<[(usize, usize); 2]>, severity, message, help| Problem {
            file: &self.file,
            line: span.map(|[start, _]| start.0),
            column: span.map(|[start, _]| start.1),
            end_line: span.map(|[_, end]| end.0),
            end_column: span.map(|[_, end]| end.1),
            severity,
            message,
            help,
        };
        match &self.diagnostics {
            Err(error) => vec![problem(None, Severity::Error, error.cause(&self.file), None)],
            Ok(all) => {
                let lines = Lines::new(&self.text);
                let placed = all.iter().map(|it| {
                    let span =
                        [it.span.start, it.span.end].map(|it| lines.for_people(&self.text, it));
                    problem(Some(span), it.severity, &it.message, it.help.as_deref())
                });
                placed.collect()
            }
        }
    }
}

/// The errors that stop a text from loading, or else its warnings.
pub fn diagnose(language: Language, text: &str, role: Role) -> Vec<Diagnostic> {
    let compiled = match language {
        Language::Assembly | Language::Bytecode => {
            return mamba::assemble(text, "").err().unwrap_or_default();
        }
        Language::Python => {
            python::compile_to_run(text, role).map(|it| (it, python::omissions(text)))
        }
        Language::Casm => parse_casm(text, role),
    };
    compiled.map_or_else(
        |errors| errors,
        |(program, skipped)| warnings(program, skipped, language, text),
    )
}

fn warnings(
    program: casm::Program,
    mut found: Vec<Diagnostic>,
    language: Language,
    text: &str,
) -> Vec<Diagnostic> {
    let builtins = BUILTINS.iter().map(String::as_str);
    let known: Vec<_> = builtins.chain(language.predefined().iter().copied()).collect();
    found.extend(mambavm_translator::check(&program, text, &known));
    // Only translating shows whether a program fits the limits of the Mamba format.
    let start = program.into_start_with(language.predefined());
    let translated = mambavm_translator::translate_with(&start, "", Level::default().into());
    translated.map_or_else(|error| vec![error], |_| found)
}
