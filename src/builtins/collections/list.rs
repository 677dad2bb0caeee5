//! `list`.

use crate::runtime::prelude::*;

pub static LIST: Type<Value> = Type { name: "list", ..Type::EMPTY };
pub static LIST_ITERATOR: Type<Value> = Type { name: "list_iterator", ..Type::EMPTY };
