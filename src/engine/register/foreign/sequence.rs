//! GETATTRS: the first of several attributes that an object has.

use mambavm_spec::mamba::Sequence;

use super::attribute::search;
use super::{class, special};
use crate::engine::register::helpers::{bind_comparison, bind_sequence, unbind_comparison};
use crate::runtime::prelude::*;

pub fn get_sequence(vm: &mut Vm, object: Value, sequence: Sequence) -> Result<Value> {
    let names = match sequence {
        Sequence::Compare(comparison) => [comparison.method(), "__cmp__"],
        Sequence::Truth => ["__nonzero__", "__len__"],
        Sequence::Text => ["__str__", "__repr__"],
    };
    for name in names {
        let interned = vm.intern(name);
        // The methods in a class are for its instances.
        let Some(method) = search(vm, object, interned)?.filter(|_| object.kind() != Kind::Class)
        else {
            continue;
        };
        return Ok(match sequence {
            Sequence::Compare(comparison)
                if name == "__cmp__" && comparison != Comparison::NotEqual =>
            {
                bind_comparison(vm, &BY_THREE_WAY[0], comparison, method)
            }
            _ => method,
        });
    }
    match sequence {
        // Even the report's instances may inherit a text from a built-in class.
        Sequence::Text => bind_sequence(vm, object, sequence),
        _ if class::is_report_instance(vm, object) => Ok(last_resort(vm, object, sequence)),
        Sequence::Compare(comparison) => Ok(bind_comparison(vm, &BY_VALUE[0], comparison, object)),
        Sequence::Truth => bind_sequence(vm, object, sequence),
    }
}

/// The third attribute of a sequence, which every object has.
pub fn last_resort(vm: &mut Vm, object: Value, sequence: Sequence) -> Value {
    let native = match sequence {
        Sequence::Compare(comparison) => {
            return bind_comparison(vm, &LAST_RESORTS[0], comparison, object);
        }
        Sequence::Truth => &LAST_RESORTS[1],
        Sequence::Text => &LAST_RESORTS[2],
    };
    let function = vm.builtin(native, None).value();
    vm.method(function, object)
}

/// The sequence that ends with this name, such as `__.d__lt__`.
pub fn ending_with(name: &str) -> Option<Sequence> {
    match name.strip_prefix("__.d")? {
        "__len__" => Some(Sequence::Truth),
        "__repr__" => Some(Sequence::Text),
        name => Comparison::ALL.into_iter().find(|it| it.method() == name).map(Sequence::Compare),
    }
}

natives!(
    static BY_THREE_WAY: Natives;

    fn compare_three_way(vm: &mut Vm, this: Value, other: Value) -> Result<bool> {
        let (comparison, method) = unbind_comparison(vm, this)?;
        let order = vm.call(method, &[other])?;
        vm.holds(comparison, order, Value::int(0))
    }
);

natives!(
    static BY_VALUE: Natives;

    fn compare(vm: &mut Vm, this: Value, other: Value) -> Result<bool> {
        let (comparison, object) = unbind_comparison(vm, this)?;
        special::holds(vm, comparison, object, other)
    }
);

natives!(
    static LAST_RESORTS: Natives;

    fn compare_addresses(vm: &mut Vm, this: Value, other: Value) -> Result<bool> {
        let (comparison, object) = unbind_comparison(vm, this)?;
        Ok(special::holds_by_address(vm, comparison, object, other))
    }

    fn default_truth(_vm: &mut Vm, _this: Value) -> Result<bool> {
        Ok(true)
    }

    fn default_text(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        Ok(vm.default_repr(this))
    }
);
