//! Programs that call CoCo's disassembler.

use indexmap::IndexMap;
use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::{self as ast, Expr, Stmt};
use ruff_text_size::Ranged;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{call_of, defined_name, name_of};
use crate::python::source::Source;
use crate::python::syntax::unsupported;

pub const DISASSEMBLER: &str = "disassembler";
const DISASSEMBLE: &str = "disassemble";
pub const RUN_AS_PYTHON: &str = "replace the `disassemble` calls with `main()`";

/// Follows the top level of a program, to see what its `disassemble` calls would print.
#[derive(Default)]
pub struct Textbook<'a> {
    /// The names that stand for the disassembler, and for its function.
    pub modules: FxHashSet<&'a str>,
    pub functions: FxHashSet<&'a str>,
    defined: FxHashMap<&'a str, &'a Stmt>,
    pub printed: IndexMap<&'a str, &'a Stmt>,
    /// Why the first call that `compile` cannot follow is refused.
    pub refusal: Option<Diagnostic>,
}

impl<'a> Textbook<'a> {
    pub fn of(source: &Source<'a>) -> Self {
        let mut textbook = Self::default();
        textbook.scan(source.body);
        textbook
    }

    pub fn has_calls(&self) -> bool {
        !self.printed.is_empty() || self.refusal.is_some()
    }

    fn scan(&mut self, body: &'a [Stmt]) {
        for statement in body {
            if let Some(name) = defined_name(statement) {
                self.defined.insert(name, statement);
            } else if let Some(call) = call_of(statement).filter(|call| self.disassembles(call)) {
                let refusal = self.print(call).err();
                self.refusal = self.refusal.take().or(refusal);
            } else if let Stmt::If(choice) = statement {
                // Programs choose between running and disassembling in all sorts of ways.
                self.scan(&choice.body);
                choice.elif_else_clauses.iter().for_each(|clause| self.scan(&clause.body));
            } else {
                self.note_import(statement);
            }
        }
    }

    fn note_import(&mut self, statement: &'a Stmt) {
        let bound = |alias: &'a ast::Alias| alias.asname.as_deref();
        match statement {
            Stmt::Import(import) => {
                let aliases = import.names.iter().filter(|alias| &*alias.name == DISASSEMBLER);
                self.modules.extend(aliases.map(|alias| bound(alias).unwrap_or(DISASSEMBLER)));
            }
            Stmt::ImportFrom(import) if imports_only_disassembler(statement) => {
                let aliases = import.names.iter().filter(|a| matches!(&*a.name, "*" | DISASSEMBLE));
                self.functions.extend(aliases.map(|alias| bound(alias).unwrap_or(DISASSEMBLE)));
            }
            _ => {}
        }
    }

    pub fn disassembles(&self, call: &ast::ExprCall) -> bool {
        match &*call.func {
            Expr::Attribute(member) if &*member.attr == DISASSEMBLE => {
                name_of(&member.value).is_some_and(|name| self.modules.contains(name))
            }
            callee => name_of(callee).is_some_and(|name| self.functions.contains(name)),
        }
    }

    fn print(&mut self, call: &'a ast::ExprCall) -> Result<(), Diagnostic> {
        let name = call.arguments.args.first().and_then(name_of);
        let Some((name, statement)) = name.and_then(|name| self.defined.get_key_value(name)) else {
            return Err(Diagnostic::error(
                call.range().into(),
                "`disassemble` needs the name of a function or class defined above it",
            ));
        };
        if let Some(decorator) = first_decorator(statement) {
            return Err(unsupported(decorator, "disassembling a decorated definition")
                .with_help(RUN_AS_PYTHON));
        }
        self.printed.insert(name, statement);
        Ok(())
    }
}

fn first_decorator(statement: &Stmt) -> Option<&ast::Decorator> {
    match statement {
        Stmt::FunctionDef(function) => function.decorator_list.first(),
        Stmt::ClassDef(class) => {
            class.decorator_list.first().or_else(|| class.body.iter().find_map(first_decorator))
        }
        _ => None,
    }
}

pub fn imports_only_disassembler(statement: &Stmt) -> bool {
    match statement {
        Stmt::Import(import) => import.names.iter().all(|alias| &*alias.name == DISASSEMBLER),
        Stmt::ImportFrom(import) => import.module.as_deref() == Some(DISASSEMBLER),
        _ => false,
    }
}
