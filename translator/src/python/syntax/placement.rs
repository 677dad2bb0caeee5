//! Finds what the grammar allows but Python does not, such as `break` outside a loop.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::{PYTHON_BLOCKS, STACK_EFFECT};
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{self as ast, Expr, ExprContext, Stmt};
use ruff_text_size::Ranged;
use rustc_hash::FxHashSet;

use super::{syntax_error, unsupported};
use crate::python::source::{future_features, split_docstring};

const FUTURE_FEATURES: [&str; 9] = [
    "absolute_import",
    "annotations",
    "division",
    "generator_stop",
    "generators",
    "nested_scopes",
    "print_function",
    "unicode_literals",
    "with_statement",
];

pub fn check(body: &[Stmt]) -> Vec<Diagnostic> {
    let mut checker = Checker::default();
    let (_, mut body) = split_docstring(body);
    while let Some(features) = body.first().and_then(future_features) {
        for unknown in features.iter().filter(|each| !FUTURE_FEATURES.contains(&&*each.name)) {
            checker.error(unknown, format!("future feature {} is not defined", unknown.name));
        }
        body = &body[1..];
    }
    checker.visit_body(body);
    checker.errors
}

#[derive(Default)]
struct Checker {
    place: Place,
    errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    in_function: bool,
    in_loop: bool,
    blocks: usize,
}

impl Checker {
    fn error(&mut self, place: impl Ranged, message: impl std::fmt::Display) {
        self.errors.push(syntax_error(place, message));
    }

    fn within(&mut self, place: Place, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        visit(self);
        self.place = outer;
    }

    fn block(&mut self, body: &[Stmt], blocks: usize, is_loop: bool) {
        let (in_loop, blocks) = (self.place.in_loop || is_loop, self.place.blocks + blocks);
        match body.first() {
            Some(first) if blocks > PYTHON_BLOCKS => {
                let start = ruff_text_size::TextRange::empty(first.start());
                self.error(start, "too many statically nested blocks");
            }
            _ => self.within(Place { in_loop, blocks, ..self.place }, |c| c.visit_body(body)),
        }
    }

    fn attempt(&mut self, attempt: &ast::StmtTry) {
        let finally = usize::from(!attempt.finalbody.is_empty());
        self.block(&attempt.body, finally + usize::from(!attempt.handlers.is_empty()), false);
        for (index, ast::ExceptHandler::ExceptHandler(handler)) in
            attempt.handlers.iter().enumerate()
        {
            match &handler.type_ {
                Some(class) => self.visit_expr(class),
                None if index + 1 == attempt.handlers.len() => {}
                None => {
                    let keyword = ruff_text_size::TextRange::at(handler.start(), 6.into());
                    self.error(keyword, "default 'except:' must be last");
                }
            }
            self.block(&handler.body, finally + 2, false);
        }
        self.block(&attempt.orelse, finally, false);
        self.block(&attempt.finalbody, finally, false);
    }

    /// The only places for a starred expression.
    fn items(&mut self, items: &[Expr]) {
        if let Some(extra) = items.get(STACK_EFFECT) {
            self.errors.push(unsupported(extra, format!("a list of over {STACK_EFFECT} items")));
        }
        for item in items {
            self.visit_expr(item.as_starred_expr().map_or(item, |starred| &starred.value));
        }
    }

    fn targets(&mut self, targets: &[Expr]) {
        let mut stars = targets.iter().enumerate().filter(|(_, target)| target.is_starred_expr());
        if let Some((_, star)) = stars.next().filter(|&(before, _)| before > u8::MAX.into()) {
            self.error(star, "too many expressions in star-unpacking assignment");
        }
        if let Some((_, second)) = stars.next() {
            self.error(second, "multiple starred expressions in assignment");
        }
    }
}

impl<'a> Visitor<'a> for Checker {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::FunctionDef(_) | Stmt::ClassDef(_) => {
                let in_function = statement.is_function_def_stmt();
                let place = Place { in_function, ..Place::default() };
                self.within(place, |checker| visitor::walk_stmt(checker, statement));
            }
            Stmt::For(each) => {
                self.visit_expr(&each.target);
                self.visit_expr(&each.iter);
                self.block(&each.body, 1, true);
                self.visit_body(&each.orelse);
            }
            Stmt::While(repeat) => {
                self.visit_expr(&repeat.test);
                self.block(&repeat.body, 1, true);
                self.visit_body(&repeat.orelse);
            }
            Stmt::With(with) => {
                with.items.iter().for_each(|item| self.visit_with_item(item));
                self.block(&with.body, with.items.len(), false);
            }
            Stmt::Try(attempt) => self.attempt(attempt),
            Stmt::Match(choice) => {
                self.errors.extend(super::patterns::check(choice).err());
                visitor::walk_stmt(self, statement);
            }
            Stmt::Return(_) if !self.place.in_function => {
                self.error(statement, "'return' outside function");
            }
            Stmt::Break(_) if !self.place.in_loop => self.error(statement, "'break' outside loop"),
            Stmt::Continue(_) if !self.place.in_loop => {
                self.error(statement, "'continue' not properly in loop");
            }
            _ if future_features(statement).is_some() => self.error(
                statement,
                "from __future__ imports must occur at the beginning of the file",
            ),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Tuple(ast::ExprTuple { elts, ctx, .. })
            | Expr::List(ast::ExprList { elts, ctx, .. }) => {
                if *ctx == ExprContext::Store {
                    self.targets(elts);
                }
                self.items(elts);
            }
            Expr::Set(set) => self.items(&set.elts),
            Expr::Starred(starred) if starred.ctx == ExprContext::Store => {
                self.error(starred, "starred assignment target must be in a list or tuple");
            }
            Expr::Starred(starred) => self.error(starred, "can't use starred expression here"),
            _ => visitor::walk_expr(self, expression),
        }
    }

    /// The parser allows a starred annotation only on `*args`.
    fn visit_parameter(&mut self, parameter: &'a ast::Parameter) {
        self.items(parameter.annotation().map_or(&[], std::slice::from_ref));
    }

    fn visit_arguments(&mut self, arguments: &'a ast::Arguments) {
        self.items(&arguments.args);
        let mut seen = FxHashSet::default();
        for keyword in &arguments.keywords {
            match keyword.arg.as_deref() {
                Some("__debug__") => self.error(keyword, "cannot assign to __debug__"),
                Some(name) if !seen.insert(name) => {
                    self.error(keyword, format!("keyword argument repeated: {name}"));
                }
                _ => self.visit_expr(&keyword.value),
            }
        }
    }
}
