//! From casm to a graph of statements, with one register for each operand slot.
//!
//! A statement that uses a block of registers always has its result in a slot above every value
//! that is still needed. So this code can run as it is, each register in the place of its number.

mod builder;
mod dynamic;
mod fixed;
mod frame;
mod packing;
mod values;

use mambavm_spec::casm::Function;

use builder::Builder;
pub use frame::Frame;

use crate::Level;
use crate::analysis::Flow;
use crate::ir::{Body, Pool};

/// Without a `flow`, the stacks are kept at run time.
pub fn lower(
    function: &Function,
    frame: &Frame,
    flow: Option<&Flow>,
    level: Level,
    pool: &mut Pool,
) -> Body {
    let reserved = flow.map_or(dynamic::RESERVED, fixed::reserved);
    let builder = Builder::new(function, frame, level, reserved, pool);
    match flow {
        Some(flow) => fixed::lower(builder, flow),
        None => dynamic::lower(builder),
    }
}
