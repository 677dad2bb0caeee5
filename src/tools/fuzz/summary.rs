//! What the programs of a campaign executed, and how they ended.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use mambavm_spec::casm::Opcode;

use super::Generator;
use super::oracle::Agreement;
use crate::engine::{Engine, Tally, handlers};
use crate::run::Ending;

/// The rows of the table, each with the endings that it counts.
const ENDINGS: [(&str, &[Ending]); 4] = [
    ("finished", &[Ending::Finished]),
    ("raised an exception", &[Ending::Exception]),
    ("called exit", &[Ending::Exited]),
    ("set aside as too large", &[Ending::StepLimit, Ending::MemoryLimit]),
];

#[derive(Default)]
pub struct Summary {
    mnemonics: BTreeSet<String>,
    tally: Tally,
    generators: [Column; Generator::ALL.len()],
}

#[derive(Default)]
struct Column {
    endings: [u64; ENDINGS.len()],
    /// How many programs executed each number of casm instructions in their largest function.
    /// That leaves out the library and the code that calls the generated part.
    lengths: BTreeMap<u64, u64>,
}

impl Column {
    fn programs(&self) -> u64 {
        self.lengths.values().sum()
    }

    /// The length that all but one program in `parts` reach.
    fn quantile(&self, parts: u64) -> u64 {
        let (shorter, mut seen) = (self.programs() / parts, 0);
        let reached = self.lengths.iter().find(|&(_, count)| {
            seen += count;
            seen > shorter
        });
        reached.map_or(0, |(&length, _)| length)
    }
}

impl Summary {
    pub fn add(&mut self, generator: Generator, agreement: &Agreement) {
        let Agreement { outcome, stack, others } = agreement;
        let column = &mut self.generators[generator as usize];
        for (count, (_, endings)) in column.endings.iter_mut().zip(ENDINGS) {
            *count += u64::from(endings.contains(&outcome.ending()));
        }
        let largest = stack.functions.values().max_by_key(|counts| counts.len());
        *column.lengths.entry(largest.into_iter().flatten().sum()).or_default() += 1;
        if !outcome.is_at_limit() {
            self.mnemonics.extend(stack.mix.mnemonics.keys().cloned());
            self.tally.add(&stack.tally);
            self.tally.add(others);
        }
    }

    fn row(&self, f: &mut Formatter<'_>, title: &str, of: impl Fn(&Column) -> u64) -> fmt::Result {
        let [structured, raw] = self.generators.each_ref().map(of);
        writeln!(f, "{title:<32}{structured:>12}{raw:>12}")
    }
}

impl Display for Summary {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let opcodes = Opcode::ALL.iter().map(|opcode| opcode.mnemonic());
        coverage(f, "opcodes", opcodes.map(|name| (name, self.mnemonics.contains(name))))?;
        for (kind, is_fused) in [("superinstructions", true), ("single handlers", false)] {
            for engine in Engine::ALL {
                // The first handler is the one that always gives up.
                let (all, counts) = (handlers(engine), self.tally.completions(engine));
                let chosen =
                    all.iter().zip(counts).skip(1).filter(|it| (it.0.length > 1) == is_fused);
                let title = format!("{} {kind}", engine.name());
                coverage(f, &title, chosen.map(|(handler, &count)| (&*handler.name, count > 0)))?;
            }
        }
        writeln!(f, "\n{:<32}{:>12}{:>12}", "", "structured", "raw")?;
        self.row(f, "programs", Column::programs)?;
        for (index, (title, _)) in ENDINGS.iter().enumerate() {
            self.row(f, &format!("  {title}"), |column| column.endings[index])?;
        }
        writeln!(f, "instructions run in the largest function")?;
        self.row(f, "  median", |column| column.quantile(2))?;
        self.row(f, "  10th percentile", |column| column.quantile(10))
    }
}

/// `items` has the name of each, and whether it was executed.
fn coverage<'a>(
    f: &mut Formatter<'_>,
    title: &str,
    items: impl Iterator<Item = (&'a str, bool)>,
) -> fmt::Result {
    let (executed, missed): (Vec<_>, Vec<_>) = items.partition(|&(_, was_executed)| was_executed);
    writeln!(f, "{} of {} {title} executed", executed.len(), executed.len() + missed.len())?;
    missed.iter().try_for_each(|(name, _)| writeln!(f, "  missed {name}"))
}
