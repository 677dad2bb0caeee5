//! Reading JSON, with the messages and the places of CPython's errors.

use crate::builtins::formatting::output::Output;
use crate::library::native::{Held, NativeClass, State, instantiate};
use crate::runtime::prelude::*;

pub static SCANNER: NativeClass = NativeClass {
    name: "_json.make_scanner",
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    ..NativeClass::EMPTY
};

/// What a `JSONDecoder` asks for.
struct Scanner {
    object_hook: Value,
    pairs_hook: Value,
    parse_float: Value,
    parse_int: Value,
    parse_constant: Value,
    is_strict: bool,
}

trace_fields!(Scanner: object_hook, pairs_hook, parse_float, parse_int, parse_constant; is_strict);
impl State for Scanner {}

struct Cursor {
    text: Gc<Str>,
    /// In bytes.
    at: usize,
}

impl Cursor {
    fn new(vm: &mut Vm, text: Gc<Str>, index: i64) -> Result<Self> {
        let Ok(index) = usize::try_from(index) else {
            raise!(vm, ValueError, "idx cannot be negative")
        };
        Ok(Self { text, at: text.byte_offset(&mut vm.heap, index) })
    }

    fn rest(&self) -> &'static [u8] {
        &self.text.as_str().as_bytes()[self.at..]
    }

    fn index_of(&self, vm: &mut Vm, at: usize) -> Value {
        Value::size(self.text.character_index(&mut vm.heap, at))
    }

    fn fail<T>(&self, vm: &mut Vm, message: &str, at: usize) -> Result<T> {
        let arguments = [vm.string(message).value(), self.text.value(), self.index_of(vm, at)];
        let error = vm.call_library("json.decoder", "JSONDecodeError", &arguments)?;
        Err(vm.raise_value(error))
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_there = self.rest().starts_with(token.as_bytes());
        self.at += if is_there { token.len() } else { 0 };
        is_there
    }

    fn skip(&mut self, vm: &mut Vm, test: impl Fn(u8) -> bool) -> Result<usize> {
        let count = self.rest().iter().take_while(|&&byte| test(byte)).count();
        self.at += count;
        vm.scan(count).map(|()| count)
    }

    fn skip_spaces(&mut self, vm: &mut Vm) -> Result<()> {
        self.skip(vm, |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')).map(drop)
    }

    /// The rest of a string whose opening quote has been read.
    fn string(&mut self, vm: &mut Vm, is_strict: bool) -> Result<Gc<Str>> {
        let (opening, mut output) = (self.at.saturating_sub(1), Output::with_capacity(0));
        loop {
            let length = self
                .skip(vm, |byte| byte != b'"' && byte != b'\\' && (byte >= b' ' || !is_strict))?;
            let plain = &self.text.as_str()[self.at - length..self.at];
            let is_whole = output.as_str().is_empty() && self.eat("\"");
            if is_whole {
                return vm.checked_string(plain);
            }
            output.push(vm, plain)?;
            match self.rest() {
                [b'"', ..] if self.eat("\"") => return output.finish(vm),
                [] | [b'\\'] => return self.fail(vm, "Unterminated string starting at", opening),
                [b'\\', ..] => {
                    self.escape(vm).and_then(|character| output.push_character(vm, character))?
                }
                _ => return self.fail(vm, "Invalid control character at", self.at),
            }
        }
    }

    fn escape(&mut self, vm: &mut Vm) -> Result<char> {
        vm.work(1)?;
        if let Some(place) = b"\"\\/bfnrt".iter().position(|&letter| letter == self.rest()[1]) {
            self.at += 2;
            return Ok(b"\"\\/\x08\x0C\n\r\t"[place].into());
        }
        let start = self.at;
        let mut units = [self.unit(vm)?, 0];
        if (0xD800..0xDC00).contains(&units[0]) && self.rest().starts_with(b"\\u") {
            units[1] = self.unit(vm)?;
        }
        match char::decode_utf16(units).next() {
            Some(Ok(character)) => Ok(character),
            _ => self.fail(vm, "A string cannot hold the lone surrogate at", start),
        }
    }

    fn unit(&mut self, vm: &mut Vm) -> Result<u16> {
        if !self.eat("\\u") {
            return self.fail(vm, "Invalid \\escape", self.at);
        }
        let digits = self.rest().get(..4).filter(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        let Some(unit) =
            digits.and_then(|digits| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok())
        else {
            return self.fail(vm, "Invalid \\uXXXX escape", self.at - 1);
        };
        self.at += 4;
        Ok(unit)
    }
}

impl Scanner {
    fn value(&self, vm: &mut Vm, cursor: &mut Cursor) -> Result<Value> {
        vm.tick()?;
        let words = [("null", Value::NONE), ("true", Value::TRUE), ("false", Value::FALSE)];
        if cursor.eat("\"") {
            cursor.string(vm, self.is_strict).map(Gc::value)
        } else if cursor.eat("{") {
            vm.nested(|vm| self.object(vm, cursor))
        } else if cursor.eat("[") {
            let items = vm.empty_list();
            vm.nested(|vm| {
                listed(vm, cursor, "]", |vm, cursor| {
                    self.value(vm, cursor).and_then(|item| items.push(vm, item))
                })
            })?;
            Ok(items.value())
        } else if let Some((_, value)) = words.into_iter().find(|word| cursor.eat(word.0)) {
            Ok(value)
        } else if let Some(word) =
            ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| cursor.eat(word))
        {
            let word = vm.string(word);
            vm.call(self.parse_constant, &[word.value()])
        } else {
            self.number(vm, cursor)
        }
    }

    fn number(&self, vm: &mut Vm, cursor: &mut Cursor) -> Result<Value> {
        let (start, is_digit) = (cursor.at, |byte: u8| byte.is_ascii_digit());
        cursor.eat("-");
        if !cursor.eat("0") && cursor.skip(vm, is_digit)? == 0 {
            // `JSONDecoder` turns this into "Expecting value".
            let index = cursor.index_of(vm, start);
            return Err(vm.error_with(ExceptionType::StopIteration, &[index]));
        }
        let whole = cursor.at;
        for marks in [&["."][..], &["e+", "e-", "E+", "E-", "e", "E"]] {
            let before = cursor.at;
            if marks.iter().any(|mark| cursor.eat(mark)) && cursor.skip(vm, is_digit)? == 0 {
                cursor.at = before;
            }
        }
        let digits = &cursor.text.as_str()[start..cursor.at];
        let (parse, usual) = if whole == cursor.at {
            (self.parse_int, Kind::Int)
        } else {
            (self.parse_float, Kind::Float)
        };
        match (usual, parse == vm.class(usual).value()) {
            (Kind::Int, true) if let Ok(int) = digits.parse() => Ok(vm.int(int)),
            (Kind::Float, true) if let Ok(float) = digits.parse() => Ok(vm.float(float)),
            _ => vm.checked_string(digits).and_then(|digits| vm.call(parse, &[digits.value()])),
        }
    }

    fn object(&self, vm: &mut Vm, cursor: &mut Cursor) -> Result<Value> {
        let (dict, pairs) = (vm.dict(), self.pairs_hook.some().map(|_| vm.empty_list()));
        listed(vm, cursor, "}", |vm, cursor| {
            if !cursor.eat("\"") {
                return cursor.fail(
                    vm,
                    "Expecting property name enclosed in double quotes",
                    cursor.at,
                );
            }
            // Equal keys share one string, as they are in every record of a table.
            let key = cursor.string(vm, self.is_strict).map(|key| vm.intern(key.as_str()))?.value();
            cursor.skip_spaces(vm)?;
            if !cursor.eat(":") {
                return cursor.fail(vm, "Expecting ':' delimiter", cursor.at);
            }
            let value = cursor.skip_spaces(vm).and_then(|()| self.value(vm, cursor))?;
            let Some(pairs) = pairs else { return dict.insert(vm, key, value) };
            let pair = vm.tuple(&[key, value]);
            pairs.push(vm, pair.value())
        })?;
        match (pairs, self.object_hook.some()) {
            (Some(pairs), _) => vm.call(self.pairs_hook, &[pairs.value()]),
            (None, Some(hook)) => vm.call(hook, &[dict.value()]),
            (None, None) => Ok(dict.value()),
        }
    }
}

/// Reads parts with commas between them, and then the closing bracket.
fn listed(
    vm: &mut Vm,
    cursor: &mut Cursor,
    closing: &str,
    mut part: impl FnMut(&mut Vm, &mut Cursor) -> Result<()>,
) -> Result<()> {
    cursor.skip_spaces(vm)?;
    let mut is_closed = cursor.eat(closing);
    while !is_closed {
        cursor
            .skip_spaces(vm)
            .and_then(|()| part(vm, cursor))
            .and_then(|()| cursor.skip_spaces(vm))?;
        is_closed = cursor.eat(closing);
        if !is_closed && !cursor.eat(",") {
            return cursor.fail(vm, "Expecting ',' delimiter", cursor.at);
        }
    }
    Ok(())
}

natives!(
    pub static FUNCTIONS: Natives;

    fn scanstring(
        vm: &mut Vm,
        s: Gc<Str>,
        end: i64,
        strict: Option<bool>,
    ) -> Result<(Gc<Str>, Value)> {
        let mut cursor = Cursor::new(vm, s, end)?;
        Ok((cursor.string(vm, strict.unwrap_or(true))?, cursor.index_of(vm, cursor.at)))
    }
);

natives!(
    static CONSTRUCTOR: Natives;

    fn make_scanner(vm: &mut Vm, class: Gc<Class>, context: Value) -> Result<Value> {
        let mut setting = |name| {
            let name = vm.intern(name);
            vm.get_attribute(context, name)
        };
        let (strict, object_hook, pairs_hook) =
            (setting("strict")?, setting("object_hook")?, setting("object_pairs_hook")?);
        let (parse_float, parse_int, parse_constant) =
            (setting("parse_float")?, setting("parse_int")?, setting("parse_constant")?);
        let is_strict = vm.truth(strict)?;
        instantiate(
            vm,
            class,
            Scanner { object_hook, pairs_hook, parse_float, parse_int, parse_constant, is_strict },
        )
    }
);

natives!(
    static METHODS: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Held<Scanner>,
        string: Gc<Str>,
        idx: i64,
    ) -> Result<(Value, Value)> {
        let mut cursor = Cursor::new(vm, string, idx)?;
        Ok((this.value(vm, &mut cursor)?, cursor.index_of(vm, cursor.at)))
    }
);
