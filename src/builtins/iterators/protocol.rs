//! `iter` and `next`, and the iterators that `iter` makes for objects that have none.

use std::cell::Cell;

use crate::builtins::collections::reversed::item_at;
use crate::runtime::execution::{Generator, Resumed};
use crate::runtime::objects::IndexIterator;
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn iter(vm: &mut Vm, object: Value, sentinel: Option<Value>) -> Result<Value> {
        let Some(sentinel) = sentinel else { return vm.iterate(object) };
        if !vm.is_callable(object) {
            raise!(vm, TypeError, "iter(v, w): v must be callable");
        }
        let function = Cell::new(Some(object));
        Ok(vm.heap.allocate(CallableIterator { function, sentinel }).value())
    }

    fn next(vm: &mut Vm, iterator: Value, default: Option<Value>) -> Result<Value> {
        if let Some(default) = default {
            return Ok(vm.next(iterator)?.unwrap_or(default));
        }
        // `Vm::next` would drop the value that comes with a `StopIteration`.
        if let Some(generator) = iterator.cast::<Generator>() {
            return match generator.send(vm, Value::NONE)? {
                Resumed::Yielded(item) => Ok(item),
                Resumed::Returned(value) => Err(stop_iteration(vm, value.some())),
            };
        }
        if iterator.has_custom_class()
            && let Some(item) = vm.call_special(iterator, vm.names.next, &[])?
        {
            return Ok(item);
        }
        vm.next(iterator)?.ok_or_else(|| stop_iteration(vm, None))
    }
);

fn stop_iteration(vm: &mut Vm, value: Option<Value>) -> Raised {
    vm.error_with(ExceptionType::StopIteration, value.as_slice())
}

pub static INDEX_ITERATOR: Type<Gc<IndexIterator>> = Type {
    name: "iterator",
    next: Some(|vm, this| {
        let Some(sequence) = this.sequence.get().bound() else { return Ok(None) };
        let item = item_at(vm, sequence, this.index.get())?;
        match item {
            Some(_) => this.index.update(|index| index + 1),
            None => this.sequence.set(Value::UNBOUND),
        }
        Ok(item)
    }),
    ..Type::EMPTY
};

/// Calls a function until it gives the sentinel.
pub struct CallableIterator {
    /// `None` once the iterator has ended.
    function: Cell<Option<Value>>,
    sentinel: Value,
}

trace_fields!(CallableIterator: function, sentinel);

pub static CALLABLE_ITERATOR: Type<Gc<CallableIterator>> = Type {
    name: "callable_iterator",
    next: Some(|vm, this| {
        let Some(function) = this.function.get() else { return Ok(None) };
        let item = vm.call(function, &[]);
        if let Some(item) = vm.suppress(item, ExceptionType::StopIteration)?
            && !vm.equals(this.sentinel, item)?
        {
            return Ok(Some(item));
        }
        this.function.set(None);
        Ok(None)
    }),
    ..Type::EMPTY
};
