//! text.

pub mod bytes;
pub mod str;
