//! Calls.

use mambavm_spec::casm::Opcode::{self, *};
use ruff_python_ast::{self as ast, Expr, Keyword};
use ruff_text_size::{Ranged, TextRange};

use super::expression::without_star;
use super::{Generator, text};

/// A call's operand has a byte for each kind of argument.
pub const ARGUMENTS: usize = u8::MAX as usize;

impl Generator<'_> {
    pub fn call(&mut self, call: &ast::ExprCall) {
        self.expression(&call.func);
        let (opcode, operand) = self.arguments(0, &call.arguments.args, &call.arguments.keywords);
        // In a chain that spans lines, a method call has the line of the method's name.
        let start = match &*call.func {
            Expr::Attribute(method) if opcode == CallFunction => method.attr.start(),
            _ => call.start(),
        };
        self.at(TextRange::new(start, call.end()), |this| this.code.emit_with(opcode, operand));
    }

    /// Pushes the arguments that follow the `pushed` ones, and gives the instruction that calls.
    pub fn arguments(
        &mut self,
        pushed: usize,
        positional: &[Expr],
        keywords: &[Keyword],
    ) -> (Opcode, usize) {
        let (plain, star) = split_last_if(positional, Expr::is_starred_expr);
        let (named, star_star) = split_last_if(keywords, |keyword| keyword.arg.is_none());
        let named_values: Vec<_> = named.iter().map(|keyword| &keyword.value).collect();
        let suits_one_instruction = (pushed + plain.len()).max(named.len()) <= ARGUMENTS
            && !plain.iter().any(Expr::is_starred_expr)
            && named.iter().all(|keyword| keyword.arg.is_some())
            && !star.is_some_and(|star| self.order_shows(&[without_star(star)], &named_values));
        if !suits_one_instruction {
            self.collection(BuildList, pushed, positional);
            self.keyword_dictionary(keywords);
            return (CallFunctionVarKw, 0);
        }
        self.expressions(plain);
        for keyword in named {
            self.code.load(text(keyword.arg.as_deref().unwrap_or_default()));
            self.expression(&keyword.value);
        }
        self.expressions(star.map(without_star));
        self.expressions(star_star.map(|keyword| &keyword.value));
        let opcode = match (star, star_star) {
            (None, None) => CallFunction,
            (Some(_), None) => CallFunctionVar,
            (None, Some(_)) => CallFunctionKw,
            (Some(_), Some(_)) => CallFunctionVarKw,
        };
        (opcode, (pushed + plain.len()) | named.len() << 8)
    }

    fn keyword_dictionary(&mut self, keywords: &[Keyword]) {
        let leading = keywords.iter().take_while(|keyword| keyword.arg.is_some()).count();
        self.named_arguments(&keywords[..leading]);
        for run in keywords[leading..].chunk_by(|one, next| one.arg.is_some() && next.arg.is_some())
        {
            self.merge(true, |this| match run {
                [Keyword { arg: None, value, .. }] => this.expression(value),
                _ => this.named_arguments(run),
            });
        }
    }

    fn named_arguments(&mut self, named: &[Keyword]) {
        self.code.emit_with(BuildMap, 0);
        for keyword in named {
            self.expression(&keyword.value);
            self.code.load(text(keyword.arg.as_deref().unwrap_or_default()));
            self.code.emit(StoreMap);
        }
    }
}

fn split_last_if<T>(items: &[T], test: impl Fn(&T) -> bool) -> (&[T], Option<&T>) {
    match items.split_last() {
        Some((last, rest)) if test(last) => (rest, Some(last)),
        _ => (items, None),
    }
}
