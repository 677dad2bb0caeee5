//! The three forms of a compiled program: the textbook's, plain definitions, and `<module>`.

use indexmap::IndexMap;
use mambavm_spec::casm::{Class, Definition, Function, Program};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits;
use ruff_python_ast::{self as ast, CmpOp, Expr, Stmt};
use ruff_text_size::Ranged;
use rustc_hash::{FxHashMap, FxHashSet};

use super::source::{Source, split_docstring};
use super::syntax::unsupported;
use super::{Role, generate};

const DISASSEMBLER: &str = "disassembler";
const DISASSEMBLE: &str = "disassemble";

pub fn program(source: &Source, role: Role) -> Result<Program, Vec<Diagnostic>> {
    let mut textbook = Textbook::default();
    textbook.scan(source.body).map_err(|error| vec![error])?;
    // An import of the disassembler is often left behind when its calls give way to `main()`.
    let mut imported = textbook.modules.iter().chain(&textbook.functions);
    let is_leftover = !imported.any(|name| source.scopes.any_reads(name));
    let is_kept = |statement: &&Stmt| !(is_leftover && imports_only_disassembler(statement));
    let (docstring, body) = split_docstring(source.body);
    let body: Vec<&Stmt> = body.iter().filter(is_kept).collect();

    let definitions = if !textbook.printed.is_empty() {
        textbook.printed.values().filter_map(|each| definition(source, each)).collect()
    } else if role == Role::Main && is_plain_program(source, &body) {
        body.iter().filter_map(|each| definition(source, each)).collect()
    } else {
        vec![Definition::Function(generate::module(source, docstring, &body))]
    };
    Ok(Program { definitions })
}

/// What the disassembler prints for a function or a class.
fn definition(source: &Source, statement: &Stmt) -> Option<Definition> {
    match statement {
        Stmt::FunctionDef(function) => {
            Some(Definition::Function(generate::function(source, function)))
        }
        Stmt::ClassDef(class) => Some(Definition::Class(class_block(source, class))),
        _ => None,
    }
}

fn class_block(source: &Source, class: &ast::StmtClassDef) -> Class {
    let scope = source.scopes.of(class);
    let mut members = IndexMap::new();
    for member in class.body.iter().filter_map(|member| definition(source, member)) {
        let (Definition::Function(Function { name, .. }) | Definition::Class(Class { name, .. })) =
            &member;
        members.insert(scope.mangle(name).into_owned(), member);
    }
    let rename = |(name, member)| match member {
        Definition::Function(function) => Definition::Function(Function { name, ..function }),
        Definition::Class(class) => Definition::Class(Class { name, ..class }),
    };
    let bases: Vec<_> = class.bases().iter().filter_map(name_of).map(str::to_owned).collect();
    Class {
        name: class.name.to_string(),
        lost_base: bases.is_empty() && !class.bases().is_empty(),
        bases: if bases == ["object"] { Vec::new() } else { bases },
        members: members.into_iter().map(rename).collect(),
        line: source.line(class.name.start()),
    }
}

fn name_of(expression: &Expr) -> Option<&str> {
    expression.as_name_expr().map(|name| name.id.as_str())
}

fn call_of(statement: &Stmt) -> Option<&ast::ExprCall> {
    statement.as_expr_stmt()?.value.as_call_expr()
}

fn defined_name(statement: &Stmt) -> Option<&str> {
    match statement {
        Stmt::FunctionDef(function) => Some(&function.name),
        Stmt::ClassDef(class) => Some(&class.name),
        _ => None,
    }
}

/// Follows the top level of a program, to see what its `disassemble` calls would print.
#[derive(Default)]
struct Textbook<'a> {
    /// The names that stand for the disassembler, and for its function.
    modules: FxHashSet<&'a str>,
    functions: FxHashSet<&'a str>,
    defined: FxHashMap<&'a str, &'a Stmt>,
    printed: IndexMap<&'a str, &'a Stmt>,
}

impl<'a> Textbook<'a> {
    fn scan(&mut self, body: &'a [Stmt]) -> Result<(), Diagnostic> {
        for statement in body {
            if let Some(name) = defined_name(statement) {
                self.defined.insert(name, statement);
            } else if let Some(call) = call_of(statement).filter(|call| self.disassembles(call)) {
                self.print(call)?;
            } else if let Stmt::If(choice) = statement {
                // Programs choose between running and disassembling in all sorts of ways.
                self.scan(&choice.body)?;
                choice.elif_else_clauses.iter().try_for_each(|clause| self.scan(&clause.body))?;
            } else {
                self.note_import(statement);
            }
        }
        Ok(())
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

    fn disassembles(&self, call: &ast::ExprCall) -> bool {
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
                .with_help("replace the `disassemble` calls with `main()`"));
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

fn imports_only_disassembler(statement: &Stmt) -> bool {
    match statement {
        Stmt::Import(import) => import.names.iter().all(|alias| &*alias.name == DISASSEMBLER),
        Stmt::ImportFrom(import) => import.module.as_deref() == Some(DISASSEMBLER),
        _ => false,
    }
}

/// Whether the program is definitions and then `main()`, and loses nothing as casm definitions.
fn is_plain_program(source: &Source, body: &[&Stmt]) -> bool {
    let Some((last, definitions)) = body.split_last() else { return false };
    let mut positions = FxHashMap::default();
    for (position, statement) in definitions.iter().enumerate() {
        if defined_name(statement).is_none_or(|name| positions.insert(name, position).is_some()) {
            return false;
        }
    }
    let main = positions.get("main").and_then(|&main| definitions[main].as_function_def_stmt());
    let is_plain = |(position, statement): (usize, &&Stmt)| {
        let is_ready = |base: &str| positions.get(base).is_none_or(|&defined| defined < position);
        statement.as_class_def_stmt().map_or_else(
            || is_plain_function(statement),
            |class| is_plain_class(source, class, is_ready),
        )
    };
    starts_main(last)
        && main.is_some_and(|main| main.parameters.is_empty())
        && !positions.contains_key("object")
        // Only a program that asks for them misses the docstrings of its module and classes.
        && !source.text.contains("__doc__")
        && definitions.iter().enumerate().all(is_plain)
}

fn is_plain_function(statement: &Stmt) -> bool {
    statement.as_function_def_stmt().is_some_and(|function| {
        let is_bare = |p: ast::AnyParameterRef| p.default().is_none() && p.annotation().is_none();
        function.decorator_list.is_empty()
            && function.returns.is_none()
            && function.parameters.iter().all(is_bare)
    })
}

fn is_plain_class(
    source: &Source,
    class: &ast::StmtClassDef,
    is_ready: impl Fn(&str) -> bool,
) -> bool {
    let (scope, mut seen) = (source.scopes.of(class), FxHashSet::default());
    let mut keeps_name = |name| scope.mangle(name) == name && seen.insert(name);
    let (_, members) = split_docstring(&class.body);
    class.decorator_list.is_empty()
        && class.keywords().is_empty()
        && class.bases().len() <= limits::BASES
        && class.bases().iter().all(|base| name_of(base).is_some_and(&is_ready))
        && members.iter().filter(|member| !member.is_pass_stmt()).all(|member| {
            is_plain_function(member) && defined_name(member).is_some_and(&mut keeps_name)
        })
}

/// `main()`, alone or under `if __name__ == "__main__":`.
fn starts_main(statement: &Stmt) -> bool {
    match statement {
        Stmt::If(guard) => {
            is_main_guard(&guard.test)
                && guard.elif_else_clauses.is_empty()
                && matches!(&*guard.body, [only] if starts_main(only))
        }
        _ => call_of(statement)
            .is_some_and(|call| name_of(&call.func) == Some("main") && call.arguments.is_empty()),
    }
}

fn is_main_guard(test: &Expr) -> bool {
    test.as_compare_expr().is_some_and(|test| {
        name_of(&test.left) == Some("__name__")
            && *test.ops == [CmpOp::Eq]
            && test.comparators[0].as_string_literal_expr().is_some_and(|s| s.value == *"__main__")
    })
}
