//! The tests that the patterns of a `match` statement make.

use crate::builtins::model::introspection::isinstance;
use crate::runtime::objects::Layout;
use crate::runtime::prelude::*;

/// The values of `__abc_tpflags__`, by which `collections.abc` marks its classes and those registered.
const SEQUENCE: i32 = 1 << 5;
const MAPPING: i32 = 1 << 6;

/// Whether the first of the subject's classes to say anything calls it this kind of collection.
fn is_collection(vm: &mut Vm, subject: Value, kind: i32) -> bool {
    let of_builtin = |layout| match layout {
        Layout::Builtin(
            Kind::List | Kind::Tuple | Kind::Range | Kind::MemoryView | Kind::Funlist,
        ) => Some(SEQUENCE),
        Layout::Builtin(Kind::Dict | Kind::MappingProxy) => Some(MAPPING),
        _ => None,
    };
    let class = vm.class_of(subject);
    if class.is_builtin() {
        return of_builtin(class.layout) == Some(kind);
    }
    let mark = vm.intern("__abc_tpflags__");
    let said = class
        .lineage()
        .find_map(|it| it.attributes.get_name(mark).or(of_builtin(it.layout).map(Value::int)));
    said == Some(Value::int(kind))
}

natives!(
    pub static FUNCTIONS: Natives;

    fn match_sequence(vm: &mut Vm, subject: Value, count: i64, is_starred: bool) -> Result<bool> {
        Ok(match (is_collection(vm, subject, SEQUENCE), is_starred) {
            (false, _) => false,
            (true, true) => count == 0 || vm.length(subject)? as i64 >= count,
            (true, false) => vm.length(subject)? as i64 == count,
        })
    }

    fn match_from_end(vm: &mut Vm, sequence: Value, count: i64) -> Result<Value> {
        let index =
            vm.length(sequence).map(|length| vm.int((length as i64).saturating_sub(count)))?;
        vm.get_item(sequence, index)
    }

    /// It asks with `get`, so that a `defaultdict` makes no entry.
    fn match_mapping(vm: &mut Vm, subject: Value, keys: Gc<Tuple>) -> Result<Option<Gc<Tuple>>> {
        let count = keys.items().len();
        if !is_collection(vm, subject, MAPPING) || (count != 0 && vm.length(subject)? < count) {
            return Ok(None);
        }
        let (values, seen) = (vm.empty_list(), vm.dict());
        for &key in keys.items() {
            vm.tick()?;
            if seen.get(vm, key)?.is_some() {
                raise!(vm, ValueError, "mapping pattern checks duplicate key ({})", vm.repr(key)?);
            }
            seen.insert(vm, key, key)?;
            let value = match subject.cast::<Dict>() {
                Some(dict) => dict.get(vm, key)?,
                None => Some(vm.call_method(subject, "get", &[key, seen.value()])?)
                    .filter(|&it| it != seen.value()),
            };
            let Some(value) = value else { return Ok(None) };
            values.push(vm, value)?;
        }
        vm.collect_tuple(values.value()).map(Some)
    }

    fn match_rest(vm: &mut Vm, mapping: Value, keys: Gc<Tuple>) -> Result<Value> {
        let rest = vm.call(vm.class(Kind::Dict).value(), &[mapping])?;
        vm.for_each(keys.value(), |vm, key| vm.delete_item(rest, key)).map(|()| rest)
    }

    fn match_class(
        vm: &mut Vm,
        subject: Value,
        class: Value,
        count: i64,
        names: Gc<Tuple>,
    ) -> Result<Option<Gc<Tuple>>> {
        let Some(class) = class.cast::<Class>() else {
            raise!(vm, TypeError, "called match pattern must be a type")
        };
        if !isinstance(vm, subject, class.value())? {
            return Ok(None);
        } else if count == 0 && names.items().is_empty() {
            return Ok(Some(names));
        }
        let (values, positional) =
            (vm.empty_list(), positional_names(vm, class, size_from(count))?);
        if positional.is_none() {
            values.push(vm, subject)?;
        }
        let all = || positional.unwrap_or_default().iter().chain(names.items());
        for (index, &name) in all().enumerate() {
            vm.work(1 + index as u64)?;
            let Some(text) = name.cast::<Str>() else {
                raise!(
                    vm,
                    TypeError,
                    "__match_args__ elements must be strings (got {})",
                    vm.type_name(name)
                );
            };
            if all().take(index).filter_map(|it| it.cast()).any(|earlier| text.equals(earlier)) {
                raise!(
                    vm,
                    TypeError,
                    "{}() got multiple sub-patterns for attribute '{text}'",
                    class.name()
                );
            }
            let name = vm.scan(text.as_str().len()).map(|()| vm.intern(text.as_str()))?;
            let Some(value) = vm.optional_attribute(subject, name)? else { return Ok(None) };
            values.push(vm, value)?;
        }
        vm.collect_tuple(values.value()).map(Some)
    }
);

/// The attributes that so many positional patterns stand for, or `None` if the one stands for the subject.
fn positional_names(
    vm: &mut Vm,
    class: Gc<Class>,
    count: usize,
) -> Result<Option<&'static [Value]>> {
    use Kind::{Bool, Bytearray, Bytes, Dict, Float, FrozenSet, Int, List, Set, Str};
    if count == 0 {
        return Ok(Some(&[]));
    }
    let declared = vm.intern("__match_args__");
    let names = match (vm.optional_attribute(class.value(), declared)?, class.layout) {
        (Some(names), _) => match names.cast::<Tuple>() {
            Some(names) => Some(names.items()),
            None => raise!(
                vm,
                TypeError,
                "{}.__match_args__ must be a tuple (got {})",
                class.name(),
                vm.type_name(names)
            ),
        },
        (None, Layout::Builtin(kind) | Layout::Wraps(kind))
            if matches!(
                kind,
                Bool | Bytearray
                    | Bytes
                    | Dict
                    | Float
                    | FrozenSet
                    | Int
                    | List
                    | Set
                    | Str
                    | Kind::Tuple
            ) =>
        {
            None
        }
        (None, _) => Some(&[][..]),
    };
    let most = names.map_or(1, <[_]>::len);
    if count > most {
        let plural = if most == 1 { "" } else { "s" };
        raise!(
            vm,
            TypeError,
            "{}() accepts {most} positional sub-pattern{plural} ({count} given)",
            class.name()
        );
    }
    Ok(names.map(|names| &names[..count]))
}
