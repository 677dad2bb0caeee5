//! What can be wrong with a code object, and where.

use std::fmt;

use crate::limits;
use crate::literal::str_repr;
use crate::mamba::{JarOffset, Operation, Register, Signature};

/// Why `verify` refused some code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{part} of {}: {flaw}", self.owner())]
pub struct VerifyError {
    /// The way to the code object: its position in each jar, from the outermost one in.
    pub path: Vec<usize>,
    /// The name of the code object, if it has metadata.
    pub name: Option<String>,
    pub part: Part,
    pub flaw: Flaw,
}

impl VerifyError {
    fn owner(&self) -> String {
        match &self.name {
            Some(name) => str_repr(name),
            None if self.path.is_empty() => "the outermost code".to_owned(),
            None => "a nested code object".to_owned(),
        }
    }
}

/// A place in a code object. Numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Header,
    RegisterCount,
    Instruction(usize),
    Signature,
    Handler(usize),
    Line(usize),
    Name(usize),
    Pickle(usize),
    Metadata,
}

impl fmt::Display for Part {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Header => write!(formatter, "the start"),
            Self::RegisterCount => write!(formatter, "the register count"),
            Self::Instruction(index) => write!(formatter, "instruction {index}"),
            Self::Signature => write!(formatter, "the parameters"),
            Self::Handler(index) => write!(formatter, "exception row {index}"),
            Self::Line(index) => write!(formatter, "line row {index}"),
            Self::Name(index) => write!(formatter, "name {index}"),
            Self::Pickle(index) => write!(formatter, "pickle {index}"),
            Self::Metadata => write!(formatter, "the metadata"),
        }
    }
}

/// A rule that some code breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error("code objects may be nested at most {} deep", limits::PICKLE_NESTING)]
    TooDeep,
    #[error("a code object has from 2 to {} local registers, not {}", Register::LOCAL_COUNT, .0)]
    RegisterCount(u16),
    #[error("a call fills {needed} local registers, but the code has only {count}")]
    EntryTooLarge { needed: usize, count: u16 },
    #[error("the code has no instructions")]
    Empty,
    #[error("the code can run off its end: the last instruction must be RETURN, RAISE or JUMP")]
    RunsOffEnd,
    #[error("the outermost code cannot have parameters or cells, or be a generator")]
    RootIsFunction,

    #[error(
        "at most {} parameters can have defaults, and as many can have none",
        Signature::MAX_OF_A_KIND
    )]
    TooManyParameters,
    #[error("there are more defaults than parameters")]
    TooManyDefaults,
    #[error("there are two parameters named {}", str_repr(.0))]
    RepeatedParameter(String),
    #[error("a name cannot hold a NUL character")]
    NulInName,
    #[error("a table can have at most {} entries", u16::MAX)]
    TableTooLong,
    #[error(
        "the range from instruction {first} to {last} is backwards, or passes the end of the code"
    )]
    RowOutside { first: u32, last: u32 },
    #[error("the range must start after the end of the one before it")]
    RowOutOfOrder,
    #[error("the target is outside the code")]
    TargetOutside,

    #[error("no pickle starts at offset {} of the jar", .0.0)]
    NoSuchPickle(JarOffset),
    #[error("an Indirection cannot lead to another")]
    ChainedIndirection,
    #[error("a Long may have at most {} digits", limits::INTEGER_DIGITS)]
    LongTooLong,
    #[error("the last String of a jar cannot start with the marker of metadata")]
    FalseMetadata,

    #[error("only the outermost code names a file")]
    NestedFileName,
    #[error("the outline has {count} parameters, but {names} names for them")]
    ParameterNames { count: usize, names: usize },
    #[error("only translated code has an outline with parameters, cells or a generator's flag")]
    ForeignOutline,
    #[error("either all the code objects of a file are translated, or none is")]
    PartlyTranslated,
    #[error("{0} cannot hold a variable: it is not one of the code's registers from L2 on")]
    VariableRegister(Register),

    #[error("only MOVE reaches {0}: other instructions stop at L191")]
    FarRegister(Register),
    #[error("an operand is too large for its field")]
    Unencodable,
    #[error("{register} is outside the code's {count} local registers")]
    OutsideWindow { register: Register, count: u16 },
    #[error("there is no name {index}: the table has {count}")]
    NoSuchName { index: u16, count: usize },
    #[error("the range from {0} to {1} must ascend through local registers")]
    BadRange(Register, Register),
    #[error("the result and arguments of a call must be all global or all local")]
    ArgumentsWrap,
    #[error("the operands that `{0}` does not use must repeat the first")]
    UnusedOperand(Operation),
    #[error("only a translated generator can yield")]
    StrayYield,
    #[error("{} is not a helper or a constant", str_repr(.0))]
    UnknownConstant(String),
    #[error("the reserved name {} cannot be used in this way", str_repr(.0))]
    MisusedName(String),

    #[error("translated code cannot write {0} here")]
    ForbiddenWrite(Register),
    #[error("translated code cannot read {0} here")]
    ForbiddenRead(Register),
    #[error("{0} holds no constant: the start of the outermost code does not load it")]
    UnloadedConstant(Register),
    #[error(
        "the constants at the start of the outermost code are loaded once, so they cannot be a target"
    )]
    ReloadsConstants,
    #[error("translated code raises with `RAISE r, r` or `RAISE G60, G61`")]
    RaiseOperands,
}
