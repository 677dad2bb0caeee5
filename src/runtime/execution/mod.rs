//! Calls, frames, generators and exceptions in flight. Both engines use all of it.

mod binding;
pub mod blocks;
mod call;
mod code;
mod frame;
mod generator;
mod literal;
mod raising;
mod scope;
mod slow_path;
mod statement;

pub use binding::last_defaults;
pub use call::Started;
pub use code::{Code, Engine, ExposedLocals, FrameLayout, Loaded, Origin, SourceFile};
pub use frame::{CallStack, Ending, Frame, copy_few};
pub use generator::{Delegate, Generator, Resumed};
pub use slow_path::{Fields, SlowPath};
pub use statement::FunctionParts;
