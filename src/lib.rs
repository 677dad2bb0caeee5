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

//!
//! The default features are for the `mambavm` command. With `default-features = false` the library
//! is all there, less the `strategies`, which the feature `generators` brings back.

#![warn(missing_docs)]
// Much of what the tools offer is for the command alone.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod builtins;
#[cfg(feature = "cli")]
mod cli;
mod engine;
mod library;
#[cfg(feature = "playground")]
#[doc(hidden)]
pub mod playground;
mod run;
mod runtime;
mod tools;

pub use api::{Options, Program};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::command_line;
pub use engine::{Dispatch, Engine};
pub use mambavm_translator::{Pass, Passes, UnknownPass};
pub use run::load::Error;
pub use run::{Ending, Outcome};
pub use tools::compare::{Comparison, Measurement, Rung};
#[cfg(feature = "generators")]
pub use tools::fuzz::strategies;
