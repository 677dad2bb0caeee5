//! `str.format`, which every f-string calls too.

use super::functions::ascii;
use crate::builtins::formatting::output::Output;
use crate::builtins::formatting::specification::{take_number, visible};
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn format(vm: &mut Vm, this: Gc<Str>, values: &[Value], named: &[Keyword]) -> Result<Gc<Str>> {
        if let ("{}", &[value]) = (this.as_str(), values)
            && !value.has_custom_class()
        {
            return vm.text(value);
        }
        Filler::fill(vm, this, Source::Arguments(values, named))
    }

    fn format_map(vm: &mut Vm, this: Gc<Str>, mapping: Value) -> Result<Gc<Str>> {
        Filler::fill(vm, this, Source::Mapping(mapping))
    }
);

/// Where the values of fields come from.
enum Source<'a> {
    Arguments(&'a [Value], &'a [Keyword]),
    Mapping(Value),
}

/// `{name!conversion:specification}`
#[derive(Default)]
struct Field<'a> {
    name: &'a str,
    conversion: Option<char>,
    specification: &'a str,
    /// Whether the specification has fields of its own.
    is_nested: bool,
}

impl<'a> Field<'a> {
    /// Removes a field from `rest`, which starts just after the opening brace.
    #[inline]
    fn take(vm: &mut Vm, rest: &mut &'a str) -> Result<Self> {
        let mut field = Self { name: Self::take_name(vm, rest)?, ..Self::default() };
        let mut symbols = rest.chars();
        let mut symbol = symbols.next();
        if symbol == Some('!') {
            (field.conversion, symbol) = (symbols.next(), symbols.next().or(Some(':')));
            if field.conversion.is_none() {
                raise!(vm, ValueError, "end of string while looking for conversion specifier");
            }
        }
        *rest = symbols.as_str();
        match symbol {
            Some('}') => {}
            Some(':') => field.take_specification(vm, rest)?,
            Some(_) => raise!(vm, ValueError, "expected ':' after conversion specifier"),
            None => raise!(vm, ValueError, "expected '}}' before end of string"),
        }
        Ok(field)
    }

    #[inline]
    fn take_name(vm: &mut Vm, rest: &mut &'a str) -> Result<&'a str> {
        let mut is_in_key = false;
        let length = rest.bytes().position(|byte| {
            is_in_key = if is_in_key { byte != b']' } else { byte == b'[' };
            !is_in_key && matches!(byte, b'{' | b'}' | b':' | b'!')
        });
        let name;
        (name, *rest) = rest.split_at(length.unwrap_or(rest.len()));
        if rest.starts_with('{') {
            raise!(vm, ValueError, "unexpected '{{' in field name");
        }
        Ok(name)
    }

    #[inline]
    fn take_specification(&mut self, vm: &mut Vm, rest: &mut &'a str) -> Result<()> {
        let mut depth = 1_usize;
        let length = rest.bytes().position(|byte| {
            self.is_nested |= byte == b'{';
            depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
            depth == 0
        });
        let Some(length) = length else { raise!(vm, ValueError, "unmatched '{{' in format spec") };
        (self.specification, *rest) = (&rest[..length], &rest[length + 1..]);
        Ok(())
    }
}

struct Filler<'a> {
    source: Source<'a>,
    /// How many fields without a name have been filled.
    automatic_count: usize,
    has_numbered_field: bool,
}

impl<'a> Filler<'a> {
    #[inline(always)]
    fn fill(vm: &mut Vm, template: Gc<Str>, source: Source<'a>) -> Result<Gc<Str>> {
        vm.scan(template.as_str().len())?;
        let mut filler = Self { source, automatic_count: 0, has_numbered_field: false };
        filler.expand(vm, template.as_str(), false)?.finish(vm)
    }

    fn expand(&mut self, vm: &mut Vm, mut rest: &str, is_specification: bool) -> Result<Output> {
        let mut output = Output::for_template(rest);
        while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'{' | b'}')) {
            match rest.as_bytes()[at..] {
                [brace, next, ..] if brace == next => {
                    output.push(vm, &rest[..=at])?;
                    rest = &rest[at + 2..];
                }
                [b'{', b'}', ..] => {
                    output.push(vm, &rest[..at])?;
                    rest = &rest[at + 2..];
                    let value = vm.tick().and_then(|()| self.following(vm))?;
                    write_value(vm, value, "", &mut output)?;
                }
                [b'{', _, ..] => {
                    output.push(vm, &rest[..at])?;
                    rest = &rest[at + 1..];
                    let field = Field::take(vm, &mut rest)?;
                    if field.is_nested && is_specification {
                        raise!(vm, ValueError, "Max string recursion exceeded");
                    }
                    self.write_field(vm, &field, &mut output)?;
                }
                _ => raise!(
                    vm,
                    ValueError,
                    "Single '{}' encountered in format string",
                    &rest[at..=at]
                ),
            }
        }
        output.push(vm, rest)?;
        Ok(output)
    }

    #[inline]
    fn write_field(&mut self, vm: &mut Vm, field: &Field, output: &mut Output) -> Result<()> {
        vm.tick()?;
        let value = self.value(vm, field.name)?;
        let value = match field.conversion {
            None => value,
            Some('s') => vm.text(value)?.value(),
            Some('r') => vm.repr(value)?.value(),
            Some('a') => ascii(vm, value)?.value(),
            Some(other) => {
                raise!(vm, ValueError, "Unknown conversion specifier {}", visible(other))
            }
        };
        if field.is_nested {
            let specification = self.expand(vm, field.specification, true)?;
            return write_value(vm, value, specification.as_str(), output);
        }
        write_value(vm, value, field.specification, output)
    }

    /// The value of a name such as `0.real` or `point[x]`.
    #[inline]
    fn value(&mut self, vm: &mut Vm, name: &str) -> Result<Value> {
        let (first, mut rest) = split_at_accessor(name);
        let mut value = match number(vm, first)? {
            None if !first.is_empty() => self.named(vm, first)?,
            index => self.positional(vm, index)?,
        };
        while !rest.is_empty() {
            value = access(vm, value, &mut rest)?;
        }
        Ok(value)
    }

    /// The value for `{}`.
    #[inline(always)]
    fn following(&mut self, vm: &mut Vm) -> Result<Value> {
        match self.source {
            Source::Arguments(values, _)
                if let (Some(&value), false) =
                    (values.get(self.automatic_count), self.has_numbered_field) =>
            {
                self.automatic_count += 1;
                Ok(value)
            }
            _ => self.positional(vm, None),
        }
    }

    fn positional(&mut self, vm: &mut Vm, given: Option<usize>) -> Result<Value> {
        let index = given.unwrap_or(self.automatic_count);
        self.automatic_count += usize::from(given.is_none());
        self.has_numbered_field |= given.is_some();
        if self.has_numbered_field && self.automatic_count > 0 {
            let styles = ["manual field specification", "automatic field numbering"];
            let (old, new) =
                (styles[usize::from(given.is_some())], styles[usize::from(given.is_none())]);
            raise!(vm, ValueError, "cannot switch from {old} to {new}");
        }
        let Source::Arguments(values, _) = self.source else {
            raise!(vm, ValueError, "Format string contains positional fields");
        };
        let Some(&value) = values.get(index) else {
            raise!(
                vm,
                IndexError,
                "Replacement index {index} out of range for positional args tuple"
            );
        };
        Ok(value)
    }

    fn named(&self, vm: &mut Vm, name: &str) -> Result<Value> {
        if let Source::Arguments(_, named) = self.source
            && let Some(keyword) = named.iter().find(|keyword| keyword.name.as_str() == name)
        {
            return Ok(keyword.value);
        }
        let key = vm.checked_string(name)?.value();
        match self.source {
            Source::Mapping(mapping) => vm.get_item(mapping, key),
            Source::Arguments(..) => Err(vm.error_with(ExceptionType::KeyError, &[key])),
        }
    }
}

#[inline(always)]
fn write_value(vm: &mut Vm, value: Value, specification: &str, output: &mut Output) -> Result<()> {
    let text = match (specification, value.as_small_int(), value.cast()) {
        ("" | "d", Some(number), _) => return output.push_int(vm, number),
        ("", _, Some(text)) => text,
        _ => vm.format(value, specification)?,
    };
    output.push(vm, text.as_str())
}

#[inline]
fn split_at_accessor(name: &str) -> (&str, &str) {
    name.split_at(name.bytes().take_while(|byte| !matches!(byte, b'.' | b'[')).count())
}

/// `None` unless the text is all digits.
#[inline]
fn number(vm: &mut Vm, mut text: &str) -> Result<Option<usize>> {
    let number = take_number(&mut text).filter(|_| text.is_empty());
    if number > Some(isize::MAX as usize / 2) {
        raise!(vm, ValueError, "Too many decimal digits in format string");
    }
    Ok(number)
}

/// Removes a `.name` or a `[key]` from the front of `rest`, and applies it.
fn access(vm: &mut Vm, object: Value, rest: &mut &str) -> Result<Value> {
    let is_attribute = rest.starts_with('.');
    let name;
    (name, *rest) = match (rest.strip_prefix('.'), rest.strip_prefix('[')) {
        (Some(after), _) => split_at_accessor(after),
        (_, Some(after)) if let Some(parts) = after.split_once(']') => parts,
        (_, Some(_)) => raise!(vm, ValueError, "Missing ']' in format string"),
        _ => raise!(vm, ValueError, "Only '.' or '[' may follow ']' in format field specifier"),
    };
    if name.is_empty() {
        raise!(vm, ValueError, "Empty attribute in format string");
    }
    if is_attribute {
        let name = vm.intern(name);
        return vm.get_attribute(object, name);
    }
    let key = match number(vm, name)? {
        Some(index) => Value::size(index),
        None => vm.checked_string(name)?.value(),
    };
    vm.get_item(object, key)
}
