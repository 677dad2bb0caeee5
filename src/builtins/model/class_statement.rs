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
        let is_metaclass = |keyword: &Keyword| keyword.name.as_str() == "metaclass";
        let chosen = keywords.iter().copied().find(is_metaclass).map(|keyword| keyword.value);
        let keywords = vm.heap.root(keywords.iter().copied().filter(|it| !is_metaclass(it)));
        let written = vm.checked_tuple(bases)?;
        let bases = resolve_bases(vm, written)?;
        let metaclass = metaclass(vm, chosen, bases.items())?;
        let heading = [name.value(), bases.value()];
        let namespace = prepare(vm, metaclass, &heading, &keywords)?;
        let cell = run_body(vm, body, name, namespace)?;
        if bases != written {
            let key = vm.intern("__orig_bases__");
            vm.set_item(namespace, key.value(), written.value())?;
        }
        let class =
            vm.call_with(metaclass, None, &[heading[0], heading[1], namespace], &keywords)?;
        if let Some(cell) = cell.filter(|cell| cell.get() == Value::UNBOUND) {
            cell.set(class);
        }
        Ok(class)
    }
);

/// Replaces each base that is no class by what its `__mro_entries__` gives.
fn resolve_bases(vm: &mut Vm, written: Gc<Tuple>) -> Result<Gc<Tuple>> {
    let (hook, bases) = (vm.intern("__mro_entries__"), vm.empty_list());
    let mut has_changed = false;
    for &base in written.items() {
        let hook =
            if base.kind() == Kind::Class { None } else { vm.optional_attribute(base, hook)? };
        let Some(hook) = hook else {
            bases.push(vm, base)?;
            continue;
        };
        let Some(entries) = vm.call(hook, &[written.value()])?.cast_base::<Tuple>() else {
            raise!(vm, TypeError, "__mro_entries__ must return a tuple");
        };
        entries.items().iter().try_for_each(|&entry| bases.push(vm, entry))?;
        has_changed = true;
    }
    if has_changed { vm.collect_tuple(bases.value()) } else { Ok(written) }
}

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
    let Some(prepare) = vm.optional_attribute(metaclass, name)? else {
        return Ok(vm.dict().value());
    };
    let namespace = vm.call_with(prepare, None, heading, keywords)?;
    if vm.lookup(vm.class_of(namespace), vm.names.get_item).is_none() {
        let owner = metaclass.cast::<Class>().map_or("<metaclass>", |class| class.name());
        let actual = vm.type_name(namespace);
        raise!(vm, TypeError, "{owner}.__prepare__() must return a mapping, not {actual}");
    }
    Ok(namespace)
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
