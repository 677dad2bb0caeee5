//! Immutable UTF-8 strings, with constant-time indexing and amortised appending.
//!
//! # Invariants
//!
//! - `data` points at as many bytes of UTF-8 as the cell's length field says. They follow the
//!   `Str` in its own cell, or are the start of a `StrBuffer`, or lie within the string that `aid`
//!   holds. Tracing keeps those alive.
//! - The first `used` bytes of a `StrBuffer` never change. Those after them belong to no string.

use std::cell::Cell;
use std::fmt;
use std::hash::Hasher;
use std::ops::Range;

use crate::runtime::heap::{Gc, HEADER_SIZE, Heap, Trace, Tracer, copy_items, trace_fields};
use crate::runtime::{Result, Value, Vm};

pub struct Str {
    data: *const u8,
    /// Zero until it is asked for.
    hash: Cell<u32>,
    characters: u32,
    /// The string that this is a slice of, which is no slice itself. Or else its
    /// `CharacterOffsets`, or until it has those, how often it has been searched for a character.
    /// An interned string of ASCII needs none of those, and has True.
    aid: Cell<Value>,
}

/// A string that `Vm::intern` gave, so that two of them are equal only if they are identical.
pub type Name = Gc<Str>;

/// Bytes that several strings are prefixes of. With it, `text += more` in a loop is linear.
pub struct StrBuffer {
    used: Cell<usize>,
}

/// Where each character of a string starts.
pub struct CharacterOffsets;

/// Copying a string shorter than this costs less than sharing it.
const WORTH_SHARING: usize = 192;
/// Walking this many characters costs less than making a table of offsets.
const WORTH_WALKING: usize = 8;
/// So does counting through the whole string this many times, which is done a word at a time.
const WORTH_COUNTING: i64 = 4;

trace_fields!(StrBuffer:; used);
trace_fields!(CharacterOffsets:);

impl Trace for Str {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { aid, data: _, hash: _, characters: _ } = self;
        self.buffer().trace(tracer);
        aid.trace(tracer);
    }
}

impl Str {
    #[inline]
    fn whole(&self) -> Option<Gc<Self>> {
        self.aid.get().cast()
    }

    #[inline]
    fn buffer(&self) -> Option<Gc<StrBuffer>> {
        let cell = std::ptr::from_ref(self) as usize - HEADER_SIZE;
        let is_shared = self.data as usize != cell + Gc::<Self>::TAIL_OFFSET;
        // SAFETY: data that is in neither this string nor another is the tail of a live buffer.
        (is_shared && self.whole().is_none())
            .then(|| unsafe { Gc::from_address(self.data as usize - Gc::<StrBuffer>::TAIL_OFFSET) })
    }

    fn at(data: *const u8, characters: usize) -> Self {
        Self {
            data,
            hash: Cell::new(0),
            characters: characters as u32,
            aid: Cell::new(Value::int(0)),
        }
    }
}

impl Gc<Str> {
    #[inline(always)]
    pub fn as_str(self) -> &'static str {
        let length = self.length_field().get() as usize;
        // SAFETY: the first invariant.
        unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(self.data, length)) }
    }

    /// Python's `len`.
    #[inline(always)]
    pub fn character_count(self) -> usize {
        self.characters as usize
    }

    #[inline(always)]
    pub fn is_ascii(self) -> bool {
        self.characters == self.length_field().get()
    }

    #[inline(always)]
    pub(in crate::runtime) fn is_known_as_name(self) -> bool {
        self.aid.get() == Value::TRUE
    }

    #[inline(always)]
    pub fn hash_code(self) -> i64 {
        self.known_hash_code().unwrap_or_else(|| self.first_hash_code())
    }

    #[inline(always)]
    pub fn known_hash_code(self) -> Option<i64> {
        Some(self.hash.get().into()).filter(|&hash| hash != 0)
    }

    #[inline(never)]
    fn first_hash_code(self) -> i64 {
        let mut hasher = rustc_hash::FxHasher::default();
        hasher.write(self.as_str().as_bytes());
        self.hash.set((hasher.finish() as u32).max(1));
        self.hash.get().into()
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> bool {
        self == other
            || self.equals_if_short(other).unwrap_or_else(|| self.as_str() == other.as_str())
    }

    /// Most strings are too short to be worth a call of `memcmp`. Two pieces that overlap cover them.
    #[inline(always)]
    pub fn equals_if_short(self, other: Self) -> Option<bool> {
        #[inline(always)]
        fn ends_match<const N: usize>(own: &[u8], other: &[u8]) -> bool {
            own.first_chunk::<N>() == other.first_chunk()
                && own.last_chunk::<N>() == other.last_chunk()
        }
        let (own, other) = (self.as_str().as_bytes(), other.as_str().as_bytes());
        match own.len() {
            length if length != other.len() => Some(false),
            ..2 => Some(own.first() == other.first()),
            2..4 => Some(ends_match::<2>(own, other)),
            4..8 => Some(ends_match::<4>(own, other)),
            8..=16 => Some(ends_match::<8>(own, other)),
            _ => None,
        }
    }

    /// For the fast paths: whether the lengths or the ends tell that another string is different.
    #[inline(always)]
    pub fn plainly_differs(self, other: Self) -> bool {
        let (own, other) = (self.as_str().as_bytes(), other.as_str().as_bytes());
        own.len() != other.len() || own.first() != other.first() || own.last() != other.last()
    }

    /// Where character `index` starts. An index from the count up gives the end.
    #[inline]
    pub fn byte_offset(self, heap: &mut Heap, index: usize) -> usize {
        let text = self.as_str();
        let from_end = self.character_count().saturating_sub(index);
        let mut starts = text.char_indices().map(|(offset, _)| offset);
        if from_end == 0 {
            text.len()
        } else if self.is_ascii() {
            index
        } else if let Some(offsets) = self.aid.get().cast::<CharacterOffsets>() {
            offsets.tail()[index] as usize
        } else if index < WORTH_WALKING {
            starts.nth(index).unwrap_or(0)
        } else if from_end <= WORTH_WALKING {
            starts.nth_back(from_end - 1).unwrap_or(0)
        } else {
            self.far_byte_offset(heap, index)
        }
    }

    /// Which character the byte at `offset` belongs to. The end gives the count.
    pub fn character_index(self, heap: &mut Heap, offset: usize) -> usize {
        let text = self.as_str();
        if self.is_ascii() {
            return offset;
        } else if offset < WORTH_SHARING {
            return text[..text.floor_char_boundary(offset)].chars().count();
        }
        let (mut low, mut high) = (0, self.character_count());
        while low < high {
            let middle = (low + high).div_ceil(2);
            if self.byte_offset(heap, middle) <= offset { low = middle } else { high = middle - 1 }
        }
        low
    }

    #[inline(never)]
    fn far_byte_offset(self, heap: &mut Heap, index: usize) -> usize {
        let whole = self.whole().unwrap_or(self);
        let aid = whole.aid.get();
        if let Some(searches @ ..WORTH_COUNTING) = aid.as_small_int() {
            whole.aid.set(Value::size(searches as usize + 1));
            return count_to(self.as_str(), index);
        }
        let offsets = aid.cast().unwrap_or_else(|| {
            let mut starts = whole.as_str().char_indices().map(|(offset, _)| offset as u32);
            let next = |_| starts.next().unwrap_or(0);
            heap.allocate_with(CharacterOffsets, whole.character_count(), next)
        });
        if whole.aid.replace(offsets.value()) != offsets.value() {
            heap.remember(whole);
        }
        let start = self.data as usize - whole.data as usize;
        let before = &offsets.tail()[..start.min(whole.character_count())];
        let skipped = before.partition_point(|&offset| (offset as usize) < start);
        offsets.tail()[skipped + index] as usize - start
    }
}

/// Where the character at `index` starts. No character is shorter than a byte, so it is at least
/// as many bytes further on as there are characters still to pass.
fn count_to(text: &str, mut index: usize) -> usize {
    let mut offset = 0;
    while index != 0 {
        let end = text.ceil_char_boundary(offset + index);
        index -= text[offset..end].chars().count();
        offset = end;
    }
    offset
}

impl fmt::Display for Gc<Str> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}

impl Heap {
    /// A new string for the table of names.
    pub(in crate::runtime) fn name(&mut self, text: &str) -> Name {
        let name = self.joined(text, "", character_count(text));
        if name.is_ascii() {
            name.aid.set(Value::TRUE);
        }
        name
    }

    #[inline(always)]
    fn joined(&mut self, first: &str, second: &str, characters: usize) -> Gc<Str> {
        let length = first.len() + second.len();
        let field = u32::try_from(length).expect("`Vm::reserve_items` refuses such lengths");
        self.allocate_raw(length, field, |data| {
            // SAFETY: the cell is fresh, and has room for both.
            unsafe {
                copy_items(first.as_bytes(), data);
                copy_items(second.as_bytes(), data.add(first.len()));
            }
            Str::at(data, characters)
        })
    }
}

#[inline]
fn character_count(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

impl Vm {
    /// For text whose size the program cannot choose, or that `reserve_items` has allowed.
    #[inline]
    pub fn string(&mut self, text: &str) -> Gc<Str> {
        self.counted_string(text, character_count(text))
    }

    #[inline]
    fn counted_string(&mut self, text: &str, characters: usize) -> Gc<Str> {
        match *text.as_bytes() {
            [] => self.names.empty,
            [byte] => self.ascii_character(byte),
            _ => self.heap.joined(text, "", characters),
        }
    }

    /// Some of the bytes of a string, which are whole characters.
    #[inline(always)]
    pub fn substring(&mut self, text: Gc<Str>, places: Range<usize>) -> Result<Gc<Str>> {
        if text.is_ascii() && places.len() < WORTH_SHARING.min(text.character_count()) {
            return Ok(self.counted_string(&text.as_str()[places.clone()], places.len()));
        }
        self.other_substring(text, places)
    }

    #[inline(never)]
    fn other_substring(&mut self, text: Gc<Str>, places: Range<usize>) -> Result<Gc<Str>> {
        let (piece, whole) = (&text.as_str()[places.clone()], text.whole().unwrap_or(text));
        match piece.len() {
            length if length == text.as_str().len() => Ok(text),
            // A slice keeps the whole alive, so it has to be most of it.
            length if length >= WORTH_SHARING.max(whole.as_str().len() / 2) => {
                let cut =
                    |part| if text.is_ascii() { str::len(part) } else { character_count(part) };
                let (before, after) =
                    (&text.as_str()[..places.start], &text.as_str()[places.end..]);
                self.scan(before.len() + after.len())?;
                let slice =
                    Str::at(piece.as_ptr(), text.character_count() - cut(before) - cut(after));
                slice.aid.set(whole.value());
                Ok(self.heap.allocate_raw(0, length as u32, |_| slice))
            }
            length if text.is_ascii() => {
                self.reserve(length).map(|()| self.counted_string(piece, length))
            }
            _ => self.checked_string(piece),
        }
    }

    /// `None` unless the bytes are ASCII. This is quicker than checking that they are UTF-8.
    #[inline(always)]
    pub fn ascii_string(&mut self, bytes: &[u8]) -> Option<Gc<Str>> {
        // SAFETY: ASCII is UTF-8.
        let text = bytes.is_ascii().then(|| unsafe { str::from_utf8_unchecked(bytes) })?;
        Some(self.counted_string(text, text.len()))
    }

    pub fn decimal(&mut self, int: i64) -> Gc<Str> {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(int);
        self.counted_string(digits, digits.len())
    }

    /// For text of any size.
    #[inline]
    pub fn checked_string(&mut self, text: &str) -> Result<Gc<Str>> {
        self.reserve_items::<u8>(text.len())?;
        Ok(self.string(text))
    }

    #[inline(always)]
    pub fn ascii_character(&self, byte: u8) -> Gc<Str> {
        self.names.ascii[usize::from(byte & 0x7F)]
    }

    pub fn character(&mut self, character: char) -> Gc<Str> {
        self.string(character.encode_utf8(&mut [0; 4]))
    }

    #[inline(never)]
    pub fn concatenate(&mut self, left: Gc<Str>, right: Gc<Str>) -> Result<Gc<Str>> {
        let (first, second) = (left.as_str(), right.as_str());
        let characters = left.character_count() + right.character_count();
        if first.is_empty() || second.is_empty() {
            return Ok(if first.is_empty() { right } else { left });
        }
        if first.len() >= WORTH_SHARING.max(second.len()) {
            return self.extend_string(left, second, characters);
        }
        self.reserve_items::<u8>(first.len() + second.len())?;
        Ok(self.heap.joined(first, second, characters))
    }

    #[inline(never)]
    fn extend_string(&mut self, left: Gc<Str>, second: &str, characters: usize) -> Result<Gc<Str>> {
        let first = left.as_str();
        let length = first.len() + second.len();
        let at_end = left.buffer().filter(|buffer| buffer.used.get() == first.len());
        let buffer = match at_end {
            Some(buffer) if length <= buffer.length_field().get() as usize => buffer,
            // Only a string that is appended to a second time is given room to grow.
            _ => self.buffer_with(first, length + at_end.map_or(0, |_| length / 2))?,
        };
        let data = buffer.append(second);
        Ok(self.heap.allocate_raw(0, length as u32, |_| Str::at(data, characters)))
    }

    fn buffer_with(&mut self, text: &str, capacity: usize) -> Result<Gc<StrBuffer>> {
        self.reserve_items::<u8>(capacity)?;
        let empty = |_| StrBuffer { used: Cell::new(0) };
        let buffer = self.heap.allocate_raw(capacity, capacity as u32, empty);
        buffer.append(text);
        Ok(buffer)
    }
}

impl Gc<StrBuffer> {
    /// Gives the start of the buffer.
    fn append(self, text: &str) -> *const u8 {
        let start = (self.address() + Self::TAIL_OFFSET) as *mut u8;
        let used = self.used.replace(self.used.get() + text.len());
        assert!(self.used.get() <= self.length_field().get() as usize);
        // SAFETY: the bytes are within the buffer, and belong to no string, so not to `text`.
        unsafe { start.add(used).copy_from_nonoverlapping(text.as_ptr(), text.len()) };
        start
    }
}
