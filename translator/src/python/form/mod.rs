//! The three forms of a compiled program: the textbook's, plain definitions, and `<module>`.

mod launcher;
mod omissions;
mod textbook;

use indexmap::IndexMap;
use mambavm_spec::casm::{Class, Definition, Function, Program};
use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits;
use ruff_python_ast::{self as ast, CmpOp, Expr, Stmt};
use ruff_text_size::Ranged;
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::launcher::{runnable, top_level_definition};
pub use self::omissions::omissions;
pub use self::textbook::DISASSEMBLER;
use self::textbook::{Textbook, imports_only_disassembler};
use super::source::{Source, split_docstring};
use super::{Role, generate};

pub fn program(source: &Source, role: Role) -> Result<Program, Vec<Diagnostic>> {
    let textbook = Textbook::of(source);
    if let Some(refusal) = textbook.refusal {
        return Err(vec![refusal]);
    }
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
        members.insert(scope.mangle(member.name()).into_owned(), member);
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
