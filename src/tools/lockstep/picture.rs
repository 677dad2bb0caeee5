//! What the machines hold at some neighbouring steps.

use std::ops::Range;

use mambavm_spec::diagnostic::bare;

use super::Slot;
use super::replay::{Replayer, Viewer};
use super::timeline::Timeline;
use crate::engine::{Call, Engine};
use crate::runtime::Value;
use crate::tools::live::{self, Catalogue, describe_call, preview};

/// How many steps on each side of the wanted one are pictured by the same runs.
const REACH: usize = 48;
const VALUE_WIDTH: usize = 60;
/// Of a call's operands, of its variables and of its registers.
const MOST_SLOTS: usize = 64;
const MOST_CALLS: usize = 16;

/// One machine, before one instruction.
pub struct Picture {
    pub calls: Vec<String>,
    /// The top first.
    pub operands: Vec<Slot>,
    pub operand_count: usize,
    pub variables: Vec<Slot>,
    pub registers: Vec<Slot>,
    pub written: usize,
}

#[derive(Default)]
pub struct Album {
    steps: Range<usize>,
    /// For each engine.
    rolls: [Roll; 2],
}

impl Album {
    pub fn around(step: usize, timeline: &Timeline, replayer: &mut Replayer) -> Self {
        let steps = step.saturating_sub(REACH)..timeline.steps.len().min(step + REACH);
        // The first of them is compared with the one before.
        let pictured = steps.start.saturating_sub(1)..steps.end;
        let mut words: Vec<_> = pictured.clone().map(|it| timeline.words_of(it).start).collect();
        words.dedup();
        let rolls = [(Engine::Stack, pictured.collect()), (Engine::Register, words)];
        let take = |(engine, wanted)| {
            replayer.run(engine, timeline.budget(), Roll { wanted, ..Roll::default() }).viewer
        };
        Self { steps, rolls: rolls.map(take) }
    }

    pub fn has(&self, step: usize) -> bool {
        self.steps.contains(&step)
    }

    /// The machine when it has executed this many instructions.
    pub fn picture(&self, engine: Engine, count: usize) -> Option<&Picture> {
        let Roll { wanted, pictures, .. } = &self.rolls[engine as usize];
        pictures.get(wanted.binary_search(&count).ok()?)
    }
}

#[derive(Default)]
struct Roll {
    /// Counts of instructions, ascending.
    wanted: Vec<usize>,
    pictures: Vec<Picture>,
    count: usize,
}

impl Viewer for Roll {
    fn look(&mut self, call: Call, catalogue: &mut Catalogue, written: usize) -> bool {
        if self.wanted.get(self.pictures.len()) == Some(&self.count) {
            self.pictures.push(Picture::of(call, catalogue, written));
        }
        self.count += 1;
        self.pictures.len() < self.wanted.len()
    }
}

impl Picture {
    fn of(call: Call, catalogue: &mut Catalogue, written: usize) -> Self {
        let slot = |name, value: Value, variable| Slot {
            name,
            variable,
            value: preview(value, VALUE_WIDTH),
            has_changed: false,
        };
        let listing = catalogue.listing(call.code);
        let all = call.operands().unwrap_or_default();
        let operands = all.iter().rev().take(MOST_SLOTS).enumerate();
        let variables = live::own_variables(call, &listing).into_iter();
        let variables = variables.filter_map(|(name, value)| Some((name, value?.bound()?)));
        // The listing shows a translated file's global registers as the constants that they hold.
        let is_translated = listing.function().is_some();
        let registers = live::registers(call, &listing).into_iter();
        let registers = registers.filter(|it| !(is_translated && it.0.is_global()));
        let title = |call: Call| describe_call(call, &catalogue.listing(call.code));
        Self {
            operands: operands.map(|(at, &it)| slot(live::operand_name(at), it, None)).collect(),
            operand_count: all.len(),
            variables: (variables.take(MOST_SLOTS))
                .map(|(name, value)| slot(bare(&name), value, None))
                .collect(),
            registers: (registers.take(MOST_SLOTS))
                .map(|(register, variable, value)| slot(register.to_string(), value, variable))
                .collect(),
            calls: live::written_calls(call).take(MOST_CALLS).map(title).collect(),
            written,
        }
    }
}
