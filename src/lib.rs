//! Runs casm and Python on a stack engine, or translated to Mamba on a register engine, and
//! compares the two.
//!
//! Load a [`Program`], choose its [`Options`], then run, translate or compare it.
//!
//! ```
//! use mambavm::{Options, Program};
//!
//! let program = Program::new("greet.py", "print('Hello,', input())")?;
//! let options = Options::new().max_steps(1_000_000);
//! let mut output = Vec::new();
//! let outcome = program.run(&options, "Ada\n".as_bytes(), &mut output, std::io::stderr())?;
//! assert_eq!(output, b"Hello, Ada\n");
//! assert_eq!(outcome.exit_status(), 0);
//! # Ok::<(), mambavm::Error>(())
//! ```

#![warn(missing_docs)]

mod api;
mod builtins;
mod cli;
mod engine;
mod library;
mod run;
mod runtime;
mod tools;

pub use api::{Options, Program};
#[doc(hidden)]
pub use cli::command_line;
pub use engine::Engine;
pub use run::load::Error;
pub use run::{Ending, Outcome};
pub use tools::compare::{Comparison, Measurement};
