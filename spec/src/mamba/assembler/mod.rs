//! The assembler: parses the text, resolves each code object's names, nests the code objects in
//! one another's jars, and verifies the result.

mod directive;
mod draft;
mod instruction;
mod labels;
mod link;
mod parse;
mod pickle;
mod resolve;
mod scanner;
mod syntax;

pub use draft::{Body, Draft, draft};
pub use instruction::opcode;
pub use labels::{Label, labels};
pub use parse::keywords;

use super::Verified;
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;
use syntax::Span;

/// Assembles Mamba assembly. Tracebacks name `file_name`, unless the text has a `FILE` directive.
pub fn assemble(text: &str, file_name: &str) -> Result<Verified, Vec<Diagnostic>> {
    let mut errors = Errors::at_most(limits::ERRORS);
    let unit = parse::parse(text, &mut errors);
    let resolved = resolve::resolve(&unit, &mut errors);
    let outcome = match resolved {
        Some(resolved) if errors.found.is_empty() => link::link(&unit, &resolved, file_name),
        _ => Err(errors.found),
    };
    outcome.map_err(|mut errors| {
        // A code object that is in two jars shows each of its flaws twice.
        errors.sort_by(|a, b| (a.span.start, &a.message).cmp(&(b.span.start, &b.message)));
        errors.dedup();
        errors
    })
}

type Parsed<T> = Result<T, Diagnostic>;

/// The first errors.
struct Errors {
    found: Vec<Diagnostic>,
    most: usize,
}

impl Errors {
    fn at_most(most: usize) -> Self {
        Self { found: Vec::new(), most }
    }

    fn is_full(&self) -> bool {
        self.found.len() >= self.most
    }

    fn push(&mut self, error: Diagnostic) {
        if !self.is_full() {
            self.found.push(error);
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
