//! GETATTRS: the first of several attributes that an object has.

use mambavm_spec::mamba::Sequence;

use super::attribute::search;
use super::special;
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
        Sequence::Compare(comparison) => {
            Ok(bind_comparison(vm, &BY_DEFAULT[0], comparison, object))
        }
        _ => bind_sequence(vm, object, sequence),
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
    static BY_DEFAULT: Natives;

    fn compare(vm: &mut Vm, this: Value, other: Value) -> Result<bool> {
        let (comparison, object) = unbind_comparison(vm, this)?;
        special::holds(vm, comparison, object, other)
    }
);
