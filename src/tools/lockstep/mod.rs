//! Both machines on one program, a casm instruction at a time, forwards and backwards.
//!
//! Neither engine can be suspended, and there need be no threads, so this works by replay. One run
//! of each engine records which instructions it executes, and those are paired into a `Timeline`.
//! To show a step, each engine runs again and takes pictures of the steps around it. Every run
//! gets the same input, seed and made-up clock, and none changes a file.

mod pairing;
mod picture;
mod replay;
mod step;
#[cfg(test)]
mod tests;
mod timeline;
#[cfg_attr(not(feature = "playground"), allow(dead_code, reason = "the debugger has its own"))]
mod travel;

pub use step::{Listed, Slot, Step};
#[cfg(feature = "playground")]
pub use travel::{Breakpoint, Direction, Stop, Stride};

use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Executable};
use crate::runtime::Limits;
use crate::tools::live::Intervention;
use picture::Album;
use replay::Replayer;
use timeline::{End, Timeline};

/// The most instructions of either machine that are followed.
pub const HORIZON: usize = 1 << 22;
const FIRST_LENGTH: usize = HORIZON >> 10;
/// Each recording is this many times as long as the last, so that all together take linear time.
const GROWTH: usize = 4;
/// The last steps of a recording that was cut short may be paired wrongly.
const MARGIN: usize = 256;

/// What the program is run with.
#[derive(Clone, Default)]
pub struct Surroundings {
    /// `sys.argv`, after the name of the program.
    pub arguments: Vec<String>,
    /// The limit on steps is the stack machine's.
    pub limits: Limits,
    pub allows_files: bool,
}

/// Steps are numbered from 0: step `n` is the moment before the stack machine's instruction `n`.
pub struct Lockstep {
    replayer: Replayer,
    timeline: Timeline,
    album: Album,
}

impl Lockstep {
    /// The engine of `configuration` does not matter. Nothing runs until a step is asked for.
    pub fn new(
        unit: Unit,
        configuration: Configuration,
        surroundings: Surroundings,
    ) -> Result<Self, Error> {
        for engine in Engine::ALL {
            Executable::new(&unit, Configuration { engine, ..configuration })?;
        }
        let replayer = Replayer::new(unit, configuration, surroundings);
        Ok(Self { replayer, timeline: Timeline::default(), album: Album::default() })
    }

    /// Starts `random` from this, in place of the fixed seed. Nothing may have run yet.
    pub fn seed(&mut self, seed: u64) {
        self.replayer.seed = Some(seed);
    }

    /// Does something to both machines at a step. An assignment undoes what was done at later ones.
    pub(super) fn intervene(&mut self, number: usize, intervention: Intervention) {
        if self.reach(number) {
            let interventions = &mut self.replayer.interventions;
            interventions.retain(|(at, _)| at[0] <= number || intervention.target.is_none());
            interventions.push(([number, self.timeline.words_of(number).start], intervention));
            self.record(self.timeline.length);
        }
    }

    /// Adds to the program's input. With `is_last`, it finds the end after that.
    pub fn give_input(&mut self, bytes: &[u8], is_last: bool) {
        self.replayer.give_input(bytes, is_last);
        if let End::NeedsInput = self.timeline.end {
            self.record(self.timeline.length);
        }
    }

    /// Both machines at a step, unless the program ends or waits for input before it, or it is
    /// beyond the `HORIZON`.
    pub fn step(&mut self, number: usize) -> Option<Step> {
        if number >= HORIZON || !self.reach(number) {
            return None;
        } else if !self.album.has(number) {
            self.album = Album::around(number, &self.timeline, &mut self.replayer);
        }
        Step::new(number, &self.timeline, &self.album)
    }

    /// Records as far as a step, and tells whether there is one.
    fn reach(&mut self, number: usize) -> bool {
        loop {
            let Timeline { steps, end, length, .. } = &self.timeline;
            let wanted = match end {
                End::Cut => number.saturating_add(MARGIN),
                End::Busy => number,
                End::NeedsInput | End::Over(_) => 0,
            };
            if wanted < steps.len().max(1) && *length > 0 || *length == HORIZON {
                return number < steps.len();
            }
            self.record((length * GROWTH).max(FIRST_LENGTH));
        }
    }

    fn record(&mut self, length: usize) {
        // The old recording may be large, so it goes first.
        (self.timeline, self.album) = Default::default();
        self.timeline = Timeline::record(&mut self.replayer, length);
    }
}
