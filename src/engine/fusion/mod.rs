//! Superinstructions: doing several words in one dispatch.
//!
//! Both engines get theirs in the same way. `survey` picks which to have, once, from a list of
//! programs. Then, as a function is loaded, [`HandlerTable::assign`] finds where they fit.
//!
//! Fusing changes only the handler of the first word of a run. The others keep their own, so a jump
//! may land among them, and a superinstruction may give up at any of them.
//!
//! There is no `unsafe` here, yet the handlers trust it: one that did not match its words would
//! take their operands for something else.

mod survey;

use rustc_hash::FxHashMap;

pub use self::survey::{Profile, survey};
use super::dispatch::{Interpreter, LONGEST_SUPERINSTRUCTION, handler, handler_count};
use crate::runtime::InlineCache;

/// The number of the handler for each run of micro-operations that has one.
pub struct HandlerTable<I: Interpreter> {
    bytes: FxHashMap<I::MicroOperation, u8>,
    /// It also has each run that only starts a longer one, so a search knows when to stop.
    runs: FxHashMap<RunKey, Option<u16>>,
}

/// The low bytes of a run's words, one after another.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct RunKey(u64);

impl RunKey {
    fn then(self, byte: u8) -> Self {
        Self(self.0 << u8::BITS | u64::from(byte + 1))
    }
}

impl<I: Interpreter> HandlerTable<I> {
    /// The handlers that the engine was built with.
    pub fn built_in() -> Self {
        Self::new((0..handler_count::<I>()).map(handler::<I>))
    }

    fn new<'a>(handlers: impl Iterator<Item = &'a [I::MicroOperation]>) -> Self {
        let bytes: FxHashMap<_, u8> = I::MICRO_OPERATIONS.iter().copied().zip(0..).collect();
        let mut runs = FxHashMap::default();
        for (parts, number) in handlers.zip(0..) {
            let key = parts.iter().fold(RunKey::default(), |key, part| {
                runs.entry(key).or_default();
                key.then(bytes[part])
            });
            runs.insert(key, Some(number));
        }
        Self { bytes, runs }
    }

    /// The low byte of a word with this micro-operation, if the engine has it.
    pub fn byte_of(&self, operation: I::MicroOperation) -> Option<u8> {
        self.bytes.get(&operation).copied()
    }

    /// Gives each word its handler.
    pub fn assign(&self, words: &[u32], caches: &[InlineCache], fuses: bool) {
        let handlers = self.cover(words, fuses);
        caches.iter().zip(handlers).for_each(|(cache, handler)| cache.handler.set(handler));
    }

    /// For each word, the handler that starts the shortest series of dispatches from there.
    ///
    /// The longest match is not always that one: it may swallow the start of a longer match. So
    /// this works backwards, and knows what each choice leaves to be done.
    fn cover(&self, words: &[u32], fuses: bool) -> Vec<u16> {
        let longest = if fuses { LONGEST_SUPERINSTRUCTION } else { 1 };
        let mut handlers = vec![0; words.len()];
        // From each word to the next that always leaves the straight line.
        let mut dispatches = vec![0; words.len() + 1];
        for start in (0..words.len()).rev() {
            let (mut run, mut end) = (RunKey::default(), start);
            dispatches[start] = usize::MAX;
            for _ in 0..longest {
                let Some(byte) = words.get(end).map(|&word| word as u8) else { break };
                let operation = I::MICRO_OPERATIONS[usize::from(byte)];
                (run, end) = (run.then(byte), end + I::length(operation));
                let Some(&handler) = self.runs.get(&run) else { break };
                let total = 1 + if I::can_go_on(operation) { dispatches[end] } else { 0 };
                if let Some(handler) = handler.filter(|_| total <= dispatches[start]) {
                    (handlers[start], dispatches[start]) = (handler, total);
                }
            }
        }
        handlers
    }
}

#[cfg(test)]
pub(super) mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed, TestRunner};

    use super::*;

    /// Whatever the words, each gets a handler that is made of them, and none is worse than none.
    pub fn handlers_match_their_words<I: Interpreter>() {
        let config =
            Config { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() };
        let table = HandlerTable::<I>::built_in();
        let pieces = prop::collection::vec(0..handler_count::<I>(), 1..12);
        let check = |pieces: Vec<usize>| {
            let parts = pieces.iter().flat_map(|&number| handler::<I>(number));
            let padded = |&it| [it, I::MICRO_OPERATIONS[0]].into_iter().take(I::length(it));
            let operations: Vec<_> = parts.flat_map(padded).collect();
            let words: Vec<_> =
                operations.iter().map(|&it| table.byte_of(it).unwrap().into()).collect();
            let (fused, unfused) = (table.cover(&words, true), table.cover(&words, false));
            for start in 0..operations.len() {
                prop_assert_eq!(handler::<I>(unfused[start].into()), &operations[start..=start]);
                let mut word = start;
                for &part in handler::<I>(fused[start].into()) {
                    prop_assert_eq!(part, operations[word]);
                    word += I::length(part);
                }
            }
            // One piece alone is covered by its own handler.
            prop_assert!(pieces.len() > 1 || usize::from(fused[0]) == pieces[0]);
            Ok(())
        };
        TestRunner::new(config).run(&pieces, check).unwrap();
        for parts in I::SUPERINSTRUCTIONS {
            assert!(parts[..parts.len() - 1].iter().all(|&part| I::can_go_on(part)), "{parts:?}");
        }
    }
}
