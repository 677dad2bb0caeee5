//! Which instructions each machine executes, in order.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::pairing::pair;
use super::replay::{Replayer, Viewer};
use crate::engine::{Call, Engine};
use crate::run::Outcome;
use crate::tools::live::{Catalogue, History, Identity, Listing};

/// How many steps of builtins and of the library a recording may take for each of its instructions.
const WORK_PER_INSTRUCTION: u64 = 256;

/// One instruction or word that is executed.
#[derive(Clone, Copy)]
pub struct Event {
    /// An index into `Timeline::functions`.
    pub function: u32,
    pub index: u32,
    pub depth: u32,
    pub starts_line: bool,
    /// Its call has just started or resumed.
    pub is_entry: bool,
    pub is_break_point: bool,
}

impl Event {
    pub fn is_in_frame_of(self, other: Self) -> bool {
        (self.function, self.depth) == (other.function, other.depth)
    }
}

/// What stays true of a function from one run to the next.
#[derive(Default)]
pub struct Function {
    pub file: String,
    pub name: String,
    pub is_start: bool,
    /// For each engine, its `Body::path`.
    pub paths: [Vec<usize>; 2],
    /// For each engine, unless that has not run it.
    pub instructions: [Vec<Instruction>; 2],
}

pub struct Instruction {
    pub text: String,
    pub line: u32,
    /// The casm instruction that it is, or that it was translated from.
    pub origin: Option<u32>,
    pub pushes: usize,
    /// The names of the variables or the registers that it sets.
    pub writes: Vec<String>,
}

/// Why there are no more steps.
#[derive(Default)]
pub enum End {
    /// The recording has as many as it was to take.
    #[default]
    Cut,
    /// The last step takes longer than the recording was allowed.
    Busy,
    NeedsInput,
    Over(Outcome),
}

#[derive(Default)]
pub struct Timeline {
    pub functions: Vec<Function>,
    /// The stack machine's.
    pub steps: Vec<Event>,
    /// The register machine's.
    pub words: Vec<Event>,
    /// For each step, how many words come before it.
    word_counts: Vec<u32>,
    pub output: Vec<u8>,
    pub end: End,
    /// How many instructions of each machine it was to take.
    pub length: usize,
}

impl Timeline {
    pub fn record(replayer: &mut Replayer, length: usize) -> Self {
        let budget = budget(length);
        let stack = replayer.run(Engine::Stack, budget, Recorder::new(Engine::Stack, length));
        let Recorder { functions, numbers, events: mut steps, .. } = stack.viewer;
        let recorder = Recorder { functions, numbers, ..Recorder::new(Engine::Register, length) };
        let register = replayer.run(Engine::Register, budget, recorder);
        let Recorder { functions, events: words, .. } = register.viewer;

        let mut word_counts = pair(&functions, &steps, &words);
        let mut end = match steps.len() {
            _ if stack.needs_input => End::NeedsInput,
            _ if stack.is_busy => End::Busy,
            count if count == length => End::Cut,
            _ => End::Over(stack.outcome),
        };
        let paired = word_counts.partition_point(|&count| (count as usize) < words.len());
        if paired < steps.len() && (register.is_busy || words.len() == length) {
            steps.truncate(paired);
            word_counts.truncate(paired);
            end = if register.is_busy { End::Busy } else { End::Cut };
        }
        Self { functions, steps, words, word_counts, output: stack.output, end, length }
    }

    /// The limit on steps under which it was recorded.
    pub fn budget(&self) -> u64 {
        budget(self.length)
    }

    /// The indices into `words` of those that go with a step.
    pub fn words_of(&self, step: usize) -> Range<usize> {
        let count = |step| self.word_counts.get(step).map_or(self.words.len(), |&it| it as usize);
        count(step)..count(step + 1)
    }

    pub fn function(&self, event: Event) -> &Function {
        &self.functions[event.function as usize]
    }

    pub fn instruction(&self, engine: Engine, event: Event) -> &Instruction {
        &self.function(event).instructions[engine as usize][event.index as usize]
    }

    /// The steps that the call of this one has taken since it started or resumed, the latest first.
    pub fn earlier_in_call(&self, step: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(step), |&later| {
            let own = Some(self.steps[later]).filter(|own| !own.is_entry)?;
            self.steps[..later].iter().rposition(|it| it.depth <= own.depth)
        })
        .skip(1)
    }

    /// Those that it takes afterwards, until it ends or yields.
    pub fn later_in_call(&self, step: usize) -> impl Iterator<Item = usize> {
        let own = self.steps[step];
        let shallow =
            (step + 1..self.steps.len()).filter(move |&it| self.steps[it].depth <= own.depth);
        shallow
            .take_while(move |&it| self.steps[it].is_in_frame_of(own) && !self.steps[it].is_entry)
    }
}

fn budget(length: usize) -> u64 {
    length as u64 * WORK_PER_INSTRUCTION
}

struct Recorder {
    engine: Engine,
    length: usize,
    functions: Vec<Function>,
    numbers: FxHashMap<Identity, u32>,
    events: Vec<Event>,
    history: History,
    /// The listing and the number of the last instruction's function.
    last: Option<(Rc<Listing>, u32)>,
}

impl Recorder {
    fn new(engine: Engine, length: usize) -> Self {
        let (functions, numbers, events, history, last) = Default::default();
        Self { engine, length, functions, numbers, events, history, last }
    }

    fn number(&mut self, listing: &Listing) -> u32 {
        let number = *self.numbers.entry(listing.identity()).or_insert_with(|| {
            let (file, name) = (listing.code.file.name.clone(), listing.name());
            let is_start = listing.is_start();
            self.functions.push(Function { file, name, is_start, ..Function::default() });
            self.functions.len() as u32 - 1
        });
        let (function, engine) = (&mut self.functions[number as usize], self.engine as usize);
        if function.instructions[engine].is_empty() {
            function.paths[engine] = listing.code.body.path().to_vec();
            // A call can also be at the end of its code.
            let indices = 0..=listing.indices().count();
            function.instructions[engine] = indices.map(|it| describe(listing, it)).collect();
        }
        number
    }
}

impl Viewer for Recorder {
    fn look(&mut self, call: Call, catalogue: &mut Catalogue, _: usize) -> bool {
        let (listing, function) = match self.last.take() {
            Some(last) if last.0.code == call.code => last,
            _ => {
                let listing = catalogue.listing(call.code);
                let number = self.number(&listing);
                (listing, number)
            }
        };
        let arrival = self.history.advance(call, &listing);
        self.events.push(Event {
            function,
            index: call.index as u32,
            depth: call.depth as u32,
            starts_line: arrival.starts_line,
            is_entry: arrival.previous.is_none(),
            is_break_point: call.is_at_break_point(),
        });
        self.last = Some((listing, function));
        self.events.len() < self.length
    }

    fn raised(&mut self, depth: usize) {
        self.history.raise(depth);
    }
}

fn describe(listing: &Listing, index: usize) -> Instruction {
    let (text, line) = (listing.instruction(index), listing.code.body.line_at(index).0);
    let mut described =
        Instruction { text, line, origin: Some(index as u32), pushes: 0, writes: Vec::new() };
    if let Some(names) = listing.mamba() {
        let written = names.code.instructions.get(index).into_iter().flat_map(|it| it.writes());
        described.writes = written.map(|register| register.to_string()).collect();
        if let Some((_, map)) = names.origin {
            described.origin = map.origins.get(index).copied().flatten();
        }
    } else if let Some(casm) = listing.function().and_then(|it| it.instructions.get(index)) {
        described.pushes = casm.opcode.effect(casm.operand).pushes;
        let stores = ["STORE_FAST ", "STORE_DEREF ", "STORE_NAME ", "STORE_GLOBAL "];
        let stored = stores.iter().find_map(|mnemonic| described.text.strip_prefix(mnemonic));
        described.writes.extend(stored.map(str::to_owned));
    }
    described
}
