//! `enumerate`, `zip`, `map` and `filter`: iterators over other iterators.

use std::cell::Cell;

use crate::runtime::operations::fast::{self, Expect};
use crate::runtime::prelude::*;

const fn adapter<This>(
    name: &'static str,
    constructor: Natives,
    next: fn(&mut Vm, This) -> Result<Option<Value>>,
) -> Type<This> {
    let next = Some(next);
    Type { name, is_global: true, can_be_subclassed: true, constructor, next, ..Type::EMPTY }
}

pub static ENUMERATE: Type<Gc<Enumerate>> = adapter("enumerate", NEW_ENUMERATE, next_numbered);
pub static ZIP: Type<Gc<Zip>> = adapter("zip", NEW_ZIP, next_zipped);
pub static MAP: Type<Gc<Map>> = adapter("map", NEW_MAP, next_mapped);
pub static FILTER: Type<Gc<Filter>> = adapter("filter", NEW_FILTER, next_accepted);

pub struct Enumerate {
    iterator: Value,
    count: Cell<Value>,
}

trace_fields!(Enumerate: iterator, count);

natives!(
    static NEW_ENUMERATE: Natives;

    fn enumerate(vm: &mut Vm, iterable: Value, start: Option<Value>) -> Result<Gc<Enumerate>> {
        let count = Cell::new(start.map_or(Ok(Value::int(0)), |start| vm.index(start))?);
        let iterator = vm.iterate(iterable)?;
        Ok(vm.heap.allocate(Enumerate { iterator, count }))
    }
);

impl Enumerate {
    #[inline(always)]
    pub(super) fn item_at_hand(&self, vm: &mut Vm) -> Option<Value> {
        let count = self.count.get();
        let following =
            fast::arithmetic_expecting(Expect::Usual, Arithmetic::Add, count, Value::int(1))?;
        let pair = fast::tuple(vm, &[count, fast::peek(vm, self.iterator)?])?;
        fast::next(Expect::Usual, vm, self.iterator);
        self.count.set(following);
        Some(pair)
    }
}

fn next_numbered(vm: &mut Vm, this: Gc<Enumerate>) -> Result<Option<Value>> {
    let Some(item) = vm.next(this.iterator)? else { return Ok(None) };
    let count = this.count.get();
    this.count.set(super::add(vm, count, Value::int(1))?);
    Ok(Some(tuple(vm, &[count, item])))
}

pub struct Zip {
    iterators: Gc<Tuple>,
    is_strict: bool,
}

trace_fields!(Zip: iterators; is_strict);

natives!(
    static NEW_ZIP: Natives;

    fn zip(vm: &mut Vm, iterables: &[Value], strict: Named<bool>) -> Result<Gc<Zip>> {
        let iterators = iterate_each(vm, iterables)?;
        Ok(vm.heap.allocate(Zip { iterators, is_strict: strict.0 == Some(true) }))
    }
);

impl Zip {
    #[inline(always)]
    pub(super) fn item_at_hand(&self, vm: &mut Vm) -> Option<Value> {
        let &[first, second] = self.iterators.items() else { return None };
        // Peeking twice at one iterator would give the same item twice.
        if first == second {
            return None;
        }
        let pair = fast::tuple(vm, &[fast::peek(vm, first)?, fast::peek(vm, second)?])?;
        fast::next(Expect::Usual, vm, first);
        fast::next(Expect::Usual, vm, second);
        Some(pair)
    }
}

fn next_zipped(vm: &mut Vm, this: Gc<Zip>) -> Result<Option<Value>> {
    let iterators = this.iterators.items();
    if iterators.is_empty() {
        return Ok(None);
    }
    with_next_of_each(vm, iterators, |vm, items| {
        if items.len() == iterators.len() {
            return Ok(Some(tuple(vm, items)));
        }
        if this.is_strict {
            check_all_end(vm, iterators, items.len())?;
        }
        Ok(None)
    })
}

/// Raises unless every iterator ends where the one at index `ended` has.
fn check_all_end(vm: &mut Vm, iterators: &[Value], ended: usize) -> Result<()> {
    let uneven = |vm: &mut Vm, index: usize, relation: &str| {
        let others = if index == 1 { " 1".to_owned() } else { format!("s 1-{index}") };
        raise!(vm, ValueError, "zip() argument {} is {relation} than argument{others}", index + 1)
    };
    if ended > 0 {
        return uneven(vm, ended, "shorter");
    }
    for (index, &iterator) in iterators.iter().enumerate().skip(1) {
        if vm.next(iterator)?.is_some() {
            return uneven(vm, index, "longer");
        }
    }
    Ok(())
}

pub struct Map {
    function: Value,
    iterators: Gc<Tuple>,
}

trace_fields!(Map: function, iterators);

natives!(
    static NEW_MAP: Natives;

    fn map(vm: &mut Vm, arguments: &[Value]) -> Result<Gc<Map>> {
        let [function, _, ..] = *arguments else {
            raise!(vm, TypeError, "map() must have at least two arguments.");
        };
        let iterators = iterate_each(vm, &arguments[1..])?;
        Ok(vm.heap.allocate(Map { function, iterators }))
    }
);

fn next_mapped(vm: &mut Vm, this: Gc<Map>) -> Result<Option<Value>> {
    let iterators = this.iterators.items();
    if let &[only] = iterators {
        return vm.next(only)?.map(|item| vm.call(this.function, &[item])).transpose();
    }
    with_next_of_each(vm, iterators, |vm, items| {
        (items.len() == iterators.len()).then(|| vm.call(this.function, items)).transpose()
    })
}

pub struct Filter {
    function: Option<Value>,
    iterator: Value,
}

trace_fields!(Filter: function, iterator);

natives!(
    static NEW_FILTER: Natives;

    fn filter(vm: &mut Vm, function: Value, iterable: Value) -> Result<Gc<Filter>> {
        let iterator = vm.iterate(iterable)?;
        Ok(vm.heap.allocate(Filter { function: function.some(), iterator }))
    }
);

fn next_accepted(vm: &mut Vm, this: Gc<Filter>) -> Result<Option<Value>> {
    while let Some(item) = vm.next(this.iterator)? {
        let verdict = this.function.map_or(Ok(item), |function| vm.call(function, &[item]))?;
        if vm.truth(verdict)? {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

#[inline(always)]
fn tuple(vm: &mut Vm, items: &[Value]) -> Value {
    fast::tuple(vm, items).unwrap_or_else(|| vm.tuple(items).value())
}

fn iterate_each(vm: &mut Vm, iterables: &[Value]) -> Result<Gc<Tuple>> {
    let iterate = |vm: &mut Vm, iterable| vm.iterate(iterable).map(Some);
    with_each(vm, iterables, iterate, Vm::checked_tuple)
}

/// Lends `consume` an item from each iterator, up to the first that has ended.
#[inline(always)]
fn with_next_of_each<T>(
    vm: &mut Vm,
    iterators: &[Value],
    consume: impl FnOnce(&mut Vm, &[Value]) -> Result<T>,
) -> Result<T> {
    with_each(
        vm,
        iterators,
        #[inline(always)]
        |vm, iterator| vm.next(iterator),
        consume,
    )
}

/// Lends `consume` what `convert` makes of each value, up to the first `None`. The results are kept
/// where the collector sees them: on the native stack if they are few.
#[inline(always)]
fn with_each<T>(
    vm: &mut Vm,
    values: &[Value],
    convert: impl Fn(&mut Vm, Value) -> Result<Option<Value>>,
    consume: impl FnOnce(&mut Vm, &[Value]) -> Result<T>,
) -> Result<T> {
    const FEW: usize = 8;
    let mut few = [Value::NONE; FEW];
    let many = (values.len() > FEW).then(|| vm.empty_list());
    let mut count = 0;
    for &value in values {
        let Some(result) = convert(vm, value)? else { break };
        match many {
            Some(many) => many.push(vm, result)?,
            None => few[count] = result,
        }
        count += 1;
    }
    let results = match many {
        Some(many) => vm.collect_tuple(many.value())?.items(),
        None => &few[..count],
    };
    consume(vm, results)
}
