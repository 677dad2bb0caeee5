//! Comparing values where no guest code could have a say: numbers, strings, objects that equal only
//! themselves, and small tuples of those.

use mambavm_spec::operator::Comparison;

use super::fast;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Str, Tuple};
use crate::runtime::{Value, Vm};

/// More items than this in all, and longer strings, are compared by the code that counts steps.
const MOST_ITEMS: usize = 128;
const LONGEST_STRING: usize = 1024;

impl Vm {
    /// Equality as containers see it, or `None` if that takes the full operation.
    #[inline(always)]
    pub fn plainly_equal(&self, left: Value, right: Value) -> Option<bool> {
        self.equal_within(left, right, &mut { MOST_ITEMS })
    }

    /// The outcome of a comparison, or `None` if that takes the full operation.
    #[inline(never)]
    pub(super) fn plainly_holds(
        &self,
        comparison: Comparison,
        left: Value,
        right: Value,
    ) -> Option<bool> {
        let (Some(left), Some(right)) =
            (self.plain_items(left, comparison), self.plain_items(right, comparison.reflected()))
        else {
            return self.holds_for_atoms(comparison, left, right);
        };
        match self.first_difference(left, right, &mut { MOST_ITEMS })? {
            None => Some(comparison.holds(&left.len(), &right.len())),
            Some(_) if comparison.is_equality() => Some(comparison == Comparison::NotEqual),
            Some((left, right)) => self.holds_for_atoms(comparison, left, right),
        }
    }

    /// The items of a tuple, or of a named tuple that is known to compare as one.
    #[inline(always)]
    fn plain_items(&self, value: Value, comparison: Comparison) -> Option<&'static [Value]> {
        let inherited =
            || fast::inherited(self, value, self.names.comparisons[comparison as usize])?.cast();
        value.cast().or_else(inherited).map(Gc::<Tuple>::items)
    }

    #[inline(always)]
    fn equal_within(&self, left: Value, right: Value, allowance: &mut usize) -> Option<bool> {
        if left == right || left.both_doubled(right).is_some() {
            return Some(left == right);
        } else if let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>()) {
            return (left.as_str().len() <= LONGEST_STRING).then(|| left.equals(right));
        }
        self.others_equal_within(left, right, allowance)
    }

    #[inline(never)]
    fn others_equal_within(
        &self,
        left: Value,
        right: Value,
        allowance: &mut usize,
    ) -> Option<bool> {
        let (Some(left), Some(right)) =
            (self.plain_items(left, Comparison::Equal), self.plain_items(right, Comparison::Equal))
        else {
            return self.holds_for_atoms(Comparison::Equal, left, right);
        };
        Some(self.first_difference(left, right, allowance)?.is_none() && left.len() == right.len())
    }

    #[inline(always)]
    fn first_difference(
        &self,
        left: &[Value],
        right: &[Value],
        allowance: &mut usize,
    ) -> Option<Option<(Value, Value)>> {
        *allowance = allowance.checked_sub(left.len())?;
        for (&left, &right) in left.iter().zip(right) {
            if !self.equal_within(left, right, allowance)? {
                return Some(Some((left, right)));
            }
        }
        Some(None)
    }

    #[inline(always)]
    fn holds_for_atoms(&self, comparison: Comparison, left: Value, right: Value) -> Option<bool> {
        if let Some(holds) = fast::compare(comparison, left, right) {
            return Some(holds);
        } else if let (Some(left), Some(right)) = (left.cast::<Str>(), right.cast::<Str>()) {
            let (left, right) = (left.as_str(), right.as_str());
            return (left.len() <= LONGEST_STRING).then(|| comparison.holds(left, right));
        }
        let is_text_and_int =
            |this: Value, other: Value| this.cast::<Str>().is_some() && other.doubled().is_some();
        let is_by_identity = || {
            fast::is_equal_by_identity(self, left) && fast::is_equal_by_identity(self, right)
                || is_text_and_int(left, right)
                || is_text_and_int(right, left)
        };
        (comparison.is_equality() && is_by_identity())
            .then_some((left == right) == (comparison == Comparison::Equal))
    }
}
