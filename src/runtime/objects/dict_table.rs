//! The hash table of a dict: its entries in order, and an index to them.
//!
//! The index is probed linearly. A slot of it is zero, or has one more than the place of an entry in
//! its low bits and more of that entry's hash in the rest, so a search reads hardly any wrong entry.

use crate::runtime::Value;
use crate::runtime::heap::{Buffer, Heap, Trace, Tracer, trace_fields};

/// Up to this many entries, searching them all beats keeping an index.
const LINEAR_LIMIT: usize = 8;

#[derive(Default)]
pub struct Table {
    /// A removed entry keeps its place, with an unbound key, until there are many of them.
    pub entries: Buffer<Entry>,
    /// It is empty, or has a power of two of slots, which is well over the number of entries.
    index: Buffer<u32>,
    pub length: u32,
    /// No entry before this one is live, so a dict that serves as a queue need not search for its first.
    pub first: u32,
}

#[derive(Clone, Copy)]
pub struct Entry {
    /// As `spread` gives it.
    pub hash: u64,
    pub key: Value,
    pub value: Value,
}

trace_fields!(Entry: key, value; hash);

impl Trace for Table {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { entries, index, length: _, first: _ } = self;
        entries.trace(tracer);
        index.trace_room(tracer);
    }
}

/// Python's hashes of small ints are the ints themselves; the index needs every bit mixed.
#[inline(always)]
pub fn spread(hash: i64) -> u64 {
    // The high bits of a product depend on all the others, and the index takes the low ones.
    (hash as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).swap_bytes()
}

impl Table {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.index[..])
    }

    pub fn copy(&self, heap: &mut Heap) -> Self {
        let (entries, index) =
            (Buffer::copied(heap, &self.entries), Buffer::copied(heap, &self.index));
        Self { entries, index, ..*self }
    }

    pub fn clear(&mut self) {
        self.entries.replace_by(Buffer::default());
        self.index.replace_by(Buffer::default());
        (self.length, self.first) = (0, 0);
    }

    /// The first entry with this hash whose place and key satisfy `matches`.
    #[inline(always)]
    pub fn find(
        &self,
        hash: u64,
        mut matches: impl FnMut(usize, Value) -> bool,
    ) -> Option<(usize, &Entry)> {
        let mut is_wanted = |&(place, entry): &(usize, &Entry)| {
            entry.hash == hash && entry.key != Value::UNBOUND && matches(place, entry.key)
        };
        let Some(mask) = self.index.len().checked_sub(1) else {
            for candidate in self.entries.iter().enumerate() {
                if is_wanted(&candidate) {
                    return Some(candidate);
                }
            }
            return None;
        };
        let mut at = hash as usize;
        loop {
            let slot = *self.index.get(at & mask).filter(|&&slot| slot != 0)?;
            // With other high bits, this is beyond the entries.
            let place = (slot ^ high_bits(hash, mask)).wrapping_sub(1) as usize;
            if let Some(entry) = self.entries.get(place).filter(|&entry| is_wanted(&(place, entry)))
            {
                return Some((place, entry));
            }
            at = at.wrapping_add(1);
        }
    }

    /// For the fast paths: `None` unless the first key with this hash is plainly the same.
    #[inline(always)]
    pub fn try_find(&self, hash: u64, key: Value) -> Option<Option<(usize, &Entry)>> {
        match self.find(hash, |_, _| true) {
            Some((_, entry)) if !key.is_same_key(entry.key) => None,
            found => Some(found),
        }
    }

    #[inline(always)]
    fn is_index_full(&self) -> bool {
        self.entries.len() >= LINEAR_LIMIT.max(self.index.len() / 8 * 5)
    }

    /// Adds an entry whose key is new, if there is room.
    #[inline(always)]
    pub fn try_push(&mut self, entry: Entry) -> Option<()> {
        if self.is_index_full() {
            return None;
        }
        self.entries.try_push(entry)?;
        self.length += 1;
        add_to_index(&mut self.index, entry.hash, self.entries.len() - 1);
        Some(())
    }

    /// The most that `push` may allocate, as so many entries.
    #[inline]
    pub fn growth(&self) -> usize {
        self.entries.capacity_for(1)
    }

    #[inline]
    pub fn push(&mut self, heap: &mut Heap, entry: Entry) {
        if self.entries.len() > 2 * self.length as usize {
            self.first = 0;
            self.entries.retain(|entry| entry.key != Value::UNBOUND);
            self.renew_index(heap);
        } else if self.is_index_full() {
            self.renew_index(heap);
        }
        self.entries.reserve(heap, 1);
        self.try_push(entry).expect("room has been made");
    }

    #[inline(never)]
    fn renew_index(&mut self, heap: &mut Heap) {
        self.index.replace_by(Buffer::default());
        if self.entries.len() >= LINEAR_LIMIT {
            let size = (2 * self.entries.len() + 1).next_power_of_two();
            self.index = Buffer::from_fn(heap, size, |_| 0);
            let live = self.entries.iter().enumerate().filter(|(_, it)| it.key != Value::UNBOUND);
            live.for_each(|(place, entry)| add_to_index(&mut self.index, entry.hash, place));
        }
    }

    pub fn remove(&mut self, place: usize) -> Entry {
        let entry = self.entries[place];
        self.remove_from_index(entry.hash, place);
        self.entries[place] = Entry { hash: 0, key: Value::UNBOUND, value: Value::UNBOUND };
        self.length -= 1;
        while self.entries.last().is_some_and(|last| last.key == Value::UNBOUND) {
            self.entries.pop();
        }
        let rest = self.entries.get(self.first as usize..).unwrap_or_default();
        self.first = rest
            .iter()
            .position(|it| it.key != Value::UNBOUND)
            .map_or(0, |gap| self.first + gap as u32);
        entry
    }

    /// Later slots move back into the gap if their searches pass it, so no marker stays behind.
    fn remove_from_index(&mut self, hash: u64, place: usize) {
        let Some(mask) = self.index.len().checked_sub(1) else { return };
        let place_in = |slot: u32| (slot as usize & mask) - 1;
        let mut gap = hash as usize & mask;
        while place_in(self.index[gap]) != place {
            gap = (gap + 1) & mask;
        }
        let mut at = (gap + 1) & mask;
        while self.index[at] != 0 {
            let home = self.entries[place_in(self.index[at])].hash as usize;
            if at.wrapping_sub(home) & mask >= at.wrapping_sub(gap) & mask {
                (self.index[gap], gap) = (self.index[at], at);
            }
            at = (at + 1) & mask;
        }
        self.index[gap] = 0;
    }
}

#[inline(always)]
fn high_bits(hash: u64, mask: usize) -> u32 {
    (hash >> u32::BITS) as u32 & !(mask as u32)
}

#[inline(always)]
fn add_to_index(index: &mut [u32], hash: u64, place: usize) {
    let (mask, mut at) = (index.len().wrapping_sub(1), hash as usize);
    while let Some(slot) = index.get_mut(at & mask) {
        if *slot == 0 {
            *slot = high_bits(hash, mask) | (place as u32 + 1);
            return;
        }
        at = at.wrapping_add(1);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    use super::*;

    /// Few hashes for many keys make long runs of slots, which wrap around the end.
    #[test]
    fn a_table_agrees_with_a_list_of_its_keys() {
        let config =
            Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() };
        let cases = (1..200_i32, prop::collection::vec(0..120_i32, 0..400));
        let check = |(hashes, toggled): (i32, Vec<i32>)| {
            let (heap, mut table, mut keys) = (&mut Heap::new(false), Table::default(), Vec::new());
            for number in toggled {
                let (key, hash) = (Value::int(number), spread((number % hashes).into()));
                let found = table.find(hash, |_, other| other == key).map(|(place, _)| place);
                prop_assert_eq!(found.is_some(), keys.contains(&key));
                if let Some(place) = found {
                    table.remove(place);
                    keys.retain(|&other| other != key);
                } else {
                    table.push(heap, Entry { hash, key, value: key });
                    keys.push(key);
                }
                let live =
                    table.entries[table.first as usize..].iter().filter_map(|it| it.key.bound());
                prop_assert_eq!(&live.collect::<Vec<_>>(), &keys);
            }
            Ok(())
        };
        TestRunner::new(config).run(&cases, check).unwrap();
    }
}
