//! Reads literals as Python spells them.

use std::ops::Range;
use std::str::FromStr;

use super::Literal;
use crate::limits;

/// Why a text is not a literal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct LiteralError {
    pub message: String,
    /// Byte offsets into the text that was given.
    pub span: Range<usize>,
}

impl Literal {
    /// Reads the literal at the start of `text`, and says how many bytes it took.
    pub fn parse_prefix(text: &str) -> Result<(Self, usize), LiteralError> {
        let mut reader = Reader { text, position: 0 };
        let literal = reader.literal(0)?;
        Ok((literal, reader.position))
    }
}

impl FromStr for Literal {
    type Err = LiteralError;

    fn from_str(text: &str) -> Result<Self, LiteralError> {
        let mut reader = Reader { text, position: 0 };
        let literal = reader.literal(0)?;
        reader.skip_space();
        if reader.rest().is_empty() {
            Ok(literal)
        } else {
            Err(reader.error(reader.position, "unexpected text after the constant"))
        }
    }
}

pub(super) struct Reader<'a> {
    pub text: &'a str,
    pub position: usize,
}

impl<'a> Reader<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn error(&self, start: usize, message: impl Into<String>) -> LiteralError {
        LiteralError { message: message.into(), span: start..self.position }
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    pub fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Takes `token` if it is the very next thing.
    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        if found {
            self.position += token.len();
        }
        found
    }

    fn eat_after_space(&mut self, token: &str) -> bool {
        self.skip_space();
        self.eat(token)
    }

    fn expect(&mut self, token: &str) -> Result<(), LiteralError> {
        if self.eat_after_space(token) {
            return Ok(());
        }
        Err(self.error(self.position, format!("expected `{token}` in this constant")))
    }

    fn literal(&mut self, depth: usize) -> Result<Literal, LiteralError> {
        self.skip_space();
        let start = self.position;
        if depth > limits::CONSTANT_NESTING {
            let limit = limits::CONSTANT_NESTING;
            return Err(self.error(start, format!("constants may be nested at most {limit} deep")));
        }
        if self.eat("(") {
            return self.parenthesised(depth);
        }
        if self.eat("frozenset") {
            return self.frozen_set(depth);
        }
        if self.eat("...") {
            return Ok(Literal::Ellipsis);
        }
        let word = self.take_while(|character| character.is_alphanumeric() || character == '_');
        match (word, self.rest().chars().next()) {
            ("" | "u", Some(quote @ ('"' | '\''))) => self.string(quote),
            ("b", Some(quote @ ('"' | '\''))) => self.bytes(quote),
            _ if word.eq_ignore_ascii_case("None") => Ok(Literal::None),
            _ if word.eq_ignore_ascii_case("True") => Ok(Literal::Bool(true)),
            _ if word.eq_ignore_ascii_case("False") => Ok(Literal::Bool(false)),
            _ if word.eq_ignore_ascii_case("Ellipsis") => Ok(Literal::Ellipsis),
            _ => {
                self.position = start;
                self.number()
            }
        }
    }

    fn parenthesised(&mut self, depth: usize) -> Result<Literal, LiteralError> {
        if let Some(complex) = self.rest_of_complex() {
            return Ok(complex);
        }
        let (mut items, ends_in_comma) = self.items(")", depth)?;
        Ok(if items.len() == 1 && !ends_in_comma { items.remove(0) } else { Literal::Tuple(items) })
    }

    fn frozen_set(&mut self, depth: usize) -> Result<Literal, LiteralError> {
        self.expect("(")?;
        let items = if self.eat_after_space("{") { self.items("}", depth)?.0 } else { Vec::new() };
        self.expect(")")?;
        Ok(Literal::FrozenSet(items))
    }

    /// The items up to `close`, and whether a comma follows the last one.
    fn items(&mut self, close: &str, depth: usize) -> Result<(Vec<Literal>, bool), LiteralError> {
        let mut items = Vec::new();
        while !self.eat_after_space(close) {
            items.push(self.literal(depth + 1)?);
            if !self.eat_after_space(",") {
                self.expect(close)?;
                return Ok((items, false));
            }
        }
        Ok((items, true))
    }
}
