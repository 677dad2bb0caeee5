//! Builtins that reach outside the program: printing, input, files and leaving.

pub mod console;
pub mod file;
pub mod open;
mod reading;

pub use console::display;
