//! The read-only view that a class's `__dict__` gives.

use crate::runtime::prelude::*;

/// The dict itself must never reach the program: the caches rely on knowing of each change to it.
pub struct MappingProxy(pub Gc<Dict>);

trace_fields!(MappingProxy: 0);

pub static MAPPING_PROXY: Type<Gc<MappingProxy>> = Type {
    name: "mappingproxy",
    is_hashable: false,
    methods: &[METHODS],
    repr: Some(|vm, this| {
        let text = text(vm, this)?;
        vm.checked_string(&format!("mappingproxy({text})"))
    }),
    text: Some(text),
    compare: Some(|vm, this, comparison, other| {
        let dict = copy(vm, this)?;
        vm.compare(comparison, dict.value(), other)
    }),
    length: Some(|_, this| Ok(this.0.length())),
    get_item: Some(|vm, this, key| vm.get_item(this.0.value(), key)),
    contains: Some(|vm, this, key| vm.contains(this.0.value(), key)),
    iterate: Some(|vm, this| vm.iterate(this.0.value())),
    ..Type::EMPTY
};

fn text(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Gc<Str>> {
    vm.repr(this.0.value())
}

natives!(
    static METHODS: Natives;

    fn get(
        vm: &mut Vm,
        this: Gc<MappingProxy>,
        key: Value,
        default: Option<Value>,
    ) -> Result<Option<Value>> {
        Ok(this.0.get(vm, key)?.or(default))
    }

    fn keys(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0.value(), "keys", &[])
    }

    fn values(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0.value(), "values", &[])
    }

    fn items(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0.value(), "items", &[])
    }

    fn copy(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Gc<Dict>> {
        this.0.copy(vm)
    }
);
