//! `type`.

use crate::runtime::prelude::*;

pub static TYPE: Type<Value> = Type { name: "type", ..Type::EMPTY };
