//! `bytes`.

use crate::runtime::prelude::*;

pub static BYTES: Type<Value> = Type { name: "bytes", ..Type::EMPTY };

/// Its bytes are its tail.
pub struct Bytes;

impl Trace for Bytes {}
