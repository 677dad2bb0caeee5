//! `float`.

use crate::runtime::prelude::*;

pub static FLOAT: Type<Value> = Type { name: "float", ..Type::EMPTY };
