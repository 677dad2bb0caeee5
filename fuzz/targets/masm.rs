//! The assembler, and what takes its result: the disassembler and the register engine.

#![no_main]

use mambavm::{Options, Program};
use mambavm_spec::mamba;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(program) = Program::new("fuzzed.masm", bytes) {
        let file = program.translate(&Options::new()).expect("it is Mamba code already");
        let code = mamba::read(&file).expect("an assembled file loads");
        mamba::assemble(&mamba::disassemble(&code), "listing.masm").expect("a listing assembles");
        mambavm_fuzz::run(&program);
    }
});
