//! Mamba, the register machine. `mamba.md` is its specification.

mod code;
mod helper;
mod instruction;
mod operation;

pub use code::{Code, Handler, Jar, LineRange, Metadata, Pickle, Signature, Translation};
pub use helper::{Helper, Reserved};
pub use instruction::{
    CallFlags, Condition, Fresh, Instruction, JarOffset, NameIndex, Register, Sequence, Source,
};
pub use operation::Operation;
