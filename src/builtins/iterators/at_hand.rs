//! The next item of the other common iterators, where that takes no call.
//!
//! The rules of `fast` apply. An iterator's end and its errors are left to its type.

use super::adapters::{Enumerate, Zip};
use crate::builtins::collections::dict::iterator::DictIterator;
use crate::builtins::collections::dict::{ITEMS, KEYS, VALUES};
use crate::builtins::collections::reversed::{ListReverseIterator, Reversed};
use crate::builtins::collections::set::SetIterator;
use crate::runtime::objects::FunlistIterator;
use crate::runtime::prelude::*;

#[inline(always)]
pub fn item_at_hand(vm: &mut Vm, iterator: Value) -> Option<Value> {
    match iterator.kind() {
        Kind::Enumerate => iterator.cast::<Enumerate>()?.item_at_hand(vm),
        Kind::Zip => iterator.cast::<Zip>()?.item_at_hand(vm),
        Kind::DictKeyIterator => iterator.cast::<DictIterator<KEYS>>()?.item_at_hand(vm),
        Kind::DictValueIterator => iterator.cast::<DictIterator<VALUES>>()?.item_at_hand(vm),
        Kind::DictItemIterator => iterator.cast::<DictIterator<ITEMS>>()?.item_at_hand(vm),
        Kind::SetIterator => iterator.cast::<SetIterator>()?.item_at_hand(),
        Kind::ListReverseIterator => iterator.cast::<ListReverseIterator>()?.item_at_hand(),
        Kind::Reversed => iterator.cast::<Reversed>()?.item_at_hand(vm),
        Kind::FunlistIterator => iterator.cast::<FunlistIterator>()?.advance(),
        _ => None,
    }
}
