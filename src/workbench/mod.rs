//! Tools for seeing what the two engines do with a program.

mod alignment;
mod counterparts;
mod explanation;
mod page;
mod spelling;

pub use alignment::{Alignment, align};
pub use counterparts::{Counterparts, counterparts};
pub use explanation::{Palette, explain};
pub use page::page;
pub use spelling::{MambaNames, Spelling, spell_casm};
