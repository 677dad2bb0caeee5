//! `range`.

use crate::runtime::prelude::*;

pub static RANGE: Type<Value> = Type { name: "range", ..Type::EMPTY };
pub static RANGE_ITERATOR: Type<Value> = Type { name: "range_iterator", ..Type::EMPTY };
