//! What the parser and the printer must agree on.

use super::Opcode;
use crate::literal::is_printable;

/// One of the lists between a function's first line and its `BEGIN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Constants,
    Locals,
    FreeVars,
    CellVars,
    Globals,
}

impl Section {
    pub const ALL: [Self; 5] =
        [Self::Constants, Self::Locals, Self::FreeVars, Self::CellVars, Self::Globals];

    pub fn keyword(self) -> &'static str {
        ["Constants", "Locals", "FreeVars", "CellVars", "Globals"][self as usize]
    }

    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|section| section.keyword().eq_ignore_ascii_case(word))
    }
}

/// Characters that word processors and PDF files put in place of ASCII: each one's name, and what
/// was meant.
pub(super) const LOOKALIKES: [(char, &str, &str); 12] = [
    ('\u{201c}', "left double quotation mark", "\""),
    ('\u{201d}', "right double quotation mark", "\""),
    ('\u{201e}', "double low-9 quotation mark", "\""),
    ('\u{2018}', "left single quotation mark", "'"),
    ('\u{2019}', "right single quotation mark", "'"),
    ('\u{2212}', "minus sign", "-"),
    ('\u{2013}', "en dash", "-"),
    ('\u{2014}', "em dash", "-"),
    ('\u{2044}', "fraction slash", "/"),
    ('\u{ff0c}', "fullwidth comma", ","),
    ('\u{ff1a}', "fullwidth colon", ":"),
    ('\u{ff1b}', "fullwidth semicolon", ";"),
];

/// Whether a name may hold the character without being quoted.
pub fn is_word_character(character: char) -> bool {
    match character {
        ',' | ':' | ';' | '#' | '/' | '(' | ')' | '"' | '\'' => false,
        _ if character.is_ascii() => character.is_ascii_graphic(),
        _ => is_printable(character) && LOOKALIKES.iter().all(|entry| entry.0 != character),
    }
}

/// For the two instructions whose numeric targets count bytes, the offset that they count from.
/// `next` is the offset of the following instruction.
pub(super) fn byte_origin(opcode: Opcode, next: usize) -> Option<usize> {
    match opcode {
        Opcode::ContinueLoop => Some(0),
        Opcode::SetupWith => Some(next),
        _ => None,
    }
}
