//! Reads casm text. After an error it carries on, so that one run reports several.

mod advice;
mod body;
mod definition;
mod draft;
mod expansion;
mod index;
mod listing;
mod operand;
mod other_versions;
mod scanner;
mod section;
mod string;

use std::ops::Range;

use super::{Definition, Line, Program};
use crate::diagnostic::Diagnostic;
use crate::limits;
pub use draft::{Body, Draft, draft};
use scanner::Scanner;

/// Reads a whole file. Whether it can be started is for [`Program::check_entry`] to say.
pub fn parse(text: &str) -> Result<Program, Vec<Diagnostic>> {
    parse_with_warnings(text).map(|(program, _)| program)
}

/// Like [`parse`], and also warns of what it skipped.
pub fn parse_with_warnings(text: &str) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut parser = Parser::new(text);
    let definitions = parser.top_level();
    if parser.errors.is_empty() {
        return Ok((Program { definitions }, parser.skipped.into_iter().collect()));
    }
    Err(parser.into_errors(&definitions))
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    errors: Vec<Diagnostic>,
    most_errors: usize,
    /// What an editor is to be told, if it is one that asks.
    draft: Option<Draft>,
    /// The warning about the first listing.
    skipped: Option<Diagnostic>,
    has_stopped: bool,
    /// A position and its line, so that no line end is counted twice.
    counted: (usize, Line),
    has_crlf: bool,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            scanner: Scanner::new(text),
            errors: Vec::new(),
            most_errors: limits::ERRORS,
            draft: None,
            skipped: None,
            has_stopped: false,
            counted: (0, Line(1)),
            has_crlf: text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r')),
        }
    }

    fn into_errors(mut self, definitions: &[Definition]) -> Vec<Diagnostic> {
        if definitions.is_empty()
            && !self.errors.is_empty()
            && let Some(error) = advice::python_source(self.scanner.text)
        {
            return vec![error];
        }
        self.errors.sort_by_key(|error| error.span.start);
        if let Some(last) = self.errors.get_mut(self.most_errors - 1) {
            last.message.push_str(" (any further errors are not shown)");
        }
        self.errors
    }

    fn top_level(&mut self) -> Vec<Definition> {
        let mut definitions = Vec::new();
        while !self.scanner.is_at_end() {
            let mut start = self.scanner;
            if listing::skip_listing(&mut self.scanner) {
                self.skipped.get_or_insert_with(|| listing::warning(start.skip_line()));
            } else if self.scanner.peek() == Some('*') {
                // The box around the disassembler's warning about the version of Python.
                self.scanner.skip_line();
            } else if let Some(definition) = self.definition(1) {
                definitions.push(definition);
            } else {
                self.skip_to_definition();
            }
        }
        definitions
    }

    /// Reports text that belongs to no function, once for all its lines.
    fn skip_to_definition(&mut self) {
        self.report(advice::outside_function(self.scanner));
        self.scanner.skip_line();
        while !self.scanner.is_at_end() && !self.scanner.is_at_definition() {
            self.scanner.skip_line();
        }
    }

    /// The line of the next token.
    fn line(&mut self) -> Line {
        let (position, Line(line)) = self.counted;
        let passed = self.scanner.text[position..self.scanner.position].matches('\n').count();
        self.counted = (self.scanner.position, Line(line + passed as u32));
        self.counted.1
    }

    fn error(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    fn report(&mut self, error: Diagnostic) {
        if !self.has_stopped {
            self.errors.push(error);
        }
        if self.errors.len() == self.most_errors {
            self.stop();
        }
    }

    /// Reports an error after which nothing more can be understood.
    fn give_up(&mut self, error: Diagnostic) {
        self.report(error);
        self.stop();
    }

    fn stop(&mut self) {
        self.has_stopped = true;
        self.scanner.advance(self.scanner.rest().len());
    }

    fn cut_short(&mut self, missing: &str) {
        let error =
            Diagnostic::error(self.scanner.gap(), format!("the file ends before {missing}"));
        if self.draft.is_none() {
            self.give_up(
                error.with_help("if it was copied or downloaded, it may have been cut short"),
            );
        } else if self.errors.last().is_none_or(|last| last.span != error.span) {
            // Nothing of a draft has been lost, so its jumps can still be checked.
            self.report(error);
        }
    }

    /// Reports that the next token is not what was `wanted`.
    fn expected(&mut self, wanted: &str) {
        if self.scanner.is_at_end() {
            self.cut_short(wanted);
        } else {
            self.report(advice::expected(self.scanner, wanted));
        }
    }
}
