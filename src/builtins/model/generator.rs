//! `generator`.

use crate::runtime::prelude::*;

pub static GENERATOR: Type<Value> = Type { name: "generator", ..Type::EMPTY };
