//! An assembly file as it was written, with its names still names.

use rustc_hash::FxHashMap;

use crate::casm::Line;
use crate::literal::Literal;
use crate::mamba::{Instruction, Pickle, Translation};
use crate::outline::{Outline, Parameters};

pub type Span = std::ops::Range<usize>;

#[derive(Clone)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Spanned<U> {
        Spanned { value: change(self.value), span: self.span }
    }
}

pub type Word<'a> = Spanned<&'a str>;

#[derive(Default)]
pub struct Unit<'a> {
    pub entry: Option<Word<'a>>,
    /// The inner `None` is `FILE NONE`.
    pub file: Option<Option<String>>,
    pub is_translated: bool,
    pub pickles: FxHashMap<&'a str, Definition<'a>>,
    pub blocks: Vec<Block<'a>>,
}

/// What the name of a pickle stands for.
pub enum Definition<'a> {
    Constant(Pickle),
    /// An index into [`Unit::blocks`].
    Code(usize),
    Indirection(Spanned<Item<'a>>),
}

/// A mention of a pickle. Equal items of one code object are one pickle.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Item<'a> {
    Named(&'a str),
    /// One that has a pickle.
    Literal(Literal),
}

/// From ASSEMBLE to END.
#[derive(Default)]
pub struct Block<'a> {
    pub label: Option<&'a str>,
    pub start: Span,
    pub end: Span,
    pub end_line: Line,
    /// `None` if they could not be read.
    pub counts: Option<Counts>,
    pub parameters: Option<Spanned<Vec<String>>>,
    pub statements: Vec<Statement<'a>>,
    /// The index of the statement after each.
    pub labels: FxHashMap<&'a str, usize>,
    pub guards: Vec<Guard<'a>>,
    /// Each LINE, with the index of the statement after it.
    pub lines: Vec<(usize, Spanned<Option<Line>>)>,
    pub registers: Option<Spanned<u16>>,
    pub names: Vec<Spanned<String>>,
    pub jar: Vec<Spanned<Item<'a>>>,
    pub description: Description,
}

impl Block<'_> {
    /// Its name, and its qualified name.
    pub fn names(&self) -> (String, String) {
        let label = self.label.unwrap_or("<module>");
        self.description.names.clone().unwrap_or_else(|| (label.into(), label.into()))
    }
}

/// The operands of ASSEMBLE.
#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub without_defaults: u8,
    pub with_defaults: u8,
    pub star: bool,
    pub star_star: bool,
}

/// What the directives say about the metadata.
#[derive(Default)]
pub struct Description {
    pub is_anonymous: bool,
    /// The name, and the qualified name.
    pub names: Option<(String, String)>,
    pub parameters: Option<(Parameters, Vec<String>)>,
    /// Without its names and parameters, which have defaults.
    pub outline: Outline,
    pub translation: Translation,
    /// The first directive that only translated code may have.
    pub needs_translation: Option<Span>,
}

pub struct Statement<'a> {
    /// With zero in place of the `reference`.
    pub instruction: Instruction,
    pub reference: Option<Spanned<Reference<'a>>>,
    pub span: Span,
    pub line: Line,
}

/// An operand that becomes a number once the whole code object is known.
pub enum Reference<'a> {
    Name(String),
    Pickle(Item<'a>),
    Label(&'a str),
}

/// Some statements whose innermost TRY is the same. There may be none.
pub struct Guard<'a> {
    pub statements: std::ops::Range<usize>,
    pub handler: Word<'a>,
}
