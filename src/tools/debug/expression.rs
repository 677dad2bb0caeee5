//! What `print` takes: a variable or a register, then any attributes and subscripts. They are read
//! as they are stored, so that no code of the program's runs.

use mambavm_spec::diagnostic::quoted;
use mambavm_spec::literal::Literal;
use mambavm_spec::mamba::Register;

use super::Reply;
use crate::engine::Call;
use crate::runtime::objects::{Funlist, Module};
use crate::runtime::prelude::*;
use crate::tools::live::{Listing, variables};

const FORM: &str = "write a variable or a register, then any `.name`, `[0]` or `['key']`";

pub fn evaluate(text: &str, call: Call, listing: &Listing, builtins: Gc<Dict>) -> Reply<Value> {
    let (name, mut rest) = split_name(text)?;
    let mut value = variable(name, call, listing, builtins)?;
    while !rest.is_empty() {
        let (owner, start) = (quoted(&text[..text.len() - rest.len()]), rest);
        let found = if let Some(after) = rest.strip_prefix('.') {
            let (name, after) = split_name(after)?;
            rest = after;
            attribute(value, name)
        } else {
            let inside = rest.strip_prefix('[').ok_or(FORM)?;
            let (key, length) = Literal::parse_prefix(inside).map_err(|_| FORM)?;
            rest = inside[length..].strip_prefix(']').ok_or(FORM)?;
            item(value.unwrapped(), &key)
        };
        let part = quoted(&start[..start.len() - rest.len()]);
        value = found.ok_or_else(|| format!("{owner} holds no {part}"))?;
    }
    Ok(value)
}

fn split_name(text: &str) -> Reply<(&str, &str)> {
    let end = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
    if end == 0 { Err(FORM.into()) } else { Ok(text.split_at(end)) }
}

fn variable(name: &str, call: Call, listing: &Listing, builtins: Gc<Dict>) -> Reply<Value> {
    if let Some((_, value)) = variables(call, listing).into_iter().find(|it| it.0 == name) {
        return value.ok_or_else(|| format!("{} has been optimised out", quoted(name)));
    }
    let register = || call.register(Register::parse(name)?);
    (entry(call.code.module.globals.entries(), name))
        .or_else(register)
        .or_else(|| entry(builtins.entries(), name))
        .ok_or_else(|| format!("there is no variable or register {} here", quoted(name)))
}

fn entry(entries: impl IntoIterator<Item = (Value, Value)>, name: &str) -> Option<Value> {
    let is_wanted = |key: Value| key.cast::<Str>().is_some_and(|key| key.as_str() == name);
    entries.into_iter().find(|&(key, _)| is_wanted(key)).map(|(_, value)| value)
}

fn attribute(object: Value, name: &str) -> Option<Value> {
    let inherited =
        |class: Gc<Class>| class.lineage().find_map(|it| entry(it.attributes.entries(), name));
    match object.cast::<Instance>() {
        Some(instance) => {
            entry(instance.attributes(), name).or_else(|| inherited(instance.class()))
        }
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
        list.items().clone()
    } else if let Some(list) = container.cast::<Funlist>() {
        list.items().collect()
    } else {
        container.cast::<Tuple>()?.items().to_vec()
    };
    let index = if int < 0 { int + items.len() as i64 } else { int };
    items.get(usize::try_from(index).ok()?).copied()
}
