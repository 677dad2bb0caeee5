//! The built-in iterators, and the functions that make and consume iterators.

pub mod adapters;
pub mod consumers;
pub mod protocol;
pub mod reversed;

use crate::runtime::operations::quick;
use crate::runtime::prelude::*;

/// `left + right`, without a call for everyday numbers.
#[inline(always)]
fn add(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    quick::arithmetic(Arithmetic::Add, left, right)
        .map_or_else(|| vm.arithmetic(Arithmetic::Add, left, right), Ok)
}
