//! A short text for any value, read straight from the heap.

use mambavm_spec::diagnostic::bare;
use mambavm_spec::literal::{bytes_repr, complex_repr, float_repr, str_repr};

use super::stored::{attributes, class_attribute, entry};
use crate::builtins::collections::set::AnySet;
use crate::builtins::text::{bytearray::Bytearray, bytes::Bytes};
use crate::engine::ForeignMethod;
use crate::library::deque_items;
use crate::runtime::execution::{Code, Generator};
use crate::runtime::objects::{
    BoxedInt, Builtin, Complex, Function, Funlist, Method, Module, Range, VariableCell,
};
use crate::runtime::prelude::*;

const MORE: &str = "...";
/// A level of nesting is allowed for this many characters of width, and one more.
const WIDTH_PER_LEVEL: usize = 20;

/// Much like `repr`, and not much longer than `width`.
pub fn preview(value: Value, width: usize) -> String {
    let mut preview = Preview { text: String::new(), width, containers: Vec::new() };
    preview.value(value);
    preview.text
}

struct Preview {
    text: String,
    width: usize,
    /// Those that are being shown, the outermost first.
    containers: Vec<Value>,
}

impl Preview {
    fn value(&mut self, value: Value) {
        let Some(instance) = value.cast::<Instance>() else { return self.plain(value) };
        let name = bare(instance.class().name());
        let fields = class_attribute(instance.class(), "_fields").and_then(Value::cast::<Tuple>);
        if let Some(member) = enum_member(instance) {
            self.text += &format!("{name}.{}", bare(member));
        } else if let Some((fields, tuple)) = fields.zip(value.unwrapped().cast::<Tuple>()) {
            let named = |(name, &item): (&Value, _)| Some((name.cast::<Str>()?.as_str(), item));
            let items = fields.items().iter().zip(tuple.items()).filter_map(named);
            self.group(value, [&format!("{name}("), ")"], items, Self::named_item);
        } else if let Some(items) = deque_items(value, self.width + 1) {
            self.group(value, [&format!("{name}(["), "])"], items, Self::value);
        } else if instance.wrapped().is_some() {
            self.text += &(name + "(");
            self.plain(value);
            self.text += ")";
        } else {
            self.instance(instance);
        }
    }

    fn named_item(&mut self, (name, value): (&str, Value)) {
        self.text += &(bare(name) + "=");
        self.value(value);
    }

    /// A value of a built-in type, or what an instance has of one.
    fn plain(&mut self, value: Value) {
        let plain = value.unwrapped();
        if let Some(text) = self.scalar(plain).or_else(|| named(plain)) {
            self.text += &text;
        } else if let Some(tuple) = plain.cast::<Tuple>() {
            let close = if tuple.items().len() == 1 { ",)" } else { ")" };
            self.group(value, ["(", close], tuple.items().iter().copied(), Self::value);
        } else if let Some(list) = plain.cast::<List>() {
            self.group(value, ["[", "]"], list.items().iter().copied(), Self::value);
        } else if let Some(list) = plain.cast::<Funlist>() {
            self.group(value, ["funlist([", "])"], list.items(), Self::value);
        } else if let Some(dict) = plain.cast::<Dict>() {
            self.group(value, ["{", "}"], dict.entries(), |this, (key, value)| {
                this.value(key);
                this.text += ": ";
                this.value(value);
            });
        } else if let Some(set) = AnySet::of(plain) {
            let brackets = match (plain.kind(), set.length()) {
                (Kind::FrozenSet, _) => ["frozenset({", "})"],
                (_, 0) => ["set(", ")"],
                _ => ["{", "}"],
            };
            self.group(value, brackets, set.entries().map(|entry| entry.key), Self::value);
        } else if let Some(range) = plain.cast::<Range>() {
            let step = Some(range.step).filter(|&step| step != Value::int(1));
            let parts = [range.start, range.stop].into_iter().chain(step);
            self.group(value, ["range(", ")"], parts, Self::value);
        } else if let Some(slice) = plain.cast::<Slice>() {
            self.group(value, ["slice(", ")"], [slice.start, slice.stop, slice.step], Self::value);
        } else if let Some(cell) = plain.cast::<VariableCell>() {
            self.group(value, ["<cell ", ">"], [cell.get()], Self::value);
        } else {
            self.text += &format!("<{}>", plain.kind().description().name);
        }
    }

    fn room(&self) -> usize {
        self.width.saturating_sub(self.text.len())
    }

    fn scalar(&self, value: Value) -> Option<String> {
        let room = self.room().max(WIDTH_PER_LEVEL);
        let more = |is_cut| if is_cut { MORE } else { "" };
        let bytes = |all: &[u8]| bytes_repr(&all[..all.len().min(room)]) + more(all.len() > room);
        Some(match value {
            Value::NONE => "None".into(),
            Value::TRUE => "True".into(),
            Value::FALSE => "False".into(),
            Value::NOT_IMPLEMENTED => "NotImplemented".into(),
            Value::ELLIPSIS => "Ellipsis".into(),
            Value::UNBOUND => "<unbound>".into(),
            _ if let Some(int) = value.as_small_int() => int.to_string(),
            _ if let Some(float) = value.as_float() => float_repr(float),
            _ if let Some(it) = value.cast::<Complex>() => complex_repr(it.real, it.imaginary),
            // A digit stands for a little over three bits.
            _ if let Some(int) = value.cast::<BoxedInt>() => match int.bits() {
                bits if bits > 4 * room as u64 => format!("<int of {bits} bits>"),
                _ => int.to_big().to_string(),
            },
            _ if let Some(text) = value.cast::<Str>().map(Gc::as_str) => {
                let end = text.floor_char_boundary(room);
                str_repr(&text[..end]) + more(end < text.len())
            }
            _ if let Some(all) = value.cast::<Bytes>() => bytes(all.tail()),
            _ => format!("bytearray({})", bytes(&value.cast::<Bytearray>()?.bytes())),
        })
    }

    fn instance(&mut self, instance: Gc<Instance>) {
        let (value, class) = (instance.value(), instance.class());
        let name = bare(class.name());
        let is_exception = class.lineage().any(|class| class.name() == "BaseException");
        if let Some(exception) = Exception::from_value(value).filter(|_| is_exception) {
            let arguments = exception.arguments().items().iter().copied();
            return self.group(value, [&format!("{name}("), ")"], arguments, Self::value);
        }
        let named = |(name, value): (Value, Value)| Some((name.cast::<Str>()?.as_str(), value));
        let attributes: Vec<_> = attributes(instance).filter_map(named).collect();
        let open = format!("<{name}{}", if attributes.is_empty() { "" } else { " " });
        self.group(value, [&open, ">"], attributes, Self::named_item);
    }

    /// As many of a container's items as there is room for.
    fn group<T>(
        &mut self,
        container: Value,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        show: impl Fn(&mut Self, T),
    ) {
        let is_hidden = self.containers.contains(&container)
            || self.containers.len() > self.width / WIDTH_PER_LEVEL;
        self.text += open;
        self.containers.push(container);
        for (index, item) in items.into_iter().enumerate() {
            self.text += if index == 0 { "" } else { ", " };
            if is_hidden || self.room() == 0 {
                self.text += MORE;
                break;
            }
            show(self, item);
        }
        self.containers.pop();
        self.text += close;
    }
}

fn enum_member(instance: Gc<Instance>) -> Option<&'static str> {
    class_attribute(instance.class(), "_member_map_")?;
    Some(entry(instance.attributes(), "_name_")?.cast::<Str>()?.as_str())
}

/// The kinds of object that are known by a name.
fn named(value: Value) -> Option<String> {
    let (kind, name) = match value.kind() {
        Kind::Function | Kind::Builtin => ("function", function_name(value)),
        Kind::Method => ("method", function_name(value.cast::<Method>()?.function)),
        Kind::ForeignMethod => ("method", function_name(value.cast::<ForeignMethod>()?.function())),
        Kind::Generator => ("generator", code_name(value.cast::<Generator>()?.code)),
        Kind::Code => ("code", code_name(value.cast()?)),
        Kind::Class => ("class", value.cast::<Class>()?.name()),
        Kind::Module => ("module", value.cast::<Module>()?.name.as_str()),
        _ => return None,
    };
    Some(format!("<{kind} {}>", bare(name)))
}

fn function_name(value: Value) -> &'static str {
    match value.cast::<Function>() {
        Some(function) => code_name(function.code()),
        None => value.cast::<Builtin>().map_or("?", |builtin| builtin.name.as_str()),
    }
}

fn code_name(code: Gc<Code>) -> &'static str {
    &code.object().outline.name
}
