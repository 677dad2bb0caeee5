//! `print`, `input` and their kin. They follow `sys.stdout` and `sys.stdin` if those are replaced.

use super::file::File;
use super::reading::{Extent, TextFormat};
use crate::runtime::Channel;
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// What `sys` holds under this name. Until it is imported, nothing can have been replaced.
#[inline]
fn stream(vm: &Vm, name: Name) -> Option<Value> {
    vm.library_modules.get_name(vm.names.sys)?.cast::<Module>()?.globals.get_name(name)
}

/// A file or any object with a `write`, or without one the host's output.
#[derive(Clone, Copy)]
struct Destination(Option<Value>);

impl Destination {
    #[inline]
    fn standard(vm: &Vm) -> Self {
        Self(stream(vm, vm.names.stdout))
    }

    #[inline]
    fn write(self, vm: &mut Vm, text: Gc<Str>) -> Result<()> {
        match self.0.map(|object| (object, object.cast::<File>())) {
            None => Channel::Output.write(vm, text.as_str().as_bytes()),
            Some((_, Some(file))) => file.write(vm, text.value()).map(drop),
            Some((Value::NONE, _)) => Ok(()),
            Some((object, None)) => vm.call_method(object, "write", &[text.value()]).map(drop),
        }
    }

    fn end_line(self, vm: &mut Vm) -> Result<()> {
        self.write(vm, vm.ascii_character(b'\n'))
    }

    fn flush(self, vm: &mut Vm) -> Result<()> {
        match self.0 {
            None => Channel::Output.flush(vm),
            Some(Value::NONE) => Ok(()),
            Some(object) => vm.call_method(object, "flush", &[]).map(drop),
        }
    }
}

/// Writes to `sys.stdout`.
pub fn write(vm: &mut Vm, text: Gc<Str>) -> Result<()> {
    Destination::standard(vm).write(vm, text)
}

/// `PRINT_EXPR`
pub fn display(vm: &mut Vm, value: Value) -> Result<()> {
    let name = vm.intern("displayhook");
    match stream(vm, name) {
        Some(hook) => vm.call(hook, &[value]).map(drop),
        None => displayhook(vm, value),
    }
}

natives!(
    pub static DISPLAY_HOOK: Natives;

    fn displayhook(vm: &mut Vm, value: Value) -> Result<()> {
        if value.is_none() {
            return Ok(());
        }
        let (text, destination) = (vm.repr(value)?, Destination::standard(vm));
        destination.write(vm, text)?;
        vm.builtins.define(vm, "_", value);
        destination.end_line(vm)
    }
);

/// Where Python 2's `print` statement writes, and whether the item before it asked for a space.
fn take_soft_space(vm: &mut Vm, file: OrNone<Value>) -> Result<(Destination, Value, bool)> {
    let destination = Destination(file.0.or(Destination::standard(vm).0));
    let original = vm.intern("__stdout__");
    let key = destination.0.filter(|&it| Some(it) != stream(vm, original)).into();
    vm.work(vm.soft_spaces.len() as u64)?;
    let place = vm.soft_spaces.iter().position(|&it| it == key);
    Ok((destination, key, place.map(|place| vm.soft_spaces.swap_remove(place)).is_some()))
}

natives!(
    pub static PRINT_STATEMENT: Natives;

    fn print_item(vm: &mut Vm, value: Value, file: OrNone<Value>) -> Result<()> {
        let (text, (destination, key, needs_space)) = (vm.text(value)?, take_soft_space(vm, file)?);
        if needs_space {
            destination.write(vm, vm.ascii_character(b' '))?;
        }
        destination.write(vm, text)?;
        let ends_in_a_gap =
            text.as_str().ends_with(|last: char| last.is_whitespace() && last != ' ');
        vm.soft_spaces.extend((!ends_in_a_gap).then_some(key));
        Ok(())
    }

    fn print_newline(vm: &mut Vm, file: OrNone<Value>) -> Result<()> {
        take_soft_space(vm, file).and_then(|(destination, ..)| destination.end_line(vm))
    }
);

/// The `sep` or the `end` of `print`.
#[inline]
fn punctuation(vm: &mut Vm, name: &str, given: Named<Value>, usual: u8) -> Result<Gc<Str>> {
    let Some(given) = given.0.and_then(Value::some) else { return Ok(vm.ascii_character(usual)) };
    match given.cast_base() {
        Some(text) => Ok(text),
        None => {
            raise!(vm, TypeError, "{name} must be None or a string, not {}", vm.type_name(given))
        }
    }
}

/// The ML compiler leaves `\n` and `\t` in its strings as two characters each.
fn text_with_escapes(vm: &mut Vm, value: Value) -> Result<Gc<Str>> {
    let text = vm.text(value)?;
    if !text.as_str().contains('\\') {
        return Ok(text);
    }
    vm.checked_string(&text.as_str().replace("\\n", "\n").replace("\\t", "\t"))
}

#[inline]
fn write_all(
    vm: &mut Vm,
    destination: Destination,
    values: &[Value],
    separator: Gc<Str>,
    show: fn(&mut Vm, Value) -> Result<Gc<Str>>,
) -> Result<()> {
    for (index, &value) in values.iter().enumerate() {
        if index > 0 {
            vm.tick()?;
            destination.write(vm, separator)?;
        }
        let text = show(vm, value)?;
        destination.write(vm, text)?;
    }
    Ok(())
}

natives!(
    pub static FUNCTIONS: Natives;

    fn print(
        vm: &mut Vm,
        values: &[Value],
        sep: Named<Value>,
        end: Named<Value>,
        file: Named<Value>,
        flush: Named<bool>,
    ) -> Result<()> {
        let (separator, end) =
            (punctuation(vm, "sep", sep, b' ')?, punctuation(vm, "end", end, b'\n')?);
        let destination = Destination(file.0.and_then(Value::some).or(Destination::standard(vm).0));
        write_all(vm, destination, values, separator, Vm::text)?;
        destination.write(vm, end)?;
        if flush.0 == Some(true) { destination.flush(vm) } else { Ok(()) }
    }

    /// CoCo's print without a newline. It gives itself, so that calls can be chained.
    fn fprint(vm: &mut Vm, value: Value) -> Result<Option<Value>> {
        let text = text_with_escapes(vm, value)?;
        Destination::standard(vm).write(vm, text)?;
        Ok(vm.builtins.get_name(vm.names.fprint))
    }

    /// CoCo's print of the items of a tuple, or of any other one value.
    fn tprint(vm: &mut Vm, value: Value) -> Result<()> {
        let (alone, destination) = ([value], Destination::standard(vm));
        let values = value.cast::<Tuple>().map_or(&alone[..], |tuple| tuple.items());
        write_all(vm, destination, values, vm.ascii_character(b' '), text_with_escapes)?;
        destination.end_line(vm)
    }

    fn input(vm: &mut Vm, prompt: Option<Value>) -> Result<Gc<Str>> {
        if let Some(prompt) = prompt {
            let text = vm.text(prompt)?;
            Destination::standard(vm).write(vm, text)?;
        }
        let line = read_line(vm)?;
        if line.is_empty() {
            raise!(vm, EOFError, "EOF when reading a line");
        }
        // Input that was saved on Windows ends its lines with both.
        vm.checked_string(line.strip_suffix("\r\n").or(line.strip_suffix('\n')).unwrap_or(&line))
    }

    fn quit(vm: &mut Vm, code: Option<Value>) -> Result<()> {
        exit(vm, code)
    }
);

natives!(
    /// Both a builtin and a function of `sys`.
    pub static EXIT: Natives;

    fn exit(vm: &mut Vm, code: Option<Value>) -> Result<()> {
        Err(vm.error_with(ExceptionType::SystemExit, code.as_slice()))
    }
);

fn read_line(vm: &mut Vm) -> Result<String> {
    let Some(source) = stream(vm, vm.names.stdin) else {
        return TextFormat::standard(vm)?.read(vm, &Channel::Input, Extent::LINE);
    };
    match vm.call_method(source, "readline", &[])?.cast_base::<Str>() {
        Some(line) => Ok(line.as_str().to_owned()),
        None => raise!(vm, TypeError, "object.readline() returned non-string"),
    }
}
