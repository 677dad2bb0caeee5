//! What the trace and the debugger both need to describe a running program.
//!
//! Nothing here runs guest code, takes steps or gives out addresses, so a program that is watched
//! does just what it would have done alone.

mod catalogue;
mod glimpse;
mod listing;
mod trail;
mod variables;

pub use catalogue::Catalogue;
pub use glimpse::glimpse;
pub use listing::Listing;
pub use trail::{Arrival, Trail};
pub use variables::{describe_call, variables};
