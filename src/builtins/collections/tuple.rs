//! `tuple`.

use super::listing::Listing;
use super::sequence::{self, COCO_METHODS};
use super::slice::{self, Selection};
use crate::runtime::objects::TupleIterator;
use crate::runtime::prelude::*;

pub static TUPLE: Type<Gc<Tuple>> = Type {
    name: "tuple",
    is_global: true,
    can_be_subclassed: true,
    constructor: CONSTRUCTOR,
    methods: &[METHODS, COCO_METHODS],
    operators: &[Arithmetic::Add, Arithmetic::Multiply],
    repr: Some(repr),
    hash: Some(|vm, this| vm.hash_items(walk(this))),
    compare: Some(compare),
    arithmetic: Some(|vm, this, operator, right| match operator {
        Arithmetic::Add => concatenate(vm, this, right),
        _ => repeat(vm, this, right),
    }),
    reflected: Some(|vm, this, operator, left| match operator {
        Arithmetic::Add => Ok(Value::NOT_IMPLEMENTED),
        _ => repeat(vm, this, left),
    }),
    length: Some(|_, this| Ok(this.items().len())),
    get_item: Some(get_item),
    contains: Some(|vm, this, item| Ok(sequence::find(vm, walk(this), item)?.is_some())),
    iterate: Some(|vm, this| Ok(vm.heap.allocate(TupleIterator::new(this)).value())),
    ..Type::EMPTY
};

pub static TUPLE_ITERATOR: Type<Gc<TupleIterator>> =
    Type { name: "tuple_iterator", next: Some(|_, this| Ok(this.advance())), ..Type::EMPTY };

natives!(
    static CONSTRUCTOR: Natives;

    fn tuple(vm: &mut Vm, iterable: Option<Value>) -> Result<Gc<Tuple>> {
        iterable.map_or(Ok(vm.empty_tuple), |iterable| vm.collect_tuple(iterable))
    }
);

natives!(
    static METHODS: Natives;

    fn count(vm: &mut Vm, this: Gc<Tuple>, value: Value) -> Result<usize> {
        sequence::count(vm, walk(this), value)
    }

    fn index(
        vm: &mut Vm,
        this: Gc<Tuple>,
        value: Value,
        start: Option<Value>,
        stop: Option<Value>,
    ) -> Result<usize> {
        let places = sequence::search_range(vm, start, stop, this.items().len())?;
        match sequence::find(vm, this.items()[places.clone()].iter().copied(), value)? {
            Some(offset) => Ok(places.start + offset),
            None => raise!(vm, ValueError, "tuple.index(x): x not in tuple"),
        }
    }
);

#[inline]
fn walk(tuple: Gc<Tuple>) -> impl Iterator<Item = Value> {
    tuple.items().iter().copied()
}

fn build(vm: &mut Vm, length: usize, item: impl FnMut(usize) -> Value) -> Result<Value> {
    if length == 0 {
        return Ok(vm.empty_tuple.value());
    }
    vm.reserve_items::<Value>(length)?;
    Ok(vm.heap.allocate_with(Tuple, length, item).value())
}

fn repr(vm: &mut Vm, this: Gc<Tuple>) -> Result<Gc<Str>> {
    let closing = if this.items().len() == 1 { ",)" } else { ")" };
    vm.show_once(this.value(), "(...)", |vm| Listing::of(vm, "(", walk(this), closing))
}

fn compare(vm: &mut Vm, this: Gc<Tuple>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast() else { return Ok(Value::NOT_IMPLEMENTED) };
    sequence::compare(vm, comparison, walk(this), walk(other))
}

fn concatenate(vm: &mut Vm, this: Gc<Tuple>, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<Tuple>() else { return Ok(Value::NOT_IMPLEMENTED) };
    let (left, right) = (this.items(), other.items());
    build(vm, left.len() + right.len(), |place| match place.checked_sub(left.len()) {
        Some(place) => right[place],
        None => left[place],
    })
}

fn repeat(vm: &mut Vm, this: Gc<Tuple>, count: Value) -> Result<Value> {
    let Some(count) = slice::repeat_count(vm, count)? else { return Ok(Value::NOT_IMPLEMENTED) };
    let mut items = this.items().iter().copied().cycle();
    build(vm, this.items().len().saturating_mul(count), |_| items.next().into())
}

fn get_item(vm: &mut Vm, this: Gc<Tuple>, key: Value) -> Result<Value> {
    let items = this.items();
    match slice::resolve(vm, key, "tuple", || items.len())? {
        Selection::One(place) => Ok(items[place]),
        Selection::Many(span) if span.contiguous() == Some(0..items.len()) => Ok(this.value()),
        Selection::Many(span) => build(vm, span.length, |nth| items[span.place(nth)]),
    }
}
