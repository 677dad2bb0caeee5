//! A value in one machine word.
//!
//! ```text
//! iiiiiiii … iiiiiii0   an int of 63 bits
//! ffffffff … ffffff01   a float
//! pppppppp … ppppp011   a pointer to a heap object
//! 00000000 … 00sss111   None, a bool, or another singleton
//! ```
//!
//! A float needs all 64 of its bits, so it has to bring its own tag: we add a bias to its
//! exponent and rotate two of the exponent's bits to the bottom. Those read `01` for zero, the
//! infinities, NaN, and all magnitudes from about 1e-38 to 1e38. The rest go to the heap, as do
//! ints of more than 63 bits. The idea is Melançon, Feeley and Serrano's "float self-tagging".

use std::marker::PhantomData;

use super::heap::{Gc, Object};
use super::objects::{BoxedFloat, Instance};
use super::{Kind, heap};

/// `==` on values is Python's `is`. Like a `Gc`, a value is not `Send`, which is how
/// `trace_fields!` can tell that a field holds none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(u64, PhantomData<*const ()>);

const FLOAT_TAG: u64 = 0b01;
const FLOAT_BIAS: u64 = 3 << 59;
const FLOAT_ROTATION: u32 = 4;
const POINTER_TAG: u64 = 0b011;
const SINGLETON_TAG: u64 = 0b111;

const SINGLETON_KINDS: [Kind; 6] =
    [Kind::None, Kind::Bool, Kind::Bool, Kind::NotImplemented, Kind::Ellipsis, Kind::Unbound];

impl Value {
    pub const NONE: Self = Self::singleton(0);
    pub const FALSE: Self = Self::singleton(1);
    pub const TRUE: Self = Self::singleton(2);
    pub const NOT_IMPLEMENTED: Self = Self::singleton(3);
    pub const ELLIPSIS: Self = Self::singleton(4);
    /// What an empty variable, cell or slot holds.
    pub const UNBOUND: Self = Self::singleton(5);

    #[inline(always)]
    const fn from_bits(bits: u64) -> Self {
        Self(bits, PhantomData)
    }

    const fn singleton(index: u64) -> Self {
        Self::from_bits(index << 3 | SINGLETON_TAG)
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub const fn bool(truth: bool) -> Self {
        Self::singleton(1 + truth as u64)
    }

    #[inline(always)]
    pub const fn int(value: i32) -> Self {
        Self::from_bits(((value as i64) << 1) as u64)
    }

    /// No length or index of anything in memory needs more than 63 bits.
    #[inline(always)]
    pub const fn size(value: usize) -> Self {
        Self::from_bits((value as u64) << 1)
    }

    /// `None` if the int needs the heap: see `Vm::int`.
    #[inline(always)]
    pub fn small_int(value: i64) -> Option<Self> {
        value.checked_add(value).map(Self::from_doubled)
    }

    #[inline(always)]
    pub fn as_small_int(self) -> Option<i64> {
        self.doubled().map(|doubled| doubled >> 1)
    }

    /// Twice a small int, which is its encoding. Sums and comparisons work on that as it is.
    #[inline(always)]
    pub fn doubled(self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(self.0 as i64)
    }

    /// [`Self::doubled`] for two values, with one test.
    #[inline(always)]
    pub fn both_doubled(self, other: Self) -> Option<(i64, i64)> {
        ((self.0 | other.0) & 1 == 0).then_some((self.0 as i64, other.0 as i64))
    }

    /// `doubled` is even.
    #[inline(always)]
    pub(super) fn from_doubled(doubled: i64) -> Self {
        debug_assert!(doubled % 2 == 0);
        Self::from_bits(doubled as u64)
    }

    /// `None` if the float needs the heap: see `Vm::float`.
    #[inline(always)]
    pub fn small_float(value: f64) -> Option<Self> {
        let bits = value.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(FLOAT_ROTATION);
        Self::from_bits(bits).is_small_float().then_some(Self::from_bits(bits))
    }

    #[inline(always)]
    fn is_small_float(self) -> bool {
        self.0.wrapping_sub(FLOAT_TAG) & 0b11 == 0
    }

    /// Whether it is an int or a float that is not on the heap.
    #[inline(always)]
    pub fn is_small_number(self) -> bool {
        self.0 & 0b11 != 0b11
    }

    #[inline(always)]
    pub fn as_small_float(self) -> Option<f64> {
        self.is_small_float().then_some(self.untagged_float())
    }

    /// [`Self::as_small_float`] for two values, with one test.
    #[inline(always)]
    pub fn both_small_floats(self, other: Self) -> Option<(f64, f64)> {
        let tags = self.0.wrapping_sub(FLOAT_TAG) | other.0.wrapping_sub(FLOAT_TAG);
        (tags & 0b11 == 0).then(|| (self.untagged_float(), other.untagged_float()))
    }

    #[inline(always)]
    fn untagged_float(self) -> f64 {
        f64::from_bits(self.0.rotate_right(FLOAT_ROTATION).wrapping_sub(FLOAT_BIAS))
    }

    /// The number in an exact `float`, boxed or not.
    #[inline]
    pub fn as_float(self) -> Option<f64> {
        self.as_small_float().or_else(|| self.cast::<BoxedFloat>().map(|boxed| boxed.0))
    }

    #[inline(always)]
    pub fn as_bool(self) -> Option<bool> {
        match self {
            Self::TRUE => Some(true),
            Self::FALSE => Some(false),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn is_none(self) -> bool {
        self == Self::NONE
    }

    /// `None` for Python's None.
    pub fn some(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }

    /// `None` for the unbound marker.
    #[inline(always)]
    pub fn bound(self) -> Option<Self> {
        (self != Self::UNBOUND).then_some(self)
    }

    /// `None` for NotImplemented.
    #[inline]
    pub fn implemented(self) -> Option<Self> {
        (self != Self::NOT_IMPLEMENTED).then_some(self)
    }

    #[inline(always)]
    pub(super) fn from_address(address: usize) -> Self {
        Self::from_bits(address as u64 + POINTER_TAG)
    }

    /// Where the object is, if it is on the heap.
    #[inline(always)]
    pub(super) fn address(self) -> Option<usize> {
        let address = self.0.wrapping_sub(POINTER_TAG);
        (address & 0b111 == 0).then_some(address as usize)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        if let Some(kind) = heap::kind_of(self) {
            kind
        } else if self.doubled().is_some() {
            Kind::Int
        } else if self.is_small_float() {
            Kind::Float
        } else {
            SINGLETON_KINDS[((self.0 >> 3) as usize).min(SINGLETON_KINDS.len() - 1)]
        }
    }

    /// The built-in value inside an instance of a subclass of its type, or else this value.
    #[inline]
    pub fn unwrapped(self) -> Self {
        self.cast::<Instance>().and_then(Gc::wrapped).unwrap_or(self)
    }

    /// Like [`Self::cast`], but accepts subclasses too.
    #[inline]
    pub fn cast_base<T: Object>(self) -> Option<Gc<T>> {
        self.cast().or_else(|| self.unwrapped().cast())
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::NONE, Into::into)
    }
}

#[cfg(test)]
mod tests {
    use super::Value;

    #[test]
    fn everyday_floats_are_unboxed_and_keep_their_bits() {
        for number in [0.0, -0.0, 1.0, -2.5, 1e-38, 3e38, f64::INFINITY, f64::NAN, 5e-324] {
            let value = Value::small_float(number).unwrap();
            assert_eq!(value.as_small_float().unwrap().to_bits(), number.to_bits());
            assert_eq!(value.as_small_int(), None);
        }
        assert_eq!(Value::small_float(1e100), None);
    }

    #[test]
    fn small_ints_have_63_bits() {
        for number in [0, -1, (1 << 62) - 1, -(1 << 62)] {
            assert_eq!(Value::small_int(number).unwrap().as_small_int(), Some(number));
        }
        assert_eq!(Value::small_int(1 << 62), None);
    }
}
