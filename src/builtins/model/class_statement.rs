//! The `class` statement: it runs the body in a namespace, and gives that to the metaclass.

use super::class_creation::CLASS_CELL;
use super::inheritance;
use crate::runtime::objects::{Function, VariableCell};
use crate::runtime::prelude::*;

natives!(
    pub static BUILD_CLASS: Natives;

    fn __build_class__(
        vm: &mut Vm,
        body: Gc<Function>,
        name: Gc<Str>,
        bases: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let (chosen, keywords): (Vec<Keyword>, Vec<Keyword>) =
            keywords.iter().partition(|keyword| keyword.name.as_str() == "metaclass");
        // The collector does not look into the vectors.
        let values: Vec<_> = keywords.iter().map(|keyword| keyword.value).collect();
        let values = vm.checked_tuple(&values)?;
        let metaclass = metaclass(vm, chosen.first().map(|keyword| keyword.value), bases)?;
        let heading = [name.value(), vm.checked_tuple(bases)?.value()];
        let namespace = prepare(vm, metaclass, &heading, &keywords)?;
        let cell = run_body(vm, body, name, namespace)?;
        let class =
            vm.call_with(metaclass, None, &[heading[0], heading[1], namespace], &keywords)?;
        if let Some(cell) = cell.filter(|cell| cell.0.get() == Value::UNBOUND) {
            cell.0.set(class);
        }
        std::hint::black_box(values);
        Ok(class)
    }
);

/// Any callable may be chosen. Only a class has to agree with the bases.
fn metaclass(vm: &mut Vm, chosen: Option<Value>, bases: &[Value]) -> Result<Value> {
    let implied = bases.first().map_or(vm.class(Kind::Class), |&base| vm.class_of(base));
    let metaclass = chosen.unwrap_or(implied.value());
    match metaclass.cast() {
        Some(class) => Ok(inheritance::most_derived_metaclass(vm, class, bases)?.value()),
        None => Ok(metaclass),
    }
}

fn prepare(
    vm: &mut Vm,
    metaclass: Value,
    heading: &[Value],
    keywords: &[Keyword],
) -> Result<Value> {
    let name = vm.intern("__prepare__");
    match vm.optional_attribute(metaclass, name)? {
        Some(prepare) => vm.call_with(prepare, None, heading, keywords),
        None => Ok(vm.dict().value()),
    }
}

/// Gives the `__class__` cell, which the body returns if its methods use one.
fn run_body(
    vm: &mut Vm,
    body: Gc<Function>,
    name: Gc<Str>,
    namespace: Value,
) -> Result<Option<Gc<VariableCell>>> {
    let code = body.code();
    // Python 3.2's bodies do not store `__qualname__`, which later ones put after `__module__`.
    if let Some(dict) = namespace.cast_base::<Dict>().filter(|_| code.outline.name == name.as_str())
    {
        let qualified_name = vm.string(&code.outline.qualified_name);
        dict.set_name(vm, vm.names.module, code.module.name.value());
        dict.define(vm, "__qualname__", qualified_name.value());
    }
    let cell = vm.call(body.value(), &[namespace])?.cast::<VariableCell>();
    if let (Some(cell), Some(dict)) = (cell, namespace.cast_base::<Dict>()) {
        dict.define(vm, CLASS_CELL, cell.value());
    }
    Ok(cell)
}
