//! Walks the tree, noting what each scope binds, reads and declares.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::FUNCTION_NESTING;
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{self as ast, Expr, ExprContext, Stmt};
use ruff_text_size::{Ranged, TextRange};

use super::{CLASS_CELL, Comprehension, Declaration, Kind, Scope, Scopes, Symbol, imported_name};
use crate::python::source::future_features;
use crate::python::syntax::{syntax_error, unsupported};

/// Leaves room for `<module>` outside and for `<merge>` inside.
const NESTING: usize = FUNCTION_NESTING - 2;

pub fn collect(body: &[Stmt]) -> (Scopes, Vec<Diagnostic>) {
    let scopes = Scopes { all: vec![Scope::default()], by_node: Default::default() };
    let mut collector = Collector { scopes, place: Place::default(), errors: Vec::new() };
    collector.visit_body(body);
    (collector.scopes, collector.errors)
}

struct Collector {
    scopes: Scopes,
    place: Place,
    errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    scope: usize,
    depth: usize,
    /// Which part of a comprehension's `for`, if any.
    in_target: bool,
    in_iterable: bool,
}

impl Collector {
    fn error(&mut self, place: impl Ranged, message: impl std::fmt::Display) {
        self.errors.push(syntax_error(place, message));
    }

    fn scope(&mut self) -> &mut Scope {
        &mut self.scopes.all[self.place.scope]
    }

    fn symbol(&mut self, name: &str) -> &mut Symbol {
        let scope = self.scope();
        scope.symbols.entry(scope.mangle(name).into_owned()).or_default()
    }

    fn within<T>(&mut self, place: Place, visit: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let result = visit(self);
        self.place = outer;
        result
    }

    fn open(&mut self, node: impl Ranged, kind: Kind, visit: impl FnOnce(&mut Self)) {
        if self.place.depth == NESTING {
            let what = format!("nesting functions and classes more than {NESTING} deep");
            return self.errors.push(unsupported(TextRange::empty(node.start()), what));
        }
        let (scope, depth) = (self.scopes.all.len(), self.place.depth + 1);
        let (parent, class_name) = (Some(self.place.scope), self.scope().class_name.clone());
        self.scopes.all.push(Scope { kind, parent, class_name, ..Scope::default() });
        self.scopes.by_node.insert(node.range(), scope);
        self.within(Place { scope, depth, in_target: false, ..self.place }, visit);
    }

    fn bind(&mut self, name: &str, place: impl Ranged) {
        self.symbol(name).is_assigned = true;
        self.import(name, place);
    }

    fn import(&mut self, name: &str, place: impl Ranged) {
        self.protect_debug(name, ExprContext::Store, place.range());
        let in_target = self.place.in_target;
        let symbol = self.symbol(name);
        symbol.is_bound = true;
        symbol.is_iterated |= in_target;
        if in_target && symbol.declared.is_some() {
            let problem = "comprehension inner loop cannot rebind assignment expression target";
            self.error(place, format!("{problem} '{name}'"));
        }
    }

    fn protect_debug(&mut self, name: &str, context: ExprContext, place: TextRange) {
        if name == "__debug__" && context == ExprContext::Store {
            self.error(place, "cannot assign to __debug__");
        }
    }

    fn read(&mut self, name: &str) {
        self.symbol(name).is_read = true;
        if name == "super" && matches!(self.scope().kind, Kind::Function | Kind::Comprehension) {
            self.read(CLASS_CELL);
        }
    }

    fn declare(&mut self, name: &ast::Identifier, declaration: Declaration) {
        let word = if declaration == Declaration::Global { "global" } else { "nonlocal" };
        let symbol = *self.symbol(name);
        let problem = if symbol.is_parameter {
            format!("name '{name}' is parameter and {word}")
        } else if symbol.is_read {
            format!("name '{name}' is used prior to {word} declaration")
        } else if symbol.is_annotated {
            format!("annotated name '{name}' can't be {word}")
        } else if symbol.is_assigned {
            format!("name '{name}' is assigned to before {word} declaration")
        } else if symbol.declared.is_some_and(|(earlier, _)| earlier != declaration) {
            format!("name '{name}' is nonlocal and global")
        } else if declaration == Declaration::Nonlocal && self.scope().kind == Kind::Module {
            "nonlocal declaration not allowed at module level".to_owned()
        } else {
            self.symbol(name).declared = Some((declaration, name.range));
            return;
        };
        self.error(name, problem);
    }

    fn bind_parameters(&mut self, parameters: &ast::Parameters) {
        for name in parameters.iter().map(ast::AnyParameterRef::name) {
            if std::mem::replace(&mut self.symbol(name).is_parameter, true) {
                self.error(name, format!("duplicate argument '{name}' in function definition"));
            }
            self.bind(name, name);
        }
    }

    fn function(&mut self, function: &ast::StmtFunctionDef) {
        self.bind(&function.name, &function.name);
        function.decorator_list.iter().for_each(|decorator| self.visit_decorator(decorator));
        self.visit_parameters(&function.parameters);
        function.returns.iter().for_each(|annotation| self.visit_expr(annotation));
        self.open(function, Kind::Function, |inner| {
            inner.bind_parameters(&function.parameters);
            inner.visit_body(&function.body);
        });
    }

    fn class(&mut self, class: &ast::StmtClassDef) {
        self.bind(&class.name, &class.name);
        class.decorator_list.iter().for_each(|decorator| self.visit_decorator(decorator));
        class.arguments.iter().for_each(|arguments| self.visit_arguments(arguments));
        self.open(class, Kind::Class, |inner| {
            inner.scope().class_name = Some(class.name.to_string());
            inner.visit_body(&class.body);
        });
    }

    fn annotated(&mut self, assign: &ast::StmtAnnAssign) {
        self.scope().has_annotations = true;
        if let Some(name) = assign.target.as_name_expr().filter(|_| assign.simple) {
            let in_module = self.scope().kind == Kind::Module;
            let symbol = self.symbol(&name.id);
            symbol.is_annotated = true;
            if symbol.declared.is_some() && !in_module {
                self.error(
                    name,
                    format!("annotated name '{}' can't be global or nonlocal", name.id),
                );
            }
        }
        // `(x): int` alone does not make `x` a local.
        if assign.simple || assign.value.is_some() || !assign.target.is_name_expr() {
            self.visit_expr(&assign.target);
        }
        self.visit_expr(&assign.annotation);
        assign.value.iter().for_each(|value| self.visit_expr(value));
    }

    fn comprehension(&mut self, node: &Expr, parts: &Comprehension) {
        let visit_iterable = |collector: &mut Self, clause: &ast::Comprehension| {
            let place = Place { in_iterable: true, ..collector.place };
            collector.within(place, |collector| collector.visit_expr(&clause.iter));
        };
        // The first iterable is evaluated outside, and passed in.
        visit_iterable(self, &parts.clauses[0]);
        self.open(node, Kind::Comprehension, |inner| {
            for (index, clause) in parts.clauses.iter().enumerate() {
                let place = Place { in_target: true, ..inner.place };
                inner.within(place, |inner| inner.visit_expr(&clause.target));
                if index > 0 {
                    visit_iterable(inner, clause);
                }
                clause.ifs.iter().for_each(|condition| inner.visit_expr(condition));
            }
            parts.key.into_iter().chain([parts.element]).for_each(|part| inner.visit_expr(part));
        });
    }

    /// In a comprehension, `:=` binds in the scope that holds the comprehension.
    fn bind_outside(&mut self, target: &ast::ExprName) -> Result<(), String> {
        let name = target.id.as_str();
        if self.place.in_iterable {
            return Err("cannot be used in a comprehension iterable expression".to_owned());
        }
        let mut owner = self.place;
        while let Scope { kind: Kind::Comprehension, parent: Some(parent), .. } =
            self.scopes.all[owner.scope]
        {
            if self.within(owner, |outer| outer.symbol(name).is_iterated) {
                return Err(format!("cannot rebind comprehension iteration variable '{name}'"));
            }
            owner.scope = parent;
        }
        if owner.scope == self.place.scope {
            return Ok(());
        }
        let declaration = self.within(owner, |outer| {
            let symbol = outer.symbol(name);
            (symbol.is_bound, symbol.is_assigned) = (true, true);
            match (outer.scope().kind, outer.symbol(name).declared) {
                (Kind::Class, _) => Err("within a comprehension cannot be used in a class body"),
                (Kind::Module, _) | (_, Some((Declaration::Global, _))) => Ok(Declaration::Global),
                _ => Ok(Declaration::Nonlocal),
            }
        })?;
        self.symbol(name).declared = Some((declaration, target.range));
        Ok(())
    }

    fn note_yield(&mut self, place: &Expr) {
        match self.scope().kind {
            Kind::Function => self.scope().is_generator = true,
            Kind::Comprehension => self.error(place, "'yield' inside a comprehension"),
            Kind::Module | Kind::Class => self.error(place, "'yield' outside function"),
        }
    }
}

impl<'a> Visitor<'a> for Collector {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::FunctionDef(function) => self.function(function),
            Stmt::ClassDef(class) => self.class(class),
            Stmt::AnnAssign(assign) => self.annotated(assign),
            Stmt::Global(global) => {
                global.names.iter().for_each(|name| self.declare(name, Declaration::Global));
            }
            Stmt::Nonlocal(nonlocal) => {
                nonlocal.names.iter().for_each(|name| self.declare(name, Declaration::Nonlocal));
            }
            _ if future_features(statement).is_some() => {}
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Name(name) if name.ctx == ExprContext::Load => self.read(&name.id),
            Expr::Name(name) if name.ctx == ExprContext::Del && name.id == "__debug__" => {
                self.error(name, "cannot delete __debug__");
            }
            Expr::Name(name) => self.bind(&name.id, name),
            Expr::Attribute(member) => {
                self.protect_debug(&member.attr, member.ctx, member.range);
                self.visit_expr(&member.value);
            }
            Expr::Lambda(lambda) => {
                lambda.parameters.iter().for_each(|parameters| self.visit_parameters(parameters));
                self.open(lambda, Kind::Function, |inner| {
                    lambda.parameters.iter().for_each(|each| inner.bind_parameters(each));
                    inner.visit_expr(&lambda.body);
                });
            }
            Expr::Named(named) => {
                if let Some(Err(problem)) =
                    named.target.as_name_expr().map(|n| self.bind_outside(n))
                {
                    self.error(named, format!("assignment expression {problem}"));
                }
                visitor::walk_expr(self, expression);
            }
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.note_yield(expression);
                visitor::walk_expr(self, expression);
            }
            _ if let Some(parts) = Comprehension::of(expression) => {
                self.comprehension(expression, &parts);
            }
            _ => visitor::walk_expr(self, expression),
        }
    }

    fn visit_alias(&mut self, alias: &'a ast::Alias) {
        if alias.name.as_str() != "*" {
            self.import(imported_name(alias), alias);
        } else if self.scope().kind != Kind::Module {
            self.error(alias, "import * only allowed at module level");
        }
    }

    fn visit_pattern(&mut self, pattern: &'a ast::Pattern) {
        let name = match pattern {
            ast::Pattern::MatchAs(capture) => &capture.name,
            ast::Pattern::MatchStar(star) => &star.name,
            ast::Pattern::MatchMapping(mapping) => &mapping.rest,
            _ => &None,
        };
        name.iter().for_each(|name| self.bind(name, name));
        visitor::walk_pattern(self, pattern);
    }

    fn visit_except_handler(&mut self, handler: &'a ast::ExceptHandler) {
        let ast::ExceptHandler::ExceptHandler(clause) = handler;
        clause.name.iter().for_each(|name| self.bind(name, name));
        visitor::walk_except_handler(self, handler);
    }
}
