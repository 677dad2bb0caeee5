//! The variables of a call, wherever its engine and its translation keep them.

use mambavm_spec::casm::{Function, Program};
use mambavm_spec::diagnostic::bare;
use mambavm_spec::mamba::{self, Access, Register};
use mambavm_translator::{SourceMap, Variable};

use super::listing::Form;
use super::{Listing, preview};
use crate::engine::{Call, Slot};
use crate::runtime::objects::{Module, VariableCell};
use crate::runtime::prelude::*;

const ARGUMENT_WIDTH: usize = 30;
const MOST_ARGUMENTS: usize = 8;

/// A name, and a value that may be unbound. It has none if the optimiser has not kept it.
pub type Binding = (String, Option<Value>);

pub fn variables(call: Call, listing: &Listing) -> Vec<Binding> {
    let (mut locals, cells) = locals_and_cells(call, listing);
    for (name, cell) in cells {
        let contents = cell.and_then(Value::cast::<VariableCell>).map(|cell| cell.get());
        assign(&mut locals, name, contents);
    }
    locals
}

fn locals_and_cells(call: Call, listing: &Listing) -> (Vec<Binding>, Vec<Binding>) {
    let outline = &call.code.outline;
    let entry_cell = |index: usize| call.entry_slots()[outline.parameter_names.len() + index];
    let cell_names = outline.cell_variables.iter().chain(&outline.free_variables).cloned();
    match listing.form {
        Form::Casm(function) => (
            function.locals.iter().cloned().zip((0..).map(|it| call.local(it))).collect(),
            cell_names.zip((0..).map(|index| Some(entry_cell(index)))).collect(),
        ),
        Form::Mamba { origin: Some((function, map)), .. } => (
            translated_locals(call, function, map),
            cell_names.zip((0..).map(|it| resident(call, map, Variable::Cell(it)))).collect(),
        ),
        Form::Mamba { code, .. } => {
            let first = Register::FIRST_PARAMETER.plus(outline.parameter_names.len() as u16);
            let cell = |index| unmoved(call, code, first.plus(index));
            (recorded_locals(call, code), cell_names.zip((0..).map(cell)).collect())
        }
        Form::Unknown => Default::default(),
    }
}

/// Where an assignment to a name goes.
pub(super) enum Home {
    Slot(Slot),
    Cell(Gc<VariableCell>),
    /// The attribute of L1, and any register that the call has yet to copy there.
    Namespace(Gc<Instance>, Option<Slot>),
    Global(Gc<Module>),
}

impl Home {
    pub fn set(self, vm: &mut Vm, name: &str, value: Value) {
        match self {
            Self::Slot(slot) => slot.set(vm, value),
            Self::Cell(cell) => cell.set(value),
            Self::Namespace(namespace, register) => {
                let name = vm.intern(name);
                namespace.set_own(vm, name, value);
                register.into_iter().for_each(|slot| slot.set(vm, value));
            }
            Self::Global(module) => module.define(vm, name, value),
        }
    }
}

/// That of one of the call's `variables`, unless it may be anywhere in optimised code.
pub(super) fn home(call: Call, listing: &Listing, name: &str) -> Option<Home> {
    if let Some((_, cell)) = locals_and_cells(call, listing).1.into_iter().find(|it| it.0 == name) {
        return cell?.cast().map(Home::Cell);
    }
    let local = listing.function().and_then(|it| it.locals.iter().position(|own| own == name));
    let register = match listing.form {
        Form::Casm(_) => return call.local_slot(local?).map(Home::Slot),
        Form::Mamba { origin: Some((_, map)), .. } => {
            let variable = Variable::Local(local? as u32);
            let stay = map.variables_before(call.index).find(|it| it.0 == variable);
            stay.and_then(|(_, register)| call.register_slot(register))
        }
        _ => namespace(call)?.iter().find(|it| it.0 == name).map(|_| None)?,
    };
    match call.register(Register::LOCALS).and_then(Value::cast) {
        Some(namespace) => Some(Home::Namespace(namespace, register)),
        None => register.map(Home::Slot),
    }
}

/// As in Python, those of a module's own code are its globals.
pub fn own_variables(call: Call, listing: &Listing) -> Vec<Binding> {
    let variables = variables(call, listing);
    let is_module = variables.is_empty() && call.code.outline.name == Program::MODULE;
    if is_module { globals(call) } else { variables }
}

/// Without those such as `__name__`.
pub fn globals(call: Call) -> Vec<Binding> {
    let binding = |(name, value): (Value, Value)| {
        let name = name.cast::<Str>()?.as_str();
        let is_special = name.starts_with("__") && name.ends_with("__");
        (!is_special).then(|| (name.to_owned(), Some(value)))
    };
    call.code.module.globals.entries().filter_map(binding).collect()
}

/// Each with the variable that it stands for. Of the global registers and those that only MOVE
/// reaches, just the ones with a value.
pub fn registers(call: Call, listing: &Listing) -> Vec<(Register, Option<String>, Value)> {
    let Some(names) = listing.mamba() else { return Vec::new() };
    let row = |register: Register| {
        let value = call.register(register)?;
        let is_near = !register.is_global() && register < Register::FIRST_FAR;
        let name =
            || names.name(call.index, register, Access::Read).filter(|_| !register.is_global());
        (is_near || ![Value::NONE, Value::UNBOUND].contains(&value))
            .then(|| (register, name(), value))
    };
    let locals = (0..names.code.register_count).map(|index| Register::GLOBALS.plus(index));
    locals.chain((0..Register::GLOBAL_COUNT).map(Register)).filter_map(row).collect()
}

/// `TOS`, `TOS1` and so on.
pub fn operand_name(depth: usize) -> String {
    if depth == 0 { "TOS".into() } else { format!("TOS{depth}") }
}

/// A call, and then those of its callers that somebody wrote.
pub fn written_calls(call: Call) -> impl Iterator<Item = Call> {
    let callers = std::iter::successors(call.caller(), |call| call.caller());
    std::iter::once(call).chain(callers.filter(|call| call.code.outline.name != Program::START))
}

/// Such as `fib(n=3)`.
pub fn describe_call(call: Call, listing: &Listing) -> String {
    if !call.code.file.is_of_program() {
        return format!("{}(...)", listing.name());
    }
    let names = &call.code.outline.parameter_names;
    let variables = (call.index > 0).then(|| variables(call, listing));
    let argument = |(position, name): (usize, &String)| {
        let value = match &variables {
            Some(variables) => variables.iter().find(|it| it.0 == *name).and_then(|it| it.1),
            None => Some(call.entry_slots()[position]),
        };
        let text = value.map_or("?".into(), |value| preview(value, ARGUMENT_WIDTH));
        format!("{}={text}", bare(name))
    };
    let more = (names.len() > MOST_ARGUMENTS).then(|| "...".into());
    let arguments: Vec<_> =
        names.iter().enumerate().take(MOST_ARGUMENTS).map(argument).chain(more).collect();
    format!("{}({})", listing.name(), arguments.join(", "))
}

fn assign(bindings: &mut Vec<Binding>, name: String, value: Option<Value>) {
    match bindings.iter_mut().find(|binding| binding.0 == name) {
        Some(binding) => binding.1 = value,
        None => bindings.push((name, value)),
    }
}

fn resident(call: Call, map: &SourceMap, variable: Variable) -> Option<Value> {
    let (_, register) = map.variables_before(call.index).find(|it| it.0 == variable)?;
    call.register(register)
}

/// What is in a register that no instruction writes.
fn unmoved(call: Call, code: &mamba::Code, register: Register) -> Option<Value> {
    let is_written = code.instructions.iter().any(|it| it.writes().contains(register));
    call.register(register).filter(|_| !is_written)
}

/// The attributes of L1, without the suffixes that tell equal names apart.
fn namespace(call: Call) -> Option<Vec<(&'static str, Value)>> {
    let attributes = call.register(Register::LOCALS)?.cast::<Instance>()?.attributes();
    let named = |(name, value): (Value, Value)| {
        let name = name.cast::<Str>()?.as_str().split('#').next()?;
        (name != "__globals__").then_some((name, value))
    };
    Some(attributes.filter_map(named).collect())
}

fn translated_locals(call: Call, function: &Function, map: &SourceMap) -> Vec<Binding> {
    let namespace = namespace(call);
    let local = |(index, name): (u32, &String)| {
        let stored = namespace.as_ref().map(|attributes| {
            attributes.iter().find(|it| it.0 == name).map_or(Value::UNBOUND, |it| it.1)
        });
        (name.clone(), resident(call, map, Variable::Local(index)).or(stored))
    };
    (0..).zip(&function.locals).map(local).collect()
}

/// What a file of Mamba code tells. In foreign code, a parameter is taken to stay in its register.
fn recorded_locals(call: Call, code: &mamba::Code) -> Vec<Binding> {
    let parameter = |(index, name): (u16, &String)| {
        let register = Register::FIRST_PARAMETER.plus(index);
        let value = match code.translation() {
            Some(_) => unmoved(call, code, register),
            None => call.register(register),
        };
        (name.clone(), value)
    };
    let mut locals = (0..).zip(&call.code.outline.parameter_names).map(parameter).collect();
    for (name, register) in code.translation().into_iter().flat_map(|it| &it.variables) {
        assign(&mut locals, name.clone(), call.register(*register));
    }
    for (name, value) in namespace(call).unwrap_or_default() {
        assign(&mut locals, name.to_owned(), Some(value));
    }
    locals
}
