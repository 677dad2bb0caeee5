//! Between values and the Rust types that builtins take and give.

use num_bigint::BigInt;

use crate::runtime::heap::{Gc, Object};
use crate::runtime::objects::{Complex, Exception, Str};
use crate::runtime::{Result, Value, Vm};

pub trait FromValue: Sized {
    /// `None` asks for the uniform error, which says that `expected` was wanted.
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>>;

    fn expected() -> &'static str {
        "object"
    }
}

impl FromValue for Value {
    #[inline(always)]
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Some(value))
    }
}

/// Accepts instances of subclasses too.
impl<T: Object> FromValue for Gc<T> {
    #[inline]
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(value.cast_base())
    }

    fn expected() -> &'static str {
        T::KIND.description().name
    }
}

impl FromValue for &str {
    #[inline]
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(value.cast_base::<Str>().map(Gc::as_str))
    }

    fn expected() -> &'static str {
        "str"
    }
}

impl FromValue for Exception {
    fn from_value(_: &mut Vm, value: Value) -> Result<Option<Self>> {
        Ok(Self::from_value(value))
    }

    fn expected() -> &'static str {
        "BaseException"
    }
}

/// The truth of any value.
impl FromValue for bool {
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        vm.truth(value).map(Some)
    }
}

/// Anything with `__index__`.
impl FromValue for i64 {
    #[inline]
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        vm.machine_int(value).map(Some)
    }
}

/// Any real number.
impl FromValue for f64 {
    #[inline]
    fn from_value(vm: &mut Vm, value: Value) -> Result<Option<Self>> {
        vm.real_number(value).map(Some)
    }
}

pub trait IntoValue {
    fn into_value(self, vm: &mut Vm) -> Result<Value>;
}

macro_rules! into_value {
    ($($type:ty: |$this:pat_param, $vm:pat_param| $value:expr;)*) => {$(
        impl IntoValue for $type {
            #[inline]
            fn into_value(self, vm: &mut Vm) -> Result<Value> {
                let ($this, $vm) = (self, vm);
                Ok($value)
            }
        }
    )*};
}

into_value! {
    Value: |value, _| value;
    (): |(), _| Value::NONE;
    bool: |truth, _| Value::bool(truth);
    usize: |size, vm| vm.int(size as i64);
    i64: |number, vm| vm.int(number);
    BigInt: |number, vm| vm.big_int(number);
    f64: |number, vm| vm.float(number);
    Complex: |number, vm| vm.heap.allocate(number).value();
    &str: |text, vm| vm.checked_string(text)?.value();
    String: |text, vm| vm.checked_string(&text)?.value();
    Exception: |exception, _| exception.value();
}

impl<T> IntoValue for Gc<T> {
    #[inline]
    fn into_value(self, _: &mut Vm) -> Result<Value> {
        Ok(self.value())
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    #[inline]
    fn into_value(self, vm: &mut Vm) -> Result<Value> {
        self.map_or(Ok(Value::NONE), |value| value.into_value(vm))
    }
}

/// Makes a tuple.
impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self, vm: &mut Vm) -> Result<Value> {
        let items = [self.0.into_value(vm)?, self.1.into_value(vm)?];
        Ok(vm.tuple(&items).value())
    }
}
