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

/// These need `re`, so they are loaded only for a program that asks for them.
const CLASSES: [&str; 2] = ["Formatter", "Template"];

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    for (name, parts) in CONSTANTS {
        let text = vm.string(&parts.concat());
        module.define(vm, name, text.value());
    }
    module.define_functions(vm, FUNCTIONS);
    let names = CONSTANTS.iter().map(|constant| constant.0).chain(["capwords"]).chain(CLASSES);
    let names = names.map(|name| vm.intern(name).value()).collect::<Vec<_>>();
    let names = vm.list(&names).value();
    module.define(vm, "__all__", names);
    Ok(())
}

natives!(
    static FUNCTIONS: Natives;

    fn __getattr__(vm: &mut Vm, name: &str) -> Result<Value> {
        if !CLASSES.contains(&name) {
            raise!(vm, AttributeError, "module 'string' has no attribute '{name}'");
        }
        super::native::library_member(vm, "_templates", name)
    }

    fn capwords(vm: &mut Vm, s: Gc<Str>, sep: OrNone<Gc<Str>>) -> Result<Value> {
        let words = vm.call_method(s.value(), "split", &[sep.0.into()])?;
        let capitalised = vm.empty_list();
        vm.for_each(words, |vm, word| {
            vm.call_method(word, "capitalize", &[]).and_then(|word| capitalised.push(vm, word))
        })?;
        let separator = sep.0.unwrap_or(vm.ascii_character(b' '));
        vm.call_method(separator.value(), "join", &[capitalised.value()])
    }
);
