//! Whether a program could tell in which order two expressions ran.
//!
//! 3.2 evaluates a dict's value before its key, `*arguments` after keywords, and keyword-only
//! defaults before the others. Today's Python goes from left to right. We keep 3.2's instructions
//! unless the difference could show.

use ruff_python_ast::Expr;
use ruff_python_ast::helpers::any_over_expr;

use super::Generator;
use crate::python::scope::Home;

impl Generator<'_> {
    /// A constant or a plain local: reading it does nothing, and no call can change it.
    pub fn is_inert(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Name(name) => self.scope.home(&self.scope.mangle(&name.id)) == Home::Fast,
            _ => is_constant(expression),
        }
    }

    pub fn order_shows(&self, first: &[&Expr], second: &[&Expr]) -> bool {
        self.affects(first, second) || self.affects(second, first)
    }

    fn affects(&self, actors: &[&Expr], others: &[&Expr]) -> bool {
        let contain = |test: fn(&Expr) -> bool| actors.iter().any(|each| any_over_expr(each, test));
        if others.iter().all(|other| is_constant(other)) {
            false
        } else if others.iter().all(|other| self.is_inert(other)) {
            contain(Expr::is_named_expr)
        } else {
            contain(|part| {
                matches!(part, Expr::Call(_) | Expr::Named(_) | Expr::Yield(_) | Expr::YieldFrom(_))
            })
        }
    }
}

/// A literal, or a number with a sign.
fn is_constant(expression: &Expr) -> bool {
    match expression {
        Expr::UnaryOp(unary) => unary.operand.is_number_literal_expr(),
        _ => expression.is_literal_expr(),
    }
}
