//! Dictionaries, which keep insertion order. They also hold the names of modules and classes.

use std::cell::{Cell, RefCell, RefMut};

use smallvec::SmallVec;

use super::dict_table::{Entry, Table, spread};
use super::{Name, Str};
use crate::runtime::heap::{Gc, Trace, Tracer};
use crate::runtime::{Result, Value, Vm};

#[derive(Default)]
pub struct Dict {
    table: RefCell<Table>,
    /// Caches point into the entries of a watched dict, so adding or removing one empties them.
    is_watched: Cell<bool>,
    /// An inline cache may write to a value, and so pass the write barrier by.
    is_written_by_caches: Cell<bool>,
}

impl Trace for Dict {
    fn trace(&self, tracer: &mut Tracer) {
        let Self { table, is_watched: _, is_written_by_caches } = self;
        if is_written_by_caches.get() {
            tracer.stay_remembered();
        }
        table.trace(tracer);
    }
}

#[inline]
fn find_text(table: &Table, text: Gc<Str>) -> Option<usize> {
    let is_equal =
        |key: Value| key == text.value() || key.cast_base().is_some_and(|key| text.equals(key));
    table.find(spread(text.hash_code()), |_, key| is_equal(key)).map(|(place, _)| place)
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

    /// For the fast paths: the value of a key whose hash is at hand. The inner `None` says that it has none.
    #[inline(always)]
    pub fn try_get(self, key: Value) -> Option<Option<Value>> {
        let (hash, table) = (spread(key.hash_at_hand()?), self.table.try_borrow().ok()?);
        Some(table.try_find(hash, key)?.map(|(_, entry)| entry.value))
    }

    /// For the fast paths: sets the value of such a key, if it is there or the dict has room.
    #[inline(always)]
    pub fn try_insert(self, key: Value, value: Value) -> Option<()> {
        let table = &mut *self.without_barrier()?.object().table.try_borrow_mut().ok()?;
        let hash = spread(key.hash_at_hand()?);
        match table.try_find(hash, key)? {
            Some((place, _)) => table.entries.get_mut(place).map(|entry| entry.value = value),
            None if self.is_watched.get() => None,
            None => table.try_push(Entry { hash, key, value }),
        }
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
        // Two keys hardly ever share all the bits of a hash.
        let found = self.table.borrow().find(hash, |_, _| true).map(|(place, it)| (place, it.key));
        match found {
            None => Ok((hash, None)),
            Some((place, other)) if vm.plainly_equal(other, key) == Some(true) => {
                Ok((hash, Some(place)))
            }
            Some(_) => Ok((hash, self.locate_by_calling(vm, hash, key)?)),
        }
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
        if table.try_push(entry).is_none() {
            vm.reserve_items::<Entry>(table.growth())?;
            table.push(&mut vm.heap, entry);
        }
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
        self.table.borrow_mut().clear();
    }

    pub fn copy(self, vm: &mut Vm) -> Result<Self> {
        let copy = vm.dict();
        copy.replace(vm, self).map(|()| copy)
    }

    /// Takes copies of the other dict's entries in place of its own.
    pub fn replace(self, vm: &mut Vm, other: Self) -> Result<()> {
        let bytes = other.table.borrow().bytes();
        vm.reserve(bytes)?;
        self.before_moving_entries(vm);
        let table = other.table.borrow().copy(&mut vm.heap);
        *self.table_mut() = table;
        Ok(())
    }

    /// Like `get`, for a string. It runs no guest code, like the other methods for names.
    #[inline]
    pub fn get_name(self, name: Name) -> Option<Value> {
        let table = self.table.borrow();
        find_text(&table, name).map(|place| table.entries[place].value)
    }

    /// Where the value of `name` is kept. That holds while a watched dict's caches do.
    pub fn address_of(self, name: Name) -> Option<*mut Value> {
        let mut table = self.table.borrow_mut();
        let place = find_text(&table, name)?;
        let entry = table.entries.as_mut_ptr().wrapping_add(place);
        Some(entry.wrapping_byte_add(std::mem::offset_of!(Entry, value)).cast())
    }

    pub fn set_name(self, vm: &mut Vm, name: Name, value: Value) {
        let mut table = self.table_mut();
        if let Some(place) = find_text(&table, name) {
            table.entries[place].value = value;
        } else {
            self.before_moving_entries(vm);
            table.push(
                &mut vm.heap,
                Entry { hash: spread(name.hash_code()), key: name.value(), value },
            );
        }
    }

    /// `set_name`, for a name that is not interned yet.
    pub fn define(self, vm: &mut Vm, name: &str, value: Value) {
        let name = vm.intern(name);
        self.set_name(vm, name, value);
    }

    pub fn remove_name(self, vm: &mut Vm, name: Name) -> Option<Value> {
        let place = find_text(&self.table.borrow(), name)?;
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
