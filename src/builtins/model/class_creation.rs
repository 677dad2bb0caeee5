//! `type(name, bases, namespace)`, which makes a class.

use super::inheritance;
use crate::runtime::objects::{
    ClassMethod, Layout, Member, StaticMethod, Style, Super, VariableCell,
};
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
        if parts.len() != 3 && metaclass != vm.class(Kind::Class) {
            raise!(
                vm,
                TypeError,
                "type.__new__() takes exactly 3 arguments ({} given)",
                parts.len()
            );
        } else if parts.len() != 3 {
            raise!(vm, TypeError, "type() takes 1 or 3 arguments");
        }
        let (name, bases, namespace) =
            (part(vm, parts, 0)?, part::<Tuple>(vm, parts, 1)?, part(vm, parts, 2)?);
        let stands_in = vm.intern("__mro_entries__");
        for &base in bases.items().iter().filter(|base| base.kind() != Kind::Class) {
            if vm.optional_attribute(base, stands_in)?.is_some() {
                let advice = "use types.new_class()";
                raise!(vm, TypeError, "type() doesn't support MRO entry resolution; {advice}");
            }
        }
        let winner = inheritance::most_derived_metaclass(vm, metaclass, bases.items())?;
        if winner != metaclass && vm.overridden(winner, vm.names.new).is_some() {
            let new = vm.get_attribute(winner.value(), vm.names.new)?;
            return vm.call_with(new, Some(winner.value()), parts, keywords);
        }
        let slots = Gc::<Dict>::get_name(namespace, vm.intern("__slots__"));
        let class = new_class(vm, winner, name, bases, slots)?;
        fill(vm, class, namespace)?;
        inheritance::ask_metaclass(vm, class)?;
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

/// A class that a built-in module offers. It is made, and given to `fill`, only the first time.
pub fn library_class(
    vm: &mut Vm,
    full_name: &str,
    bases: &[Value],
    slots: Option<&[&str]>,
    fill: impl FnOnce(&mut Vm, Gc<Class>),
) -> Result<Gc<Class>> {
    let (known, key) = (vm.classes.of_library.unwrap_or_else(|| vm.dict()), vm.intern(full_name));
    vm.classes.of_library = Some(known);
    if let Some(class) = known.get_name(key).and_then(Value::cast) {
        return Ok(class);
    }
    let (module, name) = full_name.rsplit_once('.').unwrap_or(("builtins", full_name));
    let (module, name, bases) = (vm.string(module), vm.string(name), vm.tuple(bases));
    let slots =
        slots.map(|names| names.iter().map(|name| vm.intern(name).value()).collect::<Vec<_>>());
    let slots = slots.map(|names| vm.list(&names).value());
    let class = new_class(vm, vm.class(Kind::Class), name, bases, slots)?;
    class.attributes.set_name(vm, vm.names.module, module.value());
    fill(vm, class);
    known.set_name(vm, key, class.value());
    Ok(class)
}

/// Like `library_class`, for instances that keep something in a first slot that has no name.
pub fn class_with_hidden_slot(
    vm: &mut Vm,
    full_name: &str,
    has_dict: bool,
    fill: impl FnOnce(&mut Vm, Gc<Class>),
) -> Result<Gc<Class>> {
    let slots = &[HIDDEN_SLOT, "__dict__"][..=usize::from(has_dict)];
    library_class(vm, full_name, &[], Some(slots), |vm, class| {
        let name = vm.intern(HIDDEN_SLOT);
        vm.set_class_attribute(class, name, None);
        fill(vm, class);
    })
}

pub const HIDDEN_SLOT: &str = "__hidden__";

/// A class whose only attributes are the members that `slots` asks for.
fn new_class(
    vm: &mut Vm,
    metaclass: Gc<Class>,
    name: Gc<Str>,
    bases: Gc<Tuple>,
    slots: Option<Value>,
) -> Result<Gc<Class>> {
    let object = vm.class(Kind::Instance).value();
    let bases = if bases.items().is_empty() { vm.tuple(&[object]) } else { bases };
    let layout = inheritance::layout(vm, bases)?;
    let inherited = inheritance::members(vm, bases, layout)?;
    let (own, asks_for_dict) = match slots {
        Some(slots) => member_names(vm, name, slots)?,
        None => (vm.empty_tuple, true),
    };
    let mut class = Class::new(vm, name, layout, Style::Python);
    class.metaclass = (metaclass != vm.class(Kind::Class)).then_some(metaclass);
    class.bases.set(bases);
    class.ancestors.set(inheritance::ancestors(vm, Style::Python, bases)?);
    class.is_open = asks_for_dict
        || bases.items().iter().filter_map(|it| it.cast::<Class>()).any(|it| it.is_open);
    class.members = match own.items() {
        [] => inherited,
        own => vm.checked_tuple(&[inherited.items(), own].concat())?,
    };
    let owner = vm.heap.allocate(class);
    let first = owner.reserved_slots() - own.items().len();
    for (slot, name) in (first..).zip(own.items().iter().filter_map(|name| name.cast())) {
        let member = vm.heap.allocate(Member { name, owner, slot });
        owner.attributes.set_name(vm, name, member.value());
    }
    Ok(owner)
}

/// Copies the namespace, acting on the names that mean something to the class itself.
fn fill(vm: &mut Vm, class: Gc<Class>, namespace: Gc<Dict>) -> Result<()> {
    let members = class.attributes.copy(vm)?;
    if let Layout::Builtin(kind) | Layout::Wraps(kind @ (Kind::Int | Kind::Tuple | Kind::Bytes)) =
        class.layout
        && members.length() != 0
    {
        let base = kind.description().name;
        raise!(vm, TypeError, "nonempty __slots__ not supported for subtype of '{base}'");
    }
    class.attributes.clear(vm);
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
                cell.set(class.value());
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
    for (name, member) in members.entries().filter_map(|(name, it)| Some((name.cast()?, it))) {
        if class.attributes.get_name(name).is_some() {
            raise!(vm, ValueError, "'{name}' in __slots__ conflicts with class variable");
        }
        class.attributes.set_name(vm, name, member);
    }
    add_implied_attributes(vm, class);
    Ok(())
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

/// The members that `__slots__` names, in order, and whether it also names `__dict__`.
fn member_names(vm: &mut Vm, class: Gc<Str>, slots: Value) -> Result<(Gc<Tuple>, bool)> {
    let is_single = slots.cast_base::<Str>().is_some();
    let slots = if is_single { vm.tuple(&[slots]) } else { vm.collect_tuple(slots)? };
    let (owner, mut names) = (class.as_str().trim_start_matches('_'), Vec::new());
    for &slot in slots.items() {
        let Some(name) = slot.cast_base::<Str>().map(Gc::as_str) else {
            raise!(vm, TypeError, "__slots__ items must be strings, not '{}'", vm.type_name(slot));
        };
        vm.work(1 + name.len() as u64)?;
        if !is_identifier(name) {
            raise!(vm, TypeError, "__slots__ must be identifiers");
        }
        let is_private = name.starts_with("__") && !name.ends_with("__") && !owner.is_empty();
        names.push(if is_private { format!("_{owner}{name}") } else { name.to_owned() });
    }
    let asks_for_dict = names.iter().any(|name| name == "__dict__");
    names.retain(|name| name != "__dict__" && name != "__weakref__");
    names.sort();
    let names: Vec<_> = names.iter().map(|name| vm.intern(name).value()).collect();
    Ok((vm.checked_tuple(&names)?, asks_for_dict))
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first))
        && name.chars().all(unicode_ident::is_xid_continue)
}

/// Calls `__set_name__` on each attribute that has it.
fn tell_attributes(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
    let hook = vm.intern("__set_name__");
    for (name, attribute) in class.attributes.copy(vm)?.entries() {
        if attribute.has_custom_class()
            && let Err(raised) = vm.call_special(attribute, hook, &[class.value(), name])
        {
            let (cause, shown) = (vm.take_exception(raised)?, vm.repr(name)?);
            let (kind, owner) = (vm.type_name(attribute), class.name());
            let message =
                format!("Error calling __set_name__ on '{kind}' instance {shown} in '{owner}'");
            let message = vm.checked_string(&message)?.value();
            let error = vm.exception(vm.exception_class(ExceptionType::RuntimeError), &[message]);
            error.set_cause(Some(cause));
            error.set_context(Some(cause));
            return Err(vm.rethrow(error));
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
