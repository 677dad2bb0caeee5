//! Finds calls that are sure to fail: of a constant, or with the wrong number of arguments.

use mambavm_spec::casm::{
    CallShape, Constant, Definition, Function, FunctionShape, Instruction, Opcode, Program,
};
use mambavm_spec::diagnostic::{Diagnostic, GLIMPSE, quoted, shorten};
use rustc_hash::FxHashMap;

use super::counted;
use crate::analysis::{NodeId, Sources};

/// A function, and how many defaults it was made with.
type Callee<'a> = (&'a Function, usize);

/// Each variable, and its function if that is the only thing ever stored in it.
#[derive(Default)]
pub(super) struct Bindings<'a>(FxHashMap<&'a str, Option<Callee<'a>>>);

impl<'a> Bindings<'a> {
    pub fn of_globals(program: &'a Program, functions: &[&'a Function]) -> Self {
        let define = |definition: &'a Definition| match definition {
            Definition::Function(function) => (definition.name(), Some((function, 0))),
            Definition::Class(_) => (definition.name(), None),
        };
        let mut globals = Self(program.definitions.iter().map(define).collect());
        for function in functions {
            let is_class_body = function.is_class_body();
            for (store, callee) in stores(function, &[Opcode::StoreGlobal, Opcode::StoreName]) {
                let name = &function.names[store.operand as usize];
                globals.bind(name, callee.filter(|_| !is_class_body));
            }
        }
        globals
    }

    pub fn of_locals(function: &'a Function) -> Self {
        let parameters = function.locals[..function.parameters.count()].iter();
        let others = parameters.chain(&function.free_variables);
        let mut locals = Self(others.map(|name| (&**name, None)).collect());
        for (store, callee) in stores(function, &[Opcode::StoreFast, Opcode::StoreDeref]) {
            locals.bind(variable(function, store), callee);
        }
        let mut nested: Vec<_> = function.functions.iter().collect();
        while let Some(inner) = nested.pop().filter(|_| !function.cell_variables.is_empty()) {
            nested.extend(&inner.functions);
            for (store, _) in stores(inner, &[Opcode::StoreDeref]) {
                locals.bind(variable(inner, store), None);
            }
        }
        locals
    }

    fn bind(&mut self, name: &'a str, callee: Option<Callee<'a>>) {
        self.0.entry(name).and_modify(|earlier| *earlier = None).or_insert(callee);
    }
}

fn variable<'a>(function: &'a Function, instruction: &Instruction) -> &'a str {
    match instruction.opcode {
        Opcode::LoadFast | Opcode::StoreFast => &function.locals[instruction.operand as usize],
        _ => function.cell_name(instruction.operand).0,
    }
}

/// Each of these stores, with the function that is made just before it, if one is.
fn stores<'a>(
    function: &'a Function,
    opcodes: &[Opcode],
) -> impl Iterator<Item = (&'a Instruction, Option<Callee<'a>>)> {
    let is_target = function.jump_targets();
    let made = move |index: usize| {
        let [.., load, make] = &function.instructions[..index] else { return None };
        let is_made = load.opcode == Opcode::LoadConst
            && matches!(make.opcode, Opcode::MakeFunction | Opcode::MakeClosure)
            && !(is_target[index] || is_target[index - 1]);
        let &Constant::Code(inner) =
            function.constants.get(load.operand as usize).filter(|_| is_made)?
        else {
            return None;
        };
        Some((&function.functions[inner], FunctionShape::new(make.operand as usize).defaults))
    };
    let all = function.instructions.iter().enumerate();
    all.filter(|(_, it)| opcodes.contains(&it.opcode)).map(move |(index, it)| (it, made(index)))
}

/// `bottom` is the slot of the lowest operand that the call takes, which is what it calls.
pub(super) fn warning(
    function: &Function,
    call: &Instruction,
    (sources, node, bottom): (&Sources<'_>, NodeId, u32),
    [globals, locals]: [&Bindings<'_>; 2],
) -> Option<Diagnostic> {
    let (_, load) = sources.origin(node, bottom)?;
    let (bindings, name) = match load.opcode {
        Opcode::LoadConst => {
            return Some(of_constant(call, &function.constants[load.operand as usize]));
        }
        Opcode::LoadGlobal | Opcode::LoadName => (globals, &*function.names[load.operand as usize]),
        Opcode::LoadFast | Opcode::LoadDeref => (locals, variable(function, load)),
        _ => return None,
    };
    let (callee, defaults) = (*bindings.0.get(name)?)?;
    let CallShape { positional, keywords } = CallShape::new(call.operand as usize);
    let most = callee.parameters.positional as usize;
    let least = most.saturating_sub(defaults);
    let is_exact = least == most && !callee.parameters.star;
    let (bound, wanted, given) = if positional > most && !callee.parameters.star {
        ("at most ", most, positional)
    } else if positional + keywords < least && call.opcode == Opcode::CallFunction {
        ("at least ", least, positional + keywords)
    } else {
        return None;
    };
    let (bound, wanted) = (if is_exact { "" } else { bound }, counted(wanted, "argument"));
    let message = format!("{} takes {bound}{wanted}, but this call gives it {given}", quoted(name));
    let help = format!("it is defined on line {}", callee.line.0);
    Some(Diagnostic::warning(call.span.clone(), message).with_help(help))
}

fn of_constant(call: &Instruction, constant: &Constant) -> Diagnostic {
    let (what, help) = match constant {
        Constant::Code(_) => {
            ("code".to_owned(), "MAKE_FUNCTION or MAKE_CLOSURE makes a function of it")
        }
        Constant::Literal(literal) => (
            format!("the constant {}", shorten(&literal.to_string(), GLIMPSE)),
            "push the function first, and then its arguments",
        ),
    };
    let message = format!("this calls {what}, which is not a function");
    Diagnostic::warning(call.span.clone(), message).with_help(help)
}
