//! The report's bound and unbound methods.

use std::cell::Cell;

use super::class;
use crate::runtime::objects::{Function, Method};
use crate::runtime::prelude::*;

/// Unlike Python 3's methods, these can be changed, and are unbound if the receiver is None.
pub struct ForeignMethod {
    function: Cell<Value>,
    receiver: Cell<Value>,
    class: Cell<Value>,
}

trace_fields!(ForeignMethod: function, receiver, class);

pub static FOREIGN_METHOD: Type<Gc<ForeignMethod>> = Type {
    name: "method",
    methods: &[METHODS],
    repr: Some(repr),
    hash: Some(|vm, this| Ok(vm.identity_hash(this.function.get()))),
    compare: Some(|_, this, comparison, other| {
        let parts = |method: Gc<ForeignMethod>| (method.function.get(), method.receiver.get());
        let other = other.cast().filter(|_| comparison.is_equality());
        let is_equal = other.map(|other| parts(this) == parts(other));
        Ok(is_equal.map_or(Value::NOT_IMPLEMENTED, |is_equal| {
            Value::bool(is_equal == (comparison == Comparison::Equal))
        }))
    }),
    ..Type::EMPTY
};

fn repr(vm: &mut Vm, this: Gc<ForeignMethod>) -> Result<Gc<Str>> {
    let class = this.class.get().cast::<Class>().map_or("?", |class| class.name());
    let code = this.function.get().cast::<Function>().map(|function| function.code());
    let name = code.map_or("?", |code| &code.object().outline.name);
    let text = match this.receiver.get().some() {
        Some(receiver) => format!("<bound method {class}.{name} of {}>", vm.repr(receiver)?),
        None => format!("<unbound method {class}.{name}>"),
    };
    vm.checked_string(&text)
}

natives!(
    static METHODS: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Gc<ForeignMethod>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let (function, receiver) = this.open(vm, arguments)?;
        vm.nested(|vm| vm.call_with(function, receiver, arguments, keywords))
    }
);

impl ForeignMethod {
    fn new(function: Value, receiver: Value, class: Gc<Class>) -> Self {
        Self {
            function: Cell::new(function),
            receiver: Cell::new(receiver),
            class: Cell::new(class.value()),
        }
    }

    pub fn bind(vm: &mut Vm, function: Value, instance: Option<Value>, class: Gc<Class>) -> Value {
        vm.heap.allocate(Self::new(function, instance.into(), class)).value()
    }

    pub fn function(&self) -> Value {
        self.function.get()
    }

    pub fn part(&self, name: Name) -> Option<&Cell<Value>> {
        match name.as_str() {
            "__im_func__" => Some(&self.function),
            "__im_self__" => Some(&self.receiver),
            "__im_class__" => Some(&self.class),
            _ => None,
        }
    }

    /// What to call, and what goes before these arguments.
    pub fn open(&self, vm: &mut Vm, arguments: &[Value]) -> Result<(Value, Option<Value>)> {
        let receiver = self.receiver.get().some();
        if let (None, Some(class)) = (receiver, self.class.get().cast::<Class>())
            && !arguments.first().is_some_and(|&first| class::is_instance(vm, first, class))
        {
            let class = class.name();
            raise!(
                vm,
                TypeError,
                "an unbound method of {class} needs an instance of it as its first argument"
            );
        }
        Ok((self.function.get(), receiver))
    }
}

/// The parts of a method, ours or Python's, under the report's names.
pub fn part(vm: &Vm, object: Value, name: Name) -> Option<Value> {
    let Some(method) = object.cast::<Method>() else {
        return object.cast::<ForeignMethod>()?.part(name).map(Cell::get);
    };
    let class = vm.class_of(method.receiver);
    ForeignMethod::new(method.function, method.receiver, class).part(name).map(Cell::get)
}
