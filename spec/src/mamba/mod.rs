//! Mamba, the register machine. `mamba.md` is its specification.

mod access;
mod assembler;
mod code;
mod encoding;
mod file;
mod helper;
mod instruction;
mod jar;
mod listing;
mod operation;
mod verify;

pub use access::Registers;
pub use assembler::{Body, Draft, Label, assemble, draft, keywords, labels, opcode};
pub use code::{Code, Handler, LineRange, Metadata, Signature, Translation};
pub use encoding::{Field, Opcode};
pub use file::{Cause, LoadError, read, write};
pub use helper::{Helper, Reserved};
pub use instruction::{
    CallFlags, Condition, Fresh, Instruction, JarOffset, NameIndex, Register, Sequence, Source,
};
pub use jar::{Jar, Pickle};
pub use listing::{
    Access, Legend, WordLines, disassemble, disassemble_with_lines, format_instruction,
};
pub use operation::{Form, Operation};
pub use verify::{Flaw, Part, Verified, VerifyError, verify};
