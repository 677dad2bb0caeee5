//! A parsed file, with what is known of it before any code is generated.

use mambavm_spec::casm::Line;
use mambavm_spec::diagnostic::Diagnostic;
use ruff_python_ast::Stmt;
use ruff_text_size::TextSize;

use super::scope::Scopes;

pub struct Source<'a> {
    pub text: &'a str,
    pub body: &'a [Stmt],
    pub scopes: Scopes,
    /// Set by `from __future__ import annotations`.
    pub quotes_annotations: bool,
    pub keeps_annotations: bool,
    line_starts: Vec<usize>,
}

impl<'a> Source<'a> {
    pub fn analyse(text: &'a str, body: &'a [Stmt]) -> Result<Self, Vec<Diagnostic>> {
        let mut features = body.iter().filter_map(future_features).flatten();
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Ok(Self {
            text,
            body,
            scopes: Scopes::analyse(body)?,
            quotes_annotations: features.any(|feature| feature.name.as_str() == "annotations"),
            keeps_annotations: true,
            line_starts: std::iter::once(0).chain(later_lines).collect(),
        })
    }

    /// For code of the compiler's own, which tracebacks leave out.
    pub fn without_lines(self) -> Self {
        Self { line_starts: Vec::new(), ..self }
    }

    pub fn line(&self, offset: TextSize) -> Line {
        Line(self.line_starts.partition_point(|&start| start <= offset.to_usize()) as u32)
    }
}

/// The names of a `from __future__ import`.
pub fn future_features(statement: &Stmt) -> Option<&[ruff_python_ast::Alias]> {
    let import = statement.as_import_from_stmt()?;
    (import.module.as_deref() == Some("__future__") && import.level == 0).then_some(&import.names)
}

/// A body's docstring, and the statements after it.
pub fn split_docstring(body: &[Stmt]) -> (Option<&str>, &[Stmt]) {
    let first = body.first().and_then(|first| first.as_expr_stmt()?.value.as_string_literal_expr());
    match first {
        Some(string) => (Some(string.value.to_str()), &body[1..]),
        None => (None, body),
    }
}
