//! Classes of the library whose instances hold a Rust value. They cost nothing until imported.

use std::any::Any;
use std::ops::Deref;

use crate::builtins::model::class_creation::{HIDDEN_SLOT, class_with_hidden_slot};
use crate::builtins::text::bytes::{self, Bytes};
use crate::builtins::text::sequence::Text;
use crate::runtime::declare::FromValue;
use crate::runtime::objects::{ClassMethod, Layout, Module};
use crate::runtime::prelude::*;

/// What an instance holds. No borrow of a part of it may last across a call of guest code.
pub trait State: Trace + Any {
    /// The next item, if it is an iterator.
    fn advance(&self, _: &mut Vm) -> Result<Option<Value>> {
        Ok(None)
    }
}

pub struct NativeState(Box<dyn State>);

impl Trace for NativeState {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(size_of_val(&*self.0));
        self.0.trace(tracer);
    }
}

#[inline]
fn state_of(object: Value) -> Option<&'static dyn State> {
    let instance = object.cast::<Instance>().filter(|it| !it.class().members.items().is_empty())?;
    Some(&*instance.slot(0).cast::<NativeState>()?.object().0)
}

/// An instance, with the state that it holds.
pub struct Held<T: 'static> {
    pub object: Value,
    state: &'static T,
}

impl<T: State> Held<T> {
    #[inline]
    pub fn of(object: Value) -> Option<Self> {
        Some(Self { object, state: (state_of(object)? as &dyn Any).downcast_ref()? })
    }
}

impl<T> Clone for Held<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Held<T> {}

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.state
    }
}

/// The state lives as long as the object does.
impl<T> Trace for Held<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.object.trace(tracer);
    }
}

impl<T: State> FromValue for Held<T> {
    #[inline]
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Self::of(value))
    }

    fn expected() -> &'static str {
        std::any::type_name::<T>().rsplit("::").next().unwrap_or_default()
    }
}

/// The declaration of such a class. Start from [`NativeClass::EMPTY`].
#[derive(Clone, Copy)]
pub struct NativeClass {
    /// With its module.
    pub name: &'static str,
    /// It serves as `__new__`, so it takes the class first, and ends with `instantiate`.
    pub constructor: Natives,
    pub methods: &'static [Natives],
    pub class_methods: Natives,
    pub getters: Natives,
    pub has_dict: bool,
}

impl NativeClass {
    pub const EMPTY: Self = Self {
        name: "",
        constructor: REFUSAL,
        methods: &[],
        class_methods: &[],
        getters: &[],
        has_dict: false,
    };
    pub const ITERATOR: Self = Self { methods: &[ITERATION], ..Self::EMPTY };

    pub fn class(&self, vm: &mut Vm) -> Result<Gc<Class>> {
        class_with_hidden_slot(vm, self.name, self.has_dict, |vm, class| {
            self.methods.iter().for_each(|methods| vm.add_methods(class, methods));
            vm.add_accessors(class, self.getters, &[]);
            for native in self.class_methods {
                let function = vm.builtin(native, None);
                let method = vm.heap.allocate(ClassMethod(function.value()));
                class.attributes.set_name(vm, function.name, method.value());
            }
            let new = vm.builtin(&self.constructor[0], None);
            class.attributes.set_name(vm, vm.names.new, new.value());
            class.attributes.set_name(vm, vm.names.documentation, Value::NONE);
        })
    }

    pub fn define_in(&self, vm: &mut Vm, module: Gc<Module>) -> Result<Gc<Class>> {
        self.class(vm).inspect(|class| module.define(vm, class.name(), class.value()))
    }

    pub fn make(&self, vm: &mut Vm, state: impl State) -> Result<Value> {
        self.class(vm).and_then(|class| instantiate(vm, class, state))
    }
}

/// An instance of a native class, or of a subclass of one.
pub fn instantiate(vm: &mut Vm, class: Gc<Class>, state: impl State) -> Result<Value> {
    let first = class.members.items().first().and_then(|name| name.cast::<Str>());
    if class.layout != Layout::Plain || first.is_none_or(|name| name.as_str() != HIDDEN_SLOT) {
        raise!(vm, TypeError, "this __new__ cannot make a '{}'", class.name());
    }
    vm.heap.charge(size_of_val(&state));
    let state = vm.heap.allocate(NativeState(Box::new(state)));
    Ok(vm.instance(class, [state.value()]).value())
}

natives!(
    static REFUSAL: Natives;

    fn refuse(vm: &mut Vm, class: Gc<Class>, _arguments: &[Value]) -> Result<()> {
        raise!(vm, TypeError, "cannot create '{}' instances", vm.full_name(class))
    }
);

natives!(
    pub static ITERATION: Natives;

    fn __iter__(_vm: &mut Vm, this: Value) -> Result<Value> {
        Ok(this)
    }

    fn __next__(vm: &mut Vm, this: Value) -> Result<Value> {
        let Some(state) = state_of(this) else {
            raise!(vm, TypeError, "'{}' is not such an iterator", vm.type_name(this))
        };
        state.advance(vm)?.ok_or_else(|| vm.error_with(ExceptionType::StopIteration, &[]))
    }
);

/// The content of anything that Python calls bytes-like, as it is now. Reading it is paid for.
pub struct Content(pub Gc<Bytes>);

impl FromValue for Content {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        let bytes = match bytes::operand(vm, value)? {
            Text::Bytes(bytes) => bytes,
            other => vm.bytes(&other.view())?,
        };
        vm.scan(bytes.tail().len()).map(|()| Some(Self(bytes)))
    }
}

/// An attribute of a module of the library, such as the class of its errors.
pub fn library_member(vm: &mut Vm, module: &str, name: &str) -> Result<Value> {
    let (module, name) = (vm.intern(module), vm.intern(name));
    Above::import(vm, module, crate::runtime::operations::Importer::Library)
        .and_then(|it| vm.get_attribute(it, name))
}

/// Raises an error whose class is written in Python.
pub fn library_error(vm: &mut Vm, module: &str, class: &str, message: &str) -> Raised {
    let made = vm
        .checked_string(message)
        .and_then(|message| vm.call_library(module, class, &[message.value()]));
    made.map_or_else(|raised| raised, |error| vm.raise_value(error))
}
