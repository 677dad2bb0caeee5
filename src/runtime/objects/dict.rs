//! Dictionaries, which keep insertion order. They also hold the names of modules and classes.

use std::cell::{Cell, RefCell, RefMut};

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::{Name, Str};
use crate::runtime::heap::{Gc, Trace, Tracer};
use crate::runtime::{Result, Value, Vm};

/// Up to this many entries, searching them all beats keeping an index.
const LINEAR_LIMIT: usize = 8;

#[derive(Default)]
pub struct Dict {
    table: RefCell<Table>,
    /// Caches point into the entries of a watched dict, so adding or removing one empties them.
    is_watched: Cell<bool>,
    /// An inline cache may write to a value, and so pass the write barrier by.
    is_written_by_caches: Cell<bool>,
}

#[derive(Clone, Default)]
struct Table {
    /// A removed entry keeps its place, with an unbound key, until there are many of them.
    entries: Vec<Entry>,
    /// Places in `entries`, once there have been more than `LINEAR_LIMIT`.
    index: HashTable<u32>,
    length: u32,
    /// No entry before this one is live, so a dict that serves as a queue need not search for its first.
    first: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u64,
    key: Value,
    value: Value,
}

/// Python's hashes of small ints are the ints themselves; the index needs every bit mixed.
#[inline(always)]
fn spread(hash: i64) -> u64 {
    let product = u128::from(hash as u64) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

impl Trace for Dict {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { table, is_watched: _, is_written_by_caches } = self;
        if is_written_by_caches.get() {
            tracer.stay_remembered();
        }
        let table = table.borrow();
        tracer.count(table.bytes());
        for entry in &table.entries {
            entry.key.trace(tracer);
            entry.value.trace(tracer);
        }
    }
}

impl Table {
    fn bytes(&self) -> usize {
        self.entries.capacity() * size_of::<Entry>() + self.index.allocation_size()
    }

    #[inline(always)]
    fn find(&self, hash: u64, mut matches: impl FnMut(usize, Value) -> bool) -> Option<usize> {
        let mut is_wanted = |place: usize, entry: &Entry| {
            entry.hash == hash && entry.key != Value::UNBOUND && matches(place, entry.key)
        };
        if self.index.is_empty() {
            for (place, entry) in self.entries.iter().enumerate() {
                if is_wanted(place, entry) {
                    return Some(place);
                }
            }
            return None;
        }
        let mut places = self.index.iter_hash(hash);
        loop {
            let place = *places.next()? as usize;
            if is_wanted(place, self.entries.get(place)?) {
                return Some(place);
            }
        }
    }

    /// `None` unless the hashes, or the identity of the key, settle it.
    #[inline(always)]
    fn try_find(&self, key: Value) -> Option<Option<usize>> {
        let Some(place) = self.find(spread(key.known_hash()?), |_, _| true) else {
            return Some(None);
        };
        (self.entries.get(place)?.key == key).then_some(Some(place))
    }

    #[inline]
    fn find_text(&self, text: Gc<Str>) -> Option<usize> {
        let is_equal = |key: Gc<Str>| key.equals(text);
        self.find(spread(text.hash_code()), |_, key| key.cast_base().is_some_and(is_equal))
    }

    #[inline]
    fn push(&mut self, entry: Entry) {
        if self.entries.len() > 2 * self.length as usize {
            self.first = 0;
            self.entries.retain(|entry| entry.key != Value::UNBOUND);
            self.index = HashTable::new();
        }
        self.entries.push(entry);
        self.length += 1;
        let entries = &self.entries;
        if entries.len() <= LINEAR_LIMIT && self.index.is_empty() {
            return;
        }
        // A new index is filled in the order of the entries, which is quicker than rehashing.
        if self.index.len() == self.index.capacity() {
            self.index = HashTable::with_capacity(entries.capacity().max(2 * self.length as usize));
        }
        let unindexed = if self.index.is_empty() { 0 } else { entries.len() - 1 };
        for (place, entry) in entries.iter().enumerate().skip(unindexed) {
            if entry.key != Value::UNBOUND {
                self.index.insert_unique(entry.hash, place as u32, |&at| entries[at as usize].hash);
            }
        }
    }

    fn remove(&mut self, place: usize) -> Entry {
        let entry = self.entries[place];
        if let Ok(slot) = self.index.find_entry(entry.hash, |&at| at as usize == place) {
            slot.remove();
        }
        self.entries[place] = Entry { hash: 0, key: Value::UNBOUND, value: Value::UNBOUND };
        self.length -= 1;
        while self.entries.pop_if(|last| last.key == Value::UNBOUND).is_some() {}
        let rest = self.entries.get(self.first as usize..).unwrap_or_default();
        self.first = rest
            .iter()
            .position(|it| it.key != Value::UNBOUND)
            .map_or(0, |gap| self.first + gap as u32);
        entry
    }
}

impl Gc<Dict> {
    #[inline]
    pub fn length(self) -> usize {
        self.table.borrow().length as usize
    }

    /// `length`, for the fast paths, which must not even contain a call to panic.
    #[inline(always)]
    pub fn try_length(self) -> Option<usize> {
        self.table.try_borrow().ok().map(|table| table.length as usize)
    }

    #[inline(always)]
    fn table_mut(&self) -> RefMut<'_, Table> {
        self.before_write();
        self.table.borrow_mut()
    }

    /// For the fast paths: the value of an int or a string. The inner `None` says that it has none.
    #[inline(always)]
    pub fn try_get(self, key: Value) -> Option<Option<Value>> {
        let table = self.table.try_borrow().ok()?;
        let Some(place) = table.try_find(key)? else { return Some(None) };
        table.entries.get(place).map(|entry| Some(entry.value))
    }

    /// For the fast paths: sets the value of such a key, if it is there or a small dict has room.
    #[inline(always)]
    pub fn try_insert(self, key: Value, value: Value) -> Option<()> {
        let table = &mut *self.without_barrier()?.object().table.try_borrow_mut().ok()?;
        if let Some(place) = table.try_find(key)? {
            return table.entries.get_mut(place).map(|entry| entry.value = value);
        }
        let (entry, length) =
            (Entry { hash: spread(key.known_hash()?), key, value }, table.entries.len());
        let is_plain = table.index.is_empty() && length < LINEAR_LIMIT && !self.is_watched.get();
        (is_plain && length != table.entries.capacity()).then(|| {
            table.entries.push(entry);
            table.length += 1;
        })
    }

    /// Tells whether they could before.
    pub fn let_caches_write(self, can_write: bool) -> bool {
        self.before_write();
        self.is_written_by_caches.replace(can_write)
    }

    pub fn watch(self) {
        self.is_watched.set(true);
    }

    /// For the fast paths: the entry at a position, unless it has been removed.
    #[inline(always)]
    pub fn try_entry(self, position: usize) -> Option<(Value, Value)> {
        let entry = *self.table.try_borrow().ok()?.entries.get(position)?;
        Some((entry.key.bound()?, entry.value))
    }

    /// The first entry from `*position` on, moving the position past it.
    #[inline]
    pub fn next_entry(self, position: &mut usize) -> Option<(Value, Value)> {
        let table = self.table.borrow();
        *position = (table.first as usize).max(*position);
        loop {
            let entry = table.entries.get(*position)?;
            *position += 1;
            if entry.key != Value::UNBOUND {
                return Some((entry.key, entry.value));
            }
        }
    }

    /// The last entry before `*position`, moving the position to it.
    pub fn previous_entry(self, position: &mut usize) -> Option<(Value, Value)> {
        let table = self.table.borrow();
        let earlier = table.entries.get(..*position).unwrap_or(&table.entries);
        *position = earlier.iter().rposition(|entry| entry.key != Value::UNBOUND)?;
        Some((earlier[*position].key, earlier[*position].value))
    }

    /// Keys and values. The dict may change while this is in use.
    pub fn entries(self) -> impl Iterator<Item = (Value, Value)> {
        let mut position = 0;
        std::iter::from_fn(move || self.next_entry(&mut position))
    }

    /// The key's spread hash, and its place if it is present.
    #[inline(always)]
    fn locate(self, vm: &mut Vm, key: Value) -> Result<(u64, Option<usize>)> {
        let hash = spread(vm.hash(key)?);
        let table = self.table.borrow();
        // Two keys hardly ever share all the bits of a hash.
        let place = table.find(hash, |_, _| true);
        if place.is_none_or(|place| key.plainly_equals(table.entries[place].key) == Some(true)) {
            return Ok((hash, place));
        }
        drop(table);
        Ok((hash, self.locate_by_calling(vm, hash, key)?))
    }

    /// Comparing keys can run guest code, which can change the dict; then the search starts again.
    #[inline(never)]
    fn locate_by_calling(self, vm: &mut Vm, hash: u64, key: Value) -> Result<Option<usize>> {
        'again: loop {
            let mut candidates = SmallVec::<[(usize, Value); 4]>::new();
            self.table.borrow().find(hash, |place, other| {
                candidates.push((place, other));
                false
            });
            vm.work(candidates.len() as u64)?;
            for (place, other) in candidates {
                let is_in_place =
                    || self.table.borrow().entries.get(place).is_some_and(|at| at.key == other);
                let is_equal = is_in_place() && vm.equals(other, key)?;
                if !is_in_place() {
                    vm.tick()?;
                    continue 'again;
                } else if is_equal {
                    return Ok(Some(place));
                }
            }
            return Ok(None);
        }
    }

    pub fn get(self, vm: &mut Vm, key: Value) -> Result<Option<Value>> {
        let (_, place) = self.locate(vm, key)?;
        Ok(place.map(|place| self.table.borrow().entries[place].value))
    }

    pub fn insert(self, vm: &mut Vm, key: Value, value: Value) -> Result<()> {
        match self.locate(vm, key)? {
            (_, Some(place)) => self.table_mut().entries[place].value = value,
            // Only Mamba code that we did not write can get hold of the marker.
            _ if key == Value::UNBOUND => return Err(vm.unhashable(key)),
            (hash, None) => self.add(vm, Entry { hash, key, value })?,
        }
        Ok(())
    }

    #[inline(never)]
    fn add(self, vm: &mut Vm, entry: Entry) -> Result<()> {
        self.before_moving_entries(vm);
        let mut table = self.table_mut();
        vm.grow(&mut table.entries, 1)?;
        table.push(entry);
        Ok(())
    }

    pub fn remove(self, vm: &mut Vm, key: Value) -> Result<Option<Value>> {
        let (_, place) = self.locate(vm, key)?;
        Ok(place.map(|place| self.remove_at(vm, place).value))
    }

    pub fn pop_last(self, vm: &mut Vm) -> Option<(Value, Value)> {
        let place = self.table.borrow().entries.len().checked_sub(1)?;
        let entry = self.remove_at(vm, place);
        Some((entry.key, entry.value))
    }

    pub fn remove_first(self, vm: &mut Vm) {
        let mut after = 0;
        if self.next_entry(&mut after).is_some() {
            self.remove_at(vm, after - 1);
        }
    }

    pub fn clear(self, vm: &mut Vm) {
        self.before_moving_entries(vm);
        self.table.take();
    }

    pub fn copy(self, vm: &mut Vm) -> Result<Self> {
        let copy = vm.dict();
        copy.replace(vm, self).map(|()| copy)
    }

    /// Takes copies of the other dict's entries in place of its own.
    pub fn replace(self, vm: &mut Vm, other: Self) -> Result<()> {
        let bytes = other.table.borrow().bytes();
        vm.reserve(bytes)?;
        vm.heap.charge(bytes);
        self.before_moving_entries(vm);
        let table = other.table.borrow().clone();
        *self.table_mut() = table;
        Ok(())
    }

    /// Like `get`, for a string. It runs no guest code, like the other methods for names.
    #[inline]
    pub fn get_name(self, name: Name) -> Option<Value> {
        let table = self.table.borrow();
        table.find_text(name).map(|place| table.entries[place].value)
    }

    /// Where the value of `name` is kept. That holds while a watched dict's caches do.
    pub fn address_of(self, name: Name) -> Option<*mut Value> {
        let mut table = self.table.borrow_mut();
        let place = table.find_text(name)?;
        let entry = table.entries.as_mut_ptr().wrapping_add(place);
        Some(entry.wrapping_byte_add(std::mem::offset_of!(Entry, value)).cast())
    }

    pub fn set_name(self, vm: &mut Vm, name: Name, value: Value) {
        let mut table = self.table_mut();
        if let Some(place) = table.find_text(name) {
            table.entries[place].value = value;
        } else {
            self.before_moving_entries(vm);
            vm.heap.charge(size_of::<Entry>());
            table.push(Entry { hash: spread(name.hash_code()), key: name.value(), value });
        }
    }

    /// `set_name`, for a name that is not interned yet.
    pub fn define(self, vm: &mut Vm, name: &str, value: Value) {
        let name = vm.intern(name);
        self.set_name(vm, name, value);
    }

    pub fn remove_name(self, vm: &mut Vm, name: Name) -> Option<Value> {
        let place = self.table.borrow().find_text(name)?;
        Some(self.remove_at(vm, place).value)
    }

    fn remove_at(self, vm: &mut Vm, place: usize) -> Entry {
        self.before_moving_entries(vm);
        self.table.borrow_mut().remove(place)
    }

    #[inline]
    fn before_moving_entries(self, vm: &mut Vm) {
        if self.is_watched.get() {
            vm.caches.clear();
        }
    }
}

impl Vm {
    pub fn dict(&mut self) -> Gc<Dict> {
        self.heap.allocate(Dict::default())
    }
}
