//! The instructions, lines and labels of one loaded code object, on either engine.

use std::path::Path;

use mambavm_spec::casm::{Function, Line, Program};
use mambavm_spec::diagnostic::{bare, visible};
use mambavm_spec::mamba::{self, Legend};
use mambavm_translator::SourceMap;

use super::catalogue::File;
use crate::runtime::execution::Code;
use crate::runtime::heap::Gc;
use crate::tools::{MambaNames, disassemble_casm};

pub struct Listing {
    pub code: Gc<Code>,
    /// Mamba code need have no line table.
    pub has_lines: bool,
    file: Option<&'static File>,
    pub(super) form: Form,
}

/// Tells a function from the others, on either engine and in every run that shares a catalogue.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity(usize);

pub(super) enum Form {
    Casm(&'static Function),
    Mamba {
        code: &'static mamba::Code,
        legend: Legend,
        origin: Option<(&'static Function, &'static SourceMap)>,
    },
    /// The runtime made it.
    Unknown,
}

impl Listing {
    pub(super) fn new(code: Gc<Code>, file: Option<&'static File>, form: Form) -> Self {
        let listing = Self { code, has_lines: true, file, form };
        let has_lines = listing.lines().next().is_some();
        Self { has_lines, ..listing }
    }

    /// Whether this is the end of the name of its file, or of that file's source.
    pub fn is_from(&self, path: &Path) -> bool {
        let names = self.file.map(|file| &file.unit.name).into_iter();
        names.chain([&self.code.file.name]).any(|name| Path::new(name).ends_with(path))
    }

    pub fn identity(&self) -> Identity {
        Identity(match (self.function(), &self.form) {
            (Some(function), _) => std::ptr::from_ref(function).addr(),
            (None, &Form::Mamba { code, .. }) => std::ptr::from_ref(code).addr(),
            (None, _) => 0,
        })
    }

    pub fn name(&self) -> String {
        bare(&self.code.outline.name)
    }

    /// Whether this is the function that nobody wrote, which starts a file of casm or Python.
    pub fn is_start(&self) -> bool {
        self.code.outline.name == Program::START
    }

    /// `None` on the stack engine.
    pub fn mamba(&self) -> Option<MambaNames<'_>> {
        let Form::Mamba { code, legend, origin } = &self.form else { return None };
        Some(MambaNames { code, legend, origin: *origin })
    }

    /// The casm that it is, or that it was translated from.
    pub fn function(&self) -> Option<&'static Function> {
        match self.form {
            Form::Casm(function) | Form::Mamba { origin: Some((function, _)), .. } => {
                Some(function)
            }
            _ => None,
        }
    }

    pub fn indices(&self) -> impl Iterator<Item = usize> {
        (0..).take_while(|&index| self.code.body.mnemonic_at(index).is_some())
    }

    pub fn instruction(&self, index: usize) -> String {
        match (&self.form, self.code.body.mnemonic_at(index)) {
            (_, None) => "END".into(),
            (Form::Casm(function), _) => disassemble_casm(function, index).to_string(),
            _ if let Some(names) = self.mamba() => names.disassemble(index).to_string(),
            (_, Some(mnemonic)) => mnemonic.into(),
        }
    }

    /// The line of each instruction that has one.
    pub fn lines(&self) -> impl Iterator<Item = Line> {
        self.indices().map(|index| self.code.body.line_at(index)).filter(|&line| line != Line::NONE)
    }

    /// Such as `fib.py:3`.
    pub fn place(&self, line: Line) -> String {
        let file = visible(&self.code.file.name);
        if line == Line::NONE { file } else { format!("{file}:{}", line.0) }
    }

    /// The whole file's, if they can be found.
    pub fn source_lines(&self) -> &'static [String] {
        self.file.map_or(&[], File::lines)
    }

    /// Each label with an instruction that it stands for. Translation may make several of one.
    pub fn labels(&self) -> Vec<(String, usize)> {
        let Some(function) = self.function() else {
            let labels = self.file.map_or(&[][..], File::assembly_labels).iter();
            let own = labels.filter(|label| label.code == self.code.outline.qualified_name);
            return own.map(|label| (label.name.clone(), label.index)).collect();
        };
        let places = |target: u32| match self.form {
            Form::Mamba { origin: Some((_, map)), .. } => first_words(map, target),
            _ => vec![target as usize],
        };
        let labels = function.labels.iter();
        labels
            .flat_map(|label| places(label.target).into_iter().map(|it| (label.name.clone(), it)))
            .collect()
    }
}

/// Where the words of a casm instruction start or, if it vanished, those of the next.
fn first_words(map: &SourceMap, instruction: u32) -> Vec<usize> {
    let origins = &map.origins;
    let wanted = origins.iter().flatten().copied().filter(|&origin| origin >= instruction).min();
    let is_first = |&word: &usize| word == 0 || origins[word - 1] != wanted;
    let words = (0..origins.len()).filter(|&word| wanted.is_some() && origins[word] == wanted);
    words.filter(is_first).collect()
}
