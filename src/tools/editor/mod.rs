//! What an editor shows about a text as it is typed. Nothing here knows a protocol or reads a file.
//!
//! Python gets only its problems. The words of a hover are Markdown, and all others are plain text.

mod assembly;
mod casm;
mod depths;
mod outline;

use std::ops::Range;

use mambavm_spec::diagnostic::{Diagnostic, Severity, visible};
use mambavm_spec::symbol::Symbol;
pub use mambavm_spec::symbol::SymbolKind;
use serde::Serialize;

pub use self::outline::Heading;
use super::check::diagnose;
use super::lines::Lines;
pub use super::lines::{Extent, Position};
use crate::run::load::{Language, Role};

type Span = Range<usize>;

#[derive(Debug, Serialize)]
pub struct Problem {
    pub extent: Extent,
    pub severity: Severity,
    pub message: String,
    pub help: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct Hover {
    pub extent: Extent,
    pub markdown: String,
}

/// Words to show within a line, that are no part of the text.
#[derive(Debug, Serialize)]
pub struct Hint {
    pub position: Position,
    pub label: String,
}

#[derive(Debug, Serialize)]
pub struct Completions {
    /// What any of them replaces.
    pub extent: Extent,
    pub choices: Vec<Choice>,
}

#[derive(Debug, Serialize)]
pub struct Choice {
    pub label: String,
    pub insertion: String,
    pub detail: String,
    pub is_keyword: bool,
}

impl Choice {
    fn name(name: &str, detail: &str) -> Self {
        Self {
            label: name.into(),
            insertion: name.into(),
            detail: detail.into(),
            is_keyword: false,
        }
    }

    fn keyword(word: &str, detail: &str) -> Self {
        Self { is_keyword: true, ..Self::name(word, detail) }
    }
}

/// What is known of one language. Every place is a byte offset.
trait Service {
    fn errors(&self) -> &[Diagnostic];
    fn symbols(&self) -> &[Symbol];
    fn is_in_word(&self, character: char) -> bool;
    fn hover(&self, text: &str, word: Span) -> Option<String>;
    fn hints(&self, text: &str) -> Vec<(usize, String)>;
    /// `before` is the line up to the word, which starts at `offset`.
    fn choices(&self, before: &str, offset: usize) -> Vec<Choice>;
    fn definition(&self, text: &str, word: Span) -> Option<&Symbol>;
}

pub struct Document {
    language: Language,
    text: String,
    lines: Lines,
    service: Option<Box<dyn Service>>,
}

impl Document {
    pub fn new(language: Language, text: &str) -> Self {
        // An editor ends a line at a lone CR, and may hand over the byte order mark.
        let lines = text.split("\r\n").map(|piece| piece.replace('\r', "\n"));
        let mut text = lines.collect::<Vec<_>>().join("\r\n");
        if language == Language::Assembly && text.starts_with('\u{feff}') {
            text.replace_range(..'\u{feff}'.len_utf8(), " ");
        }
        let service: Option<Box<dyn Service>> = match language {
            Language::Casm => Some(Box::new(mambavm_spec::casm::draft(&text))),
            Language::Assembly => Some(Box::new(mambavm_spec::mamba::draft(&text))),
            Language::Python | Language::Bytecode => None,
        };
        Self { language, lines: Lines::new(&text), text, service }
    }

    /// The document with `extent`, or else all of it, replaced.
    pub fn edited(&self, extent: Option<Extent>, replacement: &str) -> Self {
        let span =
            extent.map_or(0..self.text.len(), |it| self.offset(it.start)..self.offset(it.end));
        let (before, after) = (&self.text[..span.start], &self.text[span.end.max(span.start)..]);
        Self::new(self.language, &[before, replacement, after].concat())
    }

    /// Every error, or if there is none every warning. The lack of `main` is only a warning, since
    /// the file may be for importing.
    pub fn problems(&self) -> Vec<Problem> {
        let mut found = self.service.as_ref().map_or(&[][..], |it| it.errors()).to_vec();
        if found.is_empty() {
            found = diagnose(self.language, &self.text, Role::Main);
            let is_refused =
                |all: &[Diagnostic]| all.iter().any(|it| it.severity == Severity::Error);
            if self.language == Language::Casm && is_refused(&found) {
                let as_module = diagnose(self.language, &self.text, Role::Imported);
                if !is_refused(&as_module) {
                    found.iter_mut().for_each(|it| it.severity = Severity::Warning);
                    found.extend(as_module);
                }
            }
        }
        let place = |it: Diagnostic| Problem {
            extent: self.lines.extent(&it.span),
            severity: it.severity,
            message: visible(&it.message),
            help: it.help.as_deref().map(visible),
        };
        found.into_iter().map(place).collect()
    }

    pub fn hover(&self, position: Position) -> Option<Hover> {
        let (service, word) = self.word_at(position).filter(|(_, word)| !word.is_empty())?;
        Some(Hover { extent: self.lines.extent(&word), markdown: service.hover(&self.text, word)? })
    }

    /// What each index refers to, and how deep the stack is after each instruction.
    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = self.service.as_ref().map(|it| it.hints(&self.text)).unwrap_or_default();
        hints.sort_by_key(|hint| hint.0);
        let place = |(offset, label)| Hint { position: self.lines.position(offset), label };
        hints.into_iter().map(place).collect()
    }

    pub fn completions(&self, position: Position) -> Option<Completions> {
        let (service, word) = self.word_at(position)?;
        let choices = service.choices(line_before(&self.text, word.start), word.start);
        Some(Completions {
            extent: self.lines.extent(&(word.start..self.offset(position))),
            choices,
        })
    }

    /// Where the label, function or pickle that is mentioned here is defined.
    pub fn definition(&self, position: Position) -> Option<Extent> {
        let (service, word) = self.word_at(position)?;
        service.definition(&self.text, word).map(|symbol| self.lines.extent(&symbol.name_span))
    }

    pub fn outline(&self) -> Vec<Heading> {
        outline::of(self.service.as_ref().map_or(&[], |it| it.symbols()), &self.lines)
    }

    fn offset(&self, position: Position) -> usize {
        self.lines.offset(&self.text, position)
    }

    /// The word that touches a position, which may be empty. A comment or a string has none.
    fn word_at(&self, position: Position) -> Option<(&dyn Service, Span)> {
        let (service, offset) = (self.service.as_deref()?, self.offset(position));
        let is_in_word = |character| service.is_in_word(character);
        let start = self.text[..offset].trim_end_matches(is_in_word).len();
        let end = self.text.len() - self.text[offset..].trim_start_matches(is_in_word).len();
        let is_code = code_characters(line_before(&self.text, start).chars().chain([' '])).last();
        (is_code == Some(true)).then_some((service, start..end))
    }
}

fn line_before(text: &str, offset: usize) -> &str {
    text[..offset].rsplit('\n').next().unwrap_or_default()
}

/// For each character of a line, whether it is outside every string and comment.
fn code_characters(line: impl Iterator<Item = char>) -> impl Iterator<Item = bool> {
    line.scan((None, false), |(closer, is_escaped), character| {
        let was_code = closer.is_none();
        match *closer {
            None if matches!(character, '"' | '\'') => *closer = Some(character),
            None if matches!(character, ';' | '#') => *closer = Some('\n'),
            Some(end) if end == character && !*is_escaped => *closer = None,
            _ => {}
        }
        *is_escaped = character == '\\' && !*is_escaped;
        Some(was_code && closer.is_none())
    })
}

/// Whether a cursor here is in the span, or at its end.
fn touches(span: &Span, offset: usize) -> bool {
    (span.start..=span.end).contains(&offset)
}

/// The labels that are defined within a span.
fn labels<'a>(symbols: &'a [Symbol], body: &Span) -> impl Iterator<Item = &'a Symbol> {
    symbols.iter().filter(|it| it.kind == SymbolKind::Label && body.contains(&it.span.start))
}

/// The user's words in Markdown, where a fence longer than any run of backquotes keeps them text.
fn code_span(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", visible(text))
}
