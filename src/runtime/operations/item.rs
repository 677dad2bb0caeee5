//! Subscripts, lengths and `in`.

use super::fast;
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Class, Dict, ExceptionType};
use crate::runtime::{Above, Openings};
use crate::runtime::{Result, Value, Vm, raise};

impl Vm {
    #[inline(always)]
    pub fn get_item(&mut self, container: Value, key: Value) -> Result<Value> {
        if let Some(dict) = container.cast::<Dict>() {
            return dict
                .get(self, key)?
                .ok_or_else(|| self.error_with(ExceptionType::KeyError, &[key]));
        } else if let Some(item) = container.kind().slots().get_item(self, container, key) {
            return item;
        }
        self.get_item_by_type(container, key)
    }

    #[inline(never)]
    fn get_item_by_type(&mut self, container: Value, key: Value) -> Result<Value> {
        if let Some(dict) =
            fast::inherited(self, container, self.names.get_item).and_then(Value::cast)
        {
            return self.item_or_missing(container, dict, key);
        }
        match (self.call_custom(container, self.names.get_item, &[key])?, container.cast::<Class>())
        {
            (Some(item), _) => Ok(item),
            (None, Some(class)) => Above::subscript_class(self, class, key),
            (None, None) => raise!(
                self,
                TypeError,
                "'{}' object is not subscriptable",
                self.type_name(container)
            ),
        }
    }

    /// `dict.__getitem__`, which gives a subclass's `__missing__` its turn.
    pub fn item_or_missing(&mut self, object: Value, dict: Gc<Dict>, key: Value) -> Result<Value> {
        if let Some(value) = dict.get(self, key)? {
            return Ok(value);
        }
        let supplied = self.call_special(object, self.names.missing, &[key])?;
        supplied.ok_or_else(|| self.error_with(ExceptionType::KeyError, &[key]))
    }

    #[inline(always)]
    pub fn set_item(&mut self, container: Value, key: Value, value: Value) -> Result<()> {
        if let Some(dict) = container.cast::<Dict>() {
            return dict.insert(self, key, value);
        }
        self.set_item_by_type(container, key, value)
    }

    #[inline(never)]
    fn set_item_by_type(&mut self, container: Value, key: Value, value: Value) -> Result<()> {
        let plain = fast::inherited(self, container, self.names.set_item).unwrap_or(container);
        if let Some(result) = plain.kind().slots().set_item(self, plain, key, value) {
            return result;
        }
        if self.call_custom(container, self.names.set_item, &[key, value])?.is_none() {
            raise!(
                self,
                TypeError,
                "'{}' object does not support item assignment",
                self.type_name(container)
            );
        }
        Ok(())
    }

    pub fn delete_item(&mut self, container: Value, key: Value) -> Result<()> {
        if let Some(result) = container.kind().slots().delete_item(self, container, key) {
            return result;
        }
        if self.call_custom(container, self.names.delete_item, &[key])?.is_none() {
            raise!(
                self,
                TypeError,
                "'{}' object doesn't support item deletion",
                self.type_name(container)
            );
        }
        Ok(())
    }

    #[inline]
    pub fn length(&mut self, value: Value) -> Result<usize> {
        if let Some(length) = fast::length(value) {
            return Ok(length);
        }
        match self.optional_length(value)? {
            Some(length) => Ok(length),
            None => {
                raise!(self, TypeError, "object of type '{}' has no len()", self.type_name(value))
            }
        }
    }

    pub fn optional_length(&mut self, value: Value) -> Result<Option<usize>> {
        let Some(answer) = self.call_custom(value, self.names.length, &[])? else {
            return value.kind().slots().length(self, value).transpose();
        };
        let length = match answer.as_small_int() {
            Some(length) => length,
            None => self.index(answer)?.saturated_int().unwrap_or(0),
        };
        match usize::try_from(length) {
            _ if length < 0 => raise!(self, ValueError, "__len__() should return >= 0"),
            Ok(size) if length < i64::MAX => Ok(Some(size)),
            _ => raise!(self, OverflowError, "cannot fit 'int' into an index-sized integer"),
        }
    }

    /// `item in container`
    #[inline(always)]
    pub fn contains(&mut self, container: Value, item: Value) -> Result<bool> {
        if let Some(dict) = container.cast::<Dict>() {
            return Ok(dict.get(self, item)?.is_some());
        }
        let answer = container.kind().slots().contains(self, container, item);
        answer.unwrap_or_else(|| self.contains_by_asking(container, item))
    }

    #[inline(never)]
    fn contains_by_asking(&mut self, container: Value, item: Value) -> Result<bool> {
        if self.refuses(container, self.names.contains) {
            raise!(self, TypeError, "'{}' object is not a container", self.type_name(container));
        }
        if let Some(answer) = self.call_custom(container, self.names.contains, &[item])? {
            return self.truth(answer);
        }
        let Some(iterator) = self.optional_iterator(container)? else {
            raise!(
                self,
                TypeError,
                "argument of type '{}' is not iterable",
                self.type_name(container)
            );
        };
        while let Some(candidate) = self.next(iterator)? {
            if self.equals(candidate, item)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
