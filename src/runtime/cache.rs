//! Caches for globals and attributes.
//!
//! Each instruction has an [`InlineCache`], which remembers its last look-up. Behind those stands one
//! table for every pair of a key and a name, where a key stands for all objects whose look-ups go
//! alike. No hit checks a version: whatever could make an entry wrong empties every cache instead.
//!
//! # Invariants
//!
//! - A pointer in a cache is to a value in a watched dict, which empties the caches before it
//!   moves or removes an entry. The dict is alive: a module's is never collected while its code
//!   can run, and any other is reachable from the key, which the collector sees.
//! - A slot in a cache exists in the shape that is its key, or is the one that `next_shape` adds.
//! - A filled inline cache belongs to a `Code`, and a collection that frees any code empties the caches.

use std::cell::Cell;

use super::declare::Native;
use super::execution::{Code, Fields, SlowPath};
use super::heap::{Collection, Gc, Trace, Tracer, kind_of};
use super::objects::{Class, Dict, Instance, MOST_SLOTS, Name, Shape, Super, Tuple};
use super::operations::KnownHashes;
use super::operations::fast::Expect;
use super::{Kind, Value, Vm};

/// An entry may be in either of two neighbouring places, so that two in use seldom evict each other.
const TABLE_SIZE: usize = 1024;
/// Marks an inline cache as filled, and matches no object.
const NO_KEY: usize = usize::MAX;

/// What an empty inline cache points at, so that reading a global has just one test.
static NOTHING: u64 = Value::UNBOUND.bits();

/// Where an attribute is.
#[derive(Clone, Copy)]
pub enum Found {
    /// In this slot of the instance, which is unbound if `__slots__` made it and it is not set.
    Slot(usize),
    /// In a class or a module, and to be used as it is.
    Shared(Shared),
    /// A function that binds to the object.
    Method(Value),
    /// The same for every object, as a static method is.
    Fixed(Value),
    /// A function that binds to the object's class, or to the object if that is a class.
    ClassMethod(Value),
    /// This item of the tuple that the instance wraps.
    Item(usize),
    /// The function that a property calls.
    Getter(Value),
    /// The builtin that computes it.
    Computed(&'static Native),
    /// In the instance's dict if it is there, and otherwise wherever the class has it.
    InDict,
    /// For a store: in the slot that this shape adds.
    NewSlot(Gc<Shape>),
    /// It does not exist, and no hook could supply it.
    Nowhere,
    /// Anywhere that takes the full algorithm to find.
    Elsewhere,
}

/// A place in a watched dict. It is used at once, or kept only in a cache.
#[derive(Clone, Copy)]
pub struct Shared(*mut Value);

impl Shared {
    pub(super) fn find(dict: Gc<Dict>, name: Name) -> Option<Self> {
        dict.address_of(name).map(Self)
    }

    #[inline(always)]
    pub fn get(self) -> Value {
        // SAFETY: the first invariant.
        unsafe { self.0.read() }
    }
}

/// What `Found::Item` stands for.
#[inline(always)]
pub(super) fn tuple_item(object: Value, index: usize) -> Option<Value> {
    object.cast::<Instance>()?.try_slot(0)?.cast::<Tuple>()?.items().get(index).copied()
}

/// The first argument of a `Found::ClassMethod`.
#[inline(always)]
pub(super) fn class_for_method(object: Value) -> Option<Value> {
    object.cast::<Class>().or_else(|| Some(object.cast::<Instance>()?.class())).map(Gc::value)
}

/// Stands for every object whose attributes are found in the same way. It is never zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key(usize);

impl Key {
    #[inline(always)]
    pub fn of(object: Value) -> Self {
        if let Some(instance) = object.cast::<Instance>() {
            Self(instance.shape().address())
        } else if let (Some(Kind::Class | Kind::Module), Some(address)) =
            (kind_of(object), object.address())
        {
            Self(address)
        } else {
            Self(object.kind() as usize + 1)
        }
    }

    /// For searches of a class's lineage, which differ from reading the class's attributes.
    #[inline(always)]
    pub fn of_lineage(class: Gc<Class>) -> Self {
        Self(class.address() + 1)
    }

    /// For calls of a class.
    #[inline(always)]
    pub fn of_construction(class: Gc<Class>) -> Self {
        Self(class.address() + 2)
    }

    /// For stores into instances.
    #[inline(always)]
    pub fn of_stores(shape: Gc<Shape>) -> Self {
        Self(shape.address() + 1)
    }
}

/// The data beside one instruction word.
#[repr(C, align(32))]
pub struct InlineCache {
    /// An operand that is known when the code is loaded, or the code that a call last entered.
    constant: Cell<Value>,
    key: Cell<usize>,
    /// A slot, a pointer to a global, a method, or for a store the next shape.
    found: Cell<usize>,
    /// For the stack engine: the height of a frame that has just the operands that are needed.
    pub least_height: u16,
    /// What a dispatch at this word runs. A word has no room for so large a number.
    pub handler: Cell<u16>,
    pub slow: SlowPath,
    pub fields: Fields,
    /// The slot of a store.
    slot: Cell<u8>,
}

impl InlineCache {
    pub fn new(constant: Value, slow: SlowPath, fields: Fields) -> Self {
        let found = Cell::new(&raw const NOTHING as usize);
        Self {
            constant: Cell::new(constant),
            key: Cell::new(0),
            found,
            slot: Cell::new(0),
            least_height: 0,
            handler: Cell::new(0),
            slow,
            fields,
        }
    }

    #[inline(always)]
    pub fn constant(&self) -> Value {
        self.constant.get()
    }

    // Each inline cache is used for just one kind of look-up below, by its instruction.

    /// # Safety
    /// Only `Caches::fill_global` fills this inline cache.
    #[inline(always)]
    pub unsafe fn global(&self) -> Option<Value> {
        Shared(self.found.get() as *mut Value).get().bound()
    }

    /// # Safety
    /// Only `Caches::fill_global` fills this inline cache.
    #[inline(always)]
    pub unsafe fn set_global(&self, value: Value) -> Option<()> {
        // SAFETY: an inline cache with a key points at a global, by the first invariant.
        (self.key.get() != 0).then(|| unsafe { (self.found.get() as *mut Value).write(value) })
    }

    /// # Safety
    /// Only `Caches::fill_slot`, `fill_shared` and `fill_with_nothing` fill this inline cache.
    #[inline(always)]
    pub unsafe fn attribute(
        &self,
        expect: Expect,
        caches: &Caches,
        object: Value,
    ) -> Option<Value> {
        let (instance, slot) = match expect {
            Expect::Usual => (self.instance_with_shape(object)?, self.found.get()),
            Expect::INSTANCE => {
                let instance = object.cast::<Instance>()?;
                match *caches.behind(self, Key::of(instance.value()))? {
                    Found::Slot(slot) => (self.take_shape(instance, slot), slot),
                    Found::Shared(place) => return Some(place.get()),
                    Found::Item(index) => return tuple_item(object, index),
                    Found::Fixed(value) => return Some(value),
                    _ => return None,
                }
            }
            _ => return self.shared(object),
        };
        // SAFETY: the second invariant.
        unsafe { instance.slot_unchecked(slot) }.bound()
    }

    /// An attribute of the class or the module that this inline cache has seen.
    #[inline(always)]
    fn shared(&self, object: Value) -> Option<Value> {
        (object.address()? == self.key.get()).then(|| Shared(self.found.get() as *mut Value).get())
    }

    /// # Safety
    /// Only `Caches::fill_store` fills this inline cache.
    #[inline(always)]
    pub unsafe fn store(
        &self,
        expect: Expect,
        caches: &Caches,
        object: Value,
        value: Value,
    ) -> Option<()> {
        if expect != Expect::Usual {
            let instance = object.cast::<Instance>().filter(|_| self.key.get() != 0)?;
            let (next, slot) = caches.store(instance.shape(), self.constant().cast()?)?;
            // SAFETY: the second invariant.
            return unsafe { instance.try_store(next, slot, value) };
        }
        let instance = self.instance_with_shape(object)?;
        let (next, slot) = (self.found.get(), self.slot.get());
        // SAFETY: the second invariant, and tracing the caches keeps the next shape alive.
        unsafe { instance.try_store(Gc::from_address(next), slot.into(), value) }
    }

    /// A callee, and its first argument or unbound.
    ///
    /// # Safety
    /// Only `Caches::fill_method`, `fill_shared` and `fill_with_nothing` fill this inline cache.
    #[inline(always)]
    pub unsafe fn method(
        &self,
        expect: Expect,
        caches: &Caches,
        object: Value,
    ) -> Option<(Value, Value)> {
        let key = match expect {
            Expect::Usual => {
                let key = match object.cast::<Instance>() {
                    Some(instance) => instance.shape().address(),
                    None => kind_of(object)? as usize + 1,
                };
                return (key == self.key.get())
                    .then(|| (Value::from_address(self.found.get()), object));
            }
            Expect::INSTANCE => Key::of(object.cast::<Instance>()?.value()),
            _ if let Some(callee) = self.shared(object) => return Some((callee, Value::UNBOUND)),
            _ if let Some(proxy) = object.cast::<Super>() => {
                let method = caches.in_lineage(proxy.next_class()?, self.constant().cast()?)?;
                return proxy.pair(method);
            }
            _ => Key::of(object),
        };
        match *caches.behind(self, key)? {
            Found::Method(function) => {
                self.found.set(function.address()?);
                self.key.set(key.0);
                Some((function, object))
            }
            Found::Fixed(callee) => Some((callee, Value::UNBOUND)),
            Found::ClassMethod(function) => Some((function, class_for_method(object)?)),
            Found::Shared(place) => Some((place.get(), Value::UNBOUND)),
            _ => None,
        }
    }

    /// Whether the value is an instance that has no way to be false.
    #[inline(always)]
    pub fn knows_true(&self, value: Value) -> bool {
        self.instance_with_shape(value).is_some()
    }

    /// Makes this the inline cache of a call of `code`, if that `suits` the call.
    #[inline(always)]
    pub fn expect_code(&self, code: Gc<Code>, suits: impl FnOnce() -> bool) -> Option<()> {
        if self.constant.get() != code.value() {
            std::hint::cold_path();
            suits().then(|| self.constant.set(code.value()))?;
            self.key.set(code.entry.first_word as usize);
            self.found.set(code.entry.cache_bias);
        }
        Some(())
    }

    /// The first word and the inline cache bias of that code. The processor can predict that it is the
    /// same again, and so go on from these before the chain of loads from the callee to its code has ended.
    #[inline(always)]
    pub fn entrance(&self) -> (*const u32, usize) {
        (self.key.get() as *const u32, self.found.get())
    }

    #[inline(always)]
    fn take_shape(&self, instance: Gc<Instance>, slot: usize) -> Gc<Instance> {
        self.key.set(instance.shape().address());
        self.found.set(slot);
        instance
    }

    #[inline(always)]
    fn instance_with_shape(&self, object: Value) -> Option<Gc<Instance>> {
        object.cast::<Instance>().filter(|instance| instance.shape().address() == self.key.get())
    }
}

/// The key and the rest are traced with the caches, and only while the inline cache is filled.
impl Trace for InlineCache {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            constant,
            key: _,
            found: _,
            slot: _,
            least_height: _,
            handler: _,
            slow: _,
            fields: _,
        } = self;
        constant.trace(tracer);
    }
}

#[derive(Clone, Copy)]
struct Entry {
    key: usize,
    name: Value,
    found: Found,
}

pub struct Caches {
    table: [Entry; TABLE_SIZE],
    filled_entries: Vec<usize>,
    filled_inline: Vec<&'static InlineCache>,
    pub hashes: KnownHashes,
    /// The globals that some inline cache may write.
    written: Vec<Gc<Dict>>,
    /// Something has been filled since the last collection, and so may be young.
    has_news: Cell<bool>,
    /// Without this nothing is remembered, which gives the tests an oracle for the caches.
    pub is_enabled: bool,
}

impl Caches {
    pub fn new() -> Self {
        Self {
            table: [Entry { key: 0, name: Value::NONE, found: Found::Elsewhere }; TABLE_SIZE],
            filled_entries: Vec::new(),
            filled_inline: Vec::new(),
            hashes: KnownHashes::EMPTY,
            written: Vec::new(),
            has_news: Cell::new(false),
            is_enabled: true,
        }
    }

    /// Takes time in proportion to what was filled since the last time.
    pub fn clear(&mut self) {
        for index in self.filled_entries.drain(..) {
            self.table[index].key = 0;
        }
        self.hashes.forget();
        self.written.drain(..).for_each(|dict| _ = dict.let_caches_write(false));
        for cache in self.filled_inline.drain(..) {
            cache.key.set(0);
            cache.found.set(&raw const NOTHING as usize);
        }
    }

    #[inline(always)]
    fn index(key: Key, name: Value) -> usize {
        let mixed = (key.0 as u32 ^ (name.bits() as u32) >> 3).wrapping_mul(0x9E37_79B1);
        (mixed >> (u32::BITS - TABLE_SIZE.ilog2())) as usize
    }

    #[inline(always)]
    pub fn get(&self, key: Key, name: Name) -> Option<Found> {
        self.find(key, name.value()).copied()
    }

    #[inline(always)]
    fn find(&self, key: Key, name: Value) -> Option<&Found> {
        let index = Self::index(key, name);
        for entry in [&self.table[index], &self.table[index ^ 1]] {
            if entry.key == key.0 && entry.name == name {
                return Some(&entry.found);
            }
            std::hint::cold_path();
        }
        None
    }

    /// What `Vm::lookup` has found before.
    #[inline(always)]
    pub fn in_lineage(&self, class: Gc<Class>, name: Name) -> Option<Value> {
        let Found::Shared(place) = self.get(Key::of_lineage(class), name)? else { return None };
        Some(place.get())
    }

    /// The shape after a store, and the slot that it goes to.
    #[inline(always)]
    pub fn store(&self, shape: Gc<Shape>, name: Name) -> Option<(Gc<Shape>, usize)> {
        match self.get(Key::of_stores(shape), name)? {
            Found::Slot(slot) => Some((shape, slot)),
            Found::NewSlot(next) => Some((next, next.slot_count - 1)),
            _ => None,
        }
    }

    pub fn insert(&mut self, key: Key, name: Name, found: Found) -> Found {
        if !self.is_enabled {
            return found;
        }
        let index = Self::index(key, name.value());
        let mut entry = Entry { key: key.0, name: name.value(), found };
        for index in [index, index ^ 1] {
            std::mem::swap(&mut self.table[index], &mut entry);
            if entry.key == 0 {
                self.filled_entries.push(index);
                break;
            }
        }
        self.has_news.set(true);
        found
    }

    /// What an inline cache that has missed finds in the table, without the call that filling it takes.
    #[inline(always)]
    fn behind(&self, cache: &InlineCache, key: Key) -> Option<&Found> {
        // An empty inline cache has to be filled, and some instructions never fill theirs.
        if cache.key.get() == 0 { None } else { self.find(key, cache.constant()) }
    }

    #[inline]
    fn fill(&mut self, cache: &'static InlineCache, key: usize, found: usize) {
        if !self.is_enabled {
            return;
        } else if cache.key.replace(key) == 0 {
            self.filled_inline.push(cache);
        }
        cache.found.set(found);
        self.has_news.set(true);
    }

    pub fn fill_global(&mut self, cache: &'static InlineCache, place: Shared) {
        self.fill(cache, NO_KEY, place.0 as usize);
    }

    pub fn fill_global_for_writing(
        &mut self,
        cache: &'static InlineCache,
        dict: Gc<Dict>,
        place: Shared,
    ) {
        if !dict.let_caches_write(true) {
            self.written.push(dict);
        }
        self.fill_global(cache, place);
    }

    #[inline]
    pub fn fill_slot(&mut self, cache: &'static InlineCache, key: Key, slot: usize) {
        self.fill(cache, key.0, slot);
    }

    #[inline]
    pub fn fill_store(
        &mut self,
        cache: &'static InlineCache,
        shape: Gc<Shape>,
        next: Gc<Shape>,
        slot: usize,
    ) {
        const { assert!(MOST_SLOTS < 1 << u8::BITS) };
        self.fill(cache, shape.address(), next.address());
        cache.slot.set(slot as u8);
    }

    /// An instance is left to the table, since its key would stand for a slot.
    pub fn fill_shared(&mut self, cache: &'static InlineCache, object: Value, place: Shared) {
        match object.kind() {
            Kind::Class | Kind::Module => self.fill(cache, Key::of(object).0, place.0 as usize),
            _ => self.fill_with_nothing(cache),
        }
    }

    /// Leaves the inline cache's look-ups to the table.
    pub fn fill_with_nothing(&mut self, cache: &'static InlineCache) {
        self.fill(cache, NO_KEY, 0);
    }

    pub fn fill_truth(&mut self, cache: &'static InlineCache, shape: Gc<Shape>) {
        self.fill(cache, shape.address(), 0);
    }

    #[inline]
    pub fn fill_method(&mut self, cache: &'static InlineCache, key: Key, function: Value) {
        if let Some(address) = function.address() {
            self.fill(cache, key.0, address);
        }
    }
}

/// A key must stay alive, or another object could take its address. So must the shape that a store
/// leads to, since a shape holds its successors weakly.
impl Trace for Caches {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            table,
            filled_entries,
            filled_inline,
            written,
            has_news,
            hashes: _,
            is_enabled: _,
        } = self;
        written.trace(tracer);
        if !has_news.take() && tracer.collection == Collection::Partial {
            return;
        }
        for &Entry { key, name, found } in filled_entries.iter().map(|&index| &table[index]) {
            tracer.guess(key);
            name.trace(tracer);
            if let Found::NewSlot(next) = found {
                next.trace(tracer);
            }
        }
        for cache in filled_inline {
            tracer.guess(cache.key.get());
            tracer.guess(cache.found.get());
        }
    }
}

impl Vm {
    /// Finds a name in a class or its ancestors, as special methods are found. It binds nothing.
    #[inline(always)]
    pub fn lookup(&mut self, class: Gc<Class>, name: Name) -> Option<Value> {
        self.locate_in_lineage(class, name).map(Shared::get)
    }

    #[inline(always)]
    pub(super) fn locate_in_lineage(&mut self, class: Gc<Class>, name: Name) -> Option<Shared> {
        let known = self.caches.get(Key::of_lineage(class), name);
        match known.unwrap_or_else(|| self.search_lineage(class, name)) {
            Found::Shared(place) => Some(place),
            _ => None,
        }
    }

    #[cold]
    fn search_lineage(&mut self, class: Gc<Class>, name: Name) -> Found {
        let place = class.lineage().find_map(|class| Shared::find(class.attributes, name));
        self.caches.insert(
            Key::of_lineage(class),
            name,
            place.map_or(Found::Elsewhere, Found::Shared),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn slot_in(caches: &Caches, key: Key, name: Name) -> Option<usize> {
        caches.get(key, name).map(|found| match found {
            Found::Slot(slot) => slot,
            _ => panic!("only slots were stored"),
        })
    }

    #[test]
    fn an_entry_answers_only_for_its_own_key_and_name() {
        Vm::silent(|vm| {
            let (name, other) = (vm.intern("name"), vm.intern("other"));
            // There are more keys than entries, so many share one.
            let keys = (1..4 * TABLE_SIZE).map(|number| Key(8 * number));
            keys.clone().for_each(|key| _ = vm.caches.insert(key, name, Found::Slot(key.0)));
            let kept = keys.clone().filter_map(|key| Some((key, slot_in(&vm.caches, key, name)?)));
            assert!(kept.clone().count() > TABLE_SIZE / 2);
            assert!(kept.clone().all(|(key, slot)| key.0 == slot));
            assert!(keys.clone().all(|key| slot_in(&vm.caches, key, other).is_none()));
            vm.caches.clear();
            assert!(keys.clone().all(|key| slot_in(&vm.caches, key, name).is_none()));
        });
    }

    #[test]
    fn a_search_of_a_class_sees_each_change_to_it() {
        Vm::silent(|vm| {
            let (class, name) = (vm.class(Kind::Bool), vm.intern("added"));
            let base = vm.class(Kind::Int);
            assert!(vm.lookup(class, name).is_none());
            base.attributes.set_name(vm, name, Value::TRUE);
            assert!(vm.lookup(class, name) == Some(Value::TRUE));
            class.attributes.set_name(vm, name, Value::FALSE);
            assert!(vm.lookup(class, name) == Some(Value::FALSE));
            class.attributes.remove_name(vm, name);
            assert!(vm.lookup(class, name) == Some(Value::TRUE));
        });
    }
}
