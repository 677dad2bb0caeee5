//! A diagnostic as it is shown, with the line that it is about.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use codespan_reporting::{diagnostic as report, term};

use super::words::{ELLIPSIS, shorten, visible};
use super::{Diagnostic, Severity};
use crate::limits;

/// Shows each diagnostic with its `file:line:column`, its source line and a caret.
pub fn render(file_name: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    let config = term::Config { chars: term::Chars::ascii(), ..term::Config::default() };
    let show = |diagnostic: &Diagnostic| {
        let severity = match diagnostic.severity {
            Severity::Error => report::Severity::Error,
            Severity::Warning => report::Severity::Warning,
        };
        let excerpt = Excerpt::new(file_name, text, &diagnostic.span);
        let notes = diagnostic.help.iter().map(|help| format!("help: {}", visible(help)));
        let report = report::Diagnostic::new(severity)
            .with_message(visible(&diagnostic.message))
            .with_label(report::Label::primary((), excerpt.marked.clone()))
            .with_notes_iter(notes);
        term::emit_into_string(&config, &excerpt, &report).expect("an excerpt holds its own span")
    };
    diagnostics.iter().map(show).collect()
}

/// The part of one line that a diagnostic shows.
struct Excerpt {
    file_name: String,
    line: usize,
    column: usize,
    text: String,
    marked: Range<usize>,
}

impl Excerpt {
    fn new(file_name: &str, text: &str, span: &Range<usize>) -> Self {
        let (earlier, later) = text.split_at(text.floor_char_boundary(span.start));
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let after = later.lines().next().unwrap_or_default();
        let column = before.chars().count();
        let hidden = column.saturating_sub(limits::SHOWN_LINE / 2);
        let lead = if hidden > 0 { ELLIPSIS } else { "" };
        let lead = visible(&lead.chars().chain(before.chars().skip(hidden)).collect::<String>());
        let after = shorten(after, limits::SHOWN_LINE - (column - hidden));
        let marked = visible(&after[..after.floor_char_boundary(span.len())]);
        Self {
            file_name: visible(file_name),
            line: 1 + earlier.matches('\n').count(),
            column: 1 + column,
            marked: lead.len()..lead.len() + marked.len(),
            text: lead + &visible(&after),
        }
    }
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.file_name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), _: usize) -> Result<usize, Error> {
        Ok(self.line - 1)
    }

    fn line_range(&self, (): (), _: usize) -> Result<Range<usize>, Error> {
        Ok(0..self.text.len())
    }

    fn column_number(&self, (): (), _: usize, _: usize) -> Result<usize, Error> {
        Ok(self.column)
    }
}
