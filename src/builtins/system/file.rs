//! What every file object can do. `text_file` and `binary_file` add the rest.

use std::cell::{Cell, RefCell};
use std::io::SeekFrom;
use std::ops::Deref;
use std::rc::Rc;

use super::binary_file::BinaryFile;
use super::reading::{Extent, TextFormat, read_bytes};
use crate::builtins::model::class_creation::library_class;
use crate::builtins::text::bytes;
use crate::runtime::declare::FromValue;
use crate::runtime::prelude::*;
use crate::runtime::{Access, Channel};

/// When writes are delivered, other than when the buffer is full.
#[derive(Clone, Copy, Default)]
pub struct Buffering {
    pub by_line: bool,
    pub always: bool,
}

pub struct File {
    /// `None` once it is closed. A text file shares this with its `buffer`.
    pub(super) channel: Rc<RefCell<Option<Channel>>>,
    pub(super) access: Access,
    /// `None` for a binary file.
    pub(super) text: Option<TextFormat>,
    pub(super) buffering: Cell<Buffering>,
    pub(super) name: Value,
    pub(super) mode: Gc<Str>,
    /// The names that the codec of a text file was made from.
    pub(super) encoding: Cell<Gc<Str>>,
    pub(super) errors: Cell<Gc<Str>>,
    /// Its `buffer` or its `raw`, once that has been asked for.
    pub(super) lower_layer: Cell<Option<Value>>,
}

impl Trace for File {
    fn trace(&self, tracer: &mut Tracer) {
        let Self {
            name,
            mode,
            encoding,
            errors,
            lower_layer,
            channel: _,
            access: _,
            text: _,
            buffering: _,
        } = self;
        [name as &dyn Trace, mode, encoding, errors, lower_layer]
            .iter()
            .for_each(|it| it.trace(tracer));
    }
}

/// A file of any of the types.
#[derive(Clone, Copy)]
pub struct AnyFile(pub(super) Gc<File>);

impl Deref for AnyFile {
    type Target = File;

    fn deref(&self) -> &File {
        &self.0
    }
}

impl FromValue for AnyFile {
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(value.cast().or_else(|| BinaryFile::inner(value)).map(Self))
    }

    fn expected() -> &'static str {
        "file"
    }
}

impl File {
    pub(super) fn channel(&self, vm: &mut Vm) -> Result<Channel> {
        match self.channel.borrow().clone() {
            Some(channel) => Ok(channel),
            None => raise!(vm, ValueError, "I/O operation on closed file."),
        }
    }

    pub(super) fn channel_if(
        &self,
        vm: &mut Vm,
        is_allowed: bool,
        refusal: &str,
    ) -> Result<Channel> {
        let channel = self.channel(vm)?;
        if is_allowed { Ok(channel) } else { unsupported(vm, refusal) }
    }

    fn read(&self, vm: &mut Vm, extent: Extent) -> Result<Value> {
        let refusal = if self.text.is_some() { "not readable" } else { "read" };
        let channel = self.channel_if(vm, self.access.reads, refusal)?;
        match &self.text {
            Some(format) => {
                let text = format.read(vm, &channel, extent)?;
                Ok(vm.checked_string(&text)?.value())
            }
            None => {
                let read = read_bytes(vm, &channel, extent)?;
                Ok(vm.bytes(&read)?.value())
            }
        }
    }

    /// What `iter` gives, which is `this`.
    pub(super) fn lines(&self, vm: &mut Vm, this: Value) -> Result<Value> {
        self.channel(vm).map(|_| this)
    }

    pub(super) fn next_line(&self, vm: &mut Vm) -> Result<Option<Value>> {
        let line = self.read(vm, Extent::LINE)?;
        Ok(vm.truth(line)?.then_some(line))
    }

    /// Gives the length of what was written.
    pub(super) fn write(&self, vm: &mut Vm, data: Value) -> Result<usize> {
        let refusal = if self.text.is_some() { "not writable" } else { "write" };
        let channel = self.channel_if(vm, self.access.writes, refusal)?;
        let Buffering { by_line, always } = self.buffering.get();
        let (length, ends_line) = match (&self.text, data.cast_base::<Str>()) {
            (None, _) => {
                let data = bytes::operand(vm, data)?.view();
                channel.write(vm, &data).map(|()| (data.len(), false))?
            }
            (Some(format), Some(text)) => {
                format.write(vm, &channel, text.as_str())?;
                (text.character_count(), by_line && text.as_str().contains(['\n', '\r']))
            }
            _ => raise!(vm, TypeError, "write() argument must be str, not {}", vm.type_name(data)),
        };
        if always || ends_line {
            channel.flush(vm)?;
        }
        Ok(length)
    }

    /// The same stream as bytes, in the type that `make` wraps it in.
    pub(super) fn lower_layer(&self, vm: &mut Vm, make: fn(&mut Vm, Self) -> Value) -> Value {
        let layer = self.lower_layer.get().unwrap_or_else(|| {
            let purpose = self.mode.as_str().replace(['b', 't', '+'], "");
            let mode = match self.access.reads && self.access.writes {
                true if purpose == "w" => "rb+".to_owned(),
                true => purpose + "b+",
                false => purpose + "b",
            };
            let file = Self {
                channel: Rc::clone(&self.channel),
                text: None,
                buffering: Cell::default(),
                mode: vm.string(&mode),
                encoding: self.encoding.clone(),
                errors: self.errors.clone(),
                lower_layer: Cell::new(None),
                ..*self
            };
            make(vm, file)
        });
        self.lower_layer.set(Some(layer));
        layer
    }
}

/// It is both an OSError and a ValueError.
pub fn unsupported_operation(vm: &mut Vm) -> Result<Gc<Class>> {
    let bases = [ExceptionType::OSError, ExceptionType::ValueError];
    let bases = bases.map(|base| vm.exception_class(base).value());
    library_class(vm, "io.UnsupportedOperation", &bases, None, |_, _| {})
}

pub(super) fn unsupported<T>(vm: &mut Vm, message: &str) -> Result<T> {
    let class = unsupported_operation(vm)?;
    let message = vm.string(message);
    let exception = vm.exception(class, &[message.value()]);
    Err(vm.throw(exception))
}

natives!(
    pub(super) static TRANSFERS: Natives;

    pub(super) fn read(vm: &mut Vm, this: AnyFile, size: OrNone<i64>) -> Result<Value> {
        this.read(vm, Extent::new(size.0, false))
    }

    fn readline(vm: &mut Vm, this: AnyFile, size: OrNone<i64>) -> Result<Value> {
        this.read(vm, Extent::new(size.0, true))
    }

    fn readlines(vm: &mut Vm, this: AnyFile, hint: OrNone<i64>) -> Result<Gc<List>> {
        let enough = Extent::new(hint.0.filter(|&hint| hint > 0), false).most;
        let (lines, mut total) = (vm.empty_list(), 0);
        while total <= enough
            && let Some(line) = this.next_line(vm)?
        {
            total += vm.length(line)?;
            lines.push(vm, line)?;
            vm.tick()?;
        }
        Ok(lines)
    }

    fn write(vm: &mut Vm, this: AnyFile, data: Value) -> Result<usize> {
        this.write(vm, data)
    }

    fn writelines(vm: &mut Vm, this: AnyFile, lines: Value) -> Result<()> {
        this.channel(vm)?;
        vm.for_each(lines, |vm, line| this.write(vm, line).map(drop))
    }
);

natives!(
    pub(super) static CONTROLS: Natives;

    fn flush(vm: &mut Vm, this: AnyFile) -> Result<()> {
        this.channel(vm)?.flush(vm)
    }

    fn close(vm: &mut Vm, this: AnyFile) -> Result<()> {
        this.channel.take().map_or(Ok(()), |channel| channel.flush(vm))
    }

    fn __enter__(vm: &mut Vm, this: Value) -> Result<Value> {
        AnyFile::from_value(vm, this)?.map(|file| file.channel(vm)).transpose().map(|_| this)
    }

    fn __exit__(vm: &mut Vm, this: AnyFile, _exception: &[Value]) -> Result<()> {
        close(vm, this)
    }

    fn seek(vm: &mut Vm, this: AnyFile, offset: i64, whence: Option<i64>) -> Result<i64> {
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

    fn tell(vm: &mut Vm, this: AnyFile) -> Result<i64> {
        seek(vm, this, 0, Some(1))
    }

    fn truncate(vm: &mut Vm, this: AnyFile, size: OrNone<i64>) -> Result<i64> {
        let channel = this.channel_if(vm, this.access.writes, "truncate")?;
        let size = size.0.map_or_else(|| tell(vm, this), Ok)?;
        if size < 0 {
            raise!(vm, ValueError, "negative size value {size}");
        }
        channel.resize(vm, size as u64).map(|()| size)
    }

    fn readable(vm: &mut Vm, this: AnyFile) -> Result<bool> {
        this.channel(vm).map(|_| this.access.reads)
    }

    fn writable(vm: &mut Vm, this: AnyFile) -> Result<bool> {
        this.channel(vm).map(|_| this.access.writes)
    }

    fn seekable(vm: &mut Vm, this: AnyFile) -> Result<bool> {
        let position = tell(vm, this);
        Ok(vm.suppress(position, ExceptionType::OSError)?.is_some())
    }

    /// Only the standard streams have a number.
    fn fileno(vm: &mut Vm, this: AnyFile) -> Result<i64> {
        match this.channel(vm)? {
            Channel::Input => Ok(0),
            Channel::Output => Ok(1),
            Channel::Errors => Ok(2),
            Channel::File(_) => unsupported(vm, "fileno"),
        }
    }

    fn isatty(vm: &mut Vm, this: AnyFile) -> Result<bool> {
        Ok(!matches!(this.channel(vm)?, Channel::File(_)) && vm.host.is_interactive)
    }
);

natives!(
    pub(super) static GETTERS: Natives;

    fn name(_vm: &mut Vm, this: AnyFile) -> Result<Value> {
        Ok(this.name)
    }

    fn mode(_vm: &mut Vm, this: AnyFile) -> Result<Gc<Str>> {
        Ok(this.mode)
    }

    fn closed(_vm: &mut Vm, this: AnyFile) -> Result<bool> {
        Ok(this.channel.borrow().is_none())
    }
);
