//! `str`: its constructor, its operators and its iterator.

use super::specification::{Align, Specification};
use crate::builtins::collections::slice::{self, Selection, Span};
use crate::runtime::objects::StrIterator;
use crate::runtime::prelude::*;

pub static STR: Type<Gc<Str>> = Type {
    name: "str",
    is_global: true,
    can_be_subclassed: true,
    constructor: CONSTRUCTOR,
    operators: &[Arithmetic::Add, Arithmetic::Multiply, Arithmetic::Modulo],
    repr: Some(repr),
    text: Some(|_, this| Ok(this)),
    format: Some(format),
    hash: Some(|_, this| Ok(this.hash_code())),
    compare: Some(compare),
    arithmetic: Some(arithmetic),
    reflected: Some(reflected),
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

    fn str(vm: &mut Vm, object: Option<Value>) -> Result<Gc<Str>> {
        object.map_or(Ok(vm.names.empty), |object| vm.text(object))
    }
);

fn repr(vm: &mut Vm, this: Gc<Str>) -> Result<Gc<Str>> {
    vm.reserve(this.as_str().len())?;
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
        Specification { sign: Some(super::specification::Sign::Space), .. } => "Space",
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

fn compare(_: &mut Vm, this: Gc<Str>, comparison: Comparison, other: Value) -> Result<Value> {
    let holds = |other: Gc<Str>| Value::bool(comparison.holds(this.as_str(), other.as_str()));
    Ok(other.cast().map_or(Value::NOT_IMPLEMENTED, holds))
}

fn arithmetic(vm: &mut Vm, this: Gc<Str>, operator: Arithmetic, right: Value) -> Result<Value> {
    match (operator, right.cast()) {
        (Arithmetic::Add, Some(right)) => Ok(vm.concatenate(this, right)?.value()),
        _ => reflected(vm, this, operator, right),
    }
}

fn reflected(vm: &mut Vm, this: Gc<Str>, operator: Arithmetic, left: Value) -> Result<Value> {
    if operator == Arithmetic::Multiply
        && let Some(count) = slice::repeat_count(vm, left)?
    {
        vm.reserve_items::<u8>(this.as_str().len().saturating_mul(count))?;
        return Ok(vm.string(&this.as_str().repeat(count)).value());
    }
    Ok(Value::NOT_IMPLEMENTED)
}

fn get_item(vm: &mut Vm, this: Gc<Str>, key: Value) -> Result<Value> {
    let span = match slice::resolve(vm, key, "string", || this.character_count())? {
        Selection::One(start) => Span { start, step: 1, length: 1 },
        Selection::Many(span) => span,
    };
    let mut offset = |index| this.byte_offset(&mut vm.heap, index);
    if let Some(places) = span.contiguous() {
        let text = &this.as_str()[offset(places.start)..offset(places.end)];
        return Ok(vm.checked_string(text)?.value());
    }
    let text: String =
        span.places().flat_map(|at| this.as_str()[offset(at)..].chars().next()).collect();
    Ok(vm.checked_string(&text)?.value())
}

fn contains(vm: &mut Vm, this: Gc<Str>, item: Value) -> Result<bool> {
    let Some(needle) = item.cast_base::<Str>() else {
        let actual = vm.type_name(item);
        raise!(vm, TypeError, "'in <string>' requires string as left operand, not {actual}");
    };
    Ok(this.as_str().contains(needle.as_str()))
}
