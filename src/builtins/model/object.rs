//! `object`. It has methods but no slots, since an instance's class may override any of them.

use super::introspection;
use crate::runtime::objects::Layout;
use crate::runtime::prelude::*;

/// The module that takes objects apart for `copy`.
const REDUCTION: &str = "_reduction";

pub static OBJECT: Type<Value> = Type {
    name: "object",
    is_global: true,
    can_be_subclassed: true,
    methods: &[METHODS, COMPARISONS],
    class_methods: CLASS_METHODS,
    getters: &[GETTERS],
    setters: setters::SETTERS,
    ..Type::EMPTY
};

natives!(
    static METHODS: Natives;

    /// Arguments are let through only when they were meant for a `__new__`.
    fn __init__(vm: &mut Vm, this: Value, arguments: &[Value], keywords: &[Keyword]) -> Result<()> {
        if arguments.is_empty() && keywords.is_empty() {
            return Ok(());
        }
        let class = vm.class_of(this);
        let has_new = class.layout != Layout::Plain || vm.overridden(class, vm.names.new).is_some();
        if !has_new || vm.overridden(class, vm.names.init).is_some() {
            let expected = "exactly one argument (the instance to initialize)";
            raise!(vm, TypeError, "object.__init__() takes {expected}");
        }
        Ok(())
    }

    fn __repr__(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        Ok(vm.default_repr(this))
    }

    fn __str__(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        vm.repr(this)
    }

    fn __format__(vm: &mut Vm, this: Value, format_spec: &str) -> Result<Gc<Str>> {
        if !format_spec.is_empty() {
            let class = vm.type_name(this);
            raise!(vm, TypeError, "unsupported format string passed to {class}.__format__");
        }
        vm.text(this)
    }

    fn __hash__(vm: &mut Vm, this: Value) -> Result<i64> {
        Ok(vm.identity_hash(this))
    }

    fn __getattribute__(vm: &mut Vm, this: Value, name: Value) -> Result<Value> {
        let name = introspection::attribute_name(vm, name)?;
        vm.default_get(this, name)?.ok_or_else(|| vm.no_attribute(this, name))
    }

    fn __setattr__(vm: &mut Vm, this: Value, name: Value, value: Value) -> Result<()> {
        let name = introspection::attribute_name(vm, name)?;
        vm.default_assign(this, name, Some(value))
    }

    fn __delattr__(vm: &mut Vm, this: Value, name: Value) -> Result<()> {
        let name = introspection::attribute_name(vm, name)?;
        vm.default_assign(this, name, None)
    }

    fn __dir__(vm: &mut Vm, this: Value) -> Result<Gc<List>> {
        introspection::attribute_names(vm, this)
    }

    fn __reduce_ex__(vm: &mut Vm, this: Value, protocol: i64) -> Result<Value> {
        let protocol = vm.int(protocol);
        vm.call_library(REDUCTION, "reduce_ex", &[this, protocol])
    }

    fn __reduce__(vm: &mut Vm, this: Value) -> Result<Value> {
        vm.call_library(REDUCTION, "reduce", &[this, Value::int(0)])
    }

    fn __getstate__(vm: &mut Vm, this: Value) -> Result<Value> {
        vm.call_library(REDUCTION, "state_of", &[this])
    }

    /// CoCo's method behind `type`.
    fn __type__(vm: &mut Vm, this: Value) -> Result<Gc<Class>> {
        Ok(vm.apparent_class(this))
    }
);

natives!(
    static COMPARISONS: Natives;

    fn __eq__(_vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        Ok(if this == other { Value::TRUE } else { Value::NOT_IMPLEMENTED })
    }

    fn __ne__(vm: &mut Vm, this: Value, other: Value) -> Result<Value> {
        match vm.ask_comparison(this, Comparison::Equal, other)? {
            Some(answer) => Ok(Value::bool(!vm.truth(answer)?)),
            None => Ok(Value::NOT_IMPLEMENTED),
        }
    }

    fn __lt__(_vm: &mut Vm, _this: Value, _other: Value) -> Result<Value> {
        Ok(Value::NOT_IMPLEMENTED)
    }

    fn __le__(_vm: &mut Vm, _this: Value, _other: Value) -> Result<Value> {
        Ok(Value::NOT_IMPLEMENTED)
    }

    fn __gt__(_vm: &mut Vm, _this: Value, _other: Value) -> Result<Value> {
        Ok(Value::NOT_IMPLEMENTED)
    }

    fn __ge__(_vm: &mut Vm, _this: Value, _other: Value) -> Result<Value> {
        Ok(Value::NOT_IMPLEMENTED)
    }
);

natives!(
    static CLASS_METHODS: Natives;

    fn __subclasshook__(_vm: &mut Vm, _this: Gc<Class>, _subclass: Value) -> Result<Value> {
        Ok(Value::NOT_IMPLEMENTED)
    }

    fn __init_subclass__(vm: &mut Vm, this: Gc<Class>, keywords: &[Keyword]) -> Result<()> {
        if !keywords.is_empty() {
            let class = this.qualified_name.get();
            raise!(vm, TypeError, "{class}.__init_subclass__() takes no keyword arguments");
        }
        Ok(())
    }
);

natives!(
    static GETTERS: Natives;

    fn __class__(vm: &mut Vm, this: Value) -> Result<Gc<Class>> {
        Ok(vm.apparent_class(this))
    }

    fn __dict__(vm: &mut Vm, this: Value) -> Result<Gc<Dict>> {
        vm.attribute_dict(this).ok_or_else(|| vm.no_attribute(this, vm.names.dict))
    }
);

mod setters {
    use crate::runtime::objects::Function;
    use crate::runtime::prelude::*;

    natives!(
        pub static SETTERS: Natives;

        fn __class__(vm: &mut Vm, this: Value, class: Option<Value>) -> Result<()> {
            let Some(class) = class else {
                raise!(vm, TypeError, "can't delete __class__ attribute")
            };
            let Some(new) = class.cast::<Class>() else {
                let actual = vm.type_name(class);
                raise!(vm, TypeError, "__class__ must be set to a class, not '{actual}' object");
            };
            let old = vm.class_of(this);
            let instance =
                this.cast::<Instance>().filter(|_| !old.is_builtin() && !new.is_builtin());
            let Some(instance) = instance else {
                let supported = "mutable types or ModuleType subclasses";
                raise!(vm, TypeError, "__class__ assignment only supported for {supported}");
            };
            let slots = |class: Gc<Class>| (class.layout, class.is_open, class.members.items());
            if slots(new) != slots(old) {
                let (new, old) = (new.name(), old.name());
                raise!(
                    vm,
                    TypeError,
                    "__class__ assignment: '{new}' object layout differs from '{old}'"
                );
            }
            instance.replace_class(vm, new);
            // The instance may be an attribute of a class, and have become a descriptor.
            vm.caches.clear();
            Ok(())
        }

        fn __dict__(vm: &mut Vm, this: Value, dict: Option<Value>) -> Result<()> {
            super::__dict__(vm, this)?;
            let given = dict.unwrap_or_else(|| vm.dict().value());
            let Some(dict) = given.cast_base::<Dict>() else {
                let actual = vm.type_name(given);
                raise!(vm, TypeError, "__dict__ must be set to a dictionary, not a '{actual}'");
            };
            match (this.cast::<Instance>(), this.cast::<Function>()) {
                (Some(instance), _) => instance.replace_attributes(vm, dict),
                (_, Some(function)) => function.details(&mut vm.heap).attributes.set(Some(dict)),
                (None, None) => raise!(vm, AttributeError, "readonly attribute"),
            }
            Ok(())
        }
    );
}
