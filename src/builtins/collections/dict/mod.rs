//! `dict`.

pub mod iterator;
pub mod view;

use self::iterator::Direction;
use self::view::View;
use super::listing::Listing;
use crate::runtime::prelude::*;

/// What a view or an iterator shows of each entry.
pub type Part = u8;
pub const KEYS: Part = 0;
pub const VALUES: Part = 1;
pub const ITEMS: Part = 2;

pub static DICT: Type<Gc<Dict>> = Type {
    name: "dict",
    is_global: true,
    can_be_subclassed: true,
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    class_methods: CLASS_METHODS,
    operators: &[Arithmetic::Or],
    in_place_operators: &[Arithmetic::Or],
    repr: Some(repr),
    compare: Some(compare),
    arithmetic: Some(|vm, this, _, right| union(vm, this.value(), right)),
    reflected: Some(|vm, this, _, left| union(vm, left, this.value())),
    in_place: Some(|vm, this, _, right| merge(vm, this, right).map(|()| this.value())),
    length: Some(|_, this| Ok(this.length())),
    get_item: Some(|vm, this, key| this.get(vm, key)?.ok_or_else(|| key_error(vm, key))),
    set_item: Some(|vm, this, key, value| this.insert(vm, key, value)),
    delete_item: Some(|vm, this, key| pop(vm, this, key, None).map(drop)),
    contains: Some(|vm, this, key| Ok(this.get(vm, key)?.is_some())),
    iterate: Some(|vm, this| Ok(iterator::new::<KEYS>(vm, this, Direction::Forwards))),
    ..Type::EMPTY
};

natives!(
    static CONSTRUCTOR: Natives;

    fn dict(vm: &mut Vm) -> Result<Gc<Dict>> {
        Ok(vm.dict())
    }
);

natives!(
    static CLASS_METHODS: Natives;

    fn fromkeys(vm: &mut Vm, this: Value, iterable: Value, value: Option<Value>) -> Result<Value> {
        let dict = vm.call(this, &[])?;
        vm.for_each(iterable, |vm, key| vm.set_item(dict, key, value.into()))?;
        Ok(dict)
    }
);

natives!(
    static METHODS: Natives;

    fn __init__(
        vm: &mut Vm,
        this: Gc<Dict>,
        other: Option<Value>,
        keywords: &[Keyword],
    ) -> Result<()> {
        update(vm, this, other, keywords)
    }

    fn __reversed__(vm: &mut Vm, this: Gc<Dict>) -> Result<Value> {
        Ok(iterator::new::<KEYS>(vm, this, Direction::Backwards))
    }

    fn clear(vm: &mut Vm, this: Gc<Dict>) -> Result<()> {
        this.clear(vm);
        Ok(())
    }

    fn copy(vm: &mut Vm, this: Gc<Dict>) -> Result<Gc<Dict>> {
        this.copy(vm)
    }

    fn get(vm: &mut Vm, this: Gc<Dict>, key: Value, default: Option<Value>) -> Result<Value> {
        Ok(this.get(vm, key)?.or(default).into())
    }

    fn items(vm: &mut Vm, this: Gc<Dict>) -> Result<Value> {
        Ok(vm.heap.allocate(View::<ITEMS>(this)).value())
    }

    fn keys(vm: &mut Vm, this: Gc<Dict>) -> Result<Value> {
        Ok(vm.heap.allocate(View::<KEYS>(this)).value())
    }

    fn pop(vm: &mut Vm, this: Gc<Dict>, key: Value, default: Option<Value>) -> Result<Value> {
        this.remove(vm, key)?.or(default).ok_or_else(|| key_error(vm, key))
    }

    fn popitem(vm: &mut Vm, this: Gc<Dict>) -> Result<(Value, Value)> {
        match this.pop_last(vm) {
            Some(entry) => Ok(entry),
            None => raise!(vm, KeyError, "popitem(): dictionary is empty"),
        }
    }

    fn setdefault(
        vm: &mut Vm,
        this: Gc<Dict>,
        key: Value,
        default: Option<Value>,
    ) -> Result<Value> {
        match this.get(vm, key)? {
            Some(value) => Ok(value),
            None => this.insert(vm, key, default.into()).map(|()| default.into()),
        }
    }

    pub fn update(
        vm: &mut Vm,
        this: Gc<Dict>,
        other: Option<Value>,
        keywords: &[Keyword],
    ) -> Result<()> {
        if let Some(other) = other {
            merge(vm, this, other)?;
        }
        keywords.iter().try_for_each(|keyword| this.insert(vm, keyword.name.value(), keyword.value))
    }

    fn values(vm: &mut Vm, this: Gc<Dict>) -> Result<Value> {
        Ok(vm.heap.allocate(View::<VALUES>(this)).value())
    }
);

#[cold]
pub(super) fn key_error(vm: &mut Vm, key: Value) -> Raised {
    vm.error_with(ExceptionType::KeyError, &[key])
}

/// Adds the entries of a mapping, or the pairs of any other iterable.
fn merge(vm: &mut Vm, dict: Gc<Dict>, source: Value) -> Result<()> {
    if let Some(other) = source.cast_base::<Dict>()
        && vm.overridden(vm.class_of(source), vm.names.iterate).is_none()
    {
        return merge_dict(vm, dict, other);
    }
    if source.has_custom_class() || source.kind() == Kind::MappingProxy {
        let name = vm.intern("keys");
        if let Some(keys) = vm.optional_attribute(source, name)? {
            return merge_mapping(vm, dict, source, keys);
        }
    }
    let mut index = 0;
    vm.for_each(source, |vm, element| {
        let (key, value) = as_pair(vm, element, index)?;
        index += 1;
        dict.insert(vm, key, value)
    })
}

fn merge_dict(vm: &mut Vm, dict: Gc<Dict>, source: Gc<Dict>) -> Result<()> {
    if dict.length() == 0 {
        return dict.replace(vm, source);
    }
    let length = source.length();
    for (key, value) in source.entries() {
        vm.work(1)?;
        dict.insert(vm, key, value)?;
        if source.length() != length {
            raise!(vm, RuntimeError, "dict mutated during update");
        }
    }
    Ok(())
}

fn merge_mapping(vm: &mut Vm, dict: Gc<Dict>, source: Value, keys_method: Value) -> Result<()> {
    let keys = vm.call(keys_method, &[])?;
    let keys = vm.collect_list(keys)?;
    vm.for_each(keys.value(), |vm, key| {
        let value = vm.get_item(source, key)?;
        dict.insert(vm, key, value)
    })
}

fn as_pair(vm: &mut Vm, element: Value, index: usize) -> Result<(Value, Value)> {
    let is_plain = matches!(element.kind(), Kind::Tuple | Kind::List);
    let Some(iterable) = (if is_plain { Some(element) } else { vm.optional_iterator(element)? })
    else {
        raise!(
            vm,
            TypeError,
            "cannot convert dictionary update sequence element #{index} to a sequence"
        );
    };
    match *vm.collect_tuple(iterable)?.items() {
        [key, value] => Ok((key, value)),
        ref items => raise!(
            vm,
            ValueError,
            "dictionary update sequence element #{index} has length {}; 2 is required",
            items.len()
        ),
    }
}

fn union(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    let (Some(left), Some(right)) = (left.cast::<Dict>(), right.cast()) else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    let union = left.copy(vm)?;
    merge_dict(vm, union, right)?;
    Ok(union.value())
}

fn repr(vm: &mut Vm, this: Gc<Dict>) -> Result<Gc<Str>> {
    vm.show_once(this.value(), "{...}", |vm| {
        let mut listing = Listing::new(vm, "{")?;
        for (index, (key, value)) in this.entries().enumerate() {
            listing.push_repr(vm, if index == 0 { "" } else { ", " }, key)?;
            listing.push_repr(vm, ": ", value)?;
        }
        listing.finish(vm, "}")
    })
}

fn compare(vm: &mut Vm, this: Gc<Dict>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<Dict>().filter(|_| comparison.is_equality()) else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    let is_equal = this.length() == other.length() && vm.nested(|vm| is_within(vm, this, other))?;
    Ok(Value::bool(is_equal == (comparison == Comparison::Equal)))
}

fn is_within(vm: &mut Vm, dict: Gc<Dict>, other: Gc<Dict>) -> Result<bool> {
    for (key, value) in dict.entries() {
        vm.work(1)?;
        if !has_entry(vm, other, key, value)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn has_entry(vm: &mut Vm, dict: Gc<Dict>, key: Value, value: Value) -> Result<bool> {
    dict.get(vm, key)?.map_or(Ok(false), |found| vm.equals(value, found))
}
