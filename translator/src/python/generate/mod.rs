//! The tree to instructions, pattern for pattern as CPython 3.2's `compile.c`.
//!
//! Two things follow today's Python instead: each instruction's line, and the order of evaluation
//! wherever a program could tell the difference (see `order`).

mod builder;
mod call;
mod control;
mod definition;
mod display;
mod expression;
mod format;
mod order;
mod pattern;
mod statement;

use mambavm_spec::casm::{Function, Opcode, Program};
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;
use ruff_python_ast::{self as ast, ExprContext, Stmt};
use ruff_text_size::{Ranged, TextRange};

use super::Mode;
use super::scope::{Home, Scope};
use super::source::{Source, split_docstring};
use super::syntax::syntax_error;
use builder::Builder;
use mambavm_spec::diagnostic::Diagnostic;

/// The `<module>` function.
pub fn module(source: &Source, docstring: Option<&str>, body: &[&Stmt]) -> Function {
    module_without(source, docstring, body, &[], false)
}

/// A module that leaves out some statements, at any depth, and may end by calling `main`.
pub fn module_without(
    source: &Source,
    docstring: Option<&str>,
    body: &[&Stmt],
    left_out: &[&Stmt],
    calls_main: bool,
) -> Function {
    let (scope, start) = (source.scopes.module(), TextRange::default());
    let mut generator = Generator::new(source, scope, Program::MODULE, start);
    generator.code.load(docstring.map_or(Literal::None, text));
    generator.code.named(Opcode::StoreName, "__doc__");
    generator.prepare_annotations();
    generator.left_out = left_out.iter().map(|statement| statement.range()).collect();
    body.iter().for_each(|statement| generator.statement(statement));
    if calls_main {
        generator.code.place = (mambavm_spec::casm::Line::NONE, start);
        generator.code.named(Opcode::LoadName, Program::MAIN);
        generator.code.emit_with(Opcode::CallFunction, 0);
        generator.code.emit(Opcode::PopTop);
    }
    generator.code.finish()
}

/// The `<module>` function of text that runs among other code's globals.
pub fn fragment(source: &Source, mode: Mode) -> Result<Function, Diagnostic> {
    let mut generator =
        Generator::new(source, source.scopes.module(), Program::MODULE, TextRange::default());
    // The first constant is where a function has its docstring.
    generator.code.declare_constant(Literal::None);
    generator.echoes = mode == Mode::Interactive;
    match (mode, source.body, split_docstring(source.body).0) {
        (Mode::Expression, [Stmt::Expr(only)], _)
            if !source.text[only.end().into()..].trim_start().starts_with(';') =>
        {
            generator.expression(&only.value);
            generator.at(only, |this| this.code.emit(Opcode::ReturnValue));
        }
        (Mode::Expression, body, _) => {
            let place = body.iter().rev().map(Ranged::range).next().unwrap_or_default();
            return Err(syntax_error(place, "invalid syntax"));
        }
        (Mode::Interactive, [first, .., last], _)
            if source.line(first.end()) < source.line(last.start()) =>
        {
            return Err(syntax_error(
                first,
                "multiple statements found while compiling a single statement",
            ));
        }
        (_, body, docstring) => {
            if let Some(docstring) = docstring.filter(|_| mode == Mode::Statements) {
                generator.code.load(text(docstring));
                generator.code.named(Opcode::StoreName, "__doc__");
            }
            generator.prepare_annotations();
            generator.statements(body);
        }
    }
    Ok(generator.code.finish())
}

/// The code of a `def`, without its defaults and decorators.
pub fn function(source: &Source, function: &ast::StmtFunctionDef) -> Function {
    let (scope, name) = (source.scopes.of(function), &function.name);
    let mut generator = Generator::new(source, scope, name, name.range);
    generator.function_body(function);
    generator.code.finish()
}

fn text(text: &str) -> Literal {
    Literal::Str(text.to_owned())
}

/// Generates the code of one scope.
struct Generator<'a> {
    source: &'a Source<'a>,
    scope: &'a Scope,
    code: Builder,
    innermost_loop: Option<control::Loop>,
    left_out: rustc_hash::FxHashSet<TextRange>,
    /// A statement that is an expression prints its value.
    echoes: bool,
}

impl<'a> Generator<'a> {
    fn new(source: &'a Source<'a>, scope: &'a Scope, name: &str, place: TextRange) -> Self {
        let code = Builder::new(name, scope, (source.line(place.start()), place));
        Self {
            source,
            scope,
            code,
            innermost_loop: None,
            left_out: Default::default(),
            echoes: false,
        }
    }

    /// A generator for the scope that `node` opens.
    fn nested(&self, node: impl Ranged, name: &str, place: TextRange) -> Self {
        Self::new(self.source, self.source.scopes.of(node), name, place)
    }

    /// Blames `node` for the instructions that `generate` emits.
    fn at<T>(&mut self, node: impl Ranged, generate: impl FnOnce(&mut Self) -> T) -> T {
        let place = (self.source.line(node.start()), node.range());
        let outer = std::mem::replace(&mut self.code.place, place);
        let result = generate(self);
        self.code.place = outer;
        result
    }

    /// For the one argument of a class body or a comprehension.
    fn hidden_parameter(&mut self, name: &str) {
        self.code.parameters(Parameters { positional: 1, ..Parameters::default() });
        self.code.local(Opcode::LoadFast, name);
    }

    fn variable(&mut self, name: &str, context: ExprContext) {
        use Opcode::*;
        let name = self.scope.mangle(name);
        let pick = |opcodes| by_context(context, opcodes);
        match self.scope.home(&name) {
            Home::Fast => self.code.local(pick([LoadFast, StoreFast, DeleteFast]), &name),
            Home::Cell => self.code.cell(pick([LoadDeref, StoreDeref, DeleteDeref]), &name),
            Home::Free => self.code.free(pick([LoadDeref, StoreDeref, DeleteDeref]), &name),
            Home::Global => self.code.named(pick([LoadGlobal, StoreGlobal, DeleteGlobal]), &name),
            Home::Namespace => self.code.named(pick([LoadName, StoreName, DeleteName]), &name),
        }
    }

    fn store(&mut self, name: &str) {
        self.variable(name, ExprContext::Store);
    }

    /// An instruction that names an attribute or a module.
    fn mangled(&mut self, opcode: Opcode, name: &str) {
        self.code.named(opcode, &self.scope.mangle(name));
    }
}

fn by_context(context: ExprContext, [load, store, delete]: [Opcode; 3]) -> Opcode {
    match context {
        ExprContext::Load | ExprContext::Invalid => load,
        ExprContext::Store => store,
        ExprContext::Del => delete,
    }
}
