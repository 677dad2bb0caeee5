//! Gives each word the form that starts the shortest series of dispatches.
//!
//! Fusing changes only the form of the first word of a run. The others keep their own, so a jump
//! may land among them, and a fused form may give up at any of them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::forms::{FORMS, Step};
use crate::engine::dispatch::LONGEST_FORM;

pub static FORM_TABLE: LazyLock<FormTable> =
    LazyLock::new(|| FormTable::new(FORMS.iter().copied()));

pub struct FormTable<'a>(FxHashMap<&'a [Step], u8>);

impl<'a> FormTable<'a> {
    pub fn new(forms: impl Iterator<Item = &'a [Step]>) -> Self {
        Self(forms.zip(0..=u8::MAX).collect())
    }

    pub fn has(&self, step: Step) -> bool {
        self.0.contains_key(&[step][..])
    }

    /// The form of each word, of at most `longest` steps. Each step has a form of its own.
    pub fn cover(&self, steps: &[Step], longest: usize) -> Vec<u8> {
        let mut forms = vec![0; steps.len()];
        // From each word to the next that always leaves the straight line.
        let mut dispatches = vec![0; steps.len() + 1];
        for start in (0..steps.len()).rev() {
            let (mut run, mut end) = (SmallVec::<[Step; LONGEST_FORM]>::new(), start);
            dispatches[start] = usize::MAX;
            while run.len() < longest
                && let Some(&step) = steps.get(end)
            {
                run.push(step);
                end += step.length();
                let total = 1 + if step.can_go_on() { dispatches[end] } else { 0 };
                if let Some(&form) = self.0.get(&run[..]).filter(|_| total <= dispatches[start]) {
                    (forms[start], dispatches[start]) = (form, total);
                }
            }
        }
        forms
    }
}
