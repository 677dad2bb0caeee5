//! The Python compiler, and what takes its result: the translator, the engines and the builtins.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(program) = mambavm::Program::new("fuzzed.py", bytes) {
        mambavm_fuzz::translate_and_compare(&program);
    }
});
