//! File objects. One type serves for text and for bytes.

use std::cell::RefCell;
use std::io::SeekFrom;

use super::reading::{Extent, TextFormat, read_bytes};
use crate::builtins::model::class_creation::library_class;
use crate::builtins::text::bytes;
use crate::runtime::prelude::*;
use crate::runtime::{Access, Channel};

pub struct File {
    /// `None` once it is closed.
    pub(super) channel: RefCell<Option<Channel>>,
    pub(super) access: Access,
    /// `None` for a binary file.
    pub(super) text: Option<TextFormat>,
    pub(super) name: Value,
    pub(super) mode: Gc<Str>,
    pub(super) encoding: Gc<Str>,
}

trace_fields!(File: name, mode, encoding);

pub static FILE: Type<Gc<File>> = Type {
    name: "_io.TextIOWrapper",
    methods: &[TRANSFERS, CONTROLS],
    getters: GETTERS,
    repr: Some(repr),
    next: Some(next_line),
    ..Type::EMPTY
};

impl File {
    fn channel(&self, vm: &mut Vm) -> Result<Channel> {
        match self.channel.borrow().clone() {
            Some(channel) => Ok(channel),
            None => raise!(vm, ValueError, "I/O operation on closed file."),
        }
    }

    fn channel_if(&self, vm: &mut Vm, is_allowed: bool, refusal: &str) -> Result<Channel> {
        let channel = self.channel(vm)?;
        if is_allowed { Ok(channel) } else { unsupported(vm, refusal) }
    }

    fn read(&self, vm: &mut Vm, extent: Extent) -> Result<Value> {
        let channel = self.channel_if(vm, self.access.reads, "not readable")?;
        match &self.text {
            Some(format) => {
                let text = format.read(vm, &channel, extent)?;
                Ok(vm.checked_string(&text)?.value())
            }
            None => {
                let read = read_bytes(vm, &channel, extent)?;
                Ok(bytes::new(vm, &read)?.value())
            }
        }
    }

    /// Gives the length of what was written.
    pub(super) fn write(&self, vm: &mut Vm, data: Value) -> Result<usize> {
        let channel = self.channel_if(vm, self.access.writes, "not writable")?;
        let Some(format) = &self.text else {
            let data = bytes::operand(vm, data)?.view();
            return channel.write(vm, &data).map(|()| data.len());
        };
        let Some(text) = data.cast_base::<Str>() else {
            raise!(vm, TypeError, "write() argument must be str, not {}", vm.type_name(data));
        };
        format.write(vm, &channel, text.as_str()).map(|()| text.character_count())
    }
}

/// Raises `io.UnsupportedOperation`, which is both an OSError and a ValueError.
#[cold]
fn unsupported<T>(vm: &mut Vm, message: &str) -> Result<T> {
    let bases = [ExceptionType::OSError, ExceptionType::ValueError];
    let bases = bases.map(|base| vm.exception_class(base).value());
    let (class, message) =
        (library_class(vm, "io", "UnsupportedOperation", &bases)?, vm.string(message));
    let exception = vm.exception(class, &[message.value()]);
    Err(vm.throw(exception))
}

fn repr(vm: &mut Vm, this: Gc<File>) -> Result<Gc<Str>> {
    let (name, mode, encoding) = (vm.repr(this.name)?, this.mode, this.encoding);
    vm.checked_string(&match (&this.text, this.access.reads, this.access.writes) {
        (Some(_), ..) => {
            format!("<_io.TextIOWrapper name={name} mode='{mode}' encoding='{encoding}'>")
        }
        (None, true, true) => format!("<_io.BufferedRandom name={name}>"),
        (None, true, false) => format!("<_io.BufferedReader name={name}>"),
        (None, false, _) => format!("<_io.BufferedWriter name={name}>"),
    })
}

fn next_line(vm: &mut Vm, this: Gc<File>) -> Result<Option<Value>> {
    let line = this.read(vm, Extent::LINE)?;
    Ok(vm.truth(line)?.then_some(line))
}

natives!(
    static TRANSFERS: Natives;

    fn read(vm: &mut Vm, this: Gc<File>, size: OrNone<i64>) -> Result<Value> {
        this.read(vm, Extent::new(size.0, false))
    }

    fn readline(vm: &mut Vm, this: Gc<File>, size: OrNone<i64>) -> Result<Value> {
        this.read(vm, Extent::new(size.0, true))
    }

    fn readlines(vm: &mut Vm, this: Gc<File>, hint: OrNone<i64>) -> Result<Gc<List>> {
        let enough = Extent::new(hint.0.filter(|&hint| hint > 0), false).most;
        let (lines, mut total) = (vm.list(Vec::new()), 0);
        while total <= enough
            && let Some(line) = vm.next(this.value())?
        {
            total += vm.length(line)?;
            lines.push(vm, line)?;
        }
        Ok(lines)
    }

    fn write(vm: &mut Vm, this: Gc<File>, data: Value) -> Result<usize> {
        this.write(vm, data)
    }

    fn writelines(vm: &mut Vm, this: Gc<File>, lines: Value) -> Result<()> {
        this.channel(vm)?;
        vm.for_each(lines, |vm, line| this.write(vm, line).map(drop))
    }
);

natives!(
    static CONTROLS: Natives;

    fn flush(vm: &mut Vm, this: Gc<File>) -> Result<()> {
        this.channel(vm)?.flush(vm)
    }

    fn close(vm: &mut Vm, this: Gc<File>) -> Result<()> {
        this.channel.take().map_or(Ok(()), |channel| channel.flush(vm))
    }

    fn __enter__(vm: &mut Vm, this: Gc<File>) -> Result<Gc<File>> {
        this.channel(vm).map(|_| this)
    }

    fn __exit__(vm: &mut Vm, this: Gc<File>, _exception: &[Value]) -> Result<()> {
        close(vm, this)
    }

    fn seek(vm: &mut Vm, this: Gc<File>, offset: i64, whence: Option<i64>) -> Result<i64> {
        let (channel, is_byte_count) = (this.channel(vm)?, offset != 0 && this.text.is_some());
        let target = match whence.unwrap_or(0) {
            0 if offset < 0 => raise!(vm, ValueError, "negative seek position {offset}"),
            0 => SeekFrom::Start(offset as u64),
            1 if is_byte_count => return unsupported(vm, "can't do nonzero cur-relative seeks"),
            1 => SeekFrom::Current(offset),
            2 if is_byte_count => return unsupported(vm, "can't do nonzero end-relative seeks"),
            2 => SeekFrom::End(offset),
            other => raise!(vm, ValueError, "invalid whence ({other}, should be 0, 1 or 2)"),
        };
        let position = channel.seek(vm, target)?;
        this.text.iter().for_each(|format| format.moved_to(position));
        Ok(position as i64)
    }

    fn tell(vm: &mut Vm, this: Gc<File>) -> Result<i64> {
        seek(vm, this, 0, Some(1))
    }

    fn truncate(vm: &mut Vm, this: Gc<File>, size: OrNone<i64>) -> Result<i64> {
        let channel = this.channel_if(vm, this.access.writes, "truncate")?;
        let size = size.0.map_or_else(|| tell(vm, this), Ok)?;
        if size < 0 {
            raise!(vm, ValueError, "negative size value {size}");
        }
        channel.resize(vm, size as u64).map(|()| size)
    }

    fn readable(vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        this.channel(vm).map(|_| this.access.reads)
    }

    fn writable(vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        this.channel(vm).map(|_| this.access.writes)
    }

    fn seekable(vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        let position = tell(vm, this);
        Ok(vm.suppress(position, ExceptionType::OSError)?.is_some())
    }

    /// Only the standard streams have a number.
    fn fileno(vm: &mut Vm, this: Gc<File>) -> Result<i64> {
        match this.channel(vm)? {
            Channel::Input => Ok(0),
            Channel::Output => Ok(1),
            Channel::Errors => Ok(2),
            Channel::File(_) => unsupported(vm, "fileno"),
        }
    }

    fn isatty(vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        Ok(!matches!(this.channel(vm)?, Channel::File(_)) && vm.host.is_interactive)
    }
);

natives!(
    static GETTERS: Natives;

    fn name(_vm: &mut Vm, this: Gc<File>) -> Result<Value> {
        Ok(this.name)
    }

    fn mode(_vm: &mut Vm, this: Gc<File>) -> Result<Gc<Str>> {
        Ok(this.mode)
    }

    fn encoding(_vm: &mut Vm, this: Gc<File>) -> Result<Option<Gc<Str>>> {
        Ok(this.text.is_some().then_some(this.encoding))
    }

    /// The same stream, as bytes.
    fn buffer(vm: &mut Vm, this: Gc<File>) -> Result<Gc<File>> {
        let channel = RefCell::new(Some(this.channel(vm)?));
        let mode = vm.string(&format!("{}b", this.mode.as_str().replace(['b', 't'], "")));
        Ok(vm.heap.allocate(File { channel, text: None, mode, ..*this }))
    }

    fn closed(_vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        Ok(this.channel.borrow().is_none())
    }
);
