//! The containers and the algorithms on lists that have to be fast.

pub mod bisect;
mod deque;
pub mod heap;

pub use deque::deque_items;

use crate::builtins::model::class_creation::library_class;
use crate::runtime::objects::{Module, Property};
use crate::runtime::prelude::*;

/// `python/_collections.py` adds the methods that loops seldom call.
pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    let bases = [vm.class(Kind::Dict).value()];
    let class = library_class(
        vm,
        "collections.defaultdict",
        &bases,
        Some(&[vm.names.default_factory.as_str()]),
        |vm, class| vm.add_methods(class, DEFAULT_DICT),
    )?;
    module.define(vm, "defaultdict", class.value());
    deque::DEQUE.define_in(vm, module).map(drop)
}

natives!(
    static DEFAULT_DICT: Natives;

    fn __missing__(vm: &mut Vm, this: Value, key: Value) -> Result<Value> {
        let Some(factory) =
            vm.optional_attribute(this, vm.names.default_factory)?.and_then(Value::some)
        else {
            return Err(vm.error_with(ExceptionType::KeyError, &[key]));
        };
        let value = vm.call(factory, &[])?;
        vm.set_item(this, key, value).map(|()| value)
    }
);

natives!(
    static FUNCTIONS: Natives;

    /// A field of a named tuple.
    fn tuple_field(vm: &mut Vm, getter: Value, index: i64, doc: Value) -> Result<Gc<Property>> {
        let (setter, deleter, item) = (Value::NONE, Value::NONE, index.try_into().ok());
        Ok(vm.heap.allocate(Property { getter, setter, deleter, documentation: doc.into(), item }))
    }

    /// What `Counter.update` does with an iterable.
    fn count_elements(vm: &mut Vm, counts: Value, items: Value) -> Result<()> {
        let (class, methods) = (vm.class_of(counts), [vm.intern("get"), vm.names.set_item]);
        let plain = counts
            .cast_base::<Dict>()
            .filter(|_| methods.iter().all(|&it| vm.overridden(class, it).is_none()));
        vm.for_each(items, |vm, item| {
            let old = match plain {
                Some(dict) => dict.get(vm, item)?.unwrap_or(Value::int(0)),
                None => vm.call_method(counts, "get", &[item, Value::int(0)])?,
            };
            let new = vm.arithmetic(Arithmetic::Add, old, Value::int(1))?;
            vm.set_item(plain.map_or(counts, Gc::value), item, new)
        })
    }
);
