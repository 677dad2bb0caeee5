//! Comparing, hashing and testing values.

use mambavm_spec::operator::Comparison;

use super::{fast, plain};
use crate::runtime::objects::Str;
use crate::runtime::{Above, Openings};
use crate::runtime::{Raised, Result, Value, Vm, raise};

/// CPython reduces the hashes of numbers by this prime. Sets are ordered by those hashes.
pub const HASH_MODULUS: i64 = (1 << 61) - 1;

impl Value {
    /// The hash of most ints, and of a string that has been hashed before.
    #[inline(always)]
    pub fn known_hash(self) -> Option<i64> {
        match self.as_small_int() {
            Some(int) => (0..HASH_MODULUS).contains(&int).then_some(int),
            None => self.cast::<Str>()?.known_hash_code(),
        }
    }
}

impl Vm {
    pub fn compare(&mut self, comparison: Comparison, left: Value, right: Value) -> Result<Value> {
        match plain::holds(comparison, left, right) {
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
        if let Some(answer) = Above::real_comparison(self, left, comparison, right)?.implemented() {
            return Ok(answer);
        }
        let (left_class, right_class) = (self.class_of(left), self.class_of(right));
        let mut turns = [(left, comparison, right), (right, comparison.reflected(), left)];
        if left_class != right_class && right_class.derives_from(left_class) {
            turns.reverse();
        }
        for (this, comparison, other) in turns {
            if let Some(result) = self.ask_comparison(this, comparison, other)? {
                return Ok(result);
            }
        }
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
        } else if let Some(holds) = plain::holds(comparison, left, right) {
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

    #[inline(always)]
    pub fn hash(&mut self, value: Value) -> Result<i64> {
        value.known_hash().map_or_else(|| self.hash_by_type(value), Ok)
    }

    #[inline(never)]
    fn hash_by_type(&mut self, value: Value) -> Result<i64> {
        if let Some(text) = value.cast::<Str>() {
            return Ok(text.hash_code());
        } else if !value.has_custom_class() {
            return match value.kind().slots().hash(self, value) {
                Some(hash) => hash,
                None if value.kind().description().is_hashable => Ok(self.identity_hash(value)),
                None => Err(self.unhashable(value)),
            };
        }
        if self.lookup(self.class_of(value), self.names.hash) == Some(Value::NONE) {
            return Err(self.unhashable(value));
        }
        match self.call_special(value, self.names.hash, &[])? {
            Some(hash) if hash.is_int() => match hash.saturated_int() {
                Some(hash) if hash != -1 && hash != i64::MIN && hash != i64::MAX => Ok(hash),
                _ => self.hash(hash.unwrapped()),
            },
            Some(_) => raise!(self, TypeError, "__hash__ method should return an integer"),
            None => Ok(self.identity_hash(value)),
        }
    }

    pub fn identity_hash(&mut self, value: Value) -> i64 {
        (self.heap.identity(value) >> 4) as i64
    }

    pub fn unhashable(&mut self, value: Value) -> Raised {
        self.type_error(format!("unhashable type: '{}'", self.type_name(value)))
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
