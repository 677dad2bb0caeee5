//! `tuple`.

use crate::runtime::prelude::*;

pub static TUPLE: Type<Value> = Type { name: "tuple", ..Type::EMPTY };
pub static TUPLE_ITERATOR: Type<Value> = Type { name: "tuple_iterator", ..Type::EMPTY };
