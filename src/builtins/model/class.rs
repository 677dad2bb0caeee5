//! `type`.

use super::mapping_proxy::MappingProxy;
use super::{class_creation, inheritance};
use crate::runtime::objects::Layout;
use crate::runtime::prelude::*;

/// The module that has the types of `list[int]` and `int | None`.
const ALIASES: &str = "_aliases";

pub static TYPE: Type<Gc<Class>> = Type {
    name: "type",
    is_global: true,
    can_be_subclassed: true,
    constructor: class_creation::CONSTRUCTOR,
    methods: &[METHODS],
    class_methods: CLASS_METHODS,
    getters: &[GETTERS],
    setters: setters::SETTERS,
    operators: &[Arithmetic::Or],
    arithmetic: Some(|vm, this, _, right| {
        vm.call_library(ALIASES, "union", &[this.value(), right])
    }),
    reflected: Some(|vm, this, _, left| vm.call_library(ALIASES, "union", &[left, this.value()])),
    ..Type::EMPTY
};

natives!(
    static METHODS: Natives;

    fn __init__(
        _vm: &mut Vm,
        _this: Gc<Class>,
        _parts: &[Value],
        _keywords: &[Keyword],
    ) -> Result<()> {
        Ok(())
    }

    fn __call__(
        vm: &mut Vm,
        this: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        vm.nested(|vm| {
            let started = vm.start_instantiation(this, arguments, keywords)?;
            vm.finish_call(started)
        })
    }

    /// Not a slot, so that a metaclass can override it.
    fn __repr__(vm: &mut Vm, this: Gc<Class>) -> Result<String> {
        Ok(format!("<class '{}'>", vm.full_name(this)))
    }

    /// A proxy may claim another class, through a `__class__` of its own.
    pub(super) fn __instancecheck__(vm: &mut Vm, this: Gc<Class>, instance: Value) -> Result<bool> {
        let (own, name) = (vm.apparent_class(instance), vm.names.class);
        if own.derives_from(this) {
            return Ok(true);
        } else if instance.kind() != Kind::Instance
            || vm.lookup(own, name).is_some_and(|it| it.kind() == Kind::Accessor)
        {
            return Ok(false);
        }
        let claimed = vm.optional_attribute(instance, name)?.and_then(Value::cast::<Class>);
        Ok(claimed.is_some_and(|claimed| claimed.derives_from(this)))
    }

    pub(super) fn __subclasscheck__(vm: &mut Vm, this: Gc<Class>, subclass: Value) -> Result<bool> {
        match subclass.cast::<Class>() {
            Some(subclass) => Ok(subclass.derives_from(this)),
            None => raise!(vm, TypeError, "issubclass() arg 1 must be a class"),
        }
    }

    fn __subclasses__(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<List>> {
        let subclasses = this.subclasses.snapshot(&mut vm.heap);
        vm.reserve_items::<Value>(subclasses.len())?;
        Ok(vm.list_of(subclasses.iter().map(|class| class.value())))
    }

    fn mro(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<List>> {
        let ancestors = inheritance::ancestors(vm, this.style, this.bases.get())?;
        Ok(vm.list(&[&[this.value()], ancestors.items()].concat()))
    }
);

natives!(
    static CLASS_METHODS: Natives;

    fn __prepare__(vm: &mut Vm, _arguments: &[Value], _keywords: &[Keyword]) -> Result<Gc<Dict>> {
        Ok(vm.dict())
    }
);

natives!(
    /// The class method of a type that takes parameters, as in `ExceptionGroup[OSError]`.
    pub(super) static GENERIC: Natives;

    fn __class_getitem__(vm: &mut Vm, this: Gc<Class>, key: Value) -> Result<Value> {
        vm.call_library(ALIASES, "GenericAlias", &[this.value(), key])
    }
);

/// `class[key]`
pub fn subscript(vm: &mut Vm, class: Gc<Class>, key: Value) -> Result<Value> {
    use Kind::{Dict, Enumerate, FrozenSet, Funlist, Generator, List, Set, Tuple};
    let hook = vm.intern("__class_getitem__");
    match (vm.optional_attribute(class.value(), hook)?, class.layout) {
        (Some(hook), _) if !hook.is_none() => vm.call(hook, &[key]),
        (None, Layout::Builtin(kind) | Layout::Wraps(kind))
            if matches!(
                kind,
                Dict | Enumerate | FrozenSet | Funlist | Generator | List | Set | Tuple
            ) || class == vm.class(Kind::Class) =>
        {
            vm.call_library(ALIASES, "GenericAlias", &[class.value(), key])
        }
        _ => raise!(vm, TypeError, "type '{}' is not subscriptable", class.name()),
    }
}

/// The module and the name in a built-in class's name, such as `_io.TextIOWrapper`.
fn builtin_name_parts(class: Gc<Class>) -> Option<(&'static str, &'static str)> {
    class.name().rsplit_once('.').filter(|_| class.is_builtin())
}

natives!(
    static GETTERS: Natives;

    fn __name__(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<Str>> {
        Ok(builtin_name_parts(this).map_or(this.name.get(), |(_, name)| vm.string(name)))
    }

    fn __qualname__(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<Str>> {
        if this.is_builtin() { __name__(vm, this) } else { Ok(this.qualified_name.get()) }
    }

    fn __module__(vm: &mut Vm, this: Gc<Class>) -> Result<Value> {
        let own = this.attributes.get_name(vm.names.module).filter(|_| !this.is_builtin());
        let module = builtin_name_parts(this).map_or("builtins", |(module, _)| module);
        Ok(own.unwrap_or_else(|| vm.string(module).value()))
    }

    /// Two of CPython's bits: that the class is not built in, and that it is abstract.
    fn __flags__(_vm: &mut Vm, this: Gc<Class>) -> Result<i64> {
        Ok(i64::from(!this.is_builtin()) << 9 | i64::from(this.is_abstract.get()) << 20)
    }

    fn __bases__(_vm: &mut Vm, this: Gc<Class>) -> Result<Gc<Tuple>> {
        Ok(this.bases.get())
    }

    fn __base__(_vm: &mut Vm, this: Gc<Class>) -> Result<Option<Gc<Class>>> {
        let bases = || this.bases.get().items().iter().filter_map(|base| base.cast::<Class>());
        let shaping =
            bases().find(|base| base.reserved_slots() != 0 || base.layout != Layout::Plain);
        Ok(shaping.or(bases().next()))
    }

    fn __mro__(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<Tuple>> {
        vm.checked_tuple(&this.lineage().map(Gc::value).collect::<Vec<_>>())
    }

    fn __dict__(vm: &mut Vm, this: Gc<Class>) -> Result<Gc<MappingProxy>> {
        Ok(vm.heap.allocate(MappingProxy(this.attributes.value())))
    }

    fn __abstractmethods__(vm: &mut Vm, this: Gc<Class>) -> Result<Value> {
        let name = vm.intern("__abstractmethods__");
        let own = this.attributes.get_name(name).filter(|_| !this.is_builtin());
        own.ok_or_else(|| vm.no_attribute(this.value(), name))
    }

    /// A class does not inherit these.
    fn __annotations__(vm: &mut Vm, this: Gc<Class>) -> Result<Value> {
        let name = vm.intern("__annotations__");
        if this.is_builtin() {
            return Err(vm.no_attribute(this.value(), name));
        } else if let Some(own) = this.attributes.get_name(name) {
            return vm.bind(own, name, None, this);
        }
        let fresh = vm.dict().value();
        vm.set_class_attribute(this, name, Some(fresh));
        Ok(fresh)
    }
);

mod setters {
    use super::super::{expect_name, inheritance};
    use crate::runtime::prelude::*;

    /// A descriptor can be called directly, so assignment's own check is not enough.
    fn check_mutable(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
        if class.is_builtin() {
            raise!(vm, TypeError, "cannot change immutable type '{}'", class.name());
        }
        Ok(())
    }

    fn store(vm: &mut Vm, class: Gc<Class>, name: &str, value: Option<Value>) -> Result<()> {
        let name = check_mutable(vm, class).map(|()| vm.intern(name))?;
        vm.set_class_attribute(class, name, value)
            .ok_or_else(|| vm.no_attribute(class.value(), name))
    }

    natives!(
        pub static SETTERS: Natives;

        fn __name__(vm: &mut Vm, this: Gc<Class>, name: Option<Value>) -> Result<()> {
            check_mutable(vm, this)?;
            expect_name(vm, "__name__", name).map(|name| this.name.set(name))
        }

        fn __qualname__(vm: &mut Vm, this: Gc<Class>, name: Option<Value>) -> Result<()> {
            check_mutable(vm, this)?;
            expect_name(vm, "__qualname__", name).map(|name| this.qualified_name.set(name))
        }

        fn __module__(vm: &mut Vm, this: Gc<Class>, module: Value) -> Result<()> {
            check_mutable(vm, this)?;
            vm.set_class_attribute(this, vm.names.module, Some(module));
            Ok(())
        }

        fn __abstractmethods__(vm: &mut Vm, this: Gc<Class>, names: Option<Value>) -> Result<()> {
            let is_abstract = vm.truth(names.into())?;
            store(vm, this, "__abstractmethods__", names)
                .map(|()| this.is_abstract.set(is_abstract))
        }

        fn __annotations__(vm: &mut Vm, this: Gc<Class>, annotations: Option<Value>) -> Result<()> {
            store(vm, this, "__annotations__", annotations)
        }

        fn __bases__(vm: &mut Vm, this: Gc<Class>, bases: Value) -> Result<()> {
            check_mutable(vm, this)?;
            let bases = vm.collect_tuple(bases)?;
            inheritance::replace_bases(vm, this, bases)
        }
    );
}
