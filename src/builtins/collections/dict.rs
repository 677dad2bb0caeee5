//! `dict`.

use crate::runtime::prelude::*;

pub static DICT: Type<Value> = Type { name: "dict", ..Type::EMPTY };
