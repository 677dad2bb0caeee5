//! Reading a value as a number.

use crate::runtime::objects::BoxedInt;
use crate::runtime::{Kind, Result, Value, Vm, raise};

impl Value {
    /// Whether this is an int, a bool, or an instance of a subclass of `int`.
    pub fn is_int(self) -> bool {
        matches!(self.unwrapped().kind(), Kind::Int | Kind::Bool)
    }

    /// Any int, as the nearest `i64`.
    #[inline]
    pub fn saturated_int(self) -> Option<i64> {
        self.as_small_int().or_else(|| {
            let value = self.unwrapped();
            let Some(big) = value.cast::<BoxedInt>() else {
                return value.as_small_int().or(value.as_bool().map(i64::from));
            };
            Some(big.to_i64().unwrap_or(if big.is_negative { i64::MIN } else { i64::MAX }))
        })
    }
}

impl Vm {
    /// The exact `int` that a value stands for as an index, if it can be one.
    pub fn optional_index(&mut self, value: Value) -> Result<Option<Value>> {
        let int = match value.is_int() {
            true => value,
            false => match self.call_custom(value, self.names.index, &[])? {
                Some(int) if int.is_int() => int,
                Some(other) => raise!(
                    self,
                    TypeError,
                    "__index__ returned non-int (type {})",
                    self.type_name(other)
                ),
                None => return Ok(None),
            },
        };
        Ok(Some(int.as_bool().map_or(int.unwrapped(), |truth| Value::int(truth.into()))))
    }

    /// Python's `operator.index`.
    pub fn index(&mut self, value: Value) -> Result<Value> {
        match self.optional_index(value)? {
            Some(int) => Ok(int),
            None => raise!(
                self,
                TypeError,
                "'{}' object cannot be interpreted as an integer",
                self.type_name(value)
            ),
        }
    }

    #[inline]
    pub fn machine_int(&mut self, value: Value) -> Result<i64> {
        value.as_small_int().map_or_else(|| self.machine_int_by_type(value), Ok)
    }

    fn machine_int_by_type(&mut self, value: Value) -> Result<i64> {
        let int = self.index(value)?;
        match int.as_small_int().or_else(|| int.cast::<BoxedInt>()?.to_i64()) {
            Some(int) => Ok(int),
            None => raise!(self, OverflowError, "Python int too large to convert to C ssize_t"),
        }
    }

    /// A float, an int, or anything with `__float__` or `__index__`.
    #[inline]
    pub fn real_number(&mut self, value: Value) -> Result<f64> {
        let quick = value.as_small_float().or(value.as_small_int().map(|int| int as f64));
        quick.map_or_else(|| self.real_number_by_type(value), Ok)
    }

    fn real_number_by_type(&mut self, value: Value) -> Result<f64> {
        if let Some(number) = value.unwrapped().as_float() {
            return Ok(number);
        }
        if let Some(answer) = self.call_custom(value, self.names.float, &[])? {
            let Some(number) = answer.unwrapped().as_float() else {
                let (class, actual) = (self.type_name(value), self.type_name(answer));
                raise!(self, TypeError, "{class}.__float__ returned non-float (type {actual})");
            };
            return Ok(number);
        }
        let Some(int) = self.optional_index(value)? else {
            raise!(self, TypeError, "must be real number, not {}", self.type_name(value));
        };
        let big = || int.cast::<BoxedInt>()?.finite_float();
        match int.as_small_int().map(|int| int as f64).or_else(big) {
            Some(number) => Ok(number),
            None => raise!(self, OverflowError, "int too large to convert to float"),
        }
    }
}
