//! Errors and warnings about a place in a text file.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use codespan_reporting::{diagnostic as report, term};

use crate::limits;
use crate::literal::is_printable;

/// Whether a diagnostic stops the file from loading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One complaint about a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// Byte offsets into the decoded text.
    pub span: Range<usize>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), span, help: None }
    }

    pub fn warning(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Asks whether `word` was meant to be one of the candidates, if any is close to it.
    #[must_use]
    pub fn suggesting<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(word, candidates) {
            Some(meant) => self.with_help(format!("did you mean {}?", quoted(meant))),
            None => self,
        }
    }
}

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

const ELLIPSIS: &str = "...";

/// At most this many characters, and then dots if there were more.
pub fn shorten(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => [&text[..end], ELLIPSIS].concat(),
        None => text.to_owned(),
    }
}

/// Replaces whatever could command a terminal or hide text.
pub fn visible(text: &str) -> String {
    let show = |character| match character {
        '\t' => character,
        _ if is_printable(character) => character,
        _ if character.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(show).collect()
}

/// How many characters of a name or constant a listing shows, where it need not assemble.
pub const GLIMPSE: usize = 40;

/// The start of a name or constant, safe to print without quotes.
pub fn bare(name: &str) -> String {
    visible(&shorten(name, GLIMPSE))
}

/// The longest word that a message repeats, or looks for a better spelling of.
const LONGEST_WORD: usize = 60;

/// A word of the user's in backquotes, cut short if it is very long.
pub fn quoted(word: &str) -> String {
    format!("`{}`", shorten(word, LONGEST_WORD))
}

/// The span of a line's text, without its indentation. Lines are counted from 1.
pub fn line_span(text: &str, line: u32) -> Range<usize> {
    let mut lines = text.split_inclusive('\n');
    let start: usize = lines.by_ref().take(line.saturating_sub(1) as usize).map(str::len).sum();
    let line = lines.next().unwrap_or_default().trim_end();
    start + line.len() - line.trim_start().len()..start + line.len()
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).clamp(1, 3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
