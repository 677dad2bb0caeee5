//! The methods and attributes of `BaseException`.

mod details;
pub mod group;

use crate::runtime::objects::Traceback;
use crate::runtime::prelude::*;

pub(super) fn install(vm: &mut Vm) {
    let base = vm.exception_class(ExceptionType::BaseException);
    vm.add_methods(base, METHODS);
    vm.add_accessors(base, GETTERS, setters::SETTERS);
    details::install(vm);
    group::install(vm);
    for alias in ["IOError", "EnvironmentError"] {
        vm.builtins.define(vm, alias, vm.exception_class(ExceptionType::OSError).value());
    }
}

natives!(
    static METHODS: Natives;

    fn __init__(
        vm: &mut Vm,
        this: Exception,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<()> {
        if !keywords.is_empty() {
            raise!(vm, TypeError, "{}() takes no keyword arguments", this.class().name());
        }
        this.set_arguments(vm.tuple(arguments));
        Ok(())
    }

    fn __str__(vm: &mut Vm, this: Exception) -> Result<Gc<Str>> {
        match *this.arguments().items() {
            [] => Ok(vm.names.empty),
            [only] => vm.text(only),
            _ => vm.repr(this.arguments().value()),
        }
    }

    fn __repr__(vm: &mut Vm, this: Exception) -> Result<String> {
        let arguments = match *this.arguments().items() {
            [only] => format!("({})", vm.repr(only)?),
            _ => vm.repr(this.arguments().value())?.to_string(),
        };
        Ok(format!("{}{arguments}", this.class().name()))
    }

    fn with_traceback(vm: &mut Vm, this: Exception, traceback: Value) -> Result<Exception> {
        setters::__traceback__(vm, this, traceback).map(|()| this)
    }

    fn add_note(vm: &mut Vm, this: Exception, note: Gc<Str>) -> Result<()> {
        let name = vm.intern("__notes__");
        let notes = this.instance().own(name).unwrap_or_else(|| vm.empty_list().value());
        let Some(list) = notes.cast_base::<List>() else {
            raise!(vm, TypeError, "Cannot add note: __notes__ is not a list");
        };
        this.instance().set_own(vm, name, notes);
        list.push(vm, note.value())
    }

    /// CoCo's method behind an `except` clause.
    fn __excmatch__(vm: &mut Vm, this: Exception, pattern: Value) -> Result<bool> {
        vm.matches(this.value(), pattern)
    }
);

natives!(
    static GETTERS: Natives;

    fn args(_vm: &mut Vm, this: Exception) -> Result<Gc<Tuple>> {
        Ok(this.arguments())
    }

    fn __traceback__(_vm: &mut Vm, this: Exception) -> Result<Option<Gc<Traceback>>> {
        Ok(this.traceback())
    }

    fn __cause__(_vm: &mut Vm, this: Exception) -> Result<Option<Exception>> {
        Ok(this.cause())
    }

    fn __context__(_vm: &mut Vm, this: Exception) -> Result<Option<Exception>> {
        Ok(this.context())
    }

    fn __suppress_context__(_vm: &mut Vm, this: Exception) -> Result<bool> {
        Ok(this.hides_context())
    }
);

mod setters {
    use crate::runtime::prelude::*;

    fn link(vm: &mut Vm, role: &str, value: Value) -> Result<Option<Exception>> {
        let exception = Exception::from_value(value);
        if exception.is_none() && !value.is_none() {
            raise!(vm, TypeError, "exception {role} must be None or derive from BaseException");
        }
        Ok(exception)
    }

    natives!(
        pub static SETTERS: Natives;

        fn args(vm: &mut Vm, this: Exception, arguments: Value) -> Result<()> {
            vm.collect_tuple(arguments).map(|arguments| this.set_arguments(arguments))
        }

        pub fn __traceback__(vm: &mut Vm, this: Exception, traceback: Value) -> Result<()> {
            if !matches!(traceback.kind(), Kind::Traceback | Kind::None) {
                raise!(vm, TypeError, "__traceback__ must be a traceback or None");
            }
            this.set_traceback(traceback.cast());
            Ok(())
        }

        fn __cause__(vm: &mut Vm, this: Exception, cause: Value) -> Result<()> {
            link(vm, "cause", cause).map(|cause| this.set_cause(cause))
        }

        fn __context__(vm: &mut Vm, this: Exception, context: Value) -> Result<()> {
            link(vm, "context", context).map(|context| this.set_context(context))
        }

        fn __suppress_context__(_vm: &mut Vm, this: Exception, hides: bool) -> Result<()> {
            this.set_hides_context(hides);
            Ok(())
        }
    );
}
