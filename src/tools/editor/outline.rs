//! A document's symbols, each under the one that holds it.

use std::cmp::Reverse;
use std::iter::Peekable;

use mambavm_spec::diagnostic::visible;
use mambavm_spec::symbol::{Symbol, SymbolKind};
use serde::Serialize;

use crate::tools::lines::{Extent, Lines};

#[derive(Debug, Serialize)]
pub struct Heading {
    pub name: String,
    pub kind: SymbolKind,
    pub extent: Extent,
    pub name_extent: Extent,
    pub children: Vec<Heading>,
}

pub fn of(symbols: &[Symbol], lines: &Lines) -> Vec<Heading> {
    let mut symbols: Vec<_> = symbols.iter().collect();
    symbols.sort_by_key(|it| (it.span.start, Reverse(it.span.end)));
    before(usize::MAX, &mut symbols.into_iter().peekable(), lines)
}

fn before<'a>(
    end: usize,
    symbols: &mut Peekable<impl Iterator<Item = &'a Symbol>>,
    lines: &Lines,
) -> Vec<Heading> {
    let mut headings = Vec::new();
    while let Some(symbol) = symbols.next_if(|it| it.span.start < end) {
        let name = visible(&symbol.name);
        headings.push(Heading {
            // VS Code drops the whole outline if one name is blank.
            name: if name.trim().is_empty() { "(no name)".into() } else { name },
            kind: symbol.kind,
            extent: lines.extent(&symbol.span),
            name_extent: lines.extent(&symbol.name_span),
            children: before(symbol.span.end, symbols, lines),
        });
    }
    headings
}
