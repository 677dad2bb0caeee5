//! A function's Mamba code as each pass leaves it.
//!
//! The passes work on code that has no registers yet. So each stage is a whole translation with one
//! more pass, and what is shown is code that `--passes` would really run.

use mambavm_translator::{Level, Pass, Passes};

use super::{Alignment, align};
use crate::run::Configuration;
use crate::run::load::{Error, Unit};

/// A function once a pass has changed it, or before any has.
pub type Stage = (Option<Pass>, Alignment);

/// For each function, its first translation and then each that differs from the one before.
pub fn histories(unit: &Unit, configuration: Configuration) -> Result<Vec<Vec<Stage>>, Error> {
    let all = if configuration.level == Level::Plain { Passes::NONE } else { configuration.passes };
    let translate = |passes| align(unit, Configuration { passes, ..configuration });
    let first = translate(Passes::NONE)?.into_iter();
    let mut histories: Vec<_> = first.map(|it| vec![(None, it)]).collect();
    for pass in all.iter() {
        for (history, function) in histories.iter_mut().zip(translate(all.up_to(pass))?) {
            if history.last().is_some_and(|(_, last)| !last.has_same_words(&function)) {
                history.push((Some(pass), function));
            }
        }
    }
    Ok(histories)
}

/// The same as one list, with the passes in the titles.
pub fn each_pass(unit: &Unit, configuration: Configuration) -> Result<Vec<Alignment>, Error> {
    let titled = |(pass, function): Stage| {
        let title = format!("{} after {}", function.title, pass.map_or("no pass", Pass::name));
        Alignment { title, ..function }
    };
    Ok(histories(unit, configuration)?.into_iter().flatten().map(titled).collect())
}

impl Alignment {
    fn has_same_words(&self, other: &Self) -> bool {
        let lines = |it: &Self| it.words.iter().map(|word| word.line()).collect::<Vec<_>>();
        lines(self) == lines(other)
    }
}
