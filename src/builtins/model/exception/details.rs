//! What particular exception classes add, such as `StopIteration.value` and `OSError.errno`.

use crate::runtime::prelude::*;

/// Declares attributes that are worked out from the arguments, until they are set.
macro_rules! attributes {
    ($module:ident: $($name:ident = $default:expr;)+) => {
        mod $module {
            use super::*;

            natives!(
                pub static GETTERS: Natives;
                $(pub fn $name(vm: &mut Vm, this: Exception) -> Result<Value> {
                    let default: fn(Gc<Tuple>) -> Option<Value> = $default;
                    let own = this.instance().own(vm.intern(stringify!($name)));
                    Ok(own.or_else(|| default(this.arguments())).into())
                })+
            );

            pub mod set {
                use super::*;

                natives!(
                    pub static SETTERS: Natives;
                    $(pub fn $name(vm: &mut Vm, this: Exception, new: Option<Value>) -> Result<()> {
                        let name = vm.intern(stringify!($name));
                        this.instance().set_own(vm, name, new.into());
                        Ok(())
                    })+
                );
            }
        }
    };
}

attributes! { stop_iteration:
    value = first;
}

attributes! { system_exit:
    code = |arguments| if arguments.items().len() > 1 { Some(arguments.value()) } else { first(arguments) };
}

attributes! { os_error:
    errno = |arguments| one_of(arguments, 2, 0);
    strerror = |arguments| one_of(arguments, 2, 1);
    filename = |_| None;
}

attributes! { import_error:
    msg = |arguments| one_of(arguments, 1, 0);
    name = |_| None;
    path = |_| None;
}

attributes! { syntax_error:
    msg = first;
}

attributes! { unicode_error:
    encoding = |arguments| one_of(arguments, 5, 0);
    object = |arguments| one_of(arguments, 5, 1);
    start = |arguments| one_of(arguments, 5, 2);
    end = |arguments| one_of(arguments, 5, 3);
    reason = |arguments| one_of(arguments, 5, 4);
}

fn first(arguments: Gc<Tuple>) -> Option<Value> {
    arguments.items().first().copied()
}

/// The argument at `index`, if there are `count` of them.
fn one_of(arguments: Gc<Tuple>, count: usize, index: usize) -> Option<Value> {
    (arguments.items().len() == count).then(|| arguments.items()[index])
}

pub(super) fn install(vm: &mut Vm) {
    use ExceptionType::*;
    let none: Natives = &[];
    for (class, methods, getters, setters) in [
        (KeyError, key_methods::METHODS, none, none),
        (StopIteration, none, stop_iteration::GETTERS, stop_iteration::set::SETTERS),
        (SystemExit, none, system_exit::GETTERS, system_exit::set::SETTERS),
        (OSError, os_methods::METHODS, os_error::GETTERS, os_error::set::SETTERS),
        (ImportError, IMPORT_METHODS, import_error::GETTERS, import_error::set::SETTERS),
        (SyntaxError, none, syntax_error::GETTERS, syntax_error::set::SETTERS),
        (
            UnicodeError,
            unicode_methods::METHODS,
            unicode_error::GETTERS,
            unicode_error::set::SETTERS,
        ),
    ] {
        let class = vm.exception_class(class);
        vm.add_methods(class, methods);
        vm.add_accessors(class, getters, setters);
    }
}

natives!(
    static IMPORT_METHODS: Natives;

    fn __init__(
        vm: &mut Vm,
        this: Exception,
        arguments: &[Value],
        name: Named<Value>,
        path: Named<Value>,
    ) -> Result<()> {
        this.set_arguments(vm.tuple(arguments));
        import_error::set::name(vm, this, name.0)?;
        import_error::set::path(vm, this, path.0)
    }
);

mod key_methods {
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        /// The repr, so that a missing `''` is not an empty message.
        fn __str__(vm: &mut Vm, this: Exception) -> Result<Gc<Str>> {
            match *this.arguments().items() {
                [key] => vm.repr(key),
                _ => super::super::__str__(vm, this),
            }
        }
    );
}

mod os_methods {
    use super::os_error;
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __init__(vm: &mut Vm, this: Exception, arguments: &[Value]) -> Result<()> {
            this.set_arguments(vm.tuple(arguments));
            if let &[errno, message, file_name] = arguments {
                this.set_arguments(vm.tuple(&[errno, message]));
                os_error::set::filename(vm, this, Some(file_name))?;
            }
            if let Some(errno) = os_error::errno(vm, this)?.as_small_int()
                && this.class() == vm.exception_class(ExceptionType::OSError)
            {
                let (class, attributes) =
                    (ExceptionType::of_errno(errno), this.instance().dict(vm));
                this.instance().replace_attributes(vm, vm.exception_class(class), attributes);
            }
            Ok(())
        }

        fn __str__(vm: &mut Vm, this: Exception) -> Result<Gc<Str>> {
            let (errno, message) = (os_error::errno(vm, this)?, os_error::strerror(vm, this)?);
            if errno.is_none() || message.is_none() {
                return super::super::__str__(vm, this);
            }
            let mut text = format!("[Errno {}] ", vm.text(errno)?);
            text += vm.text(message)?.as_str();
            if let Some(file_name) = os_error::filename(vm, this)?.some() {
                text += &format!(": {}", vm.repr(file_name)?);
            }
            vm.checked_string(&text)
        }
    );
}

mod unicode_methods {
    use mambavm_spec::literal::character_escape;

    use crate::builtins::text::sequence::Text;
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __str__(vm: &mut Vm, this: Exception) -> Result<Gc<Str>> {
            let &[encoding, object, start, end, reason] = this.arguments().items() else {
                return super::super::__str__(vm, this);
            };
            let (start, end) = (vm.machine_int(start)?, vm.machine_int(end)?);
            let last = end.saturating_sub(1);
            let is_single = start == last;
            let failure =
                failure(Text::of(object), usize::try_from(start).ok().filter(|_| is_single));
            let place = if is_single { start.to_string() } else { format!("{start}-{last}") };
            let (encoding, reason) = (vm.text(encoding)?, vm.text(reason)?);
            vm.checked_string(&format!(
                "'{encoding}' codec can't {failure} in position {place}: {reason}"
            ))
        }
    );

    /// `only` is the place of the character or byte at fault, if there is just one.
    fn failure(object: Option<Text>, only: Option<usize>) -> String {
        if let Some(Text::Str(text)) = object {
            match only.and_then(|place| text.as_str().chars().nth(place)) {
                Some(character) => format!("encode character '{}'", character_escape(character)),
                None => "encode characters".to_owned(),
            }
        } else {
            match object.zip(only).and_then(|(bytes, place)| bytes.view().get(place).copied()) {
                Some(byte) => format!("decode byte {byte:#04x}"),
                None => "decode bytes".to_owned(),
            }
        }
    }
}
