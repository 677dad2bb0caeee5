//! Comparing and testing values.

use mambavm_spec::operator::Comparison;

use super::fast;
use crate::runtime::cache::Key;
use crate::runtime::heap::Gc;
use crate::runtime::objects::Class;
use crate::runtime::{Above, Openings};
use crate::runtime::{Found, Kind, Result, Value, Vm, raise};

impl Vm {
    pub fn compare(&mut self, comparison: Comparison, left: Value, right: Value) -> Result<Value> {
        match self.plainly_holds(comparison, left, right) {
            Some(holds) => Ok(Value::bool(holds)),
            None => self.compare_by_asking(comparison, left, right),
        }
    }

    fn compare_by_asking(
        &mut self,
        comparison: Comparison,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if matches!(left.kind(), Kind::List | Kind::Tuple | Kind::Set | Kind::FrozenSet)
            && !right.has_custom_class()
            && let Some(answer) = self.ask_comparison(left, comparison, right)?
        {
            return Ok(answer);
        }
        if let Some(answer) = Above::real_comparison(self, left, comparison, right)?.implemented() {
            return Ok(answer);
        }
        let (left_class, right_class) = (self.class_of(left), self.class_of(right));
        if comparison.is_equality() {
            [left_class, right_class].into_iter().for_each(|class| self.note_equality(class));
        }
        let mut turns = [(left, comparison, right), (right, comparison.reflected(), left)];
        if left_class != right_class && right_class.derives_from(left_class) {
            turns.reverse();
        }
        for (this, comparison, other) in turns {
            if let Some(result) = self.ask_comparison(this, comparison, other)? {
                return Ok(result);
            }
        }
        self.compare_by_default(comparison, left, right)
    }

    /// Tells the cache whether the instances of a class are equal only to themselves.
    fn note_equality(&mut self, class: Gc<Class>) {
        let (key, name) = (Key::of_lineage(class), self.names.identity);
        if self.caches.get(key, name).is_none() {
            let object = self.class(Kind::Instance);
            let is_by_identity = [Comparison::Equal, Comparison::NotEqual].into_iter().all(|it| {
                let method = self.names.comparisons[it as usize];
                self.lookup(class, method) == self.lookup(object, method)
            });
            self.caches.insert(key, name, Found::Fixed(Value::bool(is_by_identity)));
        }
    }

    /// For when both operands have declined.
    pub(super) fn compare_by_default(
        &mut self,
        comparison: Comparison,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if comparison.is_equality() {
            return Ok(Value::bool((left == right) == (comparison == Comparison::Equal)));
        }
        let (symbol, left, right) =
            (comparison.symbol(), self.type_name(left), self.type_name(right));
        raise!(
            self,
            TypeError,
            "'{symbol}' not supported between instances of '{left}' and '{right}'"
        )
    }

    /// Asks one operand only. `None` stands for NotImplemented.
    pub fn ask_comparison(
        &mut self,
        this: Value,
        comparison: Comparison,
        other: Value,
    ) -> Result<Option<Value>> {
        let answer = if this.has_custom_class() {
            self.call_special(this, self.names.comparisons[comparison as usize], &[other])?
        } else {
            this.kind().slots().compare(self, this, comparison, other.unwrapped()).transpose()?
        };
        Ok(answer.and_then(Value::implemented))
    }

    /// The truth of a comparison.
    #[inline]
    pub fn holds(&mut self, comparison: Comparison, left: Value, right: Value) -> Result<bool> {
        if let Some((left, right)) = left.both_doubled(right) {
            return Ok(comparison.holds(&left, &right));
        } else if let Some(holds) = self.plainly_holds(comparison, left, right) {
            return Ok(holds);
        }
        let result = self.compare_by_asking(comparison, left, right)?;
        self.truth(result)
    }

    /// Equality as containers see it, where every object equals itself.
    #[inline]
    pub fn equals(&mut self, left: Value, right: Value) -> Result<bool> {
        if left == right { Ok(true) } else { self.holds(Comparison::Equal, left, right) }
    }

    #[inline]
    pub fn truth(&mut self, value: Value) -> Result<bool> {
        fast::truth(value).map_or_else(|| self.truth_by_type(value), Ok)
    }

    fn truth_by_type(&mut self, value: Value) -> Result<bool> {
        if let Some(answer) = self.call_custom(value, self.names.bool, &[])? {
            let Some(truth) = answer.as_bool() else {
                raise!(
                    self,
                    TypeError,
                    "__bool__ should return bool, returned {}",
                    self.type_name(answer)
                );
            };
            return Ok(truth);
        }
        match value.kind().slots().truth(self, value) {
            Some(truth) => truth,
            None => Ok(self.optional_length(value)? != Some(0)),
        }
    }
}
