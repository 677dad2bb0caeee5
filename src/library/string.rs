//! The `string` module.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

const LOWERCASE: &str = "abcdefghijklmnopqrstuvwxyz";
const UPPERCASE: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS: &str = "0123456789";
const PUNCTUATION: &str = r##"!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##;
const WHITESPACE: &str = " \t\n\r\x0b\x0c";

/// Each constant, and the parts that it is made of.
const CONSTANTS: &[(&str, &[&str])] = &[
    ("ascii_letters", &[LOWERCASE, UPPERCASE]),
    ("ascii_lowercase", &[LOWERCASE]),
    ("ascii_uppercase", &[UPPERCASE]),
    ("digits", &[DIGITS]),
    ("hexdigits", &[DIGITS, "abcdefABCDEF"]),
    ("octdigits", &["01234567"]),
    ("printable", &[DIGITS, LOWERCASE, UPPERCASE, PUNCTUATION, WHITESPACE]),
    ("punctuation", &[PUNCTUATION]),
    ("whitespace", &[WHITESPACE]),
];

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    for (name, parts) in CONSTANTS {
        let text = vm.string(&parts.concat());
        module.define(vm, name, text.value());
    }
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    fn capwords(vm: &mut Vm, s: Gc<Str>, sep: OrNone<Gc<Str>>) -> Result<Value> {
        let words = vm.call_method(s.value(), "split", &[sep.0.into()])?;
        let capitalised = vm.list(Vec::new());
        vm.for_each(words, |vm, word| {
            vm.call_method(word, "capitalize", &[]).and_then(|word| capitalised.push(vm, word))
        })?;
        let separator = sep.0.unwrap_or(vm.ascii_character(b' '));
        vm.call_method(separator.value(), "join", &[capitalised.value()])
    }
);
