//! Comparing strings, numbers, classes and flat tuples of them, where no guest code could have a say.

use mambavm_spec::operator::Comparison;

use super::fast;
use crate::runtime::Value;
use crate::runtime::objects::{Class, Str, Tuple};

/// Longer tuples and strings are compared by the code that counts steps.
const LONGEST_TUPLE: usize = 16;
const LONGEST_STRING: usize = 1024;

impl Value {
    /// Equality as containers see it, or `None` if that takes the full operation.
    #[inline(always)]
    pub fn plainly_equals(self, other: Self) -> Option<bool> {
        if self == other {
            return Some(true);
        } else if let (Some(left), Some(right)) = (self.cast::<Str>(), other.cast::<Str>()) {
            return (left.as_str().len() <= LONGEST_STRING).then(|| left.equals(right));
        }
        holds(Comparison::Equal, self, other)
    }
}

/// The outcome of a comparison, or `None` if that takes the full operation.
#[inline(never)]
pub fn holds(comparison: Comparison, left: Value, right: Value) -> Option<bool> {
    let (Some(left), Some(right)) = (left.cast::<Tuple>(), right.cast::<Tuple>()) else {
        return holds_for_atoms(comparison, left, right);
    };
    holds_for_items(comparison, left.items(), right.items())
}

#[inline(never)]
fn holds_for_items(comparison: Comparison, left: &[Value], right: &[Value]) -> Option<bool> {
    if left.len() > LONGEST_TUPLE {
        return None;
    }
    for (&left, &right) in left.iter().zip(right).filter(|(left, right)| left != right) {
        if let Some((left, right)) = left.both_doubled(right) {
            return Some(comparison.holds(&left, &right));
        } else if !holds_for_atoms(Comparison::Equal, left, right)? {
            return holds_for_atoms(comparison, left, right);
        }
    }
    Some(comparison.holds(&left.len(), &right.len()))
}

#[inline(always)]
fn holds_for_atoms(comparison: Comparison, left: Value, right: Value) -> Option<bool> {
    if let Some(holds) = fast::compare(comparison, left, right) {
        return Some(holds);
    } else if let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>()) {
        let (left, right) = (left.as_str(), right.as_str());
        return (left.len() <= LONGEST_STRING).then(|| comparison.holds(left, right));
    }
    let is_by_identity = |this: Value, other: Value| {
        is_plain_class(this) && is_plain_class(other)
            || this.cast::<Str>().is_some() && other.as_small_int().is_some()
    };
    (comparison.is_equality() && (is_by_identity(left, right) || is_by_identity(right, left)))
        .then_some((left == right) == (comparison == Comparison::Equal))
}

fn is_plain_class(value: Value) -> bool {
    value.cast::<Class>().is_some_and(|class| class.metaclass.is_none())
}
