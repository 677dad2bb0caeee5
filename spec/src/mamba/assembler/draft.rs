//! Reads as much as can be read of assembly that is still being written.

use std::ops::Range;

use super::syntax::{Block, Definition, Item, Reference, Statement, Unit};
use super::{Errors, parse, resolve};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::literal::Literal;
use crate::mamba::{Pickle, Register};
use crate::symbol::{Symbol, SymbolKind};

#[derive(Debug)]
pub struct Draft {
    /// Without those that only the verifier finds.
    pub errors: Vec<Diagnostic>,
    pub symbols: Vec<Symbol>,
    pub bodies: Vec<Body>,
}

#[derive(Debug)]
pub struct Body {
    pub span: Range<usize>,
    /// The registers that are given a name, by PARAMETERS or by VARIABLES.
    pub variables: Vec<(String, Register)>,
    /// The span of each instruction, and the value of the constant that it mentions by name.
    pub instructions: Vec<(Range<usize>, Option<Literal>)>,
}

pub fn draft(text: &str) -> Draft {
    let mut errors = Errors::at_most(limits::ERRORS_IN_EDITOR);
    let unit = parse::parse(text, &mut errors);
    resolve::resolve(&unit, &mut errors);
    errors.found.sort_by_key(|error| error.span.start);

    // Every name is a slice of the text.
    let word =
        |kind, name: &str| Symbol::word(kind, name, name.as_ptr().addr() - text.as_ptr().addr());
    let constants = unit.pickles.iter().filter(|(_, it)| !matches!(it, Definition::Code(_)));
    let mut symbols: Vec<_> = constants.map(|(name, _)| word(SymbolKind::Constant, name)).collect();
    let mut bodies = Vec::new();
    let heading = |block: &Block<'_>| match block.label {
        Some(label) => word(SymbolKind::Function, label),
        None => Symbol {
            name: block.names().0,
            kind: SymbolKind::Function,
            span: block.start.clone(),
            name_span: block.start.clone(),
        },
    };
    for (index, block) in unit.blocks.iter().enumerate() {
        let next = || unit.blocks.get(index + 1).map_or(text.len(), |it| heading(it).span.start);
        let (symbol, end) =
            (heading(block), if block.end.is_empty() { next() } else { block.end.end });
        symbols.push(Symbol { span: symbol.span.start..end, ..symbol });
        symbols.extend(block.labels.keys().map(|label| word(SymbolKind::Label, label)));
        let instructions = block.statements.iter().map(|it| (it.span.clone(), constant(&unit, it)));
        let span = block.start.end..end;
        bodies.push(Body {
            span,
            variables: variables(block),
            instructions: instructions.collect(),
        });
    }
    Draft { errors: errors.found, symbols, bodies }
}

fn variables(block: &Block<'_>) -> Vec<(String, Register)> {
    if !block.description.translation.variables.is_empty() {
        return block.description.translation.variables.clone();
    }
    let names = block.parameters.iter().flat_map(|names| names.value.iter().cloned());
    names.zip((Register::FIRST_PARAMETER.0..Register::COUNT).map(Register)).collect()
}

fn constant(unit: &Unit<'_>, statement: &Statement<'_>) -> Option<Literal> {
    let Reference::Pickle(Item::Named(name)) = &statement.reference.as_ref()?.value else {
        return None;
    };
    let Definition::Constant(pickle) = unit.pickles.get(name)? else { return None };
    Some(match pickle {
        &Pickle::Integer(number) => Literal::Int(number.into()),
        Pickle::Long(number) => Literal::Int(number.clone()),
        &Pickle::Float(bits) => Literal::Float(bits),
        Pickle::String(text) => Literal::Str(crate::diagnostic::shorten(text, limits::SHOWN_LINE)),
        _ => return None,
    })
}
