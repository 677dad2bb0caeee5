//! f-strings, as calls of `format` on a constant string, which no program can shadow.
//!
//! A field is formatted before the next is evaluated: `f"{items} {items.pop()}"` depends on it.
//! So fields share a call only while the later ones are inert, and the results are added up.

use mambavm_spec::casm::Opcode::*;
use ruff_python_ast::{self as ast, FStringPart, InterpolatedElement, InterpolatedStringElement};

use super::call::ARGUMENTS;
use super::{Generator, text};

enum Piece<'a> {
    Text(&'a str),
    Field(&'a InterpolatedElement),
}

enum Argument<'a> {
    Value(&'a ast::Expr),
    Specification(&'a [InterpolatedStringElement]),
}

/// One call of `format`.
#[derive(Default)]
struct Template<'a> {
    text: String,
    arguments: Vec<Argument<'a>>,
}

impl<'a> Template<'a> {
    fn add_field(&mut self, field: &'a InterpolatedElement) {
        self.text.push('{');
        self.arguments.push(Argument::Value(&field.expression));
        let shows_repr = field.debug_text.is_some() && field.format_spec.is_none();
        if let Some(conversion) = field.conversion.to_char().or(shows_repr.then_some('r')) {
            self.text.extend(['!', conversion]);
        }
        if let Some(specification) = &field.format_spec {
            self.text.push(':');
            self.text.push_str(fixed_specification(field).unwrap_or_else(|| {
                self.arguments.push(Argument::Specification(&specification.elements));
                "{}"
            }));
        }
        self.text.push('}');
    }
}

/// A field's format specification, if it can stand in the template as it is.
fn fixed_specification(field: &InterpolatedElement) -> Option<&str> {
    match field.format_spec.as_ref().map_or(&[][..], |specification| &specification.elements) {
        [] => Some(""),
        [InterpolatedStringElement::Literal(only)] if !only.contains(['{', '}']) => Some(only),
        _ => None,
    }
}

fn pieces(elements: &[InterpolatedStringElement]) -> impl Iterator<Item = Piece<'_>> {
    let pairs = elements.iter().map(|element| match element {
        InterpolatedStringElement::Literal(literal) => [Some(Piece::Text(literal)), None],
        InterpolatedStringElement::Interpolation(field) => {
            let label = field.debug_text.as_ref().map(|label| Piece::Text(label.as_str()));
            [label, Some(Piece::Field(field))]
        }
    });
    pairs.flatten().flatten()
}

impl Generator<'_> {
    pub fn formatted_string(&mut self, string: &ast::ExprFString) {
        let mut all = Vec::new();
        for part in &string.value {
            match part {
                FStringPart::Literal(literal) => all.push(Piece::Text(literal)),
                FStringPart::FString(formatted) => all.extend(pieces(&formatted.elements)),
            }
        }
        self.concatenate(all);
    }

    fn concatenate(&mut self, pieces: Vec<Piece>) {
        let mut templates = Vec::new();
        let mut template = Template::default();
        for piece in pieces {
            match piece {
                Piece::Text(text) => template.text += &text.replace('{', "{{").replace('}', "}}"),
                Piece::Field(field) => {
                    let can_wait = self.is_inert(&field.expression)
                        && fixed_specification(field).is_some()
                        && template.arguments.len() < ARGUMENTS;
                    if !can_wait && !template.arguments.is_empty() {
                        templates.push(std::mem::take(&mut template));
                    }
                    template.add_field(field);
                }
            }
        }
        for (index, template) in templates.into_iter().chain([template]).enumerate() {
            self.fill(&template);
            if index > 0 {
                self.code.emit(BinaryAdd);
            }
        }
    }

    fn fill(&mut self, template: &Template) {
        if template.arguments.is_empty() {
            return self.code.load(text(&template.text.replace("{{", "{").replace("}}", "}")));
        }
        self.code.load(text(&template.text));
        self.code.named(LoadAttr, "format");
        for argument in &template.arguments {
            match argument {
                Argument::Value(value) => self.expression(value),
                Argument::Specification(elements) => self.concatenate(pieces(elements).collect()),
            }
        }
        self.code.emit_with(CallFunction, template.arguments.len());
    }
}
