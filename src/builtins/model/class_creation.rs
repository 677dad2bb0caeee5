//! `type(name, bases, namespace)`, which makes a class.

use super::inheritance;
use crate::runtime::objects::{ClassMethod, Layout, StaticMethod, Style, Super, VariableCell};
use crate::runtime::prelude::*;

/// The name under which a class statement hands over the `__class__` cell of its methods.
pub(super) const CLASS_CELL: &str = "__classcell__";

natives!(
    pub static CONSTRUCTOR: Natives;

    fn r#type(
        vm: &mut Vm,
        metaclass: Gc<Class>,
        parts: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        if parts.len() != 3 {
            raise!(vm, TypeError, "type() takes 1 or 3 arguments");
        }
        let (name, bases, namespace) =
            (part(vm, parts, 0)?, part::<Tuple>(vm, parts, 1)?, part(vm, parts, 2)?);
        let winner = inheritance::most_derived_metaclass(vm, metaclass, bases.items())?;
        if winner != metaclass && vm.overridden(winner, vm.names.new).is_some() {
            let new = vm.get_attribute(winner.value(), vm.names.new)?;
            return vm.call_with(new, Some(winner.value()), parts, keywords);
        }
        let class = new_class(vm, winner, name, bases)?;
        fill(vm, class, namespace)?;
        inheritance::register(class);
        tell_attributes(vm, class)?;
        tell_parent(vm, class, keywords)?;
        Ok(class.value())
    }
);

fn part<T: crate::runtime::heap::Object>(
    vm: &mut Vm,
    parts: &[Value],
    index: usize,
) -> Result<Gc<T>> {
    parts[index].cast_base().ok_or_else(|| {
        let (expected, actual) = (T::KIND.description().name, vm.type_name(parts[index]));
        vm.type_error(format!(
            "type.__new__() argument {} must be {expected}, not {actual}",
            index + 1
        ))
    })
}

/// A class with no attributes, for a built-in module to offer.
pub fn library_class(vm: &mut Vm, module: &str, name: &str, bases: &[Value]) -> Result<Gc<Class>> {
    let (module, name, bases) = (vm.string(module), vm.string(name), vm.tuple(bases));
    let class = new_class(vm, vm.class(Kind::Class), name, bases)?;
    class.attributes.set_name(vm, vm.names.module, module.value());
    Ok(class)
}

fn new_class(
    vm: &mut Vm,
    metaclass: Gc<Class>,
    name: Gc<Str>,
    bases: Gc<Tuple>,
) -> Result<Gc<Class>> {
    let object = vm.class(Kind::Instance).value();
    let bases = if bases.items().is_empty() { vm.tuple(&[object]) } else { bases };
    let layout = inheritance::layout(vm, bases)?;
    let mut class = Class::new(vm, name, layout, Style::Python);
    class.metaclass = (metaclass != vm.class(Kind::Class)).then_some(metaclass);
    class.bases.set(bases);
    class.ancestors.set(inheritance::ancestors(vm, Style::Python, bases)?);
    Ok(vm.heap.allocate(class))
}

/// Copies the namespace, acting on the names that mean something to the class itself.
fn fill(vm: &mut Vm, class: Gc<Class>, namespace: Gc<Dict>) -> Result<()> {
    for (key, value) in namespace.entries() {
        vm.work(1)?;
        let Some(name) = key.cast_base::<Str>() else { continue };
        let is_function = value.kind() == Kind::Function;
        let attribute = match (name.as_str(), value.cast::<VariableCell>()) {
            ("__qualname__", _) => {
                class.qualified_name.set(super::expect_name(vm, "__qualname__", Some(value))?);
                continue;
            }
            (CLASS_CELL, Some(cell)) => {
                cell.0.set(class.value());
                continue;
            }
            ("__new__", _) if is_function => vm.heap.allocate(StaticMethod(value)).value(),
            ("__init_subclass__" | "__class_getitem__", _) if is_function => {
                vm.heap.allocate(ClassMethod(value)).value()
            }
            _ => value,
        };
        class.attributes.set_name(vm, name, attribute);
    }
    add_implied_attributes(vm, class);
    limit_attributes(vm, class)
}

fn add_implied_attributes(vm: &mut Vm, class: Gc<Class>) {
    let equal = vm.names.comparisons[Comparison::Equal as usize];
    let implied = [
        (vm.names.module, vm.calling_code().module.globals.get_name(vm.names.name)),
        (vm.names.documentation, Some(Value::NONE)),
        // An inherited hash would not agree with the class's own equality.
        (vm.names.hash, class.attributes.get_name(equal).map(|_| Value::NONE)),
    ];
    for (name, value) in implied {
        if let (None, Some(value)) = (class.attributes.get_name(name), value) {
            class.attributes.set_name(vm, name, value);
        }
    }
}

/// `__slots__` limits the attributes only if no ancestor leaves them open.
fn limit_attributes(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
    let Some(slots) = class.attributes.get_name(vm.intern("__slots__")) else { return Ok(()) };
    let slots = if slots.cast_base::<Str>().is_some() {
        vm.tuple(&[slots])
    } else {
        vm.collect_tuple(slots)?
    };
    let mut allowed = Vec::new();
    for &slot in slots.items() {
        allowed.push(slot_name(vm, class, slot)?.value());
    }
    for base in class.bases.get().items().iter().filter_map(|base| base.cast::<Class>()) {
        match base.allowed_attributes.get() {
            Some(inherited) => allowed.extend(inherited.items()),
            None if matches!(base.layout, Layout::Builtin(_)) => {}
            None => return Ok(()),
        }
    }
    if !allowed.contains(&vm.names.dict.value()) {
        class.allowed_attributes.set(Some(vm.checked_tuple(&allowed)?));
    }
    Ok(())
}

fn slot_name(vm: &mut Vm, class: Gc<Class>, slot: Value) -> Result<Name> {
    let Some(name) = slot.cast_base::<Str>().map(|name| name.as_str()) else {
        raise!(vm, TypeError, "__slots__ items must be strings, not '{}'", vm.type_name(slot));
    };
    let owner = class.name().trim_start_matches('_');
    let is_private = name.starts_with("__") && !name.ends_with("__") && !owner.is_empty();
    let name = if is_private { vm.intern(&format!("_{owner}{name}")) } else { vm.intern(name) };
    if class.attributes.get_name(name).is_some() {
        raise!(vm, ValueError, "'{name}' in __slots__ conflicts with class variable");
    }
    Ok(name)
}

/// Calls `__set_name__` on each attribute that has it.
fn tell_attributes(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
    let hook = vm.intern("__set_name__");
    for (name, attribute) in class.attributes.copy(vm)?.entries() {
        if attribute.has_custom_class() {
            vm.call_special(attribute, hook, &[class.value(), name])?;
        }
    }
    Ok(())
}

/// Calls `super().__init_subclass__`.
fn tell_parent(vm: &mut Vm, class: Gc<Class>, keywords: &[Keyword]) -> Result<()> {
    let parent = vm.heap.allocate(Super { class, receiver: class.value(), receiver_class: class });
    let name = vm.intern("__init_subclass__");
    let hook = vm.get_attribute(parent.value(), name)?;
    vm.call_with(hook, None, &[], keywords).map(drop)
}
