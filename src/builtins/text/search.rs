//! Finding and replacing parts of a text.

use std::ops::Range;

use memchr::memmem;

use super::bytes;
use super::sequence::Text;
use crate::builtins::collections::slice;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn find(vm: &mut Vm, this: Text, sub: Value, start: Bound, end: Bound) -> Result<i64> {
        Ok(locate(vm, this, sub, [start, end], Side::Left)?.map_or(-1, |index| index as i64))
    }

    fn rfind(vm: &mut Vm, this: Text, sub: Value, start: Bound, end: Bound) -> Result<i64> {
        Ok(locate(vm, this, sub, [start, end], Side::Right)?.map_or(-1, |index| index as i64))
    }

    fn index(vm: &mut Vm, this: Text, sub: Value, start: Bound, end: Bound) -> Result<usize> {
        locate(vm, this, sub, [start, end], Side::Left)?.ok_or_else(|| not_found(vm, this))
    }

    fn rindex(vm: &mut Vm, this: Text, sub: Value, start: Bound, end: Bound) -> Result<usize> {
        locate(vm, this, sub, [start, end], Side::Right)?.ok_or_else(|| not_found(vm, this))
    }

    fn count(vm: &mut Vm, this: Text, sub: Value, start: Bound, end: Bound) -> Result<usize> {
        let needle = needle(vm, this, sub)?;
        let Some(window) = Window::new(vm, this, [start, end])? else { return Ok(0) };
        vm.scan(window.offsets.len())?;
        let haystack = &this.view()[window.offsets];
        Ok(match &*needle.view() {
            [] => window.indices.len() + 1,
            &[byte] => memchr::memchr_iter(byte, haystack).count(),
            needle => occurrences(haystack, needle).count(),
        })
    }

    fn startswith(
        vm: &mut Vm,
        this: Text,
        prefix: Value,
        start: Bound,
        end: Bound,
    ) -> Result<bool> {
        has_affix(vm, this, prefix, [start, end], Side::Left)
    }

    fn endswith(vm: &mut Vm, this: Text, suffix: Value, start: Bound, end: Bound) -> Result<bool> {
        has_affix(vm, this, suffix, [start, end], Side::Right)
    }

    fn removeprefix(vm: &mut Vm, this: Text, prefix: Value) -> Result<Text> {
        let (text, prefix) = (this.view(), this.operand(vm, prefix, "removeprefix() argument ")?);
        vm.scan(prefix.view().len())?;
        let start = if text.starts_with(&prefix.view()) { prefix.view().len() } else { 0 };
        this.piece(vm, start..text.len())
    }

    fn removesuffix(vm: &mut Vm, this: Text, suffix: Value) -> Result<Text> {
        let (text, suffix) = (this.view(), this.operand(vm, suffix, "removesuffix() argument ")?);
        vm.scan(suffix.view().len())?;
        this.piece(vm, 0..text.strip_suffix(&*suffix.view()).unwrap_or(&text).len())
    }

    fn replace(
        vm: &mut Vm,
        this: Text,
        old: Value,
        new: Value,
        count: Option<i64>,
    ) -> Result<Text> {
        let old = this.operand(vm, old, "replace() argument 1 ")?.view();
        let new = this.operand(vm, new, "replace() argument 2 ")?.view();
        let (text, count) = (this.view(), at_most(count));
        if old.is_empty() {
            let gaps = (0..=text.len()).filter(|&offset| text.is_boundary(offset));
            substitute(vm, this, gaps.take(count), 0, &new)
        } else {
            substitute(vm, this, occurrences(&text, &old).take(count), old.len(), &new)
        }
    }
);

const SHORT: usize = 64;

/// A `start` or `end` argument.
type Bound = Option<Value>;

/// The end of a text that a method starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// Where the nearest occurrence starts.
    #[inline]
    pub fn find(self, haystack: &[u8], needle: &[u8]) -> Option<usize> {
        match (self, needle) {
            _ if needle.len() > haystack.len() => None,
            (Self::Left, &[byte]) if haystack.len() <= SHORT => {
                haystack.iter().position(|&it| it == byte)
            }
            (Self::Left, &[byte]) => memchr::memchr(byte, haystack),
            (Self::Right, &[byte]) => memchr::memrchr(byte, haystack),
            // Preparing a search would take longer than this does at its worst.
            (Self::Left, [first, rest @ ..]) if haystack.len() <= SHORT => {
                let is_here =
                    |&start: &usize| haystack[start + 1..].iter().zip(rest).all(|(a, b)| a == b);
                memchr::memchr_iter(*first, &haystack[..haystack.len() - rest.len()]).find(is_here)
            }
            (Self::Left, _) => memmem::find(haystack, needle),
            (Self::Right, _) => memmem::rfind(haystack, needle),
        }
    }

    /// Like `find`, but counts the steps.
    #[inline]
    pub fn search(self, vm: &mut Vm, haystack: &[u8], needle: &[u8]) -> Result<Option<usize>> {
        let found = self.find(haystack, needle);
        vm.scan(match (self, found) {
            (Self::Left, Some(start)) => start + needle.len(),
            _ => haystack.len() - found.unwrap_or(0),
        })?;
        Ok(found)
    }
}

/// Where each occurrence of a needle that is not empty starts. They do not overlap.
#[inline]
pub fn occurrences(haystack: &[u8], needle: &[u8]) -> impl Iterator<Item = usize> {
    let is_worthwhile = needle.len() > 1 && haystack.len() > SHORT.max(needle.len());
    let finder = is_worthwhile.then(|| Box::new(memmem::Finder::new(needle)));
    let mut start = 0;
    std::iter::from_fn(move || {
        start += needle.len()
            + match &finder {
                Some(finder) => finder.find(&haystack[start..])?,
                None => Side::Left.find(&haystack[start..], needle)?,
            };
        Some(start - needle.len())
    })
}

/// Reads a `count` or `maxsplit` argument, which sets no limit if it is negative.
pub fn at_most(count: Option<i64>) -> usize {
    count.and_then(|count| count.try_into().ok()).unwrap_or(usize::MAX)
}

/// The part of a text between `start` and `end`.
struct Window {
    indices: Range<usize>,
    offsets: Range<usize>,
}

impl Window {
    /// `None` if it ends before it starts, so that it does not even hold the empty string.
    #[inline]
    fn new(vm: &mut Vm, text: Text, [start, end]: [Bound; 2]) -> Result<Option<Self>> {
        let start = slice::bound(vm, start.into())?.unwrap_or(0);
        let end = slice::bound(vm, end.into())?.unwrap_or(i64::MAX);
        let length = text.length();
        let indices = slice::clamp(start, length)..slice::clamp(end, length);
        if start > length as i64 || indices.start > indices.end {
            return Ok(None);
        }
        let offsets = text.offset(vm, indices.start)..text.offset(vm, indices.end);
        Ok(Some(Self { indices, offsets }))
    }
}

/// What to search for. Among bytes, that may be given as an int.
#[inline]
pub fn needle(vm: &mut Vm, text: Text, value: Value) -> Result<Text> {
    if text.is_str() || Text::binary(value).is_some() {
        return text.operand(vm, value, "");
    }
    let Some(int) = vm.optional_index(value)? else {
        let actual = vm.type_name(value);
        raise!(vm, TypeError, "argument should be integer or bytes-like object, not '{actual}'");
    };
    let byte = bytes::byte(vm, int, "byte")?;
    vm.bytes(&[byte]).map(Text::Bytes)
}

#[inline]
fn locate(
    vm: &mut Vm,
    text: Text,
    wanted: Value,
    bounds: [Bound; 2],
    side: Side,
) -> Result<Option<usize>> {
    let needle = needle(vm, text, wanted)?;
    let Some(Window { indices, offsets }) = Window::new(vm, text, bounds)? else { return Ok(None) };
    let found = side.search(vm, &text.view()[offsets.clone()], &needle.view())?;
    // Only the characters that the search has passed are counted.
    Ok(found.map(|found| match side {
        Side::Left => indices.start + text.count(offsets.start..offsets.start + found),
        Side::Right => indices.end - text.count(offsets.start + found..offsets.end),
    }))
}

fn not_found(vm: &mut Vm, text: Text) -> Raised {
    let message = if text.is_str() { "substring not found" } else { "subsection not found" };
    vm.error(ExceptionType::ValueError, message)
}

#[inline]
fn has_affix(
    vm: &mut Vm,
    text: Text,
    affixes: Value,
    bounds: [Bound; 2],
    side: Side,
) -> Result<bool> {
    let window = Window::new(vm, text, bounds)?;
    let (view, tuple) = (text.view(), affixes.cast_base::<Tuple>());
    let part = window.map(|window| &view[window.offsets]);
    for &affix in tuple.map_or(&[affixes][..], |tuple| tuple.items()) {
        let Some(affix) = text.akin(affix).map(Text::view) else {
            return Err(wrong_affix(vm, text, affix, side, tuple.is_some()));
        };
        vm.scan(affix.len())?;
        let test = if side == Side::Left { <[u8]>::starts_with } else { <[u8]>::ends_with };
        if part.is_some_and(|part| test(part, &affix)) {
            return Ok(true);
        }
    }
    Ok(false)
}

#[cold]
fn wrong_affix(vm: &mut Vm, text: Text, affix: Value, side: Side, is_in_tuple: bool) -> Raised {
    let method = if side == Side::Left { "startswith" } else { "endswith" };
    let (wanted, actual) = (if text.is_str() { "str" } else { "bytes" }, vm.type_name(affix));
    vm.type_error(if is_in_tuple {
        format!("tuple for {method} must only contain {wanted}, not {actual}")
    } else {
        format!("{method} first arg must be {wanted} or a tuple of {wanted}, not {actual}")
    })
}

/// Puts `new` in place of `length` bytes at each of the `starts`.
fn substitute(
    vm: &mut Vm,
    this: Text,
    starts: impl Iterator<Item = usize>,
    length: usize,
    new: &[u8],
) -> Result<Text> {
    let (text, mut starts) = (this.view(), starts.peekable());
    vm.scan(text.len())?;
    if starts.peek().is_none() {
        return this.unchanged(vm);
    }
    let (mut output, mut done) = (Vec::with_capacity(text.len() + 2 * new.len()), 0);
    for start in starts {
        vm.grow(&mut output, start - done + new.len())?;
        output.extend_from_slice(&text[done..start]);
        output.extend_from_slice(new);
        done = start + length;
    }
    output.extend_from_slice(&text[done..]);
    this.like(vm, &output)
}
