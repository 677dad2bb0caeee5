//! The slots of a set's hash table.

use std::ops::Deref;

use crate::runtime::heap::{Buffer, Heap};
use crate::runtime::prelude::*;

/// So many of the first slots have a bit that says whether they are live. Most sets have no more,
/// and walking those then takes no branch that the processor cannot predict.
pub const MAPPED_SLOTS: usize = 128;
const WORD: usize = u64::BITS as usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub key: Value,
    pub hash: i64,
}

trace_fields!(Entry: key; hash);

impl Entry {
    pub const EMPTY: Self = Self { key: Value::UNBOUND, hash: 0 };
    /// A search goes on past this, since later keys may have collided with the removed one.
    pub const REMOVED: Self = Self { key: Value::UNBOUND, hash: -1 };

    #[inline]
    pub fn new(vm: &mut Vm, key: Value) -> Result<Self> {
        // Only Mamba code that we did not write can get hold of the marker.
        if key == Value::UNBOUND {
            return Err(vm.unhashable(key));
        }
        Ok(Self { key, hash: vm.hash(key)? })
    }

    #[inline(always)]
    pub fn is_live(self) -> bool {
        self.key != Value::UNBOUND
    }
}

pub struct Slots {
    entries: Buffer<Entry>,
    live: [u64; MAPPED_SLOTS / WORD],
}

trace_fields!(Slots: entries; live);

impl Deref for Slots {
    type Target = [Entry];

    #[inline(always)]
    fn deref(&self) -> &[Entry] {
        &self.entries
    }
}

impl Slots {
    #[inline(always)]
    pub fn empty(heap: &mut Heap, size: usize) -> Self {
        Self { entries: Buffer::from_fn(heap, size, |_| Entry::EMPTY), live: [0; _] }
    }

    pub fn copy(&self, heap: &mut Heap) -> Self {
        Self { entries: Buffer::copied(heap, self), ..*self }
    }

    pub fn replace_by(&mut self, other: Self) {
        self.entries.replace_by(other.entries);
        self.live = other.live;
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, entry: Entry) {
        self.entries.get_mut(place).into_iter().for_each(|slot| *slot = entry);
        if let Some(word) = self.live.get_mut(place / WORD) {
            *word = *word & !(1 << (place % WORD)) | u64::from(entry.is_live()) << (place % WORD);
        }
    }

    /// The first live place from `start` on. It looks at only `reach` of the slots that have no bit.
    #[inline(always)]
    pub fn next_live(&self, mut start: usize, reach: usize) -> Option<usize> {
        while let Some(word) = self.live.get(start / WORD) {
            match word >> (start % WORD) {
                0 => start = (start / WORD + 1) * WORD,
                rest => return Some(start + rest.trailing_zeros() as usize),
            }
        }
        self.get(start..)?.iter().take(reach).position(|it| it.is_live()).map(|gap| start + gap)
    }

    #[inline(always)]
    pub fn live(&self) -> impl Iterator<Item = Entry> {
        let (mut bits, mut unmapped) = (self.live, self.iter().skip(MAPPED_SLOTS));
        std::iter::from_fn(move || {
            let Some((nth, word)) = bits.iter_mut().enumerate().find(|(_, word)| **word != 0)
            else {
                return unmapped.find(|it| it.is_live()).copied();
            };
            let place = nth * WORD + word.trailing_zeros() as usize;
            *word &= *word - 1;
            self.get(place).copied()
        })
    }
}
