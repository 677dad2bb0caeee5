//! `object`.

use crate::runtime::prelude::*;

pub static OBJECT: Type<Value> = Type { name: "object", ..Type::EMPTY };
