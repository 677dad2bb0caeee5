//! Charges for work on big ints before it starts, since `num_bigint` cannot be stopped midway.

use num_bigint::BigInt;

use crate::runtime::prelude::*;

const WORD_BITS: u64 = 64;
/// One step is about this many multiplications of words.
const PRODUCTS_PER_STEP: u64 = 16;
/// Work of this many steps takes long enough for someone to press Ctrl-C.
const LONG_WORK: u64 = 1 << 22;

/// For reading or making an int of this size.
#[inline]
pub fn linear(vm: &mut Vm, bits: u64) -> Result<()> {
    vm.reserve_items::<u64>(usize::try_from(bits / WORD_BITS + 1).unwrap_or(usize::MAX))
}

/// For multiplying or dividing ints of these sizes.
#[inline]
pub fn product(vm: &mut Vm, left_bits: u64, right_bits: u64) -> Result<Paid> {
    linear(vm, left_bits.saturating_add(right_bits))?;
    let (long, short) = (left_bits.max(right_bits), left_bits.min(right_bits));
    // Splitting the operands makes the time grow about as the power 1.5 of their size.
    repeated(vm, long, (short / WORD_BITS).min(8 * (short / WORD_BITS).isqrt()))
}

/// For `passes` walks over an int of this size.
#[inline]
pub fn repeated(vm: &mut Vm, bits: u64, passes: u64) -> Result<Paid> {
    let steps = bits.div_ceil(WORD_BITS).saturating_mul(passes) / PRODUCTS_PER_STEP;
    vm.work(steps).map(|()| Paid { steps })
}

/// For school arithmetic on ints of these many words, which is never long enough to interrupt.
#[inline]
pub fn passes(vm: &mut Vm, words: usize, passes: usize) -> Result<()> {
    vm.work(words as u64 * passes as u64 / PRODUCTS_PER_STEP)
}

/// Work that has been charged for.
#[derive(Clone, Copy)]
pub struct Paid {
    steps: u64,
}

impl Paid {
    /// Does the work, in such a way that Ctrl-C need not wait for it.
    #[inline]
    pub fn run<const N: usize, T: Send + 'static>(
        self,
        vm: &mut Vm,
        operands: [&BigInt; N],
        work: impl Fn([&BigInt; N]) -> T + Copy + Send + 'static,
    ) -> Result<T> {
        if self.steps >= LONG_WORK {
            let copies = operands.map(BigInt::clone);
            if let Some(result) = vm.in_background(move || work(copies.each_ref()))? {
                return Ok(result);
            }
        }
        Ok(work(operands))
    }
}
