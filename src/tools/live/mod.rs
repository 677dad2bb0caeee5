//! What the trace, the debugger and the lockstep all need to describe a running program.
//!
//! Apart from a user's own expressions, nothing here runs guest code, takes steps or gives out
//! addresses, so a program that is watched does just what it would have done alone.

mod capture;
mod catalogue;
mod evaluation;
mod history;
mod listing;
mod preview;
mod stored;
mod variables;

pub use capture::Capture;
pub use catalogue::Catalogue;
pub use evaluation::{COPIES, Evaluation, Evaluator, Intervention, Reply, Scope};
pub use history::{Arrival, History};
pub use listing::{Identity, Listing};
pub use preview::preview;
pub use variables::{
    describe_call, globals, operand_name, own_variables, registers, variables, written_calls,
};
