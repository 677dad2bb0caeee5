//! Bytes as hexadecimal digits.

use super::sequence::Text;
use crate::builtins::formatting::output::Output;
use crate::runtime::prelude::*;

natives!(
    pub static METHODS: Natives;

    fn hex(
        vm: &mut Vm,
        this: Text,
        sep: Option<Text>,
        bytes_per_sep: Option<i64>,
    ) -> Result<Gc<Str>> {
        const DIGITS: &[u8] = b"0123456789abcdef";
        let sep = match sep.map(|sep| (sep.length(), sep.view()[..].first().copied())) {
            None => None,
            Some((1, Some(separator @ ..0x80))) => Some(char::from(separator)),
            Some((1, _)) => raise!(vm, ValueError, "sep must be ASCII."),
            Some(_) => raise!(vm, ValueError, "sep must be length 1."),
        };
        let (bytes, group) = (this.view(), bytes_per_sep.unwrap_or(1));
        let mut output = Output::with_capacity(0);
        for (index, byte) in bytes.iter().enumerate() {
            // Groups count from the right, unless their size is negative.
            let distance = if group < 0 { index } else { bytes.len() - index };
            if let Some(separator) = sep
                && index > 0
                && distance.is_multiple_of(group.unsigned_abs() as usize)
            {
                output.push_character(vm, separator)?;
            }
            for digit in [byte >> 4, byte & 0xF] {
                output.push_character(vm, DIGITS[usize::from(digit)].into())?;
            }
        }
        output.finish(vm)
    }
);

natives!(
    pub static CLASS_METHODS: Natives;

    fn fromhex(vm: &mut Vm, this: Value, string: &str) -> Result<Value> {
        vm.reserve(string.len())?;
        let (mut content, mut at) = (Vec::new(), 0);
        while let Some(symbol) = string.as_bytes().get(at) {
            if symbol.is_ascii_whitespace() {
                at += 1;
            } else {
                content.push(digit(vm, string, at)? << 4 | digit(vm, string, at + 1)?);
                at += 2;
            }
        }
        let content = vm.bytes(&content)?;
        vm.call(this, &[content.value()])
    }
);

fn digit(vm: &mut Vm, text: &str, at: usize) -> Result<u8> {
    match text.as_bytes().get(at).and_then(|&symbol| char::from(symbol).to_digit(16)) {
        Some(digit) => Ok(digit as u8),
        None => {
            raise!(vm, ValueError, "non-hexadecimal number found in fromhex() arg at position {at}")
        }
    }
}
