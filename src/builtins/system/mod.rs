//! Builtins that reach outside the program: printing, input, files and leaving.

pub mod binary_file;
mod breakpoint;
pub mod console;
pub mod file;
pub mod open;
mod reading;
pub mod text_file;

pub use breakpoint::{BREAKPOINT, is_breakpoint};
pub use console::display;
