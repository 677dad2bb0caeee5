//! `compile`, `eval` and `exec`. What they compile runs on the engine under test, like any file.

use std::borrow::Cow;
use std::rc::Rc;

use mambavm_spec::casm::{self, Instruction, Line, Opcode, OperandKind, Program};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::FILE_BYTES;
use mambavm_translator::python::{self, Mode};

use super::executable::{EngineCode, translate_wrapped};
use super::import::off_the_clock;
use crate::builtins::text::sequence::Text;
use crate::engine::Engine;
use crate::runtime::execution::{Code, Origin, SourceFile};
use crate::runtime::objects::Module;
use crate::runtime::prelude::*;

/// What compiling and translating may take for each byte of text, while they last.
const MEMORY_PER_BYTE: usize = 256;
/// The flag of `from __future__ import annotations`. Those of the older features change nothing.
const FUTURE_ANNOTATIONS: i64 = 0x100_0000;
const OLDER_FUTURES: i64 = 0xBE_0010;

natives!(
    pub static FUNCTIONS: Natives;

    fn compile(
        vm: &mut Vm,
        source: Value,
        filename: Value,
        mode: &str,
        flags: Option<i64>,
        _dont_inherit: Option<bool>,
        optimize: Option<i64>,
    ) -> Result<Gc<Code>> {
        let mode = match mode {
            "exec" => Mode::Statements,
            "eval" => Mode::Expression,
            "single" => Mode::Interactive,
            _ => raise!(vm, ValueError, "compile() mode must be 'exec', 'eval' or 'single'"),
        };
        let (flags, name) = (flags.unwrap_or(0), vm.text(filename)?);
        if flags & !(FUTURE_ANNOTATIONS | OLDER_FUTURES) != 0 || optimize > Some(0) {
            raise!(
                vm,
                NotImplementedError,
                "compile() takes no flags but those of __future__, and does not optimize"
            );
        }
        let text = text_of(vm, source, "compile")?;
        let file = fragment(vm, &text, name.as_str(), mode, flags & FUTURE_ANNOTATIONS != 0)?;
        let module = vm.module("<code>");
        load(vm, &file, module, false)
    }

    fn eval(
        vm: &mut Vm,
        source: Value,
        globals: OrNone<Value>,
        locals: OrNone<Value>,
    ) -> Result<Value> {
        evaluate(vm, source, Mode::Expression, globals.0, locals.0)
    }

    fn exec(
        vm: &mut Vm,
        source: Value,
        globals: OrNone<Value>,
        locals: OrNone<Value>,
    ) -> Result<()> {
        evaluate(vm, source, Mode::Statements, globals.0, locals.0).map(drop)
    }
);

/// The code of an expression that a tool evaluates among a module's globals.
pub fn load_expression(vm: &mut Vm, text: &str, module: Gc<Module>) -> Result<Gc<Code>> {
    let file = fragment(vm, text, "<string>", Mode::Expression, false)?;
    load(vm, &file, module, false)
}

fn text_of(vm: &mut Vm, source: Value, function: &str) -> Result<String> {
    let Some(text) = Text::of(source) else {
        raise!(vm, TypeError, "{function}() arg 1 must be a string, bytes or code object");
    };
    let length = text.view().len();
    vm.reserve(length.saturating_mul(MEMORY_PER_BYTE))?;
    vm.work(length as u64)?;
    let text = match text {
        _ if length > FILE_BYTES => {
            raise!(vm, SyntaxError, "the text is larger than a file may be")
        }
        Text::Str(text) => text.as_str().replace("\r\n", "\n").replace('\r', "\n"),
        _ => python::decode(&text.view())
            .map_err(|cause| vm.error(ExceptionType::SyntaxError, &cause.to_string()))?,
    };
    if text.contains('\0') {
        raise!(vm, ValueError, "source code string cannot contain null bytes");
    }
    Ok(text)
}

fn fragment(
    vm: &mut Vm,
    text: &str,
    name: &str,
    mode: Mode,
    quotes_annotations: bool,
) -> Result<Rc<SourceFile>> {
    let compiled = off_the_clock(vm, |_| python::compile_fragment(text, mode, quotes_annotations));
    let function = compiled.or_else(|errors| syntax_error(vm, &errors[0], name, text))?;
    let origin = Origin::Fragment { function, translations: Default::default() };
    Ok(Rc::new(SourceFile { name: name.to_owned(), is_foreign: false, origin }))
}

fn syntax_error<T>(vm: &mut Vm, error: &Diagnostic, name: &str, text: &str) -> Result<T> {
    let named = ExceptionType::TABLE.iter().find_map(|&(class, name, _)| {
        Some((class, error.message.strip_prefix(name)?.strip_prefix(": ")?))
    });
    let (class, message) = named.unwrap_or((ExceptionType::SyntaxError, &error.message));
    let mut before = &text[..text.floor_char_boundary(error.span.start)];
    if message.starts_with("unindent") {
        // A report drops the indentation, and any mark in it, so Python marks the end of the line.
        before =
            &text[..text[before.len()..].find('\n').map_or(text.len(), |end| before.len() + end)];
    }
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    let (number, column) = (1 + before.matches('\n').count(), 1 + before[start..].chars().count());
    let line = vm.checked_string(text[start..].split_inclusive('\n').next().unwrap_or_default())?;
    let marked = &text[before.len()..text.floor_char_boundary(error.span.end).max(before.len())];
    let end = column + marked.lines().next().map_or(0, |first| first.chars().count());
    let [number, column, end] = [number, column, end].map(Value::size);
    let place = [vm.checked_string(name)?.value(), number, column, line.value(), number, end];
    let arguments = [vm.checked_string(message)?.value(), vm.tuple(&place).value()];
    let exception = vm.call(vm.exception_class(class).value(), &arguments)?;
    Err(vm.raise_value(exception))
}

fn evaluate(
    vm: &mut Vm,
    source: Value,
    mode: Mode,
    globals: Option<Value>,
    locals: Option<Value>,
) -> Result<Value> {
    let function = if mode == Mode::Expression { "eval" } else { "exec" };
    let (module, locals) = match globals {
        Some(globals) => (home(vm, globals, function)?, locals),
        None => (vm.calling_code().module, Some(locals.map_or_else(|| vm.calling_locals(), Ok)?)),
    };
    let locals = locals.filter(|&locals| locals != module.globals.value());
    if let Some(locals) =
        locals.filter(|&it| vm.lookup(vm.class_of(it), vm.names.get_item).is_none())
    {
        raise!(vm, TypeError, "locals must be a mapping or None, not {}", vm.type_name(locals));
    }
    let file = match source.cast::<Code>() {
        Some(code)
            if matches!(code.file.origin, Origin::Fragment { .. })
                && code.outline.name == Program::MODULE =>
        {
            Rc::clone(&code.file)
        }
        Some(code)
            if code.module.globals == module.globals && code.outline.free_variables.is_empty() =>
        {
            let function = vm.function(code, &[]);
            return vm.call(function.value(), &[]);
        }
        Some(_) => {
            raise!(vm, TypeError, "{function}() can give other globals only to code from compile()")
        }
        None => {
            let text = text_of(vm, source, function)?;
            let text =
                if mode == Mode::Expression { text.trim_start_matches([' ', '\t']) } else { &text };
            fragment(vm, text, "<string>", mode, false)?
        }
    };
    let code = load(vm, &file, module, locals.is_some())?;
    let function = vm.function(code, &[]);
    vm.call(function.value(), locals.as_slice())
}

/// A module whose globals are this dict, and whose builtins are those that the dict names.
fn home(vm: &mut Vm, globals: Value, function: &str) -> Result<Gc<Module>> {
    let Some(globals) = globals.cast_base::<Dict>() else {
        raise!(vm, TypeError, "{function}() globals must be a dict, not {}", vm.type_name(globals));
    };
    let key = vm.intern("__builtins__");
    let given = globals.get_name(key).unwrap_or(vm.builtins.value());
    globals.set_name(vm, key, given);
    let builtins = given
        .cast_base::<Dict>()
        .or(given.cast::<Module>().map(|it| it.globals))
        .unwrap_or_else(|| vm.dict());
    let name = globals
        .get_name(vm.names.name)
        .and_then(Value::cast::<Str>)
        .unwrap_or_else(|| vm.intern("builtins"));
    Ok(vm.module_of(name, globals, builtins))
}

fn load(
    vm: &mut Vm,
    file: &Rc<SourceFile>,
    module: Gc<Module>,
    has_locals: bool,
) -> Result<Gc<Code>> {
    let Origin::Fragment { function, translations } = &file.origin else {
        unreachable!("it was just compiled")
    };
    vm.work(length_of(function) as u64)?;
    let start =
        || if has_locals { with_locals(function.clone()) } else { function.clone() }.wrapped();
    let translation = &translations[usize::from(has_locals)];
    let loaded = off_the_clock(vm, |vm| {
        if vm.imports.configuration.engine == Engine::Stack {
            return EngineCode::Stack(&start()).load(vm, "", module, Rc::clone(file));
        }
        let code = match translation.get() {
            Some(code) => code,
            None => {
                translate_wrapped(vm, &start(), "").map(|code| translation.get_or_init(|| code))?
            }
        };
        EngineCode::Register(Cow::Borrowed(code).into()).load(vm, "", module, Rc::clone(file))
    });
    loaded.map(|start| start.unwrapped())
}

fn length_of(function: &casm::Function) -> usize {
    function.instructions.len() + function.functions.iter().map(length_of).sum::<usize>()
}

/// Makes the function keep its names in a mapping that it is given, as a class body does.
fn with_locals(mut function: casm::Function) -> casm::Function {
    for instruction in &mut function.instructions {
        instruction.operand += match instruction.opcode.operand_kind() {
            OperandKind::Local => 1,
            OperandKind::Target => 2,
            _ => 0,
        };
    }
    let first = [Opcode::LoadFast, Opcode::StoreLocals].map(|opcode| Instruction {
        opcode,
        operand: 0,
        line: Line::NONE,
        span: 0..0,
    });
    function.instructions.splice(..0, first);
    function.locals.insert(0, ".locals".into());
    function.labels.clear();
    function.parameters.positional = 1;
    function
}
