//! What both engines share: values, the heap, the operations on objects, and calls.

mod cache;
pub mod declare;
mod error;
pub mod execution;
pub mod heap;
mod host;
mod limits;
mod names;
pub mod objects;
mod openings;
pub mod operations;
mod value;
mod vm;

pub use cache::{Found, InlineCache};
pub use declare::Kind;
pub(crate) use error::raise;
pub use error::{Halt, Raised, Result};
pub use host::drawing;
#[cfg(target_family = "wasm")]
pub use host::outer_time;
pub use host::{
    Access, Change, Channel, Clock, Content, Creation, Files, Host, Journal, Offset, Overlay,
    Stopwatch, leads_to_nameless, make_link, read_file, real_path,
};
pub use limits::{Limits, size_from, stresses_collector};
pub use openings::{Above, Openings};
pub use value::Value;
pub use vm::Vm;

/// What nearly every builtin needs.
pub mod prelude {
    pub use mambavm_spec::operator::{Arithmetic, Comparison};

    pub(crate) use super::declare::natives;
    pub use super::declare::{Keyword, Named, Natives, OrNone, Type, Unary};
    pub(crate) use super::heap::trace_fields;
    pub use super::heap::{Gc, Trace, Tracer};
    pub use super::objects::{
        Class, Dict, Exception, ExceptionType, Instance, List, Name, Slice, Str, Tuple,
    };
    pub(crate) use super::raise;
    pub use super::{Above, Kind, Openings, Raised, Result, Value, Vm, size_from};
}
