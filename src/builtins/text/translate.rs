//! Replacing characters by a table.

use super::bytes::{self, Bytes};
use super::functions::character;
use super::sequence::Text;
use crate::builtins::formatting::output::Output;
use crate::runtime::prelude::*;

natives!(
    pub static STR_METHODS: Natives;

    fn translate(vm: &mut Vm, this: Gc<Str>, table: Value) -> Result<Gc<Str>> {
        vm.reserve(this.as_str().len())?;
        let mut output = Output::with_capacity(this.as_str().len());
        // Most text repeats a few ASCII characters, so the table is asked once about each.
        let mut known = [None; 128];
        for original in this.as_str().chars() {
            let mut unknown = None;
            let slot = known.get_mut(original as usize).unwrap_or(&mut unknown);
            let replacement = slot.map_or_else(|| look_up(vm, table, original), Ok)?;
            *slot = Some(replacement);
            output.push(vm, replacement.as_str())?;
        }
        output.finish(vm)
    }
);

natives!(
    pub static STR_STATIC_METHODS: Natives;

    fn maketrans(
        vm: &mut Vm,
        x: Value,
        y: Option<Gc<Str>>,
        z: Option<Gc<Str>>,
    ) -> Result<Gc<Dict>> {
        let Some(to) = y else { return table_from_dict(vm, x) };
        let Some(from) = x.cast_base::<Str>() else {
            let message = "first maketrans argument must be a string if there is a second argument";
            return Err(vm.type_error(message.into()));
        };
        if from.character_count() != to.character_count() {
            raise!(vm, ValueError, "the first two maketrans arguments must have equal length");
        }
        let table = vm.dict();
        let replaced = from.as_str().chars().zip(to.as_str().chars().map(code));
        let deleted = z.map_or("", Gc::as_str).chars().map(|original| (original, Value::NONE));
        for (original, replacement) in replaced.chain(deleted) {
            vm.work(1)?;
            table.insert(vm, code(original), replacement)?;
        }
        Ok(table)
    }
);

fn code(character: char) -> Value {
    Value::size(character as usize)
}

fn look_up(vm: &mut Vm, table: Value, original: char) -> Result<Gc<Str>> {
    vm.tick()?;
    let entry = match table.cast::<Dict>() {
        Some(dict) => dict.get(vm, code(original))?,
        None => {
            let entry = vm.get_item(table, code(original));
            vm.suppress(entry, ExceptionType::LookupError)?
        }
    };
    let Some(entry) = entry else { return Ok(vm.character(original)) };
    match (entry.saturated_int(), entry.cast_base()) {
        (Some(code @ 0..0x11_0000), _) => character(vm, code).map(|it| vm.character(it)),
        (Some(_), _) => raise!(vm, ValueError, "character mapping must be in range(0x110000)"),
        (_, Some(text)) => Ok(text),
        _ if entry.is_none() => Ok(vm.names.empty),
        _ => raise!(vm, TypeError, "character mapping must return integer, None or str"),
    }
}

fn table_from_dict(vm: &mut Vm, source: Value) -> Result<Gc<Dict>> {
    let Some(source) = source.cast_base::<Dict>() else {
        raise!(vm, TypeError, "if you give only one argument to maketrans it must be a dict");
    };
    let table = vm.dict();
    for (key, replacement) in source.entries() {
        let key = match key.cast_base::<Str>().map(|text| text.as_str().parse()) {
            Some(Ok(character)) => code(character),
            Some(Err(_)) => {
                raise!(vm, ValueError, "string keys in translate table must be of length 1")
            }
            None if key.is_int() => key,
            None => raise!(vm, TypeError, "keys in translate table must be strings or integers"),
        };
        vm.work(1)?;
        table.insert(vm, key, replacement)?;
    }
    Ok(table)
}

/// The same two methods for `bytes` and `bytearray`, whose table is 256 bytes.
pub mod binary {
    use super::*;

    natives!(
        pub static METHODS: Natives;

        fn translate(vm: &mut Vm, this: Text, table: Value, delete: Option<Value>) -> Result<Text> {
            let this = bytes::operand(vm, this.value())?;
            let mut replacements: Vec<_> = match table.some() {
                Some(table) => this
                    .operand(vm, table, "")?
                    .view()
                    .iter()
                    .take(257)
                    .copied()
                    .map(Some)
                    .collect(),
                None => (0..=u8::MAX).map(Some).collect(),
            };
            if replacements.len() != 256 {
                raise!(vm, ValueError, "translation table must be 256 characters long");
            }
            if let Some(delete) = delete {
                let delete = this.operand(vm, delete, "")?.view();
                vm.scan(delete.len())?;
                delete.iter().for_each(|&byte| replacements[usize::from(byte)] = None);
            }
            let text = this.view();
            vm.reserve(text.len())?;
            let output = text.iter().filter_map(|&byte| replacements[usize::from(byte)]);
            this.like(vm, &output.collect::<Vec<_>>())
        }
    );

    natives!(
        pub static STATIC_METHODS: Natives;

        fn maketrans(vm: &mut Vm, frm: Value, to: Value) -> Result<Gc<Bytes>> {
            let (from, to) = (bytes::operand(vm, frm)?.view(), bytes::operand(vm, to)?.view());
            if from.len() != to.len() {
                raise!(vm, ValueError, "maketrans arguments must have same length");
            }
            vm.scan(from.len())?;
            let mut table: Vec<u8> = (0..=u8::MAX).collect();
            from.iter().zip(&*to).for_each(|(&from, &to)| table[usize::from(from)] = to);
            vm.bytes(&table)
        }
    );
}
