//! How far the program is to go, in either direction, before it stops of its own accord.

use std::collections::VecDeque;

use mambavm_spec::casm::Program;

use super::{Moment, VALUE_WIDTH};
use crate::engine::Call;
use crate::tools::live::{Arrival, Listing, preview};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Line,
    Instruction,
}

pub enum Course {
    Onward(Motion),
    /// A first replay, which finds where going back should stop.
    Survey(Survey),
    /// A second, to that moment, and what to say there.
    BackTo(Moment, String),
}

pub struct Survey {
    /// Where the user went back from.
    end: Moment,
    /// Without one, only a breakpoint is a place to stop.
    stride: Option<Stride>,
    count: usize,
    depth: usize,
    /// The latest `count` places to stop, though none from before a breakpoint.
    found: VecDeque<(Moment, String)>,
    is_bounded_by_breakpoint: bool,
}

impl Course {
    /// Back through `count` strides, leaving out those of deeper calls than `depth`.
    pub fn back(end: Moment, stride: Option<Stride>, count: usize, depth: usize) -> Self {
        let (found, is_bounded_by_breakpoint) = Default::default();
        Self::Survey(Survey { end, stride, count, depth, found, is_bounded_by_breakpoint })
    }

    pub fn heeds_breakpoints(&self) -> bool {
        !matches!(self, Self::BackTo(..))
    }

    /// If the program should stop now, what there is to say. `hit` tells of any breakpoint here.
    pub fn advance(
        &mut self,
        now: Moment,
        call: Call,
        listing: &Listing,
        arrival: Option<Arrival>,
        hit: Option<String>,
    ) -> Option<String> {
        match self {
            Self::Onward(motion) => {
                let ending = arrival.and_then(|arrival| motion.advance(call, listing, arrival));
                hit.map(|hit| ending.clone().unwrap_or_default() + &hit).or(ending)
            }
            Self::BackTo(moment, reason) => (now == *moment).then(|| hit.unwrap_or(reason.clone())),
            Self::Survey(survey) => {
                if now < survey.end {
                    let is_stride = arrival.zip(survey.stride).is_some_and(|(arrival, stride)| {
                        stride.starts(arrival) && call.depth <= survey.depth && !listing.is_start()
                    });
                    survey.note(now, is_stride, hit);
                }
                None
            }
        }
    }

    /// Ends a survey that is complete, and tells whether it was.
    pub fn turn_back(&mut self, now: Moment, first_stop: Moment) -> bool {
        let Self::Survey(survey) = self else { return false };
        if now + 1 < survey.end {
            return false;
        }
        let is_enough = survey.is_bounded_by_breakpoint || survey.found.len() == survey.count;
        let found = survey.found.pop_front().filter(|found| is_enough && found.0 >= first_stop);
        let (moment, reason) = found.unwrap_or((first_stop, "Back at the start\n".into()));
        *self = Self::BackTo(moment, reason);
        true
    }
}

impl Survey {
    fn note(&mut self, now: Moment, is_stride: bool, hit: Option<String>) {
        if hit.is_some() {
            self.found.clear();
            self.is_bounded_by_breakpoint = true;
        } else if !is_stride {
            return;
        } else if self.found.len() == self.count {
            self.found.pop_front();
        }
        self.found.push_back((now, hit.unwrap_or_default()));
    }
}

impl Stride {
    fn starts(self, arrival: Arrival) -> bool {
        arrival.starts_line || self == Self::Instruction
    }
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
    fn advance(&mut self, call: Call, listing: &Listing, arrival: Arrival) -> Option<String> {
        let is_there = match self {
            _ if listing.is_start() => false,
            Self::Start => {
                let is_entry = [Program::MAIN, Program::MODULE].contains(&&*call.code.outline.name);
                arrival.starts_line && (call.depth == 1 || is_entry)
            }
            Self::Step { stride, count, depth } => {
                if call.depth <= *depth && stride.starts(arrival) {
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
