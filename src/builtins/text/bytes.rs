//! `bytes`.

use crate::runtime::prelude::*;

pub static BYTES: Type<Value> = Type { name: "bytes", ..Type::EMPTY };

/// Its bytes are its tail.
pub struct Bytes;

impl Trace for Bytes {}

pub fn new(vm: &mut Vm, bytes: &[u8]) -> Result<Gc<Bytes>> {
    vm.reserve_items::<u8>(bytes.len())?;
    Ok(vm.heap.allocate_with(Bytes, bytes.len(), |at| bytes[at]))
}
