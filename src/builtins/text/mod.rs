//! `str`, `bytes` and `bytearray`, with formatting and codecs.

pub mod bytearray;
pub mod bytes;
mod case;
mod classify;
pub mod codec;
pub mod functions;
mod hex;
pub mod memoryview;
pub mod output;
mod percent;
mod search;
pub mod sequence;
mod spacing;
pub mod specification;
mod split;
pub mod str;
mod template;
mod translate;
