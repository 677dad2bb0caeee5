//! Statements that do not open a block.

use mambavm_spec::casm::Opcode::*;
use mambavm_spec::literal::Literal;
use ruff_python_ast::{self as ast, Expr, ExprContext, Stmt};

use super::{Generator, text};
use crate::python::scope::{Kind, imported_name};
use crate::python::source::future_features;

const ANNOTATIONS: &str = "__annotations__";

impl Generator<'_> {
    pub fn statements(&mut self, body: &[Stmt]) {
        body.iter().for_each(|statement| self.statement(statement));
    }

    pub fn statement(&mut self, statement: &Stmt) {
        if self.left_out.contains(&ruff_text_size::Ranged::range(statement)) {
            return;
        }
        self.at(statement, |this| match statement {
            Stmt::FunctionDef(function) => this.define_function(function),
            Stmt::ClassDef(class) => this.define_class(class),
            Stmt::If(choice) => this.choice(choice),
            Stmt::While(repeat) => this.while_loop(repeat),
            Stmt::For(each) => this.for_loop(each),
            Stmt::Try(attempt) => this.attempt(attempt),
            Stmt::With(with) => this.with(&with.items, &with.body),
            Stmt::Break(_) => this.code.emit(BreakLoop),
            Stmt::Continue(_) => this.continue_loop(),
            Stmt::Return(exit) => {
                this.expression_or_none(exit.value.as_deref());
                this.code.emit(ReturnValue);
            }
            Stmt::Raise(raise) => {
                let operands = raise.exc.iter().chain(&raise.cause);
                operands.clone().for_each(|operand| this.expression(operand));
                this.code.emit_with(RaiseVarargs, operands.count());
            }
            Stmt::Assert(assertion) => this.assertion(assertion),
            Stmt::Assign(assign) => this.assignment(assign),
            Stmt::AugAssign(assign) => this.augmented_assignment(assign),
            Stmt::AnnAssign(assign) => this.annotated_assignment(assign),
            Stmt::Delete(delete) => this.expressions(&delete.targets),
            Stmt::Import(import) => import.names.iter().for_each(|alias| this.import(alias)),
            Stmt::ImportFrom(_) if future_features(statement).is_some() => {}
            Stmt::ImportFrom(import) => this.import_from(import),
            Stmt::Match(choice) => this.match_statement(choice),
            Stmt::Expr(ast::StmtExpr { value, .. }) if this.echoes => {
                this.expression(value);
                this.code.emit(PrintExpr);
            }
            Stmt::Expr(ast::StmtExpr { value, .. }) => {
                if !matches!(**value, Expr::StringLiteral(_) | Expr::NumberLiteral(_)) {
                    this.discard(value);
                }
            }
            Stmt::Global(_) | Stmt::Nonlocal(_) | Stmt::Pass(_) => {}
            Stmt::TypeAlias(_) | Stmt::IpyEscapeCommand(_) => {
                unreachable!("`syntax` refuses this statement")
            }
        });
    }

    fn discard(&mut self, value: &Expr) {
        self.expression(value);
        self.code.emit(PopTop);
    }

    fn assertion(&mut self, assertion: &ast::StmtAssert) {
        self.expression(&assertion.test);
        let end = self.code.jump_ahead(PopJumpIfTrue);
        self.code.named(LoadGlobal, "AssertionError");
        if let Some(message) = &assertion.msg {
            self.expression(message);
            self.code.emit_with(CallFunction, 1);
        }
        self.code.emit_with(RaiseVarargs, 1);
        self.code.bind(end);
    }

    fn assignment(&mut self, assign: &ast::StmtAssign) {
        self.expression(&assign.value);
        for (index, target) in assign.targets.iter().enumerate() {
            if index + 1 < assign.targets.len() {
                self.code.emit(DupTop);
            }
            self.expression(target);
        }
    }

    fn augmented_assignment(&mut self, assign: &ast::StmtAugAssign) {
        let update = |this: &mut Self| {
            this.expression(&assign.value);
            this.operate(assign.op, true);
        };
        match &*assign.target {
            Expr::Attribute(target) => {
                self.expression(&target.value);
                self.code.emit(DupTop);
                self.attribute(LoadAttr, target);
                update(self);
                self.code.emit(RotTwo);
                self.attribute(StoreAttr, target);
            }
            Expr::Subscript(target) => {
                self.expressions([&*target.value, &*target.slice]);
                self.code.emit_all(&[DupTopTwo, BinarySubscr]);
                update(self);
                self.code.emit_all(&[RotThree, StoreSubscr]);
            }
            Expr::Name(target) => {
                self.at(target, |this| this.variable(&target.id, ExprContext::Load));
                update(self);
                self.store(&target.id);
            }
            _ => unreachable!("the parser allows no other target"),
        }
    }

    /// Starts a module or a class that annotates its variables.
    pub fn prepare_annotations(&mut self) {
        if self.scope.has_annotations && self.source.keeps_annotations {
            self.code.emit_with(BuildMap, 0);
            self.code.named(StoreName, ANNOTATIONS);
        }
    }

    fn annotated_assignment(&mut self, assign: &ast::StmtAnnAssign) {
        match (&assign.value, &*assign.target) {
            (Some(value), target) => self.expressions([&**value, target]),
            (None, Expr::Attribute(target)) => self.discard(&target.value),
            (None, Expr::Subscript(target)) => {
                self.discard(&target.value);
                self.discard(&target.slice);
            }
            (None, _) => {}
        }
        if self.scope.kind == Kind::Function || !self.source.keeps_annotations {
            return;
        }
        self.annotation(&assign.annotation);
        match assign.target.as_name_expr().filter(|_| assign.simple) {
            Some(name) => {
                self.code.named(LoadName, ANNOTATIONS);
                self.code.load(text(&self.scope.mangle(&name.id)));
                self.code.emit(StoreSubscr);
            }
            None => self.code.emit(PopTop),
        }
    }

    fn import_module(&mut self, module: &str, level: u32, names: Literal) {
        self.code.load(Literal::Int(level.into()));
        self.code.load(names);
        self.mangled(ImportName, module);
    }

    fn import(&mut self, alias: &ast::Alias) {
        self.import_module(&alias.name, 0, Literal::None);
        if alias.asname.is_some() {
            alias.name.split('.').skip(1).for_each(|part| self.code.named(LoadAttr, part));
        }
        self.store(imported_name(alias));
    }

    fn import_from(&mut self, import: &ast::StmtImportFrom) {
        let names = import.names.iter().map(|alias| text(&alias.name)).collect();
        self.import_module(
            import.module.as_deref().unwrap_or_default(),
            import.level,
            Literal::Tuple(names),
        );
        for alias in &import.names {
            if alias.name.as_str() == "*" {
                return self.code.emit(ImportStar);
            }
            self.mangled(ImportFrom, &alias.name);
            self.store(imported_name(alias));
        }
        self.code.emit(PopTop);
    }
}
