//! What the benchmarks share: the binary to time, the cost of a process, and Markdown tables.

mod cost;
mod table;

use std::env;
use std::path::PathBuf;

pub use cost::{Cost, Job, race};
pub use table::Table;

/// The binary that `MAMBAVM` names, or else the one that Cargo has just built.
pub fn mambavm() -> PathBuf {
    env::var_os("MAMBAVM").unwrap_or(env!("CARGO_BIN_EXE_mambavm").into()).into()
}
