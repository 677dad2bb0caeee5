//! `traceback`.

use crate::runtime::prelude::*;

pub static TRACEBACK: Type<Value> = Type { name: "traceback", ..Type::EMPTY };
