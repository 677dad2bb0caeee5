//! Tests of one character.

use crate::builtins::text::classify::{is_decimal, is_letter};

/// How the case of a character is ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fold {
    Not,
    Ascii,
    Unicode,
}

/// The first character of what a change of case gives, as Python's `re` takes it.
fn first_of<Changed: Iterator<Item = char>>(code: u32, change: fn(char) -> Changed) -> u32 {
    char::from_u32(code).and_then(|character| change(character).next()).map_or(code, u32::from)
}

pub fn upper(code: u32) -> u32 {
    first_of(code, char::to_uppercase)
}

impl Fold {
    #[inline]
    pub fn lower(self, code: u32) -> u32 {
        match self {
            Self::Not => code,
            Self::Ascii => u8::try_from(code).map_or(code, |byte| byte.to_ascii_lowercase().into()),
            Self::Unicode => first_of(code, char::to_lowercase),
        }
    }
}

#[inline]
pub fn is_word(code: u32, is_unicode: bool) -> bool {
    match char::from_u32(code) {
        Some(ascii @ ..='\x7F') => ascii.is_ascii_alphanumeric() || ascii == '_',
        other => is_unicode && other.is_some_and(|it| is_letter(it) || it.is_numeric()),
    }
}

/// `\d`, `\s` and their kin, by the numbers of `re._constants`. Each odd one is the opposite of the even.
fn is_in_category(category: u32, code: u32) -> bool {
    let character = char::from_u32(code).unwrap_or_default();
    let is_in = match category / 2 {
        0 => character.is_ascii_digit(),
        1 => matches!(character, ' ' | '\t'..='\r'),
        2 | 4 => is_word(code, false),
        5 => is_decimal(character),
        6 => character.is_whitespace() || matches!(character, '\x1C'..='\x1F'),
        7 => is_word(code, true),
        _ => character == '\n',
    };
    is_in == category.is_multiple_of(2)
}

pub enum Member {
    Range(u32, u32),
    /// It also has whatever has its upper case in the range.
    RangeInAnyCase(u32, u32),
    Category(u32),
    /// One bit for each code, from 0.
    Bits(Vec<u32>),
}

impl Member {
    fn has(&self, code: u32) -> bool {
        match *self {
            Self::Range(first, last) => (first..=last).contains(&code),
            Self::RangeInAnyCase(first, last) => {
                [code, upper(code)].iter().any(|it| (first..=last).contains(it))
            }
            Self::Category(category) => is_in_category(category, code),
            Self::Bits(ref words) => {
                words.get(code as usize / 32).is_some_and(|word| word >> (code % 32) & 1 == 1)
            }
        }
    }
}

pub struct Set {
    /// The answers for the first 256 codes.
    pub table: [bool; 256],
    /// The one of those that is in the set, or the one that is not, if there is just one.
    pub only_byte: Option<u8>,
    pub only_stop: Option<u8>,
    pub members: Vec<Member>,
    fold: Fold,
    is_negated: bool,
}

impl Set {
    pub fn new(members: Vec<Member>, fold: Fold, is_negated: bool) -> Self {
        let set =
            Self { table: [false; _], only_byte: None, only_stop: None, members, fold, is_negated };
        let table = std::array::from_fn(|code| set.search(code as u32));
        let only = |is_in| {
            let mut bytes = (0..=u8::MAX).filter(|&byte| table[usize::from(byte)] == is_in);
            bytes.next().filter(|_| bytes.next().is_none())
        };
        Self { table, only_byte: only(true), only_stop: only(false), ..set }
    }

    fn search(&self, code: u32) -> bool {
        let code = self.fold.lower(code);
        self.members.iter().any(|member| member.has(code)) != self.is_negated
    }

    #[inline(always)]
    pub fn has(&self, code: u32) -> bool {
        self.table.get(code as usize).copied().unwrap_or_else(|| self.search(code))
    }
}
