//! What the trace, the debugger and the lockstep all need to describe a running program.
//!
//! Nothing here runs guest code, takes steps or gives out addresses, so a program that is watched
//! does just what it would have done alone.

mod catalogue;
mod history;
mod listing;
mod preview;
mod variables;

pub use catalogue::Catalogue;
pub use history::{Arrival, History};
pub use listing::{Identity, Listing};
pub use preview::preview;
pub use variables::{
    describe_call, globals, operand_name, own_variables, registers, variables, written_calls,
};
