//! collections.

pub mod dict;
pub mod funlist;
pub mod list;
pub mod range;
pub mod set;
pub mod slice;
pub mod tuple;
