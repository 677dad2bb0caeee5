//! `bool`.

use crate::runtime::prelude::*;

pub static BOOL: Type<Value> = Type { name: "bool", ..Type::EMPTY };
