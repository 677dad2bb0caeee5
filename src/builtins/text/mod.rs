//! `str`, `bytes` and `bytearray`, with formatting and codecs.

pub mod bytes;
pub mod specification;
pub mod str;
