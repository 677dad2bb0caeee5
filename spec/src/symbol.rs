//! The things that a text names, for an editor.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum SymbolKind {
    /// Or a code object.
    Function,
    Class,
    Label,
    /// A pickle with a name.
    Constant,
}

/// One symbol is inside another if its span is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    pub span: Range<usize>,
    pub name_span: Range<usize>,
}

impl Symbol {
    /// One that is nothing but its name.
    pub(crate) fn word(kind: SymbolKind, name: &str, start: usize) -> Self {
        let span = start..start + name.len();
        Self { name: name.to_owned(), kind, name_span: span.clone(), span }
    }
}
