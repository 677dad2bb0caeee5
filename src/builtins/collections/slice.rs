//! `slice`.

use crate::runtime::prelude::*;

pub static SLICE: Type<Value> = Type { name: "slice", ..Type::EMPTY };
