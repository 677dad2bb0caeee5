//! The hash table of a set.
//!
//! It probes, grows and reuses slots just as CPython's does, since that decides the order in which
//! a set is printed, walked and popped.

use std::cell::{Cell, RefCell};

use super::slots::{Entry, MAPPED_SLOTS, Slots};
use crate::runtime::heap::Heap;
use crate::runtime::prelude::*;

const SMALLEST_SIZE: usize = 8;
/// How many neighbours of a slot are tried before jumping elsewhere.
const NEIGHBOURS: usize = 9;
const PERTURBATION_SHIFT: u32 = 5;
/// A set up to this long grows fourfold, and a longer one twofold.
const FAST_GROWTH_LIMIT: usize = 50_000;

/// The slots that a hash leads to, in turn.
struct Probe {
    base: usize,
    offset: usize,
    mask: usize,
    perturbation: u64,
}

impl Probe {
    #[inline]
    fn new(hash: i64, size: usize) -> Self {
        let mask = size - 1;
        Self { base: hash as usize & mask, offset: 0, mask, perturbation: hash as u64 }
    }

    #[inline]
    fn place(&self) -> usize {
        self.base + self.offset
    }

    #[inline]
    fn advance(&mut self) {
        if self.offset < NEIGHBOURS && self.base + NEIGHBOURS <= self.mask {
            self.offset += 1;
        } else {
            self.perturbation >>= PERTURBATION_SHIFT;
            self.base = (self.base * 5 + 1).wrapping_add(self.perturbation as usize) & self.mask;
            self.offset = 0;
        }
    }
}

enum Search {
    Found(usize),
    /// Where the key would go.
    Vacant(usize),
}

pub struct Table {
    /// Their number is a power of two, and some are always empty.
    slots: RefCell<Slots>,
    length: Cell<usize>,
    /// The slots that are live or removed.
    filled: Cell<usize>,
    /// Where `pop` goes on searching.
    finger: Cell<usize>,
}

trace_fields!(Table: slots; length, filled, finger);

impl Table {
    #[inline(always)]
    pub fn new(heap: &mut Heap) -> Self {
        let slots = RefCell::new(Slots::empty(heap, SMALLEST_SIZE));
        Self { slots, length: Cell::new(0), filled: Cell::new(0), finger: Cell::new(0) }
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.length.get()
    }

    fn size(&self) -> usize {
        self.slots.borrow().len()
    }

    /// The first entry from `*position` on, moving the position past it.
    #[inline(always)]
    pub fn next_entry(&self, position: &mut usize) -> Option<Entry> {
        let slots = self.slots.borrow();
        let place = slots.next_live(*position, usize::MAX);
        *position = place.map_or(slots.len().max(*position), |place| place + 1);
        place.map(|place| slots[place])
    }

    /// For the fast paths: the place and the key of the next entry, if it is near.
    #[inline(always)]
    pub fn try_next_key(&self, position: usize) -> Option<(usize, Value)> {
        let slots = self.slots.try_borrow().ok()?;
        let place = slots.next_live(position, NEIGHBOURS)?;
        Some((place, slots.get(place)?.key))
    }

    /// The set may change while this is in use.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let mut position = 0;
        std::iter::from_fn(move || self.next_entry(&mut position))
    }

    /// The entries, after counting the steps for walking them.
    pub fn walk(&self, vm: &mut Vm) -> Result<impl Iterator<Item = Entry> + use<'_>> {
        vm.work((self.size() / SMALLEST_SIZE) as u64)?;
        Ok(self.entries())
    }

    /// `search`, unless it meets a key with the same hash that is not plainly the same.
    #[inline(always)]
    fn try_search(slots: &[Entry], wanted: Entry) -> Option<Search> {
        let mut probe = Probe::new(wanted.hash, slots.len());
        loop {
            match *slots.get(probe.place())? {
                entry if entry == wanted => return Some(Search::Found(probe.place())),
                Entry::EMPTY => return Some(Search::Vacant(probe.place())),
                entry if entry.hash == wanted.hash => {
                    return wanted
                        .key
                        .is_same_key(entry.key)
                        .then_some(Search::Found(probe.place()));
                }
                _ => probe.advance(),
            }
        }
    }

    /// For the fast paths.
    #[inline(always)]
    pub fn try_has(&self, entry: Entry) -> Option<bool> {
        Self::try_search(&self.slots.try_borrow().ok()?, entry)
            .map(|it| matches!(it, Search::Found(_)))
    }

    /// Whether being in `other` is `is_member` for each of a few entries, if their hashes settle it.
    #[inline]
    pub fn try_all_have_membership(&self, other: &Self, is_member: bool) -> Option<bool> {
        let (slots, others) = (self.slots.borrow(), &other.slots.borrow()[..]);
        for entry in (slots.len() <= MAPPED_SLOTS).then(|| slots.live())? {
            if matches!(Self::try_search(others, entry)?, Search::Found(_)) != is_member {
                return Some(false);
            }
        }
        Some(true)
    }

    /// For the fast paths: inserts, if the table has room and no removed slot to reuse.
    #[inline(always)]
    pub fn try_insert(&self, entry: Entry) -> Option<()> {
        let mut slots = self.slots.try_borrow_mut().ok()?;
        let Search::Vacant(place) = Self::try_search(&slots, entry)? else { return Some(()) };
        let length = self.length() + 1;
        if self.filled.get() != self.length() || is_crowded(length, slots.len()) {
            return None;
        }
        slots.set(place, entry);
        self.length.set(length);
        self.filled.set(length);
        Some(())
    }

    /// Comparing keys can run guest code, which can change the set; then the search starts again.
    #[inline(always)]
    fn search(&self, vm: &mut Vm, wanted: Entry) -> Result<Search> {
        let mut slots = self.slots.borrow();
        let (mut probe, mut removed) = (Probe::new(wanted.hash, slots.len()), None);
        loop {
            let place = probe.place();
            let entry = slots[place];
            if entry == wanted {
                return Ok(Search::Found(place));
            } else if entry == Entry::EMPTY {
                let reusable = removed.filter(|&place| slots[place] == Entry::REMOVED);
                return Ok(Search::Vacant(reusable.unwrap_or(place)));
            } else if entry == Entry::REMOVED {
                removed = Some(place);
            } else if entry.hash == wanted.hash {
                let size = slots.len();
                drop(slots);
                let is_equal = are_equal(vm, entry.key, wanted.key)?;
                slots = self.slots.borrow();
                if slots.len() != size || slots[place] != entry {
                    (probe, removed) = (Probe::new(wanted.hash, slots.len()), None);
                    continue;
                } else if is_equal {
                    return Ok(Search::Found(place));
                }
            }
            probe.advance();
        }
    }

    #[inline(always)]
    pub fn has(&self, vm: &mut Vm, entry: Entry) -> Result<bool> {
        self.try_has(entry).map_or_else(|| self.has_by_asking(vm, entry), Ok)
    }

    #[inline(never)]
    fn has_by_asking(&self, vm: &mut Vm, entry: Entry) -> Result<bool> {
        Ok(matches!(self.search(vm, entry)?, Search::Found(_)))
    }

    #[inline]
    pub fn add(&self, vm: &mut Vm, key: Value) -> Result<()> {
        let entry = Entry::new(vm, key)?;
        self.insert(vm, entry)
    }

    #[inline(always)]
    pub fn insert(&self, vm: &mut Vm, entry: Entry) -> Result<()> {
        self.try_insert(entry).map_or_else(|| self.insert_in_full(vm, entry), Ok)
    }

    #[inline(never)]
    fn insert_in_full(&self, vm: &mut Vm, entry: Entry) -> Result<()> {
        let Search::Vacant(place) = self.search(vm, entry)? else { return Ok(()) };
        let is_fresh = self.slots.borrow()[place] == Entry::EMPTY;
        // The new slots come first, so that running out of memory cannot overfill the old ones.
        let bigger = match is_fresh && self.is_crowded_by(1) {
            true => Some(empty_slots(vm, room_to_grow(self.length() + 1))?),
            false => None,
        };
        self.slots.borrow_mut().set(place, entry);
        self.length.update(|length| length + 1);
        self.filled.update(|filled| filled + usize::from(is_fresh));
        if let Some(slots) = bigger {
            self.move_to(slots);
        }
        Ok(())
    }

    /// Says whether the key was there.
    pub fn remove(&self, vm: &mut Vm, entry: Entry) -> Result<bool> {
        let Search::Found(place) = self.search(vm, entry)? else { return Ok(false) };
        self.remove_at(place);
        Ok(true)
    }

    pub fn pop(&self) -> Option<Value> {
        if self.length() == 0 {
            return None;
        }
        let mut position = self.finger.get() % self.size();
        let entry = self.next_entry(&mut position).or_else(|| {
            position = 0;
            self.next_entry(&mut position)
        })?;
        self.finger.set(position);
        self.remove_at(position - 1);
        Some(entry.key)
    }

    fn remove_at(&self, place: usize) {
        self.slots.borrow_mut().set(place, Entry::REMOVED);
        self.length.update(|length| length - 1);
    }

    pub fn clear(&self, heap: &mut Heap) {
        self.swap(&Self::new(heap));
    }

    /// Exchanges the entries of two different tables.
    pub fn swap(&self, other: &Self) {
        self.slots.swap(&other.slots);
        self.length.swap(&other.length);
        self.filled.swap(&other.filled);
    }

    /// Adds the entries of another table.
    pub fn merge(&self, vm: &mut Vm, other: &Self) -> Result<()> {
        if std::ptr::eq(self, other) || other.length() == 0 {
            return Ok(());
        }
        let size = match self.is_crowded_by(other.length()) {
            true => size_above((self.length() + other.length()) * 2),
            false => self.size(),
        };
        let mut entries = other.walk(vm)?;
        if self.filled.get() == 0 && size == other.size() && other.filled.get() == other.length() {
            vm.reserve_items::<Entry>(size)?;
            *self.slots.borrow_mut() = other.slots.borrow().copy(&mut vm.heap);
        } else {
            self.expect(vm, other.length())?;
            if self.filled.get() != 0 {
                return entries.try_for_each(|entry| self.insert(vm, entry));
            }
            let mut slots = self.slots.borrow_mut();
            other.slots.borrow().live().for_each(|entry| place_distinct(&mut slots, entry));
        }
        self.length.set(other.length());
        self.filled.set(other.length());
        Ok(())
    }

    /// Grows once, ahead of a known number of additions.
    pub fn expect(&self, vm: &mut Vm, additions: usize) -> Result<()> {
        if self.is_crowded_by(additions) {
            self.move_to(empty_slots(vm, (self.length() + additions) * 2)?);
        }
        Ok(())
    }

    /// Frees the removed slots, if they are over a quarter of all.
    pub fn tidy(&self, vm: &mut Vm) -> Result<()> {
        if self.filled.get() - self.length() > (self.size() - 1) / 4 {
            self.move_to(empty_slots(vm, room_to_grow(self.length()))?);
        }
        Ok(())
    }

    #[inline]
    fn is_crowded_by(&self, additions: usize) -> bool {
        is_crowded(self.filled.get() + additions, self.size())
    }

    fn move_to(&self, mut slots: Slots) {
        let mut old = self.slots.borrow_mut();
        old.live().for_each(|entry| place_distinct(&mut slots, entry));
        old.replace_by(slots);
        self.filled.set(self.length());
    }
}

#[inline(never)]
fn are_equal(vm: &mut Vm, left: Value, right: Value) -> Result<bool> {
    vm.work(1)?;
    vm.plainly_equal(left, right).map_or_else(|| vm.equals(left, right), Ok)
}

#[inline(always)]
fn is_crowded(filled: usize, size: usize) -> bool {
    filled * 5 >= (size - 1) * 3
}

fn room_to_grow(length: usize) -> usize {
    length * if length > FAST_GROWTH_LIMIT { 2 } else { 4 }
}

fn size_above(count: usize) -> usize {
    (count + 1).next_power_of_two().max(SMALLEST_SIZE)
}

/// More than `count` slots.
#[inline]
fn empty_slots(vm: &mut Vm, count: usize) -> Result<Slots> {
    vm.reserve_items::<Entry>(size_above(count))?;
    Ok(Slots::empty(&mut vm.heap, size_above(count)))
}

/// Places a key that is known not to be there, among slots of which none is removed.
#[inline]
fn place_distinct(slots: &mut Slots, entry: Entry) {
    let mut probe = Probe::new(entry.hash, slots.len());
    while slots[probe.place()].is_live() {
        probe.advance();
    }
    slots.set(probe.place(), entry);
}
