//! `str`, `bytes` and `bytearray`, with formatting and codecs.

pub mod bytes;
pub mod codec;
mod output;
pub mod specification;
pub mod str;
