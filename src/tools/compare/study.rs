//! The study: each engine from the textbook's to its fastest, one change at a time.

use mambavm_translator::{Pass, Passes};

use super::{Measurement, Ratios};
use crate::engine::{Dispatch, Engine};
use crate::run::Configuration;

/// One engine with one more technique than in its rung before.
#[derive(Clone, Debug)]
pub struct Rung {
    pub(crate) name: &'static str,
    pub(crate) configuration: Configuration,
    pub(crate) measurement: Measurement,
}

impl Rung {
    /// What this rung adds, such as "superinstructions".
    pub fn name(&self) -> &str {
        self.name
    }

    /// The engine that it runs.
    pub fn engine(&self) -> Engine {
        self.configuration.engine
    }

    /// What the program needed on this rung.
    pub fn measurement(&self) -> &Measurement {
        &self.measurement
    }
}

/// The stack engine's rungs, then the register engine's.
pub(super) fn ladder() -> [(&'static str, Configuration); 9] {
    let textbook =
        Configuration { fuses: false, dispatch: Dispatch::Loop, ..Configuration::REGISTER };
    let stack = Configuration { engine: Engine::Stack, ..textbook };
    let up_to = |last| Configuration { passes: Passes::ALL.up_to(last), ..textbook };
    let threaded = |before| Configuration { dispatch: Dispatch::Threaded, ..before };
    [
        ("textbook", stack),
        ("threaded dispatch", threaded(stack)),
        ("superinstructions", Configuration { fuses: true, ..threaded(stack) }),
        ("textbook", Configuration { passes: Passes::NONE, ..textbook }),
        ("copies and coalescing", up_to(Pass::Unroll)),
        ("constants in registers", up_to(Pass::Hoist)),
        ("control flow", textbook),
        ("threaded dispatch", threaded(textbook)),
        ("superinstructions", Configuration::REGISTER),
    ]
}

/// For each rung, the first rung's figures over its own.
pub fn gains(study: &[Rung]) -> Vec<Ratios> {
    study.iter().map(|rung| Ratios::of(&study[0].measurement, &rung.measurement)).collect()
}

/// The same, as geometric means over several programs' studies.
pub fn mean_gains(studies: &[&[Rung]]) -> Vec<Ratios> {
    let all: Vec<_> = studies.iter().map(|study| gains(study)).collect();
    let of_rung =
        |rung| Ratios::geometric_mean(&all.iter().map(|gains| gains[rung]).collect::<Vec<_>>());
    (0..all.first().map_or(0, Vec::len)).map(of_rung).collect()
}
