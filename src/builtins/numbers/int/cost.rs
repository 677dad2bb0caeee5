//! Charges for work on big ints before it starts, since `num_bigint` cannot be stopped midway.

use crate::runtime::prelude::*;

const WORD_BITS: u64 = 64;
/// One step is about this many multiplications of words.
const PRODUCTS_PER_STEP: u64 = 16;

/// For reading or making an int of this size.
#[inline]
pub fn linear(vm: &mut Vm, bits: u64) -> Result<()> {
    vm.reserve(usize::try_from(bits / 8).unwrap_or(usize::MAX))
}

/// For multiplying or dividing ints of these sizes.
#[inline]
pub fn product(vm: &mut Vm, left_bits: u64, right_bits: u64) -> Result<()> {
    linear(vm, left_bits.saturating_add(right_bits))?;
    let (long, short) = (left_bits.max(right_bits), left_bits.min(right_bits));
    // Splitting the operands makes the time grow about as the power 1.5 of their size.
    let passes = (short / WORD_BITS).min(8 * (short / WORD_BITS).isqrt());
    vm.work((long / WORD_BITS).saturating_mul(passes) / PRODUCTS_PER_STEP)
}

/// For `passes` walks over an int of this size.
pub fn repeated(vm: &mut Vm, bits: u64, passes: u64) -> Result<()> {
    vm.work(bits.div_ceil(WORD_BITS).saturating_mul(passes) / PRODUCTS_PER_STEP)
}
