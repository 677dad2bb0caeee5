//! Which Mamba words share a dispatch. The register engine decides that when it loads them.


use mambavm_spec::mamba::Code;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::Engine;
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Executable};
use crate::runtime::Vm;

/// A word's place among those of its dispatch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusion {
    Alone,
    First,
    Middle,
    Last,
}

impl Fusion {
    /// Whether the dispatch goes on with the next word.
    pub fn continues(self) -> bool {
        matches!(self, Self::First | Self::Middle)
    }
}

/// By `Body::path`, how many words a dispatch covers if it starts at each word.
pub type Dispatches = FxHashMap<Vec<usize>, Vec<usize>>;

/// Loads the file, and runs none of it.
pub fn dispatches(unit: &Unit, configuration: Configuration) -> Result<Dispatches, Error> {
    let configuration = Configuration { engine: Engine::Register, ..configuration };
    let executable = Executable::new(unit, configuration)?;
    Vm::silent(|vm| {
        vm.keep_codes();
        vm.engines.fuses = configuration.fuses;
        let loaded = executable.install(vm, "__main__");
        loaded.map_err(|_| Error::about(&unit.name, "there is not enough memory to load it"))?;
        Ok(vm.codes().iter().map(|it| (it.body.path().to_vec(), it.dispatch_lengths())).collect())
    })
}

/// A jump may land inside a fused run, and start another there. That one is shown, since it is the
/// one that a loop repeats.
pub fn runs(code: &Code, lengths: &[usize]) -> Vec<Fusion> {
    let jumps = code.instructions.iter().enumerate();
    let targets: FxHashSet<_> = jumps.filter_map(|(index, jump)| jump.target(index)).collect();
    let mut places = Vec::new();
    while places.len() < code.instructions.len() {
        let first = places.len();
        match (first + 1..first + lengths[first]).take_while(|it| !targets.contains(it)).count() {
            0 => places.push(Fusion::Alone),
            others => {
                places.push(Fusion::First);
                places.resize(first + others, Fusion::Middle);
                places.push(Fusion::Last);
            }
        }
    }
    places
}
