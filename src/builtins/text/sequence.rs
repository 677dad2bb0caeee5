//! A `str`, a `bytes` or a `bytearray`, so that the methods that they share are written once.
//!
//! Those methods work on bytes. That is right for a `str` too, since one piece of UTF-8 can only
//! match another from the start of a character.

use std::cell::Ref;
use std::ops::{Deref, Range};

use super::bytearray::{self, Bytearray};
use super::bytes::Bytes;
use crate::runtime::declare::{FromValue, IntoValue, Receiver};
use crate::runtime::prelude::*;

#[derive(Clone, Copy)]
pub enum Text {
    Str(Gc<Str>),
    Bytes(Gc<Bytes>),
    Array(Gc<Bytearray>),
}

impl Text {
    /// Accepts instances of subclasses too.
    #[inline(always)]
    pub fn of(value: Value) -> Option<Self> {
        value.cast().map_or_else(|| Self::of_other(value), |text| Some(Self::Str(text)))
    }

    #[inline(never)]
    fn of_other(value: Value) -> Option<Self> {
        Self::from_own_kind(value.unwrapped())
    }

    /// Like `of`, but not for a `str`.
    pub fn binary(value: Value) -> Option<Self> {
        Self::of(value).filter(|text| !text.is_str())
    }

    #[inline]
    pub fn value(self) -> Value {
        match self {
            Self::Str(text) => text.value(),
            Self::Bytes(bytes) => bytes.value(),
            Self::Array(array) => array.value(),
        }
    }

    #[inline]
    pub fn is_str(self) -> bool {
        matches!(self, Self::Str(_))
    }

    /// The string, if some of its characters take several bytes.
    #[inline]
    pub(super) fn wide(self) -> Option<Gc<Str>> {
        if let Self::Str(text) = self { (!text.is_ascii()).then_some(text) } else { None }
    }

    /// No view may last across a call that can run guest code.
    #[inline(always)]
    pub fn view(self) -> View {
        match self {
            Self::Str(text) if text.is_ascii() => View::Narrow(text.as_str().as_bytes()),
            Self::Str(text) => View::Wide(text.as_str()),
            Self::Bytes(bytes) => View::Narrow(bytes.tail()),
            Self::Array(array) => View::Borrowed(array.object().bytes()),
        }
    }

    /// Python's `len`.
    #[inline]
    pub(super) fn length(self) -> usize {
        if let Self::Str(text) = self { text.character_count() } else { self.view().len() }
    }

    /// Where the character at `index`, which is at most the length, starts.
    #[inline]
    pub(super) fn offset(self, vm: &mut Vm, index: usize) -> usize {
        self.wide().map_or(index, |text| text.byte_offset(&mut vm.heap, index))
    }

    /// How many characters some of the bytes make.
    #[inline]
    pub(super) fn count(self, places: Range<usize>) -> usize {
        self.wide().map_or(places.len(), |text| text.as_str()[places].chars().count())
    }

    /// The value, if a method of this text can search for it or add it.
    #[inline(always)]
    pub(super) fn akin(self, value: Value) -> Option<Self> {
        Self::of(value).filter(|other| other.is_str() == self.is_str())
    }

    /// Like `akin`, but raises an error, which for a `str` starts with `subject`.
    #[inline]
    pub(super) fn operand(self, vm: &mut Vm, value: Value, subject: &str) -> Result<Self> {
        self.akin(value).ok_or_else(|| self.wrong_operand(vm, value, subject))
    }

    #[cold]
    fn wrong_operand(self, vm: &mut Vm, value: Value, subject: &str) -> Raised {
        let actual = vm.type_name(value);
        vm.type_error(match self {
            Self::Str(_) if value.is_none() && !subject.is_empty() => {
                format!("{subject}must be str, not None")
            }
            Self::Str(_) => format!("{subject}must be str, not {actual}"),
            _ => format!("a bytes-like object is required, not '{actual}'"),
        })
    }

    /// Some of the bytes, as an object of the same type.
    #[inline(always)]
    pub(super) fn piece(self, vm: &mut Vm, places: Range<usize>) -> Result<Self> {
        match self {
            Self::Str(text) => vm.substring(text, places).map(Self::Str),
            _ => self.like(vm, &self.view()[places]),
        }
    }

    /// The same text, in a new object if it can be changed.
    pub(super) fn unchanged(self, vm: &mut Vm) -> Result<Self> {
        if let Self::Array(_) = self { self.like(vm, &self.view()) } else { Ok(self) }
    }

    /// An object of the same type. For a `str`, `content` is made of whole characters.
    pub(super) fn like(self, vm: &mut Vm, content: &[u8]) -> Result<Self> {
        match self {
            Self::Str(_) => {
                vm.reserve_items::<u8>(content.len())?;
                Ok(Self::Str(vm.ascii_string(content).unwrap_or_else(|| {
                    vm.string(str::from_utf8(content).expect("whole characters are UTF-8"))
                })))
            }
            Self::Bytes(_) => vm.bytes(content).map(Self::Bytes),
            Self::Array(_) => bytearray::new(vm, content).map(Self::Array),
        }
    }

    /// Only a `str` takes the separators 0x1C to 0x1F, or anything beyond ASCII, for a space.
    #[inline(always)]
    pub(super) fn is_space(self, character: char) -> bool {
        match character {
            ' ' | '\t'..='\r' => true,
            '\x1C'..='\x1F' => self.is_str(),
            ..='\x7F' => false,
            _ => self.is_str() && character.is_whitespace(),
        }
    }
}

impl Receiver for Text {
    #[inline]
    fn from_own_kind(value: Value) -> Option<Self> {
        (value.cast().map(Self::Str))
            .or_else(|| value.cast().map(Self::Bytes))
            .or_else(|| value.cast().map(Self::Array))
    }
}

impl FromValue for Text {
    #[inline(always)]
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Self::of(value))
    }

    fn expected() -> &'static str {
        "str"
    }
}

impl IntoValue for Text {
    #[inline]
    fn into_value(self, _: &mut Vm) -> Result<Value> {
        Ok(self.value())
    }
}

impl Trace for Text {
    fn trace(&self, tracer: &mut Tracer) {
        self.value().trace(tracer);
    }
}

/// The bytes of a [`Text`]. Unless it is wide, each one is the character with its code.
pub enum View {
    Wide(&'static str),
    Narrow(&'static [u8]),
    Borrowed(Ref<'static, [u8]>),
}

impl Deref for View {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Wide(text) => text.as_bytes(),
            Self::Narrow(bytes) => bytes,
            Self::Borrowed(bytes) => bytes,
        }
    }
}

impl View {
    /// The end of the run of characters that starts at `start` and passes the test.
    #[inline(always)]
    pub(super) fn skip(&self, start: usize, mut test: impl FnMut(char) -> bool) -> usize {
        match self {
            Self::Wide(text) => text.len() - text[start..].trim_start_matches(test).len(),
            _ => start + self[start..].iter().take_while(|&&byte| test(byte.into())).count(),
        }
    }

    /// The start of the run of characters that ends at `end` and passes the test.
    #[inline(always)]
    pub(super) fn skip_back(&self, end: usize, mut test: impl FnMut(char) -> bool) -> usize {
        match self {
            Self::Wide(text) => text[..end].trim_end_matches(test).len(),
            _ => end - self[..end].iter().rev().take_while(|&&byte| test(byte.into())).count(),
        }
    }

    /// Whether a character starts here, or the text ends.
    #[inline]
    pub(super) fn is_boundary(&self, offset: usize) -> bool {
        if let Self::Wide(text) = self { text.is_char_boundary(offset) } else { true }
    }

    /// The end of the character that starts here.
    pub(super) fn next_boundary(&self, start: usize) -> usize {
        if let Self::Wide(text) = self { text.ceil_char_boundary(start + 1) } else { start + 1 }
    }
}
