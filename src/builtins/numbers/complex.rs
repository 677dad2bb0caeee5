//! `complex`.

use crate::runtime::prelude::*;

pub static COMPLEX: Type<Value> = Type { name: "complex", ..Type::EMPTY };
