//! `memoryview`: some of the bytes of a `bytes` or a `bytearray`, without a copy.

use std::cell::Cell;

use super::bytes::{self, Bytes};
use super::sequence::Text;
use crate::builtins::collections::slice::{self, Selection, Span};
use crate::runtime::objects::IndexIterator;
use crate::runtime::prelude::*;

pub struct MemoryView {
    source: Text,
    span: Span,
    is_released: Cell<bool>,
}

trace_fields!(MemoryView: source; span, is_released);

pub static MEMORY_VIEW: Type<Gc<MemoryView>> = Type {
    name: "memoryview",
    is_global: true,
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    getters: &[GETTERS],
    compare: Some(compare),
    length: Some(nbytes),
    get_item: Some(get_item),
    set_item: Some(set_item),
    iterate: Some(|vm, this| {
        let iterator = IndexIterator { sequence: Cell::new(this.value()), index: Cell::new(0) };
        Ok(vm.heap.allocate(iterator).value())
    }),
    ..Type::EMPTY
};

impl MemoryView {
    /// The object, once it is known to hold every place in the span.
    fn source(&self, vm: &mut Vm) -> Result<Text> {
        if self.is_released.get() {
            raise!(vm, ValueError, "operation forbidden on released memoryview object");
        }
        let ends = [self.span.places().next(), self.span.places().next_back()];
        if ends.into_iter().flatten().any(|place| place >= self.source.length()) {
            raise!(vm, BufferError, "the bytearray has shrunk since this memoryview was made");
        }
        Ok(self.source)
    }

    /// The places in the object that a subscript picks.
    fn select(&self, vm: &mut Vm, key: Value) -> Result<Selection> {
        Ok(match slice::resolve(vm, key, "memoryview", || self.span.length)? {
            Selection::One(nth) => Selection::One(self.span.place(nth)),
            Selection::Many(Span { start, step, length }) => Selection::Many(Span {
                start: if length > 0 { self.span.place(start) } else { 0 },
                step: if length > 1 { step * self.span.step } else { 1 },
                length,
            }),
        })
    }
}

fn new(vm: &mut Vm, source: Text, span: Span) -> Gc<MemoryView> {
    vm.heap.allocate(MemoryView { source, span, is_released: Cell::new(false) })
}

natives!(
    static CONSTRUCTOR: Natives;

    fn memoryview(vm: &mut Vm, object: Value) -> Result<Gc<MemoryView>> {
        if let Some(view) = object.cast::<MemoryView>() {
            return view.source(vm).map(|source| new(vm, source, view.span));
        }
        let source = bytes::operand(vm, object)?;
        Ok(new(vm, source, Span { start: 0, step: 1, length: source.length() }))
    }
);

natives!(
    static METHODS: Natives;

    fn tobytes(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<Bytes>> {
        let content = this.span.pick(&this.source(vm)?.view());
        vm.bytes(&content)
    }

    fn tolist(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<List>> {
        vm.collect_list(this.value())
    }

    fn hex(vm: &mut Vm, this: Gc<MemoryView>, arguments: &[Value]) -> Result<Value> {
        tobytes(vm, this).and_then(|bytes| vm.call_method(bytes.value(), "hex", arguments))
    }

    fn cast(vm: &mut Vm, this: Gc<MemoryView>, format: &str) -> Result<Gc<MemoryView>> {
        if format != "B" {
            raise!(vm, NotImplementedError, "a memoryview has only the format 'B' in mambavm");
        }
        memoryview(vm, this.value())
    }

    fn release(_vm: &mut Vm, this: Gc<MemoryView>) -> Result<()> {
        this.is_released.set(true);
        Ok(())
    }

    fn __enter__(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<MemoryView>> {
        this.source(vm).map(|_| this)
    }

    fn __exit__(vm: &mut Vm, this: Gc<MemoryView>, _exception: &[Value]) -> Result<()> {
        release(vm, this)
    }
);

natives!(
    static GETTERS: Natives;

    fn obj(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Text> {
        this.source(vm)
    }

    fn nbytes(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| this.span.length)
    }

    fn format(vm: &mut Vm, this: Gc<MemoryView>) -> Result<&'static str> {
        this.source(vm).map(|_| "B")
    }

    fn itemsize(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| 1)
    }

    fn ndim(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| 1)
    }

    fn readonly(vm: &mut Vm, this: Gc<MemoryView>) -> Result<bool> {
        Ok(!matches!(this.source(vm)?, Text::Array(_)))
    }
);

fn compare(
    vm: &mut Vm,
    this: Gc<MemoryView>,
    comparison: Comparison,
    other: Value,
) -> Result<Value> {
    if !comparison.is_equality() {
        return Ok(Value::NOT_IMPLEMENTED);
    }
    let content = tobytes(vm, this)?;
    vm.compare(comparison, content.value(), other)
}

fn get_item(vm: &mut Vm, this: Gc<MemoryView>, key: Value) -> Result<Value> {
    let (selection, source) = (this.select(vm, key)?, this.source(vm)?);
    Ok(match selection {
        Selection::One(place) => Value::int(source.view()[place].into()),
        Selection::Many(span) => new(vm, source, span).value(),
    })
}

fn set_item(vm: &mut Vm, this: Gc<MemoryView>, key: Value, value: Value) -> Result<()> {
    let (span, content) = match this.select(vm, key)? {
        Selection::One(start) => {
            (Span { start, step: 1, length: 1 }, vec![bytes::byte(vm, value, "byte")?])
        }
        Selection::Many(span) => {
            let view = memoryview(vm, value)?;
            (span, tobytes(vm, view)?.tail().to_vec())
        }
    };
    // Reading the key or the value may have run code that shrank the array.
    let Text::Array(array) = this.source(vm)? else {
        raise!(vm, TypeError, "cannot modify read-only memory");
    };
    if content.len() != span.length {
        raise!(
            vm,
            ValueError,
            "memoryview assignment: lvalue and rvalue have different structures"
        );
    }
    let mut bytes = array.bytes_mut();
    span.places().zip(content).for_each(|(place, byte)| bytes[place] = byte);
    Ok(())
}
