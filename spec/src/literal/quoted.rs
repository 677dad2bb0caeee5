//! Reads strings and bytes with Python's escapes.

use super::parse::Reader;
use super::{Literal, LiteralError};

impl Reader<'_> {
    pub fn string(&mut self, quote: char) -> Result<Literal, LiteralError> {
        self.quoted(quote, true).map(Literal::Str)
    }

    pub fn bytes(&mut self, quote: char) -> Result<Literal, LiteralError> {
        let start = self.position;
        let text = self.quoted(quote, false)?;
        let is_ascii = self.text[start..self.position].is_ascii();
        match text.chars().map(u8::try_from).collect() {
            Ok(bytes) if is_ascii => Ok(Literal::Bytes(bytes)),
            _ => Err(self.error(start, "bytes hold only ASCII characters and escapes up to \\xff")),
        }
    }

    fn quoted(&mut self, quote: char, is_unicode: bool) -> Result<String, LiteralError> {
        let start = self.position;
        self.position += 1;
        let mut text = String::new();
        loop {
            text.push_str(self.take_while(|character| ![quote, '\\', '\n'].contains(&character)));
            if self.eat("\\") {
                text.push(self.escape(is_unicode)?);
            } else if self.rest().starts_with(quote) {
                self.position += 1;
                return Ok(text);
            } else {
                return Err(self.error(start, format!("this string has no closing {quote}")));
            }
        }
    }

    /// What follows a backslash. As in Python, an unknown escape leaves the backslash as it is.
    fn escape(&mut self, is_unicode: bool) -> Result<char, LiteralError> {
        let character = match self.rest().chars().next() {
            Some('0'..='7') => return Ok(self.octal()),
            Some('x') => return self.hexadecimal(2),
            Some('u') if is_unicode => return self.hexadecimal(4),
            Some('U') if is_unicode => return self.hexadecimal(8),
            Some(itself @ ('\\' | '\'' | '"')) => itself,
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('f') => '\x0c',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('v') => '\x0b',
            _ => return Ok('\\'),
        };
        self.position += 1;
        Ok(character)
    }

    /// The value of up to `most` digits, and how many there were.
    fn digits(&mut self, radix: u32, most: usize) -> (u32, usize) {
        let digits = self.rest().chars().take(most).map_while(|digit| digit.to_digit(radix));
        let (value, count) =
            digits.fold((0, 0), |(value, n), digit| (value * radix + digit, n + 1));
        self.position += count;
        (value, count)
    }

    fn octal(&mut self) -> char {
        char::from_u32(self.digits(8, 3).0).expect("three octal digits are below the surrogates")
    }

    fn hexadecimal(&mut self, wanted: usize) -> Result<char, LiteralError> {
        let start = self.position - 1;
        self.position += 1;
        let (code, count) = self.digits(16, wanted);
        if count < wanted {
            return Err(self.error(start, format!("this escape needs {wanted} hexadecimal digits")));
        }
        char::from_u32(code)
            .ok_or_else(|| self.error(start, "this escape is a surrogate, or is past U+10FFFF"))
    }
}
