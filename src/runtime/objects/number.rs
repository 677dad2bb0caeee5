//! The numbers that do not fit in a `Value`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::runtime::heap::{Trace, Tracer};
use crate::runtime::{Value, Vm};

/// Never holds an int that would fit in a `Value`.
pub struct BoxedInt(pub BigInt);

pub struct BoxedFloat(pub f64);

#[derive(Clone, Copy, PartialEq)]
pub struct Complex {
    pub real: f64,
    pub imaginary: f64,
}

impl Trace for BoxedInt {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.count(digit_bytes(&self.0));
    }
}

impl Trace for BoxedFloat {}
impl Trace for Complex {}

fn digit_bytes(number: &BigInt) -> usize {
    8 * number.iter_u64_digits().len()
}

impl Vm {
    #[inline]
    pub fn int(&mut self, number: i64) -> Value {
        Value::small_int(number).unwrap_or_else(|| self.big_int(number.into()))
    }

    pub fn big_int(&mut self, number: BigInt) -> Value {
        number.to_i64().and_then(Value::small_int).unwrap_or_else(|| {
            self.heap.charge(digit_bytes(&number));
            self.heap.allocate(BoxedInt(number)).value()
        })
    }

    #[inline]
    pub fn float(&mut self, number: f64) -> Value {
        Value::small_float(number).unwrap_or_else(|| self.heap.allocate(BoxedFloat(number)).value())
    }
}
