//! `reversed`.

use std::cell::Cell;

use crate::runtime::operations::fast::{self, Expect};
use crate::runtime::prelude::*;

/// Walks backwards over anything that has a length and items.
pub struct Reversed {
    sequence: Value,
    remaining: Cell<usize>,
}

pub struct ListReverseIterator {
    list: Gc<List>,
    remaining: Cell<usize>,
}

trace_fields!(Reversed: sequence; remaining);
trace_fields!(ListReverseIterator: list; remaining);

impl Reversed {
    #[inline(always)]
    pub fn item_at_hand(&self, vm: &Vm) -> Option<Value> {
        let index = self.remaining.get().checked_sub(1)?;
        fast::get_item(Expect::Usual, vm, self.sequence, Value::size(index))
            .inspect(|_| self.remaining.set(index))
    }
}

impl ListReverseIterator {
    pub fn new(list: Gc<List>) -> Self {
        Self { list, remaining: Cell::new(list.length()) }
    }

    #[inline(always)]
    pub fn item_at_hand(&self) -> Option<Value> {
        let index = self.remaining.get().checked_sub(1)?;
        self.list.try_get(index).inspect(|_| self.remaining.set(index))
    }
}

pub static REVERSED: Type<Gc<Reversed>> = Type {
    name: "reversed",
    is_global: true,
    constructor: CONSTRUCTOR,
    next: Some(|vm, this| step_back(&this.remaining, |index| item_at(vm, this.sequence, index))),
    ..Type::EMPTY
};

pub static LIST_REVERSE_ITERATOR: Type<Gc<ListReverseIterator>> = Type {
    name: "list_reverseiterator",
    next: Some(|_, this| step_back(&this.remaining, |index| Ok(this.list.get(index)))),
    ..Type::EMPTY
};

/// The first item that is missing ends the iterator for good.
#[inline]
fn step_back(
    remaining: &Cell<usize>,
    item_at: impl FnOnce(usize) -> Result<Option<Value>>,
) -> Result<Option<Value>> {
    let Some(index) = remaining.take().checked_sub(1) else { return Ok(None) };
    Ok(item_at(index)?.inspect(|_| remaining.set(index)))
}

natives!(
    static CONSTRUCTOR: Natives;

    fn reversed(vm: &mut Vm, sequence: Value) -> Result<Value> {
        let class = vm.class_of(sequence);
        let method = vm.lookup(class, vm.names.reversed);
        if method != Some(Value::NONE)
            && let Some(iterator) = vm.call_special(sequence, vm.names.reversed, &[])?
        {
            return Ok(iterator);
        }
        if method.is_some() || vm.lookup(class, vm.names.get_item).is_none() {
            raise!(vm, TypeError, "'{}' object is not reversible", vm.type_name(sequence));
        }
        let remaining = Cell::new(vm.length(sequence)?);
        Ok(vm.heap.allocate(Reversed { sequence, remaining }).value())
    }
);

/// `sequence[index]`, or `None` if the sequence says that it has ended.
pub fn item_at(vm: &mut Vm, sequence: Value, index: usize) -> Result<Option<Value>> {
    let item = vm.get_item(sequence, Value::size(index));
    let item = vm.suppress(item, ExceptionType::IndexError);
    Ok(vm.suppress(item, ExceptionType::StopIteration)?.flatten())
}
