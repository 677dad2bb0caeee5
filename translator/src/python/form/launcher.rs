//! What runs, when a program was written to be disassembled.

use mambavm_spec::casm::{Definition, Program};
use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Expr, Stmt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::textbook::Textbook;
use super::{call_of, defined_name, definition};
use crate::python::source::{Source, split_docstring};
use crate::python::{Role, generate};

/// A file whose top level can call `main` is a module like any other. One that only disassembles
/// does all else that its top level does, and then calls `main`.
pub fn runnable(source: &Source, role: Role) -> Result<Program, Vec<Diagnostic>> {
    let textbook = Textbook::of(source);
    if !textbook.has_calls() {
        return super::program(source, role);
    }
    let mut reads = Reads::new(&textbook);
    reads.visit_body(source.body);
    let (docstring, body) = split_docstring(source.body);
    let body: Vec<_> = body.iter().collect();
    let module = if reads.reaches(Program::MAIN) {
        generate::module(source, docstring, &body)
    } else {
        let calls_main = role == Role::Main && reads.by_definition.contains_key(Program::MAIN);
        generate::module_without(source, docstring, &body, &reads.disassembling, calls_main)
    };
    Ok(Program { definitions: vec![Definition::Function(module)] })
}

/// What the disassembler prints for the last outermost function or class of this name.
pub fn top_level_definition(source: &Source, name: &str) -> Option<Definition> {
    let textbook = Textbook::of(source);
    let mut reads = Reads::new(&textbook);
    reads.visit_body(source.body);
    let last = reads.definitions.iter().rfind(|it| defined_name(it) == Some(name));
    definition(source, textbook.printed.get(name).or(last)?)
}

/// The names that the top level reads, and that each of its definitions does.
struct Reads<'a, 'book> {
    textbook: &'book Textbook<'a>,
    names: Vec<&'a str>,
    by_definition: FxHashMap<&'a str, Vec<&'a str>>,
    definitions: Vec<&'a Stmt>,
    /// The statements of the top level that call `disassemble`, which reads nothing.
    disassembling: Vec<&'a Stmt>,
    is_in_definition: bool,
}

impl<'a, 'book> Reads<'a, 'book> {
    fn new(textbook: &'book Textbook<'a>) -> Self {
        Self {
            textbook,
            names: Vec::new(),
            by_definition: FxHashMap::default(),
            definitions: Vec::new(),
            disassembling: Vec::new(),
            is_in_definition: false,
        }
    }

    fn reaches(&self, wanted: &str) -> bool {
        let (mut pending, mut seen) = (self.names.clone(), FxHashSet::default());
        while let Some(name) = pending.pop() {
            if seen.insert(name) {
                pending.extend(self.by_definition.get(name).into_iter().flatten());
            }
        }
        seen.contains(wanted)
    }
}

impl<'a> Visitor<'a> for Reads<'a, '_> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match (defined_name(statement), call_of(statement)) {
            _ if self.is_in_definition => visitor::walk_stmt(self, statement),
            (Some(name), _) => {
                let outer = std::mem::take(&mut self.names);
                self.is_in_definition = true;
                visitor::walk_stmt(self, statement);
                self.is_in_definition = false;
                let own = std::mem::replace(&mut self.names, outer);
                self.by_definition.entry(name).or_default().extend(own);
                self.definitions.push(statement);
            }
            (_, Some(call)) if self.textbook.disassembles(call) => {
                self.disassembling.push(statement)
            }
            // `dis.dis(main)` is meant for the same listing.
            (_, Some(call))
                if call.func.as_attribute_expr().is_some_and(|it| &*it.attr == "dis") =>
            {
                self.disassembling.push(statement);
            }
            _ if imports_only_dis(statement) => self.disassembling.push(statement),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        let read = expression.as_name_expr().filter(|name| name.ctx.is_load());
        self.names.extend(read.map(|name| name.id.as_str()));
        visitor::walk_expr(self, expression);
    }
}

fn imports_only_dis(statement: &Stmt) -> bool {
    statement.as_import_stmt().is_some_and(|it| it.names.iter().all(|alias| &*alias.name == "dis"))
}
