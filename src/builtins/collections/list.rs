//! `list`.

use std::ops::Range;

use super::listing::Listing;
use super::sequence::{self, COCO_METHODS, count_bulk_work};
use super::slice::{self, Selection, Span};
use crate::builtins::collections::reversed::ListReverseIterator;
use crate::runtime::heap::Buffer;
use crate::runtime::objects::ListIterator;
use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

pub static LIST: Type<Gc<List>> = Type {
    name: "list",
    is_global: true,
    can_be_subclassed: true,
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS, COCO_METHODS],
    operators: &[Arithmetic::Add, Arithmetic::Multiply],
    in_place_operators: &[Arithmetic::Add, Arithmetic::Multiply],
    repr: Some(|vm, this| {
        vm.show_once(this.value(), "[...]", |vm| Listing::of(vm, "[", walk(this), "]"))
    }),
    compare: Some(compare),
    arithmetic: Some(|vm, this, operator, right| match operator {
        Arithmetic::Add => concatenate(vm, this, right),
        _ => repeat(vm, this, right),
    }),
    reflected: Some(|vm, this, operator, left| match operator {
        Arithmetic::Add => Ok(Value::NOT_IMPLEMENTED),
        _ => repeat(vm, this, left),
    }),
    in_place: Some(|vm, this, operator, right| match operator {
        Arithmetic::Add => extend(vm, this, right).map(|()| this.value()),
        _ => repeat_in_place(vm, this, right),
    }),
    length: Some(|_, this| Ok(this.length())),
    get_item: Some(get_item),
    set_item: Some(set_item),
    delete_item: Some(delete_item),
    contains: Some(|vm, this, item| Ok(find(vm, this, 0..usize::MAX, item)?.is_some())),
    iterate: Some(|vm, this| Ok(vm.heap.allocate(ListIterator::new(this)).value())),
    ..Type::EMPTY
};

pub static LIST_ITERATOR: Type<Gc<ListIterator>> =
    Type { name: "list_iterator", next: Some(|_, this| Ok(this.advance())), ..Type::EMPTY };

natives!(
    static CONSTRUCTOR: Natives;

    fn list(vm: &mut Vm) -> Result<Gc<List>> {
        Ok(vm.empty_list())
    }
);

natives!(
    static METHODS: Natives;

    fn __init__(vm: &mut Vm, this: Gc<List>, iterable: Option<Value>) -> Result<()> {
        clear(vm, this)?;
        let Some(iterable) = iterable else { return Ok(()) };
        let converted = sequence::call_coco_method(vm, iterable, "__list__")?;
        extend(vm, this, converted.unwrap_or(iterable))
    }

    fn __reversed__(vm: &mut Vm, this: Gc<List>) -> Result<Gc<ListReverseIterator>> {
        Ok(vm.heap.allocate(ListReverseIterator::new(this)))
    }

    fn append(vm: &mut Vm, this: Gc<List>, object: Value) -> Result<()> {
        this.push(vm, object)
    }

    fn clear(_vm: &mut Vm, this: Gc<List>) -> Result<()> {
        this.items_mut().replace_by(Buffer::default());
        Ok(())
    }

    fn copy(vm: &mut Vm, this: Gc<List>) -> Result<Gc<List>> {
        vm.collect_list(this.value())
    }

    fn count(vm: &mut Vm, this: Gc<List>, value: Value) -> Result<usize> {
        sequence::count(vm, walk(this), value)
    }

    fn extend(vm: &mut Vm, this: Gc<List>, iterable: Value) -> Result<()> {
        if let Some(length) = iterable.kind().slots().length(vm, iterable) {
            let length = length?;
            this.reserve(vm, length)?;
            count_bulk_work(vm, length)?;
        }
        if iterable.unwrapped() == this.value() {
            let copy = vm.collect_list(this.value())?;
            extend(vm, this, copy.value())?;
        } else if let Some(other) = iterable.cast::<List>() {
            this.items_mut().extend_from_slice(&other.items());
        } else if let Some(other) = iterable.cast::<Tuple>() {
            this.items_mut().extend_from_slice(other.items());
        } else {
            vm.iterate(iterable).and_then(|iterator| vm.drain_into(this, iterator))?;
        }
        Ok(())
    }

    fn index(
        vm: &mut Vm,
        this: Gc<List>,
        value: Value,
        start: Option<Value>,
        stop: Option<Value>,
    ) -> Result<usize> {
        let places = sequence::search_range(vm, start, stop, this.length())?;
        match find(vm, this, places, value)? {
            Some(place) => Ok(place),
            None => raise!(vm, ValueError, "{} is not in list", vm.repr(value)?),
        }
    }

    fn insert(vm: &mut Vm, this: Gc<List>, index: i64, object: Value) -> Result<()> {
        let place = slice::clamp(index, this.length());
        count_bulk_work(vm, this.length() - place)?;
        this.reserve(vm, 1)?;
        this.items_mut().splice(place..place, &[object]);
        Ok(())
    }

    fn pop(vm: &mut Vm, this: Gc<List>, index: Option<i64>) -> Result<Value> {
        let popped = match index {
            None => this.items_mut().pop(),
            Some(index) => match fast::place(index, this.length()) {
                Some(place) => Some(remove_at(vm, this, place)?),
                None => None,
            },
        };
        match popped {
            Some(item) => Ok(item),
            None if this.length() == 0 => raise!(vm, IndexError, "pop from empty list"),
            None => raise!(vm, IndexError, "pop index out of range"),
        }
    }

    fn remove(vm: &mut Vm, this: Gc<List>, value: Value) -> Result<()> {
        match find(vm, this, 0..usize::MAX, value)? {
            Some(place) if place < this.length() => remove_at(vm, this, place).map(drop),
            // The comparison itself has shortened the list.
            Some(_) => Ok(()),
            None => raise!(vm, ValueError, "list.remove(x): x not in list"),
        }
    }

    fn reverse(vm: &mut Vm, this: Gc<List>) -> Result<()> {
        count_bulk_work(vm, this.length())?;
        this.items_mut().reverse();
        Ok(())
    }

    pub fn sort(vm: &mut Vm, this: Gc<List>, key: Named<Value>, reverse: Named<i64>) -> Result<()> {
        let is_descending = reverse.0.is_some_and(|reverse| reverse != 0);
        super::sort::sort(vm, this, key.0.and_then(Value::some), is_descending)
    }
);

/// The items, read by index so that the list may change meanwhile.
#[inline]
pub(super) fn walk(list: Gc<List>) -> impl Iterator<Item = Value> {
    walk_over(list, 0..usize::MAX)
}

#[inline]
fn walk_over(list: Gc<List>, places: Range<usize>) -> impl Iterator<Item = Value> {
    places.map_while(move |place| list.get(place))
}

/// The first of these places that holds `wanted`. Ints that differ from it are passed in bulk.
fn find(vm: &mut Vm, list: Gc<List>, places: Range<usize>, wanted: Value) -> Result<Option<usize>> {
    let differs = |item: &&Value| **item != wanted && item.both_doubled(wanted).is_some();
    let skipped =
        list.items().iter().take(places.end).skip(places.start).take_while(differs).count();
    count_bulk_work(vm, skipped)?;
    let start = places.start + skipped;
    Ok(sequence::find(vm, walk_over(list, start..places.end), wanted)?.map(|offset| start + offset))
}

fn remove_at(vm: &mut Vm, list: Gc<List>, place: usize) -> Result<Value> {
    count_bulk_work(vm, list.length() - place)?;
    let mut items = list.items_mut();
    let item = items[place];
    items.splice(place..place + 1, &[]);
    Ok(item)
}

fn compare(vm: &mut Vm, this: Gc<List>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<List>() else { return Ok(Value::NOT_IMPLEMENTED) };
    if let Some(answer) = sequence::compare_lengths(comparison, this.length(), other.length()) {
        return Ok(answer);
    }
    let shared = this
        .items()
        .iter()
        .zip(&other.items()[..])
        .take_while(|(left, right)| left == right)
        .count();
    count_bulk_work(vm, shared)?;
    let rest = |list| walk_over(list, shared..usize::MAX);
    sequence::compare(vm, comparison, rest(this), rest(other))
}

fn concatenate(vm: &mut Vm, this: Gc<List>, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<List>() else { return Ok(Value::NOT_IMPLEMENTED) };
    let parts = [this.items(), other.items()];
    vm.reserve_items::<Value>(parts[0].len() + parts[1].len())?;
    let joined = vm.list_with_capacity(parts[0].len() + parts[1].len());
    parts.iter().for_each(|part| joined.items_mut().extend_from_slice(part));
    Ok(joined.value())
}

fn repeat(vm: &mut Vm, this: Gc<List>, count: Value) -> Result<Value> {
    let Some(count) = slice::repeat_count(vm, count)? else { return Ok(Value::NOT_IMPLEMENTED) };
    vm.reserve_items::<Value>(this.length().saturating_mul(count))?;
    let repeated = match this.items()[..] {
        [item] => vm.list_from_fn(count, |_| item),
        ref items => {
            let mut cycle = items.iter().copied().cycle();
            vm.list_from_fn(items.len() * count, |_| cycle.next().into())
        }
    };
    Ok(repeated.value())
}

fn repeat_in_place(vm: &mut Vm, this: Gc<List>, count: Value) -> Result<Value> {
    let Some(repeated) = repeat(vm, this, count)?.cast::<List>() else {
        return Ok(Value::NOT_IMPLEMENTED);
    };
    std::mem::swap(&mut *this.items_mut(), &mut *repeated.items_mut());
    Ok(this.value())
}

fn get_item(vm: &mut Vm, this: Gc<List>, key: Value) -> Result<Value> {
    match slice::resolve(vm, key, "list", || this.length())? {
        Selection::One(place) => Ok(this.items()[place]),
        Selection::Many(span) => {
            vm.reserve_items::<Value>(span.length)?;
            let items = &this.items()[..];
            let picked = match span.contiguous() {
                Some(places) => vm.list(&items[places]),
                None => vm.list_from_fn(span.length, |nth| items[span.place(nth)]),
            };
            Ok(picked.value())
        }
    }
}

fn set_item(vm: &mut Vm, this: Gc<List>, key: Value, value: Value) -> Result<()> {
    if let (Some(slice), Some(source)) = (key.cast::<Slice>(), value.cast::<List>())
        && source != this
    {
        let span = slice::span(vm, slice, || this.length())?;
        return replace(vm, this, span, &source.items());
    }
    // Iterating may change the list, so it comes before the subscript is read.
    let source = match key.cast::<Slice>() {
        Some(slice) => replacement(vm, slice, value)?,
        None => vm.empty_tuple,
    };
    match slice::resolve(vm, key, "list assignment", || this.length())? {
        Selection::One(place) => this.items_mut()[place] = value,
        Selection::Many(span) => replace(vm, this, span, source.items())?,
    }
    Ok(())
}

fn replacement(vm: &mut Vm, slice: Gc<Slice>, value: Value) -> Result<Gc<Tuple>> {
    if matches!(value.kind(), Kind::List | Kind::Tuple) {
        return vm.collect_tuple(value);
    }
    match vm.optional_iterator(value)? {
        Some(iterator) => vm.collect_tuple(iterator),
        None if slice.step.is_none() || slice.step == Value::int(1) => {
            raise!(vm, TypeError, "can only assign an iterable")
        }
        None => raise!(vm, TypeError, "must assign iterable to extended slice"),
    }
}

fn replace(vm: &mut Vm, list: Gc<List>, span: Span, source: &[Value]) -> Result<()> {
    let (given, wanted) = (source.len(), span.length);
    if let Some(places) = span.contiguous() {
        count_bulk_work(vm, given + if given == wanted { 0 } else { list.length() - places.end })?;
        let items = &mut *list.items_mut();
        vm.make_room(items, given.saturating_sub(wanted))?;
        items.splice(places, source);
    } else if given == wanted {
        count_bulk_work(vm, given)?;
        let mut items = list.items_mut();
        span.places().zip(source).for_each(|(place, &item)| items[place] = item);
    } else {
        raise!(
            vm,
            ValueError,
            "attempt to assign sequence of size {given} to extended slice of size {wanted}"
        );
    }
    Ok(())
}

fn delete_item(vm: &mut Vm, this: Gc<List>, key: Value) -> Result<()> {
    match slice::resolve(vm, key, "list assignment", || this.length())? {
        Selection::One(place) => remove_at(vm, this, place).map(drop),
        Selection::Many(span) => {
            count_bulk_work(vm, this.length() - span.contiguous().map_or(0, |places| places.end))?;
            match span.contiguous() {
                Some(places) => this.items_mut().splice(places, &[]),
                None => this.items_mut().retain(span.spares()),
            }
            Ok(())
        }
    }
}
