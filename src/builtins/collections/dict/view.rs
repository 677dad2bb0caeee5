//! The live views of a dict. Those of its keys and its items act as sets.

use super::iterator::{self, DictIterator, Direction};
use super::{ITEMS, KEYS, Part, VALUES, has_entry};
use crate::builtins::collections::list;
use crate::builtins::collections::listing::Listing;
use crate::builtins::collections::set::{self, AnySet, algebra};
use crate::runtime::heap::Object;
use crate::runtime::prelude::*;

pub struct View<const PART: Part>(pub(super) Gc<Dict>);

trace_fields!(impl[const PART: Part] View<PART>: 0);

pub static DICT_KEYS: Type<Gc<View<KEYS>>> = Type {
    contains: Some(|vm, this, key| Ok(this.0.get(vm, key)?.is_some())),
    ..set_like_view("dict_keys")
};

pub static DICT_VALUES: Type<Gc<View<VALUES>>> = view("dict_values");

pub static DICT_ITEMS: Type<Gc<View<ITEMS>>> = Type {
    contains: Some(|vm, this, item| match item.cast_base::<Tuple>().map(Gc::<Tuple>::items) {
        Some(&[key, value]) => has_entry(vm, this.0, key, value),
        _ => Ok(false),
    }),
    ..set_like_view("dict_items")
};

const fn view<const PART: Part>(name: &'static str) -> Type<Gc<View<PART>>>
where
    DictIterator<PART>: Object,
{
    Type {
        name,
        methods: const { &[METHODS] },
        repr: Some(|vm, this| repr(vm, this.value())),
        length: Some(|_, this| Ok(this.0.length())),
        iterate: Some(|vm, this| Ok(iterator::new::<PART>(vm, this.0, Direction::Forwards))),
        ..Type::EMPTY
    }
}

const fn set_like_view<const PART: Part>(name: &'static str) -> Type<Gc<View<PART>>>
where
    DictIterator<PART>: Object,
{
    Type {
        is_hashable: false,
        methods: const { &[METHODS, SET_METHODS] },
        operators: set::OPERATORS,
        compare: Some(|vm, this, comparison, other| compare(vm, this.value(), comparison, other)),
        arithmetic: Some(|vm, this, operator, right| combine(vm, operator, this.value(), right)),
        reflected: Some(|vm, this, operator, left| combine(vm, operator, left, this.value())),
        ..view(name)
    }
}

natives!(
    static METHODS: Natives;

    fn __reversed__(vm: &mut Vm, this: Value) -> Result<Value> {
        if let Some(view) = this.cast::<View<KEYS>>() {
            Ok(iterator::new::<KEYS>(vm, view.0, Direction::Backwards))
        } else if let Some(view) = this.cast::<View<VALUES>>() {
            Ok(iterator::new::<VALUES>(vm, view.0, Direction::Backwards))
        } else if let Some(view) = this.cast::<View<ITEMS>>() {
            Ok(iterator::new::<ITEMS>(vm, view.0, Direction::Backwards))
        } else {
            raise!(vm, TypeError, "'{}' object is not a view of a dict", vm.type_name(this))
        }
    }
);

natives!(
    static SET_METHODS: Natives;

    fn isdisjoint(vm: &mut Vm, this: Value, other: Value) -> Result<bool> {
        all_have_membership(vm, other, this, false)
    }
);

fn is_set_like_view(value: Value) -> bool {
    matches!(value.kind(), Kind::DictKeys | Kind::DictItems)
}

fn repr(vm: &mut Vm, view: Value) -> Result<Gc<Str>> {
    vm.show_once(view, "...", |vm| {
        let (opening, items) = (format!("{}([", vm.type_name(view)), vm.collect_list(view)?);
        Listing::of(vm, &opening, list::walk(items), "])")
    })
}

/// Whether `item in container` gives `is_member` for every item.
fn all_have_membership(
    vm: &mut Vm,
    items: Value,
    container: Value,
    is_member: bool,
) -> Result<bool> {
    let iterator = vm.iterate(items)?;
    while let Some(item) = vm.next(iterator)? {
        if vm.contains(container, item)? != is_member {
            return Ok(false);
        }
    }
    Ok(true)
}

fn compare(vm: &mut Vm, view: Value, comparison: Comparison, other: Value) -> Result<Value> {
    if !is_set_like_view(other) && AnySet::of(other).is_none() {
        return Ok(Value::NOT_IMPLEMENTED);
    }
    let (left, right) = ((view, vm.length(view)?), (other, vm.length(other)?));
    algebra::compare_by_inclusion(vm, comparison, left, right, |vm, part, whole| {
        all_have_membership(vm, part, whole, true)
    })
}

/// One operand is a view, and the other is any iterable.
fn combine(vm: &mut Vm, operator: Arithmetic, left: Value, right: Value) -> Result<Value> {
    if operator == Arithmetic::And {
        let (view, other) = if is_set_like_view(left) { (left, right) } else { (right, left) };
        return intersect(vm, view, other);
    }
    let result = AnySet::mutable(vm);
    algebra::add_all(vm, result, left.cast::<View<KEYS>>().map_or(left, |keys| keys.0.value()))?;
    algebra::update(vm, result, operator, right)?;
    Ok(result.value())
}

/// Walks the shorter operand, where that is known.
fn intersect(vm: &mut Vm, view: Value, other: Value) -> Result<Value> {
    let is_longer = match other.kind() {
        Kind::Set => vm.length(other)? >= vm.length(view)?,
        _ => is_set_like_view(other) && vm.length(other)? > vm.length(view)?,
    };
    let (walked, searched) = if is_longer { (view, other) } else { (other, view) };
    let result = AnySet::mutable(vm);
    vm.for_each(walked, |vm, item| match vm.contains(searched, item)? {
        true => result.add(vm, item),
        false => Ok(()),
    })?;
    Ok(result.value())
}
