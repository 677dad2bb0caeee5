//! `set` and `frozenset`.

pub(super) mod algebra;
mod methods;
mod slots;
mod table;

use std::cell::Cell;
use std::ops::Deref;

use self::slots::Entry;
use self::table::Table;
use super::listing::Listing;
use crate::runtime::declare::{FromValue, Receiver};
use crate::runtime::prelude::*;

pub struct Set(Table);

pub struct FrozenSet {
    table: Table,
    hash: Cell<Option<i64>>,
}

trace_fields!(Set: 0);
trace_fields!(FrozenSet: table; hash);

/// A set or a frozenset. A frozenset is changed only while it is being made.
#[derive(Clone, Copy)]
pub struct AnySet {
    value: Value,
    table: &'static Table,
}

impl AnySet {
    /// Accepts instances of subclasses too.
    pub fn of(value: Value) -> Option<Self> {
        Self::from_own_kind(value.unwrapped())
    }

    pub(super) fn mutable(vm: &mut Vm) -> Self {
        let set = Set(Table::new(&mut vm.heap));
        vm.heap.allocate(set).into()
    }

    fn frozen(vm: &mut Vm) -> Self {
        let set = FrozenSet { table: Table::new(&mut vm.heap), hash: Cell::new(None) };
        vm.heap.allocate(set).into()
    }

    fn empty_like(self, vm: &mut Vm) -> Self {
        if self.is_frozen() { Self::frozen(vm) } else { Self::mutable(vm) }
    }

    fn is_frozen(self) -> bool {
        self.value.kind() == Kind::FrozenSet
    }

    pub(super) fn value(self) -> Value {
        self.value
    }
}

impl Deref for AnySet {
    type Target = Table;

    fn deref(&self) -> &Table {
        self.table
    }
}

impl From<Gc<Set>> for AnySet {
    fn from(set: Gc<Set>) -> Self {
        Self { value: set.value(), table: &set.object().0 }
    }
}

impl From<Gc<FrozenSet>> for AnySet {
    fn from(set: Gc<FrozenSet>) -> Self {
        Self { value: set.value(), table: &set.object().table }
    }
}

impl Receiver for AnySet {
    #[inline(always)]
    fn from_own_kind(value: Value) -> Option<Self> {
        value.cast::<Set>().map(Self::from).or_else(|| value.cast::<FrozenSet>().map(Self::from))
    }
}

impl FromValue for AnySet {
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Self::of(value))
    }

    fn expected() -> &'static str {
        "set"
    }
}

pub(super) const OPERATORS: &[Arithmetic] =
    &[Arithmetic::Or, Arithmetic::And, Arithmetic::Subtract, Arithmetic::Xor];

const EITHER: Type<AnySet> = Type {
    is_global: true,
    can_be_subclassed: true,
    operators: OPERATORS,
    repr: Some(|vm, this| show(vm, this, this.value)),
    compare: Some(compare),
    arithmetic: Some(|vm, this, operator, right| combine(vm, operator, this.value, right)),
    reflected: Some(|vm, this, operator, left| combine(vm, operator, left, this.value)),
    length: Some(|_, this| Ok(this.length())),
    contains: Some(|vm, this, key| entry_to_find(vm, key).and_then(|entry| this.has(vm, entry))),
    iterate: Some(iterate),
    ..Type::EMPTY
};

pub static SET: Type<AnySet> = Type {
    name: "set",
    is_hashable: false,
    constructor: SET_CONSTRUCTOR,
    methods: &[methods::SHARED, methods::MUTATING],
    in_place_operators: OPERATORS,
    in_place: Some(|vm, this, operator, right| match AnySet::of(right) {
        Some(_) => algebra::update(vm, this, operator, right).map(|()| this.value),
        None => Ok(Value::NOT_IMPLEMENTED),
    }),
    ..EITHER
};

pub static FROZEN_SET: Type<AnySet> = Type {
    name: "frozenset",
    constructor: FROZEN_SET_CONSTRUCTOR,
    methods: &[methods::SHARED],
    hash: Some(hash),
    ..EITHER
};

natives!(
    static SET_CONSTRUCTOR: Natives;

    fn set(vm: &mut Vm) -> Result<Value> {
        Ok(AnySet::mutable(vm).value)
    }
);

natives!(
    static FROZEN_SET_CONSTRUCTOR: Natives;

    fn frozenset(vm: &mut Vm, iterable: Option<Value>) -> Result<Value> {
        frozen_set_of(vm, iterable.unwrap_or(vm.empty_tuple.value()))
    }
);

pub fn frozen_set_of(vm: &mut Vm, iterable: Value) -> Result<Value> {
    if iterable.kind() == Kind::FrozenSet {
        return Ok(iterable);
    }
    let set = AnySet::frozen(vm);
    algebra::add_all(vm, set, iterable).map(|()| set.value)
}

pub fn set_of(vm: &mut Vm, iterable: Value) -> Result<Value> {
    let set = AnySet::mutable(vm);
    algebra::add_all(vm, set, iterable).map(|()| set.value)
}

#[inline(always)]
pub fn member_at_hand(set: Value, key: Value) -> Option<bool> {
    AnySet::from_own_kind(set)?.try_has(Entry { key, hash: key.hash_at_hand()? })
}

#[inline(always)]
pub fn length_of_set(value: Value) -> Option<usize> {
    value.cast::<Set>().map(|set| set.0.length())
}

/// Only what is making a frozenset gives one to this.
#[inline(always)]
pub fn insert_at_hand(set: Value, key: Value) -> Option<()> {
    AnySet::from_own_kind(set)?.try_insert(Entry { key, hash: key.hash_at_hand()? })
}

/// `SET_ADD`
pub fn add_to_set(vm: &mut Vm, set: Value, item: Value) -> Result<()> {
    match set.cast_base::<Set>() {
        Some(set) => set.0.add(vm, item),
        None => raise!(vm, TypeError, "SET_ADD needs a set, not {}", vm.type_name(set)),
    }
}

/// A set cannot be a member, but may be looked for: it finds the frozenset that it equals.
#[inline]
fn entry_to_find(vm: &mut Vm, key: Value) -> Result<Entry> {
    match key.cast::<Set>() {
        Some(set) => Ok(Entry { key, hash: hash(vm, set.into())? }),
        None => Entry::new(vm, key),
    }
}

/// CPython's hash of a frozenset, which does not depend on the order of its members.
fn hash(vm: &mut Vm, set: AnySet) -> Result<i64> {
    let frozen = set.value.cast::<FrozenSet>();
    if let Some(hash) = frozen.and_then(|frozen| frozen.hash.get()) {
        return Ok(hash);
    }
    let shuffle = |hash: u64| (hash ^ 89_869_747 ^ (hash << 16)).wrapping_mul(3_644_798_167);
    let mut state = set.walk(vm)?.fold(0, |state, entry| state ^ shuffle(entry.hash as u64));
    state ^= (set.length() as u64 + 1).wrapping_mul(1_927_868_237);
    state ^= (state >> 11) ^ (state >> 25);
    let hash = match state.wrapping_mul(69_069).wrapping_add(907_133_923) as i64 {
        -1 => 590_923_713,
        hash => hash,
    };
    frozen.inspect(|frozen| frozen.hash.set(Some(hash)));
    Ok(hash)
}

/// `object` is the set, or the instance that wraps it.
fn show(vm: &mut Vm, set: AnySet, object: Value) -> Result<Gc<Str>> {
    let name = vm.type_name(object);
    if set.length() == 0 {
        return Ok(vm.string(&format!("{name}()")));
    }
    let (opening, closing) = match object.kind() {
        Kind::Set => ("{".to_owned(), "}"),
        _ => (format!("{name}({{"), "})"),
    };
    vm.show_once(set.value, &format!("{name}(...)"), |vm| {
        let keys = set.walk(vm)?.map(|entry| entry.key);
        Listing::of(vm, &opening, keys, closing)
    })
}

fn compare(vm: &mut Vm, this: AnySet, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = AnySet::of(other) else { return Ok(Value::NOT_IMPLEMENTED) };
    let (left, right) = ((this, this.length()), (other, other.length()));
    algebra::compare_by_inclusion(vm, comparison, left, right, algebra::is_subset)
}

/// Unlike the methods, the operators take only sets.
fn combine(vm: &mut Vm, operator: Arithmetic, left: Value, right: Value) -> Result<Value> {
    match (AnySet::of(left), AnySet::of(right)) {
        (Some(left), Some(_)) => Ok(algebra::combine(vm, left, operator, right)?.value),
        _ => Ok(Value::NOT_IMPLEMENTED),
    }
}

pub struct SetIterator {
    /// None once the iterator has ended.
    set: Cell<Value>,
    position: Cell<usize>,
    /// The length that the set had at the start.
    length: usize,
}

trace_fields!(SetIterator: set; position, length);

pub static SET_ITERATOR: Type<Gc<SetIterator>> =
    Type { name: "set_iterator", next: Some(next), ..Type::EMPTY };

fn iterate(vm: &mut Vm, set: AnySet) -> Result<Value> {
    let iterator =
        SetIterator { set: Cell::new(set.value), position: Cell::new(0), length: set.length() };
    Ok(vm.heap.allocate(iterator).value())
}

impl SetIterator {
    #[inline(always)]
    pub fn item_at_hand(&self) -> Option<Value> {
        let set = AnySet::from_own_kind(self.set.get()).filter(|it| it.length() == self.length)?;
        let (place, key) = set.try_next_key(self.position.get())?;
        self.position.set(place + 1);
        Some(key)
    }
}

fn next(vm: &mut Vm, this: Gc<SetIterator>) -> Result<Option<Value>> {
    let Some(set) = AnySet::from_own_kind(this.set.get()) else { return Ok(None) };
    if set.length() != this.length {
        raise!(vm, RuntimeError, "Set changed size during iteration");
    }
    let mut position = this.position.get();
    let entry = set.next_entry(&mut position);
    // Empty slots are stepped over.
    vm.scan((position - this.position.replace(position)) * size_of::<Value>())?;
    if entry.is_none() {
        this.set.set(Value::NONE);
    }
    Ok(entry.map(|entry| entry.key))
}
