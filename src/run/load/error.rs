//! Why a file cannot be used.

use std::fmt::Display;
use std::io;

use mambavm_spec::diagnostic::{Diagnostic, render, visible};

/// A program cannot be read, loaded or translated.
///
/// It displays as the command line shows it: the file, the place and the cause of each problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
}

impl Error {
    /// A problem with a file as a whole.
    pub(crate) fn about(file: impl Display, cause: impl Display) -> Self {
        Self { message: visible(&format!("error: {file}: {cause}")) }
    }

    /// The system refused to `action` a file.
    pub(crate) fn system(action: &str, file: impl Display, error: &io::Error) -> Self {
        let cause = error.to_string();
        let cause = cause.split(" (os error").next().unwrap_or_default();
        Self::about(format_args!("cannot {action} {file}"), cause)
    }

    pub(crate) fn in_text(file: &str, text: &str, diagnostics: &[Diagnostic]) -> Self {
        let cause = diagnostics.iter().find_map(|error| colour_code(text, error));
        let diagnostics = if cause.is_some() { cause.as_slice() } else { diagnostics };
        Self { message: render(file, text, diagnostics).trim_end().to_owned() }
    }

    /// The message without its opening, for a report that names the file itself.
    pub(crate) fn cause(&self, file: &str) -> &str {
        let message = self.message.strip_prefix("error: ").unwrap_or(&self.message);
        message.strip_prefix(&format!("{file}: ")).unwrap_or(message)
    }

    #[must_use]
    pub(crate) fn with_help(self, help: impl Display) -> Self {
        Self { message: format!("{self}\nhelp: {help}") }
    }
}

/// A program that was saved from a terminal fails in many places, for this one reason.
fn colour_code(text: &str, error: &Diagnostic) -> Option<Diagnostic> {
    const START: &str = "\x1b[";
    let start = error.span.start;
    text.get(start..)?.starts_with(START).then(|| {
        Diagnostic::error(start..start + START.len(), "this is a terminal's colour code")
            .with_help("save the program again, with colours turned off")
    })
}
