//! Branches, loops, `try` and `with`.

use mambavm_spec::casm::Opcode::*;
use mambavm_spec::literal::Literal;
use ruff_python_ast::helpers::any_over_body;
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_ast::{self as ast, Expr, ExprContext, Stmt};

use super::Generator;
use super::builder::Label;
use super::expression::literal;
use crate::python::peephole::is_true;

/// The operand of `COMPARE_OP` that matches an exception.
const EXCEPTION_MATCH: usize = 10;

#[derive(Clone, Copy)]
pub struct Loop {
    start: Label,
    /// Whether a `continue` here has blocks to leave.
    is_covered: bool,
}

impl Generator<'_> {
    /// The truth of a constant test, whose dead branch is then left out. In casm only its `yield`
    /// makes a function a generator, so a branch with one always stays.
    fn known_truth(&self, test: &Expr, yields: impl FnOnce(bool) -> bool) -> Option<bool> {
        let truth = is_true(&literal(test).filter(|_| !test.is_bytes_literal_expr())?);
        (!(self.scope.is_generator && yields(truth))).then_some(truth)
    }

    pub fn choice(&mut self, choice: &ast::StmtIf) {
        let first = (choice.range, Some(&*choice.test), &*choice.body);
        let rest = choice.elif_else_clauses.iter().map(|c| (c.range, c.test.as_ref(), &*c.body));
        let clauses: Vec<_> = std::iter::once(first).chain(rest).collect();
        let last_yield = std::cell::LazyCell::new(|| {
            clauses.iter().rposition(|&(_, test, body)| {
                yields(body) || test.is_some_and(|test| ast::helpers::any_over_expr(test, is_yield))
            })
        });
        let end = self.code.label();
        for (index, &(place, test, body)) in clauses.iter().enumerate() {
            let dead_code_yields =
                |truth| if truth { *last_yield > Some(index) } else { yields(body) };
            match test.map(|test| (test, self.known_truth(test, dead_code_yields))) {
                Some((_, Some(false))) => {}
                Some((test, None)) => self.at(place, |this| {
                    this.expression(test);
                    let next = this.code.jump_ahead(PopJumpIfFalse);
                    this.statements(body);
                    this.code.jump(JumpForward, end);
                    this.code.bind(next);
                }),
                Some((_, Some(true))) | None => {
                    self.statements(body);
                    break;
                }
            }
        }
        self.code.bind(end);
    }

    fn loop_body(&mut self, start: Label, body: &[Stmt]) {
        let outer = self.innermost_loop.replace(Loop { start, is_covered: false });
        self.statements(body);
        self.innermost_loop = outer;
        self.code.jump(JumpAbsolute, start);
    }

    pub fn while_loop(&mut self, repeat: &ast::StmtWhile) {
        let truth = self.known_truth(&repeat.test, |truth| !truth && yields(&repeat.body));
        if truth == Some(false) {
            return self.statements(&repeat.orelse);
        }
        let end = self.code.jump_ahead(SetupLoop);
        let start = self.code.here();
        if truth == Some(true) {
            self.loop_body(start, &repeat.body);
        } else {
            self.expression(&repeat.test);
            let done = self.code.jump_ahead(PopJumpIfFalse);
            self.loop_body(start, &repeat.body);
            self.code.bind(done);
            self.code.emit(PopBlock);
        }
        self.statements(&repeat.orelse);
        self.code.bind(end);
    }

    pub fn for_loop(&mut self, each: &ast::StmtFor) {
        let end = self.code.jump_ahead(SetupLoop);
        self.expression(&each.iter);
        self.code.emit(GetIter);
        let start = self.code.here();
        let done = self.code.jump_ahead(ForIter);
        self.expression(&each.target);
        self.loop_body(start, &each.body);
        self.code.bind(done);
        self.code.emit(PopBlock);
        self.statements(&each.orelse);
        self.code.bind(end);
    }

    pub fn continue_loop(&mut self) {
        if let Some(Loop { start, is_covered }) = self.innermost_loop {
            self.code.jump(if is_covered { ContinueLoop } else { JumpAbsolute }, start);
        }
    }

    /// Generates code that runs under a block which is not a loop's.
    fn covered(&mut self, generate: impl FnOnce(&mut Self)) {
        let outer = self.innermost_loop;
        self.innermost_loop = outer.map(|outer| Loop { is_covered: true, ..outer });
        generate(self);
        self.innermost_loop = outer;
    }

    pub fn attempt(&mut self, attempt: &ast::StmtTry) {
        if attempt.finalbody.is_empty() {
            self.try_except(attempt);
        } else if continues(&attempt.finalbody) {
            // 3.2 forbids this: the None that entered the clause would stay above the iterator.
            // Leaving a block cuts the stack, so one that catches nothing goes round the statement.
            let handler = self.code.jump_ahead(SetupExcept);
            self.try_finally(attempt);
            self.code.emit(PopBlock);
            let end = self.code.jump_ahead(JumpForward);
            self.code.bind(handler);
            self.code.emit(EndFinally);
            self.code.bind(end);
        } else {
            self.try_finally(attempt);
        }
    }

    fn try_finally(&mut self, attempt: &ast::StmtTry) {
        let clause = self.code.jump_ahead(SetupFinally);
        self.covered(|this| match *attempt.handlers {
            [] => this.statements(&attempt.body),
            _ => this.try_except(attempt),
        });
        self.code.emit(PopBlock);
        self.fall_into(clause);
        self.covered(|this| this.statements(&attempt.finalbody));
        self.code.emit(EndFinally);
    }

    /// Enters a finally clause with nothing pending.
    fn fall_into(&mut self, clause: Label) {
        self.code.load(Literal::None);
        self.code.bind(clause);
    }

    fn try_except(&mut self, attempt: &ast::StmtTry) {
        let handlers = self.code.jump_ahead(SetupExcept);
        self.covered(|this| this.statements(&attempt.body));
        self.code.emit(PopBlock);
        let (otherwise, end) = (self.code.jump_ahead(JumpForward), self.code.label());
        self.code.bind(handlers);
        for ast::ExceptHandler::ExceptHandler(handler) in &attempt.handlers {
            self.at(handler, |this| this.handler(handler, end));
        }
        self.code.emit(EndFinally);
        self.code.bind(otherwise);
        self.statements(&attempt.orelse);
        self.code.bind(end);
    }

    fn handler(&mut self, handler: &ast::ExceptHandlerExceptHandler, end: Label) {
        let next = self.code.label();
        if let Some(class) = &handler.type_ {
            self.code.emit(DupTop);
            self.expression(class);
            self.code.emit_with(CompareOp, EXCEPTION_MATCH);
            self.code.jump(PopJumpIfFalse, next);
        }
        self.code.emit(PopTop);
        if let Some(name) = &handler.name {
            self.store(name);
            self.code.emit(PopTop);
            let cleanup = self.code.jump_ahead(SetupFinally);
            self.covered(|this| this.statements(&handler.body));
            self.code.emit_all(&[PopBlock, PopExcept]);
            self.fall_into(cleanup);
            // The body may have deleted the name already.
            self.code.load(Literal::None);
            self.store(name);
            self.variable(name, ExprContext::Del);
            self.code.emit(EndFinally);
        } else {
            self.code.emit_all(&[PopTop, PopTop]);
            self.covered(|this| this.statements(&handler.body));
            self.code.emit(PopExcept);
        }
        self.code.jump(JumpForward, end);
        self.code.bind(next);
    }

    pub fn with(&mut self, items: &[ast::WithItem], body: &[Stmt]) {
        let Some((item, rest)) = items.split_first() else { return self.statements(body) };
        self.expression(&item.context_expr);
        let cleanup = self.code.jump_ahead(SetupWith);
        match &item.optional_vars {
            Some(target) => self.expression(target),
            None => self.code.emit(PopTop),
        }
        self.covered(|this| this.with(rest, body));
        self.code.emit(PopBlock);
        self.fall_into(cleanup);
        self.code.emit_all(&[WithCleanup, EndFinally]);
    }
}

fn is_yield(expression: &Expr) -> bool {
    matches!(expression, Expr::Yield(_) | Expr::YieldFrom(_))
}

fn yields(body: &[Stmt]) -> bool {
    any_over_body(body, is_yield)
}

/// Whether a `continue` leaves `body`.
fn continues(body: &[Stmt]) -> bool {
    struct Search(bool);
    impl StatementVisitor<'_> for Search {
        fn visit_stmt(&mut self, statement: &Stmt) {
            match statement {
                Stmt::Continue(_) => self.0 = true,
                Stmt::For(ast::StmtFor { orelse, .. })
                | Stmt::While(ast::StmtWhile { orelse, .. }) => self.visit_body(orelse),
                _ => walk_stmt(self, statement),
            }
        }
    }
    let mut search = Search(false);
    search.visit_body(body);
    search.0
}
