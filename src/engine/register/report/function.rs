//! Functions that NEW and SETATTR put together, and the report's bound and unbound methods.

use std::cell::Cell;
use std::rc::Rc;

use mambavm_spec::casm::{self, Constant, Instruction, Line, Opcode};
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;

use super::{attribute, class};
use crate::runtime::execution::Code;
use crate::runtime::objects::{Function, Method, Style};
use crate::runtime::prelude::*;

pub fn new(vm: &mut Vm) -> Result<Gc<Function>> {
    let code = vm.engines.registers.report.missing_code.map_or_else(|| missing_code(vm), Ok)?;
    vm.engines.registers.report.missing_code = Some(code);
    Ok(vm.function(code, &[]))
}

/// Code that takes any arguments, and raises a `TypeError`.
fn missing_code(vm: &mut Vm) -> Result<Gc<Code>> {
    let message = "this function cannot be called until its __im_code__ is set";
    let body = [
        (Opcode::LoadGlobal, 0),
        (Opcode::LoadConst, 0),
        (Opcode::CallFunction, 1),
        (Opcode::RaiseVarargs, 1),
    ];
    let function = casm::Function {
        name: "<function>".into(),
        parameters: Parameters { star: true, star_star: true, ..Parameters::default() },
        locals: vec!["*".into(), "**".into()],
        names: vec!["TypeError".into()],
        constants: vec![Constant::Literal(Literal::Str(message.into()))],
        instructions: body
            .map(|(opcode, operand)| Instruction { opcode, operand, line: Line::NONE, span: 0..0 })
            .into(),
        ..casm::Function::default()
    };
    let (module, file) = (vm.module("<mamba>"), Rc::clone(&vm.calling_code().file));
    vm.load_casm(&function, module, file)
}

/// The parts of a function or a method, under the report's names.
pub fn part(vm: &mut Vm, object: Value, name: Name) -> Option<Value> {
    if let Some(method) = object.cast::<ReportMethod>() {
        return method.part(name).map(Cell::get);
    } else if let Some(method) = object.cast::<Method>() {
        let class = vm.class_of(method.receiver).value();
        return ReportMethod::new(method.function, method.receiver, class)
            .part(name)
            .map(Cell::get);
    }
    let function = object.cast::<Function>()?;
    let (code, details) = (function.code(), function.details(&mut vm.heap));
    match name.as_str() {
        "__im_code__" => Some(
            Some(code)
                .filter(|&code| Some(code) != vm.engines.registers.report.missing_code)
                .into(),
        ),
        "__globals__" if code.file.is_foreign => Some(details.globals.get()),
        "__defaults__" => Some(details.defaults.get()),
        _ => None,
    }
}

pub fn set_part(vm: &mut Vm, function: Gc<Function>, name: Name, value: Value) -> Result<()> {
    let details = function.details(&mut vm.heap);
    match name.as_str() {
        "__im_code__" if value.cast().and_then(|code| function.set_code(code)).is_some() => {}
        "__im_code__" => {
            raise!(vm, TypeError, "__im_code__ must be code, with as many free variables as before")
        }
        "__globals__" => details.globals.set(value),
        "__defaults__" if matches!(value.kind(), Kind::List | Kind::Tuple | Kind::None) => {
            details.defaults.set(value)
        }
        "__defaults__" => raise!(vm, TypeError, "__defaults__ must be a list or a tuple"),
        "__name__" | "__doc__" => vm.assign_attribute(function.value(), name, Some(value))?,
        _ => return Err(attribute::immutable(vm, function.value(), name)),
    }
    Ok(())
}

/// Unlike Python 3's methods, these can be changed, and are unbound if the receiver is None.
pub struct ReportMethod {
    function: Cell<Value>,
    receiver: Cell<Value>,
    class: Cell<Value>,
}

trace_fields!(ReportMethod: function, receiver, class);

pub static REPORT_METHOD: Type<Gc<ReportMethod>> =
    Type { name: "method", methods: &[METHODS], ..Type::EMPTY };

natives!(
    static METHODS: Natives;

    fn __call__(
        vm: &mut Vm,
        this: Gc<ReportMethod>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let (function, receiver) = prepare_call(vm, this.value(), arguments)?;
        vm.nested(|vm| vm.call_with(function, receiver, arguments, keywords))
    }
);

impl ReportMethod {
    fn new(function: Value, receiver: Value, class: Value) -> Self {
        Self {
            function: Cell::new(function),
            receiver: Cell::new(receiver),
            class: Cell::new(class),
        }
    }

    pub fn bind(vm: &mut Vm, function: Value, instance: Option<Value>, class: Gc<Class>) -> Value {
        vm.heap.allocate(Self::new(function, instance.into(), class.value())).value()
    }

    pub fn part(&self, name: Name) -> Option<&Cell<Value>> {
        match name.as_str() {
            "__im_func__" => Some(&self.function),
            "__im_self__" => Some(&self.receiver),
            "__im_class__" => Some(&self.class),
            _ => None,
        }
    }
}

/// The report's "function extraction": what to call, and what goes before the arguments.
pub fn prepare_call(
    vm: &mut Vm,
    mut callee: Value,
    arguments: &[Value],
) -> Result<(Value, Option<Value>)> {
    if let Some(class) = callee.cast::<Class>().filter(|class| class.style == Style::Mamba) {
        class::refresh(vm, class);
    } else if callee.kind() == Kind::Instance {
        callee = attribute::get_attribute(vm, callee, vm.names.call)?;
    }
    let Some(method) = callee.cast::<ReportMethod>() else { return Ok((callee, None)) };
    let receiver = method.receiver.get().some();
    if let (None, Some(class)) = (receiver, method.class.get().cast::<Class>())
        && !arguments
            .first()
            .is_some_and(|&first| class::derives_from(vm, vm.class_of(first), class))
    {
        raise!(
            vm,
            TypeError,
            "an unbound method of {} needs an instance as its first argument",
            class.name()
        );
    }
    Ok((method.function.get(), receiver))
}
