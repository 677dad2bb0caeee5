//! Counting and number theory.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::builtins::numbers::int::{self, Int, cost};
use crate::runtime::declare::IntoValue;
use crate::runtime::prelude::*;

/// So few factors are multiplied one by one.
const SHORT_RUN: u64 = 24;

natives!(
    pub static FUNCTIONS: Natives;

    fn gcd(vm: &mut Vm, integers: &[Value]) -> Result<Value> {
        integers.iter().try_fold(Value::int(0), |divisor, &next| common_divisor(vm, divisor, next))
    }

    fn lcm(vm: &mut Vm, integers: &[Value]) -> Result<Value> {
        integers.iter().try_fold(Value::int(1), |multiple, &next| {
            vm.tick()?;
            let next = vm.index(next)?;
            if next == Value::int(0) {
                return Ok(next);
            }
            let divisor = common_divisor(vm, multiple, next)?;
            let rest = vm.arithmetic(Arithmetic::FloorDivide, multiple, divisor)?;
            let product = vm.arithmetic(Arithmetic::Multiply, rest, next)?;
            vm.unary(Unary::Absolute, product)
        })
    }

    fn isqrt(vm: &mut Vm, n: Value) -> Result<Value> {
        match Int::index(vm, n)? {
            n if n.is_negative() => raise!(vm, ValueError, "isqrt() argument must be nonnegative"),
            Int::Small(n) => n.isqrt().into_value(vm),
            Int::Big(n) => square_root(vm, &n.to_big())?.into_value(vm),
        }
    }

    fn factorial(vm: &mut Vm, n: Value) -> Result<BigInt> {
        let n = whole(vm, n)?;
        if n.is_negative() {
            raise!(vm, ValueError, "factorial() not defined for negative values");
        }
        let count = factor_count(vm, &n.big(), "factorial() argument should")?;
        falling_product(vm, &n.big(), count)
    }

    fn perm(vm: &mut Vm, n: Value, k: OrNone<Value>) -> Result<BigInt> {
        let Some(k) = k.0 else { return factorial(vm, n) };
        let Some((n, k)) = choice_sizes(vm, n, k)? else { return Ok(BigInt::ZERO) };
        let count = factor_count(vm, &k, "k must")?;
        falling_product(vm, &n, count)
    }

    fn comb(vm: &mut Vm, n: Value, k: Value) -> Result<BigInt> {
        let Some((n, k)) = choice_sizes(vm, n, k)? else { return Ok(BigInt::ZERO) };
        let count = factor_count(vm, &(&n - &k).min(k), "min(n - k, k) must")?;
        if let Some(ways) = n.to_u64().and_then(|n| small_binomial(n, count)) {
            return Ok(ways.into());
        }
        let ordered = falling_product(vm, &n, count)?;
        let orders = falling_product(vm, &count.into(), count)?;
        cost::product(vm, ordered.bits(), orders.bits())?
            .run(vm, [&ordered, &orders], |[a, b]| a / b)
    }
);

/// An argument, with the charge for copying it.
fn whole(vm: &mut Vm, value: Value) -> Result<Int> {
    let int = Int::index(vm, value)?;
    cost::linear(vm, int.bits()).map(|()| int)
}

fn common_divisor(vm: &mut Vm, left: Value, right: Value) -> Result<Value> {
    vm.work(1)?;
    let (left, right) = (whole(vm, left)?, whole(vm, right)?);
    if let (Int::Small(left), Int::Small(right)) = (left, right) {
        return Ok(vm.int(left.gcd(&right)));
    }
    let (left, right) = (left.big().abs(), right.big().abs());
    let (mut larger, mut smaller) = if left < right { (right, left) } else { (left, right) };
    while !smaller.is_zero() {
        cost::product(vm, larger.bits() - smaller.bits(), smaller.bits())?;
        (larger, smaller) = match leading_steps(&larger, &smaller) {
            Some([a, b, c, d]) => (&larger * a + &smaller * b, larger * c + smaller * d),
            None => (smaller.clone(), larger % smaller),
        };
    }
    Ok(vm.big_int(larger))
}

/// Lehmer's method: the turns of Euclid's algorithm that the leading bits decide, as one matrix.
fn leading_steps(larger: &BigInt, smaller: &BigInt) -> Option<[i64; 4]> {
    let shift = larger.bits().saturating_sub(61);
    let (mut x, mut y) = ((larger >> shift).to_i64()?, (smaller >> shift).to_i64()?);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while let Some(quotient) = (x + a).checked_div(y + c)
        && Some(quotient) == (x + b).checked_div(y + d)
    {
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

/// The root of the upper half is near enough for one step of Newton's method to finish.
fn square_root(vm: &mut Vm, number: &BigInt) -> Result<BigInt> {
    if let Some(number) = number.to_u128() {
        return Ok(number.isqrt().into());
    }
    let paid = cost::product(vm, number.bits(), number.bits())?;
    let shift = number.bits() / 4 - 1;
    let guess = square_root(vm, &(number >> (2 * shift)))? << shift;
    paid.run(vm, [number, &guess], |[number, guess]| {
        let root: BigInt = (number / guess + guess) >> 1;
        if &root * &root > *number { root - 1 } else { root }
    })
}

/// `None` if there are not `k` things among `n`.
fn choice_sizes(vm: &mut Vm, n: Value, k: Value) -> Result<Option<(BigInt, BigInt)>> {
    let (n, k) = (whole(vm, n)?, whole(vm, k)?);
    if n.is_negative() || k.is_negative() {
        let name = if n.is_negative() { 'n' } else { 'k' };
        raise!(vm, ValueError, "{name} must be a non-negative integer");
    }
    Ok(k.order(n).is_le().then(|| (n.big(), k.big())))
}

fn factor_count(vm: &mut Vm, count: &BigInt, requirement: &str) -> Result<u64> {
    match count.to_i64() {
        Some(count) => Ok(count as u64),
        None => raise!(vm, OverflowError, "{requirement} not exceed {}", i64::MAX),
    }
}

/// `None` on overflow, which comes within a few dozen turns.
fn small_binomial(n: u64, k: u64) -> Option<u64> {
    (0..k).try_fold(1_u64, |ways, taken| Some(ways.checked_mul(n - taken)? / (taken + 1)))
}

/// `top * (top - 1) * ...`, of `count` factors. Halving keeps the operands of like sizes.
fn falling_product(vm: &mut Vm, top: &BigInt, count: u64) -> Result<BigInt> {
    cost::linear(vm, count.saturating_mul(top.bits()) / 2)?;
    if count <= SHORT_RUN
        && let Some(top) = top.to_u64()
    {
        vm.work(count)?;
        let factors = (0..count).map(|taken| top - taken);
        let small =
            factors.clone().try_fold(1, |product: u128, factor| product.checked_mul(factor.into()));
        return Ok(small.map_or_else(|| factors.product(), BigInt::from));
    } else if count <= 1 {
        return Ok(top.pow(count as u32));
    }
    let upper = falling_product(vm, top, count / 2)?;
    let lower = falling_product(vm, &(top - count / 2), count - count / 2)?;
    int::product(vm, &upper, &lower)
}
