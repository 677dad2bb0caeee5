//! Finding the step at which to stop next, in either direction, for a front with no debugger.

use serde::{Deserialize, Serialize};

use super::Lockstep;
use super::timeline::{End, Event};
use crate::engine::Engine;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Forwards,
    Backwards,
}

/// How far to go, if no breakpoint comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Stride {
    Instruction,
    /// To a casm instruction that has not vanished.
    Word,
    Line,
    /// To a line that is not in a deeper call.
    Over,
    /// To the caller.
    Out,
    All,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Breakpoint {
    Line {
        file: String,
        line: u32,
    },
    /// The path and the index are those of that machine's `Place`.
    Casm {
        file: String,
        path: Vec<usize>,
        index: usize,
    },
    Word {
        file: String,
        path: Vec<usize>,
        index: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Stop {
    pub step: usize,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case", tag = "kind")]
pub enum Reason {
    Arrived,
    /// One that was given, or one in the program.
    Breakpoint,
    /// There is no earlier step.
    Start,
    /// The step reads input that has not been given. The output includes its prompt.
    NeedsInput {
        output: String,
    },
    /// The step is the last. The report is a traceback, or else usually empty.
    Ended {
        output: String,
        report: String,
        exit_status: u8,
    },
    /// The program goes on, but is followed no further.
    Horizon,
}

impl Lockstep {
    /// The first step that somebody wrote.
    pub fn start(&mut self) -> Stop {
        self.travel(0, Direction::Forwards, Stride::Line, &[])
    }

    /// It never stops in the function that nobody wrote, unless the program gets no further.
    pub fn travel(
        &mut self,
        from: usize,
        direction: Direction,
        stride: Stride,
        breakpoints: &[Breakpoint],
    ) -> Stop {
        self.reach(from);
        let mut stop = from.min(self.timeline.steps.len().saturating_sub(1));
        let depth = self.timeline.steps.get(stop).map_or(0, |event| event.depth);
        let mut step = stop;
        loop {
            step = match direction {
                Direction::Forwards if self.reach(step + 1) => step + 1,
                Direction::Forwards => return Stop { step: stop, reason: self.end() },
                Direction::Backwards if step > 0 => step - 1,
                Direction::Backwards => return Stop { step: stop, reason: Reason::Start },
            };
            let event = self.timeline.steps[step];
            if self.timeline.function(event).is_start {
                continue;
            }
            stop = step;
            let has_arrived = match stride {
                Stride::Instruction => true,
                Stride::Word => !self.timeline.words_of(step).is_empty(),
                Stride::Line => event.starts_line,
                Stride::Over => event.starts_line && event.depth <= depth,
                Stride::Out => event.depth < depth,
                Stride::All => false,
            };
            if event.is_break_point || breakpoints.iter().any(|it| self.is_at(step, it)) {
                return Stop { step, reason: Reason::Breakpoint };
            } else if has_arrived {
                return Stop { step, reason: Reason::Arrived };
            }
        }
    }

    fn is_at(&self, step: usize, breakpoint: &Breakpoint) -> bool {
        let (timeline, event) = (&self.timeline, self.timeline.steps[step]);
        let is = |engine: Engine, event: Event, file: &str, path: &[usize], index| {
            let function = timeline.function(event);
            event.index as usize == index
                && function.paths[engine as usize] == path
                && function.file == file
        };
        match breakpoint {
            Breakpoint::Line { file, line } => {
                event.starts_line
                    && timeline.instruction(Engine::Stack, event).line == *line
                    && timeline.function(event).file == *file
            }
            Breakpoint::Casm { file, path, index } => is(Engine::Stack, event, file, path, *index),
            Breakpoint::Word { file, path, index } => timeline.words[timeline.words_of(step)]
                .iter()
                .any(|&word| is(Engine::Register, word, file, path, *index)),
        }
    }

    fn end(&self) -> Reason {
        let output = String::from_utf8_lossy(&self.timeline.output).into_owned();
        match &self.timeline.end {
            End::Cut | End::Busy => Reason::Horizon,
            End::NeedsInput => Reason::NeedsInput { output },
            End::Over(outcome) => {
                let (report, exit_status) = (outcome.report().to_owned(), outcome.exit_status());
                Reason::Ended { output, report, exit_status }
            }
        }
    }
}
