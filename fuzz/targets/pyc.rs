//! Loading a `.pyc` file, and running whatever the verifier lets through.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(program) = mambavm::Program::new("fuzzed.pyc", bytes) {
        mambavm_fuzz::run(&program);
    }
});
