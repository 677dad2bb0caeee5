//! Python source to the casm that CPython 3.2 and CoCo's disassembler would give.

mod encoding;

use mambavm_spec::casm::Program;
use mambavm_spec::diagnostic::Diagnostic;

pub use encoding::{DecodeError, decode};

/// Why a file is being compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    Imported,
}

/// Compiles the text that [`decode`] gave.
pub fn compile(_source: &str, _role: Role) -> Result<Program, Vec<Diagnostic>> {
    Err(vec![Diagnostic::error(0..0, "Python source cannot be compiled yet")])
}
