//! Builtins that reach outside the program: printing, input, files and leaving.

mod breakpoint;
pub mod console;
pub mod file;
pub mod open;
mod reading;

pub use breakpoint::{BREAKPOINT, is_breakpoint};
pub use console::display;
