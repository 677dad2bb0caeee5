//! Turns each block into a code object that lacks only its jar.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::pickle::NO_PICKLE;
use super::syntax::{Block, Counts, Definition, Item, Reference, Span, Spanned, Statement, Unit};
use super::{Errors, Parsed, unknown};
use crate::diagnostic::{Diagnostic, quoted};
use crate::literal::Literal;
use crate::mamba::{
    Code, Fresh, Handler, Instruction, LineRange, Metadata, NameIndex, Register, Signature,
};
use crate::outline::Outline;

pub struct Resolved<'a> {
    /// One for each block.
    pub templates: Vec<Template<'a>>,
    /// The index of the outermost.
    pub entry: usize,
}

/// A code object, of which each jar that mentions it gets a copy.
#[derive(Default)]
pub struct Template<'a> {
    /// Its jar is empty.
    pub code: Code,
    pub items: Table<Item<'a>>,
    /// The index of each NEW whose offset is still to be filled in, and that of its item.
    pub uses: Vec<(usize, usize)>,
    pub name_spans: Vec<Span>,
    pub handler_spans: Vec<Span>,
    pub line_spans: Vec<Span>,
}

/// Values in the order of their first mention.
pub struct Table<T> {
    pub entries: Vec<Spanned<T>>,
    pub indices: FxHashMap<T, usize>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), indices: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    /// Starts with `entries`, even those that repeat.
    fn new(entries: &[Spanned<T>]) -> Self {
        let indices =
            entries.iter().enumerate().rev().map(|(index, entry)| (entry.value.clone(), index));
        Self { entries: entries.to_vec(), indices: indices.collect() }
    }

    fn index(&mut self, value: &T, span: &Span) -> usize {
        *self.indices.entry(value.clone()).or_insert_with(|| {
            self.entries.push(Spanned { value: value.clone(), span: span.clone() });
            self.entries.len() - 1
        })
    }
}

/// `None` if there is no outermost code object, or there are too many errors to go on.
pub fn resolve<'a>(unit: &Unit<'a>, errors: &mut Errors) -> Option<Resolved<'a>> {
    let entry = errors.note(entry(unit));
    let mut templates = Vec::new();
    for (index, block) in unit.blocks.iter().enumerate() {
        let template = Template { items: Table::new(&block.jar), ..Template::default() };
        let names = Table::new(&block.names);
        templates
            .push(Resolver { unit, block, template, names, errors }.finish(entry == Some(index))?);
    }
    Some(Resolved { templates, entry: entry? })
}

fn entry(unit: &Unit<'_>) -> Parsed<usize> {
    let Some(name) = &unit.entry else {
        let error = Diagnostic::error(0..0, "the file has no code object");
        return if unit.blocks.is_empty() {
            Err(error.with_help("one starts with `main: ASSEMBLE 0 0 0 0`"))
        } else {
            Ok(0)
        };
    };
    match unit.pickles.get(name.value) {
        Some(&Definition::Code(index)) => Ok(index),
        Some(_) => Err(Diagnostic::error(name.span.clone(), "the ENTRY must be a code object")),
        None => Err(unknown(
            "code object",
            name.value,
            name.span.clone(),
            unit.blocks.iter().filter_map(|block| block.label),
        )),
    }
}

struct Resolver<'r, 'a> {
    unit: &'r Unit<'a>,
    block: &'r Block<'a>,
    template: Template<'a>,
    names: Table<String>,
    errors: &'r mut Errors,
}

impl<'a> Resolver<'_, 'a> {
    fn finish(mut self, is_entry: bool) -> Option<Template<'a>> {
        let outcome = self.describe();
        self.errors.note(outcome);
        for (index, statement) in self.block.statements.iter().enumerate() {
            let instruction = self.instruction(index, statement);
            self.record(instruction, |template, instruction| {
                template.code.instructions.push(instruction)
            })?;
        }
        self.handlers()?;
        self.complete_items()?;
        if self.reaches_end() {
            let outcome = self.add_return(is_entry);
            self.errors.note(outcome);
        }
        self.lines();

        let Self { mut template, names, block, .. } = self;
        (template.code.names, template.name_spans) =
            names.entries.into_iter().map(|name| (name.value, name.span)).unzip();
        template.code.register_count = block
            .registers
            .as_ref()
            .map_or_else(|| template.code.registers_needed(), |count| count.value);
        Some(template)
    }

    /// `None` once there are too many errors, since each may search for a correction.
    fn record<T>(
        &mut self,
        outcome: Parsed<T>,
        store: impl FnOnce(&mut Template<'a>, T),
    ) -> Option<()> {
        if let Some(value) = self.errors.note(outcome) {
            store(&mut self.template, value);
        }
        (!self.errors.is_full()).then_some(())
    }

    fn describe(&mut self) -> Parsed<()> {
        let Some(counts) = self.block.counts else { return Ok(()) };
        let Counts { with_defaults, star, star_star, .. } = counts;
        let names = parameter_names(self.block, counts)?;
        let positional = names.len() - usize::from(star) - usize::from(star_star);
        self.template.code.signature =
            Signature { names: names[..positional].to_vec(), with_defaults, star, star_star };

        let description = &self.block.description;
        if let Some(span) =
            description.needs_translation.clone().filter(|_| !self.unit.is_translated)
        {
            return Err(Diagnostic::error(span, "only translated code can have this directive")
                .with_help("a line `TRANSLATED` makes the whole file run by Python's rules"));
        }
        let (name, qualified_name) = self.block.names();
        let mut outline = Outline { name, qualified_name, ..description.outline.clone() };
        if self.unit.is_translated {
            let implied = self.template.code.signature.parameters();
            (outline.parameters, outline.parameter_names) =
                description.parameters.clone().unwrap_or((implied, names));
        }
        let translation = self.unit.is_translated.then(|| description.translation.clone());
        self.template.code.metadata =
            (!description.is_anonymous).then_some(Metadata { file: None, outline, translation });
        Ok(())
    }

    fn instruction(&mut self, index: usize, statement: &Statement<'a>) -> Parsed<Instruction> {
        let instruction = statement.instruction;
        let Some(Spanned { value: reference, span }) = &statement.reference else {
            return Ok(instruction);
        };
        match reference {
            Reference::Name(name) => Ok(with_name(instruction, self.name(name, span)?)),
            Reference::Pickle(item) => {
                self.template.uses.push((index, self.template.items.index(item, span)));
                Ok(instruction)
            }
            Reference::Label(label) => {
                let distance = self.label(label, span)? as i32 - index as i32 - 1;
                instruction.with_offset(distance).ok_or_else(|| {
                    let (label, mnemonic) = (quoted(label), instruction.mnemonic());
                    Diagnostic::error(
                        span.clone(),
                        format!(
                            "{label} is {} instructions away, which is too far for {mnemonic}",
                            distance.abs()
                        ),
                    )
                    .with_help("go to a nearer JUMP, which reaches 256 times as far")
                })
            }
        }
    }

    fn name(&mut self, name: &String, span: &Span) -> Parsed<NameIndex> {
        match self.names.index(name, span) {
            index if index < NameIndex::COUNT => Ok(NameIndex(index as u16)),
            _ => Err(Diagnostic::error(
                span.clone(),
                format!("a code object can use at most {} names", NameIndex::COUNT),
            )),
        }
    }

    fn label(&self, label: &str, span: &Span) -> Parsed<usize> {
        let labels = &self.block.labels;
        labels
            .get(label)
            .copied()
            .ok_or_else(|| unknown("label", label, span.clone(), labels.keys().copied()))
    }

    fn handlers(&mut self) -> Option<()> {
        for guard in &self.block.guards {
            let target = self.label(guard.handler.value, &guard.handler.span);
            self.record(target, |template, target| {
                if !guard.statements.is_empty() {
                    let (first, last) =
                        (guard.statements.start as u32, guard.statements.end as u32 - 1);
                    template.code.handlers.push(Handler { first, last, target: target as u32 });
                    template.handler_spans.push(guard.handler.span.clone());
                }
            })?;
        }
        Some(())
    }

    /// Checks that each item is defined, and adds those that an Indirection leads to.
    fn complete_items(&mut self) -> Option<()> {
        let mut next = 0;
        while let Some(entry) = self.template.items.entries.get(next) {
            next += 1;
            let Item::Named(name) = entry.value else { continue };
            let definition = self
                .unit
                .pickles
                .get(name)
                .ok_or_else(|| self.unknown_pickle(name, entry.span.clone()));
            self.record(definition, |template, definition| {
                if let Definition::Indirection(target) = definition {
                    template.items.index(&target.value, &target.span);
                }
            })?;
        }
        Some(())
    }

    fn unknown_pickle(&self, name: &str, span: Span) -> Diagnostic {
        let known = self.unit.pickles.keys().copied().chain(Fresh::ALL.map(Fresh::name));
        let error = unknown("pickle", name, span, known);
        match name.parse() {
            Ok(Literal::None | Literal::Bool(_) | Literal::Ellipsis) => error.with_help(NO_PICKLE),
            _ if Fresh::ALL.iter().any(|fresh| fresh.name() == name) => {
                error.with_help(format!("write `NEW {name}`"))
            }
            _ => error,
        }
    }

    fn reaches_end(&self) -> bool {
        let Code { instructions, handlers, .. } = &self.template.code;
        let end = instructions.len();
        instructions.last().is_none_or(|last| last.falls_through())
            || instructions.iter().enumerate().any(|(index, jump)| jump.target(index) == Some(end))
            || handlers.iter().any(|row| row.target as usize == end)
    }

    /// As in Python, a module gives itself, and a function gives None.
    fn add_return(&mut self, is_entry: bool) -> Parsed<()> {
        let mut value = Register::GLOBALS;
        if !is_entry {
            let name = self.name(&"=None".to_owned(), &self.block.end)?;
            value = Register::FIRST_PARAMETER;
            self.template.code.instructions.push(Instruction::GetAttr {
                object: Register::GLOBALS,
                name,
                result: value,
            });
        }
        self.template.code.instructions.push(Instruction::Return { value });
        Ok(())
    }

    fn lines(&mut self) {
        let Template { code, line_spans, .. } = &mut self.template;
        let marks = &self.block.lines;
        if marks.is_empty() && self.unit.file.is_none() {
            code.lines = own_lines(self.block, code.instructions.len());
        }
        let ends = marks.iter().skip(1).map(|&(index, _)| index).chain([code.instructions.len()]);
        for ((first, mark), end) in marks.iter().zip(ends) {
            if let Some(line) = mark.value.filter(|_| *first < end) {
                code.lines.push(LineRange { first: *first as u32, last: end as u32 - 1, line });
                line_spans.push(mark.span.clone());
            }
        }
    }
}

/// Each instruction's line in the assembly file, for as many as a table holds.
fn own_lines(block: &Block<'_>, count: usize) -> Vec<LineRange> {
    let lines = block
        .statements
        .iter()
        .map(|statement| statement.line)
        .chain(std::iter::repeat(block.end_line));
    let rows = (0..).zip(lines).map(|(index, line)| LineRange { first: index, last: index, line });
    rows.take(count.min(u16::MAX.into())).collect()
}

/// A name for each parameter, `*` and `**` included. Those left out are called `.0`, `.1` and so on.
fn parameter_names(block: &Block<'_>, counts: Counts) -> Parsed<Vec<String>> {
    let positional = usize::from(counts.without_defaults + counts.with_defaults);
    let all = positional + usize::from(counts.star) + usize::from(counts.star_star);
    let mut names = match &block.parameters {
        None => Vec::new(),
        Some(given) if [positional, all].contains(&given.value.len()) => given.value.clone(),
        Some(given) => {
            let message =
                format!("the number of names is {}, but ASSEMBLE counts {all}", given.value.len());
            return Err(Diagnostic::error(given.span.clone(), message).with_help(
                "its operands are the parameters without defaults, those with, `*` and `**`",
            ));
        }
    };
    names.extend((names.len()..all).map(|position| format!(".{position}")));
    Ok(names)
}

fn with_name(mut instruction: Instruction, index: NameIndex) -> Instruction {
    if let Some(name) = instruction.name_mut() {
        *name = index;
    }
    instruction
}
