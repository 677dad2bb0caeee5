//! What a class gets from its bases: a metaclass, a layout and a method resolution order.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::runtime::objects::{Layout, Style};
use crate::runtime::prelude::*;

fn classes(bases: Gc<Tuple>) -> impl Iterator<Item = Gc<Class>> {
    bases.items().iter().filter_map(|base| base.cast())
}

/// The one among `metaclass` and those of the bases that derives from all the others.
pub fn most_derived_metaclass(
    vm: &mut Vm,
    mut metaclass: Gc<Class>,
    bases: &[Value],
) -> Result<Gc<Class>> {
    for &base in bases {
        let candidate = vm.class_of(base);
        if candidate.derives_from(metaclass) {
            metaclass = candidate;
        } else if !metaclass.derives_from(candidate) {
            raise!(
                vm,
                TypeError,
                "metaclass conflict: the metaclass of a derived class must be a (non-strict) \
                 subclass of the metaclasses of all its bases"
            );
        }
    }
    Ok(metaclass)
}

/// Checks the bases, and finds the layout that suits them all.
pub fn layout(vm: &mut Vm, bases: Gc<Tuple>) -> Result<Layout> {
    let mut layout = Layout::Plain;
    let mut seen = FxHashSet::default();
    for base in bases.items() {
        let Some(base) = base.cast::<Class>() else { raise!(vm, TypeError, "bases must be types") };
        if !seen.insert(base) {
            raise!(vm, TypeError, "duplicate base class {}", base.name());
        }
        let needed = match base.layout {
            Layout::Builtin(Kind::Class) => base.layout,
            Layout::Builtin(kind) if kind.description().can_be_subclassed => Layout::Wraps(kind),
            Layout::Builtin(_) => {
                raise!(vm, TypeError, "type '{}' is not an acceptable base type", base.name())
            }
            other => other,
        };
        if layout == Layout::Plain {
            layout = needed;
        } else if needed != Layout::Plain && needed != layout {
            raise!(vm, TypeError, "multiple bases have instance lay-out conflict");
        }
    }
    Ok(layout)
}

/// The class that gave `class` the last of its members, if it has any.
fn member_owner(class: Gc<Class>) -> Option<Gc<Class>> {
    let has_same = |other: &Gc<Class>| other.members == class.members;
    class.lineage().filter(has_same).last().filter(|_| !class.members.items().is_empty())
}

/// Whether the slots that `base` reserves mean the same in the instances of `class`.
fn extends(class: Gc<Class>, base: Gc<Class>) -> bool {
    member_owner(base).is_none_or(|owner| class.derives_from(owner) && class.layout == base.layout)
}

/// The members that a class with these bases and this layout inherits.
pub fn members(vm: &mut Vm, bases: Gc<Tuple>, layout: Layout) -> Result<Gc<Tuple>> {
    let widest = classes(bases).max_by_key(|base| base.members.items().len());
    match widest.filter(|base| !base.members.items().is_empty()) {
        None => Ok(vm.empty_tuple),
        Some(widest) if widest.layout == layout && classes(bases).all(|it| extends(widest, it)) => {
            Ok(widest.members)
        }
        Some(_) => raise!(vm, TypeError, "multiple bases have instance lay-out conflict"),
    }
}

/// Lets a metaclass with its own `mro` choose the ancestors.
pub fn ask_metaclass(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
    let hook = vm.intern("mro");
    if class.metaclass.is_none_or(|metaclass| vm.overridden(metaclass, hook).is_none()) {
        return Ok(());
    }
    let order = vm.call_special(class.value(), hook, &[])?.into();
    let order = vm.collect_tuple(order)?.items();
    for &entry in order {
        let Some(ancestor) = entry.cast::<Class>() else {
            raise!(vm, TypeError, "mro() returned a non-class ('{}')", vm.type_name(entry));
        };
        let is_plain = ancestor.layout == Layout::Plain && ancestor.members.items().is_empty();
        if !(is_plain || class.derives_from(ancestor)) {
            raise!(
                vm,
                TypeError,
                "mro() returned base with unsuitable layout ('{}')",
                ancestor.name()
            );
        }
    }
    let ancestors: Vec<_> = order.iter().copied().filter(|&it| it != class.value()).collect();
    class.ancestors.set(vm.checked_tuple(&ancestors)?);
    vm.caches.clear();
    Ok(())
}

/// The method resolution order of a class with these bases, without the class itself.
pub fn ancestors(vm: &mut Vm, style: Style, bases: Gc<Tuple>) -> Result<Gc<Tuple>> {
    let mut lineages = Vec::new();
    for base in classes(bases) {
        vm.work(base.ancestors.get().items().len() as u64)?;
        lineages.push(base.lineage().collect::<Vec<_>>());
    }
    let order = match style {
        _ if lineages.len() == 1 => lineages.remove(0),
        Style::Mamba => depth_first(lineages.concat(), vm.class(Kind::Instance)),
        Style::Builtin | Style::Python => {
            lineages.push(classes(bases).collect());
            merge(vm, lineages.iter().map(Vec::as_slice).collect())?
        }
    };
    vm.checked_tuple(&order.into_iter().map(Gc::value).collect::<Vec<_>>())
}

/// Keeps the first mention of each class, except that `object` must not hide a later base.
fn depth_first(mut order: Vec<Gc<Class>>, object: Gc<Class>) -> Vec<Gc<Class>> {
    let mut seen = FxHashSet::from_iter([object]);
    order.retain(|&class| seen.insert(class));
    order.push(object);
    order
}

/// C3 linearisation: again and again, take the first head that is in no list's tail.
fn merge(vm: &mut Vm, mut lists: Vec<&[Gc<Class>]>) -> Result<Vec<Gc<Class>>> {
    let mut times_in_tails = FxHashMap::<_, usize>::default();
    for &class in lists.iter().flat_map(|list| list.iter().skip(1)) {
        *times_in_tails.entry(class).or_default() += 1;
    }
    let mut order = Vec::new();
    loop {
        vm.work(lists.len() as u64)?;
        lists.retain(|list| !list.is_empty());
        let mut heads = lists.iter().map(|list| list[0]);
        let Some(next) =
            heads.find(|head| times_in_tails.get(head).is_none_or(|&times| times == 0))
        else {
            return if lists.is_empty() { Ok(order) } else { Err(inconsistent(vm, &lists)) };
        };
        order.push(next);
        for list in lists.iter_mut().filter(|list| list[0] == next) {
            *list = &list[1..];
            if let Some(&head) = list.first() {
                times_in_tails.entry(head).and_modify(|times| *times -= 1);
            }
        }
    }
}

fn inconsistent(vm: &mut Vm, lists: &[&[Gc<Class>]]) -> Raised {
    let mut seen = FxHashSet::default();
    let heads = lists.iter().map(|list| list[0]).filter(|&head| seen.insert(head));
    let names = heads.map(|head| head.name()).collect::<Vec<_>>().join(", ");
    let problem = "Cannot create a consistent method resolution\norder (MRO)";
    vm.type_error(format!("{problem} for bases {names}"))
}

/// Lists the class among the subclasses of its bases. A built-in base would keep it alive for ever.
pub fn register(class: Gc<Class>) {
    for base in classes(class.bases.get()).filter(|base| !base.is_builtin()) {
        base.subclasses.push(class);
    }
}

/// Sets `__bases__`.
pub fn replace_bases(vm: &mut Vm, class: Gc<Class>, bases: Gc<Tuple>) -> Result<()> {
    if bases.items().is_empty() && class.style == Style::Python {
        raise!(vm, TypeError, "can only assign non-empty tuple to {}.__bases__", class.name());
    } else if layout(vm, bases)? != class.layout
        || members(vm, bases, class.layout)? != members(vm, class.bases.get(), class.layout)?
    {
        raise!(
            vm,
            TypeError,
            "__bases__ assignment: the layout of '{}' would differ",
            class.name()
        );
    } else if classes(bases).any(|base| base.derives_from(class)) {
        raise!(vm, TypeError, "a __bases__ item causes an inheritance cycle");
    }
    let old = class.bases.replace(bases);
    if let Err(raised) = update_ancestors(vm, class) {
        class.bases.set(old);
        update_ancestors(vm, class)?;
        return Err(raised);
    }
    for base in classes(old) {
        base.subclasses.remove(class);
    }
    register(class);
    Ok(())
}

fn update_ancestors(vm: &mut Vm, class: Gc<Class>) -> Result<()> {
    class.ancestors.set(ancestors(vm, class.style, class.bases.get())?);
    vm.caches.clear();
    ask_metaclass(vm, class)?;
    let subclasses = class.subclasses.snapshot(&mut vm.heap);
    subclasses.iter().try_for_each(|&subclass| vm.nested(|vm| update_ancestors(vm, subclass)))
}
