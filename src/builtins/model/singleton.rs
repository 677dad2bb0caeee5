//! `NoneType`.

use crate::runtime::prelude::*;

pub static NONE: Type<Value> = Type { name: "NoneType", ..Type::EMPTY };
pub static NOT_IMPLEMENTED: Type<Value> = Type { name: "NotImplementedType", ..Type::EMPTY };
pub static ELLIPSIS: Type<Value> = Type { name: "ellipsis", ..Type::EMPTY };
pub static UNBOUND: Type<Value> = Type { name: "unbound", ..Type::EMPTY };
