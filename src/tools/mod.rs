//! What a user does with a program, besides running it. Each tool returns data for a front to show.

mod alignment;
pub mod compare;
mod counterparts;
mod debug;
mod disassembly;
mod explanation;
pub mod fuzz;
mod live;
mod page;
mod trace;

pub use alignment::{Alignment, align};
pub use counterparts::{Counterparts, counterparts};
pub use debug::{Console, Debugger};
pub use disassembly::{Disassembly, MambaNames, disassemble_casm};
pub use explanation::{Palette, explain};
pub use page::page;
pub use trace::InstructionTrace;
