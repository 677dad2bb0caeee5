//! What the textbook's form loses of a program, since the disassembler prints only code.

use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::{self as ast, Stmt};
use ruff_text_size::Ranged;
use rustc_hash::FxHashSet;

use super::textbook::{RUN_AS_PYTHON, Textbook, imports_only_disassembler};
use super::{call_of, defined_name, name_of, starts_main};
use crate::python::scope::imported_name;
use crate::python::source::{Source, future_features};

/// A warning for each loss that may change what the program does.
pub fn omissions(source: &Source) -> Vec<Diagnostic> {
    let textbook = Textbook::of(source);
    if textbook.printed.is_empty() || textbook.refusal.is_some() {
        return Vec::new();
    }
    let classes = textbook.printed.values().filter_map(|each| each.as_class_def_stmt());
    let bases = classes.flat_map(|class| class.bases()).filter_map(name_of);
    let needed = source.scopes.globals_read_by_definitions().chain(bases).collect();
    let mut finder = Finder { textbook: &textbook, needed, warnings: Vec::new() };
    finder.top_level(source.body);
    finder.warnings
}

struct Finder<'a> {
    textbook: &'a Textbook<'a>,
    needed: FxHashSet<&'a str>,
    warnings: Vec<Diagnostic>,
}

impl Finder<'_> {
    fn warn(&mut self, place: impl Ranged, what: &str) {
        let message = format!("the disassembler leaves out {what}");
        self.warnings
            .push(Diagnostic::warning(place.range().into(), message).with_help(RUN_AS_PYTHON));
    }

    fn top_level(&mut self, body: &[Stmt]) {
        for statement in body {
            match statement {
                Stmt::If(choice) => {
                    self.top_level(&choice.body);
                    choice.elif_else_clauses.iter().for_each(|clause| self.top_level(&clause.body));
                }
                _ if self.is_harmless(statement) => {}
                Stmt::Import(ast::StmtImport { names, .. })
                | Stmt::ImportFrom(ast::StmtImportFrom { names, .. }) => self.import(names),
                Stmt::FunctionDef(ast::StmtFunctionDef { name, .. })
                | Stmt::ClassDef(ast::StmtClassDef { name, .. }) => {
                    if self.textbook.printed.contains_key(name.as_str()) {
                        self.definition(statement);
                    } else if self.needed.contains(name.as_str()) {
                        let message = format!("`{name}` is used, but is never disassembled");
                        let warning = Diagnostic::warning(name.range.into(), message);
                        self.warnings.push(warning.with_help(format!("disassemble `{name}` too")));
                    }
                }
                _ => self.warn(statement, "statements outside functions"),
            }
        }
    }

    fn is_harmless(&self, statement: &Stmt) -> bool {
        does_nothing(statement)
            || starts_main(statement)
            || imports_only_disassembler(statement)
            || future_features(statement).is_some()
            || call_of(statement).is_some_and(|call| self.textbook.disassembles(call))
    }

    fn import(&mut self, aliases: &[ast::Alias]) {
        for alias in aliases {
            if alias.name.as_str() == "*" || self.needed.contains(imported_name(alias)) {
                self.warn(alias, "imports outside functions");
            }
        }
    }

    fn definition(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(function) => {
                if let Some(default) = function.parameters.iter().find_map(|each| each.default()) {
                    self.warn(default, "the defaults of an outermost function or a method");
                }
            }
            Stmt::ClassDef(class) => self.class(class),
            _ => {}
        }
    }

    fn class(&mut self, class: &ast::StmtClassDef) {
        let computed =
            class.bases().iter().filter(|base| name_of(base).is_none()).map(Ranged::range);
        let keywords = class.keywords().iter().map(Ranged::range);
        for place in computed.chain(keywords) {
            self.warn(place, "whatever in a class's heading is not the name of a base");
        }
        for member in class.body.iter().filter(|member| !does_nothing(member)) {
            if defined_name(member).is_some() {
                self.definition(member);
            } else {
                self.warn(member, "class attributes other than methods");
            }
        }
    }
}

/// `pass`, `...` or a docstring.
fn does_nothing(statement: &Stmt) -> bool {
    statement.is_pass_stmt()
        || statement.as_expr_stmt().is_some_and(|it| it.value.is_literal_expr())
}
