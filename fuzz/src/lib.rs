//! What the fuzz targets do with a program that loads.

use std::io::sink;

use mambavm::{Options, Program};

const INPUT: &str = "3\n1 2\nword\n";

/// Files are denied, as they are by default.
fn limited() -> Options {
    Options::new().max_steps(3_000).max_memory(8 << 20).max_depth(60)
}

/// Mamba code must come to some ending.
pub fn run(program: &Program) {
    program.run(&limited(), INPUT.as_bytes(), sink(), sink()).expect("Mamba code always starts");
}

/// casm and Python must translate to a file that loads, and do the same on both engines.
pub fn translate_and_compare(program: &Program) {
    for optimises in [false, true] {
        let Ok(file) = program.translate(&limited().optimise(optimises)) else { return };
        Program::new("translated.pyc", file).expect("a translated file loads");
    }
    let comparison = program.compare(&limited(), INPUT).expect("it has been translated");
    assert!(comparison.agree(), "{comparison}");
}
