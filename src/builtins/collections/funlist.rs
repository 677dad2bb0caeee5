//! `funlist`.

use crate::runtime::prelude::*;

pub static FUNLIST: Type<Value> = Type { name: "funlist", ..Type::EMPTY };
pub static FUNLIST_ITERATOR: Type<Value> = Type { name: "funlist_iterator", ..Type::EMPTY };
