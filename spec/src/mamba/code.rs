//! A Mamba code object in memory.

use super::{Instruction, Jar, Pickle, Register};
use crate::casm::Line;
use crate::outline::{Outline, Parameters};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Code {
    /// Local registers, L0 and L1 included.
    pub register_count: u16,
    pub instructions: Vec<Instruction>,
    pub signature: Signature,
    /// Sorted, and without overlaps.
    pub handlers: Vec<Handler>,
    /// Sorted, and without overlaps.
    pub lines: Vec<LineRange>,
    pub names: Vec<String>,
    pub jar: Jar,
    /// A file holds this as the last pickle of the jar, so it moves no other.
    pub metadata: Option<Metadata>,
}

impl Code {
    /// The row of the exception table that covers an instruction.
    pub fn handler_at(&self, index: usize) -> Option<&Handler> {
        let row = self.handlers.partition_point(|row| (row.last as usize) < index);
        self.handlers.get(row).filter(|row| row.first as usize <= index)
    }

    /// The line of an instruction, or [`Line::NONE`].
    pub fn line_at(&self, index: usize) -> Line {
        let row = self.lines.partition_point(|row| (row.last as usize) < index);
        self.lines
            .get(row)
            .filter(|row| row.first as usize <= index)
            .map_or(Line::NONE, |row| row.line)
    }

    /// The size of the instructions and the exception table, with those of all the code objects inside.
    pub fn code_bytes(&self) -> usize {
        size_of::<u32>() * self.instructions.len()
            + size_of::<Handler>() * self.handlers.len()
            + self.nested().map(Self::code_bytes).sum::<usize>()
    }

    /// The code objects in the jar.
    pub fn nested(&self) -> impl Iterator<Item = &Self> {
        self.jar.iter().filter_map(|(_, pickle)| match pickle {
            Pickle::Code(code) => Some(&**code),
            _ => None,
        })
    }

    /// Present if the code runs by Python's rules rather than the report's.
    pub fn translation(&self) -> Option<&Translation> {
        self.metadata.as_ref()?.translation.as_ref()
    }

    /// The smallest `register_count` with room for what a call fills and the instructions use.
    pub fn registers_needed(&self) -> u16 {
        let used =
            self.instructions.iter().filter_map(|instruction| instruction.highest_register());
        let used = used.chain(self.translation().into_iter().flat_map(Translation::registers));
        let used =
            used.max().and_then(Register::local_index).map_or(0, |last| usize::from(last) + 1);
        let filled = usize::from(Register::RESERVED_LOCALS) + self.entry_slots();
        used.max(filled).min(Register::LOCAL_COUNT.into()) as u16
    }

    /// How many registers from L2 on a call fills.
    pub fn entry_slots(&self) -> usize {
        match &self.metadata {
            Some(Metadata { outline, translation: Some(_), .. }) => outline.entry_slots(),
            _ => self.signature.count(),
        }
    }
}

/// The report's parameter information.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// In order of position, without the `*` and `**` parameters.
    pub names: Vec<String>,
    /// How many of the last names have defaults.
    pub with_defaults: u8,
    pub star: bool,
    pub star_star: bool,
}

impl Signature {
    /// How many parameters can have defaults, and how many can have none.
    pub const MAX_OF_A_KIND: usize = 127;

    pub fn parameters(&self) -> Parameters {
        let Self { star, star_star, .. } = *self;
        Parameters { positional: self.names.len() as u32, star, star_star, ..Parameters::default() }
    }

    /// All the parameters, `*` and `**` included.
    pub fn count(&self) -> usize {
        self.parameters().count()
    }

    pub fn without_defaults(&self) -> usize {
        self.names.len().saturating_sub(self.with_defaults.into())
    }
}

/// A row of the exception table. `first` and `last` are both covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handler {
    pub first: u32,
    pub last: u32,
    pub target: u32,
}

/// A row of the line table. `first` and `last` are both covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineRange {
    pub first: u32,
    pub last: u32,
    pub line: Line,
}

/// What the report's format has no field for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Metadata {
    /// The source file that tracebacks name. Only a file's outermost code has one.
    pub file: Option<String>,
    /// Without a `translation`, only the names count.
    pub outline: Outline,
    /// Present in code that was translated from casm, which runs by Python's rules.
    pub translation: Option<Translation>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Translation {
    /// Registers that hold one variable throughout, for listings and the debugger.
    pub variables: Vec<(String, Register)>,
    /// Every local is in `variables`, in casm's order, and up to date at each call.
    pub exposes_locals: bool,
    /// The register with the mapping of `STORE_LOCALS`, if locals are exposed.
    pub class_namespace: Option<Register>,
}

impl Translation {
    /// Those of the variables and of the class namespace.
    pub(super) fn registers(&self) -> impl Iterator<Item = Register> {
        self.variables.iter().map(|&(_, register)| register).chain(self.class_namespace)
    }
}
