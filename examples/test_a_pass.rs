//! Tests one of the optimiser's passes on random programs: `cargo run --example test_a_pass`.

use mambavm::{Options, Program, strategies};
use proptest::prelude::*;

fn main() {
    let options = Options::new().passes("invert".parse().unwrap()).max_steps(200_000).max_depth(40);
    proptest!(ProptestConfig::with_cases(20), |(casm in strategies::programs())| {
        let comparison = Program::new("random.casm", casm)?.compare(&options, "")?;
        prop_assert!(comparison.agree(), "{comparison}");
    });
}
