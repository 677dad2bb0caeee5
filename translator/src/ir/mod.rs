//! The form that code has between the two machines: a graph of basic blocks over as many
//! registers as it likes, with an edge to a handler from each statement that can raise.

mod body;
pub mod forward;
mod lifetimes;
mod liveness;
mod pool;
mod statement;

pub use body::{Block, BlockId, Body};
pub use lifetimes::{Lifetimes, Occupancy};
pub use liveness::{LiveSet, Liveness};
pub use pool::{Constant, ConstantId, NameId, Pool};
pub use statement::{Action, Operand, Site, Statement, Virtual, WIDEST_BLOCK};
