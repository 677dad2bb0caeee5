//! Decoding whatever is not valid UTF-8 already.

use std::ops::Range;

use mambavm_spec::literal::character_escape;

use super::{Codec, Encoding, Errors};
use crate::runtime::prelude::*;

pub struct Decoder<'a> {
    pub codec: Codec,
    pub input: &'a [u8],
    pub output: String,
}

impl Decoder<'_> {
    pub fn read_broken_utf8(&mut self, vm: &mut Vm) -> Result<()> {
        let mut end = 0;
        for chunk in self.input.utf8_chunks() {
            self.output.push_str(chunk.valid());
            let start = end + chunk.valid().len();
            end = start + chunk.invalid().len();
            let reason = match chunk.invalid() {
                [] => continue,
                [..0xC2 | 0xF5.., ..] => "invalid start byte",
                _ if end == self.input.len() => "unexpected end of data",
                _ => "invalid continuation byte",
            };
            self.reject(vm, start..end, reason)?;
        }
        Ok(())
    }

    pub fn read_utf16(&mut self, vm: &mut Vm, mut at: usize, order: Encoding) -> Result<()> {
        self.codec.encoding = order;
        let unit =
            if order == Encoding::Utf16Big { u16::from_be_bytes } else { u16::from_le_bytes };
        let (pairs, _) = self.input[at..].as_chunks();
        for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
            match decoded.map_err(|error| error.unpaired_surrogate()) {
                Ok(character) => {
                    self.output.push(character);
                    at += 2 * character.len_utf16();
                    continue;
                }
                Err(0xDC00..) => self.reject(vm, at..at + 2, "illegal encoding")?,
                Err(_) if self.input.len() < at + 4 => {
                    return self.reject(vm, at..self.input.len(), "unexpected end of data");
                }
                Err(_) => self.reject(vm, at..at + 2, "illegal UTF-16 surrogate")?,
            }
            at += 2;
        }
        if at < self.input.len() { self.reject(vm, at..at + 1, "truncated data") } else { Ok(()) }
    }

    pub fn read_single_bytes(&mut self, vm: &mut Vm) -> Result<()> {
        let encoding = self.codec.encoding;
        for (at, &byte) in self.input.iter().enumerate() {
            match encoding.character(byte) {
                Some(character) => self.output.push(character),
                None => self.reject(vm, at..at + 1, encoding.reason_for_gap())?,
            }
        }
        Ok(())
    }

    /// Deals with bytes that stand for no character.
    fn reject(&mut self, vm: &mut Vm, places: Range<usize>, reason: &str) -> Result<()> {
        let rejected = &self.input[places.clone()];
        // An escape is four times as long as its byte.
        if self.output.capacity() - self.output.len() < 4 * rejected.len() {
            vm.reserve(self.output.len() + self.output.len() / 2)?;
            self.output.reserve_exact(self.output.len() / 2 + 4 * rejected.len());
        }
        match self.codec.errors {
            Errors::Ignore => {}
            Errors::Replace => self.output.push(char::REPLACEMENT_CHARACTER),
            Errors::Backslash => {
                self.output.extend(rejected.iter().map(|&it| character_escape(it.into())))
            }
            Errors::Strict | Errors::XmlReference => {
                let object = vm.bytes(self.input)?.value();
                let class = ExceptionType::UnicodeDecodeError;
                return Err(self.codec.error(vm, class, object, places, reason));
            }
        }
        Ok(())
    }
}
