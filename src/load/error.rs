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
        Self { message: render(file, text, diagnostics).trim_end().to_owned() }
    }

    #[must_use]
    pub(crate) fn with_help(self, help: impl Display) -> Self {
        Self { message: format!("{self}\nhelp: {help}") }
    }
}
