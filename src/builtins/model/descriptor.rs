//! `property`.

use crate::runtime::prelude::*;

pub static PROPERTY: Type<Value> = Type { name: "property", ..Type::EMPTY };
pub static STATIC_METHOD: Type<Value> = Type { name: "staticmethod", ..Type::EMPTY };
pub static CLASS_METHOD: Type<Value> = Type { name: "classmethod", ..Type::EMPTY };
pub static ACCESSOR: Type<Value> = Type { name: "getset_descriptor", ..Type::EMPTY };
pub static SUPER: Type<Value> = Type { name: "super", ..Type::EMPTY };
