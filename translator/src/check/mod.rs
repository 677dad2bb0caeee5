//! Warnings about a casm program that loads, found without running it.

mod calls;
mod closures;
mod globals;
mod locals;
mod stack;
mod unreachable;

use mambavm_spec::casm::{Definition, Function, Opcode, Program};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits;

use crate::analysis::{Flow, Memory, NodeId, Sources, Step};
use crate::budget::Budget;
use calls::Bindings;
use globals::Globals;

/// How much work a function gets for each of its instructions, so that checking stays linear.
const STEPS_PER_INSTRUCTION: usize = 400;
const STATES_PER_INSTRUCTION: usize = 8;
/// Added to a function's size: a short one can have many states, if it nests `finally` clauses.
const HEADROOM: usize = 64;

/// The warnings, in the order of the `text` that the program was read from.
///
/// `builtins` are the globals that the program need not define.
pub fn check(program: &Program, text: &str, builtins: &[&str]) -> Vec<Diagnostic> {
    let functions = all_functions(program);
    let globals = Globals::new(program, &functions, builtins);
    let callees = if globals.is_open {
        Bindings::default()
    } else {
        Bindings::of_globals(program, &functions)
    };
    let mut warnings: Vec<_> = functions
        .iter()
        .flat_map(|function| {
            let found = along_paths(function, text, &callees).into_iter();
            found.chain(unreachable::warnings(function)).chain(globals.warnings(function))
        })
        .take(limits::WARNINGS)
        .collect();
    warnings.sort_by_key(|warning| warning.span.start);
    warnings
}

fn along_paths(function: &Function, text: &str, globals: &Bindings<'_>) -> Vec<Diagnostic> {
    let size = function.instructions.len() + HEADROOM;
    let mut budget = Budget::new(STEPS_PER_INSTRUCTION * size);
    let mut explore =
        |memory| Flow::explore(function, memory, STATES_PER_INSTRUCTION * size, &mut budget);
    // Forgetting blurs the depths, so it is kept for stacks that grow without end.
    let Ok(flow) = explore(Memory::Exact).or_else(|_| explore(Memory::Forgetful)) else {
        return vec![stack::too_tangled(function, text)];
    };
    let mut warnings = stack::warnings(function, &flow, text);
    warnings.extend(locals::warnings(function, &flow, &mut budget));
    warnings.extend(of_operands(function, &flow, globals));
    warnings
}

/// The warnings that depend on where an operand came from, at most one for each instruction.
fn of_operands(function: &Function, flow: &Flow, globals: &Bindings<'_>) -> Vec<Diagnostic> {
    use Opcode::*;
    let (sources, locals) = (Sources::of(function, flow), Bindings::of_locals(function));
    let nodes =
        flow.nodes.iter().enumerate().filter(|(_, node)| matches!(node.step, Step::Next(_)));
    let found = nodes.filter_map(|(number, node)| {
        let (instruction, id) = (&function.instructions[node.state.index as usize], NodeId(number));
        match instruction.opcode {
            CallFunction | CallFunctionVar | CallFunctionKw | CallFunctionVarKw => {
                let bottom =
                    node.state.depth - instruction.opcode.effect(instruction.operand).pops as u32;
                calls::warning(function, instruction, (&sources, id, bottom), [globals, &locals])
            }
            MakeFunction | MakeClosure => {
                closures::warning(function, instruction, flow, &sources, id)
            }
            _ => None,
        }
    });
    let mut seen = rustc_hash::FxHashSet::default();
    found.filter(|warning| seen.insert(warning.span.clone())).take(limits::WARNINGS).collect()
}

/// Such as "1 cell" or "2 cells".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Every function, method and nested function.
fn all_functions(program: &Program) -> Vec<&Function> {
    fn add_definitions<'a>(definitions: &'a [Definition], all: &mut Vec<&'a Function>) {
        for definition in definitions {
            match definition {
                Definition::Function(function) => add_function(function, all),
                Definition::Class(class) => add_definitions(&class.members, all),
            }
        }
    }
    fn add_function<'a>(function: &'a Function, all: &mut Vec<&'a Function>) {
        function.functions.iter().for_each(|nested| add_function(nested, all));
        all.push(function);
    }
    let mut all = Vec::new();
    add_definitions(&program.definitions, &mut all);
    all
}
