//! The numbers that do not fit in a `Value`.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use crate::runtime::heap::{Gc, trace_fields};
use crate::runtime::{Result, Value, Vm};

/// Never holds an int that would fit in a `Value`. Its tail is its magnitude, with the least
/// significant word first and no zero word last.
pub struct BoxedInt {
    pub is_negative: bool,
}

pub struct BoxedFloat(pub f64);

#[derive(Clone, Copy, PartialEq)]
pub struct Complex {
    pub real: f64,
    pub imaginary: f64,
}

trace_fields!(BoxedInt:; is_negative);
trace_fields!(BoxedFloat:; 0);
trace_fields!(Complex:; real, imaginary);

impl Gc<BoxedInt> {
    /// The length of the magnitude.
    #[inline]
    pub fn bits(self) -> u64 {
        let unused = self.tail().last().map_or(0, |top| top.leading_zeros());
        self.tail().len() as u64 * u64::from(u64::BITS) - u64::from(unused)
    }

    pub fn to_i64(self) -> Option<i64> {
        let &[word] = self.tail() else { return None };
        signed(self.is_negative, word).try_into().ok()
    }

    /// The nearest float, unless that is infinite.
    pub fn finite_float(self) -> Option<f64> {
        let number = (self.bits() <= f64::MAX_EXP as u64).then(|| self.to_big().to_f64())?;
        number.filter(|number| number.is_finite())
    }

    pub fn to_big(self) -> BigInt {
        let halves = self.tail().iter().flat_map(|&word| [word as u32, (word >> u32::BITS) as u32]);
        BigInt::new(if self.is_negative { Sign::Minus } else { Sign::Plus }, halves.collect())
    }
}

#[inline]
fn signed(is_negative: bool, size: u64) -> i128 {
    if is_negative { -i128::from(size) } else { size.into() }
}

impl Vm {
    #[inline]
    pub fn int(&mut self, number: i64) -> Value {
        Value::small_int(number).unwrap_or_else(|| self.wide_int(number.into()))
    }

    pub fn wide_int(&mut self, number: i128) -> Value {
        i64::try_from(number).ok().and_then(Value::small_int).unwrap_or_else(|| {
            let size = number.unsigned_abs();
            let (boxed, words) =
                (BoxedInt { is_negative: number < 0 }, [size as u64, (size >> u64::BITS) as u64]);
            self.heap
                .allocate_with(boxed, 1 + usize::from(words[1] != 0), |at| words[at & 1])
                .value()
        })
    }

    /// For an int of a size that `reserve_items` has allowed.
    pub fn big_int(&mut self, number: BigInt) -> Value {
        let source = number.iter_u64_digits();
        self.filled_int(number.sign() == Sign::Minus, source.len(), |words| {
            words.iter_mut().zip(source).for_each(|(word, source)| *word = source);
        })
    }

    /// The int whose magnitude `fill` writes over `length` zero words.
    #[inline(always)]
    pub fn int_from_words(
        &mut self,
        is_negative: bool,
        length: usize,
        fill: impl FnOnce(&mut [u64]),
    ) -> Result<Value> {
        self.reserve_items::<u64>(length)?;
        Ok(self.filled_int(is_negative, length, fill))
    }

    #[inline(always)]
    fn filled_int(
        &mut self,
        is_negative: bool,
        length: usize,
        fill: impl FnOnce(&mut [u64]),
    ) -> Value {
        let small = |word| Value::small_int(signed(is_negative, word).try_into().ok()?);
        let boxed = self.heap.allocate_filled(BoxedInt { is_negative }, length, |words| {
            fill(words);
            words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)
        });
        match *boxed.tail() {
            [] => Value::int(0),
            [word] if let Some(small) = small(word) => small,
            _ => boxed.value(),
        }
    }

    #[inline]
    pub fn float(&mut self, number: f64) -> Value {
        Value::small_float(number).unwrap_or_else(|| self.heap.allocate(BoxedFloat(number)).value())
    }
}
