//! Which of the words that the register machine executes go with each casm instruction.
//!
//! A word knows its casm instruction, but the optimiser drops, copies and hoists words, and one in
//! a loop could belong to any turn. No pass moves an operation such as `+` or a call, so those are
//! *landmarks*. A word waits for its instruction if that comes by the next landmark. Any other word
//! is a stray, and runs as soon as the register machine reaches it.

use super::timeline::{Event, Function};
use crate::engine::Engine;

/// How the mnemonics of landmarks start.
const LANDMARKS: [&str; 10] = [
    "BINARY_",
    "INPLACE_",
    "CALL_",
    "COMPARE_OP",
    "FOR_ITER",
    "LOAD_ATTR",
    "STORE_ATTR",
    "STORE_SUBSCR",
    "YIELD_VALUE",
    "RETURN_VALUE",
];
/// How far ahead the search for a partner goes, which keeps the whole linear.
const LOOKAHEAD: usize = 128;

/// For each step, how many words come before it.
pub fn pair(functions: &[Function], steps: &[Event], words: &[Event]) -> Vec<u32> {
    let pairing = Pairing { functions, landmarks: functions.iter().map(landmarks).collect() };
    let mut count = 0;
    let before = |step| {
        let before = count;
        count += pairing.share(&steps[step..], &words[count..]);
        before as u32
    };
    (0..steps.len()).map(before).collect()
}

/// For each casm instruction, whether it is one. An operation on constants may have no word.
fn landmarks(function: &Function) -> Vec<bool> {
    let casm = &function.instructions[Engine::Stack as usize];
    let mut landmarks = vec![false; casm.len()];
    let words = function.instructions[Engine::Register as usize].iter();
    for origin in words.filter_map(|word| word.origin).map(|origin| origin as usize) {
        if let Some(instruction) = casm.get(origin) {
            landmarks[origin] = LANDMARKS.iter().any(|it| instruction.text.starts_with(it));
        }
    }
    landmarks
}

struct Pairing<'a> {
    functions: &'a [Function],
    landmarks: Vec<Vec<bool>>,
}

impl Pairing<'_> {
    /// How many of these words go with the first of these steps.
    fn share(&self, steps: &[Event], words: &[Event]) -> usize {
        let (step, later) = (steps[0], &steps[1..steps.len().min(LOOKAHEAD)]);
        let mut count = self.owed(step, words);
        while let Some(&word) = words.get(count) {
            let last = words[..count].last().filter(|last| last.is_in_frame_of(word));
            let has_gone_back = last.is_some_and(|last| word.index <= last.index);
            let is_taken = if count > 0 && word.is_entry {
                !self.up_to_landmark(later).any(|it| it.is_in_frame_of(word))
            } else if self.belongs(word, step) && !has_gone_back {
                true
            } else if word.is_in_frame_of(step) {
                !self.up_to_landmark(later).any(|it| self.belongs(word, it))
            } else {
                !self.up_to_landmark(later).any(|it| it.is_in_frame_of(word))
            };
            if !is_taken || later.is_empty() {
                break;
            }
            count += 1;
        }
        count
    }

    /// A landmark takes its first word, and so any that come before that.
    fn owed(&self, step: Event, words: &[Event]) -> usize {
        if !self.is_landmark(step.function, step.index) {
            return 0;
        }
        let is_of_landmark =
            |word: &Event| self.origin(*word).is_some_and(|it| self.is_landmark(word.function, it));
        let first = words.iter().take(LOOKAHEAD).position(is_of_landmark);
        first.filter(|&first| self.belongs(words[first], step)).map_or(0, |first| first + 1)
    }

    fn up_to_landmark(&self, steps: &[Event]) -> impl Iterator<Item = Event> {
        steps.iter().scan(false, |is_past, &step| {
            let was_past = std::mem::replace(is_past, self.is_landmark(step.function, step.index));
            (!was_past).then_some(step)
        })
    }

    fn is_landmark(&self, function: u32, index: u32) -> bool {
        self.landmarks[function as usize].get(index as usize) == Some(&true)
    }

    fn origin(&self, word: Event) -> Option<u32> {
        let words = &self.functions[word.function as usize].instructions[Engine::Register as usize];
        words[word.index as usize].origin
    }

    fn belongs(&self, word: Event, step: Event) -> bool {
        word.is_in_frame_of(step) && self.origin(word) == Some(step.index)
    }
}
