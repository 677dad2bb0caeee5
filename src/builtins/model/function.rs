//! Functions, whether the program's or built in.

use super::{descriptor, show_at};
use crate::runtime::execution::Code;
use crate::runtime::objects::{Builtin, BuiltinBody, Function};
use crate::runtime::prelude::*;

pub static FUNCTION: Type<Gc<Function>> = Type {
    name: "function",
    methods: &[CALL, descriptor::GET],
    getters: &[GETTERS],
    setters: setters::SETTERS,
    repr: Some(|vm, this| {
        let name = this.loaded_code(vm).map(|_| this.qualified_name(vm))?;
        show_at(vm, format_args!("function {name}"), this.value())
    }),
    ..Type::EMPTY
};

pub static BUILTIN: Type<Gc<Builtin>> = Type {
    name: "builtin_function_or_method",
    methods: &[CALL, descriptor::GET],
    getters: &[builtin::GETTERS],
    repr: Some(|vm, this| {
        let name = this.name;
        vm.checked_string(&match (this.owner.map(|owner| owner.name()), this.body) {
            (None, _) => format!("<built-in function {name}>"),
            (Some(owner), BuiltinBody::Declared(_)) => {
                format!("<method '{name}' of '{owner}' objects>")
            }
            (Some(owner), BuiltinBody::Special(..)) => {
                format!("<slot wrapper '{name}' of '{owner}' objects>")
            }
        })
    }),
    ..Type::EMPTY
};

natives!(
    pub(super) static CALL: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Value,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        vm.nested(|vm| vm.call_with(this, None, arguments, keywords))
    }
);

natives!(
    static GETTERS: Natives;

    fn __name__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        this.loaded_code(vm)?;
        Ok(vm.label(this.labels(), "__name__", Some(&this.code().outline.name)))
    }

    fn __qualname__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        this.loaded_code(vm)?;
        Ok(vm.label(this.labels(), "__qualname__", Some(&this.code().outline.qualified_name)))
    }

    fn __doc__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        this.loaded_code(vm)?;
        Ok(vm.label(this.labels(), "__doc__", this.code().outline.documentation.as_deref()))
    }

    fn __module__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        this.loaded_code(vm)?;
        Ok(vm.label(this.labels(), "__module__", Some(this.code().module.name.as_str())))
    }

    fn __code__(vm: &mut Vm, this: Gc<Function>) -> Result<Gc<Code>> {
        this.loaded_code(vm)
    }

    fn __builtins__(vm: &mut Vm, this: Gc<Function>) -> Result<Gc<Dict>> {
        this.loaded_code(vm).map(|code| code.module.builtins)
    }

    fn __globals__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        let own = this.existing_details().and_then(|details| details.globals.get().some());
        Ok(own.unwrap_or(this.loaded_code(vm)?.module.globals.value()))
    }

    fn __closure__(vm: &mut Vm, this: Gc<Function>) -> Result<Option<Gc<Tuple>>> {
        Ok((!this.tail().is_empty()).then(|| vm.tuple(this.tail())))
    }

    fn __defaults__(_vm: &mut Vm, this: Gc<Function>) -> Result<Option<Value>> {
        Ok(this.existing_details().map(|details| details.defaults.get()))
    }

    fn __kwdefaults__(_vm: &mut Vm, this: Gc<Function>) -> Result<Option<Value>> {
        Ok(this.existing_details().map(|details| details.keyword_defaults.get()))
    }

    fn __annotations__(vm: &mut Vm, this: Gc<Function>) -> Result<Value> {
        let annotations = &this.details(&mut vm.heap).annotations;
        if annotations.get().is_none() {
            annotations.set(vm.dict().value());
        }
        Ok(annotations.get())
    }
);

mod setters {
    use super::super::expect_name;
    use crate::runtime::execution::Code;
    use crate::runtime::objects::Function;
    use crate::runtime::prelude::*;

    fn set_label(vm: &mut Vm, function: Gc<Function>, label: &str, value: Value) -> Result<()> {
        let labels = vm.relabel(function.labels(), label, value)?;
        function.details(&mut vm.heap).labels.set(Some(labels));
        Ok(())
    }

    /// The value if it is of one of these kinds, or None if it is that or is being deleted.
    fn checked(
        vm: &mut Vm,
        attribute: &str,
        kinds: &[Kind],
        value: OrNone<Value>,
    ) -> Result<Value> {
        let value = value.0.map(Value::unwrapped);
        if value.is_some_and(|value| !kinds.contains(&value.kind())) {
            let expected = kinds[0].description().name;
            raise!(vm, TypeError, "{attribute} must be set to a {expected} object");
        }
        Ok(value.into())
    }

    natives!(
        pub static SETTERS: Natives;

        fn __name__(vm: &mut Vm, this: Gc<Function>, name: Option<Value>) -> Result<()> {
            let name = expect_name(vm, "__name__", name)?;
            set_label(vm, this, "__name__", name.value())
        }

        fn __qualname__(vm: &mut Vm, this: Gc<Function>, name: Option<Value>) -> Result<()> {
            let name = expect_name(vm, "__qualname__", name)?;
            set_label(vm, this, "__qualname__", name.value())
        }

        fn __doc__(vm: &mut Vm, this: Gc<Function>, text: Option<Value>) -> Result<()> {
            set_label(vm, this, "__doc__", text.into())
        }

        fn __module__(vm: &mut Vm, this: Gc<Function>, module: Option<Value>) -> Result<()> {
            set_label(vm, this, "__module__", module.into())
        }

        fn __code__(vm: &mut Vm, this: Gc<Function>, code: Gc<Code>) -> Result<()> {
            // The function keeps its own labels, which until now it has read from its code.
            for label in ["__name__", "__qualname__", "__doc__", "__module__"] {
                let name = vm.intern(label);
                let value = vm.get_attribute(this.value(), name)?;
                set_label(vm, this, label, value)?;
            }
            if this.set_code(code).is_none() {
                let name = super::__name__(vm, this).and_then(|name| vm.text(name))?;
                let needed = this.tail().len();
                let given = code.outline.free_variables.len();
                raise!(
                    vm,
                    ValueError,
                    "{name}() requires a code object with {needed} free vars, not {given}"
                );
            }
            Ok(())
        }

        /// Mamba code may give a list.
        fn __defaults__(vm: &mut Vm, this: Gc<Function>, defaults: OrNone<Value>) -> Result<()> {
            let defaults = checked(vm, "__defaults__", &[Kind::Tuple, Kind::List], defaults)?;
            this.details(&mut vm.heap).defaults.set(defaults);
            Ok(())
        }

        fn __kwdefaults__(vm: &mut Vm, this: Gc<Function>, defaults: OrNone<Value>) -> Result<()> {
            let defaults = checked(vm, "__kwdefaults__", &[Kind::Dict], defaults)?;
            this.details(&mut vm.heap).keyword_defaults.set(defaults);
            Ok(())
        }

        fn __annotations__(
            vm: &mut Vm,
            this: Gc<Function>,
            annotations: OrNone<Value>,
        ) -> Result<()> {
            let annotations = checked(vm, "__annotations__", &[Kind::Dict], annotations)?;
            this.details(&mut vm.heap).annotations.set(annotations);
            Ok(())
        }
    );
}

mod builtin {
    use crate::runtime::objects::Builtin;
    use crate::runtime::prelude::*;

    natives!(
        pub static GETTERS: Natives;

        fn __name__(_vm: &mut Vm, this: Gc<Builtin>) -> Result<Name> {
            Ok(this.name)
        }

        fn __qualname__(_vm: &mut Vm, this: Gc<Builtin>) -> Result<String> {
            let name = this.name;
            Ok(this.owner.map_or(name.to_string(), |owner| format!("{}.{name}", owner.name())))
        }

        fn __module__(_vm: &mut Vm, _this: Gc<Builtin>) -> Result<&'static str> {
            Ok("builtins")
        }
    );
}
