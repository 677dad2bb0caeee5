//! `property`, `staticmethod` and `classmethod`, and the descriptor protocol as methods.

use crate::runtime::objects::{Accessor, ClassMethod, Member, Property, StaticMethod};
use crate::runtime::prelude::*;

pub static PROPERTY: Type<Gc<Property>> = Type {
    name: "property",
    is_global: true,
    can_be_subclassed: true,
    constructor: NEW_PROPERTY,
    methods: &[REINITIALISE, GET, ASSIGN, PROPERTY_METHODS],
    getters: &[PROPERTY_GETTERS],
    setters: PROPERTY_SETTERS,
    ..Type::EMPTY
};

pub static STATIC_METHOD: Type<Gc<StaticMethod>> = Type {
    name: "staticmethod",
    is_global: true,
    can_be_subclassed: true,
    constructor: NEW_STATIC_METHOD,
    methods: &[REINITIALISE, GET, STATIC_METHOD_METHODS],
    getters: &[WRAPPER_GETTERS, MORE_WRAPPER_GETTERS],
    repr: Some(|vm, this| show_wrapper(vm, "staticmethod", this.0)),
    ..Type::EMPTY
};

pub static CLASS_METHOD: Type<Gc<ClassMethod>> = Type {
    name: "classmethod",
    is_global: true,
    can_be_subclassed: true,
    constructor: NEW_CLASS_METHOD,
    methods: &[REINITIALISE, GET],
    getters: &[WRAPPER_GETTERS, MORE_WRAPPER_GETTERS],
    repr: Some(|vm, this| show_wrapper(vm, "classmethod", this.0)),
    ..Type::EMPTY
};

pub static ACCESSOR: Type<Gc<Accessor>> = Type {
    name: "getset_descriptor",
    methods: &[GET, ASSIGN],
    repr: Some(|vm, this| Ok(vm.string(&format!("<attribute '{}'>", this.getter.name())))),
    ..Type::EMPTY
};

pub static MEMBER: Type<Gc<Member>> = Type {
    name: "member_descriptor",
    methods: &[GET, ASSIGN],
    getters: &[member::GETTERS],
    repr: Some(|vm, this| {
        vm.checked_string(&format!("<member '{}' of '{}' objects>", this.name, this.owner.name()))
    }),
    ..Type::EMPTY
};

mod member {
    use crate::runtime::objects::Member;
    use crate::runtime::prelude::*;

    natives!(
        pub static GETTERS: Natives;

        fn __name__(_vm: &mut Vm, this: Gc<Member>) -> Result<Name> {
            Ok(this.name)
        }

        fn __qualname__(_vm: &mut Vm, this: Gc<Member>) -> Result<String> {
            Ok(format!("{}.{}", this.owner.qualified_name.get(), this.name))
        }

        fn __objclass__(_vm: &mut Vm, this: Gc<Member>) -> Result<Gc<Class>> {
            Ok(this.owner)
        }
    );
}

natives!(
    pub(super) static GET: Natives;

    fn __get__(
        vm: &mut Vm,
        this: Value,
        instance: Value,
        owner: OrNone<Gc<Class>>,
    ) -> Result<Value> {
        let (name, class) = (own_name(vm, this), owner.0.unwrap_or(vm.class_of(instance)));
        vm.bind_builtin(this, name, instance.some(), class)
    }
);

natives!(
    static ASSIGN: Natives;

    fn __set__(vm: &mut Vm, this: Value, instance: Value, value: Value) -> Result<()> {
        let name = own_name(vm, this);
        vm.assign_through_builtin(this, name, instance, Some(value))
    }

    fn __delete__(vm: &mut Vm, this: Value, instance: Value) -> Result<()> {
        let name = own_name(vm, this);
        vm.assign_through_builtin(this, name, instance, None)
    }
);

/// What errors call a descriptor that was not reached through an attribute.
fn own_name(vm: &mut Vm, descriptor: Value) -> Name {
    let getter = descriptor.cast_base::<Property>().map(|property| property.getter);
    match (
        getter.and_then(Value::cast::<crate::runtime::objects::Function>),
        descriptor.cast::<Accessor>(),
    ) {
        (Some(getter), _) => vm.intern(&getter.code().outline.name),
        (_, Some(accessor)) => vm.intern(accessor.getter.name()),
        (None, None) => vm.names.empty,
    }
}

natives!(
    static REINITIALISE: Natives;

    /// These types are immutable, so a subclass's `super().__init__` gets a new value to wrap.
    fn __init__(vm: &mut Vm, this: Value, arguments: &[Value], keywords: &[Keyword]) -> Result<()> {
        let kind = this.unwrapped().kind();
        if !matches!(kind, Kind::Property | Kind::StaticMethod | Kind::ClassMethod) {
            raise!(vm, TypeError, "__init__() needs a descriptor, not '{}'", vm.type_name(this));
        }
        if let Some(instance) = this.cast::<Instance>() {
            let value = vm.allocate_instance(vm.class(kind), arguments, keywords)?;
            instance.set_slot(0, value);
        }
        Ok(())
    }
);

natives!(
    static NEW_PROPERTY: Natives;

    fn property(
        vm: &mut Vm,
        fget: Option<Value>,
        fset: Option<Value>,
        fdel: Option<Value>,
        doc: Option<Value>,
    ) -> Result<Gc<Property>> {
        let [getter, setter, deleter, documentation] = [fget, fset, fdel, doc].map(Value::from);
        Ok(vm.heap.allocate(Property {
            getter,
            setter,
            deleter,
            documentation: documentation.into(),
            item: None,
        }))
    }
);

natives!(
    static PROPERTY_METHODS: Natives;

    fn getter(vm: &mut Vm, this: Value, function: Value) -> Result<Value> {
        copy_property(vm, this, |property| (property.getter, property.item) = (function, None))
    }

    fn setter(vm: &mut Vm, this: Value, function: Value) -> Result<Value> {
        copy_property(vm, this, |property| property.setter = function)
    }

    fn deleter(vm: &mut Vm, this: Value, function: Value) -> Result<Value> {
        copy_property(vm, this, |property| property.deleter = function)
    }
);

/// A changed copy, of the same class.
fn copy_property(vm: &mut Vm, this: Value, change: impl FnOnce(&mut Property)) -> Result<Value> {
    let Some(mut copy) = this.cast_base::<Property>().map(|property| Property::clone(&property))
    else {
        raise!(vm, TypeError, "expected a property, not '{}'", vm.type_name(this));
    };
    change(&mut copy);
    vm.call(
        vm.class_of(this).value(),
        &[copy.getter, copy.setter, copy.deleter, copy.documentation.get()],
    )
}

natives!(
    static PROPERTY_GETTERS: Natives;

    fn fget(_vm: &mut Vm, this: Gc<Property>) -> Result<Value> {
        Ok(this.getter)
    }

    fn fset(_vm: &mut Vm, this: Gc<Property>) -> Result<Value> {
        Ok(this.setter)
    }

    fn fdel(_vm: &mut Vm, this: Gc<Property>) -> Result<Value> {
        Ok(this.deleter)
    }

    fn __doc__(vm: &mut Vm, this: Gc<Property>) -> Result<Option<Value>> {
        match this.documentation.get().some() {
            None => vm.nested(|vm| vm.optional_attribute(this.getter, vm.names.documentation)),
            given => Ok(given),
        }
    }

    fn __isabstractmethod__(vm: &mut Vm, this: Gc<Property>) -> Result<bool> {
        Ok(is_abstract(vm, this.getter)?
            || is_abstract(vm, this.setter)?
            || is_abstract(vm, this.deleter)?)
    }
);

static PROPERTY_SETTERS: Natives = {
    natives!(
        static SETTERS: Natives;

        fn __doc__(_vm: &mut Vm, this: Gc<Property>, text: Option<Value>) -> Result<()> {
            this.documentation.set(text.into());
            Ok(())
        }
    );
    SETTERS
};

fn is_abstract(vm: &mut Vm, function: Value) -> Result<bool> {
    let name = vm.intern("__isabstractmethod__");
    vm.nested(|vm| vm.optional_attribute(function, name)).and_then(|mark| vm.truth(mark.into()))
}

natives!(
    static NEW_STATIC_METHOD: Natives;

    fn staticmethod(vm: &mut Vm, function: Value) -> Result<Gc<StaticMethod>> {
        Ok(vm.heap.allocate(StaticMethod(function)))
    }
);

natives!(
    static STATIC_METHOD_METHODS: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Gc<StaticMethod>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        vm.call_with(this.0, None, arguments, keywords)
    }
);

natives!(
    static NEW_CLASS_METHOD: Natives;

    fn classmethod(vm: &mut Vm, function: Value) -> Result<Gc<ClassMethod>> {
        Ok(vm.heap.allocate(ClassMethod(function)))
    }
);

natives!(
    static WRAPPER_GETTERS: Natives;

    fn __func__(_vm: &mut Vm, this: Value) -> Result<Option<Value>> {
        let of_class_method = this.cast_base::<ClassMethod>().map(|method| method.0);
        Ok(this.cast_base::<StaticMethod>().map(|method| method.0).or(of_class_method))
    }

    fn __wrapped__(vm: &mut Vm, this: Value) -> Result<Option<Value>> {
        __func__(vm, this)
    }

    fn __name__(vm: &mut Vm, this: Value) -> Result<Value> {
        of_wrapped(vm, this, "__name__")
    }

    fn __qualname__(vm: &mut Vm, this: Value) -> Result<Value> {
        of_wrapped(vm, this, "__qualname__")
    }

    fn __annotations__(vm: &mut Vm, this: Value) -> Result<Value> {
        of_wrapped(vm, this, "__annotations__")
    }
);

/// These have the names of a property's.
static MORE_WRAPPER_GETTERS: Natives = {
    natives!(
        static GETTERS: Natives;

        fn __doc__(vm: &mut Vm, this: Value) -> Result<Value> {
            of_wrapped(vm, this, "__doc__")
        }

        fn __module__(vm: &mut Vm, this: Value) -> Result<Value> {
            of_wrapped(vm, this, "__module__")
        }

        fn __isabstractmethod__(vm: &mut Vm, this: Value) -> Result<bool> {
            __func__(vm, this).and_then(|function| is_abstract(vm, function.into()))
        }
    );
    GETTERS
};

fn of_wrapped(vm: &mut Vm, wrapper: Value, name: &str) -> Result<Value> {
    let (function, name) = (__func__(vm, wrapper)?.into(), vm.intern(name));
    vm.nested(|vm| vm.get_attribute(function, name))
}

fn show_wrapper(vm: &mut Vm, wrapper: &str, function: Value) -> Result<Gc<Str>> {
    let function = vm.repr(function)?;
    vm.checked_string(&format!("<{wrapper}({function})>"))
}
