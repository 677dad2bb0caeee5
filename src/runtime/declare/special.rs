//! The special methods that stand for the slots of built-in types.

use mambavm_spec::operator::{Arithmetic, Comparison};

use super::slots::Slot;
use super::{IntoValue, Keyword, Kind, Unary};
use crate::runtime::objects::{Class, Dict, ExceptionType, Layout, Str};
use crate::runtime::{Above, Openings};
use crate::runtime::{Result, Value, Vm, raise};

#[derive(Clone, Copy)]
pub enum SpecialMethod {
    New,
    Repr,
    Text,
    Format,
    Hash,
    Compare(Comparison),
    Arithmetic(Arithmetic),
    Reflected(Arithmetic),
    InPlace(Arithmetic),
    Unary(Unary),
    Truth,
    Length,
    GetItem,
    SetItem,
    DeleteItem,
    Contains,
    Iterate,
    Next,
}

impl SpecialMethod {
    /// The methods that the slots of a kind call for, with their names.
    pub fn of(kind: Kind) -> impl Iterator<Item = (Self, &'static str)> {
        let description = kind.description();
        let operators = description.operators.iter().copied();
        let named = [
            (Slot::Repr, Self::Repr, "__repr__"),
            (Slot::Text, Self::Text, "__str__"),
            (Slot::Format, Self::Format, "__format__"),
            (Slot::Hash, Self::Hash, "__hash__"),
            (Slot::Truth, Self::Truth, "__bool__"),
            (Slot::Length, Self::Length, "__len__"),
            (Slot::GetItem, Self::GetItem, "__getitem__"),
            (Slot::SetItem, Self::SetItem, "__setitem__"),
            (Slot::DeleteItem, Self::DeleteItem, "__delitem__"),
            (Slot::Contains, Self::Contains, "__contains__"),
            (Slot::Iterate, Self::Iterate, "__iter__"),
            (Slot::Next, Self::Iterate, "__iter__"),
            (Slot::Next, Self::Next, "__next__"),
        ];
        let in_place = description.in_place_operators.iter().copied();
        (named.into_iter())
            .chain(Comparison::ALL.map(|it| (Slot::Compare, Self::Compare(it), it.method())))
            .chain(Unary::ALL.map(|it| (Slot::Unary, Self::Unary(it), it.method())))
            .chain(
                operators
                    .clone()
                    .map(|it| (Slot::Arithmetic, Self::Arithmetic(it), it.methods()[0])),
            )
            .chain(operators.map(|it| (Slot::Reflected, Self::Reflected(it), it.methods()[1])))
            .chain(in_place.map(|it| (Slot::InPlace, Self::InPlace(it), it.methods()[2])))
            .filter(move |&(slot, ..)| kind.slots().has(slot))
            .map(|(_, method, name)| (method, name))
    }

    pub fn call(
        self,
        vm: &mut Vm,
        kind: Kind,
        name: &str,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let Some((&object, operands)) = arguments.split_first() else {
            raise!(vm, TypeError, "{name}() needs an argument");
        };
        if let Self::New = self {
            return new(vm, kind, object, operands, keywords);
        }
        let this = object.unwrapped();
        if this.kind() != kind && (this.kind(), kind) != (Kind::Bool, Kind::Int) {
            let (expected, actual) = (kind.description().name, vm.type_name(object));
            raise!(
                vm,
                TypeError,
                "descriptor '{name}' requires a '{expected}' object but received a '{actual}'"
            );
        }
        if !keywords.is_empty() {
            raise!(vm, TypeError, "wrapper {name}() takes no keyword arguments");
        }
        match self.call_slot(vm, kind, object, operands) {
            Some(result) => result,
            None => raise!(vm, TypeError, "{name}() cannot take {} arguments", operands.len()),
        }
    }

    /// `None` if the operands do not suit the method.
    fn call_slot(
        self,
        vm: &mut Vm,
        kind: Kind,
        object: Value,
        operands: &[Value],
    ) -> Option<Result<Value>> {
        fn give<T: IntoValue>(result: Result<T>, vm: &mut Vm) -> Result<Value> {
            result?.into_value(vm)
        }
        let (slots, this) = (kind.slots(), object.unwrapped());
        Some(match (self, operands) {
            (Self::Repr, []) => give(slots.repr(vm, this)?, vm),
            (Self::Text, []) => give(slots.text(vm, this)?, vm),
            (Self::Format, [specification]) => match specification.cast_base::<Str>()?.as_str() {
                "" => give(vm.text(object), vm),
                specification => give(slots.format(vm, this, specification)?, vm),
            },
            (Self::Hash, []) => give(slots.hash(vm, this)?, vm),
            (Self::Compare(it), [other]) => slots.compare(vm, this, it, other.unwrapped())?,
            (Self::Arithmetic(it), &[right]) => {
                slots.arithmetic(vm, this, it, operand(this, it, right))?
            }
            (Self::Arithmetic(Arithmetic::Power), &[right, modulus]) => match modulus.some() {
                Some(modulus) => Above::modular_power(vm, [this, right, modulus]),
                None => slots.arithmetic(vm, this, Arithmetic::Power, right.unwrapped())?,
            },
            (Self::Reflected(it), [left]) => slots.reflected(vm, this, it, left.unwrapped())?,
            (Self::InPlace(it), [right]) => {
                let result = slots.in_place(vm, this, it, right.unwrapped())?;
                result.map(|result| if result == this { object } else { result })
            }
            (Self::Unary(it), []) => slots.unary(vm, this, it)?,
            (Self::Truth, []) => give(slots.truth(vm, this)?, vm),
            (Self::Length, []) => give(slots.length(vm, this)?, vm),
            (Self::GetItem, &[key]) if let Some(dict) = this.cast::<Dict>() => {
                vm.item_or_missing(object, dict, key)
            }
            (Self::GetItem, &[key]) => slots.get_item(vm, this, key)?,
            (Self::SetItem, &[key, value]) => give(slots.set_item(vm, this, key, value)?, vm),
            (Self::DeleteItem, &[key]) => give(slots.delete_item(vm, this, key)?, vm),
            (Self::Contains, &[item]) => give(slots.contains(vm, this, item)?, vm),
            (Self::Iterate, []) => slots.iterate(vm, this).unwrap_or(Ok(object)),
            (Self::Next, []) => slots.next(vm, this)?.and_then(|item| {
                item.ok_or_else(|| vm.error_with(ExceptionType::StopIteration, &[]))
            }),
            _ => return None,
        })
    }
}

/// A slot sees the built-in value of a subclass's instance, except what `%` is to format.
pub fn operand(left: Value, operator: Arithmetic, right: Value) -> Value {
    let is_formatting = operator == Arithmetic::Modulo
        && matches!(left.kind(), Kind::Str | Kind::Bytes | Kind::Bytearray);
    if is_formatting { right } else { right.unwrapped() }
}

fn new(
    vm: &mut Vm,
    kind: Kind,
    class: Value,
    arguments: &[Value],
    keywords: &[Keyword],
) -> Result<Value> {
    let owner = kind.description().name;
    let Some(class) = class.cast::<Class>() else {
        raise!(
            vm,
            TypeError,
            "{owner}.__new__(X): X is not a type object ({})",
            vm.type_name(class)
        );
    };
    match class.layout {
        Layout::Builtin(own) | Layout::Wraps(own) if own == kind => {}
        Layout::Plain | Layout::Exception if kind == Kind::Instance => {}
        _ => raise!(
            vm,
            TypeError,
            "{owner}.__new__({0}) is not safe, use {0}.__new__()",
            class.name()
        ),
    }
    if class.layout == Layout::Plain && !(arguments.is_empty() && keywords.is_empty()) {
        if vm.overridden(class, vm.names.new).is_some() {
            let expected = "exactly one argument (the type to instantiate)";
            raise!(vm, TypeError, "object.__new__() takes {expected}");
        } else if vm.overridden(class, vm.names.init).is_none() {
            raise!(vm, TypeError, "{}() takes no arguments", class.name());
        }
    }
    vm.allocate_instance(class, arguments, keywords)
}
