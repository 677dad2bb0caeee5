//! Sets the size of the module's stack, from which the VM learns how deeply it may nest.

/// A browser has a second stack, for the same calls, and ends a program that overflows it. With
/// this size the VM usually runs out first, and can raise `RecursionError`.
const STACK_BYTES: usize = 512 << 10;

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK_BYTES}");
    }
}
