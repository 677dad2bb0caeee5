//! Counting what a run executes. That uses a loop of its own, so other runs pay nothing.

use super::Engine;
use super::dispatch::Interpreter;
use super::register::RegisterEngine;
use super::stack::StackEngine;
use crate::runtime::execution::Code;

#[derive(Clone, Debug)]
pub struct Tally {
    /// casm instructions, or Mamba words, as the specification executes them.
    pub instructions: u64,
    /// Turns of the loop. Only fusion makes these fewer than the instructions.
    pub dispatches: u64,
    /// For each engine, how often each form ran to its end on its quick path.
    pub(super) completions: [[u64; 256]; 2],
}

impl Default for Tally {
    fn default() -> Self {
        Self { instructions: 0, dispatches: 0, completions: [[0; 256]; 2] }
    }
}

/// How often one form ran.
pub struct FormCount {
    pub name: String,
    pub is_fused: bool,
    pub count: u64,
}

impl Tally {
    /// Counts another run as well.
    pub fn add(&mut self, other: &Self) {
        self.instructions += other.instructions;
        self.dispatches += other.dispatches;
        let counts = self.completions.as_flattened_mut().iter_mut();
        counts.zip(other.completions.as_flattened()).for_each(|(count, more)| *count += more);
    }

    /// Every form of an engine that has a quick path, whether or not it ran.
    pub fn forms(&self, engine: Engine) -> Vec<FormCount> {
        match engine {
            Engine::Stack => self.forms_of::<StackEngine>(),
            Engine::Register => self.forms_of::<RegisterEngine>(),
        }
    }

    fn forms_of<I: Interpreter>(&self) -> Vec<FormCount> {
        let describe = |(steps, &count): (&&[I::Step], &u64)| FormCount {
            name: steps.iter().map(|step| format!("{step:?}")).collect::<Vec<_>>().join(" + "),
            is_fused: length::<I>(steps) > 1,
            count,
        };
        // The first form is the one that always gives up.
        I::FORMS.iter().zip(&self.completions[I::ENGINE as usize]).skip(1).map(describe).collect()
    }
}

impl Code {
    /// For each word of Mamba code, how many words the dispatch that starts there covers.
    pub fn dispatch_lengths(&self) -> Vec<usize> {
        let form = |word: &u32| RegisterEngine::FORMS[usize::from(word.to_le_bytes()[0])];
        self.words.iter().map(form).map(length::<RegisterEngine>).collect()
    }
}

/// How many words a form covers.
fn length<I: Interpreter>(steps: &[I::Step]) -> usize {
    steps.iter().map(|&step| I::length(step)).sum()
}
