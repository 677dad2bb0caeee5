//! `iterator`.

use crate::runtime::prelude::*;

pub static INDEX_ITERATOR: Type<Value> = Type { name: "iterator", ..Type::EMPTY };
