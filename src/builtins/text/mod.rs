//! `str`, `bytes` and `bytearray`, with their codecs and templates.

pub mod bytearray;
pub mod bytes;
mod case;
pub mod classify;
pub mod codec;
pub mod functions;
mod hex;
pub mod memoryview;
mod percent;
mod search;
pub mod sequence;
mod spacing;
mod split;
pub mod str;
mod template;
mod translate;
