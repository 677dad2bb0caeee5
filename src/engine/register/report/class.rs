//! Classes made by NEW, whose `__bases__` may change at any time and are searched depth first.

use rustc_hash::FxHashSet;

use crate::runtime::objects::{Layout, Style};
use crate::runtime::prelude::*;

pub const BASES: &str = "__bases__";
const UNNAMED: &str = "<class>";

pub fn new(vm: &mut Vm) -> Gc<Class> {
    let name = vm.intern(UNNAMED);
    let class = Class::new(vm, name, Layout::Plain, Style::Mamba);
    let class = vm.heap.allocate(class);
    refresh(vm, class);
    class
}

/// The report's classes have no names, so each takes the first that it is stored under.
pub fn christen(value: Value, name: Name) {
    if let Some(class) =
        value.cast::<Class>().filter(|it| it.style == Style::Mamba && it.name() == UNNAMED)
    {
        class.name.set(name);
        class.qualified_name.set(name);
    }
}

fn bases(vm: &mut Vm, class: Gc<Class>) -> Vec<Value> {
    let bases = class.attributes.get_name(vm.intern(BASES)).unwrap_or(Value::NONE);
    match bases.cast::<List>() {
        Some(list) => list.items().clone(),
        None => bases.cast::<Tuple>().map_or(Vec::new(), |tuple| tuple.items().to_vec()),
    }
}

/// The class and its ancestors as they are now, in the order of the search, without `object`.
pub fn lineage(vm: &mut Vm, class: Gc<Class>) -> Vec<Gc<Class>> {
    let mut seen = FxHashSet::from_iter([vm.class(Kind::Instance)]);
    let (mut order, mut pending) = (Vec::new(), vec![class]);
    while let Some(class) = pending.pop() {
        if class.style != Style::Mamba {
            order.extend(class.lineage().filter(|&ancestor| seen.insert(ancestor)));
        } else if seen.insert(class) {
            order.push(class);
            pending.extend(bases(vm, class).iter().rev().filter_map(|base| base.cast::<Class>()));
        }
    }
    order
}

pub fn derives_from(vm: &mut Vm, class: Gc<Class>, base: Gc<Class>) -> bool {
    lineage(vm, class).contains(&base)
}

/// Brings up to date what the operators and builtins know of a class's ancestry.
pub fn refresh(vm: &mut Vm, class: Gc<Class>) {
    let lineage = lineage(vm, class).into_iter().chain([vm.class(Kind::Instance)]);
    let ancestors: Vec<_> = lineage.skip(1).map(Gc::value).collect();
    if ancestors != class.ancestors.get().items() {
        let bases: Vec<_> =
            bases(vm, class).into_iter().filter(|base| base.kind() == Kind::Class).collect();
        class.bases.set(vm.tuple(&bases));
        class.ancestors.set(vm.tuple(&ancestors));
        vm.caches.clear();
    }
}

pub fn check_bases(vm: &mut Vm, bases: Value) -> Result<()> {
    let is_sequence = matches!(bases.kind(), Kind::List | Kind::Tuple);
    if !is_sequence
        || vm.collect_tuple(bases)?.items().iter().any(|base| base.kind() != Kind::Class)
    {
        raise!(vm, AttributeError, "{BASES} must be a list or a tuple of classes");
    }
    Ok(())
}
