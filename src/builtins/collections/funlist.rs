//! `funlist`, CoCo's immutable linked list. Nothing here recurses along a list.

use std::cell::Cell;

use super::listing::Listing;
use super::sequence::{self, COCO_METHODS};
use super::slice::{self, Selection};
use crate::builtins::collections::reversed::ListReverseIterator;
use crate::runtime::objects::{Funlist, FunlistIterator};
use crate::runtime::prelude::*;

pub static FUNLIST: Type<Gc<Funlist>> = Type {
    name: "funlist",
    is_global: true,
    can_be_subclassed: true,
    constructor: CONSTRUCTOR,
    methods: &[METHODS, COCO_METHODS],
    operators: &[Arithmetic::Add],
    repr: Some(|vm, this| Listing::of(vm, "[", this.items(), "]")),
    hash: Some(|vm, this| vm.hash_items(this.items())),
    compare: Some(compare),
    arithmetic: Some(|vm, this, _, right| concatenate(vm, this, right)),
    length: Some(|_, this| Ok(this.length)),
    get_item: Some(get_item),
    contains: Some(|vm, this, item| Ok(sequence::find(vm, this.items(), item)?.is_some())),
    iterate: Some(|vm, this| Ok(vm.heap.allocate(FunlistIterator(Cell::new(this))).value())),
    ..Type::EMPTY
};

pub static FUNLIST_ITERATOR: Type<Gc<FunlistIterator>> =
    Type { name: "funlist_iterator", next: Some(|_, this| Ok(this.advance())), ..Type::EMPTY };

natives!(
    static CONSTRUCTOR: Natives;

    fn funlist(vm: &mut Vm, iterable: Option<Value>) -> Result<Value> {
        let Some(iterable) = iterable else { return Ok(vm.empty_funlist.value()) };
        let converted = sequence::call_coco_method(vm, iterable, "__funlist__")?;
        sequence::__funlist__(vm, converted.unwrap_or(iterable))
    }
);

natives!(
    static METHODS: Natives;

    fn __reversed__(vm: &mut Vm, this: Gc<Funlist>) -> Result<Gc<ListReverseIterator>> {
        let list = first_items(vm, this, this.length)?;
        Ok(vm.heap.allocate(ListReverseIterator::new(list)))
    }

    fn head(vm: &mut Vm, this: Gc<Funlist>) -> Result<Value> {
        Ok(vm.uncons(this.value())?.0)
    }

    fn tail(vm: &mut Vm, this: Gc<Funlist>) -> Result<Value> {
        Ok(vm.uncons(this.value())?.1)
    }
);

/// A funlist of `items` that goes on with `rest`, which it shares.
pub(super) fn prepend(vm: &mut Vm, items: &[Value], rest: Gc<Funlist>) -> Result<Value> {
    vm.reserve_items::<Funlist>(items.len())?;
    if rest.length + items.len() > u32::MAX as usize {
        return Err(vm.out_of_memory());
    }
    Ok(items.iter().rfold(rest, |tail, &head| vm.heap.allocate(Funlist::cons(head, tail))).value())
}

fn first_items(vm: &mut Vm, funlist: Gc<Funlist>, count: usize) -> Result<Gc<List>> {
    vm.reserve_items::<Value>(count)?;
    let mut items = funlist.items();
    Ok(vm.list_from_fn(count.min(funlist.length), |_| items.next().into()))
}

/// What follows the first `count` items.
fn skip(vm: &mut Vm, funlist: Gc<Funlist>, count: usize) -> Result<Gc<Funlist>> {
    vm.work(count as u64)?;
    Ok((0..count).fold(funlist, |rest, _| rest.split().map_or(rest, |(_, tail)| tail)))
}

fn compare(vm: &mut Vm, this: Gc<Funlist>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<Funlist>() else { return Ok(Value::NOT_IMPLEMENTED) };
    sequence::compare_lengths(comparison, this.length, other.length)
        .map_or_else(|| sequence::compare(vm, comparison, this.items(), other.items()), Ok)
}

fn concatenate(vm: &mut Vm, this: Gc<Funlist>, other: Value) -> Result<Value> {
    let Some(other) = other.cast() else { return Ok(Value::NOT_IMPLEMENTED) };
    let items = first_items(vm, this, this.length)?;
    prepend(vm, &items.items(), other)
}

fn get_item(vm: &mut Vm, this: Gc<Funlist>, key: Value) -> Result<Value> {
    match slice::resolve(vm, key, "funlist", || this.length)? {
        Selection::One(place) => Ok(skip(vm, this, place)?.items().next().into()),
        Selection::Many(span) if span.contiguous() == Some(span.start..this.length) => {
            Ok(skip(vm, this, span.start)?.value())
        }
        Selection::Many(span) => {
            let reach = span.places().max().map_or(0, |last| last + 1);
            let items = first_items(vm, this, reach)?;
            let picked: Vec<_> = span.places().map(|place| items.items()[place]).collect();
            prepend(vm, &picked, vm.empty_funlist)
        }
    }
}
