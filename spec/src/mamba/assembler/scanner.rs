//! Reads the words and constants of one line. Commas count as spaces, and `#` starts a comment.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Parsed;
use super::syntax::{Span, Spanned, Word};
use crate::diagnostic::{Diagnostic, quoted};
use crate::literal::Literal;
use crate::mamba::Register;

#[derive(Clone)]
pub struct Scanner<'a> {
    /// The file, up to the end of this line.
    text: &'a str,
    /// The end of the last thing that was read.
    position: usize,
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || character == ','
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, line: Span) -> Self {
        Self { text: &text[..line.end], position: line.start }
    }

    /// From the next thing on.
    fn rest(&self) -> &'a str {
        self.text[self.position..].trim_start_matches(is_space)
    }

    fn take<T>(&mut self, length: usize, value: T) -> Spanned<T> {
        let start = self.text.len() - self.rest().len();
        self.position = start + length;
        Spanned { value, span: start..self.position }
    }

    /// From `start` to the end of what has been read.
    pub fn since(&self, start: &Span) -> Span {
        start.start..self.position
    }

    pub fn at_end(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with('#')
    }

    fn at_string(&self) -> bool {
        self.rest().starts_with(['"', '\''])
    }

    pub fn at_number(&self) -> bool {
        self.rest().starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first))
    }

    pub fn at_literal(&self) -> bool {
        self.at_string() || self.at_number() || self.rest().starts_with(['(', '.'])
    }

    fn next_word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest
            .find(|character| is_space(character) || "#:\"'".contains(character))
            .unwrap_or(rest.len())]
    }

    /// An error at the next thing, which is not `what`.
    pub fn expected(&self, what: &str) -> Diagnostic {
        if self.at_end() {
            return Diagnostic::error(
                self.position..self.position,
                format!("expected {what}, but the line ends"),
            );
        }
        let rest = self.rest();
        let length = match Literal::parse_prefix(rest) {
            Ok((_, length)) if self.at_string() => length,
            _ => self.next_word().len().max(rest.ceil_char_boundary(1)),
        };
        let found = self.clone().take(length, &rest[..length]);
        Diagnostic::error(found.span, format!("expected {what}, but found {}", quoted(found.value)))
    }

    pub fn end(&self) -> Parsed<()> {
        if self.at_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    /// The next word, if `meaning` finds one in it.
    pub fn word_as<T>(
        &mut self,
        what: &str,
        meaning: impl FnOnce(&'a str) -> Option<T>,
    ) -> Parsed<Spanned<T>> {
        let word = self.next_word();
        let value = Some(word).filter(|word| !word.is_empty()).and_then(meaning);
        let value = value.ok_or_else(|| self.expected(what))?;
        Ok(self.take(word.len(), value))
    }

    pub fn word(&mut self, what: &str) -> Parsed<Word<'a>> {
        self.word_as(what, Some)
    }

    /// Takes `keyword` if it is next, in any letter case.
    pub fn eat(&mut self, keyword: &str) -> bool {
        let is_next = self.next_word().eq_ignore_ascii_case(keyword);
        if is_next {
            self.take(keyword.len(), ());
        }
        is_next
    }

    /// Takes `name:` if it is next.
    pub fn label(&mut self) -> Option<Word<'a>> {
        let word = self.next_word();
        let after = self.rest()[word.len()..].trim_start().strip_prefix(':')?;
        if word.is_empty() || self.at_literal() {
            return None;
        }
        let label = self.take(word.len(), word);
        self.position = self.text.len() - after.len();
        Some(label)
    }

    pub fn number<T: FromStr + PartialOrd + Display>(
        &mut self,
        what: &str,
        range: RangeInclusive<T>,
    ) -> Parsed<Spanned<T>> {
        self.word_as(what, |word| word.parse().ok().filter(|number| range.contains(number)))
            .map_err(|error| {
                error.with_help(format!("it is a number from {} to {}", range.start(), range.end()))
            })
    }

    pub fn flag(&mut self, what: &str) -> Parsed<bool> {
        Ok(self.number(what, 0..=1)?.value == 1)
    }

    pub fn register(&mut self) -> Parsed<Spanned<Register>> {
        self.word_as("a register", Register::parse).map_err(|error| {
            error.with_help("the registers are G0 to G63 and L0 to L4031, also called R0 to R4095")
        })
    }

    /// A constant as Python spells it. An int may end in `L`.
    pub fn literal(&mut self, what: &str) -> Parsed<Spanned<Literal>> {
        if !self.at_string() && !self.rest().starts_with('(') {
            let word = self.next_word();
            if let Some(Ok(long @ Literal::Int(_))) = word.strip_suffix(['L', 'l']).map(str::parse)
            {
                return Ok(self.take(word.len(), long));
            }
        }
        match Literal::parse_prefix(self.rest()) {
            Ok((literal, length)) => Ok(self.take(length, literal)),
            Err(error) if self.at_literal() => {
                let start = self.take(0, ()).span.start;
                Err(Diagnostic::error(
                    start + error.span.start..start + error.span.end,
                    error.message,
                ))
            }
            Err(_) => Err(self.expected(what)),
        }
    }

    pub fn string(&mut self, what: &str) -> Parsed<Spanned<String>> {
        if self.at_string()
            && let Spanned { value: Literal::Str(value), span } = self.literal(what)?
        {
            return Ok(Spanned { value, span });
        }
        Err(self.expected(&format!("{what} in quotes")))
    }

    /// The name of a variable, which needs quotes only if it is not one word.
    pub fn variable(&mut self) -> Parsed<String> {
        let name = if self.at_string() {
            self.string("a name")
        } else {
            self.word_as("a name", |word| Some(word.to_owned()))
        };
        Ok(name?.value)
    }

    /// The rest of the line.
    pub fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        std::iter::from_fn(|| (!self.at_end()).then(|| item(self))).collect()
    }
}
