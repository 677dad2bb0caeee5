//! How far the program is to run before it stops of its own accord.

use mambavm_spec::casm::Program;

use super::VALUE_WIDTH;
use crate::engine::Call;
use crate::tools::live::{Arrival, Listing, preview};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Line,
    Instruction,
}

pub enum Motion {
    /// To the first line that somebody wrote.
    Start,
    /// Through `count` strides, leaving out those of deeper calls than `depth`.
    Step {
        stride: Stride,
        count: usize,
        depth: usize,
    },
    /// Until the call at this depth is over.
    Finish {
        depth: usize,
        result: Option<String>,
    },
    Continue,
}

impl Motion {
    pub fn finish(call: Call) -> Self {
        Self::Finish { depth: call.depth, result: result_of(call) }
    }

    /// If the program should stop before this instruction, what there is to say about that.
    pub fn advance(&mut self, call: Call, listing: &Listing, arrival: Arrival) -> Option<String> {
        let is_there = match self {
            _ if listing.is_start() => false,
            Self::Start => {
                let is_entry = [Program::MAIN, Program::MODULE].contains(&&*call.code.outline.name);
                arrival.starts_line && (call.depth == 1 || is_entry)
            }
            Self::Step { stride, count, depth } => {
                if call.depth <= *depth && (arrival.starts_line || *stride == Stride::Instruction) {
                    *count -= 1;
                }
                *count == 0
            }
            Self::Finish { depth, result } => {
                if call.depth < *depth || (call.depth == *depth && arrival.previous.is_none()) {
                    return Some(result.take().unwrap_or_default());
                } else if call.depth == *depth {
                    *result = result_of(call).or(result.take());
                }
                false
            }
            Self::Continue => false,
        };
        is_there.then(String::new)
    }
}

fn result_of(call: Call) -> Option<String> {
    call.result().map(|value| format!("Returned {}\n", preview(value, VALUE_WIDTH)))
}
