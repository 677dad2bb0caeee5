//! A name and then any attributes and subscripts, read as they are stored, so that no code runs.

use mambavm_spec::literal::Literal;

use crate::builtins::model::class_creation::HIDDEN_SLOT;
use crate::runtime::objects::{Funlist, Module};
use crate::runtime::prelude::*;

/// The name that a text starts with, and the rest.
pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len()))
}

/// Follows a path such as `.children[0]`, unless it is not one or something on it is not stored.
pub fn follow(mut value: Value, mut path: &str) -> Option<Value> {
    while !path.is_empty() {
        (value, path) = if let Some(after) = path.strip_prefix('.') {
            let (name, rest) = split_name(after);
            (attribute(value, name)?, rest)
        } else {
            let inside = path.strip_prefix('[')?;
            let (key, length) = Literal::parse_prefix(inside).ok()?;
            (item(value.unwrapped(), &key)?, inside[length..].strip_prefix(']')?)
        };
    }
    Some(value)
}

pub fn entry(entries: impl IntoIterator<Item = (Value, Value)>, name: &str) -> Option<Value> {
    let is_wanted = |key: Value| key.cast::<Str>().is_some_and(|key| key.as_str() == name);
    entries.into_iter().find(|&(key, _)| is_wanted(key)).map(|(_, value)| value)
}

/// Those in `__slots__` that are set, and then the others.
pub fn attributes(instance: Gc<Instance>) -> impl Iterator<Item = (Value, Value)> {
    let class = instance.class();
    let first = class.reserved_slots() - class.members.items().len();
    let members = class.members.items().iter().zip(first..).filter_map(move |(&name, slot)| {
        name.cast::<Str>().filter(|name| name.as_str() != HIDDEN_SLOT)?;
        Some((name, instance.slot(slot).bound()?))
    });
    members.chain(instance.attributes())
}

pub fn class_attribute(class: Gc<Class>, name: &str) -> Option<Value> {
    class.lineage().find_map(|it| entry(it.attributes.entries(), name))
}

fn attribute(object: Value, name: &str) -> Option<Value> {
    let inherited = |class: Gc<Class>| {
        let found = class_attribute(class, name)?;
        // Anything else may be a descriptor, such as a property, whose value only running gives.
        let is_data = found.as_small_int().is_some() || found.cast::<Str>().is_some();
        is_data.then_some(found)
    };
    match object.cast::<Instance>() {
        Some(instance) => entry(attributes(instance), name).or_else(|| inherited(instance.class())),
        None if let Some(module) = object.cast::<Module>() => entry(module.globals.entries(), name),
        None => inherited(object.cast()?),
    }
}

fn item(container: Value, key: &Literal) -> Option<Value> {
    let int = match key {
        Literal::Str(text) => return entry(container.cast::<Dict>()?.entries(), text),
        Literal::Int(int) => i64::try_from(int).ok()?,
        _ => return None,
    };
    let items = if let Some(dict) = container.cast::<Dict>() {
        return dict.entries().find(|(key, _)| key.as_small_int() == Some(int)).map(|it| it.1);
    } else if let Some(list) = container.cast::<List>() {
        list.items().to_vec()
    } else if let Some(list) = container.cast::<Funlist>() {
        list.items().collect()
    } else {
        container.cast::<Tuple>()?.items().to_vec()
    };
    let index = if int < 0 { int + items.len() as i64 } else { int };
    items.get(usize::try_from(index).ok()?).copied()
}
