//! The `$` builtins that translated code calls, and what GETATTRS gives it.

use mambavm_spec::mamba::{Helper, Sequence};

use super::stacks;
use crate::builtins::collections::set as sets;
use crate::builtins::system::BREAKPOINT;
use crate::engine::body::Instructions;
use crate::runtime::declare::Native;
use crate::runtime::execution::{Delegate, FunctionParts};

use crate::runtime::prelude::*;

pub fn helper(vm: &mut Vm, helper: Helper) -> Value {
    vm.engines.registers.helpers[helper as usize].unwrap_or_else(|| {
        let mut natives = HELPERS.iter().chain(stacks::HELPERS);
        let native = match helper {
            Helper::Breakpoint => BREAKPOINT.first(),
            Helper::BuildClass => return crate::engine::build_class(vm),
            _ => natives.find(|native| native.name() == helper.name()),
        };
        let builtin =
            vm.builtin(native.expect("a test checks that each is declared"), None).value();
        *vm.engines.registers.helpers[helper as usize].insert(builtin)
    })
}

fn items(tuple: Option<Gc<Tuple>>) -> &'static [Value] {
    tuple.map_or(&[], |tuple| tuple.items())
}

natives!(
    static HELPERS: Natives;

    fn positive(vm: &mut Vm, value: Value) -> Result<Value> {
        vm.unary(Unary::Positive, value)
    }

    fn delete_item(vm: &mut Vm, container: Value, key: Value) -> Result<()> {
        vm.delete_item(container, key)
    }

    fn slice(vm: &mut Vm, start: Value, stop: Value, step: Option<Value>) -> Result<Value> {
        Ok(vm.slice(start, stop, step.into()))
    }

    fn tuple(vm: &mut Vm, items: Value) -> Result<Gc<Tuple>> {
        vm.collect_tuple(items)
    }

    fn set(vm: &mut Vm, items: Value) -> Result<Value> {
        sets::set_of(vm, items)
    }

    fn funlist(vm: &mut Vm, items: Value) -> Result<Value> {
        let items = vm.collect_tuple(items)?.items();
        Ok(vm.funlist(items).value())
    }

    fn set_add(vm: &mut Vm, set: Value, value: Value) -> Result<()> {
        sets::add_to_set(vm, set, value)
    }

    fn unpack(vm: &mut Vm, value: Value, before: i64, after: Option<i64>) -> Result<Gc<Tuple>> {
        vm.unpack(value, before as usize, after.map(|after| after as usize))
    }

    fn call(
        vm: &mut Vm,
        callee: Value,
        positional: Gc<Tuple>,
        keywords: Gc<Tuple>,
        star: Option<Value>,
        star_star: Option<Value>,
    ) -> Result<Value> {
        vm.check_native_stack()?;
        let started =
            vm.start_full_call(callee, positional.items(), keywords.items(), star, star_star)?;
        vm.finish_call(started)
    }

    fn function(
        vm: &mut Vm,
        code: Value,
        cells: Option<Value>,
        defaults: Option<Gc<Tuple>>,
        keyword_defaults: Option<Gc<Tuple>>,
        annotations: Option<Gc<Tuple>>,
    ) -> Result<Value> {
        let [defaults, keyword_defaults, annotations] =
            [defaults, keyword_defaults, annotations].map(items);
        vm.make_function(code, &FunctionParts { cells, defaults, keyword_defaults, annotations })
    }

    fn load_name(vm: &mut Vm, mapping: Value, name: Name) -> Result<Value> {
        let module = vm.calling_code().module;
        vm.load_name(module, mapping, name)
    }

    fn store_name(vm: &mut Vm, mapping: Value, name: Name, value: Value) -> Result<()> {
        let module = vm.calling_code().module;
        vm.store_name(module, mapping, name, value)
    }

    fn delete_name(vm: &mut Vm, mapping: Value, name: Name) -> Result<()> {
        let module = vm.calling_code().module;
        vm.delete_name(module, mapping, name)
    }

    fn import_name(vm: &mut Vm, name: &str, level: Value, names: Value) -> Result<Value> {
        vm.import_name(name, level, names)
    }

    fn import_from(vm: &mut Vm, module: Value, name: &str) -> Result<Value> {
        let name = vm.intern(name);
        vm.import_from(module, name)
    }

    fn import_star(vm: &mut Vm, module: Value) -> Result<()> {
        let into = vm.calling_code().module;
        vm.import_star(module, into)
    }

    fn display(vm: &mut Vm, value: Value) -> Result<()> {
        crate::builtins::system::display(vm, value)
    }

    fn delegate(vm: &mut Vm, iterator: Value, first: Value) -> Result<Gc<Delegate>> {
        Ok(vm.heap.allocate(Delegate { iterator, first }))
    }

    fn exit_method(vm: &mut Vm, manager: Value) -> Result<Value> {
        vm.exit_method(manager)
    }

    fn enter(vm: &mut Vm, manager: Value) -> Result<Value> {
        vm.enter_context(manager)
    }

    fn exit(
        vm: &mut Vm,
        method: Value,
        exception: Option<Exception>,
        traceback: Option<Value>,
    ) -> Result<bool> {
        vm.exit_context(method, exception.map(|exception| (exception, traceback.into())))
    }

    fn is_exception(_vm: &mut Vm, value: Value) -> Result<bool> {
        Ok(Exception::from_value(value).is_some())
    }

    fn traceback(_vm: &mut Vm, exception: Value) -> Result<Value> {
        Ok(Exception::from_value(exception).and_then(Exception::traceback).into())
    }

    fn with_cause(vm: &mut Vm, exception: Value, cause: Value) -> Result<Exception> {
        vm.with_cause(exception, cause)
    }

    fn handled(vm: &mut Vm) -> Result<Exception> {
        vm.expect_handled()
    }

    fn pickle(vm: &mut Vm, high: i64, low: i64) -> Result<Value> {
        let position =
            (high as usize).saturating_mul(Helper::PICKLE_BASE).saturating_add(low as usize);
        let code = vm.calling_code();
        let object = match &code.body.instructions {
            Instructions::Register(routine) => routine.jar.iter().nth_back(position).copied(),
            Instructions::Stack(_) => None,
        };
        object.flatten().ok_or_else(|| vm.error(ExceptionType::SystemError, "no such pickle"))
    }

    fn literal(vm: &mut Vm, text: &str) -> Result<Value> {
        vm.work(text.len() as u64)?;
        let Ok(literal) = text.parse() else { raise!(vm, SystemError, "no such literal") };
        vm.without_collecting(|vm| vm.literal(&literal))
    }

    fn get_attribute(vm: &mut Vm, object: Value, name: &str) -> Result<Value> {
        let name = vm.intern(name);
        vm.get_attribute(object, name)
    }

    fn set_attribute(vm: &mut Vm, object: Value, name: &str, value: Option<Value>) -> Result<()> {
        let name = vm.intern(name);
        vm.assign_attribute(object, name, value)
    }

    fn import(vm: &mut Vm, name: &str) -> Result<Value> {
        let name = vm.intern(name);
        vm.import(name)
    }

    fn fault(vm: &mut Vm, message: Value) -> Result<Exception> {
        Ok(vm.exception(vm.exception_class(ExceptionType::RuntimeError), &[message]))
    }
);

/// In translated code, GETATTRS gives a callable that does the whole of Python's operation.
pub fn bind_sequence(vm: &mut Vm, object: Value, sequence: Sequence) -> Result<Value> {
    let native = match sequence {
        Sequence::Compare(comparison) => {
            return Ok(bind_comparison(vm, &SEQUENCES[0], comparison, object));
        }
        Sequence::Truth => &SEQUENCES[1],
        Sequence::Text => &SEQUENCES[2],
    };
    let function = vm.builtin(native, None).value();
    Ok(vm.method(function, object))
}

/// Binds a builtin to a comparison and a value, which `unbind_comparison` gives back to it.
pub fn bind_comparison(
    vm: &mut Vm,
    native: &'static Native,
    comparison: Comparison,
    value: Value,
) -> Value {
    let (function, pair) =
        (vm.builtin(native, None), vm.tuple(&[Value::int(comparison as i32), value]));
    vm.method(function.value(), pair.value())
}

pub fn unbind_comparison(vm: &mut Vm, pair: Value) -> Result<(Comparison, Value)> {
    let comparison = |number: Value| Comparison::ALL.get(number.as_small_int()? as usize);
    match pair.cast::<Tuple>().map(|pair| pair.items()) {
        Some(&[number, value]) if let Some(&comparison) = comparison(number) => {
            Ok((comparison, value))
        }
        _ => raise!(vm, TypeError, "only GETATTRS can bind this function"),
    }
}

natives!(
    static SEQUENCES: Natives;

    fn compare(vm: &mut Vm, this: Value, right: Value) -> Result<Value> {
        let (comparison, left) = unbind_comparison(vm, this)?;
        vm.compare(comparison, left, right)
    }

    fn truth(vm: &mut Vm, this: Value) -> Result<bool> {
        vm.truth(this)
    }

    fn text(vm: &mut Vm, this: Value) -> Result<Gc<Str>> {
        vm.text(this)
    }
);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_helper_has_the_parameters_that_the_specification_gives() {
        for helper in Helper::ALL.iter().filter(|&&helper| helper != Helper::BuildClass) {
            let native = HELPERS
                .iter()
                .chain(stacks::HELPERS)
                .chain(BREAKPOINT)
                .find(|native| native.name() == helper.name());
            let declared: Vec<_> =
                native.unwrap().signature.parameters.iter().map(|it| it.0).collect();
            let specified =
                helper.parameters().split(", ").map(|name| name.trim_matches(['?', '*']));
            assert_eq!(declared, specified.filter(|name| !name.is_empty()).collect::<Vec<_>>());
        }
    }
}
