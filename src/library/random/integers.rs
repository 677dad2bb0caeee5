//! Random ints and bytes.

use super::Random;
use crate::builtins::numbers::int::{self, Int};
use crate::builtins::numbers::real::Real;
use crate::runtime::prelude::*;

const ZERO: Value = Value::int(0);
const ONE: Value = Value::int(1);

natives!(
    pub static METHODS: Natives;

    fn getrandbits(vm: &mut Vm, this: Gc<Random>, k: i64) -> Result<Value> {
        match bit_count(vm, k)? {
            count @ ..64 => Ok(vm.int(this.bits(count) as i64)),
            count => this.many_bits(vm, count).map(|int| vm.big_int(int)),
        }
    }

    fn randbytes(vm: &mut Vm, this: Gc<Random>, n: i64) -> Result<Value> {
        let count = bit_count(vm, n.saturating_mul(8))?;
        let mut data = this.many_bits(vm, count)?.magnitude().to_bytes_le();
        data.resize(n as usize, 0);
        Ok(vm.bytes(&data)?.value())
    }

    fn randint(vm: &mut Vm, this: Gc<Random>, a: Value, b: Value) -> Result<Value> {
        let stop = vm.arithmetic(Arithmetic::Add, b, ONE)?;
        randrange(vm, this, a, OrNone(Some(stop)), None)
    }

    fn randrange(
        vm: &mut Vm,
        this: Gc<Random>,
        start: Value,
        stop: OrNone<Value>,
        step: Option<Value>,
    ) -> Result<Value> {
        let start = whole(vm, start, "arg 1")?;
        let Some(stop) = stop.0 else {
            if step.is_some_and(|step| step != ONE) {
                raise!(vm, TypeError, "Missing a non-None stop argument");
            }
            return below(vm, &this, start);
        };
        let (stop, step) = (whole(vm, stop, "stop")?, whole(vm, step.unwrap_or(ONE), "step")?);
        let count = count_steps(vm, start, stop, step)?;
        let steps = below(vm, &this, count)?;
        let offset = vm.arithmetic(Arithmetic::Multiply, steps, step)?;
        vm.arithmetic(Arithmetic::Add, start, offset)
    }
);

fn bit_count(vm: &mut Vm, count: i64) -> Result<u64> {
    match u64::try_from(count) {
        Ok(count) => Ok(count),
        Err(_) => raise!(vm, ValueError, "number of bits must be non-negative"),
    }
}

/// An int, for which a whole float will do.
#[inline]
fn whole(vm: &mut Vm, value: Value, name: &str) -> Result<Value> {
    match Real::of(value) {
        Some(Real::Int(Int::Small(int))) => Ok(vm.int(int)),
        Some(Real::Float(number)) if number.fract() == 0.0 => int::from_value(vm, value),
        _ => match vm.optional_index(value)? {
            Some(int) => Ok(int),
            // Python 3.11 tries `int` next, and lets its errors through.
            None => {
                int::from_value(vm, value)?;
                raise!(vm, ValueError, "non-integer {name} for randrange()")
            }
        },
    }
}

fn count_steps(vm: &mut Vm, start: Value, stop: Value, step: Value) -> Result<Value> {
    let width = vm.arithmetic(Arithmetic::Subtract, stop, start)?;
    if step == ZERO {
        raise!(vm, ValueError, "zero step for randrange()");
    } else if step != ONE {
        let backwards = vm.unary(Unary::Negative, width)?;
        let floor = vm.arithmetic(Arithmetic::FloorDivide, backwards, step)?;
        return vm.unary(Unary::Negative, floor);
    } else if width.saturated_int() <= Some(0) {
        let (start, stop, width) = (vm.repr(start)?, vm.repr(stop)?, vm.repr(width)?);
        raise!(vm, ValueError, "empty range for randrange() ({start}, {stop}, {width})");
    }
    Ok(width)
}

fn below(vm: &mut Vm, random: &Random, limit: Value) -> Result<Value> {
    match Int::index(vm, limit)? {
        limit if limit.saturated() <= 0 => raise!(vm, ValueError, "empty range for randrange()"),
        Int::Small(limit) => Ok(vm.int(random.below(limit as u64) as i64)),
        Int::Big(limit) => loop {
            let drawn = random.many_bits(vm, limit.bits())?;
            if drawn < limit.to_big() {
                return Ok(vm.big_int(drawn));
            }
        },
    }
}
