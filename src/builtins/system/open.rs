//! `open`, and the files that stand for the standard streams.

use std::cell::Cell;
use std::io::SeekFrom;
use std::path::Path;
use std::rc::Rc;

use super::binary_file;
use super::file::{Buffering, File};
use super::reading::{Newline, TextFormat};
use crate::builtins::text::bytes::Bytes;
use crate::builtins::text::codec::Codec;
use crate::runtime::prelude::*;
use crate::runtime::{Access, Channel, Creation};

natives!(
    pub static FUNCTIONS: Natives;

    #[expect(clippy::too_many_arguments, reason = "they are Python's")]
    fn open(
        vm: &mut Vm,
        file: Value,
        mode: Option<Gc<Str>>,
        buffering: Option<i64>,
        encoding: OrNone<&str>,
        errors: OrNone<&str>,
        newline: OrNone<&str>,
        closefd: Option<bool>,
        opener: OrNone<Value>,
    ) -> Result<Value> {
        let (name, mode) = (name_of(vm, file)?, mode.unwrap_or(vm.ascii_character(b'r')));
        let (access, encoding, errors) = (access(vm, mode.as_str())?, encoding.0, errors.0);
        let text = if mode.as_str().contains('b') {
            let options =
                [("an encoding", encoding), ("an errors", errors), ("a newline", newline.0)];
            if let Some((option, _)) = options.iter().find(|(_, given)| given.is_some()) {
                raise!(vm, ValueError, "binary mode doesn't take {option} argument");
            }
            None
        } else if buffering == Some(0) {
            raise!(vm, ValueError, "can't have unbuffered text I/O");
        } else {
            let (codec, newline) =
                (Codec::new(vm, encoding, errors)?, Newline::named(vm, newline.0)?);
            Some(TextFormat::new(codec, newline, encoding.is_none()))
        };
        if closefd == Some(false) && !name.is_int() {
            raise!(vm, ValueError, "Cannot use closefd=False with file name");
        } else if opener.0.is_some() {
            raise!(vm, NotImplementedError, "an opener needs file descriptors, and there are none");
        }
        let channel = channel(vm, name, access)?;
        if let (Some(text), Creation::Append) = (&text, access.creation) {
            let position = channel.seek(vm, SeekFrom::Current(0));
            text.moved_to(vm.suppress(position, ExceptionType::OSError)?.unwrap_or(0));
        }
        let file = File {
            buffering: Cell::new(Buffering { by_line: buffering == Some(1), always: false }),
            encoding: Cell::new(vm.string(encoding.unwrap_or("UTF-8"))),
            errors: Cell::new(vm.string(errors.unwrap_or("strict"))),
            ..new(vm, channel, access, text, name, mode)
        };
        Ok(match (&file.text, buffering) {
            (Some(_), _) => vm.heap.allocate(file).value(),
            (None, Some(0)) => file.lower_layer(vm, binary_file::unbuffered),
            (None, _) => file.lower_layer(vm, binary_file::buffered),
        })
    }
);

fn new(
    vm: &mut Vm,
    channel: Channel,
    access: Access,
    text: Option<TextFormat>,
    name: Value,
    mode: Gc<Str>,
) -> File {
    let (is_errors, is_output) =
        (matches!(channel, Channel::Errors), matches!(channel, Channel::Output));
    let by_line = is_errors || (is_output && vm.host.is_interactive);
    File {
        channel: Rc::new(Some(channel).into()),
        access,
        text,
        buffering: Cell::new(Buffering { by_line, always: false }),
        name,
        mode,
        encoding: Cell::new(vm.string("utf-8")),
        errors: Cell::new(vm.string(if is_errors { "backslashreplace" } else { "strict" })),
        lower_layer: Cell::new(None),
    }
}

/// The file that `sys` offers under `name`.
pub fn standard_stream(vm: &mut Vm, name: &str, channel: Channel) -> Result<Gc<File>> {
    let mode = if matches!(channel, Channel::Input) { "r" } else { "w" };
    let (access, text) = (access(vm, mode)?, Some(TextFormat::standard(vm)?));
    let (name, mode) = (vm.string(&format!("<{name}>")).value(), vm.string(mode));
    let file = new(vm, channel, access, text, name, mode);
    Ok(vm.heap.allocate(file))
}

/// A number, a string or bytes.
fn name_of(vm: &mut Vm, file: Value) -> Result<Value> {
    let is_path = |value: Value| matches!(value.unwrapped().kind(), Kind::Str | Kind::Bytes);
    if file.is_int() || is_path(file) {
        return Ok(file);
    }
    let (hook, class) = (vm.intern("__fspath__"), vm.type_name(file));
    match vm.call_special(file, hook, &[])? {
        Some(path) if is_path(path) => Ok(path),
        Some(other) => {
            let actual = vm.type_name(other);
            raise!(
                vm,
                TypeError,
                "expected {class}.__fspath__() to return str or bytes, not {actual}"
            )
        }
        None => raise!(vm, TypeError, "expected str, bytes or os.PathLike object, not {class}"),
    }
}

fn channel(vm: &mut Vm, name: Value, access: Access) -> Result<Channel> {
    const BAD_DESCRIPTOR: i32 = 9;
    let bytes = match (name.saturated_int(), name.cast_base::<Str>()) {
        (Some(0), _) => return Ok(Channel::Input),
        (Some(1), _) => return Ok(Channel::Output),
        (Some(2), _) => return Ok(Channel::Errors),
        (Some(..0), _) => raise!(vm, ValueError, "negative file descriptor"),
        (Some(_), _) => {
            let arguments = [Value::int(BAD_DESCRIPTOR), vm.string("Bad file descriptor").value()];
            return Err(vm.error_with(ExceptionType::OSError, &arguments));
        }
        (None, Some(text)) => text.as_str().as_bytes(),
        (None, None) => name.cast_base::<Bytes>().map_or(&[][..], Gc::tail),
    };
    vm.scan(bytes.len())?;
    match &*String::from_utf8_lossy(bytes) {
        path if path.contains('\0') => raise!(vm, ValueError, "embedded null byte"),
        path => Channel::open(vm, Path::new(path), name, access),
    }
}

fn access(vm: &mut Vm, mode: &str) -> Result<Access> {
    let is_known = |(at, letter)| "rwaxbt+".contains(letter) && !mode[..at].contains(letter);
    if !mode.char_indices().all(is_known) {
        raise!(vm, ValueError, "invalid mode: '{mode}'");
    } else if mode.contains('b') && mode.contains('t') {
        raise!(vm, ValueError, "can't have text and binary mode at once");
    }
    let creation = match mode.replace(['b', 't', '+'], "").as_str() {
        "r" => Creation::Never,
        "w" => Creation::Truncate,
        "a" => Creation::Append,
        "x" => Creation::Exclusive,
        _ => raise!(vm, ValueError, "must have exactly one of create/read/write/append mode"),
    };
    let (reads, updates) = (creation == Creation::Never, mode.contains('+'));
    Ok(Access { reads: reads || updates, writes: !reads || updates, creation })
}
