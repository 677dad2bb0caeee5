//! The built-in functions that make or read text.

use mambavm_spec::literal::character_escape;

use super::sequence::{Text, View};
use crate::builtins::formatting::output::Output;
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    fn repr(vm: &mut Vm, obj: Value) -> Result<Gc<Str>> {
        vm.repr(obj)
    }

    pub(super) fn ascii(vm: &mut Vm, obj: Value) -> Result<Gc<Str>> {
        let text = vm.repr(obj)?;
        let mut output = Output::with_capacity(text.as_str().len());
        for character in text.as_str().chars() {
            if character.is_ascii() {
                output.push_character(vm, character)?;
            } else {
                output.push(vm, &character_escape(character))?;
            }
        }
        output.finish(vm)
    }

    fn format(vm: &mut Vm, value: Value, format_spec: Option<&str>) -> Result<Gc<Str>> {
        vm.format(value, format_spec.unwrap_or(""))
    }

    fn chr(vm: &mut Vm, i: i64) -> Result<Gc<Str>> {
        match u8::try_from(i) {
            Ok(byte) if byte.is_ascii() => Ok(vm.ascii_character(byte)),
            _ => character(vm, i).map(|character| vm.character(character)),
        }
    }

    fn ord(vm: &mut Vm, c: Value) -> Result<Value> {
        let Some(text) = Text::of(c) else {
            let actual = vm.type_name(c);
            raise!(vm, TypeError, "ord() expected string of length 1, but {actual} found");
        };
        match (text.length(), text.view()) {
            (1, View::Wide(text)) => {
                Ok(Value::size(text.chars().next().map_or(0, |it| it as usize)))
            }
            (1, bytes) => Ok(Value::size(bytes[0].into())),
            (length, _) => {
                raise!(
                    vm,
                    TypeError,
                    "ord() expected a character, but string of length {length} found"
                )
            }
        }
    }
);

/// The character with this code.
pub fn character(vm: &mut Vm, code: i64) -> Result<char> {
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => Ok(character),
        None if (0xD800..0xE000).contains(&code) => {
            raise!(vm, ValueError, "U+{code:X} is a surrogate, which a string cannot hold")
        }
        None => raise!(vm, ValueError, "chr() arg not in range(0x110000)"),
    }
}
