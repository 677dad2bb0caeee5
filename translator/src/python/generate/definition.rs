//! Whatever has code of its own: functions, lambdas, classes and comprehensions.

use mambavm_spec::casm::Function;
use mambavm_spec::casm::Opcode::*;
use mambavm_spec::literal::Literal;
use mambavm_spec::outline::Parameters;
use ruff_python_ast::{self as ast, Expr};
use ruff_text_size::Ranged;

use super::{Generator, text};
use crate::python::scope::{CLASS_CELL, Comprehension};
use crate::python::source::split_docstring;

impl Generator<'_> {
    fn make_function(&mut self, function: Function, operand: usize) {
        let captured = function.free_variables.len();
        if captured > 0 {
            function.free_variables.iter().for_each(|name| self.code.cell(LoadClosure, name));
            self.code.emit_with(BuildTuple, captured);
        }
        self.code.load_code(function);
        self.code.emit_with(if captured > 0 { MakeClosure } else { MakeFunction }, operand);
    }

    fn decorated(
        &mut self,
        name: &ast::Identifier,
        decorators: &[ast::Decorator],
        define: impl FnOnce(&mut Self),
    ) {
        self.expressions(decorators.iter().map(|decorator| &decorator.expression));
        self.at(name, |this| {
            define(this);
            for decorator in decorators.iter().rev() {
                this.at(decorator, |this| this.code.emit_with(CallFunction, 1));
            }
            this.store(name);
        });
    }

    pub fn define_function(&mut self, function: &ast::StmtFunctionDef) {
        self.decorated(&function.name, &function.decorator_list, |this| {
            let operand = this.defaults(&function.parameters) | this.annotations(function) << 16;
            this.make_function(super::function(this.source, function), operand);
        });
    }

    pub fn function_body(&mut self, function: &ast::StmtFunctionDef) {
        let (docstring, body) = split_docstring(&function.body);
        self.code.declare_constant(docstring.map_or(Literal::None, text));
        self.declare_parameters(&function.parameters);
        self.statements(body);
    }

    pub fn lambda(&mut self, lambda: &ast::ExprLambda) {
        let mut inner = self.nested(lambda, "<lambda>", lambda.range);
        // The first constant is the docstring.
        inner.code.declare_constant(Literal::None);
        lambda.parameters.iter().for_each(|parameters| inner.declare_parameters(parameters));
        inner.expression(&lambda.body);
        inner.code.emit(ReturnValue);
        let operand = lambda.parameters.as_ref().map_or(0, |parameters| self.defaults(parameters));
        self.make_function(inner.code.finish(), operand);
    }

    fn declare_parameters(&mut self, parameters: &ast::Parameters) {
        self.code.parameters(Parameters {
            positional: (parameters.posonlyargs.len() + parameters.args.len()) as u32,
            positional_only: parameters.posonlyargs.len() as u32,
            keyword_only: parameters.kwonlyargs.len() as u32,
            star: parameters.vararg.is_some(),
            star_star: parameters.kwarg.is_some(),
        });
        let stars = parameters.vararg.iter().chain(&parameters.kwarg).map(|star| &star.name);
        for name in parameters.iter_non_variadic_params().map(|each| each.name()).chain(stars) {
            self.code.declare_local(&self.scope.mangle(name));
        }
    }

    /// Pushes the defaults, and gives their part of `MAKE_FUNCTION`'s operand.
    fn defaults(&mut self, parameters: &ast::Parameters) -> usize {
        let positional: Vec<_> = parameters
            .posonlyargs
            .iter()
            .chain(&parameters.args)
            .filter_map(|p| p.default())
            .collect();
        let (names, values): (Vec<_>, Vec<_>) =
            parameters.kwonlyargs.iter().filter_map(|p| Some((p.name(), p.default()?))).unzip();
        // The positional defaults belong on top. If they must run first, they ride up in a tuple.
        let rides = self.order_shows(&positional, &values);
        if rides {
            self.expressions(positional.iter().copied());
            self.code.emit_with(BuildTuple, positional.len());
        }
        for (name, value) in names.iter().zip(&values) {
            self.code.load(text(&self.scope.mangle(name)));
            self.expression(value);
            if rides {
                self.code.emit_all(&[RotThree, RotThree]);
            }
        }
        if rides {
            // Unpacking reverses, so it is done twice.
            for opcode in [UnpackSequence, BuildTuple, UnpackSequence] {
                self.code.emit_with(opcode, positional.len());
            }
        } else {
            self.expressions(positional.iter().copied());
        }
        positional.len() | values.len() << 8
    }

    /// Pushes the annotations and then a tuple of their names, and counts all that.
    fn annotations(&mut self, function: &ast::StmtFunctionDef) -> usize {
        let parameters = function.parameters.iter().map(|p| (p.name().as_str(), p.annotation()));
        let mut names = Vec::new();
        for (name, annotation) in parameters.chain([("return", function.returns.as_deref())]) {
            if let Some(annotation) = annotation.filter(|_| self.source.keeps_annotations) {
                self.annotation(annotation);
                names.push(text(&self.scope.mangle(name)));
            }
        }
        let count = names.len();
        if count == 0 {
            return 0;
        }
        self.code.load(Literal::Tuple(names));
        count + 1
    }

    pub fn annotation(&mut self, annotation: &Expr) {
        if self.source.quotes_annotations {
            self.code.load(text(&self.source.text[annotation.range()]));
        } else if let Expr::Starred(starred) = annotation {
            self.expression(&starred.value);
            self.code.emit_with(UnpackSequence, 1);
        } else {
            self.expression(annotation);
        }
    }

    pub fn define_class(&mut self, class: &ast::StmtClassDef) {
        self.decorated(&class.name, &class.decorator_list, |this| {
            let mut inner = this.nested(class, &class.name, class.name.range);
            inner.class_body(class);
            this.code.emit(LoadBuildClass);
            this.make_function(inner.code.finish(), 0);
            this.code.load(text(&class.name));
            let (opcode, operand) = this.arguments(2, class.bases(), class.keywords());
            this.code.emit_with(opcode, operand);
        });
    }

    fn class_body(&mut self, class: &ast::StmtClassDef) {
        self.hidden_parameter("__locals__");
        self.code.emit(StoreLocals);
        self.code.named(LoadName, "__name__");
        self.code.named(StoreName, "__module__");
        self.prepare_annotations();
        let (docstring, body) = split_docstring(&class.body);
        if let Some(docstring) = docstring {
            self.code.load(text(docstring));
            self.code.named(StoreName, "__doc__");
        }
        self.statements(body);
        // The caller puts the finished class in the cell that the body returns.
        if self.scope.cell_variables.contains(CLASS_CELL) {
            self.code.cell(LoadClosure, CLASS_CELL);
        } else {
            self.code.load(Literal::None);
        }
        self.code.emit(ReturnValue);
    }

    pub fn comprehension(&mut self, node: &Expr, parts: &Comprehension) {
        let (name, collection) = match node {
            Expr::ListComp(_) => ("<listcomp>", Some((BuildList, ListAppend))),
            Expr::SetComp(_) => ("<setcomp>", Some((BuildSet, SetAdd))),
            Expr::DictComp(_) => ("<dictcomp>", Some((BuildMap, MapAdd))),
            _ => ("<genexpr>", None),
        };
        let mut inner = self.nested(node, name, node.range());
        if let Some((build, add)) = collection {
            inner.code.emit_with(build, 0);
            inner.clauses(parts, |inner| inner.code.emit_with(add, parts.clauses.len() + 1));
            inner.code.emit(ReturnValue);
        } else {
            inner.clauses(parts, |inner| inner.code.emit_all(&[YieldValue, PopTop]));
        }
        self.make_function(inner.code.finish(), 0);
        self.expression(&parts.clauses[0].iter);
        self.code.emit(GetIter);
        self.code.emit_with(CallFunction, 1);
    }

    /// The loops of a comprehension, around its element and what `consume` does with that.
    fn clauses(&mut self, parts: &Comprehension, consume: impl FnOnce(&mut Self)) {
        let mut loops = Vec::new();
        for clause in parts.clauses {
            if loops.is_empty() {
                self.hidden_parameter(".0");
            } else {
                self.expression(&clause.iter);
                self.code.emit(GetIter);
            }
            let (start, skip) = (self.code.here(), self.code.label());
            loops.push((start, skip, self.code.jump_ahead(ForIter)));
            self.expression(&clause.target);
            for condition in &clause.ifs {
                self.expression(condition);
                self.code.jump(PopJumpIfFalse, skip);
            }
        }
        match parts.key {
            Some(key) => self.entry(key, parts.element),
            None => self.expression(parts.element),
        }
        consume(self);
        for (start, skip, done) in loops.into_iter().rev() {
            self.code.bind(skip);
            self.code.jump(JumpAbsolute, start);
            self.code.bind(done);
        }
    }
}
