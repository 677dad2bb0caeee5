//! `str`.

use crate::runtime::prelude::*;

pub static STR: Type<Value> = Type { name: "str", ..Type::EMPTY };
pub static STR_ITERATOR: Type<Value> = Type { name: "str_iterator", ..Type::EMPTY };
