//! `int`.

use crate::runtime::prelude::*;

pub static INT: Type<Value> = Type { name: "int", ..Type::EMPTY };
