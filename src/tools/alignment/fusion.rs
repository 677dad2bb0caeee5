//! Which instructions share a dispatch. Each engine decides that when it loads them.

use rustc_hash::FxHashMap;

use crate::engine::{Engine, handlers};
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Executable};
use crate::runtime::Vm;

/// An instruction's place among those of its dispatch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusion {
    Alone,
    First,
    Middle,
    Last,
}

impl Fusion {
    /// Whether the dispatch goes on with the next instruction.
    pub fn continues(self) -> bool {
        matches!(self, Self::First | Self::Middle)
    }
}

/// By `Body::path`, how many instructions a dispatch covers if it starts at each.
pub type Dispatches = FxHashMap<Vec<usize>, Vec<usize>>;

/// Loads the file, and runs none of it.
pub fn dispatches(
    unit: &Unit,
    engine: Engine,
    configuration: Configuration,
) -> Result<Dispatches, Error> {
    let executable = Executable::new(unit, Configuration { engine, ..configuration })?;
    let handlers = handlers(engine);
    Vm::silent(|vm| {
        vm.keep_codes();
        vm.engines.fuses = configuration.fuses;
        let module = vm.module("__main__");
        let loaded = executable.install(vm, module);
        loaded.map_err(|_| Error::about(&unit.name, "there is not enough memory to load it"))?;
        let lengths = vm.codes().iter().map(|code| {
            let lengths =
                code.caches.iter().map(|cache| handlers[usize::from(cache.handler.get())].length);
            (code.body.path().to_vec(), lengths.collect())
        });
        Ok(lengths.collect())
    })
}

/// A jump may land inside a fused run, and start another there. That one is shown, since it is the
/// one that a loop repeats.
pub fn runs(lengths: &[usize], is_target: impl Fn(usize) -> bool) -> Vec<Fusion> {
    let mut places = Vec::new();
    while places.len() < lengths.len() {
        let first = places.len();
        match (first + 1..first + lengths[first]).take_while(|&it| !is_target(it)).count() {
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
