//! Stripping and padding a text.

use rustc_hash::FxHashSet;

use super::search::Side;
use super::sequence::{Text, View};
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn strip(vm: &mut Vm, this: Text, chars: OrNone<Value>) -> Result<Text> {
        strip_from(vm, this, chars.0, None)
    }

    fn lstrip(vm: &mut Vm, this: Text, chars: OrNone<Value>) -> Result<Text> {
        strip_from(vm, this, chars.0, Some(Side::Left))
    }

    fn rstrip(vm: &mut Vm, this: Text, chars: OrNone<Value>) -> Result<Text> {
        strip_from(vm, this, chars.0, Some(Side::Right))
    }

    fn ljust(vm: &mut Vm, this: Text, width: i64, fillchar: Option<Value>) -> Result<Text> {
        justify(vm, this, width, fillchar, |_| 0)
    }

    fn rjust(vm: &mut Vm, this: Text, width: i64, fillchar: Option<Value>) -> Result<Text> {
        justify(vm, this, width, fillchar, |gap| gap)
    }

    fn center(vm: &mut Vm, this: Text, width: i64, fillchar: Option<Value>) -> Result<Text> {
        // Python puts an odd character on the left only if the width is odd.
        justify(vm, this, width, fillchar, |gap| gap / 2 + (gap & width as usize & 1))
    }

    fn zfill(vm: &mut Vm, this: Text, width: i64) -> Result<Text> {
        let (text, gap) = (this.view(), gap(this, width));
        let (sign, digits) = text.split_at(matches!(*text, [b'+' | b'-', ..]).into());
        vm.reserve_items::<u8>(text.len() + gap)?;
        this.like(vm, &[sign, &b"0".repeat(gap), digits].concat())
    }

    fn expandtabs(vm: &mut Vm, this: Text, tabsize: Option<i64>) -> Result<Text> {
        let (text, size) = (this.view(), size_from(tabsize.unwrap_or(8)));
        let (mut output, mut column) = (Vec::with_capacity(text.len()), 0);
        for (offset, &byte) in text.iter().enumerate() {
            if byte == b'\t' {
                let gap = size - usize::checked_rem(column, size).unwrap_or(0);
                vm.grow(&mut output, gap)?;
                output.resize(output.len() + gap, b' ');
                column += gap;
            } else {
                output.push(byte);
                let next = column + usize::from(text.is_boundary(offset));
                column = if matches!(byte, b'\n' | b'\r') { 0 } else { next };
            }
        }
        this.like(vm, &output)
    }
);

/// Strips one side, or with `None` both.
#[inline]
fn strip_from(
    vm: &mut Vm,
    this: Text,
    unwanted: Option<Value>,
    side: Option<Side>,
) -> Result<Text> {
    /// Searching a list of this many bytes for each character costs less than making a set.
    const WORTH_SEARCHING: usize = 256;
    let Some(unwanted) = unwanted else {
        return trim(vm, this, side, |character| this.is_space(character));
    };
    if this.is_str() && this.akin(unwanted).is_none() {
        let prefix = side.map_or("", |side| if side == Side::Left { "l" } else { "r" });
        raise!(vm, TypeError, "{prefix}strip arg must be None or str");
    }
    match this.operand(vm, unwanted, "")?.view() {
        list if list.len() > WORTH_SEARCHING => {
            vm.scan(list.len())?;
            let set: FxHashSet<char> = match list {
                View::Wide(list) => list.chars().collect(),
                _ => list.iter().copied().map(char::from).collect(),
            };
            trim(vm, this, side, |character| set.contains(&character))
        }
        View::Wide(list) => trim(vm, this, side, |character| list.contains(character)),
        list => trim(vm, this, side, |it| list.iter().any(|&byte| char::from(byte) == it)),
    }
}

#[inline]
fn trim(vm: &mut Vm, this: Text, side: Option<Side>, test: impl Fn(char) -> bool) -> Result<Text> {
    let text = this.view();
    let start = if side == Some(Side::Right) { 0 } else { text.skip(0, &test) };
    let keeps_end = side == Some(Side::Left) || start == text.len();
    let end = if keeps_end { text.len() } else { text.skip_back(text.len(), &test) };
    vm.scan(start + text.len() - end)?;
    this.piece(vm, start..end)
}

fn gap(text: Text, width: i64) -> usize {
    size_from(width).saturating_sub(text.length())
}

/// `on_left` says how much of the gap goes before the text.
fn justify(
    vm: &mut Vm,
    this: Text,
    width: i64,
    fill: Option<Value>,
    on_left: impl FnOnce(usize) -> usize,
) -> Result<Text> {
    let fill = fill.map_or(Ok(View::Narrow(b" ")), |fill| fill_character(vm, this, fill))?;
    let (text, gap) = (this.view(), gap(this, width));
    let (size, left) = (gap.saturating_mul(fill.len()).saturating_add(text.len()), on_left(gap));
    vm.reserve_items::<u8>(size)?;
    let mut output = Vec::with_capacity(size);
    let pad = |output: &mut Vec<u8>, count| match *fill {
        [byte] => output.resize(output.len() + count, byte),
        _ => output.extend(fill.repeat(count)),
    };
    pad(&mut output, left);
    output.extend_from_slice(&text);
    pad(&mut output, gap - left);
    this.like(vm, &output)
}

fn fill_character(vm: &mut Vm, text: Text, fill: Value) -> Result<View> {
    let actual = vm.type_name(fill);
    match text.akin(fill) {
        Some(fill) if fill.length() == 1 => Ok(fill.view()),
        _ if !text.is_str() => {
            raise!(vm, TypeError, "the fill must be a byte string of length 1, not {actual}")
        }
        Some(_) => raise!(vm, TypeError, "The fill character must be exactly one character long"),
        None => {
            raise!(vm, TypeError, "The fill character must be a unicode character, not {actual}")
        }
    }
}
