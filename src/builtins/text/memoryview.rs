//! `memoryview`: some of the bytes of a `bytes`, a `bytearray` or an `array`, without a copy.
//!
//! Items that are not plain bytes are converted by `src/library/python/_views.py`.

use std::cell::Cell;

use super::bytes::{self, Bytes};
use super::sequence::Text;
use crate::builtins::collections::slice::{self, Selection, Span};
use crate::runtime::objects::{Builtin, IndexIterator};
use crate::runtime::prelude::*;

const VIEWS: &str = "_views";

#[derive(Clone)]
pub struct MemoryView {
    owner: Value,
    source: Text,
    /// Where each row starts. In a flat view, a row is one item.
    rows: Span,
    /// The sizes of the dimensions within a row.
    inner_shape: Gc<Tuple>,
    row_size: usize,
    /// As `struct` has it.
    format: u8,
    item_size: usize,
    is_read_only: bool,
    is_released: Cell<bool>,
}

trace_fields!(MemoryView: owner, source, inner_shape; rows, row_size, format, item_size, is_read_only, is_released);

pub static MEMORY_VIEW: Type<Gc<MemoryView>> = Type {
    name: "memoryview",
    is_global: true,
    is_hashable: false,
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    getters: &[GETTERS],
    compare: Some(compare),
    length: Some(|vm, this| this.source(vm).map(|_| this.rows.length)),
    get_item: Some(get_item),
    set_item: Some(set_item),
    iterate: Some(|vm, this| {
        let iterator = IndexIterator { sequence: Cell::new(this.value()), index: Cell::new(0) };
        Ok(vm.heap.allocate(iterator).value())
    }),
    ..Type::EMPTY
};

impl MemoryView {
    /// A flat view of all that the owner keeps in `source`.
    pub fn whole(vm: &mut Vm, owner: Value, source: Text, format: u8, size: usize) -> Gc<Self> {
        let view = Self {
            owner,
            source,
            rows: Span { start: 0, step: size as isize, length: source.length() / size },
            inner_shape: vm.empty_tuple,
            row_size: size,
            format,
            item_size: size,
            is_read_only: !matches!(source, Text::Array(_)),
            is_released: Cell::new(false),
        };
        vm.heap.allocate(view)
    }

    /// A view, or one of an object whose `__buffer__` is built in. It runs no guest code.
    fn exported_by(vm: &mut Vm, object: Value) -> Result<Option<Gc<Self>>> {
        if object.kind() != Kind::Instance {
            return Ok(object.cast());
        }
        let name = vm.intern("__buffer__");
        match vm.lookup(vm.class_of(object), name).and_then(Value::cast::<Builtin>) {
            Some(export) if export.name == name => {
                vm.call(export.value(), &[object]).map(Value::cast)
            }
            _ => Ok(None),
        }
    }

    /// The storage, once it is known to hold every row.
    fn source(&self, vm: &mut Vm) -> Result<Text> {
        if self.is_released.get() {
            raise!(vm, ValueError, "operation forbidden on released memoryview object");
        }
        let ends = [self.rows.places().next(), self.rows.places().next_back()];
        if ends.into_iter().flatten().any(|place| place + self.row_size > self.source.length()) {
            let name = vm.type_name(self.owner);
            raise!(vm, BufferError, "the {name} has shrunk since this memoryview was made");
        }
        Ok(self.source)
    }

    fn is_flat(&self) -> bool {
        self.inner_shape.items().is_empty()
    }

    fn is_plain(&self) -> bool {
        self.format == b'B' && self.is_flat()
    }

    fn is_contiguous(&self) -> bool {
        self.rows.length <= 1 || self.rows.step == self.row_size as isize
    }

    fn size(&self) -> usize {
        self.rows.length * self.row_size
    }

    /// The places in the storage that a subscript picks.
    fn select(&self, vm: &mut Vm, key: Value) -> Result<Selection> {
        if key.kind() == Kind::Tuple {
            let shape = self.shape(vm).value();
            let nth = vm.call_library(VIEWS, "flat_index", &[shape, key])?;
            let offset = size_from(vm.machine_int(nth)?).saturating_mul(self.item_size);
            if offset >= self.size() {
                raise!(vm, IndexError, "index out of bounds");
            }
            let row = self.rows.place(offset / self.row_size);
            return Ok(Selection::One(row + offset % self.row_size));
        }
        Ok(match slice::resolve(vm, key, "memoryview", || self.rows.length)? {
            Selection::One(nth) if self.is_flat() => Selection::One(self.rows.place(nth)),
            Selection::One(_) => {
                raise!(vm, NotImplementedError, "multi-dimensional sub-views are not implemented")
            }
            Selection::Many(Span { start, step, length }) => Selection::Many(Span {
                start: if length > 0 { self.rows.place(start) } else { 0 },
                step: if length > 1 { step * self.rows.step } else { self.row_size as isize },
                length,
            }),
        })
    }

    fn shape(&self, vm: &mut Vm) -> Gc<Tuple> {
        vm.tuple(&[&[Value::size(self.rows.length)], self.inner_shape.items()].concat())
    }
}

/// The bytes of anything that Python calls bytes-like. Those of a view or an array are a copy.
pub fn bytes_like(vm: &mut Vm, object: Value) -> Result<Option<Text>> {
    if let Some(bytes) = Text::binary(object) {
        return Ok(Some(bytes));
    }
    MemoryView::exported_by(vm, object)?.map(|it| tobytes(vm, it).map(Text::Bytes)).transpose()
}

/// A flat view of the object's bytes, if it has any that may be changed.
pub fn writable_bytes(vm: &mut Vm, object: Value) -> Result<Option<Gc<MemoryView>>> {
    let view = memoryview(vm, object);
    let view = vm.suppress(view, ExceptionType::TypeError)?.filter(|view| !view.is_read_only);
    view.map(|view| cast(vm, view, "B", None)).transpose()
}

natives!(
    static CONSTRUCTOR: Natives;

    fn memoryview(vm: &mut Vm, object: Value) -> Result<Gc<MemoryView>> {
        if let Some(view) = MemoryView::exported_by(vm, object)? {
            return view.source(vm).map(|_| vm.heap.allocate(MemoryView::clone(&view)));
        }
        bytes::operand(vm, object).map(|source| MemoryView::whole(vm, object, source, b'B', 1))
    }
);

natives!(
    static METHODS: Natives;

    fn tobytes(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<Bytes>> {
        let (all, size) = (this.source(vm)?.view(), this.row_size);
        if this.is_contiguous() {
            return vm
                .bytes(all.get(this.rows.start..this.rows.start + this.size()).unwrap_or(&[]));
        }
        vm.reserve(this.size())?;
        let rows = this.rows.places().flat_map(|start| &all[start..start + size]);
        vm.bytes(&rows.copied().collect::<Vec<_>>())
    }

    fn tolist(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Value> {
        match this.is_plain() {
            true => vm.collect_list(this.value()).map(Gc::value),
            false => vm.call_library(VIEWS, "nested_items", &[this.value()]),
        }
    }

    fn hex(vm: &mut Vm, this: Gc<MemoryView>, arguments: &[Value]) -> Result<Value> {
        tobytes(vm, this).and_then(|bytes| vm.call_method(bytes.value(), "hex", arguments))
    }

    fn cast(
        vm: &mut Vm,
        this: Gc<MemoryView>,
        format: &str,
        shape: Option<Value>,
    ) -> Result<Gc<MemoryView>> {
        this.source(vm)?;
        if !this.is_contiguous() {
            raise!(vm, TypeError, "memoryview: casts are restricted to C-contiguous views");
        }
        let (format, item_size) = match *format.strip_prefix('@').unwrap_or(format).as_bytes() {
            [code @ (b'B' | b'b' | b'c' | b'?')] => (code, 1),
            [code @ (b'h' | b'H')] => (code, 2),
            [code @ (b'i' | b'I' | b'f')] => (code, 4),
            [code @ (b'l' | b'L' | b'q' | b'Q' | b'n' | b'N' | b'P' | b'd')] => {
                let format = vm.ascii_character(code).value();
                let size = vm.call_library("_struct", "calcsize", &[format])?;
                (code, size_from(vm.machine_int(size)?).clamp(1, 8))
            }
            _ => raise!(
                vm,
                ValueError,
                "memoryview: destination format must be a native single character format prefixed with an optional '@'"
            ),
        };
        if ![format, this.format].iter().any(|it| b"Bbc".contains(it)) {
            raise!(vm, TypeError, "memoryview: cannot cast between two non-byte formats");
        } else if !this.size().is_multiple_of(item_size) {
            raise!(vm, TypeError, "memoryview: length is not a multiple of itemsize");
        }
        let (length, inner_shape) = match shape {
            Some(shape) => dimensions(vm, shape, this.size() / item_size, this.is_flat())?,
            None => (this.size() / item_size, vm.empty_tuple),
        };
        let row_size = this.size().checked_div(length).unwrap_or(item_size);
        let rows = Span { start: this.rows.start, step: row_size as isize, length };
        let old = MemoryView::clone(&this);
        Ok(vm.heap.allocate(MemoryView { rows, inner_shape, row_size, format, item_size, ..old }))
    }

    fn toreadonly(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<MemoryView>> {
        this.source(vm)?;
        Ok(vm.heap.allocate(MemoryView { is_read_only: true, ..MemoryView::clone(&this) }))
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

/// The first size in a shape for `count` items, and the others.
fn dimensions(
    vm: &mut Vm,
    shape: Value,
    count: usize,
    was_flat: bool,
) -> Result<(usize, Gc<Tuple>)> {
    const MOST: usize = 64;
    if !matches!(shape.kind(), Kind::List | Kind::Tuple) {
        raise!(vm, TypeError, "shape must be a list or a tuple");
    }
    match vm.length(shape)? {
        0 => raise!(vm, NotImplementedError, "a memoryview has at least one dimension in mambavm"),
        2..=MOST if !was_flat => {
            raise!(vm, TypeError, "memoryview: cast must be 1D -> ND or ND -> 1D")
        }
        1..=MOST => {}
        _ => raise!(vm, ValueError, "memoryview: number of dimensions must not exceed {MOST}"),
    }
    let (sizes, mut product, mut first) = (vm.collect_tuple(shape)?.items(), 1_usize, None);
    for size in sizes {
        let Some(size) = size.saturated_int() else {
            raise!(vm, TypeError, "memoryview.cast(): elements of shape must be integers");
        };
        if size <= 0 {
            raise!(vm, ValueError, "memoryview.cast(): elements of shape must be integers > 0");
        }
        product = product.saturating_mul(size_from(size));
        first.get_or_insert(size_from(size));
    }
    match first.filter(|_| product == count) {
        Some(first) => Ok((first, vm.tuple(&sizes[1..]))),
        None => raise!(vm, TypeError, "memoryview: product(shape) * itemsize != buffer size"),
    }
}

natives!(
    static GETTERS: Natives;

    fn obj(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Value> {
        this.source(vm).map(|_| this.owner)
    }

    fn nbytes(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| this.size())
    }

    fn format(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<Str>> {
        this.source(vm).map(|_| vm.ascii_character(this.format))
    }

    fn itemsize(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| this.item_size)
    }

    fn ndim(vm: &mut Vm, this: Gc<MemoryView>) -> Result<usize> {
        this.source(vm).map(|_| 1 + this.inner_shape.items().len())
    }

    fn shape(vm: &mut Vm, this: Gc<MemoryView>) -> Result<Gc<Tuple>> {
        this.source(vm).map(|_| this.shape(vm))
    }

    fn c_contiguous(vm: &mut Vm, this: Gc<MemoryView>) -> Result<bool> {
        this.source(vm).map(|_| this.is_contiguous())
    }

    fn contiguous(vm: &mut Vm, this: Gc<MemoryView>) -> Result<bool> {
        c_contiguous(vm, this)
    }

    fn readonly(vm: &mut Vm, this: Gc<MemoryView>) -> Result<bool> {
        this.source(vm).map(|_| this.is_read_only)
    }
);

fn compare(
    vm: &mut Vm,
    this: Gc<MemoryView>,
    comparison: Comparison,
    other: Value,
) -> Result<Value> {
    let is_buffer = Text::binary(other).is_some() || MemoryView::exported_by(vm, other)?.is_some();
    if !(comparison.is_equality() && is_buffer) {
        return Ok(Value::NOT_IMPLEMENTED);
    }
    let other = memoryview(vm, other)?;
    let mut content = |view| match this.is_plain() && other.is_plain() {
        true => tobytes(vm, view).map(Gc::value),
        false => tolist(vm, view),
    };
    let (left, right) = (content(this)?, content(other)?);
    vm.compare(comparison, left, right)
}

fn get_item(vm: &mut Vm, this: Gc<MemoryView>, key: Value) -> Result<Value> {
    let (selection, source) = (this.select(vm, key)?, this.source(vm)?);
    match selection {
        Selection::One(place) if this.format == b'B' => Ok(Value::int(source.view()[place].into())),
        Selection::One(place) => {
            let bytes = vm.bytes(&source.view()[place..place + this.item_size])?;
            vm.call_library(VIEWS, "decoded", &[this.value(), bytes.value()])
        }
        Selection::Many(rows) => {
            Ok(vm.heap.allocate(MemoryView { rows, ..MemoryView::clone(&this) }).value())
        }
    }
}

fn set_item(vm: &mut Vm, this: Gc<MemoryView>, key: Value, value: Value) -> Result<()> {
    let one = |start| Span { start, step: 1, length: 1 };
    let (items, content) = match this.select(vm, key)? {
        Selection::One(start) if this.format == b'B' => {
            (one(start), Some(vec![bytes::byte(vm, value, "byte")?]))
        }
        Selection::One(start) => {
            let bytes = vm.call_library(VIEWS, "encoded", &[this.value(), value])?;
            (one(start), bytes.cast::<Bytes>().map(|bytes| bytes.tail().to_vec()))
        }
        Selection::Many(_) if !this.is_flat() => {
            let problem = "memoryview slice assignments are currently restricted to ndim = 1";
            raise!(vm, NotImplementedError, "{problem}")
        }
        Selection::Many(rows) => {
            let view = memoryview(vm, value)?;
            let is_alike = view.format == this.format && view.is_flat();
            (rows, Some(tobytes(vm, view)?.tail().to_vec()).filter(|_| is_alike))
        }
    };
    // Reading the key or the value may have run code that shrank the array.
    let (Text::Array(array), false) = (this.source(vm)?, this.is_read_only) else {
        raise!(vm, TypeError, "cannot modify read-only memory");
    };
    let Some(content) = content.filter(|it| it.len() == items.length * this.item_size) else {
        raise!(
            vm,
            ValueError,
            "memoryview assignment: lvalue and rvalue have different structures"
        );
    };
    let mut bytes = array.bytes_mut();
    let places = items.places().flat_map(|start| start..start + this.item_size);
    places.zip(content).for_each(|(place, byte)| bytes[place] = byte);
    Ok(())
}
