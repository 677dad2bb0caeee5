//! `open`, and the files that stand for the standard streams.

use std::cell::RefCell;
use std::io::SeekFrom;
use std::path::Path;

use super::file::File;
use super::reading::{Newline, TextFormat};
use crate::builtins::text::codec::Codec;
use crate::runtime::prelude::*;
use crate::runtime::{Access, Channel, Creation};

natives!(
    pub static FUNCTIONS: Natives;

    fn open(
        vm: &mut Vm,
        file: Value,
        mode: Option<Gc<Str>>,
        _buffering: Option<i64>,
        encoding: OrNone<Gc<Str>>,
        errors: OrNone<&str>,
        newline: OrNone<&str>,
    ) -> Result<Gc<File>> {
        let (path, mode) = (path(vm, file)?, mode.unwrap_or(vm.ascii_character(b'r')));
        let access = access(vm, mode.as_str())?;
        let encoding = encoding.0.map(|name| name.as_str());
        let text = if mode.as_str().contains('b') {
            let options =
                [("an encoding", encoding), ("an errors", errors.0), ("a newline", newline.0)];
            if let Some((option, _)) = options.iter().find(|(_, given)| given.is_some()) {
                raise!(vm, ValueError, "binary mode doesn't take {option} argument");
            }
            None
        } else {
            Some(TextFormat::new(Codec::new(vm, encoding, errors.0)?, line_ending(vm, newline.0)?))
        };
        let channel = Channel::open(vm, path, file, access)?;
        if let (Some(text), Creation::Append) = (&text, access.creation) {
            let position = channel.seek(vm, SeekFrom::Current(0));
            text.moved_to(vm.suppress(position, ExceptionType::OSError)?.unwrap_or(0));
        }
        let (channel, encoding) =
            (RefCell::new(Some(channel)), vm.string(encoding.unwrap_or("UTF-8")));
        Ok(vm.heap.allocate(File { channel, access, text, name: file, mode, encoding }))
    }
);

/// The file that `sys` offers under `name`.
pub fn standard_stream(vm: &mut Vm, name: &str, channel: Channel) -> Result<Gc<File>> {
    let mode = if matches!(channel, Channel::Input) { "r" } else { "w" };
    let file = File {
        channel: RefCell::new(Some(channel)),
        access: access(vm, mode)?,
        text: Some(TextFormat::standard(vm)?),
        name: vm.string(&format!("<{name}>")).value(),
        mode: vm.string(mode),
        encoding: vm.string("utf-8"),
    };
    Ok(vm.heap.allocate(file))
}

fn path(vm: &mut Vm, file: Value) -> Result<&'static Path> {
    match file.cast_base::<Str>().map(|name| name.as_str()) {
        Some(name) if name.contains('\0') => raise!(vm, ValueError, "embedded null byte"),
        Some(name) => Ok(Path::new(name)),
        None => raise!(
            vm,
            TypeError,
            "expected str, bytes or os.PathLike object, not {}",
            vm.type_name(file)
        ),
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

fn line_ending(vm: &mut Vm, newline: Option<&str>) -> Result<Newline> {
    match newline {
        None => Ok(Newline::Translated),
        Some("") => Ok(Newline::Kept),
        Some(given) => match ["\n", "\r", "\r\n"].into_iter().find(|&ending| ending == given) {
            Some(ending) => Ok(Newline::Only(ending)),
            None => raise!(vm, ValueError, "illegal newline value: {given}"),
        },
    }
}
