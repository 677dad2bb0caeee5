//! Writing JSON with no indentation.

use mambavm_spec::literal::float_repr;

use crate::builtins::formatting::output::Output;
use crate::builtins::numbers::int::view::Int;
use crate::library::native::{Held, NativeClass, State, instantiate};
use crate::runtime::objects::Builtin;
use crate::runtime::prelude::*;

pub static ENCODER: NativeClass = NativeClass {
    name: "_json.make_encoder",
    constructor: CONSTRUCTOR,
    methods: &[METHODS],
    ..NativeClass::EMPTY
};

struct Encoder {
    default: Value,
    quoter: Value,
    key_separator: Gc<Str>,
    item_separator: Gc<Str>,
    /// Whether to write only ASCII, if `quoter` is one of ours.
    is_ascii: Option<bool>,
    checks_circles: bool,
    sorts_keys: bool,
    skips_keys: bool,
    allows_nan: bool,
}

trace_fields!(Encoder: default, quoter, key_separator, item_separator; is_ascii, checks_circles, sorts_keys, skips_keys, allows_nan);
impl State for Encoder {}

fn quote(vm: &mut Vm, output: &mut Output, mut text: &str, is_ascii: bool) -> Result<()> {
    vm.scan(text.len())?;
    output.push(vm, "\"")?;
    while let Some(plain) = text
        .bytes()
        .position(|byte| matches!(byte, b'"' | b'\\' | ..b' ') || (is_ascii && byte > b'~'))
    {
        let mut rest = text[plain..].chars();
        output.push(vm, &text[..plain])?;
        match rest.next().unwrap_or_default() {
            '"' => output.push(vm, "\\\""),
            '\\' => output.push(vm, "\\\\"),
            '\n' => output.push(vm, "\\n"),
            '\r' => output.push(vm, "\\r"),
            '\t' => output.push(vm, "\\t"),
            '\x08' => output.push(vm, "\\b"),
            '\x0C' => output.push(vm, "\\f"),
            other => other
                .encode_utf16(&mut [0; 2])
                .iter()
                .try_for_each(|unit| output.push(vm, &format!("\\u{unit:04x}"))),
        }?;
        vm.work(1)?;
        text = rest.as_str();
    }
    output.push(vm, text)?;
    output.push(vm, "\"")
}

fn quoted(vm: &mut Vm, text: &str, is_ascii: bool) -> Result<Gc<Str>> {
    let mut output = Output::with_capacity(0);
    quote(vm, &mut output, text, is_ascii)?;
    output.finish(vm)
}

/// One call of an encoder.
struct Writer<'a> {
    encoder: &'a Encoder,
    output: Output,
    /// The containers that are being written.
    open: Gc<List>,
}

impl Writer<'_> {
    fn text(&mut self, vm: &mut Vm, text: Gc<Str>) -> Result<()> {
        if let Some(is_ascii) = self.encoder.is_ascii {
            return quote(vm, &mut self.output, text.as_str(), is_ascii);
        }
        let quoted = vm.call(self.encoder.quoter, &[text.value()])?;
        let Some(quoted) = quoted.cast_base::<Str>() else {
            raise!(vm, TypeError, "encoder() must return a string, not {}", vm.type_name(quoted));
        };
        self.output.push(vm, quoted.as_str())
    }

    /// The JSON for None, a bool or a number.
    fn scalar(&self, vm: &mut Vm, value: Value) -> Result<Option<Gc<Str>>> {
        let word = match (value, value.unwrapped().as_float()) {
            (Value::NONE, _) => "null",
            (Value::TRUE, _) => "true",
            (Value::FALSE, _) => "false",
            (_, None) => {
                return Int::of(value.unwrapped()).map(|_| vm.repr(value.unwrapped())).transpose();
            }
            (_, Some(number)) if number.is_finite() => &float_repr(number),
            _ if !self.encoder.allows_nan => {
                raise!(vm, ValueError, "Out of range float values are not JSON compliant")
            }
            (_, Some(f64::INFINITY)) => "Infinity",
            (_, Some(f64::NEG_INFINITY)) => "-Infinity",
            _ => "NaN",
        };
        Ok(Some(vm.string(word)))
    }

    fn value(&mut self, vm: &mut Vm, value: Value) -> Result<()> {
        vm.tick()?;
        if let Some(int) = value.as_small_int() {
            return self.output.push_int(vm, int);
        } else if let Some(text) = value.cast_base::<Str>() {
            return self.text(vm, text);
        } else if let Some(word) = self.scalar(vm, value)? {
            return self.output.push(vm, word.as_str());
        }
        vm.scan(self.open.length() * size_of::<Value>())?;
        if self.encoder.checks_circles && self.open.items().contains(&value) {
            raise!(vm, ValueError, "Circular reference detected");
        }
        self.open.push(vm, value)?;
        vm.nested(|vm| match value.unwrapped().kind() {
            Kind::List | Kind::Tuple => self.array(vm, value),
            Kind::Dict => self.object(vm, value),
            _ => vm
                .call(self.encoder.default, &[value])
                .and_then(|stand_in| self.value(vm, stand_in)),
        })?;
        self.open.items_mut().pop();
        Ok(())
    }

    fn array(&mut self, vm: &mut Vm, items: Value) -> Result<()> {
        let mut separator = "";
        self.output.push(vm, "[")?;
        vm.for_each(items, |vm, item| {
            self.output.push(
                vm,
                std::mem::replace(&mut separator, self.encoder.item_separator.as_str()),
            )?;
            self.value(vm, item)
        })?;
        self.output.push(vm, "]")
    }

    fn object(&mut self, vm: &mut Vm, mapping: Value) -> Result<()> {
        let mut separator = "";
        self.output.push(vm, "{")?;
        if let Some(dict) = mapping.cast::<Dict>().filter(|_| !self.encoder.sorts_keys) {
            dict.entries()
                .try_for_each(|(key, value)| self.member(vm, &mut separator, key, value))?;
        } else {
            let pairs =
                vm.call_method(mapping, "items", &[]).and_then(|pairs| vm.collect_list(pairs))?;
            if self.encoder.sorts_keys {
                vm.call_method(pairs.value(), "sort", &[])?;
            }
            vm.for_each(pairs.value(), |vm, pair| {
                match pair.cast_base::<Tuple>().map(|pair| pair.items()) {
                    Some(&[key, value]) => self.member(vm, &mut separator, key, value),
                    _ => raise!(vm, ValueError, "items must return 2-tuples"),
                }
            })?;
        }
        self.output.push(vm, "}")
    }

    fn member(
        &mut self,
        vm: &mut Vm,
        separator: &mut &'static str,
        key: Value,
        value: Value,
    ) -> Result<()> {
        let name = match key
            .cast_base::<Str>()
            .map_or_else(|| self.scalar(vm, key), |name| Ok(Some(name)))?
        {
            Some(name) => name,
            None if self.encoder.skips_keys => return vm.work(1),
            None => raise!(
                vm,
                TypeError,
                "keys must be str, int, float, bool or None, not {}",
                vm.type_name(key)
            ),
        };
        self.output.push(vm, std::mem::replace(separator, self.encoder.item_separator.as_str()))?;
        self.text(vm, name)?;
        self.output.push(vm, self.encoder.key_separator.as_str())?;
        self.value(vm, value)
    }
}

natives!(
    pub static FUNCTIONS: Natives;

    fn encode_basestring(vm: &mut Vm, s: &str) -> Result<Gc<Str>> {
        quoted(vm, s, false)
    }

    fn encode_basestring_ascii(vm: &mut Vm, s: &str) -> Result<Gc<Str>> {
        quoted(vm, s, true)
    }
);

natives!(
    static CONSTRUCTOR: Natives;

    #[expect(clippy::too_many_arguments, reason = "they are Python's")]
    fn make_encoder(
        vm: &mut Vm,
        class: Gc<Class>,
        markers: OrNone<Gc<Dict>>,
        default: Value,
        encoder: Value,
        indent: OrNone<Value>,
        key_separator: Gc<Str>,
        item_separator: Gc<Str>,
        sort_keys: bool,
        skipkeys: bool,
        allow_nan: bool,
    ) -> Result<Value> {
        if indent.0.is_some() {
            raise!(vm, NotImplementedError, "the encoder in Python does indentation");
        }
        let is_ascii = encoder
            .cast::<Builtin>()
            .and_then(|it| FUNCTIONS.iter().position(|own| own.name() == it.name.as_str()))
            .map(|it| it == 1);
        let (checks_circles, sorts_keys, skips_keys, allows_nan) =
            (markers.0.is_some(), sort_keys, skipkeys, allow_nan);
        let state = Encoder {
            default,
            quoter: encoder,
            key_separator,
            item_separator,
            is_ascii,
            checks_circles,
            sorts_keys,
            skips_keys,
            allows_nan,
        };
        instantiate(vm, class, state)
    }
);

natives!(
    static METHODS: Natives;

    /// Gives the pieces of the text, of which there is one.
    fn __call__(
        vm: &mut Vm,
        this: Held<Encoder>,
        value: Value,
        _level: Value,
    ) -> Result<Gc<Tuple>> {
        let mut writer =
            Writer { encoder: &this, output: Output::with_capacity(64), open: vm.empty_list() };
        writer.value(vm, value)?;
        writer.output.finish(vm).map(|text| vm.tuple(&[text.value()]))
    }
);
