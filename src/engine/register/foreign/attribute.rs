//! The report's search and binding algorithms, and its three classes of mutability.

use super::{ForeignMethod, class, function, method, special};
use crate::runtime::objects::{Function, Module, Style};
use crate::runtime::prelude::*;

const BUILTINS: &str = "__builtins__";

pub fn get_attribute(vm: &mut Vm, object: Value, name: Name) -> Result<Value> {
    if let Some(value) = search(vm, object, name)? {
        return Ok(value);
    }
    class::refresh_for(vm, object);
    match special::find(vm, object, name.as_str()) {
        Some(value) => Ok(value),
        None => vm.get_attribute(object, name),
    }
}

/// Finds and binds what a program has put in an object or where the search goes on from it.
/// What the machine itself provides is left out.
pub fn search(vm: &mut Vm, object: Value, name: Name) -> Result<Option<Value>> {
    if let Some(module) = object.cast::<Module>() {
        return search_module(vm, module, name);
    } else if let Some(class) = object.cast::<Class>() {
        return search_class(vm, class, None, name);
    } else if let Some(function) = object.cast::<Function>() {
        return Ok(function::part(vm, function, name));
    }
    let Some(instance) = object.cast::<Instance>() else {
        return Ok(method::part(vm, object, name));
    };
    if let Some(value) = instance.own(name) {
        return Ok(Some(value));
    }
    if instance.class() != vm.namespace_class() {
        return search_class(vm, instance.class(), Some(object), name);
    }
    let globals = instance.own(vm.names.globals);
    globals.map_or(Ok(None), |globals| vm.nested(|vm| search(vm, globals, name)))
}

fn search_module(vm: &mut Vm, module: Gc<Module>, name: Name) -> Result<Option<Value>> {
    if let Some(value) = module.globals.get_name(name) {
        return Ok(Some(value));
    }
    let found = match module.globals.get_name(vm.intern(BUILTINS)) {
        Some(builtins) => vm.nested(|vm| search(vm, builtins, name))?,
        None if name.as_str() == BUILTINS => Some(builtins(vm)),
        None => vm.builtins.get_name(name),
    };
    Ok(found.or_else(|| (name.as_str() == ".raise").then(|| super::exception::raise_builtin(vm))))
}

fn builtins(vm: &mut Vm) -> Value {
    vm.engines.registers.foreign.builtins.unwrap_or_else(|| {
        let namespace = vm.instance(vm.namespace_class(), []);
        namespace.replace_attributes(vm, vm.builtins);
        *vm.engines.registers.foreign.builtins.insert(namespace.value())
    })
}

fn search_class(
    vm: &mut Vm,
    class: Gc<Class>,
    instance: Option<Value>,
    name: Name,
) -> Result<Option<Value>> {
    let own = |class: Gc<Class>| class.attributes.get_name(name).filter(|_| !class.is_builtin());
    match own(class).or_else(|| class::lineage(vm, class).into_iter().find_map(own)) {
        Some(function) if function.kind() == Kind::Function => {
            Ok(Some(ForeignMethod::bind(vm, function, instance, class)))
        }
        found => found.map(|attribute| vm.bind(attribute, name, instance, class)).transpose(),
    }
}

/// SETATTR, or without a value DELATTR.
pub fn assign_attribute(
    vm: &mut Vm,
    object: Value,
    name: Name,
    value: Option<Value>,
) -> Result<()> {
    value.into_iter().for_each(|value| class::christen(value, name));
    let own_class = object.cast::<Class>().unwrap_or(vm.class_of(object));
    match (object.kind(), value) {
        (Kind::Class, _) if own_class.style == Style::Mamba && name.as_str() == class::BASES => {
            let outcome = vm.set_class_attribute(own_class, name, value);
            class::refresh_for(vm, object);
            outcome.ok_or_else(|| vm.no_attribute(object, name))
        }
        (Kind::Instance, _) if own_class == vm.namespace_class() => {
            vm.assign_own(object, name, value).ok_or_else(|| vm.no_attribute(object, name))
        }
        (Kind::Instance | Kind::Module, _) => vm.assign_attribute(object, name, value),
        (Kind::Class, _) if !own_class.is_builtin() => vm.assign_attribute(object, name, value),
        (_, Some(value))
            if let Some(method) = object.cast::<ForeignMethod>()
                && let Some(part) = method.part(name) =>
        {
            part.set(value);
            Ok(())
        }
        (_, Some(value)) if let Some(function) = object.cast::<Function>() => {
            function::set_part(vm, function, name, value)
        }
        _ => Err(immutable(vm, object, name)),
    }
}

pub fn immutable(vm: &mut Vm, object: Value, name: Name) -> Raised {
    let message = format!("cannot change attribute '{name}' of '{}' objects", vm.type_name(object));
    vm.error(ExceptionType::AttributeError, &message)
}
