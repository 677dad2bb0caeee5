//! `str`: its constructor, its operators and its iterator.

use smallvec::SmallVec;

use super::bytes::{self, Bytes};
use super::codec::Codec;
use super::search::{self, Side};
use super::sequence::Text;
use super::{case, classify, percent, spacing, split, template, translate};
use crate::builtins::collections::sequence::COCO_METHODS;
use crate::builtins::collections::slice::{self, Selection, Span};
use crate::builtins::formatting::specification::{Align, Sign, Specification};
use crate::runtime::objects::StrIterator;
use crate::runtime::prelude::*;

pub static STR: Type<Gc<Str>> = Type {
    name: "str",
    is_global: true,
    can_be_subclassed: true,
    constructor: CONSTRUCTOR,
    methods: &[
        METHODS,
        COCO_METHODS,
        case::METHODS,
        case::STR_METHODS,
        classify::METHODS,
        classify::STR_METHODS,
        search::METHODS,
        spacing::METHODS,
        split::METHODS,
        template::METHODS,
        translate::STR_METHODS,
    ],
    static_methods: translate::STR_STATIC_METHODS,
    operators: &[Arithmetic::Add, Arithmetic::Multiply, Arithmetic::Modulo],
    repr: Some(repr),
    text: Some(|_, this| Ok(this)),
    format: Some(format),
    hash: Some(|_, this| Ok(this.hash_code())),
    compare: Some(compare),
    arithmetic: Some(arithmetic),
    reflected: Some(|vm, this, operator, left| {
        bytes::reflected(vm, Text::Str(this), operator, left)
    }),
    length: Some(|_, this| Ok(this.character_count())),
    get_item: Some(get_item),
    contains: Some(contains),
    iterate: Some(|vm, this| Ok(vm.heap.allocate(StrIterator::new(this)).value())),
    ..Type::EMPTY
};

pub static STR_ITERATOR: Type<Gc<StrIterator>> =
    Type { name: "str_iterator", next: Some(|vm, this| Ok(this.advance(vm))), ..Type::EMPTY };

natives!(
    static CONSTRUCTOR: Natives;

    fn str(
        vm: &mut Vm,
        object: Option<Value>,
        encoding: Option<&str>,
        errors: Option<&str>,
    ) -> Result<Gc<Str>> {
        let Some(object) = object else { return Ok(vm.names.empty) };
        if encoding.or(errors).is_none() {
            return vm.text(object);
        }
        match Text::of(object) {
            Some(Text::Str(_)) => raise!(vm, TypeError, "decoding str is not supported"),
            Some(encoded) => bytes::decode(vm, encoded, encoding, errors),
            None => {
                let actual = vm.type_name(object);
                raise!(vm, TypeError, "decoding to str: need a bytes-like object, {actual} found")
            }
        }
    }
);

natives!(
    static METHODS: Natives;

    fn encode(
        vm: &mut Vm,
        this: Gc<Str>,
        encoding: Option<&str>,
        errors: Option<&str>,
    ) -> Result<Gc<Bytes>> {
        let encoded = Codec::new(vm, encoding, errors)?.encode(vm, this.as_str())?;
        vm.bytes(&encoded)
    }

    /// CoCo's, like the next two.
    fn __int__(vm: &mut Vm, this: Gc<Str>) -> Result<Value> {
        vm.call(vm.class(Kind::Int).value(), &[this.value()])
    }

    fn __float__(vm: &mut Vm, this: Gc<Str>) -> Result<Value> {
        vm.call(vm.class(Kind::Float).value(), &[this.value()])
    }

    fn __bool__(vm: &mut Vm, this: Value) -> Result<bool> {
        Ok(vm.length(this)? > 0)
    }
);

fn repr(vm: &mut Vm, this: Gc<Str>) -> Result<Gc<Str>> {
    let text = this.as_str();
    if text
        .bytes()
        .fold(true, |all, byte| all & matches!(byte, b' '..=b'~') & !matches!(byte, b'\'' | b'\\'))
    {
        vm.reserve(text.len())?;
        return vm.checked_string(&["'", text, "'"].concat());
    }
    bytes::reserve_for_escapes(vm, this.as_str().as_bytes(), |byte| byte < b' ' || byte == 0x7F)?;
    vm.checked_string(&mambavm_spec::literal::str_repr(this.as_str()))
}

fn format(vm: &mut Vm, this: Gc<Str>, specification: &str) -> Result<Gc<Str>> {
    let specification = Specification::parse(vm, specification, "str")?;
    let refused = match specification {
        Specification { kind: Some(kind), .. } if kind != 's' => {
            return Err(specification.unknown_kind(vm, "str"));
        }
        Specification { grouping: Some(separator), .. } => {
            raise!(vm, ValueError, "Cannot specify '{separator}' with 's'.")
        }
        Specification { sign: Some(Sign::Space), .. } => "Space",
        Specification { sign: Some(_), .. } => "Sign",
        Specification { hides_negative_zero: true, .. } => "Negative zero coercion (z)",
        Specification { is_alternate: true, .. } => "Alternate form (#)",
        Specification { align: Some(Align::AfterSign), .. } => "'=' alignment",
        _ => {
            let end = this.byte_offset(&mut vm.heap, specification.precision.unwrap_or(usize::MAX));
            return vm.checked_string(&specification.pad(&this.as_str()[..end], Align::Left));
        }
    };
    raise!(vm, ValueError, "{refused} not allowed in string format specifier")
}

fn compare(vm: &mut Vm, this: Gc<Str>, comparison: Comparison, other: Value) -> Result<Value> {
    let Some(other) = other.cast::<Str>() else { return Ok(Value::NOT_IMPLEMENTED) };
    let (this, other) = (this.as_str(), other.as_str());
    vm.scan(this.len().min(other.len()))?;
    Ok(Value::bool(comparison.holds(this, other)))
}

fn arithmetic(vm: &mut Vm, this: Gc<Str>, operator: Arithmetic, right: Value) -> Result<Value> {
    match (operator, right.cast()) {
        (Arithmetic::Add, Some(right)) => Ok(vm.concatenate(this, right)?.value()),
        (Arithmetic::Modulo, _) => percent::format_str(vm, this, right).map(Gc::value),
        _ => bytes::reflected(vm, Text::Str(this), operator, right),
    }
}

fn get_item(vm: &mut Vm, this: Gc<Str>, key: Value) -> Result<Value> {
    let text = Text::Str(this);
    let places = match slice::resolve(vm, key, "string", || this.character_count())? {
        Selection::One(place) => place..place + 1,
        Selection::Many(span) if let Some(places) = span.contiguous() => places,
        Selection::Many(span) => return pick(vm, this, span).map(Text::value),
    };
    let offsets = text.offset(vm, places.start)..text.offset(vm, places.end);
    text.piece(vm, offsets).map(Text::value)
}

/// A slice with a step.
fn pick(vm: &mut Vm, this: Gc<Str>, span: Span) -> Result<Text> {
    let text = this.as_str();
    vm.reserve(span.length)?;
    if this.is_ascii() {
        return Text::Str(this).like(
            vm,
            &span.places().map(|place| text.as_bytes()[place]).collect::<SmallVec<[u8; 64]>>(),
        );
    }
    let character = |place| text[this.byte_offset(&mut vm.heap, place)..].chars().next();
    let picked: String = span.places().filter_map(character).collect();
    vm.checked_string(&picked).map(Text::Str)
}

fn contains(vm: &mut Vm, this: Gc<Str>, item: Value) -> Result<bool> {
    let Some(needle) = item.cast_base::<Str>() else {
        let actual = vm.type_name(item);
        raise!(vm, TypeError, "'in <string>' requires string as left operand, not {actual}");
    };
    match (this.as_str().as_bytes(), needle.as_str().as_bytes()) {
        // As in `letter in "aeiou"`, which is too short to be worth a proper search.
        (text, [byte]) if text.len() <= 16 => Ok(text.iter().any(|other| other == byte)),
        (text, needle) => Ok(Side::Left.search(vm, text, needle)?.is_some()),
    }
}
