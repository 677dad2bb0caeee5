//! `module`.

use crate::runtime::prelude::*;

pub static MODULE: Type<Value> = Type { name: "module", ..Type::EMPTY };
