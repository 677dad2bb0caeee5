//! School arithmetic on magnitudes, which are words with the least significant first.
//!
//! `num_bigint` allocates each result outside the heap, which costs more than the work itself on
//! all but huge ints. These write into the result's own cell. An operand has no leading zero word,
//! and an output starts as zeroes.

use std::cmp::Ordering;

const BITS: u32 = u64::BITS;

#[inline]
pub fn order(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// Combines the words from the lowest up, passing a carry along. Gives the last carry.
#[inline(always)]
fn ripple(
    output: &mut [u64],
    long: &[u64],
    short: &[u64],
    combine: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let mut carry = false;
    let (paired, single) = output.split_at_mut(short.len());
    let (lower, upper) = long.split_at(short.len());
    // In runs of four, the carry can stay in the processor's flag.
    let ((output_runs, output_rest), (long_runs, long_rest), (short_runs, short_rest)) =
        (paired.as_chunks_mut::<4>(), lower.as_chunks::<4>(), short.as_chunks::<4>());
    for ((output, long), short) in output_runs.iter_mut().zip(long_runs).zip(short_runs) {
        for index in 0..4 {
            (output[index], carry) = combine(long[index], short[index], carry);
        }
    }
    for ((output, &long), &short) in output_rest.iter_mut().zip(long_rest).zip(short_rest) {
        (*output, carry) = combine(long, short, carry);
    }
    for (output, &long) in single.iter_mut().zip(upper) {
        (*output, carry) = combine(long, 0, carry);
    }
    carry
}

/// `sum` has one word more than `long`.
pub fn add(sum: &mut [u64], long: &[u64], short: &[u64]) {
    sum[long.len()] = ripple(sum, long, short, u64::carrying_add).into();
}

pub fn subtract(difference: &mut [u64], larger: &[u64], smaller: &[u64]) {
    ripple(difference, larger, smaller, u64::borrowing_sub);
}

/// `product` has as many words as both factors.
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    if let &[factor] = short {
        let pairs = product.iter_mut().zip(long);
        product[long.len()] = pairs.fold(0, |mut carry, (output, &word)| {
            (*output, carry) = word.carrying_mul(factor, carry);
            carry
        });
        return;
    }
    for (offset, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (output, &word) in product[offset..].iter_mut().zip(long) {
            (*output, carry) = word.carrying_mul_add(factor, *output, carry);
        }
        product[offset + long.len()] = carry;
    }
}

/// Gives the remainder.
pub fn divide_by_word(quotient: &mut [u64], dividend: &[u64], divisor: u64) -> u64 {
    quotient.iter_mut().zip(dividend).rfold(0, |rest, (output, &word)| {
        *output = (join(rest, word) / u128::from(divisor)) as u64;
        word.wrapping_sub(output.wrapping_mul(divisor))
    })
}

/// Knuth's algorithm D, for a divisor of several words. `rest` starts as the dividend and one
/// more zero word, and ends as the remainder. `quotient` has the words that it has more.
pub fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    // The estimates need a divisor with its top bit set, so the words they read are shifted.
    let length = divisor.len();
    let shift = divisor[length - 1].leading_zeros();
    let top = |words: &[u64], index| shifted(words, index, shift);
    let [first, second] = [1, 2].map(|nth| u128::from(top(divisor, length - nth)));
    for (offset, output) in quotient.iter_mut().enumerate().rev() {
        let end = offset + length;
        let (leading, third) = (join(top(rest, end), top(rest, end - 1)), top(rest, end - 2));
        let mut estimate = (leading / first).min(u64::MAX.into());
        while u64::try_from(leading - estimate * first)
            .is_ok_and(|left_over| estimate * second > join(left_over, third))
        {
            estimate -= 1;
        }
        *output = estimate as u64;
        if subtract_multiple(&mut rest[offset..=end], divisor, *output) {
            *output -= 1;
            let mut carry = false;
            for (word, &addend) in rest[offset..=end].iter_mut().zip(divisor.iter().chain(&[0])) {
                (*word, carry) = word.carrying_add(addend, carry);
            }
        }
    }
}

/// `total` has one word more than `words`. Tells whether it went below zero.
fn subtract_multiple(total: &mut [u64], words: &[u64], factor: u64) -> bool {
    let mut owed = 0;
    for (total, &word) in total.iter_mut().zip(words) {
        let (low, high) = word.carrying_mul(factor, owed);
        let (difference, borrow) = total.overflowing_sub(low);
        (*total, owed) = (difference, high + u64::from(borrow));
    }
    let (difference, borrow) = total[words.len()].overflowing_sub(owed);
    total[words.len()] = difference;
    borrow
}

/// A word of the magnitude after a shift to the left by at most a whole word.
#[inline]
pub fn shifted(words: &[u64], index: usize, shift: u32) -> u64 {
    let word = |index| words.get(index).copied().unwrap_or(0);
    (join(word(index), word(index.wrapping_sub(1))) << shift >> BITS) as u64
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << BITS | u128::from(low)
}
