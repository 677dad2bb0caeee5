//! Tools for seeing what the two engines do with a program.

mod alignment;
mod counterparts;
mod debug;
mod explanation;
mod live;
mod page;
mod spelling;
mod trace;

pub use alignment::{Alignment, align};
pub use counterparts::{Counterparts, counterparts};
pub use debug::{Console, Debugger};
pub use explanation::{Palette, explain};
pub use page::page;
pub use spelling::{MambaNames, Spelling, spell_casm};
pub use trace::InstructionTrace;
