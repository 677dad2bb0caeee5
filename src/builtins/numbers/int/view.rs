//! A look at an int, in whichever way it is stored.

use std::cmp::Ordering;
use std::ops::Deref;

use num_bigint::BigInt;

use super::words;
use crate::runtime::declare::{FromValue, IntoValue};
use crate::runtime::objects::BoxedInt;
use crate::runtime::prelude::*;

#[derive(Clone, Copy)]
pub enum Int {
    /// It has 63 bits, so negating it, or adding two, cannot overflow.
    Small(i64),
    /// It is further from zero than any small one.
    Big(Gc<BoxedInt>),
}

impl Int {
    /// An int or a bool, but not an instance of a subclass.
    #[inline(always)]
    pub fn of(value: Value) -> Option<Self> {
        if let Some(int) = value.as_small_int() {
            Some(Self::Small(int))
        } else if let Some(boxed) = value.cast::<BoxedInt>() {
            Some(Self::Big(boxed))
        } else {
            value.as_bool().map(|truth| Self::Small(truth.into()))
        }
    }

    /// Anything with `__index__`.
    #[inline]
    pub fn index(vm: &mut Vm, value: Value) -> Result<Self> {
        Self::of(value).map_or_else(|| vm.index(value).map(super::own), Ok)
    }

    #[inline]
    pub fn big(self) -> BigInt {
        match self {
            Self::Small(int) => int.into(),
            Self::Big(int) => int.to_big(),
        }
    }

    #[inline(always)]
    pub(super) fn magnitude(self) -> Magnitude {
        match self {
            Self::Small(0) => Magnitude::Words(&[]),
            Self::Small(int) => Magnitude::Word(int.unsigned_abs()),
            Self::Big(int) => Magnitude::Words(int.tail()),
        }
    }

    #[inline(always)]
    pub(super) fn wide(self) -> Option<i128> {
        let Self::Big(int) = self else { return Some(self.saturated().into()) };
        let size = match *int.tail() {
            [low] => i128::from(low),
            [low, high] => i128::from(i64::try_from(high).ok()?) << u64::BITS | i128::from(low),
            _ => return None,
        };
        Some(if int.is_negative { -size } else { size })
    }

    /// The int if it is small, or else the end of `i64` that is on its side.
    pub fn saturated(self) -> i64 {
        match self {
            Self::Small(int) => int,
            Self::Big(int) if int.is_negative => i64::MIN,
            Self::Big(_) => i64::MAX,
        }
    }

    /// The length of the magnitude.
    #[inline]
    pub fn bits(self) -> u64 {
        match self {
            Self::Small(int) => (i64::BITS - int.abs().leading_zeros()).into(),
            Self::Big(int) => int.bits(),
        }
    }

    pub fn is_zero(self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_negative(self) -> bool {
        self.saturated() < 0
    }

    pub fn order(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Big(left), Self::Big(right)) if left.is_negative == right.is_negative => {
                let order = words::order(left.tail(), right.tail());
                if left.is_negative { order.reverse() } else { order }
            }
            _ => self.saturated().cmp(&other.saturated()),
        }
    }

    /// The nearest float, unless that is infinite.
    #[inline]
    pub fn finite_float(self) -> Option<f64> {
        match self {
            Self::Small(int) => Some(int as f64),
            Self::Big(int) => int.finite_float(),
        }
    }

    #[inline]
    pub fn to_float(self, vm: &mut Vm) -> Result<f64> {
        match self.finite_float() {
            Some(number) => Ok(number),
            None => raise!(vm, OverflowError, "int too large to convert to float"),
        }
    }
}

/// The size of an int, as `words` takes it.
pub(super) enum Magnitude {
    Word(u64),
    Words(&'static [u64]),
}

impl Deref for Magnitude {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Word(word) => std::slice::from_ref(word),
            Self::Words(words) => words,
        }
    }
}

/// Accepts instances of subclasses too.
impl FromValue for Int {
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Self::of(value.unwrapped()))
    }

    fn expected() -> &'static str {
        "int"
    }
}

impl IntoValue for Int {
    fn into_value(self, vm: &mut Vm) -> Result<Value> {
        match self {
            Self::Small(int) => Ok(vm.int(int)),
            Self::Big(int) => Ok(int.value()),
        }
    }
}
