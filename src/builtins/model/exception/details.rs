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
                    let own = this.detail(vm, stringify!($name));
                    Ok(own.or_else(|| default(this.arguments())).into())
                })+
            );

            pub mod set {
                use super::*;

                natives!(
                    pub static SETTERS: Natives;
                    $(pub fn $name(vm: &mut Vm, this: Exception, new: Option<Value>) -> Result<()> {
                        this.set_detail(vm, stringify!($name), new.into());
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
    filename2 = |_| None;
}

attributes! { name_error:
    name = |_| None;
}

attributes! { attribute_error:
    name = |_| None;
    obj = |_| None;
}

attributes! { import_error:
    msg = |arguments| one_of(arguments, 1, 0);
    name = |_| None;
    path = |_| None;
}

attributes! { syntax_error:
    msg = first;
    filename = |_| None;
    lineno = |_| None;
    offset = |_| None;
    text = |_| None;
    end_lineno = |_| None;
    end_offset = |_| None;
    print_file_and_line = |_| None;
}

attributes! { unicode_error:
    encoding = |arguments| one_of(arguments, 5, 0);
    object = |arguments| from_end(arguments, 4);
    start = |arguments| from_end(arguments, 3);
    end = |arguments| from_end(arguments, 2);
    reason = |arguments| from_end(arguments, 1);
}

fn first(arguments: Gc<Tuple>) -> Option<Value> {
    arguments.items().first().copied()
}

/// The argument at `index`, if there are `count` of them.
fn one_of(arguments: Gc<Tuple>, count: usize, index: usize) -> Option<Value> {
    (arguments.items().len() == count).then(|| arguments.items()[index])
}

/// A `UnicodeTranslateError` has all the arguments of its kin but the first.
fn from_end(arguments: Gc<Tuple>, place: usize) -> Option<Value> {
    one_of(arguments, 5, 5 - place).or_else(|| one_of(arguments, 4, 4 - place))
}

/// What `__init__` does for a class whose keywords are these attributes.
fn initialise(
    vm: &mut Vm,
    this: Exception,
    arguments: &[Value],
    details: &[(&str, Option<Value>)],
) -> Result<()> {
    this.set_arguments(vm.checked_tuple(arguments)?);
    details.iter().for_each(|&(name, value)| this.set_detail(vm, name, value.into()));
    Ok(())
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
        (SyntaxError, syntax_methods::METHODS, syntax_error::GETTERS, syntax_error::set::SETTERS),
        (NameError, name_methods::METHODS, name_error::GETTERS, name_error::set::SETTERS),
        (
            AttributeError,
            attribute_methods::METHODS,
            attribute_error::GETTERS,
            attribute_error::set::SETTERS,
        ),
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
        initialise(vm, this, arguments, &[("name", name.0), ("path", path.0)])
    }
);

mod name_methods {
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __init__(
            vm: &mut Vm,
            this: Exception,
            arguments: &[Value],
            name: Named<Value>,
        ) -> Result<()> {
            super::initialise(vm, this, arguments, &[("name", name.0)])
        }
    );
}

mod attribute_methods {
    use crate::runtime::prelude::*;

    natives!(
        pub static METHODS: Natives;

        fn __init__(
            vm: &mut Vm,
            this: Exception,
            arguments: &[Value],
            name: Named<Value>,
            obj: Named<Value>,
        ) -> Result<()> {
            super::initialise(vm, this, arguments, &[("name", name.0), ("obj", obj.0)])
        }
    );
}

mod syntax_methods {
    use super::syntax_error;
    use crate::runtime::prelude::*;

    const PLACE: [&str; 6] = ["filename", "lineno", "offset", "text", "end_lineno", "end_offset"];

    natives!(
        pub static METHODS: Natives;

        fn __init__(vm: &mut Vm, this: Exception, arguments: &[Value]) -> Result<()> {
            super::initialise(vm, this, arguments, &[("msg", arguments.first().copied())])?;
            let &[_, place] = arguments else { return Ok(()) };
            let place = vm.collect_tuple(place)?.items();
            match place.len() {
                4 | 6 => {}
                5 => {
                    raise!(vm, TypeError, "end_offset must be provided when end_lineno is provided")
                }
                given @ ..4 => {
                    raise!(vm, TypeError, "function takes at least 4 arguments ({given} given)")
                }
                given => {
                    raise!(vm, TypeError, "function takes at most 6 arguments ({given} given)")
                }
            }
            PLACE.iter().zip(place).for_each(|(name, &value)| this.set_detail(vm, name, value));
            Ok(())
        }

        fn __str__(vm: &mut Vm, this: Exception) -> Result<String> {
            let message = syntax_error::msg(vm, this).and_then(|message| vm.text(message))?;
            let path = syntax_error::filename(vm, this)?.cast_base::<Str>();
            let file = path.and_then(|path| path.as_str().rsplit('/').next());
            Ok(match (file, syntax_error::lineno(vm, this)?.as_small_int()) {
                (Some(file), Some(line)) => format!("{message} ({file}, line {line})"),
                (Some(file), None) => format!("{message} ({file})"),
                (None, Some(line)) => format!("{message} (line {line})"),
                (None, None) => message.to_string(),
            })
        }
    );
}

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
            this.set_arguments(vm.checked_tuple(arguments)?);
            let (&[errno, message, ref rest @ ..], ..=5) = (arguments, arguments.len()) else {
                return Ok(());
            };
            this.set_detail(vm, "errno", errno);
            this.set_detail(vm, "strerror", message);
            let is_base = this.class() == vm.exception_class(ExceptionType::OSError);
            if let Some(errno) = errno.as_small_int().filter(|_| is_base) {
                this.instance()
                    .replace_class(vm, vm.exception_class(ExceptionType::of_errno(errno)));
            }
            let is_blocking = this.class() == vm.exception_class(ExceptionType::BlockingIOError);
            match rest.first().and_then(|third| third.some()) {
                Some(count) if is_blocking && count.is_int() => {
                    let name = vm.intern("characters_written");
                    this.instance().set_own(vm, name, count);
                }
                Some(file_name) => {
                    this.set_arguments(vm.tuple(&[errno, message]));
                    this.set_detail(vm, "filename", file_name);
                    this.set_detail(vm, "filename2", rest.get(2).copied().into());
                }
                None => {}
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
                if let Some(second) = os_error::filename2(vm, this)?.some() {
                    text += &format!(" -> {}", vm.repr(second)?);
                }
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
            use super::unicode_error::{encoding, end, object, reason, start};
            let (encoding, object, reason) =
                (encoding(vm, this)?, object(vm, this)?, reason(vm, this)?);
            let (start, end) = (start(vm, this)?, end(vm, this)?);
            if object.is_none() || this.class() == vm.exception_class(ExceptionType::UnicodeError) {
                return super::super::__str__(vm, this);
            }
            let (start, end) = (vm.machine_int(start)?, vm.machine_int(end)?);
            let last = end.saturating_sub(1);
            let is_single = start == last;
            let failure =
                failure(Text::of(object), usize::try_from(start).ok().filter(|_| is_single));
            let place = if is_single { start.to_string() } else { format!("{start}-{last}") };
            let failure = match encoding.some() {
                Some(encoding) => format!("'{}' codec can't {failure}", vm.text(encoding)?),
                None => format!("can't {}", failure.replacen("encode", "translate", 1)),
            };
            let reason = vm.text(reason)?;
            vm.checked_string(&format!("{failure} in position {place}: {reason}"))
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
