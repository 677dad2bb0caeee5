//! The report's exceptions: any string or class, with any value.
//!
//! Frames of other code pass on only Python's exceptions, so one of those carries the pair.

use mambavm_spec::mamba::Register;

use super::class;
use crate::runtime::objects::{Layout, Style};
use crate::runtime::prelude::*;

/// The attribute of a carrier that holds what was really raised.
const CARRIED: &str = "$raised";

fn register(vm: &mut Vm, register: Register) -> &mut Value {
    &mut vm.engines.registers.globals[usize::from(register.0)]
}

pub fn raise(vm: &mut Vm, kind: Value, value: Value, is_reraise: bool) -> Raised {
    let caught = vm.engines.registers.foreign.caught.filter(|_| is_reraise);
    match caught.filter(|&caught| pair(vm, caught) == (kind, value)) {
        Some(caught) => vm.reraise(caught),
        None => {
            carrier(vm, kind, value).map_or_else(|raised| raised, |exception| vm.throw(exception))
        }
    }
}

fn carrier(vm: &mut Vm, kind: Value, value: Value) -> Result<Exception> {
    class::refresh_for(vm, kind);
    let own = Exception::from_value(value).filter(|exception| exception.class().value() == kind);
    if let Some(exception) = own.or(Exception::from_value(kind)) {
        return Ok(exception);
    }
    let class = match kind.cast::<Class>() {
        Some(class) if class.layout == Layout::Exception && class.style != Style::Mamba => class,
        Some(class) => stand_in(vm, class.name.get(), Some(class)),
        None if let Some(text) = kind.cast::<Str>() => stand_in(vm, text, None),
        None => raise!(
            vm,
            TypeError,
            "RAISE needs a class, a string or an exception, not {}",
            vm.type_name(kind)
        ),
    };
    let exception = vm.exception(class, value.some().as_slice());
    let (name, pair) = (vm.intern(CARRIED), vm.tuple(&[kind, value]));
    exception.instance().set_own(vm, name, pair.value());
    Ok(exception)
}

/// A subclass of `Exception`, so that a traceback names what was raised and shows the value.
/// Python's `except` takes it for the `original` class too.
fn stand_in(vm: &mut Vm, name: Gc<Str>, original: Option<Gc<Class>>) -> Gc<Class> {
    let base = vm.exception_class(ExceptionType::Exception);
    let lineage = original.map(|original| class::lineage(vm, original)).unwrap_or_default();
    let ancestors: Vec<_> = base.lineage().chain(lineage).map(Gc::value).collect();
    let class = Class::new(vm, name, Layout::Exception, Style::Python);
    class.bases.set(vm.tuple(&[base.value()]));
    class.ancestors.set(vm.tuple(&ancestors));
    vm.heap.allocate(class)
}

fn pair(vm: &mut Vm, exception: Exception) -> (Value, Value) {
    let carried = exception.instance().own(vm.intern(CARRIED)).and_then(Value::cast::<Tuple>);
    match carried.map(|pair| pair.items()) {
        Some(&[kind, value]) => (kind, value),
        _ => (exception.class().value(), exception.value()),
    }
}

/// G60 and G61 for a handler.
pub fn exception_registers(vm: &mut Vm, exception: Exception) -> (Value, Value) {
    vm.engines.registers.foreign.caught = Some(exception);
    pair(vm, exception)
}

/// HANDLE's test.
pub fn handles(vm: &mut Vm, pattern: Value) -> bool {
    let kind = *register(vm, Register::EXCEPTION_KIND);
    match (kind.cast::<Class>(), pattern.cast::<Class>()) {
        (Some(kind), Some(pattern)) => class::derives_from(vm, kind, pattern),
        _ => kind == pattern && kind.kind() == Kind::Str,
    }
}

/// The builtin `.raise`.
pub fn raise_builtin(vm: &mut Vm) -> Value {
    vm.builtin(&RAISE[0], None).value()
}

natives!(
    static RAISE: Natives;

    /// Sets G60 and G61 as Python 2's `raise kind, value` would. A bare `raise` leaves them.
    fn prepare_raise(vm: &mut Vm, kind: Option<Value>, value: OrNone<Value>) -> Result<()> {
        let Some(kind) = kind else { return Ok(()) };
        class::refresh_for(vm, kind);
        let value = match (kind.cast::<Class>(), value.0) {
            (Some(class), Some(value)) if class::is_instance(vm, value, class) => value,
            (Some(_), Some(value)) if let Some(tuple) = value.cast::<Tuple>() => {
                vm.call(kind, tuple.items())?
            }
            (Some(_), value) => vm.call(kind, value.as_slice())?,
            (None, None) if kind.kind() == Kind::Instance => kind,
            (None, value) if kind.kind() == Kind::Str => value.into(),
            _ => raise!(vm, TypeError, ".raise needs a class, a string, or an instance alone"),
        };
        let kind = if kind.kind() == Kind::Str { kind } else { vm.class_of(value).value() };
        *register(vm, Register::EXCEPTION_KIND) = kind;
        *register(vm, Register::EXCEPTION_VALUE) = value;
        Ok(())
    }
);
