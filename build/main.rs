//! Compiles the library's Python, and chooses how the engines dispatch.

mod archive;
mod sources;

use std::env;

fn main() {
    archive::write(&sources::all());
    choose_dispatch();
}

/// For `src/engine/dispatch/threaded.rs`.
fn choose_dispatch() {
    let setting = |name| env::var(name).unwrap_or_default();
    // Stable Rust does not promise tail calls. LLVM makes them on these targets when it optimises,
    // unless a sanitizer or a coverage counter adds work after the call.
    let is_threaded = matches!(&*setting("OPT_LEVEL"), "2" | "3")
        && env::var_os("CARGO_CFG_UNIX").is_some()
        && env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_none()
        && !["sanitize", "instrument", "fuzzing"]
            .iter()
            .any(|it| setting("CARGO_ENCODED_RUSTFLAGS").contains(it));
    println!("cargo::rustc-check-cfg=cfg(threaded, address_sanitizer)");
    if setting("CARGO_CFG_SANITIZE").contains("address") {
        println!("cargo::rustc-cfg=address_sanitizer");
    }
    if is_threaded {
        println!("cargo::rustc-cfg=threaded");
    }
}
