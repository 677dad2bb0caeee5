//! The searches of `bisect`. Its `insort` functions, in Python, call these.

use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

pub fn fill(vm: &mut Vm, module: Gc<Module>) -> Result<()> {
    module.define_functions(vm, FUNCTIONS);
    Ok(())
}

/// The first place whose item `lies_after` what is sought.
fn search(
    vm: &mut Vm,
    items: Value,
    (low, high): (Option<i64>, OrNone<i64>),
    key: Named<Value>,
    lies_after: impl Fn(&mut Vm, Value) -> Result<bool>,
) -> Result<i64> {
    let mut low @ 0.. = low.unwrap_or(0) else { raise!(vm, ValueError, "lo must be non-negative") };
    let mut high = high
        .0
        .filter(|&high| high != -1)
        .map_or_else(|| vm.length(items).map(|it| it as i64), Ok)?;
    while low < high {
        let middle = low.midpoint(high);
        let item =
            vm.work(1).map(|()| vm.int(middle)).and_then(|index| vm.get_item(items, index))?;
        let item = key.0.and_then(Value::some).map_or(Ok(item), |key| vm.call(key, &[item]))?;
        if lies_after(vm, item)? { high = middle } else { low = middle + 1 }
    }
    Ok(low)
}

natives!(
    static FUNCTIONS: Natives;

    fn bisect_left(
        vm: &mut Vm,
        a: Value,
        x: Value,
        lo: Option<i64>,
        hi: OrNone<i64>,
        key: Named<Value>,
    ) -> Result<i64> {
        search(vm, a, (lo, hi), key, |vm, item| Ok(!vm.holds(Comparison::Less, item, x)?))
    }

    fn bisect_right(
        vm: &mut Vm,
        a: Value,
        x: Value,
        lo: Option<i64>,
        hi: OrNone<i64>,
        key: Named<Value>,
    ) -> Result<i64> {
        search(vm, a, (lo, hi), key, |vm, item| vm.holds(Comparison::Less, x, item))
    }
);
