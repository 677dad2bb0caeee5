//! Why a file cannot be loaded.

use crate::limits;
use crate::mamba::{Flaw, VerifyError};

/// A refusal to load a `.pyc` file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at byte {offset}: {cause}")]
pub struct LoadError {
    /// From the start of the file.
    pub offset: usize,
    pub cause: Cause,
}

/// What is wrong at the place that a [`LoadError`] names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "this .pyc file was compiled by CPython, and is not Mamba code: \
         give mambavm the .py file it was made from"
    )]
    CPython,
    #[error("this is not Mamba code, which starts with the number 6 in four bytes")]
    NotMamba,
    #[error("the file is truncated: it ends before the end of {0}")]
    Truncated(&'static str),
    #[error("the file goes on after its one Code pickle")]
    TrailingBytes,
    #[error("there is no pickle type {0}")]
    UnknownPickle(u32),
    #[error("{0:#010x} is not an instruction")]
    UnknownWord(u32),
    #[error("this text is not UTF-8")]
    NotUtf8,
    #[error("a Long must be written in decimal digits")]
    MalformedLong,
    #[error("this name's offset points into another name")]
    OverlappingNames,
    #[error("parameter position {0} is too large, or is taken twice")]
    ParameterPosition(u8),
    #[error("the metadata is damaged")]
    DamagedMetadata,
    #[error(
        "the file has format version {0}, and this mambavm reads only version {VERSION}: \
         use a newer mambavm, or translate the program again",
        VERSION = super::metadata::VERSION
    )]
    NewerVersion(usize),
    /// Found while reading, before there is any code to verify.
    #[error(transparent)]
    Flaw(Flaw),
    #[error(transparent)]
    Unverifiable(Box<VerifyError>),
}

impl Cause {
    pub(super) fn at(self, offset: usize) -> LoadError {
        LoadError { offset, cause: self }
    }
}
