//! The Python compiler, through its public interface.

mod corpus;
mod encoding;
mod forms;
mod limits;
mod listings;
mod refusals;

use mambavm_spec::casm::{self, Definition, Function, Program};
use mambavm_spec::diagnostic::render;
use mambavm_translator::python::{self, Role};

/// Compiles a main program, and checks that printing and parsing it changes nothing.
fn compile(source: &str) -> Program {
    let program = python::compile(source, Role::Main)
        .unwrap_or_else(|errors| panic!("{}", render("test.py", source, &errors)));
    assert_eq!(without_places(parse(&program.to_string())), without_places(program.clone()));
    program
}

fn parse(text: &str) -> Program {
    casm::parse(text).unwrap_or_else(|errors| panic!("{}", render("test.casm", text, &errors)))
}

/// Forgets lines and spans, which differ between a program's Python and its casm.
fn without_places(mut program: Program) -> Program {
    fn clear_function(function: &mut Function) {
        (function.line, function.end_line) = Default::default();
        for instruction in &mut function.instructions {
            (instruction.line, instruction.span) = Default::default();
        }
        function.functions.iter_mut().for_each(clear_function);
    }
    fn clear(definition: &mut Definition) {
        match definition {
            Definition::Function(function) => clear_function(function),
            Definition::Class(class) => {
                class.line = Default::default();
                class.members.iter_mut().for_each(clear);
            }
        }
    }
    program.definitions.iter_mut().for_each(clear);
    program
}

/// Every function at any depth, with a path such as `Stack.push.<lambda>`.
fn functions(program: &Program) -> Vec<(String, &Function)> {
    type Found<'a> = Vec<(String, &'a Function)>;
    fn add_function<'a>(prefix: &str, function: &'a Function, found: &mut Found<'a>) {
        let path = format!("{prefix}{}", function.name);
        found.push((path.clone(), function));
        function.functions.iter().for_each(|inner| add_function(&format!("{path}."), inner, found));
    }
    fn add<'a>(prefix: &str, definitions: &'a [Definition], found: &mut Found<'a>) {
        for definition in definitions {
            match definition {
                Definition::Function(function) => add_function(prefix, function, found),
                Definition::Class(class) => {
                    add(&format!("{prefix}{}.", class.name), &class.members, found);
                }
            }
        }
    }
    let mut found = Vec::new();
    add("", &program.definitions, &mut found);
    found
}
