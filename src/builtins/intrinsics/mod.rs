//! The builtins that stand in for instructions: see `mambavm_spec::casm::Intrinsic`.

mod patterns;

use super::system::console;
use crate::runtime::prelude::*;

pub static TABLES: &[Natives] = &[FUNCTIONS, patterns::FUNCTIONS, console::PRINT_STATEMENT];

natives!(
    static FUNCTIONS: Natives;

    fn matmul(vm: &mut Vm, a: Value, b: Value) -> Result<Value> {
        multiply_matrices(vm, a, b, "@")
    }

    fn imatmul(vm: &mut Vm, a: Value, b: Value) -> Result<Value> {
        ask(vm, a, "__imatmul__", b)?.map_or_else(|| multiply_matrices(vm, a, b, "@="), Ok)
    }

    fn locals(vm: &mut Vm) -> Result<Value> {
        vm.calling_locals()
    }

    /// A base may be given by its name, as the list of Python 2's instructions has it.
    fn make_class(
        vm: &mut Vm,
        name: Value,
        bases: Gc<Tuple>,
        namespace: Gc<Dict>,
    ) -> Result<Value> {
        let (module, classes) = (vm.calling_code().module, vm.empty_list());
        for &base in bases.items() {
            let name = base.cast::<Str>().map(|name| vm.intern(name.as_str()));
            let class = name.map_or(Ok(base), |name| vm.load_name(module, Value::UNBOUND, name))?;
            vm.work(1).and_then(|()| classes.push(vm, class))?;
        }
        let metaclass =
            namespace.get_name(vm.intern("__metaclass__")).unwrap_or(vm.class(Kind::Class).value());
        let bases = vm.collect_tuple(classes.value())?;
        vm.call(metaclass, &[name, bases.value(), namespace.value()])
    }
);

fn ask(vm: &mut Vm, object: Value, method: &str, other: Value) -> Result<Option<Value>> {
    let method = vm.intern(method);
    Ok(vm.call_special(object, method, &[other])?.and_then(Value::implemented))
}

/// No built-in type has this operator, so only the methods of classes matter.
fn multiply_matrices(vm: &mut Vm, left: Value, right: Value, symbol: &str) -> Result<Value> {
    let (own, other, reflected) = (vm.class_of(left), vm.class_of(right), vm.intern("__rmatmul__"));
    let mut turns = [(left, "__matmul__", right), (right, "__rmatmul__", left)];
    if other.derives_from(own) && vm.lookup(other, reflected) != vm.lookup(own, reflected) {
        turns.reverse();
    }
    for &(object, method, operand) in &turns[..if own == other { 1 } else { 2 }] {
        if let Some(result) = ask(vm, object, method, operand)? {
            return Ok(result);
        }
    }
    raise!(
        vm,
        TypeError,
        "unsupported operand type(s) for {symbol}: '{}' and '{}'",
        own.name(),
        other.name()
    )
}
