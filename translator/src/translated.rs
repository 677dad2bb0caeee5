//! What a translation gives: the code, and how it lines up with its source.

use std::ops::Range;

use mambavm_spec::mamba::{JarOffset, Register, Verified};

use crate::Passes;

/// How hard the translator tries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// `-O0`: the report's idioms, with one register for each operand slot.
    Plain,
    #[default]
    Optimised,
}

/// Every choice that a translation depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub level: Level,
    /// [`Level::Plain`] runs none of them.
    pub passes: Passes,
}

impl From<Level> for Settings {
    fn from(level: Level) -> Self {
        Self { level, ..Self::default() }
    }
}

impl From<Passes> for Settings {
    fn from(passes: Passes) -> Self {
        Self { passes, ..Self::default() }
    }
}

/// A translated file.
#[derive(Clone, Debug)]
pub struct Translated {
    pub code: Verified,
    /// For `code` itself, which came from the `<start>` function.
    pub map: SourceMap,
    /// How many steps the analyses took. It grows linearly with the input.
    pub work: u64,
}

/// How one code object lines up with the casm function that it came from. Files do not hold this.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// Where the code is in its parent's jar, perhaps through an indirection. `None` for the
    /// outermost code, and for a function that nothing loads, whose map is empty.
    pub offset: Option<JarOffset>,
    /// For each word, the index of its casm instruction. Words that set up a call have none.
    pub origins: Vec<Option<u32>>,
    /// For each casm instruction, the depths that the operand stack can have before it, ascending,
    /// less any operands that nothing can read any more. There are none where the instruction is
    /// unreachable, or if `has_run_time_stacks`.
    pub depths: Vec<Vec<u32>>,
    /// Sorted by register, then by time.
    pub residences: Vec<Residence>,
    /// The depths are not fixed, so the operands and blocks are kept by the `$` helpers.
    pub has_run_time_stacks: bool,
    /// Parallel to `Function::functions`.
    pub functions: Vec<SourceMap>,
}

/// A stretch of code during which a register holds a variable, or a variable's cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residence {
    pub register: Register,
    /// Word `n` reads its operands at moment `2n`, and writes its results at `2n + 1`.
    pub moments: Range<u32>,
    pub variable: Variable,
}

/// A variable of a casm function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// An operand of `LOAD_FAST`.
    Local(u32),
    /// An operand of `LOAD_DEREF`. The register holds the cell itself.
    Cell(u32),
}

impl SourceMap {
    /// The variable that `register` stands for where `word` reads it.
    pub fn variable_read(&self, word: usize, register: Register) -> Option<Variable> {
        self.variable_at(2 * word as u32, register)
    }

    /// The variable that `register` stands for where `word` writes it.
    pub fn variable_written(&self, word: usize, register: Register) -> Option<Variable> {
        self.variable_at(2 * word as u32 + 1, register)
    }

    /// The variables that are in registers just before `word` runs. A variable that will not be
    /// read again may be in none.
    pub fn variables_before(&self, word: usize) -> impl Iterator<Item = (Variable, Register)> {
        let moment = 2 * word as u32;
        let current = self.residences.iter().filter(move |stay| stay.moments.contains(&moment));
        current.map(|stay| (stay.variable, stay.register))
    }

    fn variable_at(&self, moment: u32, register: Register) -> Option<Variable> {
        let is_over = |stay: &Residence| (stay.register, stay.moments.end) <= (register, moment);
        let stay = self.residences.get(self.residences.partition_point(is_over))?;
        (stay.register == register && stay.moments.contains(&moment)).then_some(stay.variable)
    }
}
