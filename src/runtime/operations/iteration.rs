//! Iterating, and unpacking.

use std::cell::Cell;

use super::fast::{self, Expect};
use super::overloaded::native_method;
use crate::runtime::declare::Slot;
use crate::runtime::execution::Generator;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{ExceptionType, Funlist, IndexIterator, List, Tuple};
use crate::runtime::{Result, Value, Vm, raise};

impl Vm {
    /// Python's `iter`.
    #[inline]
    pub fn iterate(&mut self, iterable: Value) -> Result<Value> {
        match self.optional_iterator(iterable)? {
            Some(iterator) => Ok(iterator),
            None => {
                raise!(self, TypeError, "'{}' object is not iterable", self.type_name(iterable))
            }
        }
    }

    /// `None` if the value is not iterable.
    pub fn optional_iterator(&mut self, iterable: Value) -> Result<Option<Value>> {
        if let Some(iterator) = fast::iterate(self, iterable) {
            return Ok(Some(iterator));
        } else if !iterable.has_custom_class() {
            let iterator = iterable.kind().slots().iterate(self, iterable).transpose()?;
            return Ok(iterator.or_else(|| self.is_iterator(iterable).then_some(iterable)));
        }
        if self.refuses(iterable, self.names.iterate) {
            return Ok(None);
        }
        if let Some(iterator) = self.call_special(iterable, self.names.iterate, &[])? {
            if !self.is_iterator(iterator) {
                raise!(
                    self,
                    TypeError,
                    "iter() returned non-iterator of type '{}'",
                    self.type_name(iterator)
                );
            }
            return Ok(Some(iterator));
        }
        let by_index = IndexIterator { sequence: Cell::new(iterable), index: Cell::new(0) };
        let get_item = self.lookup(self.class_of(iterable), self.names.get_item);
        Ok(get_item.map(|_| self.heap.allocate(by_index).value()))
    }

    pub fn is_iterator(&mut self, value: Value) -> bool {
        value.kind().slots().has(Slot::Next)
            || self.lookup(self.class_of(value), self.names.next).is_some()
    }

    /// The next item, or `None` at the end. This is a step and a safepoint.
    #[inline(always)]
    pub fn next(&mut self, iterator: Value) -> Result<Option<Value>> {
        self.tick()?;
        fast::next(Expect::Usual, self, iterator).map_or_else(|| self.next_by_type(iterator), Ok)
    }

    #[inline(never)]
    pub fn next_by_type(&mut self, iterator: Value) -> Result<Option<Value>> {
        match fast::next(Expect::Anything, self, iterator) {
            Some(item) => Ok(item),
            None => self.next_by_asking(iterator),
        }
    }

    #[inline(never)]
    pub(super) fn next_by_asking(&mut self, iterator: Value) -> Result<Option<Value>> {
        // Built-in iterators can wrap one another to any depth.
        self.check_native_stack()?;
        let native = self.method_of_instance(iterator, self.names.next).and_then(native_method);
        let item = match iterator.cast::<Generator>().filter(|generator| generator.is_ready()) {
            _ if let Some(native) = native => Some((native.call)(self, &[iterator], &[]).map(Some)),
            Some(generator) => Some(generator.advance(self)),
            None => iterator.kind().slots().next(self, iterator),
        };
        let item = match item {
            Some(item) => item,
            None => match self.call_custom(iterator, self.names.next, &[]) {
                Ok(None) => raise!(
                    self,
                    TypeError,
                    "'{}' object is not an iterator",
                    self.type_name(iterator)
                ),
                item => item,
            },
        };
        item.or_else(|raised| self.catch(raised, ExceptionType::StopIteration).map(|_| None))
    }

    #[inline]
    pub fn for_each(
        &mut self,
        iterable: Value,
        mut visit: impl FnMut(&mut Self, Value) -> Result<()>,
    ) -> Result<()> {
        let iterator = self.iterate(iterable)?;
        while let Some(item) = self.next(iterator)? {
            visit(self, item)?;
        }
        Ok(())
    }

    /// A new list of the items.
    pub fn collect_list(&mut self, iterable: Value) -> Result<Gc<List>> {
        let copy = |vm: &mut Self, items: &[Value]| {
            vm.reserve_items::<Value>(items.len()).map(|()| vm.list(items))
        };
        if let Some(list) = iterable.cast::<List>() {
            return copy(self, &list.items());
        } else if let Some(tuple) = iterable.cast::<Tuple>() {
            return copy(self, tuple.items());
        }
        let length = iterable.kind().slots().length(self, iterable).unwrap_or(Ok(0))?;
        self.reserve_items::<Value>(length)?;
        let list = self.list_with_capacity(length);
        let iterator = self.iterate(iterable)?;
        self.drain_into(list, iterator).map(|()| list)
    }

    /// The items as a tuple, which is safe to walk while guest code runs.
    pub fn collect_tuple(&mut self, iterable: Value) -> Result<Gc<Tuple>> {
        if let Some(tuple) = iterable.cast() {
            return Ok(tuple);
        }
        let list = iterable.cast::<List>().map_or_else(|| self.collect_list(iterable), Ok)?;
        self.checked_tuple(&list.items())
    }

    /// What each target of an unpacking gets. With `after`, one target in between is starred.
    pub fn unpack(
        &mut self,
        value: Value,
        before: usize,
        after: Option<usize>,
    ) -> Result<Gc<Tuple>> {
        let tuple = fast::inherited(self, value, self.names.iterate).and_then(Value::cast::<Tuple>);
        if let Some(tuple) = tuple.filter(|it| after.is_none() && it.items().len() == before) {
            return Ok(tuple);
        } else if after.is_none()
            && matches!(value.cast::<List>(), Some(list) if list.length() == before)
        {
            return self.collect_tuple(value);
        }
        let Some(iterator) = self.optional_iterator(value)? else {
            raise!(self, TypeError, "cannot unpack non-iterable {} object", self.type_name(value));
        };
        let list = self.empty_list();
        while let Some(item) = self.next(iterator)? {
            if after.is_none() && list.length() == before {
                raise!(self, ValueError, "too many values to unpack (expected {before})");
            }
            list.push(self, item)?;
        }
        let items = list.items();
        let (count, least) = (items.len(), before.saturating_add(after.unwrap_or(0)));
        if count < least {
            let bound = if after.is_some() { "at least " } else { "" };
            raise!(
                self,
                ValueError,
                "not enough values to unpack (expected {bound}{least}, got {count})"
            );
        }
        let Some(after) = after else { return self.checked_tuple(&items) };
        let starred = self.list(&items[before..count - after]).value();
        self.checked_tuple(&[&items[..before], &[starred], &items[count - after..]].concat())
    }

    /// `LIST_APPEND`
    #[inline]
    pub fn append(&mut self, list: Value, item: Value) -> Result<()> {
        match list.cast_base::<List>() {
            Some(list) => list.push(self, item),
            None => {
                raise!(self, TypeError, "LIST_APPEND needs a list, not {}", self.type_name(list))
            }
        }
    }

    /// `CONS_FUNLIST`
    pub fn cons(&mut self, head: Value, tail: Value) -> Result<Value> {
        match tail.cast_base() {
            Some(tail) => Ok(self.heap.allocate(Funlist::cons(head, tail)).value()),
            None => raise!(
                self,
                TypeError,
                "the tail of a funlist must be a funlist, not {}",
                self.type_name(tail)
            ),
        }
    }

    /// `SELECT_FUNLIST`
    pub fn uncons(&mut self, funlist: Value) -> Result<(Value, Value)> {
        match fast::uncons(funlist.unwrapped()) {
            Some(parts) => Ok(parts),
            None if funlist.cast_base::<Funlist>().is_some() => {
                raise!(self, IndexError, "an empty funlist has no head or tail")
            }
            None => raise!(
                self,
                TypeError,
                "SELECT_FUNLIST needs a funlist, not {}",
                self.type_name(funlist)
            ),
        }
    }
}
