//! The built-in containers.

pub mod dict;
pub mod funlist;
pub mod list;
mod listing;
mod progression;
pub mod range;
pub mod reversed;
pub mod sequence;
pub mod set;
pub mod slice;
mod sort;
pub mod tuple;
