//! The casm parser, and what takes its result: the printer, `check`, the translator and the engines.

#![no_main]

use mambavm::Program;
use mambavm_spec::{casm, diagnostic, text};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = text::decode(bytes)
        && let Ok(parsed) = casm::parse(&text)
    {
        diagnostic::render("fuzzed.casm", &text, &mambavm_translator::check(&parsed, &text, &[]));
        casm::parse(&parsed.to_string()).expect("printed casm parses");
    }
    if let Ok(program) = Program::new("fuzzed.casm", bytes) {
        mambavm_fuzz::translate_and_compare(&program);
    }
});
