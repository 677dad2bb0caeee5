//! A Mamba code object in memory, with its jar.

use num_bigint::BigInt;

use super::{Instruction, JarOffset, Register};
use crate::casm::Line;
use crate::literal::FloatBits;
use crate::outline::Outline;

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

#[derive(Clone, Debug, PartialEq)]
pub enum Pickle {
    Integer(i32),
    Long(BigInt),
    Float(FloatBits),
    Complex { real: FloatBits, imaginary: FloatBits },
    String(String),
    Code(Box<Code>),
    Indirection(JarOffset),
}

/// Pickles in file order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Jar {
    pickles: Vec<(JarOffset, Pickle)>,
    size: u32,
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
