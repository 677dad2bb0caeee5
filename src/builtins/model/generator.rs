//! What a program can do with a generator.

use super::show_at;
use crate::runtime::execution::{Code, Generator, Resumed};
use crate::runtime::objects::Layout;
use crate::runtime::prelude::*;

pub static GENERATOR: Type<Gc<Generator>> = Type {
    name: "generator",
    methods: &[METHODS],
    getters: &[GETTERS],
    setters: setters::SETTERS,
    repr: Some(|vm, this| {
        let name = __qualname__(vm, this).and_then(|name| vm.text(name))?;
        show_at(vm, format_args!("generator object {name}"), this.value())
    }),
    next: Some(|vm, this| match this.send(vm, Value::NONE)? {
        Resumed::Yielded(item) => Ok(Some(item)),
        Resumed::Returned(_) => Ok(None),
    }),
    ..Type::EMPTY
};

fn yielded(vm: &mut Vm, resumed: Resumed) -> Result<Value> {
    match resumed {
        Resumed::Yielded(item) => Ok(item),
        Resumed::Returned(value) => {
            Err(vm.error_with(ExceptionType::StopIteration, value.some().as_slice()))
        }
    }
}

/// The exception in `throw(class, value)` or `throw(instance)`.
fn thrown(vm: &mut Vm, what: Value, value: Option<Value>) -> Result<Exception> {
    let Some(class) = what.cast::<Class>().filter(|class| class.layout == Layout::Exception) else {
        return match (Exception::from_value(what), value) {
            (Some(exception), None) => Ok(exception),
            (Some(_), Some(_)) => {
                raise!(vm, TypeError, "instance exception may not have a separate value")
            }
            (None, _) => {
                let expected = "classes or instances deriving from BaseException";
                raise!(vm, TypeError, "exceptions must be {expected}, not {}", vm.type_name(what))
            }
        };
    };
    let instance = match (value, value.and_then(Value::cast::<Tuple>)) {
        (Some(value), _) if vm.class_of(value).derives_from(class) => value,
        (_, Some(arguments)) => vm.call(what, arguments.items())?,
        (_, None) => vm.call(what, value.as_slice())?,
    };
    vm.exception_from(instance)
}

natives!(
    static METHODS: Natives;

    /// Unlike the slot, this passes on what the generator returned.
    fn __next__(vm: &mut Vm, this: Gc<Generator>) -> Result<Value> {
        send(vm, this, Value::NONE)
    }

    fn send(vm: &mut Vm, this: Gc<Generator>, value: Value) -> Result<Value> {
        this.send(vm, value).and_then(|resumed| yielded(vm, resumed))
    }

    fn throw(
        vm: &mut Vm,
        this: Gc<Generator>,
        r#type: Value,
        value: OrNone<Value>,
        traceback: OrNone<Gc<crate::runtime::objects::Traceback>>,
    ) -> Result<Value> {
        let exception = thrown(vm, r#type, value.0)?;
        exception.set_traceback(traceback.0.or(exception.traceback()));
        this.throw(vm, exception).and_then(|resumed| yielded(vm, resumed))
    }

    fn close(vm: &mut Vm, this: Gc<Generator>) -> Result<()> {
        this.close(vm)
    }
);

natives!(
    static GETTERS: Natives;

    fn __name__(vm: &mut Vm, this: Gc<Generator>) -> Result<Value> {
        Ok(vm.label(this.labels.get(), "__name__", Some(&this.code.outline.name)))
    }

    fn __qualname__(vm: &mut Vm, this: Gc<Generator>) -> Result<Value> {
        Ok(vm.label(this.labels.get(), "__qualname__", Some(&this.code.outline.qualified_name)))
    }

    fn gi_code(_vm: &mut Vm, this: Gc<Generator>) -> Result<Gc<Code>> {
        Ok(this.code)
    }

    fn gi_suspended(_vm: &mut Vm, this: Gc<Generator>) -> Result<bool> {
        Ok(this.is_suspended())
    }

    fn gi_yieldfrom(_vm: &mut Vm, this: Gc<Generator>) -> Result<Option<Value>> {
        Ok(this.delegate())
    }

    fn gi_running(_vm: &mut Vm, this: Gc<Generator>) -> Result<bool> {
        Ok(this.is_running())
    }
);

mod setters {
    use crate::runtime::execution::Generator;
    use crate::runtime::prelude::*;

    fn rename(
        vm: &mut Vm,
        generator: Gc<Generator>,
        label: &str,
        name: Option<Value>,
    ) -> Result<()> {
        let name = super::super::expect_name(vm, label, name)?;
        generator.labels.set(Some(vm.relabel(generator.labels.get(), label, name.value())?));
        Ok(())
    }

    natives!(
        pub static SETTERS: Natives;

        fn __name__(vm: &mut Vm, this: Gc<Generator>, name: Option<Value>) -> Result<()> {
            rename(vm, this, "__name__", name)
        }

        fn __qualname__(vm: &mut Vm, this: Gc<Generator>, name: Option<Value>) -> Result<()> {
            rename(vm, this, "__qualname__", name)
        }
    );
}
