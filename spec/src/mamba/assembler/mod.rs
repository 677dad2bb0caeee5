//! The assembler: parses the text, resolves each code object's names, nests the code objects in
//! one another's jars, and verifies the result.

mod directive;
mod instruction;
mod labels;
mod link;
mod parse;
mod pickle;
mod resolve;
mod scanner;
mod syntax;

pub use labels::{Label, labels};

use super::Verified;
use crate::diagnostic::{Diagnostic, quoted};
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

/// "There is no such `kind`", with the likeliest correction.
fn unknown<'a>(
    kind: &str,
    word: &str,
    span: Span,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    Diagnostic::error(span, format!("there is no {kind} {}", quoted(word))).suggesting(word, known)
}

/// Refuses a very long `what`, which is looked up many times for each time that it is written.
fn check_length(what: &str, span: &Span) -> Parsed<()> {
    let limit = limits::DEFINITION_NAME_BYTES;
    if span.len() > limit {
        return Err(Diagnostic::error(
            span.clone(),
            format!("{what} may be at most {limit} bytes long"),
        ));
    }
    Ok(())
}
