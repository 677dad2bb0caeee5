//! Refuses, by name, the valid Python that casm cannot express.

use mambavm_spec::diagnostic::Diagnostic;
use mambavm_spec::limits::{DEFINITION_NAME_BYTES, PARAMETERS, PYTHON_INTEGER_DIGITS};
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{self as ast, Expr, Stmt};
use ruff_text_size::{Ranged, TextRange};

use super::{syntax_error, unsupported};

/// `MAKE_FUNCTION` has a byte for each kind of default.
const DEFAULTS: usize = u8::MAX as usize;

pub fn check(text: &str, body: &[Stmt]) -> Vec<Diagnostic> {
    let mut checker = Checker { text, errors: Vec::new() };
    checker.visit_body(body);
    checker.errors
}

struct Checker<'a> {
    text: &'a str,
    errors: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn refuse(&mut self, place: impl Ranged, what: impl std::fmt::Display) {
        // One line is enough to show which statement is meant.
        let first_line = self.text[place.range()].lines().next().unwrap_or_default();
        let place = TextRange::at(place.start(), ruff_text_size::TextSize::of(first_line));
        self.errors.push(unsupported(place, what));
    }

    fn check_name(&mut self, name: &ast::Identifier) {
        if name.len() > DEFINITION_NAME_BYTES {
            self.refuse(name, format!("a name of more than {DEFINITION_NAME_BYTES} bytes"));
        }
    }

    /// The parser reads an escaped surrogate as U+FFFD, since a Rust string cannot hold one.
    fn check_escapes(&mut self, value: &str, place: TextRange) {
        if !value.contains(char::REPLACEMENT_CHARACTER) {
            return;
        }
        let is_surrogate = |escape: &str| {
            let digits = escape.strip_prefix('u').or_else(|| escape.strip_prefix("U0000"));
            let code = digits.and_then(|digits| u32::from_str_radix(digits.get(..4)?, 16).ok());
            code.is_some_and(|code| char::from_u32(code).is_none())
        };
        if self.text[place].split(r"\\").any(|part| part.split('\\').skip(1).any(is_surrogate)) {
            self.refuse(place, r"a surrogate escape (`\ud800` to `\udfff`)");
        }
    }

    fn check_digits(&mut self, number: &Expr) {
        let spelling = &self.text[number.range()];
        let is_decimal = spelling.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        if is_decimal && spelling.bytes().filter(u8::is_ascii_digit).count() > PYTHON_INTEGER_DIGITS
        {
            let message = format!("a decimal integer has at most {PYTHON_INTEGER_DIGITS} digits");
            self.errors.push(syntax_error(number, message).with_help("write it in hexadecimal"));
        }
    }
}

fn refused_statement(statement: &Stmt) -> Option<&'static str> {
    Some(match statement {
        Stmt::FunctionDef(function) if function.is_async => "`async def`",
        Stmt::For(each) if each.is_async => "`async for`",
        Stmt::With(with) if with.is_async => "`async with`",
        Stmt::Try(attempt) if attempt.is_star => "`except*`",
        Stmt::TypeAlias(_) => "the `type` statement",
        _ => return None,
    })
}

impl<'a> Visitor<'a> for Checker<'_> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        if let Some(what) = refused_statement(statement) {
            return self.refuse(statement, what);
        }
        match statement {
            Stmt::FunctionDef(function) => self.check_name(&function.name),
            Stmt::ClassDef(class) => self.check_name(&class.name),
            _ => {}
        }
        visitor::walk_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Await(_) => self.refuse(expression, "`await`"),
            Expr::NumberLiteral(_) => self.check_digits(expression),
            _ => visitor::walk_expr(self, expression),
        }
    }

    fn visit_comprehension(&mut self, clause: &'a ast::Comprehension) {
        if clause.is_async {
            self.refuse(clause, "`async for`");
        }
        visitor::walk_comprehension(self, clause);
    }

    fn visit_type_params(&mut self, parameters: &'a ast::TypeParams) {
        self.refuse(parameters, "a type parameter list");
    }

    fn visit_parameters(&mut self, parameters: &'a ast::Parameters) {
        if parameters.len() > PARAMETERS {
            self.refuse(parameters, format!("a function of more than {PARAMETERS} parameters"));
        }
        for group in
            [[&parameters.posonlyargs[..], &parameters.args], [&parameters.kwonlyargs, &[]]]
        {
            if let Some(extra) =
                group.into_iter().flatten().filter(|each| each.default.is_some()).nth(DEFAULTS)
            {
                self.refuse(extra, format!("a function with more than {DEFAULTS} defaults"));
            }
        }
        visitor::walk_parameters(self, parameters);
    }

    fn visit_string_literal(&mut self, string: &'a ast::StringLiteral) {
        self.check_escapes(&string.value, string.range);
    }

    fn visit_interpolated_string_element(&mut self, element: &'a ast::InterpolatedStringElement) {
        if let Some(literal) = element.as_literal() {
            self.check_escapes(&literal.value, literal.range);
        }
        visitor::walk_interpolated_string_element(self, element);
    }
}
