//! casm, the stack machine's language. `casm.md` is its specification.

mod blocks;
mod fault;
mod intrinsic;
mod opcode;
mod packing;
mod parse;
mod print;
mod program;
mod start;
mod syntax;

pub use blocks::{BlockKind, Exit};
pub use fault::Fault;
pub use intrinsic::Intrinsic;
pub use opcode::{CallShape, Effect, FunctionShape, Opcode, OperandKind, Test, UnpackShape};
pub use parse::{Body, Draft, draft, parse, parse_with_warnings};
pub use program::{Class, Constant, Definition, Function, Instruction, Label, Line, Program};
pub use syntax::{Section, is_word_character};
