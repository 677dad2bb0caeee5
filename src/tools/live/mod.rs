//! What the trace and the debugger both need to describe a running program.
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
pub use listing::Listing;
pub use preview::preview;
pub use variables::{describe_call, variables};
