//! The built-in iterators, and the functions that make and consume iterators.

pub mod adapters;
mod at_hand;
pub mod consumers;
pub mod protocol;

pub use at_hand::item_at_hand;

use crate::runtime::operations::fast;
use crate::runtime::prelude::*;

/// `left + right`, without a call for everyday numbers.
#[inline(always)]
fn add(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    fast::arithmetic(Arithmetic::Add, left, right)
        .map_or_else(|| vm.arithmetic(Arithmetic::Add, left, right), Ok)
}
