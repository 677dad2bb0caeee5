//! Where each call in progress has just been, which tells a new line from the rest of an old one.

use mambavm_spec::casm::Line;

use super::Listing;
use crate::engine::Call;
use crate::runtime::execution::Code;
use crate::runtime::heap::Gc;

#[derive(Default)]
pub struct History(Vec<Option<Footprint>>);

#[derive(Clone, Copy)]
struct Footprint {
    code: Gc<Code>,
    index: usize,
    /// The last line that the call was on.
    line: Line,
    /// An exception may have ended it. A builtin's next call of the same function would then look
    /// like a jump to its start.
    may_be_over: bool,
}

/// How a call came to its present instruction.
#[derive(Clone, Copy)]
pub struct Arrival {
    /// What it executed last, unless it has just started or resumed.
    pub previous: Option<usize>,
    /// It has moved on to a line, or gone back in one. Without lines, each instruction is one.
    pub starts_line: bool,
    /// That line is its first.
    pub starts_body: bool,
}

impl History {
    /// Notes the instruction that the innermost call is about to execute.
    pub fn advance(&mut self, call: Call, listing: &Listing) -> Arrival {
        let (code, index, line) = (call.code, call.index, call.line());
        self.0.resize(call.depth, None);
        let footprint = &mut self.0[call.depth - 1];
        let last = footprint.filter(|last| last.code == code && !(index == 0 && last.may_be_over));
        let last_line = match (last, index.checked_sub(1)) {
            (Some(last), _) => last.line,
            (None, resumed_after) => resumed_after.map_or(Line::NONE, |it| code.body.line_at(it)),
        };
        let kept_line = if line == Line::NONE { last_line } else { line };
        let stays = call.result().is_none() && !call.is_about_to_yield();
        *footprint =
            stays.then_some(Footprint { code, index, line: kept_line, may_be_over: false });
        let previous = last.map(|last| last.index);
        if !listing.has_lines {
            let starts_body = previous.is_none() && index == 0;
            return Arrival { previous, starts_line: true, starts_body };
        }
        let starts_line = line != Line::NONE && (line != last_line || previous >= Some(index));
        Arrival { previous, starts_line, starts_body: starts_line && last_line == Line::NONE }
    }

    /// Notes that an exception has reached the call at this depth.
    pub fn raise(&mut self, depth: usize) {
        self.0.iter_mut().take(depth).flatten().for_each(|footprint| footprint.may_be_over = true);
    }
}
