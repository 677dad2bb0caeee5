//! Files that are read and written as text.

use super::binary_file;
use super::file::{self, Buffering, File};
use super::reading::Newline;
use crate::builtins::text::codec::Codec;
use crate::runtime::prelude::*;

pub static TEXT_FILE: Type<Gc<File>> = Type {
    name: "_io.TextIOWrapper",
    methods: &[file::TRANSFERS, file::CONTROLS, METHODS],
    getters: &[file::GETTERS, GETTERS],
    repr: Some(|vm, this| {
        let (name, mode, encoding) = (vm.repr(this.name)?, this.mode, this.encoding.get());
        vm.checked_string(&format!(
            "<_io.TextIOWrapper name={name} mode='{mode}' encoding='{encoding}'>"
        ))
    }),
    iterate: Some(|vm, this| this.lines(vm, this.value())),
    next: Some(|vm, this| this.next_line(vm)),
    ..Type::EMPTY
};

natives!(
    static METHODS: Natives;

    fn reconfigure(
        vm: &mut Vm,
        this: Gc<File>,
        encoding: Named<Value>,
        errors: Named<Value>,
        newline: Named<Value>,
        line_buffering: Named<Value>,
        write_through: Named<Value>,
    ) -> Result<()> {
        this.channel(vm)?.flush(vm)?;
        let (encoding, errors) = (text(vm, "encoding", encoding.0)?, text(vm, "errors", errors.0)?);
        // A new encoding starts with the usual handler.
        let errors = errors.unwrap_or(if encoding.is_some() {
            vm.intern("strict")
        } else {
            this.errors.get()
        });
        let encoding = encoding.unwrap_or(this.encoding.get());
        let codec = Codec::new(vm, Some(encoding.as_str()), Some(errors.as_str()))?;
        let ending = text(vm, "newline", newline.0)?.map(Gc::as_str);
        let ending = newline.0.map(|_| Newline::named(vm, ending)).transpose()?;
        let mut choose = |given: Named<Value>, old| {
            given.0.and_then(Value::some).map_or(Ok(old), |it| vm.truth(it))
        };
        let Buffering { by_line, always } = this.buffering.get();
        let (by_line, always) = (choose(line_buffering, by_line)?, choose(write_through, always)?);
        this.buffering.set(Buffering { by_line, always });
        let is_new =
            (encoding, errors) != (this.encoding.replace(encoding), this.errors.replace(errors));
        this.text.iter().for_each(|format| format.change(is_new.then_some(codec), ending));
        Ok(())
    }

    fn detach(vm: &mut Vm, this: Gc<File>) -> Result<Value> {
        this.channel(vm)?.flush(vm)?;
        buffer(vm, this)
    }
);

fn text(vm: &mut Vm, name: &str, given: Option<Value>) -> Result<Option<Gc<Str>>> {
    match given.and_then(Value::some).map(|given| given.cast_base().ok_or(given)).transpose() {
        Ok(text) => Ok(text),
        Err(other) => {
            let actual = vm.type_name(other);
            raise!(
                vm,
                TypeError,
                "reconfigure() argument '{name}' must be str or None, not {actual}"
            )
        }
    }
}

natives!(
    static GETTERS: Natives;

    fn encoding(_vm: &mut Vm, this: Gc<File>) -> Result<Gc<Str>> {
        Ok(this.encoding.get())
    }

    fn errors(_vm: &mut Vm, this: Gc<File>) -> Result<Gc<Str>> {
        Ok(this.errors.get())
    }

    fn line_buffering(_vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        Ok(this.buffering.get().by_line)
    }

    fn write_through(_vm: &mut Vm, this: Gc<File>) -> Result<bool> {
        Ok(this.buffering.get().always)
    }

    /// The kinds of line end that have been read so far.
    fn newlines(vm: &mut Vm, this: Gc<File>) -> Result<Value> {
        let seen = this.text.iter().flat_map(|format| format.endings_seen());
        let seen: Vec<_> = seen.map(|ending| vm.string(ending).value()).collect();
        Ok(if seen.len() > 1 { vm.tuple(&seen).value() } else { seen.first().copied().into() })
    }

    fn buffer(vm: &mut Vm, this: Gc<File>) -> Result<Value> {
        Ok(this.lower_layer(vm, binary_file::buffered))
    }
);
