//! `set`.

use crate::runtime::prelude::*;

pub fn frozen_set_of(_vm: &mut Vm, iterable: Value) -> Result<Value> {
    Ok(iterable)
}

pub fn set_of(_vm: &mut Vm, iterable: Value) -> Result<Value> {
    Ok(iterable)
}

/// `SET_ADD`
pub fn add_to_set(_vm: &mut Vm, _set: Value, _item: Value) -> Result<()> {
    Ok(())
}
