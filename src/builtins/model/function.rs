//! `function`.

use crate::runtime::prelude::*;

pub static FUNCTION: Type<Value> = Type { name: "function", ..Type::EMPTY };
pub static BUILTIN: Type<Value> = Type { name: "builtin_function_or_method", ..Type::EMPTY };
pub static METHOD: Type<Value> = Type { name: "method", ..Type::EMPTY };
pub static CODE: Type<Value> = Type { name: "code", ..Type::EMPTY };
pub static CELL: Type<Value> = Type { name: "cell", ..Type::EMPTY };
