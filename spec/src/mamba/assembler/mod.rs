//! The assembler: parses the text, resolves each code object's names, nests the code objects in
//! one another's jars, and verifies the result.

mod directive;
mod instruction;
mod link;
mod parse;
mod pickle;
mod resolve;
mod scanner;
mod syntax;

use super::Verified;
use crate::diagnostic::{Diagnostic, closest};
use crate::limits;
use syntax::Span;

/// Assembles Mamba assembly. Tracebacks name `file_name`, unless the text has a `FILE` directive.
pub fn assemble(text: &str, file_name: &str) -> Result<Verified, Vec<Diagnostic>> {
    let mut errors = Errors::default();
    let unit = parse::parse(text, &mut errors);
    let resolved = resolve::resolve(&unit, &mut errors);
    let outcome = match resolved {
        Some(resolved) if errors.0.is_empty() => link::link(&unit, &resolved, file_name),
        _ => Err(errors.0),
    };
    outcome.map_err(|mut errors| {
        // A code object that is in two jars shows each of its flaws twice.
        errors.sort_by(|a, b| (a.span.start, &a.message).cmp(&(b.span.start, &b.message)));
        errors.dedup();
        errors
    })
}

type Parsed<T> = Result<T, Diagnostic>;

/// The first [`limits::ERRORS`] errors.
#[derive(Default)]
struct Errors(Vec<Diagnostic>);

impl Errors {
    fn is_full(&self) -> bool {
        self.0.len() >= limits::ERRORS
    }

    fn push(&mut self, error: Diagnostic) {
        if !self.is_full() {
            self.0.push(error);
        }
    }

    /// The value, or `None` after noting the error.
    fn note<T>(&mut self, outcome: Parsed<T>) -> Option<T> {
        outcome.map_err(|error| self.push(error)).ok()
    }
}

/// The longest word that a message shows whole, or looks for a correction of.
const LONGEST_WORD: usize = 60;

/// A word of the user's, for a message.
fn shown(word: &str) -> String {
    format!("`{}`", super::listing::shortened(word, LONGEST_WORD))
}

/// "There is no such `kind`", with the likeliest correction.
fn unknown<'a>(
    kind: &str,
    word: &str,
    span: Span,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let error = Diagnostic::error(span, format!("there is no {kind} {}", shown(word)));
    match (word.len() <= LONGEST_WORD).then(|| closest(word, known)).flatten() {
        Some(meant) => error.with_help(format!("did you mean {}?", shown(meant))),
        None => error,
    }
}
