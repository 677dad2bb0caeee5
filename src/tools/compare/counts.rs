//! What an engine executed in a counted run.

use std::collections::BTreeMap;

use crate::engine::Tally;
use crate::runtime::Vm;

/// Imported modules are included, except in `functions`.
#[derive(Clone, Debug, Default)]
pub struct Counts {
    pub tally: Tally,
    pub code_bytes: usize,
    /// How often each mnemonic was executed, if at all.
    pub mix: BTreeMap<&'static str, u64>,
    /// For each function of the main file, by its `Body::path`, how often each instruction ran.
    pub functions: BTreeMap<Vec<usize>, Vec<u64>>,
}

impl Counts {
    pub(super) fn of(vm: &Vm) -> Self {
        let (mut mix, mut functions) = (BTreeMap::new(), BTreeMap::new());
        for code in vm.codes() {
            let counts = code.body.counts();
            for (index, &count) in counts.iter().enumerate().filter(|&(_, &count)| count > 0) {
                if let Some(mnemonic) = code.body.mnemonic_at(index) {
                    *mix.entry(mnemonic).or_default() += count;
                }
            }
            if code.module == vm.codes()[0].module {
                functions.insert(code.body.path().to_vec(), counts);
            }
        }
        Self { tally: vm.engines.tally.clone(), code_bytes: vm.imports.code_bytes, mix, functions }
    }
}
