//! The built-in functions that ask about an object or a scope.

use num_bigint::BigInt;

use crate::runtime::objects::Module;
use crate::runtime::operations::Importer;
use crate::runtime::prelude::*;

natives!(
    pub static FUNCTIONS: Natives;

    pub fn isinstance(vm: &mut Vm, object: Value, classes: Value) -> Result<bool> {
        match classes.cast::<Class>() {
            Some(class) if class == vm.apparent_class(object) => Ok(true),
            Some(class) if class.metaclass.is_none() => {
                super::class::__instancecheck__(vm, class, object)
            }
            _ => ask(
                vm,
                classes,
                "__instancecheck__",
                isinstance,
                object,
                "isinstance() arg 2 must be a type, a tuple of types",
            ),
        }
    }

    fn issubclass(vm: &mut Vm, class: Value, classes: Value) -> Result<bool> {
        match classes.cast::<Class>() {
            Some(base) if base.metaclass.is_none() => {
                super::class::__subclasscheck__(vm, base, class)
            }
            _ => ask(
                vm,
                classes,
                "__subclasscheck__",
                issubclass,
                class,
                "issubclass() arg 2 must be a class, a tuple of classes",
            ),
        }
    }

    fn getattr(vm: &mut Vm, object: Value, name: Value, default: Option<Value>) -> Result<Value> {
        let name = attribute_name(vm, name)?;
        match default {
            Some(default) => Ok(vm.optional_attribute(object, name)?.unwrap_or(default)),
            None => vm.get_attribute(object, name),
        }
    }

    fn hasattr(vm: &mut Vm, object: Value, name: Value) -> Result<bool> {
        let name = attribute_name(vm, name)?;
        Ok(vm.optional_attribute(object, name)?.is_some())
    }

    fn setattr(vm: &mut Vm, object: Value, name: Value, value: Value) -> Result<()> {
        let name = attribute_name(vm, name)?;
        vm.assign_attribute(object, name, Some(value))
    }

    fn delattr(vm: &mut Vm, object: Value, name: Value) -> Result<()> {
        let name = attribute_name(vm, name)?;
        vm.assign_attribute(object, name, None)
    }

    fn callable(vm: &mut Vm, object: Value) -> Result<bool> {
        Ok(vm.is_callable(object))
    }

    fn id(vm: &mut Vm, object: Value) -> Result<Value> {
        let identity = vm.heap.identity(object);
        Ok(match i64::try_from(identity) {
            Ok(identity) => vm.int(identity),
            Err(_) => vm.big_int(BigInt::from(identity)),
        })
    }

    fn hash(vm: &mut Vm, object: Value) -> Result<i64> {
        vm.hash(object)
    }

    fn dir(vm: &mut Vm, object: Option<Value>) -> Result<Gc<List>> {
        let hook = vm.intern("__dir__");
        let names = match object {
            Some(object) => vm.call_special(object, hook, &[])?.into(),
            None => vm.calling_locals()?,
        };
        let names = vm.collect_list(names)?;
        vm.call_method(names.value(), "sort", &[])?;
        Ok(names)
    }

    fn vars(vm: &mut Vm, object: Option<Value>) -> Result<Value> {
        let Some(object) = object else { return vm.calling_locals() };
        match vm.optional_attribute(object, vm.names.dict)? {
            Some(dict) => Ok(dict),
            None => raise!(vm, TypeError, "vars() argument must have __dict__ attribute"),
        }
    }

    fn locals(vm: &mut Vm) -> Result<Value> {
        vm.calling_locals()
    }

    fn globals(vm: &mut Vm) -> Result<Gc<Dict>> {
        Ok(vm.calling_code().module.globals)
    }

    /// It imports for the program, even when the library asks, as it does to find a program's tests.
    fn __import__(
        vm: &mut Vm,
        name: &str,
        globals: OrNone<Gc<Dict>>,
        _locals: Option<Value>,
        fromlist: OrNone<Value>,
        level: Option<i64>,
    ) -> Result<Value> {
        let Ok(level) = usize::try_from(level.unwrap_or(0)) else {
            raise!(vm, ValueError, "level must be >= 0")
        };
        if name.is_empty() && level == 0 {
            raise!(vm, ValueError, "Empty module name");
        }
        let names = vm.collect_tuple(fromlist.0.unwrap_or(vm.empty_tuple.value()))?.items();
        let globals = globals.0.unwrap_or_else(|| vm.dict());
        let module =
            vm.import_from_within(name, level, !names.is_empty(), globals, Importer::Program)?;
        for &name in names {
            vm.work(1)
                .and_then(|()| attribute_name(vm, name))
                .and_then(|name| vm.member(module, name, Importer::Program))?;
        }
        Ok(module)
    }
);

/// Whether the test holds for any member of a tuple. Anything else has a method that answers.
fn ask(
    vm: &mut Vm,
    classes: Value,
    hook: &str,
    test: fn(&mut Vm, Value, Value) -> Result<bool>,
    subject: Value,
    expected: &str,
) -> Result<bool> {
    let Some(members) = classes.cast_base::<Tuple>() else {
        let hook = vm.intern(hook);
        let Some(answer) = vm.call_special(classes, hook, &[subject])? else {
            raise!(vm, TypeError, "{expected}, or a union");
        };
        return vm.truth(answer);
    };
    vm.nested(|vm| {
        for &member in members.items() {
            vm.work(1)?;
            if test(vm, subject, member)? {
                return Ok(true);
            }
        }
        Ok(false)
    })
}

pub(super) fn attribute_name(vm: &mut Vm, name: Value) -> Result<Name> {
    match name.cast_base::<Str>() {
        Some(name) => vm.name_for(name),
        None => {
            raise!(vm, TypeError, "attribute name must be string, not '{}'", vm.type_name(name))
        }
    }
}

/// What `dir` lists, unless the object has its own `__dir__`.
pub(super) fn attribute_names(vm: &mut Vm, object: Value) -> Result<Gc<List>> {
    if let Some(module) = object.cast::<Module>() {
        let own = module.globals.get_name(vm.intern("__dir__")).map(|hook| vm.call(hook, &[]));
        return vm.collect_list(own.transpose()?.unwrap_or(module.globals.value()));
    }
    let class = object.cast::<Class>().unwrap_or(vm.class_of(object));
    let own: Vec<_> = match object.cast::<Instance>() {
        Some(instance) => instance.attributes().collect(),
        None => vm.attribute_dict(object).iter().flat_map(|dict| dict.entries()).collect(),
    };
    let inherited = class.lineage().flat_map(|class| class.attributes.entries());
    let names = own.into_iter().chain(inherited).map(|(name, _)| name);
    let mut seen = rustc_hash::FxHashSet::default();
    // `object` holds the descriptor for `__dict__`, though not every object has one.
    if object.kind() != Kind::Class && vm.attribute_dict(object).is_none() {
        seen.insert("__dict__");
    }
    let is_new = |name: &Value| name.cast::<Str>().is_some_and(|name| seen.insert(name.as_str()));
    Ok(vm.list_of(names.filter(is_new)))
}
