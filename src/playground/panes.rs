//! The text of the panes that follow the one that was typed in, and which of their lines go together.

use std::collections::{BTreeMap, BTreeSet};

use mambavm_spec::casm::{self, Function, Line};
use mambavm_spec::mamba::{self, WordLines};
use serde::Serialize;

use super::work::{Pane, Work};
use crate::engine::Engine;
use crate::run::load::{Error, Role, Unit};
use crate::tools::{Alignment, align_with};

/// A line of Python, of casm and of Mamba assembly. Each may be `Line::NONE`.
pub type Lines = [Line; 3];

/// A program in every language from its own on.
pub struct Panes {
    pub unit: Unit,
    /// What Python was compiled to: the text, and the `<start>` function with that text's lines.
    compiled: Option<(String, Function)>,
    mamba: String,
    word_lines: WordLines,
    pub functions: Vec<Alignment>,
}

#[derive(Default, Serialize)]
pub struct Translation {
    casm: Option<String>,
    mamba: Option<String>,
    links: BTreeSet<Lines>,
}

pub fn translate(work: &Work) -> Result<Translation, Error> {
    if work.pane == Pane::Mamba {
        return work.load().map(|_| Translation::default());
    }
    let panes = Panes::of(work)?;
    let links = panes.functions.iter().flat_map(|function| panes.links(function)).collect();
    Ok(Translation { casm: panes.compiled.map(|it| it.0), mamba: Some(panes.mamba), links })
}

impl Panes {
    pub fn of(work: &Work) -> Result<Self, Error> {
        let (unit, configuration) = (work.load()?, work.configuration(Engine::Register));
        let compiled = if unit.is_python {
            let text = format!("{:#}", work.source().program(Role::Main)?.program);
            let program = casm::parse(&text).unwrap_or_default();
            Some((text, program.into_start()))
        } else {
            None
        };
        let translated = unit.translate(configuration.translation())?;
        let (mamba, word_lines) = mamba::disassemble_with_lines(&translated.code);
        let functions = align_with(&unit, &translated, None)?;
        Ok(Self { functions, unit, compiled, mamba, word_lines })
    }

    /// The lines of Python and of casm for an instruction of the function with this `Body::path`.
    pub fn of_instruction(&self, path: &[usize], index: usize) -> [Line; 2] {
        let line_in = |start: Option<&Function>| {
            let function = path.iter().try_fold(start?, |outer, &it| outer.functions.get(it))?;
            Some(function.instructions.get(index)?.line)
        };
        let own = line_in(self.unit.casm().ok());
        match &self.compiled {
            Some((_, start)) => [own, line_in(Some(start))],
            None => [None, own],
        }
        .map(Option::unwrap_or_default)
    }

    pub fn of_word(&self, path: &[usize], index: usize) -> Line {
        self.word_lines.get(path).and_then(|lines| lines.get(index)).copied().unwrap_or_default()
    }

    /// An instruction goes with the words that do its work.
    fn links(&self, function: &Alignment) -> Vec<Lines> {
        let mut words = BTreeMap::<_, Vec<_>>::new();
        if let Some(path) = &function.register_path {
            for (index, word) in function.words.iter().enumerate() {
                words.entry(word.origin).or_default().push(self.of_word(path, index));
            }
        }
        let mut links = Vec::new();
        for (index, instruction) in function.casm.iter().enumerate() {
            let [python, casm] = self.of_instruction(&function.stack_path, index);
            let words = words.get(&Some(instruction.absorber)).map_or(&[Line::NONE][..], |it| it);
            links.extend(words.iter().map(|&mamba| [python, casm, mamba]));
        }
        links
    }
}
