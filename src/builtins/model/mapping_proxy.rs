//! A read-only view of a mapping, such as a class's `__dict__` gives.

use crate::runtime::prelude::*;

/// A class's dict must never reach the program: the caches rely on knowing of each change to it.
pub struct MappingProxy(pub Value);

trace_fields!(MappingProxy: 0);

pub static MAPPING_PROXY: Type<Gc<MappingProxy>> = Type {
    name: "mappingproxy",
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    class_methods: super::class::GENERIC,
    operators: &[Arithmetic::Or],
    repr: Some(|vm, this| {
        let text = vm.repr(this.0)?;
        vm.checked_string(&format!("mappingproxy({text})"))
    }),
    text: Some(|vm, this| vm.text(this.0)),
    compare: Some(|vm, this, comparison, other| {
        this.shown(vm).and_then(|it| vm.nested(|vm| vm.compare(comparison, it, other)))
    }),
    arithmetic: Some(|vm, this, operator, right| {
        this.shown(vm).and_then(|it| vm.nested(|vm| vm.arithmetic(operator, it, right)))
    }),
    reflected: Some(|vm, this, operator, left| {
        this.shown(vm).and_then(|it| vm.nested(|vm| vm.arithmetic(operator, left, it)))
    }),
    length: Some(|vm, this| vm.nested(|vm| vm.length(this.0))),
    get_item: Some(|vm, this, key| vm.nested(|vm| vm.get_item(this.0, key))),
    contains: Some(|vm, this, key| vm.nested(|vm| vm.contains(this.0, key))),
    iterate: Some(|vm, this| vm.nested(|vm| vm.iterate(this.0))),
    ..Type::EMPTY
};

impl MappingProxy {
    /// What another operand's method may be given.
    fn shown(&self, vm: &mut Vm) -> Result<Value> {
        self.0.cast::<Dict>().map_or(Ok(self.0), |dict| dict.copy(vm).map(Gc::value))
    }
}

natives!(
    static CONSTRUCTOR: Natives;

    fn mappingproxy(vm: &mut Vm, mapping: Value) -> Result<Gc<MappingProxy>> {
        let is_sequence = matches!(mapping.unwrapped().kind(), Kind::List | Kind::Tuple);
        if is_sequence || vm.lookup(vm.class_of(mapping), vm.names.get_item).is_none() {
            raise!(
                vm,
                TypeError,
                "mappingproxy() argument must be a mapping, not {}",
                vm.type_name(mapping)
            );
        }
        Ok(vm.heap.allocate(MappingProxy(mapping)))
    }
);

natives!(
    static METHODS: Natives;

    fn get(
        vm: &mut Vm,
        this: Gc<MappingProxy>,
        key: Value,
        default: Option<Value>,
    ) -> Result<Value> {
        vm.call_method(this.0, "get", &[key, default.into()])
    }

    fn keys(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0, "keys", &[])
    }

    fn values(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0, "values", &[])
    }

    fn items(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0, "items", &[])
    }

    fn copy(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0, "copy", &[])
    }

    fn __ior__(vm: &mut Vm, _this: Gc<MappingProxy>, _other: Value) -> Result<()> {
        raise!(vm, TypeError, "'|=' is not supported by mappingproxy; use '|' instead")
    }

    fn __reversed__(vm: &mut Vm, this: Gc<MappingProxy>) -> Result<Value> {
        vm.call_method(this.0, "__reversed__", &[])
    }
);
