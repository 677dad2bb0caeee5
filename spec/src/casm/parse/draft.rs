//! Reads as much as can be read of a text that is still being written.

use std::ops::Range;

use super::Parser;
use crate::casm::Function;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::symbol::{Symbol, SymbolKind};

#[derive(Debug, Default)]
pub struct Draft {
    pub errors: Vec<Diagnostic>,
    pub symbols: Vec<Symbol>,
    pub bodies: Vec<Body>,
}

#[derive(Debug)]
pub struct Body {
    /// From after `BEGIN` to the end of `END`, or to where that is missed.
    pub span: Range<usize>,
    /// Its operands may be out of range, and its nested functions have only their names.
    pub function: Function,
}

pub fn draft(text: &str) -> Draft {
    let mut parser = Parser::new(text);
    (parser.draft, parser.most_errors) = (Some(Draft::default()), limits::ERRORS_IN_EDITOR);
    let definitions = parser.top_level();
    let draft = parser.draft.take().unwrap_or_default();
    Draft { errors: parser.into_errors(&definitions), ..draft }
}

impl Parser<'_> {
    /// Where the definition that was just read stops. Without an END, it takes the blanks after it.
    fn definition_end(&self) -> usize {
        let (read, next) = (self.scanner.previous_end, self.scanner.position);
        let last_word = self.scanner.text[..read].rsplit(char::is_whitespace).next();
        if last_word.is_some_and(|word| word.eq_ignore_ascii_case("END")) { read } else { next }
    }

    pub(super) fn note_definition(
        &mut self,
        is_class: bool,
        name: &str,
        start: usize,
        name_span: Range<usize>,
    ) {
        let kind = if is_class { SymbolKind::Class } else { SymbolKind::Function };
        let span = start..self.definition_end().max(name_span.end);
        if let Some(draft) = &mut self.draft {
            draft.symbols.push(Symbol { name: name.to_owned(), kind, span, name_span });
        }
    }

    pub(super) fn note_body(&mut self, function: &mut Function, start: usize) {
        let span = start..self.definition_end();
        let Some(draft) = &mut self.draft else { return };
        let named = |it: &Function| Function { name: it.name.clone(), ..Function::default() };
        function.functions = function.functions.iter().map(named).collect();
        draft.bodies.push(Body { span, function: function.clone() });
    }
}
