//! Splits casm into words and punctuation. A scanner is copied to look ahead.

use std::ops::Range;

use crate::casm::Opcode;
use crate::casm::syntax::{Section, is_word_character};
use crate::diagnostic::quoted;

pub const COMMENT_MARKS: [char; 2] = [';', '#'];

/// White space, and the invisible characters that pasting or joining files leaves behind.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\x1a')
}

/// A name, keyword, mnemonic or operand.
#[derive(Clone, Copy, Debug)]
pub struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Word<'_> {
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub fn is_number(self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// For an instruction that 3.2 dropped, this is its stand-in.
    pub fn opcode(self) -> Option<Opcode> {
        Opcode::from_mnemonic(self.text)
            .or_else(|| Opcode::from_mnemonic(&self.text.to_ascii_uppercase()))
            .or_else(|| Some(super::expansion::Dropped::named(self.text)?.stand_in))
    }

    pub fn quoted(self) -> String {
        quoted(self.text)
    }
}

/// Always stands at the start of a token, or at the end of the text.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub text: &'a str,
    pub position: usize,
    /// Where the last token ended.
    pub previous_end: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut scanner = Self { text, position: 0, previous_end: 0 };
        scanner.advance(0);
        scanner
    }

    pub fn rest(self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn peek(self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn is_at_end(self) -> bool {
        self.position == self.text.len()
    }

    /// Whether the last token was the last of its line.
    pub fn is_at_line_start(self) -> bool {
        self.previous_end == 0
            || self.is_at_end()
            || self.text[self.previous_end..self.position].contains('\n')
    }

    /// The empty span just after the last token, where something is missing.
    pub fn gap(self) -> Range<usize> {
        self.previous_end..self.previous_end
    }

    /// Takes a token of this length, then the blanks and comments after it.
    pub fn advance(&mut self, length: usize) {
        self.previous_end = self.position + length;
        let mut rest = self.rest()[length..].trim_start_matches(is_blank);
        while rest.starts_with(COMMENT_MARKS) {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start_matches(is_blank);
        }
        self.position = self.text.len() - rest.len();
    }

    /// Takes the rest of the line, and returns its span.
    pub fn skip_line(&mut self) -> Range<usize> {
        let start = self.position;
        self.advance(self.rest().lines().next().unwrap_or_default().trim_end().len());
        start..self.previous_end
    }

    /// Takes the rest of the line, but leaves a body that starts on it.
    pub fn skip_list(&mut self) {
        let line = self.rest().lines().next().unwrap_or_default();
        self.advance(line.split(" BEGIN").next().unwrap_or_default().trim_end().len());
    }

    /// Takes whatever is left of the last token's line.
    pub fn finish_line(&mut self) {
        if !self.is_at_line_start() {
            self.skip_line();
        }
    }

    pub fn eat(&mut self, punctuation: char) -> bool {
        let found = self.peek() == Some(punctuation);
        if found {
            self.advance(punctuation.len_utf8());
        }
        found
    }

    pub fn peek_word(self) -> Option<Word<'a>> {
        let text = self.rest().split(|character| !is_word_character(character)).next()?;
        (!text.is_empty()).then_some(Word { text, start: self.position })
    }

    pub fn word(&mut self) -> Option<Word<'a>> {
        self.peek_word().inspect(|word| self.advance(word.text.len()))
    }

    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.is_at_keyword(keyword) && self.word().is_some()
    }

    /// The scanner as it would be after the next word.
    pub fn after_word(mut self) -> Self {
        self.word();
        self
    }

    /// The next word, if a colon follows it.
    pub fn peek_heading(mut self) -> Option<Word<'a>> {
        self.word().filter(|_| self.peek() == Some(':'))
    }

    /// For the keywords that take no colon: with one, the word is a label.
    pub fn is_at_keyword(mut self, keyword: &str) -> bool {
        self.word().is_some_and(|word| word.is(keyword)) && self.peek() != Some(':')
    }

    /// Whether a section or the body starts here.
    pub fn is_at_part(self) -> bool {
        self.is_at_keyword("BEGIN")
            || self.peek_heading().is_some_and(|word| Section::from_keyword(word.text).is_some())
    }

    /// Whether a function or class starts here, and not just a label that is spelt like one.
    pub fn is_at_definition(mut self) -> bool {
        let Some(keyword) = self.word() else { return false };
        if !(keyword.is("Function") || keyword.is("Class")) || !self.eat(':') {
            return false;
        }
        self.word();
        matches!(self.peek(), Some('/' | '(')) || self.is_at_keyword("BEGIN")
    }
}
