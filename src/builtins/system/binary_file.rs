//! Files that are read and written as bytes. Python has four types of them, which work alike here.

use super::file::{self, AnyFile, Buffering, File};
use super::reading::{Extent, read_bytes};
use crate::builtins::text::bytes::Bytes;
use crate::builtins::text::memoryview::writable_bytes;
use crate::runtime::heap::Object;
use crate::runtime::prelude::*;

pub const READER: u8 = 0;
pub const WRITER: u8 = 1;
pub const RANDOM: u8 = 2;
pub const RAW: u8 = 3;

pub struct BinaryFile<const TYPE: u8 = RAW>(Gc<File>);

trace_fields!(impl[const TYPE: u8] BinaryFile<TYPE>: 0);

pub static BUFFERED_READER: Type<Gc<BinaryFile<READER>>> = declare("_io.BufferedReader");
pub static BUFFERED_WRITER: Type<Gc<BinaryFile<WRITER>>> = declare("_io.BufferedWriter");
pub static BUFFERED_RANDOM: Type<Gc<BinaryFile<RANDOM>>> = declare("_io.BufferedRandom");
pub static FILE_IO: Type<Gc<BinaryFile<RAW>>> = declare("_io.FileIO");

static METHOD_TABLES: [Natives; 3] = [file::TRANSFERS, file::CONTROLS, METHODS];
static GETTER_TABLES: [Natives; 2] = [file::GETTERS, GETTERS];

const fn declare<const TYPE: u8>(name: &'static str) -> Type<Gc<BinaryFile<TYPE>>>
where
    BinaryFile<TYPE>: Object,
{
    Type {
        name,
        methods: &METHOD_TABLES,
        getters: &GETTER_TABLES,
        repr: Some(|vm, this| {
            let (class, name) = (vm.type_name(this.value()), vm.repr(this.0.name)?);
            let mode = if TYPE == RAW {
                format!(" mode='{}' closefd=True", this.0.mode)
            } else {
                String::new()
            };
            vm.checked_string(&format!("<{class} name={name}{mode}>"))
        }),
        iterate: Some(|vm, this| this.0.lines(vm, this.value())),
        next: Some(|vm, this| this.0.next_line(vm)),
        ..Type::EMPTY
    }
}

impl BinaryFile {
    pub(super) fn inner(value: Value) -> Option<Gc<File>> {
        (value.cast::<BinaryFile<READER>>().map(|it| it.0))
            .or(value.cast::<BinaryFile<WRITER>>().map(|it| it.0))
            .or(value.cast::<BinaryFile<RANDOM>>().map(|it| it.0))
            .or(value.cast::<BinaryFile<RAW>>().map(|it| it.0))
    }
}

pub(super) fn buffered(vm: &mut Vm, file: File) -> Value {
    let file = vm.heap.allocate(file);
    match (file.access.reads, file.access.writes) {
        (true, true) => vm.heap.allocate(BinaryFile::<RANDOM>(file)).value(),
        (true, false) => vm.heap.allocate(BinaryFile::<READER>(file)).value(),
        (false, _) => vm.heap.allocate(BinaryFile::<WRITER>(file)).value(),
    }
}

pub(super) fn unbuffered(vm: &mut Vm, file: File) -> Value {
    file.buffering.set(Buffering { by_line: false, always: true });
    let file = vm.heap.allocate(file);
    vm.heap.allocate(BinaryFile::<RAW>(file)).value()
}

/// At most `size` of the bytes that one read of the system gives. `takes` says to pass them.
fn at_hand(vm: &mut Vm, file: AnyFile, size: Option<i64>, takes: bool) -> Result<Gc<Bytes>> {
    let (most, mut piece) = (Extent::new(size, false).most, Vec::new());
    file.channel_if(vm, file.access.reads, "read")?.read(vm, |bytes| {
        piece.extend(bytes.iter().take(most));
        if takes { piece.len() } else { 0 }
    })?;
    vm.bytes(&piece)
}

natives!(
    static METHODS: Natives;

    fn read1(vm: &mut Vm, this: AnyFile, size: Option<i64>) -> Result<Gc<Bytes>> {
        at_hand(vm, this, size, true)
    }

    fn peek(vm: &mut Vm, this: AnyFile, _size: Option<i64>) -> Result<Gc<Bytes>> {
        at_hand(vm, this, None, false)
    }

    fn readall(vm: &mut Vm, this: AnyFile) -> Result<Value> {
        file::read(vm, this, OrNone(None))
    }

    fn readinto(vm: &mut Vm, this: AnyFile, buffer: Value) -> Result<usize> {
        let Some(view) = writable_bytes(vm, buffer)? else {
            let actual = vm.type_name(buffer);
            raise!(
                vm,
                TypeError,
                "readinto() argument must be read-write bytes-like object, not {actual}"
            );
        };
        let extent = Extent { most: vm.length(view.value())?, is_line: false };
        let channel = this.channel_if(vm, this.access.reads, "read")?;
        let read = read_bytes(vm, &channel, extent)?;
        let (start, content) =
            (vm.slice(Value::NONE, Value::size(read.len()), Value::NONE), vm.bytes(&read)?);
        vm.set_item(view.value(), start, content.value()).map(|()| read.len())
    }

    fn readinto1(vm: &mut Vm, this: AnyFile, buffer: Value) -> Result<usize> {
        readinto(vm, this, buffer)
    }

    fn detach(vm: &mut Vm, this: AnyFile) -> Result<Value> {
        this.channel(vm)?.flush(vm)?;
        raw(vm, this)
    }
);

natives!(
    static GETTERS: Natives;

    fn raw(vm: &mut Vm, this: AnyFile) -> Result<Value> {
        Ok(this.lower_layer(vm, unbuffered))
    }
);
