//! `bytearray`: what it has beyond `bytes`.

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::ops::Range;

use super::bytes;
use super::sequence::Text;
use crate::builtins::collections::slice::{self, Selection, Span};
use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

/// No borrow of the bytes may last across a call that can run guest code.
#[derive(Default)]
pub struct Bytearray {
    storage: RefCell<Vec<u8>>,
    /// How many bytes at the front have been deleted, so that a queue does not move the rest.
    deleted: Cell<usize>,
}

trace_fields!(Bytearray: storage; deleted);

impl Bytearray {
    #[inline]
    pub fn bytes(&self) -> Ref<'_, [u8]> {
        Ref::map(self.storage.borrow(), |storage| &storage[self.deleted.get()..])
    }

    #[inline]
    pub fn bytes_mut(&self) -> RefMut<'_, [u8]> {
        RefMut::map(self.storage.borrow_mut(), |storage| &mut storage[self.deleted.get()..])
    }

    fn replace(&self, content: Vec<u8>) {
        self.storage.replace(content);
        self.deleted.set(0);
    }

    fn add(&self, vm: &mut Vm, more: &[u8]) -> Result<()> {
        vm.scan(more.len())?;
        vm.grow(&mut self.storage.borrow_mut(), more.len())?;
        self.storage.borrow_mut().extend_from_slice(more);
        Ok(())
    }

    /// Puts `content` in the place of some bytes.
    pub fn splice(&self, vm: &mut Vm, places: Range<usize>, content: &[u8]) -> Result<()> {
        let deleted = self.deleted.get();
        if let (0, Some(fewer)) = (places.start, places.len().checked_sub(content.len())) {
            self.deleted.set(deleted + fewer);
            self.bytes_mut()[..content.len()].copy_from_slice(content);
            if self.deleted.get() > self.bytes().len() {
                let rest = self.bytes().to_vec();
                self.replace(rest);
            }
            return vm.scan(places.len());
        }
        self.count_move(vm, places.start)?;
        let mut storage = self.storage.borrow_mut();
        vm.grow(&mut storage, content.len().saturating_sub(places.len()))?;
        storage.splice(deleted + places.start..deleted + places.end, content.iter().copied());
        Ok(())
    }

    /// Counts the steps for moving the bytes from `start` on.
    fn count_move(&self, vm: &mut Vm, start: usize) -> Result<()> {
        vm.scan(self.bytes().len().saturating_sub(start))
    }
}

pub fn new(vm: &mut Vm, content: &[u8]) -> Result<Gc<Bytearray>> {
    let array = vm.heap.allocate(Bytearray::default());
    array.add(vm, content)?;
    Ok(array)
}

pub static BYTEARRAY: Type<Text> = Type {
    name: "bytearray",
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &bytes::METHOD_TABLES,
    in_place_operators: &[Arithmetic::Add, Arithmetic::Multiply],
    in_place: Some(|vm, this, operator, right| in_place(vm, own(this), operator, right)),
    set_item: Some(|vm, this, key, value| set_item(vm, own(this), key, value)),
    delete_item: Some(|vm, this, key| delete_item(vm, own(this), key)),
    ..bytes::COMMON
};

fn own(this: Text) -> Gc<Bytearray> {
    this.value().cast().expect("a slot is only asked about values of its own kind")
}

natives!(
    static CONSTRUCTOR: Natives;

    fn bytearray(vm: &mut Vm) -> Result<Gc<Bytearray>> {
        new(vm, &[])
    }
);

natives!(
    pub(super) static METHODS: Natives;

    fn __init__(
        vm: &mut Vm,
        this: Gc<Bytearray>,
        source: Option<Value>,
        encoding: Option<&str>,
        errors: Option<&str>,
    ) -> Result<()> {
        let content = bytes::content(vm, source, encoding, errors, Kind::Bytearray)?;
        vm.heap.charge(content.capacity());
        this.replace(content);
        Ok(())
    }

    fn append(vm: &mut Vm, this: Gc<Bytearray>, item: Value) -> Result<()> {
        let byte = bytes::byte(vm, item, "byte")?;
        this.add(vm, &[byte])
    }

    fn extend(vm: &mut Vm, this: Gc<Bytearray>, iterable: Value) -> Result<()> {
        let more = bytes::collect(vm, iterable, Kind::Bytearray)?;
        this.add(vm, &more)
    }

    fn insert(vm: &mut Vm, this: Gc<Bytearray>, index: i64, item: Value) -> Result<()> {
        let byte = bytes::byte(vm, item, "byte")?;
        let start = slice::clamp(index, this.bytes().len());
        assign(vm, this, Span { start, step: 1, length: 0 }, &[byte])
    }

    fn pop(vm: &mut Vm, this: Gc<Bytearray>, index: Option<i64>) -> Result<i64> {
        let length = this.bytes().len();
        let Some(place) = fast::place(index.unwrap_or(-1), length) else {
            let problem = if length == 0 { "from empty bytearray" } else { "index out of range" };
            raise!(vm, IndexError, "pop {problem}");
        };
        let byte = this.bytes()[place];
        this.splice(vm, place..place + 1, &[]).map(|()| byte.into())
    }

    fn remove(vm: &mut Vm, this: Gc<Bytearray>, value: Value) -> Result<()> {
        let byte = bytes::byte(vm, value, "byte")?;
        this.count_move(vm, 0)?;
        let Some(place) = memchr::memchr(byte, &this.bytes()) else {
            raise!(vm, ValueError, "value not found in bytearray");
        };
        this.splice(vm, place..place + 1, &[])
    }

    fn reverse(vm: &mut Vm, this: Gc<Bytearray>) -> Result<()> {
        this.count_move(vm, 0)?;
        this.bytes_mut().reverse();
        Ok(())
    }

    fn clear(_vm: &mut Vm, this: Gc<Bytearray>) -> Result<()> {
        this.replace(Vec::new());
        Ok(())
    }

    fn copy(vm: &mut Vm, this: Gc<Bytearray>) -> Result<Gc<Bytearray>> {
        new(vm, &this.bytes())
    }
);

fn in_place(vm: &mut Vm, this: Gc<Bytearray>, operator: Arithmetic, right: Value) -> Result<Value> {
    if operator == Arithmetic::Add
        && let Some(right) = super::memoryview::bytes_like(vm, right)?
    {
        extend(vm, this, right.value())?;
    } else if let Some(repeated) =
        bytes::reflected(vm, Text::Array(this), operator, right)?.cast::<Bytearray>()
    {
        this.replace(repeated.storage.take());
    } else {
        return Ok(Value::NOT_IMPLEMENTED);
    }
    Ok(this.value())
}

fn set_item(vm: &mut Vm, this: Gc<Bytearray>, key: Value, value: Value) -> Result<()> {
    // Reading the value may change the length, so it comes before the key.
    if let Some(slice) = key.cast::<Slice>() {
        if value.is_int() || value.cast_base::<Str>().is_some() {
            let message = "can assign only bytes, buffers, or iterables of ints in range(0, 256)";
            return Err(vm.type_error(message.into()));
        }
        let content = bytes::collect(vm, value, Kind::Bytearray)?;
        let span = slice::span(vm, slice, || this.bytes().len())?;
        return assign(vm, this, span, &content);
    }
    let byte = bytes::byte(vm, value, "byte")?;
    if let Selection::One(place) = slice::resolve(vm, key, "bytearray", || this.bytes().len())? {
        this.bytes_mut()[place] = byte;
    }
    Ok(())
}

fn assign(vm: &mut Vm, this: Gc<Bytearray>, span: Span, content: &[u8]) -> Result<()> {
    let (given, wanted) = (content.len(), span.length);
    if given == wanted {
        let mut bytes = this.bytes_mut();
        span.places().zip(content).for_each(|(place, &byte)| bytes[place] = byte);
    } else if let Some(places) = span.contiguous() {
        this.splice(vm, places, content)?;
    } else {
        raise!(
            vm,
            ValueError,
            "attempt to assign bytes of size {given} to extended slice of size {wanted}"
        );
    }
    Ok(())
}

fn delete_item(vm: &mut Vm, this: Gc<Bytearray>, key: Value) -> Result<()> {
    let span = match slice::resolve(vm, key, "bytearray", || this.bytes().len())? {
        Selection::One(start) => Span { start, step: 1, length: 1 },
        Selection::Many(span) => span,
    };
    if let Some(places) = span.contiguous() {
        return this.splice(vm, places, &[]);
    }
    this.count_move(vm, 0)?;
    let mut rest = this.bytes().to_vec();
    span.delete(&mut rest);
    this.replace(rest);
    Ok(())
}
