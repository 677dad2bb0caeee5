//! Formatting with `%`.

use super::bytes;
use super::functions::{ascii, character};
use super::sequence::Text;
use crate::builtins::formatting::output::Output;
use crate::builtins::formatting::specification::{Align, Sign, Specification, skip, take_number};
use crate::builtins::numbers::int::Int;
use crate::builtins::numbers::{self, format};
use crate::runtime::prelude::*;

pub fn format_str(vm: &mut Vm, template: Gc<Str>, operand: Value) -> Result<Gc<Str>> {
    Filler::new(operand, Text::Str(template)).fill(vm, template.as_str())?.finish(vm)
}

/// Bytes are formatted as the characters that have their codes.
pub fn format_bytes(vm: &mut Vm, template: Text, operand: Value) -> Result<Text> {
    let widened = widen(vm, template)?;
    let output = Filler::new(operand, template).fill(vm, widened.as_str())?;
    template.like(vm, &output.as_str().chars().map(|it| it as u8).collect::<Vec<_>>())
}

fn widen(vm: &mut Vm, bytes: Text) -> Result<Gc<Str>> {
    vm.checked_string(&bytes.view().iter().copied().map(char::from).collect::<String>())
}

struct Filler {
    template: Text,
    /// A tuple of values, or one value, or a mapping.
    operand: Value,
    /// How many values have been used.
    taken: usize,
}

impl Filler {
    fn new(operand: Value, template: Text) -> Self {
        Self { template, operand, taken: 0 }
    }

    fn fill(mut self, vm: &mut Vm, template: &str) -> Result<Output> {
        vm.scan(template.len())?;
        let (mut output, mut rest) = (Output::for_template(template), template);
        while let Some(at) = rest.bytes().position(|byte| byte == b'%') {
            output.push(vm, &rest[..at])?;
            rest = &rest[at + 1..];
            if skip(&mut rest, '%') {
                output.push(vm, "%")?;
                continue;
            }
            vm.tick()?;
            if self.write_plainly(vm, rest, &mut output)? {
                rest = &rest[1..];
                continue;
            }
            let keyed = self.take_key(vm, &mut rest)?;
            let specification = self.take_specification(vm, &mut rest)?;
            let value = keyed.map_or_else(|| self.next(vm), Ok)?;
            if !self.write(vm, value, &specification, &mut output)? {
                return Err(unsupported(vm, &template[..template.len() - rest.len()]));
            }
        }
        output.push(vm, rest)?;
        if self.taken < self.values().len() && !self.has_mapping(vm) {
            let noun = if self.template.is_str() { "string" } else { "bytes" };
            raise!(vm, TypeError, "not all arguments converted during {noun} formatting");
        }
        Ok(output)
    }

    /// Does a bare `%s` or `%d` of a string or a small int, which is what most are.
    #[inline(always)]
    fn write_plainly(&mut self, vm: &mut Vm, rest: &str, output: &mut Output) -> Result<bool> {
        let Some(&value) = self.values().get(self.taken).filter(|_| self.template.is_str()) else {
            return Ok(false);
        };
        match (rest.as_bytes(), value.as_small_int(), value.cast::<Str>()) {
            ([b'd' | b's', ..], Some(number), _) => output.push_int(vm, number)?,
            ([b's', ..], _, Some(text)) => output.push(vm, text.as_str())?,
            _ => return Ok(false),
        }
        self.taken += 1;
        Ok(true)
    }

    #[inline(always)]
    fn values(&self) -> &[Value] {
        self.operand
            .cast_base::<Tuple>()
            .map_or(std::slice::from_ref(&self.operand), |it| it.items())
    }

    fn has_mapping(&self, vm: &mut Vm) -> bool {
        self.operand.cast_base::<Tuple>().is_none()
            && Text::of(self.operand).is_none_or(|text| self.template.is_str() && !text.is_str())
            && vm.lookup(vm.class_of(self.operand), vm.names.get_item).is_some()
    }

    #[inline]
    fn next(&mut self, vm: &mut Vm) -> Result<Value> {
        self.taken += 1;
        match self.values().get(self.taken - 1) {
            Some(&value) => Ok(value),
            None => raise!(vm, TypeError, "not enough arguments for format string"),
        }
    }

    /// Removes a `(key)` from the front of `rest`, and gives its value.
    #[inline]
    fn take_key(&mut self, vm: &mut Vm, rest: &mut &str) -> Result<Option<Value>> {
        if !skip(rest, '(') {
            return Ok(None);
        }
        if !self.has_mapping(vm) {
            raise!(vm, TypeError, "format requires a mapping");
        }
        let mut depth = 1_usize;
        let length = rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
            depth == 0
        });
        let Some(length) = length else { raise!(vm, ValueError, "incomplete format key") };
        let name = &rest[..length];
        let key = match self.template {
            Text::Str(_) => vm.checked_string(name)?.value(),
            _ => vm.bytes(&name.chars().map(|it| it as u8).collect::<Vec<_>>())?.value(),
        };
        (self.taken, *rest) = (1, &rest[length + 1..]);
        vm.get_item(self.operand, key).map(Some)
    }

    /// Removes `[flags][width][.precision][length]kind` from the front of `rest`.
    #[inline]
    fn take_specification(&mut self, vm: &mut Vm, rest: &mut &str) -> Result<Specification> {
        let mut specification = take_flags(rest);
        let width = self.take_size(vm, rest)?;
        if width < 0 || specification.align.is_some() {
            (specification.align, specification.pads_with_zeros) = (Some(Align::Left), false);
        }
        specification.width = size_from(width.saturating_abs());
        if specification.width >= isize::MAX as usize {
            raise!(vm, ValueError, "width too big");
        }
        vm.reserve_items::<u8>(specification.width)?;
        if skip(rest, '.') {
            let Ok(precision) = i32::try_from(self.take_size(vm, rest)?.max(0)) else {
                raise!(vm, ValueError, "precision too big");
            };
            specification.precision = Some(precision as usize);
        }
        let mut symbols = rest.strip_prefix(['h', 'l', 'L']).unwrap_or(rest).chars();
        (specification.kind, *rest) = (symbols.next(), symbols.as_str());
        if specification.kind.is_none() {
            raise!(vm, ValueError, "incomplete format");
        }
        Ok(specification)
    }

    /// Digits, or a `*` that stands for the next value.
    #[inline]
    fn take_size(&mut self, vm: &mut Vm, rest: &mut &str) -> Result<i64> {
        if !skip(rest, '*') {
            return Ok(take_number(rest).unwrap_or(0).try_into().unwrap_or(i64::MAX));
        }
        self.next(vm)?.saturated_int().ok_or_else(|| vm.type_error("* wants int".into()))
    }

    /// False if there is no such kind of conversion.
    #[inline]
    fn write(
        &self,
        vm: &mut Vm,
        value: Value,
        specification: &Specification,
        output: &mut Output,
    ) -> Result<bool> {
        let is_str = self.template.is_str();
        let text = match specification.kind {
            Some('s') if is_str => vm.text(value)?,
            Some('r') if is_str => vm.repr(value)?,
            Some('s' | 'b') if !is_str => binary_text(vm, value)?,
            Some('a' | 'r') => ascii(vm, value)?,
            Some('c') => self.single_character(vm, value)?,
            Some(kind @ ('d' | 'i' | 'u' | 'o' | 'x' | 'X')) => {
                return write_int(vm, value, kind, specification, output).map(|()| true);
            }
            Some('e' | 'E' | 'f' | 'F' | 'g' | 'G') => {
                let number = vm.real_number(value)?;
                let text = format::float(vm, number, specification)?;
                return output.push(vm, &text).map(|()| true);
            }
            _ => return Ok(false),
        };
        let precision = specification.precision.filter(|_| specification.kind != Some('c'));
        let text =
            &text.as_str()[..text.byte_offset(&mut vm.heap, precision.unwrap_or(usize::MAX))];
        if specification.width == 0 {
            output.push(vm, text)?;
        } else {
            let spaced = Specification { pads_with_zeros: false, ..*specification };
            output.push(vm, &spaced.pad(text, Align::Right))?;
        }
        Ok(true)
    }

    /// `%c`
    fn single_character(&self, vm: &mut Vm, value: Value) -> Result<Gc<Str>> {
        let (limit, range) =
            if self.template.is_str() { (0x11_0000, "0x110000") } else { (256, "256") };
        match self.template.akin(value).filter(|text| text.length() == 1) {
            Some(Text::Str(text)) => Ok(text),
            Some(byte) => widen(vm, byte),
            None => match vm.optional_index(value)?.and_then(Value::saturated_int) {
                Some(code) if (0..limit).contains(&code) => {
                    character(vm, code).map(|it| vm.character(it))
                }
                Some(_) => raise!(vm, OverflowError, "%c arg not in range({range})"),
                None if self.template.is_str() => raise!(vm, TypeError, "%c requires int or char"),
                None => {
                    raise!(vm, TypeError, "%c requires an integer in range(256) or a single byte")
                }
            },
        }
    }
}

#[inline]
fn take_flags(rest: &mut &str) -> Specification {
    let mut specification = Specification::default();
    loop {
        match rest.as_bytes().first() {
            Some(b'-') => specification.align = Some(Align::Left),
            Some(b'+') => specification.sign = Some(Sign::Plus),
            Some(b' ') => specification.sign = specification.sign.or(Some(Sign::Space)),
            Some(b'#') => specification.is_alternate = true,
            Some(b'0') => specification.pads_with_zeros = true,
            _ => return specification,
        }
        *rest = &rest[1..];
    }
}

#[inline]
fn write_int(
    vm: &mut Vm,
    value: Value,
    kind: char,
    specification: &Specification,
    output: &mut Output,
) -> Result<()> {
    let is_decimal = matches!(kind, 'd' | 'i' | 'u');
    if let Specification { width: 0, precision: None, sign: None, .. } = specification
        && let Some(number) = value.as_small_int().filter(|_| is_decimal)
    {
        return output.push_int(vm, number);
    }
    let int = match vm.optional_index(value)? {
        None if is_decimal && Text::of(value).is_none() => {
            let truncated = numbers::int::from_value(vm, value);
            vm.suppress(truncated, ExceptionType::TypeError)?
        }
        int => int,
    };
    let Some(int) = int.and_then(Int::of) else {
        let (wanted, actual) =
            (if is_decimal { "a real number" } else { "an integer" }, vm.type_name(value));
        raise!(vm, TypeError, "%{kind} format: {wanted} is required, not {actual}");
    };
    let text = format::int(vm, int, specification)?;
    output.push(vm, &text)
}

/// `%b`
fn binary_text(vm: &mut Vm, value: Value) -> Result<Gc<Str>> {
    let bytes = match Text::binary(value) {
        None => bytes::by_method(vm, value)?.map(Text::Bytes),
        bytes => bytes,
    };
    let Some(bytes) = bytes else {
        let wanted = "a bytes-like object, or an object that implements __bytes__";
        raise!(vm, TypeError, "%b requires {wanted}, not '{}'", vm.type_name(value));
    };
    widen(vm, bytes)
}

/// The error for the last character of what has been `read`.
#[cold]
fn unsupported(vm: &mut Vm, read: &str) -> Raised {
    let (index, kind) = read.chars().enumerate().last().unwrap_or_default();
    let shown = if matches!(kind, ' '..='~') { kind } else { '?' };
    let message =
        format!("unsupported format character '{shown}' ({:#x}) at index {index}", u32::from(kind));
    vm.error(ExceptionType::ValueError, &message)
}
