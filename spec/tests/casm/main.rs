//! Tests of casm's text: reading it, writing it, and refusing it.

mod diagnostics;
mod encodings;
mod limits;
mod literals;
mod properties;
mod specification;
mod start;
mod syntax;

use mambavm_spec::casm::{Definition, Function, parse};
use proptest::test_runner::{Config, RngSeed};

/// The first definition of a text that must be sound.
fn function(text: &str) -> Function {
    match parse(text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}")).definitions.remove(0) {
        Definition::Function(function) => function,
        Definition::Class(class) => panic!("{} is a class", class.name),
    }
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(32), failure_persistence: None, ..Config::default() }
}
