//! Translating a whole file.

use mambavm_spec::casm::Function;
use mambavm_spec::diagnostic::Diagnostic;

use crate::{Level, Translated};

/// Translates a file, given as its `<start>` function.
pub fn translate(
    _start: &Function,
    _file_name: &str,
    _level: Level,
) -> Result<Translated, Diagnostic> {
    Err(Diagnostic::error(0..0, "this build cannot translate to Mamba yet"))
}
