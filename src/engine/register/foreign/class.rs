//! Classes made by NEW, whose `__bases__` may change at any time and are searched depth first.

use rustc_hash::FxHashSet;

use super::root;
use crate::runtime::objects::{Layout, Style};
use crate::runtime::prelude::*;

pub const BASES: &str = "__bases__";
const UNNAMED: &str = "<class>";

/// Any instance of it can be raised, so it has the layout of an exception.
pub fn new(vm: &mut Vm) -> Gc<Class> {
    let name = vm.intern(UNNAMED);
    let class = Class::new(vm, name, Layout::Exception, Style::Mamba);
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

/// There are none unless `__bases__` is a list or a tuple that holds only classes.
fn bases(vm: &mut Vm, class: Gc<Class>) -> Vec<Gc<Class>> {
    let classes = |items: &[Value]| items.iter().map(|base| base.cast()).collect::<Option<_>>();
    let bases = class.attributes.get_name(vm.intern(BASES)).unwrap_or(Value::NONE);
    let bases = match bases.cast::<List>() {
        Some(list) => classes(&list.items()),
        None => bases.cast::<Tuple>().and_then(|tuple| classes(tuple.items())),
    };
    bases.unwrap_or_default()
}

/// The ancestors that come last, whatever the bases are.
fn last_ancestors(vm: &mut Vm) -> [Gc<Class>; 2] {
    [root::class(vm), vm.class(Kind::Instance)]
}

/// The class and its ancestors as they are now, in the order of the search, without the last.
pub fn lineage(vm: &mut Vm, class: Gc<Class>) -> Vec<Gc<Class>> {
    let mut seen = FxHashSet::from_iter(last_ancestors(vm));
    let (mut order, mut pending) = (Vec::new(), vec![class]);
    while let Some(class) = pending.pop() {
        if class.style != Style::Mamba {
            order.extend(class.lineage().filter(|&ancestor| seen.insert(ancestor)));
        } else if seen.insert(class) {
            order.push(class);
            pending.extend(bases(vm, class).into_iter().rev());
        }
    }
    order
}

pub fn derives_from(vm: &mut Vm, class: Gc<Class>, base: Gc<Class>) -> bool {
    class == base || lineage(vm, class).contains(&base) || last_ancestors(vm).contains(&base)
}

pub fn is_instance(vm: &mut Vm, value: Value, class: Gc<Class>) -> bool {
    derives_from(vm, vm.class_of(value), class)
}

/// Whether this is a Namespace, or an instance of a class made by NEW.
pub fn is_report_instance(vm: &Vm, value: Value) -> bool {
    let class = value.cast::<Instance>().map(|instance| instance.class());
    class.is_some_and(|class| class.style == Style::Mamba || class == vm.namespace_class())
}

/// `refresh` for a class, or for the class of an instance.
pub fn refresh_for(vm: &mut Vm, object: Value) {
    let class = object.cast::<Class>().unwrap_or(vm.class_of(object));
    if class.style == Style::Mamba {
        refresh(vm, class);
    }
}

/// Brings up to date what the operators and builtins know of a class's ancestry.
fn refresh(vm: &mut Vm, class: Gc<Class>) {
    let lineage = lineage(vm, class).into_iter().chain(last_ancestors(vm));
    let ancestors: Vec<_> = lineage.skip(1).map(Gc::value).collect();
    if ancestors != class.ancestors.get().items() {
        let bases: Vec<_> = bases(vm, class).into_iter().map(Gc::value).collect();
        class.bases.set(vm.tuple(&bases));
        class.ancestors.set(vm.tuple(&ancestors));
        vm.caches.clear();
    }
}
