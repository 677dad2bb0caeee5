//! Random programs in casm, as [proptest](https://docs.rs/proptest) strategies that shrink.
//!
//! A few recurse or grow without end, so run them with limits on steps and on depth. The example
//! `test_a_pass` shows how.

use proptest::prelude::*;

/// What a compiler would emit: loops, handlers, closures, classes and generators.
pub fn structured() -> impl Strategy<Value = String> {
    super::structured::programs().prop_map(|program| program.to_string())
}

/// What a person might write by hand, including stacks of uneven depth and misused blocks.
pub fn raw() -> impl Strategy<Value = String> {
    super::raw::programs().prop_map(|program| program.to_string())
}

/// Either kind.
pub fn programs() -> impl Strategy<Value = String> {
    prop_oneof![structured(), raw()]
}
