//! Reading bytes and text from a channel.
//!
//! Nothing is decoded ahead of what is asked for, so a file's position is always exact.

use std::borrow::Cow;
use std::cell::Cell;

use mambavm_spec::text::decode_unmarked;

use crate::builtins::text::codec::Codec;
use crate::runtime::Channel;
use crate::runtime::prelude::*;

/// How much to read.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Characters of text, or else bytes.
    pub most: usize,
    pub is_line: bool,
}

impl Extent {
    pub const LINE: Self = Self { most: usize::MAX, is_line: true };

    /// A negative size is no limit.
    pub fn new(size: Option<i64>, is_line: bool) -> Self {
        Self { most: size.and_then(|size| size.try_into().ok()).unwrap_or(usize::MAX), is_line }
    }
}

/// Appends at most `most` of the bytes at hand, up to one that `is_last`. False at the end.
fn read_piece(
    vm: &mut Vm,
    channel: &Channel,
    bytes: &mut Vec<u8>,
    most: usize,
    is_last: impl Fn(u8) -> bool,
) -> Result<bool> {
    let before = bytes.len();
    channel.read(vm, |at_hand| {
        let allowed = &at_hand[..at_hand.len().min(most)];
        let count =
            allowed.iter().position(|&byte| is_last(byte)).map_or(allowed.len(), |at| at + 1);
        bytes.extend_from_slice(&allowed[..count]);
        count
    })?;
    Ok(bytes.len() > before)
}

pub fn read_bytes(vm: &mut Vm, channel: &Channel, extent: Extent) -> Result<Vec<u8>> {
    let is_last = |byte| extent.is_line && byte == b'\n';
    let (mut result, mut piece) = (Vec::new(), Vec::new());
    while result.len() < extent.most
        && !result.last().copied().is_some_and(is_last)
        && read_piece(vm, channel, &mut piece, extent.most - result.len(), is_last)?
    {
        vm.grow(&mut result, piece.len())?;
        result.append(&mut piece);
    }
    Ok(result)
}

/// The `newline` argument of `open`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Newline {
    /// Any line end is read as `\n`.
    Translated,
    /// Any line end is read as it is.
    Kept,
    /// Only this ends a line, and `\n` is written as this.
    Only(&'static str),
}

impl Newline {
    pub fn named(vm: &mut Vm, newline: Option<&str>) -> Result<Self> {
        match newline {
            None => Ok(Self::Translated),
            Some("") => Ok(Self::Kept),
            Some(given) => match ENDINGS.into_iter().find(|&ending| ending == given) {
                Some(ending) => Ok(Self::Only(ending)),
                None => raise!(vm, ValueError, "illegal newline value: {given}"),
            },
        }
    }
}

const ENDINGS: [&str; 3] = ["\r", "\n", "\r\n"];

/// How the bytes of a file stand for text.
pub struct TextFormat {
    /// The codec for the start of the file, which may have a byte order mark.
    first_codec: Cell<Codec>,
    codec: Cell<Codec>,
    newline: Cell<Newline>,
    /// Which of `ENDINGS` have been read.
    seen: Cell<[bool; 3]>,
    /// Standard input may be in any encoding that Windows saves, until the program names one.
    guesses: Cell<bool>,
}

impl TextFormat {
    pub fn new(codec: Codec, newline: Newline, guesses: bool) -> Self {
        let (first_codec, newline, guesses) = (codec.into(), newline.into(), guesses.into());
        Self { first_codec, codec: Cell::new(codec), newline, seen: Cell::default(), guesses }
    }

    pub fn change(&self, codec: Option<Codec>, newline: Option<Newline>) {
        if let Some(codec) = codec {
            self.first_codec.set(codec);
            self.codec.set(codec);
            self.guesses.set(false);
        }
        self.newline.update(|old| newline.unwrap_or(old));
    }

    pub fn endings_seen(&self) -> impl Iterator<Item = &'static str> {
        ENDINGS.into_iter().zip(self.seen.get()).filter_map(|(ending, seen)| seen.then_some(ending))
    }

    /// The format of the standard streams.
    pub fn standard(vm: &mut Vm) -> Result<Self> {
        Ok(Self::new(Codec::new(vm, None, Some("replace"))?, Newline::Translated, true))
    }

    pub fn moved_to(&self, position: u64) {
        self.codec.set(if position == 0 {
            self.first_codec.get()
        } else {
            self.codec.get().continued()
        });
    }

    pub fn write(&self, vm: &mut Vm, channel: &Channel, text: &str) -> Result<()> {
        let text = match self.newline.get() {
            Newline::Only(ending) if ending != "\n" => text.replace('\n', ending).into(),
            _ => Cow::Borrowed(text),
        };
        let bytes = self.codec.replace(self.codec.get().continued()).encode(vm, &text)?;
        channel.write(vm, &bytes)
    }

    pub fn read(&self, vm: &mut Vm, channel: &Channel, mut extent: Extent) -> Result<String> {
        let (mut result, mut bytes) = (String::new(), Vec::new());
        let is_standard = matches!(channel, Channel::Input) && self.guesses.get();
        if is_standard && extent.most > 0 && !self.follow_input_mark(vm)? {
            return Ok(result);
        }
        while extent.most > 0
            && !(extent.is_line && self.ends_line(&result))
            && self.read_characters(vm, channel, &mut bytes, extent)?
        {
            let codec = self.codec.replace(self.codec.get().after(&bytes));
            let mut piece = if is_standard && !codec.is_wide() {
                str::from_utf8(&bytes).map_or_else(|_| decode_unmarked(&bytes).into(), Cow::from)
            } else {
                codec.decode(vm, &bytes)?
            };
            match self.newline.get() {
                Newline::Only(_) => {}
                _ if piece.contains('\r') => {
                    self.settle_returns(vm, channel, piece.to_mut(), extent.most)?
                }
                _ => self.seen.update(|[returns, feeds, pairs]| {
                    [returns, feeds || piece.contains('\n'), pairs]
                }),
            }
            extent.most = extent.most.saturating_sub(piece.chars().count());
            if result.len() + piece.len() > result.capacity() {
                vm.reserve_items::<u8>(2 * result.len() + piece.len())?;
            }
            result += &piece;
            bytes.clear();
        }
        Ok(result)
    }

    /// Standard input is often a file that Windows saved. False if it is found to be empty.
    fn follow_input_mark(&self, vm: &mut Vm) -> Result<bool> {
        if vm.host.input_mark.is_none() {
            let mut mark = None;
            Channel::Input.read(vm, |at_hand| {
                let (length, encoding) = match at_hand {
                    [0xEF, 0xBB, 0xBF, ..] => (3, None),
                    [0xFF, 0xFE, ..] => (2, Some("utf-16-le")),
                    [0xFE, 0xFF, ..] => (2, Some("utf-16-be")),
                    _ => (0, None),
                };
                mark = at_hand.first().map(|_| encoding);
                length
            })?;
            vm.host.input_mark = mark;
        }
        if let Some(encoding @ Some(_)) = vm.host.input_mark {
            self.codec.set(Codec::new(vm, encoding, Some("replace"))?);
        }
        Ok(vm.host.input_mark.is_some())
    }

    fn ends_line(&self, text: &str) -> bool {
        match self.newline.get() {
            Newline::Only(ending) => text.ends_with(ending),
            Newline::Translated | Newline::Kept => text.ends_with(['\n', '\r']),
        }
    }

    /// Reads some whole characters, and none beyond the extent. False at the end.
    fn read_characters(
        &self,
        vm: &mut Vm,
        channel: &Channel,
        bytes: &mut Vec<u8>,
        extent: Extent,
    ) -> Result<bool> {
        const LONGEST_CHARACTER: usize = 4;
        let codec = self.codec.get();
        // In a wide encoding, the byte of a line end may be half of any other character.
        let most = if extent.is_line && codec.is_wide() { 1 } else { extent.most };
        if !read_piece(vm, channel, bytes, most, |byte| {
            extent.is_line && matches!(byte, b'\n' | b'\r')
        })? {
            return Ok(false);
        }
        for _ in 1..LONGEST_CHARACTER {
            if codec.after(bytes).ends_character(bytes)
                || !read_piece(vm, channel, bytes, 1, |_| false)?
            {
                break;
            }
        }
        Ok(true)
    }

    /// Completes a `\r\n` that the piece has cut in two, and translates line ends if that is wanted.
    fn settle_returns(
        &self,
        vm: &mut Vm,
        channel: &Channel,
        piece: &mut String,
        most: usize,
    ) -> Result<()> {
        let translates = self.newline.get() == Newline::Translated;
        if piece.ends_with('\r') && (translates || piece.chars().count() < most) {
            let line_feed = self.codec.get().encode(vm, "\n")?;
            channel.read(vm, |at_hand| {
                let follows = at_hand.starts_with(&line_feed);
                piece.extend(follows.then_some('\n'));
                if follows { line_feed.len() } else { 0 }
            })?;
        }
        let [returns, feeds, pairs] = ENDINGS.map(|ending| piece.matches(ending).count());
        let found = [returns > pairs, feeds > pairs, pairs > 0];
        self.seen.update(|seen| std::array::from_fn(|kind| seen[kind] || found[kind]));
        if translates {
            *piece = piece.replace("\r\n", "\n").replace('\r', "\n");
        }
        Ok(())
    }
}
