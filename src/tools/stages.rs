//! A function's Mamba code as each pass leaves it.
//!
//! The passes work on code that has no registers yet. So each stage is a whole translation with one
//! more pass, and what is shown is code that `--passes` would really run.

use mambavm_translator::{Level, Passes};

use super::{Alignment, align};
use crate::run::Configuration;
use crate::run::load::{Error, Unit};

/// For each function in turn, its first translation and then each that differs from the one before.
pub fn each_pass(unit: &Unit, configuration: Configuration) -> Result<Vec<Alignment>, Error> {
    let all = if configuration.level == Level::Plain { Passes::NONE } else { configuration.passes };
    let translate = |passes| align(unit, Configuration { passes, ..configuration });
    let first = translate(Passes::NONE)?.into_iter();
    let mut histories: Vec<_> = first.map(|it| vec![it.after("no pass")]).collect();
    for pass in all.iter() {
        for (history, function) in histories.iter_mut().zip(translate(all.up_to(pass))?) {
            if history.last().is_some_and(|last| !last.has_same_words(&function)) {
                history.push(function.after(pass.name()));
            }
        }
    }
    Ok(histories.into_iter().flatten().collect())
}

impl Alignment {
    fn after(self, pass: &str) -> Self {
        Self { title: format!("{} after {pass}", self.title), ..self }
    }

    fn has_same_words(&self, other: &Self) -> bool {
        let lines = |it: &Self| it.words.iter().map(|word| word.line()).collect::<Vec<_>>();
        lines(self) == lines(other)
    }
}
