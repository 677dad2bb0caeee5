//! Iterators over a dict, which notice when it is changed under them.

use std::cell::Cell;

use super::{ITEMS, KEYS, Part, VALUES};
use crate::runtime::heap::Object;
use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forwards,
    Backwards,
}

pub struct DictIterator<const PART: Part> {
    /// `None` once the iterator has ended.
    dict: Cell<Option<Gc<Dict>>>,
    direction: Direction,
    position: Cell<usize>,
    /// The length that the dict had at the start.
    length: usize,
    remaining: Cell<usize>,
}

trace_fields!(impl[const PART: Part] DictIterator<PART>: dict; direction, position, length, remaining);

pub static KEY_ITERATOR: Type<Gc<DictIterator<KEYS>>> =
    Type { name: "dict_keyiterator", next: Some(next), ..Type::EMPTY };
pub static VALUE_ITERATOR: Type<Gc<DictIterator<VALUES>>> =
    Type { name: "dict_valueiterator", next: Some(next), ..Type::EMPTY };
pub static ITEM_ITERATOR: Type<Gc<DictIterator<ITEMS>>> =
    Type { name: "dict_itemiterator", next: Some(next), ..Type::EMPTY };

pub(super) fn new<const PART: Part>(vm: &mut Vm, dict: Gc<Dict>, direction: Direction) -> Value
where
    DictIterator<PART>: Object,
{
    let position = match direction {
        Direction::Forwards => 0,
        Direction::Backwards => usize::MAX,
    };
    let iterator = DictIterator::<PART> {
        dict: Cell::new(Some(dict)),
        direction,
        position: Cell::new(position),
        length: dict.length(),
        remaining: Cell::new(dict.length()),
    };
    vm.heap.allocate(iterator).value()
}

impl<const PART: Part> DictIterator<PART> {
    #[inline(always)]
    pub fn item_at_hand(&self, vm: &mut Vm) -> Option<Value> {
        let (dict, position) = (self.dict.get()?, self.position.get());
        if self.direction != Direction::Forwards || dict.try_length()? != self.length {
            return None;
        }
        let remaining = self.remaining.get().checked_sub(1)?;
        let item = Self::part(dict.try_entry(position)?, |pair| fast::tuple(vm, pair))?;
        self.position.set(position + 1);
        self.remaining.set(remaining);
        Some(item)
    }

    #[inline(always)]
    fn part(
        (key, value): (Value, Value),
        tuple: impl FnOnce(&[Value]) -> Option<Value>,
    ) -> Option<Value> {
        match PART {
            KEYS => Some(key),
            VALUES => Some(value),
            _ => tuple(&[key, value]),
        }
    }
}

fn next<const PART: Part>(vm: &mut Vm, this: Gc<DictIterator<PART>>) -> Result<Option<Value>> {
    let Some(dict) = this.dict.get() else { return Ok(None) };
    if dict.length() != this.length {
        raise!(vm, RuntimeError, "dictionary changed size during iteration");
    }
    let mut position = this.position.get();
    let entry = match this.direction {
        Direction::Forwards => dict.next_entry(&mut position),
        Direction::Backwards => dict.previous_entry(&mut position),
    };
    // Removed entries are stepped over.
    vm.scan(position.saturating_sub(this.position.replace(position)) * size_of::<Value>())?;
    let (Some(found), remaining @ 1..) = (entry, this.remaining.get()) else {
        this.dict.set(None);
        if entry.is_some() {
            raise!(vm, RuntimeError, "dictionary keys changed during iteration");
        }
        return Ok(None);
    };
    this.remaining.set(remaining - 1);
    Ok(DictIterator::<PART>::part(found, |pair| Some(vm.tuple(pair).value())))
}
