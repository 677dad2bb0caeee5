//! The operators on ints of which at least one is big.

use num_bigint::BigInt;
use num_integer::Integer;
use smallvec::{SmallVec, smallvec};

use super::{Int, cost, words};
use crate::runtime::prelude::*;

/// Beyond this many words in each operand, the algorithms of `num_bigint` win.
const LONGEST_BY_SCHOOL: usize = 48;

type Scratch = SmallVec<[u64; 16]>;

/// Adds `right`, or with `negates` subtracts it.
#[inline(never)]
pub fn add(vm: &mut Vm, left: Int, right: Int, negates: bool) -> Result<Value> {
    let (left_sign, right_sign) = (left.is_negative(), right.is_negative() != negates);
    let (left, right) = (&*left.magnitude(), &*right.magnitude());
    let is_sum = left_sign == right_sign;
    let is_swapped =
        if is_sum { left.len() < right.len() } else { words::order(left, right).is_lt() };
    let (large, small, sign) =
        if is_swapped { (right, left, right_sign) } else { (left, right, left_sign) };
    match is_sum {
        true => vm.int_from_words(sign, large.len() + 1, |sum| words::add(sum, large, small)),
        false => vm.int_from_words(sign, large.len(), |rest| words::subtract(rest, large, small)),
    }
}

#[inline(never)]
pub fn multiply(vm: &mut Vm, left: Int, right: Int) -> Result<Value> {
    let (first, second) = (&*left.magnitude(), &*right.magnitude());
    let (long, short) = if first.len() < second.len() { (second, first) } else { (first, second) };
    if short.len() > LONGEST_BY_SCHOOL {
        return product(vm, &left.big(), &right.big()).map(|product| vm.big_int(product));
    }
    cost::passes(vm, long.len(), short.len())?;
    let is_negative = left.is_negative() != right.is_negative();
    vm.int_from_words(is_negative, long.len() + short.len(), |product| {
        words::multiply(product, long, short);
    })
}

/// Multiplies within the limits.
pub fn product(vm: &mut Vm, left: &BigInt, right: &BigInt) -> Result<BigInt> {
    cost::product(vm, left.bits(), right.bits())?.run(vm, [left, right], |[a, b]| a * b)
}

/// The quotient of two ints of like sign and nearly the same length, if their leading bits settle it.
pub fn short_quotient(left: Int, right: Int) -> Option<u64> {
    let (dividend, divisor) = (&*left.magnitude(), &*right.magnitude());
    let (top, shift) = (dividend.len().checked_sub(1)?, dividend.last()?.leading_zeros());
    if top == 0 || divisor.len() > dividend.len() || left.is_negative() != right.is_negative() {
        return None;
    } else if right.bits() > left.bits() {
        return Some(0);
    }
    let [high, low] = [dividend, divisor].map(|all| {
        u128::from(words::shifted(all, top, shift)) << u64::BITS
            | u128::from(words::shifted(all, top - 1, shift))
    });
    // Each has lost less than one, so the quotient lies between these.
    let (least, most) = (high / low.checked_add(1)?, high.checked_div(low)?);
    (least == most).then(|| least.try_into().ok())?
}

/// The floor of the quotient, and the remainder. The divisor is not zero.
#[inline(never)]
pub fn divide(vm: &mut Vm, left: Int, right: Int) -> Result<(Value, Value)> {
    let (dividend, divisor) = (&*left.magnitude(), &*right.magnitude());
    let length = (dividend.len() + 1).saturating_sub(divisor.len());
    if length.min(divisor.len()) > LONGEST_BY_SCHOOL {
        let paid = cost::product(vm, left.bits() - right.bits(), right.bits())?;
        let (quotient, rest) =
            paid.run(vm, [&left.big(), &right.big()], |[a, b]| a.div_mod_floor(b))?;
        return Ok((vm.big_int(quotient), vm.big_int(rest)));
    }
    cost::passes(vm, length, divisor.len())?;
    let signs_differ = left.is_negative() != right.is_negative();
    let mut rest: Scratch = smallvec![];
    let quotient = vm.int_from_words(signs_differ, length, |quotient| match *divisor {
        [word] => rest.push(words::divide_by_word(quotient, dividend, word)),
        _ => {
            rest.reserve(dividend.len() + 1);
            rest.extend_from_slice(dividend);
            rest.push(0);
            words::divide(quotient, &mut rest, divisor);
            rest.truncate(divisor.len());
        }
    })?;
    let rest =
        vm.int_from_words(left.is_negative(), rest.len(), |words| words.copy_from_slice(&rest))?;
    if !signs_differ || rest == Value::int(0) {
        return Ok((quotient, rest));
    }
    let lower = add(vm, super::own(quotient), Int::Small(1), true)?;
    Ok((lower, add(vm, super::own(rest), right, false)?))
}

/// `&`, `|` or `^`.
#[inline(never)]
pub fn bitwise(vm: &mut Vm, operator: Arithmetic, left: Int, right: Int) -> Result<Value> {
    let (first, second) = (&*left.magnitude(), &*right.magnitude());
    let (signs, lengths) = ([left, right].map(Int::is_negative), [first.len(), second.len()]);
    let combine = |left: u64, right: u64| match operator {
        Arithmetic::And => left & right,
        Arithmetic::Or => left | right,
        _ => left ^ right,
    };
    let is_negative = combine(signs[0].into(), signs[1].into()) == 1;
    // A mask bounds the result, however long the other operand is.
    let masks = (0..2).filter(|&nth| operator == Arithmetic::And && !signs[nth]);
    let length = masks.map(|nth| lengths[nth]).min().unwrap_or(lengths[0].max(lengths[1]) + 1);
    vm.int_from_words(is_negative, length, |result| {
        let [mut left, mut right, mut own] = [signs[0], signs[1], is_negative].map(complementer);
        for (index, result) in result.iter_mut().enumerate() {
            let word = |words: &[u64]| words.get(index).copied().unwrap_or(0);
            *result = own(combine(left(word(first)), right(word(second))));
        }
    })
}

/// Turns words between a magnitude and two's complement, from the lowest up.
fn complementer(is_negative: bool) -> impl FnMut(u64) -> u64 {
    let (flip, mut carry) = (if is_negative { u64::MAX } else { 0 }, is_negative);
    move |mut word| {
        (word, carry) = (word ^ flip).overflowing_add(carry.into());
        word
    }
}

#[inline(never)]
pub fn shift_left(vm: &mut Vm, int: Int, count: u64) -> Result<Value> {
    let (source, (zeroes, shift)) = (&*int.magnitude(), in_words(count));
    vm.int_from_words(int.is_negative(), zeroes.saturating_add(source.len() + 1), |result| {
        for (index, word) in result[zeroes..].iter_mut().enumerate() {
            *word = words::shifted(source, index, shift);
        }
    })
}

#[inline(never)]
pub fn shift_right(vm: &mut Vm, int: Int, count: u64) -> Result<Value> {
    if int.is_negative() {
        // Inverting before and after rounds down, rather than towards zero.
        let inverse = add(vm, Int::Small(-1), int, true)?;
        let shifted = shift_right(vm, super::own(inverse), count)?;
        return add(vm, Int::Small(-1), super::own(shifted), true);
    }
    let (source, (dropped, shift)) = (&*int.magnitude(), in_words(count));
    let kept = source.get(dropped..).unwrap_or_default();
    vm.int_from_words(false, kept.len(), |result| {
        for (index, word) in result.iter_mut().enumerate() {
            *word = words::shifted(kept, index + 1, u64::BITS - shift);
        }
    })
}

/// Whole words, and the bits that are left over.
fn in_words(bits: u64) -> (usize, u32) {
    let (words, rest) = bits.div_rem(&u64::BITS.into());
    (usize::try_from(words).unwrap_or(usize::MAX), rest as u32)
}

#[cfg(test)]
mod tests {
    use std::io;

    use num_bigint::BigUint;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, TestRunner};

    use super::*;
    use crate::runtime::{Host, Limits};

    /// Carries and bad estimates hide behind the words at the ends of the range.
    fn ints() -> impl Strategy<Value = BigInt> {
        let edges = prop::sample::select(vec![0, 1, 2, 1 << 62, 1 << 63, !(1 << 63), !1, !0]);
        let word = prop_oneof![3 => edges, 1 => any::<u64>()];
        let words = |most| prop::collection::vec(word.clone(), 0..most);
        (any::<bool>(), prop_oneof![30 => words(5), 5 => words(12), 1 => words(120)]).prop_map(
            |(is_negative, words)| {
                let size = words.iter().fold(BigUint::ZERO, |high, &word| (high << 64) + word);
                if is_negative { -BigInt::from(size) } else { size.into() }
            },
        )
    }

    #[test]
    fn every_operator_agrees_with_num_bigint() {
        use Arithmetic::*;
        let host = Host::new(Box::new(io::empty()), Box::new(io::sink()), Box::new(io::sink()));
        let config = Config { cases: 5000, failure_persistence: None, ..Config::default() };
        let random = TestRunner::deterministic().new_rng();
        Vm::with(host, Limits::default(), |vm| {
            let vm = std::cell::RefCell::new(vm);
            let check = |operator, left: &BigInt, right: &BigInt, expected: BigInt| {
                let vm = &mut **vm.borrow_mut();
                let [a, b, c] = [left, right, &expected].map(|int| vm.big_int(int.clone()));
                let result = vm.arithmetic(operator, a, b).ok().and_then(Int::of).unwrap();
                assert_eq!(result.big(), expected, "{left} {} {right}", operator.symbol());
                assert_eq!(matches!(result, Int::Small(_)), c.as_small_int().is_some());
                assert_eq!(result.order(super::super::own(a)), expected.cmp(left));
            };
            let cases = (ints(), ints(), 0..200_u32);
            let outcome = TestRunner::new_with_rng(config, random).run(&cases, |(a, b, count)| {
                check(Add, &a, &b, &a + &b);
                check(Subtract, &a, &b, &a - &b);
                check(Multiply, &a, &b, &a * &b);
                check(And, &a, &b, &a & &b);
                check(Or, &a, &b, &a | &b);
                check(Xor, &a, &b, &a ^ &b);
                check(ShiftLeft, &a, &count.into(), &a << count);
                check(ShiftRight, &a, &count.into(), &a >> count);
                if b != BigInt::ZERO {
                    check(FloorDivide, &a, &b, a.div_floor(&b));
                    check(Modulo, &a, &b, a.mod_floor(&b));
                }
                Ok(())
            });
            outcome.unwrap();
        });
    }
}
