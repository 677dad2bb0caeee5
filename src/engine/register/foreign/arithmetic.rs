//! OP on the report's instances, which is Python 2's arithmetic: the methods are found as GETATTR
//! would find them, after `__coerce__` has had its say.

use super::attribute::search;
use super::class::is_report_instance;
use crate::runtime::prelude::*;

pub fn operate(
    vm: &mut Vm,
    operator: Arithmetic,
    in_place: bool,
    left: Value,
    right: Value,
) -> Result<Value> {
    if !is_report_instance(vm, left) && !is_report_instance(vm, right) {
        return vm.operate(operator, in_place, left, right);
    }
    let [plain, reflected, assigning] = vm.names.arithmetic[operator as usize];
    let turns = [(assigning, false), (plain, false), (reflected, true)];
    for &(name, is_reflected) in &turns[usize::from(!in_place)..] {
        let arrange = |[a, b]: [Value; 2]| if is_reflected { [b, a] } else { [a, b] };
        let [mut this, mut other] = arrange([left, right]);
        if let Some(pair) = coerce(vm, this, other)? {
            [this, other] = pair;
            if !is_report_instance(vm, this) {
                let [left, right] = arrange(pair);
                return vm.nested(|vm| operate(vm, operator, in_place, left, right));
            }
        }
        if let Some(result) = ask(vm, this, name, other)? {
            return Ok(result);
        }
    }
    Err(vm.unsupported_operands(operator, in_place, left, right))
}

/// `None` if there is no such method, or it declines.
fn ask(vm: &mut Vm, this: Value, name: Name, other: Value) -> Result<Option<Value>> {
    let answer = match is_report_instance(vm, this) {
        true => search(vm, this, name)?.map(|method| vm.call(method, &[other])).transpose()?,
        false => vm.call_special(this, name, &[other])?,
    };
    Ok(answer.and_then(Value::implemented))
}

fn coerce(vm: &mut Vm, this: Value, other: Value) -> Result<Option<[Value; 2]>> {
    if !is_report_instance(vm, this) {
        return Ok(None);
    }
    let name = vm.intern("__coerce__");
    let Some(answer) = ask(vm, this, name, other)?.and_then(Value::some) else { return Ok(None) };
    match answer.cast::<Tuple>().map(|pair| pair.items()) {
        Some(&[this, other]) => Ok(Some([this, other])),
        _ => raise!(vm, TypeError, "__coerce__ must return None or a tuple of two"),
    }
}
