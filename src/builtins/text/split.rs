//! Splitting a text into pieces, and joining pieces together.

use std::ops::Range;

use super::search::{Side, at_most, occurrences};
use super::sequence::{Text, View};
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn split(
        vm: &mut Vm,
        this: Text,
        sep: OrNone<Value>,
        maxsplit: Option<i64>,
    ) -> Result<Gc<List>> {
        let (text, pieces) = (this.view(), Pieces::new(vm, this));
        let Some(separator) = sep.0 else { return pieces.words(vm, at_most(maxsplit)) };
        let separator = separator_for(vm, this, separator)?;
        let mut start = 0;
        vm.scan(text.len())?;
        for end in occurrences(&text, &separator).take(at_most(maxsplit)) {
            pieces.add(vm, start..end)?;
            start = end + separator.len();
        }
        pieces.add(vm, start..text.len())?;
        Ok(pieces.list)
    }

    fn rsplit(
        vm: &mut Vm,
        this: Text,
        sep: OrNone<Value>,
        maxsplit: Option<i64>,
    ) -> Result<Gc<List>> {
        let pieces = Pieces::new(vm, this);
        match sep.0 {
            Some(separator) => pieces.fields_backwards(vm, separator, at_most(maxsplit))?,
            None => pieces.words_backwards(vm, at_most(maxsplit))?,
        }
        pieces.list.items_mut().reverse();
        Ok(pieces.list)
    }

    fn splitlines(vm: &mut Vm, this: Text, keepends: Option<bool>) -> Result<Gc<List>> {
        let (text, pieces) = (this.view(), Pieces::new(vm, this));
        let mut start = 0;
        vm.scan(text.len())?;
        while start < text.len() {
            let end = text.skip(start, |character| !ends_line(this, character));
            let next = match text[end..] {
                [] => end,
                [b'\r', b'\n', ..] => end + 2,
                _ => text.next_boundary(end),
            };
            pieces.add(vm, start..if keepends == Some(true) { next } else { end })?;
            start = next;
        }
        Ok(pieces.list)
    }

    fn partition(vm: &mut Vm, this: Text, sep: Value) -> Result<Gc<Tuple>> {
        cut_in_three(vm, this, sep, Side::Left)
    }

    fn rpartition(vm: &mut Vm, this: Text, sep: Value) -> Result<Gc<Tuple>> {
        cut_in_three(vm, this, sep, Side::Right)
    }

    fn join(vm: &mut Vm, this: Text, iterable: Value) -> Result<Text> {
        let list = match iterable.cast::<List>() {
            Some(list) => list,
            None if iterable.cast::<Tuple>().is_some() => vm.collect_list(iterable)?,
            None => match vm.optional_iterator(iterable)? {
                Some(iterator) => drain(vm, iterator)?,
                None => raise!(vm, TypeError, "can only join an iterable"),
            },
        };
        join_items(vm, this, &list.items())
    }
);

/// A list of pieces of one text.
struct Pieces {
    text: Text,
    list: Gc<List>,
}

impl Pieces {
    /// Most splits make no more pieces than this, so their lists need not grow.
    const USUAL_COUNT: usize = 12;

    fn new(vm: &mut Vm, text: Text) -> Self {
        Self { text, list: vm.list_with_capacity(Self::USUAL_COUNT) }
    }

    #[inline(always)]
    fn add(&self, vm: &mut Vm, places: Range<usize>) -> Result<()> {
        vm.tick()?;
        let piece = self.text.piece(vm, places)?;
        self.list.push(vm, piece.value())
    }

    fn words(self, vm: &mut Vm, most_cuts: usize) -> Result<Gc<List>> {
        let (text, is_space) = (self.text.view(), |character| self.text.is_space(character));
        vm.scan(text.len())?;
        if let (View::Narrow(bytes), usize::MAX) = (&text, most_cuts) {
            let is_space = |byte: u8| byte == b' ' || (byte < b' ' && is_space(byte.into()));
            let mut start = 0;
            while let Some(&first) = bytes.get(start) {
                let end =
                    start + bytes[start..].iter().take_while(|&&byte| !is_space(byte)).count();
                if !is_space(first) {
                    self.add(vm, start..end)?;
                }
                start = end + 1;
            }
            return Ok(self.list);
        }
        let mut start = text.skip(0, is_space);
        while start < text.len() {
            let is_last = self.list.length() == most_cuts;
            let end = if is_last { text.len() } else { text.skip(start, |it| !is_space(it)) };
            self.add(vm, start..end)?;
            start = text.skip(end, is_space);
        }
        Ok(self.list)
    }

    fn words_backwards(&self, vm: &mut Vm, most_cuts: usize) -> Result<()> {
        let (text, is_space) = (self.text.view(), |character| self.text.is_space(character));
        vm.scan(text.len())?;
        let mut end = text.skip_back(text.len(), is_space);
        while end > 0 {
            let is_last = self.list.length() == most_cuts;
            let start = if is_last { 0 } else { text.skip_back(end, |it| !is_space(it)) };
            self.add(vm, start..end)?;
            end = text.skip_back(start, is_space);
        }
        Ok(())
    }

    fn fields_backwards(&self, vm: &mut Vm, separator: Value, most_cuts: usize) -> Result<()> {
        let (text, separator) = (self.text.view(), separator_for(vm, self.text, separator)?);
        let mut end = text.len();
        while self.list.length() < most_cuts
            && let Some(start) = Side::Right.search(vm, &text[..end], &separator)?
        {
            self.add(vm, start + separator.len()..end)?;
            end = start;
        }
        self.add(vm, 0..end)
    }
}

fn separator_for(vm: &mut Vm, text: Text, separator: Value) -> Result<View> {
    let separator = text.operand(vm, separator, "")?.view();
    if separator.is_empty() {
        raise!(vm, ValueError, "empty separator");
    }
    Ok(separator)
}

fn ends_line(text: Text, character: char) -> bool {
    match character {
        '\n' | '\r' => true,
        '\x0B' | '\x0C' | '\x1C'..='\x1E' | '\u{85}' | '\u{2028}' | '\u{2029}' => text.is_str(),
        _ => false,
    }
}

fn cut_in_three(vm: &mut Vm, this: Text, separator: Value, side: Side) -> Result<Gc<Tuple>> {
    let (text, separator) = (this.view(), separator_for(vm, this, separator)?);
    let (start, end) = match (side.search(vm, &text, &separator)?, side) {
        (Some(start), _) => (start, start + separator.len()),
        (None, Side::Left) => (text.len(), text.len()),
        (None, Side::Right) => (0, 0),
    };
    let mut piece = |places| this.piece(vm, places).map(Text::value);
    let pieces = [piece(0..start)?, piece(start..end)?, piece(end..text.len())?];
    Ok(vm.tuple(&pieces))
}

fn drain(vm: &mut Vm, iterator: Value) -> Result<Gc<List>> {
    let list = vm.list_with_capacity(Pieces::USUAL_COUNT);
    vm.drain_into(list, iterator).map(|()| list)
}

fn join_items(vm: &mut Vm, this: Text, items: &[Value]) -> Result<Text> {
    let separator = this.view();
    let mut size = separator.len().saturating_mul(items.len().saturating_sub(1));
    for (index, &item) in items.iter().enumerate() {
        let Some(item) = this.akin(item) else {
            let wanted = if this.is_str() { "str instance" } else { "a bytes-like object" };
            let actual = vm.type_name(item);
            raise!(vm, TypeError, "sequence item {index}: expected {wanted}, {actual} found");
        };
        size = size.saturating_add(item.view().len());
    }
    vm.scan(size_of_val(items))?;
    vm.reserve_items::<u8>(size)?;
    let mut output = Vec::with_capacity(size);
    for (index, item) in items.iter().copied().filter_map(Text::of).enumerate() {
        if index > 0 {
            append(&mut output, &separator);
        }
        append(&mut output, &item.view());
    }
    this.like(vm, &output)
}

/// Separators and items are often too short to be worth a call to `memcpy`.
#[inline(always)]
fn append(output: &mut Vec<u8>, bytes: &[u8]) {
    match *bytes {
        [] => {}
        [byte] => output.push(byte),
        _ => output.extend_from_slice(bytes),
    }
}
