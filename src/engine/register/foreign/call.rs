//! What CALL does before it matches arguments to parameters.

use super::attribute::get_attribute;
use super::{ForeignMethod, class};
use crate::runtime::prelude::*;

/// The report's "function extraction": what to call, and what goes before the arguments.
pub fn prepare_call(
    vm: &mut Vm,
    callee: Value,
    arguments: &[Value],
) -> Result<(Value, Option<Value>)> {
    let callee = callable(vm, callee)?;
    callee.cast::<ForeignMethod>().map_or(Ok((callee, None)), |method| method.open(vm, arguments))
}

/// The callee and the `*` argument of a CALL with flags.
pub fn prepare_full_call(
    vm: &mut Vm,
    callee: Value,
    star: Option<Value>,
) -> Result<(Value, Option<Value>)> {
    Ok((callable(vm, callee)?, star.map(|star| sequence(vm, star)).transpose()?))
}

fn callable(vm: &mut Vm, callee: Value) -> Result<Value> {
    if callee.kind() == Kind::Instance {
        return get_attribute(vm, callee, vm.names.call);
    }
    class::refresh_for(vm, callee);
    Ok(callee)
}

/// The report takes the items of a `*` argument by index, up to its length. For lists, tuples and
/// strings, iterating gives the same.
fn sequence(vm: &mut Vm, star: Value) -> Result<Value> {
    class::refresh_for(vm, star);
    let is_indexed = star.kind() == Kind::Dict
        || (class::is_report_instance(vm, star)
            && vm.lookup(vm.class_of(star), vm.names.get_item).is_some());
    let length = if is_indexed { vm.optional_length(star)? } else { None };
    let Some(length) = length else { return Ok(star) };
    let items = vm.empty_list();
    for index in 0..length {
        let item = vm.tick().and_then(|()| vm.get_item(star, Value::size(index)))?;
        items.push(vm, item)?;
    }
    Ok(items.value())
}
