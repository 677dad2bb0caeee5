//! Each function's casm beside its Mamba code: what `explain` prints and the report page shows.

mod absorbers;
mod fusion;
mod instructions;
mod rows;
#[cfg(feature = "playground")]
mod unaligned;

use std::path::Path;

use mambavm_spec::casm::{Function, Label, Program};
use mambavm_spec::diagnostic::bare;
use mambavm_spec::mamba::{Handler, Legend};
use mambavm_translator::Translated;
use rustc_hash::FxHashMap;

pub use fusion::Fusion;
pub use instructions::{CasmInstruction, Fate, MambaWord};
pub use rows::Row;
#[cfg(feature = "playground")]
pub use unaligned::unaligned;

use super::{Counterparts, counterparts};
use crate::engine::Engine;
use crate::run::Configuration;
use crate::run::load::{Error, Language, Unit};

/// One function in both languages. Each side keeps its own order.
pub struct Alignment {
    pub name: String,
    pub qualified_name: String,
    /// Such as `Account.deposit(self, amount)`.
    pub title: String,
    pub casm: Vec<CasmInstruction>,
    /// There are none if nothing loads the function.
    pub words: Vec<MambaWord>,
    pub(super) rows: Vec<Row>,
    /// The `Body::path` on each engine.
    pub stack_path: Vec<usize>,
    pub register_path: Option<Vec<usize>>,
    pub(super) handlers: Vec<Handler>,
    pub(super) has_run_time_stacks: bool,
}

/// Every function of a file. The one that nobody wrote, `<start>`, comes last.
pub fn align(unit: &Unit, configuration: Configuration) -> Result<Vec<Alignment>, Error> {
    let translated = unit.translate(configuration.translation())?;
    let dispatches = |engine| fusion::dispatches(unit, engine, configuration);
    align_with(unit, &translated, Some([dispatches(Engine::Stack)?, dispatches(Engine::Register)?]))
}

/// Finding the `dispatches` means loading the file on both engines. Without them, nothing is fused.
pub fn align_with(
    unit: &Unit,
    translated: &Translated,
    dispatches: Option<[fusion::Dispatches; 2]>,
) -> Result<Vec<Alignment>, Error> {
    let start = unit.casm()?;
    let is_python = Language::named_by(Path::new(&unit.name)) == Some(Language::Python);
    let pairs = counterparts(start, translated);
    let file = File {
        python: is_python.then(|| unit.text.lines().collect()),
        constants: Legend::of_file(&translated.code),
        dispatches,
        pairs: pairs.iter().map(|pair| (&pair.stack_path[..], pair)).collect(),
    };
    let mut all = Vec::new();
    file.align(start, "", Vec::new(), &mut all);
    all.rotate_left(1);
    Ok(all)
}

/// What the functions of one file have in common.
struct File<'a> {
    /// The lines of the source, unless that is casm.
    python: Option<Vec<&'a str>>,
    constants: Legend,
    /// For each engine.
    dispatches: Option<[fusion::Dispatches; 2]>,
    pairs: FxHashMap<&'a [usize], &'a Counterparts<'a>>,
}

impl File<'_> {
    /// Python's labels are the compiler's inventions, and say no more than an index.
    fn labels<'a>(&self, function: &'a Function) -> &'a [Label] {
        if self.python.is_some() { &[] } else { &function.labels }
    }

    fn align(&self, function: &Function, prefix: &str, path: Vec<usize>, all: &mut Vec<Alignment>) {
        let pair = self.pairs.get(&path[..]).copied();
        let words = pair.map(|pair| self.words(pair)).unwrap_or_default();
        let casm = self.casm(function, &path, pair.map(|pair| pair.map), &words);
        let qualified_name = function.outline(prefix).qualified_name;
        all.push(Alignment {
            name: function.name.clone(),
            title: title(&qualified_name, function),
            qualified_name,
            rows: self.rows(function, &casm, &words),
            casm,
            words,
            stack_path: path.clone(),
            register_path: pair.map(|pair| pair.register_path.clone()),
            handlers: pair.map(|pair| pair.code.handlers.clone()).unwrap_or_default(),
            has_run_time_stacks: pair.is_some_and(|pair| pair.map.has_run_time_stacks),
        });
        for (index, (inner, prefix)) in function.nested(prefix).enumerate() {
            self.align(inner, &prefix, [&path[..], &[index]].concat(), all);
        }
    }
}

fn title(qualified_name: &str, function: &Function) -> String {
    let parameters = function.locals[..function.parameters.count()].iter().map(|name| bare(name));
    let name: Vec<_> = qualified_name.split('.').map(bare).collect();
    format!("{}({})", name.join("."), parameters.collect::<Vec<_>>().join(", "))
}

impl Alignment {
    /// Such as "18 casm instructions became 11 Mamba words; 7 vanished; 12 and 4 are fused".
    pub fn summary(&self) -> String {
        let casm = counted(self.casm.len(), "casm instruction");
        if self.register_path.is_none() {
            return format!("{casm}, which nothing loads, and which are not translated");
        }
        let vanished = self.casm.iter().filter(|it| it.fate == Fate::Vanished).count();
        let fused = self.words.iter().filter(|it| it.fusion != Fusion::Alone).count();
        let mut summary = format!("{casm} became {}", counted(self.words.len(), "Mamba word"));
        if vanished > 0 {
            summary += &format!("; {vanished} vanished");
        }
        let fused_casm = self.casm.iter().filter(|it| it.fusion != Fusion::Alone).count();
        if fused_casm + fused > 0 {
            summary += &format!("; {fused_casm} instructions and {fused} words are fused");
        }
        summary
    }

    /// What would puzzle a reader of this function.
    pub fn caveat(&self) -> Option<&'static str> {
        if self.name == Program::START {
            Some(
                "This function is not in the file. It makes the definitions and starts the program.",
            )
        } else if self.has_run_time_stacks {
            Some("The stack has no fixed depth, so the Mamba code keeps it in a list.")
        } else {
            None
        }
    }

    /// The rows of the exception table, which is what try blocks become.
    pub fn handlers(&self) -> impl Iterator<Item = String> {
        self.handlers.iter().map(|&Handler { first, last, target }| {
            let words = if first == last {
                format!("word {first}")
            } else {
                format!("words {first} to {last}")
            };
            format!("An exception in {words} goes to word {target}.")
        })
    }

    /// Each row, and for each side whether a dispatch that started above it goes on there or below.
    pub fn rows(&self) -> impl Iterator<Item = (&Row, [bool; 2])> {
        self.rows.iter().scan([false; 2], |is_open, row| {
            let was_open = *is_open;
            is_open[0] = row.casm().map_or(was_open[0], |casm| self.casm[casm].fusion.continues());
            is_open[1] = row.word().map_or(was_open[1], |word| self.words[word].fusion.continues());
            Some((row, was_open))
        })
    }

    /// Why a casm instruction has no word beside it.
    pub fn instead_of_word(&self, casm: usize) -> String {
        match self.casm[casm].fate {
            Fate::Translated { first_word } => format!("moved to word {first_word}"),
            Fate::Vanished => "vanished".to_owned(),
            Fate::Unreachable => "unreachable".to_owned(),
        }
    }

    /// Where a word comes from, if it is not below its casm instruction.
    pub fn instead_of_casm(&self, word: usize) -> String {
        match self.words[word].origin {
            Some(casm) => format!("from {casm} {}", self.casm[casm].disassembly.mnemonic),
            None => "setting up".to_owned(),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[test]
fn the_rows_have_each_side_once_and_in_its_own_order() {
    let python = "
def tangle(items, limit):
    for a, b in items:
        try:
            while a < limit and b != 2.5:
                if a % 2: continue
                a += 1000
        except ValueError: break
        finally: yield lambda: a
";
    let unit =
        crate::run::load::Source::new("t.py", python).load(crate::run::load::Role::Main).unwrap();
    let (usual, none) = (Configuration::REGISTER, mambavm_translator::Passes::NONE);
    let plain = Configuration { level: mambavm_translator::Level::Plain, ..usual };
    for configuration in [usual, plain, Configuration { passes: none, fuses: false, ..usual }] {
        for Alignment { rows, casm, words, .. } in align(&unit, configuration).unwrap() {
            assert!(rows.iter().filter_map(Row::casm).eq(0..casm.len()));
            assert!(rows.iter().filter_map(Row::word).eq(0..words.len()));
            for row in rows {
                if let Row::Both { casm, word } = row {
                    assert_eq!(words[word].origin, Some(casm));
                }
            }
        }
    }
}
