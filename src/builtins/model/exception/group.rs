//! `BaseExceptionGroup` and `ExceptionGroup`.

use crate::builtins::model::class::GENERIC;
use crate::builtins::model::class_creation::library_class;
use crate::runtime::objects::{ClassMethod, Layout};
use crate::runtime::prelude::*;

const MESSAGE: &str = "message";
const MEMBERS: &str = "exceptions";

/// `BaseExceptionGroup` and `ExceptionGroup`. A class in the runtime's table has one base and no `__new__`.
fn classes(vm: &mut Vm) -> Result<[Gc<Class>; 2]> {
    let [root, ordinary] = [ExceptionType::BaseException, ExceptionType::Exception]
        .map(|class| vm.exception_class(class).value());
    let base = library_class(vm, "BaseExceptionGroup", &[root], None, |vm, class| {
        vm.add_methods(class, METHODS);
        vm.add_accessors(class, GETTERS, &[]);
        let new = vm.builtin(&CONSTRUCTOR[0], None);
        class.attributes.set_name(vm, vm.names.new, new.value());
        let subscript = vm.builtin(&GENERIC[0], None);
        let method = vm.heap.allocate(ClassMethod(subscript.value()));
        class.attributes.set_name(vm, subscript.name, method.value());
    })?;
    Ok([base, library_class(vm, "ExceptionGroup", &[base.value(), ordinary], None, |_, _| {})?])
}

pub(super) fn install(vm: &mut Vm) {
    for class in classes(vm).expect("their bases agree") {
        vm.builtins.define(vm, class.name(), class.value());
    }
}

/// The exceptions in it, if it is a group.
pub fn members(vm: &mut Vm, exception: Exception) -> Option<Gc<Tuple>> {
    exception.detail(vm, MEMBERS)?.cast()
}

natives!(
    static CONSTRUCTOR: Natives;

    fn group(
        vm: &mut Vm,
        class: Gc<Class>,
        arguments: &[Value],
        _keywords: &[Keyword],
    ) -> Result<Exception> {
        const NAME: &str = "BaseExceptionGroup.__new__()";
        let [base, group] = classes(vm)?;
        let &[message, given] = arguments else {
            raise!(vm, TypeError, "{NAME} takes exactly 2 arguments ({} given)", arguments.len());
        };
        if !class.derives_from(base) {
            raise!(vm, TypeError, "this __new__ cannot make a '{}'", class.name());
        } else if message.cast_base::<Str>().is_none() {
            raise!(vm, TypeError, "{NAME} argument 1 must be str, not {}", vm.type_name(message));
        } else if given.cast_base::<Dict>().is_some()
            || vm.lookup(vm.class_of(given), vm.names.get_item).is_none()
        {
            raise!(vm, TypeError, "second argument (exceptions) must be a sequence");
        }
        let (members, mut are_ordinary) = (vm.collect_tuple(given)?, true);
        let ordinary = vm.exception_class(ExceptionType::Exception);
        if members.items().is_empty() {
            raise!(vm, ValueError, "second argument (exceptions) must be a non-empty sequence");
        }
        vm.work(members.items().len() as u64)?;
        for (index, &member) in members.items().iter().enumerate() {
            let Some(member) = Exception::from_value(member) else {
                let place = "of second argument (exceptions)";
                raise!(vm, ValueError, "Item {index} {place} is not an exception");
            };
            are_ordinary &= member.class().derives_from(ordinary);
        }
        if !are_ordinary && class == group {
            raise!(vm, TypeError, "Cannot nest BaseExceptions in an ExceptionGroup");
        } else if !are_ordinary && class.derives_from(ordinary) {
            raise!(vm, TypeError, "Cannot nest BaseExceptions in '{}'", class.name());
        }
        let made =
            vm.exception(if class == base && are_ordinary { group } else { class }, arguments);
        made.set_detail(vm, MESSAGE, message);
        made.set_detail(vm, MEMBERS, members.value());
        Ok(made)
    }
);

natives!(
    static GETTERS: Natives;

    fn message(vm: &mut Vm, this: Exception) -> Result<Value> {
        exceptions(vm, this).map(|_| this.detail(vm, MESSAGE).into())
    }

    /// `BaseException.__new__` can make an instance that has none.
    fn exceptions(vm: &mut Vm, this: Exception) -> Result<Gc<Tuple>> {
        members(vm, this).ok_or_else(|| vm.type_error("it was not made as a group".into()))
    }
);

natives!(
    static METHODS: Natives;

    fn __str__(vm: &mut Vm, this: Exception) -> Result<Gc<Str>> {
        let (message, count) = (message(vm, this)?, exceptions(vm, this)?.items().len());
        let (message, plural) = (vm.text(message)?, if count == 1 { "" } else { "s" });
        vm.checked_string(&format!("{message} ({count} sub-exception{plural})"))
    }

    fn derive(vm: &mut Vm, this: Exception, exceptions: Value) -> Result<Value> {
        let ([base, _], message) = (classes(vm)?, message(vm, this)?);
        vm.call(base.value(), &[message, exceptions])
    }

    fn subgroup(vm: &mut Vm, this: Exception, condition: Value) -> Result<Value> {
        let condition = Condition::new(vm, condition)?;
        divide(vm, this, condition, false).map(|(chosen, _)| chosen)
    }

    fn split(vm: &mut Vm, this: Exception, condition: Value) -> Result<(Value, Value)> {
        let condition = Condition::new(vm, condition)?;
        divide(vm, this, condition, true)
    }
);

#[derive(Clone, Copy)]
enum Condition {
    Classes(Value),
    Function(Value),
}

impl Condition {
    fn new(vm: &mut Vm, given: Value) -> Result<Self> {
        let is_class =
            |it: &Value| it.cast::<Class>().is_some_and(|it| it.layout == Layout::Exception);
        let classes = given.cast::<Tuple>().map(|tuple| tuple.items());
        vm.work(classes.map_or(1, <[_]>::len) as u64)?;
        if classes.unwrap_or(&[given]).iter().all(is_class) {
            Ok(Self::Classes(given))
        } else if given.kind() != Kind::Class && vm.is_callable(given) {
            Ok(Self::Function(given))
        } else {
            raise!(vm, TypeError, "expected a function, exception type or tuple of exception types")
        }
    }

    fn holds(self, vm: &mut Vm, exception: Exception) -> Result<bool> {
        match self {
            Self::Classes(classes) => vm.matches(exception.value(), classes),
            Self::Function(test) => vm.call(test, &[exception.value()]).and_then(|it| vm.truth(it)),
        }
    }
}

/// The part that meets the condition, and the rest if that is wanted. An empty part is None.
fn divide(
    vm: &mut Vm,
    exception: Exception,
    condition: Condition,
    wants_rest: bool,
) -> Result<(Value, Value)> {
    vm.tick()?;
    if condition.holds(vm, exception)? {
        return Ok((exception.value(), Value::NONE));
    }
    let Some(members) = members(vm, exception) else {
        return Ok((Value::NONE, wants_rest.then_some(exception).into()));
    };
    let lists = [vm.empty_list(), vm.list(&Vec::new())];
    for member in members.items().iter().copied().filter_map(Exception::from_value) {
        let parts = vm.nested(|vm| divide(vm, member, condition, wants_rest))?;
        for (list, part) in lists.into_iter().zip([parts.0, parts.1]) {
            part.some().map_or(Ok(()), |part| list.push(vm, part))?;
        }
    }
    Ok((regroup(vm, exception, lists[0])?, regroup(vm, exception, lists[1])?))
}

/// A group like `original`, with the same history.
fn regroup(vm: &mut Vm, original: Exception, exceptions: Gc<List>) -> Result<Value> {
    if exceptions.length() == 0 {
        return Ok(Value::NONE);
    }
    let made = vm.call_method(original.value(), "derive", &[exceptions.value()])?;
    let Some(made) = Exception::from_value(made).filter(|&it| members(vm, it).is_some()) else {
        raise!(vm, TypeError, "derive must return an instance of BaseExceptionGroup");
    };
    made.set_traceback(original.traceback());
    made.set_context(original.context());
    made.set_cause(original.cause());
    let name = vm.intern("__notes__");
    if let Some(notes) = original.instance().own(name).and_then(Value::cast_base::<List>) {
        let copy = vm.collect_list(notes.value())?;
        made.instance().set_own(vm, name, copy.value());
    }
    Ok(made.value())
}
