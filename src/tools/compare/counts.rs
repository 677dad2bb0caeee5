//! What an engine executed in a counted run.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::{Mix, grouped};
use crate::engine::Tally;
use crate::runtime::Vm;

/// Imported modules are included, except in `functions`.
#[derive(Clone, Debug, Default)]
pub struct Counts {
    pub tally: Tally,
    pub code_bytes: usize,
    /// How many of the instructions were in the library's code.
    pub library_instructions: u64,
    pub mix: Mix,
    /// For each function of the main file, by its `Body::path`, how often each instruction ran.
    pub functions: BTreeMap<Vec<usize>, Vec<u64>>,
}

impl Counts {
    pub fn of(vm: &Vm) -> Self {
        let (mut mix, mut functions) = (Mix::default(), BTreeMap::new());
        let mut library_instructions = 0;
        for code in vm.codes() {
            let counts = code.body.counts();
            mix.add(&code.body, &counts);
            if code.file.is_library() {
                library_instructions += counts.iter().sum::<u64>();
            } else if std::rc::Rc::ptr_eq(&code.file, &vm.codes()[0].file) {
                functions.insert(code.body.path().to_vec(), counts);
            }
        }
        Self {
            tally: vm.engines.tally.clone(),
            code_bytes: vm.imports.code_bytes,
            library_instructions,
            mix,
            functions,
        }
    }
}

/// What `run --stats` prints.
impl Display for Counts {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Tally { instructions, dispatches, .. } = self.tally;
        let totals = [
            ("instructions", instructions),
            ("dispatches", dispatches),
            ("code bytes", self.code_bytes as u64),
        ];
        let library = Some(("of the library", self.library_instructions)).filter(|it| it.1 != 0);
        for (title, count) in
            totals[..1].iter().copied().chain(library).chain(totals[1..].iter().copied())
        {
            writeln!(out, "{title:<26}{:>16}", grouped(count))?;
        }
        for (title, table) in self.mix.tables().into_iter().filter(|(_, table)| !table.is_empty()) {
            let mut rows: Vec<_> = table.iter().collect();
            rows.sort_by_key(|&(_, &count)| Reverse(count));
            writeln!(out, "\n{title}")?;
            for (name, &count) in rows {
                let share = 100.0 * count as f64 / instructions as f64;
                writeln!(out, "  {name:<24}{:>16}{share:>7.1}%", grouped(count))?;
            }
        }
        Ok(())
    }
}
