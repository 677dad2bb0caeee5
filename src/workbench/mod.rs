//! Tools for seeing what the two engines do with a program.

mod counterparts;
mod spelling;

pub use counterparts::{Counterparts, counterparts};
pub use spelling::{MambaNames, Spelling, spell_casm};
