//! `bytes`, and what `bytearray` shares with it.

use std::cell::Cell;
use std::hash::BuildHasher;

use super::codec::Codec;
use super::search::{self, Side};
use super::sequence::Text;
use super::{case, classify, hex, memoryview, percent, spacing, split, translate};
use crate::builtins::collections::slice::{self, Selection};
pub use crate::runtime::objects::Bytes;
use crate::runtime::prelude::*;

pub static BYTES: Type<Text> = Type {
    name: "bytes",
    constructor: CONSTRUCTOR,
    methods: METHOD_TABLES.split_at(1).1,
    hash: Some(hash),
    ..COMMON
};

/// All but the first serve `bytes`.
pub(super) static METHOD_TABLES: [Natives; 9] = [
    super::bytearray::METHODS,
    METHODS,
    case::METHODS,
    classify::METHODS,
    hex::METHODS,
    search::METHODS,
    spacing::METHODS,
    split::METHODS,
    translate::binary::METHODS,
];

/// The part of the declaration that serves `bytearray` too.
pub(super) const COMMON: Type<Text> = Type {
    is_global: true,
    can_be_subclassed: true,
    class_methods: hex::CLASS_METHODS,
    static_methods: translate::binary::STATIC_METHODS,
    operators: &[Arithmetic::Add, Arithmetic::Multiply, Arithmetic::Modulo],
    repr: Some(repr),
    compare: Some(compare),
    arithmetic: Some(arithmetic),
    reflected: Some(reflected),
    length: Some(|_, this| Ok(this.length())),
    get_item: Some(get_item),
    contains: Some(contains),
    iterate: Some(|vm, bytes| {
        Ok(vm.heap.allocate(BytesIterator { bytes, index: 0.into() }).value())
    }),
    ..Type::EMPTY
};

pub struct BytesIterator {
    bytes: Text,
    index: Cell<usize>,
}

trace_fields!(BytesIterator: bytes; index);

pub static BYTES_ITERATOR: Type<Gc<BytesIterator>> =
    Type { name: "bytes_iterator", next: Some(next), ..Type::EMPTY };

/// Once it has ended, an iterator stays ended, even if its bytearray grows.
fn next(_: &mut Vm, this: Gc<BytesIterator>) -> Result<Option<Value>> {
    let byte = this.bytes.view().get(this.index.get()).copied();
    this.index.update(|index| if byte.is_some() { index + 1 } else { usize::MAX });
    Ok(byte.map(|byte| Value::int(byte.into())))
}

natives!(
    static CONSTRUCTOR: Natives;

    fn bytes(
        vm: &mut Vm,
        source: Option<Value>,
        encoding: Option<&str>,
        errors: Option<&str>,
    ) -> Result<Gc<Bytes>> {
        let converted = source.filter(|_| encoding.or(errors).is_none());
        if let Some(bytes) = converted.map_or(Ok(None), |source| by_method(vm, source))? {
            return Ok(bytes);
        }
        let content = content(vm, source, encoding, errors, Kind::Bytes)?;
        vm.bytes(&content)
    }
);

natives!(
    static METHODS: Natives;

    pub(super) fn decode(
        vm: &mut Vm,
        this: Text,
        encoding: Option<&str>,
        errors: Option<&str>,
    ) -> Result<Gc<Str>> {
        let bytes = this.view();
        let text = Codec::new(vm, encoding, errors)?.decode(vm, &bytes)?;
        vm.checked_string(&text)
    }
);

/// What the value's `__bytes__` gives, if it has one.
pub(super) fn by_method(vm: &mut Vm, value: Value) -> Result<Option<Gc<Bytes>>> {
    let name = vm.intern("__bytes__");
    let Some(answer) = vm.call_special(value, name, &[])? else { return Ok(None) };
    match answer.cast_base() {
        None => {
            raise!(vm, TypeError, "__bytes__ returned non-bytes (type {})", vm.type_name(answer))
        }
        bytes => Ok(bytes),
    }
}

/// The bytes that the arguments of either constructor describe.
pub(super) fn content(
    vm: &mut Vm,
    source: Option<Value>,
    encoding: Option<&str>,
    errors: Option<&str>,
    kind: Kind,
) -> Result<Vec<u8>> {
    match (source.and_then(Value::cast_base::<Str>), encoding, errors) {
        (Some(_), None, _) => raise!(vm, TypeError, "string argument without an encoding"),
        (Some(text), ..) => {
            return Ok(Codec::new(vm, encoding, errors)?.encode(vm, text.as_str())?.into());
        }
        (None, Some(_), _) => raise!(vm, TypeError, "encoding without a string argument"),
        (None, _, Some(_)) => raise!(vm, TypeError, "errors without a string argument"),
        (None, None, None) => {}
    }
    let Some(source) = source else { return Ok(Vec::new()) };
    let Some(count) = vm.optional_index(source)? else { return collect(vm, source, kind) };
    let Ok(count) = usize::try_from(vm.machine_int(count)?) else {
        raise!(vm, ValueError, "negative count");
    };
    vm.reserve_items::<u8>(count)?;
    Ok(vec![0; count])
}

/// The ints of an iterable, for an object of this kind.
pub(super) fn collect(vm: &mut Vm, source: Value, kind: Kind) -> Result<Vec<u8>> {
    if let Some(bytes) = memoryview::bytes_like(vm, source)? {
        vm.reserve(bytes.length())?;
        return Ok(bytes.view().to_vec());
    }
    let Some(iterator) = vm.optional_iterator(source)? else {
        let (actual, wanted) = (vm.type_name(source), kind.description().name);
        raise!(vm, TypeError, "cannot convert '{actual}' object to {wanted}");
    };
    let mut content = Vec::new();
    while let Some(item) = vm.next(iterator)? {
        vm.grow(&mut content, 1)?;
        content.push(byte(vm, item, if kind == Kind::Bytes { "bytes" } else { "byte" })?);
    }
    Ok(content)
}

/// An int as a byte. The error calls it `noun`.
#[inline]
pub(super) fn byte(vm: &mut Vm, value: Value, noun: &str) -> Result<u8> {
    let int = if value.as_small_int().is_some() { value } else { vm.index(value)? };
    match int.as_small_int().map(u8::try_from) {
        Some(Ok(byte)) => Ok(byte),
        _ => raise!(vm, ValueError, "{noun} must be in range(0, 256)"),
    }
}

/// An argument that has to be a `bytes` or a `bytearray`.
pub fn operand(vm: &mut Vm, value: Value) -> Result<Text> {
    match memoryview::bytes_like(vm, value)? {
        Some(bytes) => Ok(bytes),
        None => {
            raise!(vm, TypeError, "a bytes-like object is required, not '{}'", vm.type_name(value))
        }
    }
}

fn hash(vm: &mut Vm, this: Text) -> Result<i64> {
    vm.scan(this.length())?;
    Ok((rustc_hash::FxBuildHasher.hash_one(&*this.view()) as u32).into())
}

/// Reserves room for the text with each byte that `is_escaped` written as `\xNN`.
pub(super) fn reserve_for_escapes(
    vm: &mut Vm,
    text: &[u8],
    is_escaped: impl Fn(u8) -> bool,
) -> Result<()> {
    vm.reserve(text.len() + 3 * text.iter().filter(|&&byte| is_escaped(byte)).count())
}

fn repr(vm: &mut Vm, this: Text) -> Result<Gc<Str>> {
    reserve_for_escapes(vm, &this.view(), |byte| !matches!(byte, b' '..=b'~'))?;
    let literal = mambavm_spec::literal::bytes_repr(&this.view());
    match this {
        Text::Array(_) => vm.checked_string(&format!("bytearray({literal})")),
        _ => vm.checked_string(&literal),
    }
}

fn compare(vm: &mut Vm, this: Text, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = Text::binary(other) else { return Ok(Value::NOT_IMPLEMENTED) };
    vm.scan(this.length().min(other.length()))?;
    Ok(Value::bool(comparison.holds(&*this.view(), &*other.view())))
}

fn arithmetic(vm: &mut Vm, this: Text, operator: Arithmetic, right: Value) -> Result<Value> {
    match operator {
        Arithmetic::Add if let Some(right) = memoryview::bytes_like(vm, right)? => {
            vm.reserve_items::<u8>(this.length() + right.length())?;
            Ok(this.like(vm, &[&*this.view(), &*right.view()].concat())?.value())
        }
        Arithmetic::Modulo => percent::format_bytes(vm, this, right).map(Text::value),
        _ => reflected(vm, this, operator, right),
    }
}

/// `*`, which serves `str` too.
pub(super) fn reflected(
    vm: &mut Vm,
    this: Text,
    operator: Arithmetic,
    left: Value,
) -> Result<Value> {
    if operator == Arithmetic::Multiply
        && let Some(count) = slice::repeat_count(vm, left)?
    {
        let bytes = this.view();
        vm.reserve_items::<u8>(bytes.len().saturating_mul(count))?;
        return Ok(this.like(vm, &bytes.repeat(count))?.value());
    }
    Ok(Value::NOT_IMPLEMENTED)
}

fn get_item(vm: &mut Vm, this: Text, key: Value) -> Result<Value> {
    let noun = if let Text::Array(_) = this { "bytearray" } else { "byte" };
    let piece = match slice::resolve(vm, key, noun, || this.length())? {
        Selection::One(place) => return Ok(Value::int(this.view()[place].into())),
        Selection::Many(span) if let Some(places) = span.contiguous() => this.piece(vm, places),
        Selection::Many(span) => this.like(vm, &span.pick(&this.view())),
    };
    piece.map(Text::value)
}

fn contains(vm: &mut Vm, this: Text, item: Value) -> Result<bool> {
    let needle = match vm.optional_index(item)? {
        Some(int) => search::needle(vm, this, int)?,
        None => operand(vm, item)?,
    };
    Ok(Side::Left.search(vm, &this.view(), &needle.view())?.is_some())
}
