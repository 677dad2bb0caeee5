//! Fills the jars from the outermost code inwards, and gives the verifier's complaints their places
//! in the text.

use super::instruction::UNPICKLE;
use super::resolve::Resolved;
use super::syntax::{Definition, Item, Span, Spanned, Unit};
use super::{Parsed, unknown};
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;
use crate::mamba::verify::verify_all;
use crate::mamba::{
    Code, Flaw, Helper, Instruction, Jar, JarOffset, Part, Pickle, Source, Verified, VerifyError,
};

pub fn link(
    unit: &Unit<'_>,
    resolved: &Resolved<'_>,
    file_name: &str,
) -> Result<Verified, Vec<Diagnostic>> {
    let shifts = vec![0; unit.blocks.len()];
    let mut linker = Linker { unit, resolved, enclosing: Vec::new(), bytes: 0, shifts };
    let mut root = linker.code(resolved.entry).map_err(|error| vec![error])?;
    if let Some(metadata) = &mut root.metadata {
        metadata.file = unit.file.clone().unwrap_or_else(|| Some(file_name.to_owned()));
    }
    verify_all(root).map_err(|errors| errors.iter().map(|error| linker.explain(error)).collect())
}

struct Linker<'l, 'a> {
    unit: &'l Unit<'a>,
    resolved: &'l Resolved<'a>,
    /// The blocks whose jars are being filled.
    enclosing: Vec<usize>,
    /// The size so far. With code objects in several jars, a short text could ask for any size.
    bytes: usize,
    /// For each block, how many indirections were put before its items.
    shifts: Vec<usize>,
}

impl<'l, 'a> Linker<'l, 'a> {
    fn code(&mut self, block: usize) -> Parsed<Code> {
        let template = &self.resolved.templates[block];
        self.enclosing.push(block);
        let pickles: Parsed<_> =
            template.items.entries.iter().map(|item| self.pickle(item)).collect();
        self.enclosing.pop();

        let mut code = template.code.clone();
        let offsets;
        (code.jar, offsets) = self.jar(block, pickles?)?;
        for &(index, item) in &template.uses {
            if let Instruction::New { source, .. } = &mut code.instructions[index] {
                *source = Source::Pickle(offsets[item]);
            }
        }
        Ok(code)
    }

    /// The jar, and the offset with which NEW reaches each item.
    fn jar(&mut self, block: usize, pickles: Vec<Pickle>) -> Parsed<(Jar, Vec<JarOffset>)> {
        let starts = |jar: &Jar| jar.iter().map(|(offset, _)| offset).collect::<Vec<_>>();
        let (mut jar, offsets) = if self.unit.blocks[block].jar.is_empty() {
            let span = self.unit.blocks[block].start.clone();
            Jar::pack(pickles).ok_or_else(|| {
                Diagnostic::error(span, "this code object has more pickles than NEW can reach")
            })?
        } else {
            let jar = pickles.into_iter().collect();
            let offsets = starts(&jar);
            (jar, offsets)
        };

        let (starts, shift) = (starts(&jar), jar.iter().len() - offsets.len());
        self.shifts[block] = shift;
        let items = &self.resolved.templates[block].items;
        for (position, offset) in jar.indirections_mut() {
            if let Some(Definition::Indirection(target)) = self.definition_at(block, position) {
                *offset = starts[shift + items.indices[&target.value]];
            }
        }
        Ok((jar, offsets))
    }

    fn pickle(&mut self, item: &Spanned<Item<'_>>) -> Parsed<Pickle> {
        let refuse = |message: String| Err(Diagnostic::error(item.span.clone(), message));
        let pickle = match &item.value {
            Item::Literal(literal) => Pickle::from_literal(literal).expect("the parser checked it"),
            Item::Named(name) => match self.unit.pickles[name] {
                Definition::Constant(ref pickle) => pickle.clone(),
                Definition::Indirection(_) => Pickle::Indirection(JarOffset(0)),
                Definition::Code(block) if self.enclosing.contains(&block) => {
                    let error = Diagnostic::error(
                        item.span.clone(),
                        format!("{} would be inside its own jar", quoted(name)),
                    );
                    return Err(
                        error.with_help("a function reaches itself through a global variable")
                    );
                }
                Definition::Code(_) if self.enclosing.len() > limits::PICKLE_NESTING => {
                    return refuse(Flaw::TooDeep.to_string());
                }
                Definition::Code(block) => Pickle::Code(Box::new(self.code(block)?)),
            },
        };
        let counted = if let Pickle::Code(code) = &pickle { code.jar.size() } else { 0 };
        self.bytes += (pickle.size() - counted) as usize;
        if self.bytes > limits::FILE_BYTES {
            return refuse(format!(
                "with this pickle, the file passes the limit of {} MiB",
                limits::FILE_BYTES >> 20
            ));
        }
        Ok(pickle)
    }

    fn item_at(&self, block: usize, position: usize) -> Option<&'l Spanned<Item<'a>>> {
        self.resolved.templates[block].items.entries.get(position.checked_sub(self.shifts[block])?)
    }

    fn definition_at(&self, block: usize, position: usize) -> Option<&'l Definition<'a>> {
        match self.item_at(block, position)?.value {
            Item::Named(name) => self.unit.pickles.get(name),
            Item::Literal(_) => None,
        }
    }

    fn explain(&self, error: &VerifyError) -> Diagnostic {
        let block = error.path.iter().fold(self.resolved.entry, |block, &position| {
            match self.definition_at(block, position) {
                Some(&Definition::Code(inner)) => inner,
                _ => block,
            }
        });
        let span = self.span(block, error.part).unwrap_or(&self.unit.blocks[block].start).clone();
        let diagnostic = Diagnostic::error(span.clone(), error.flaw.to_string());
        match &error.flaw {
            Flaw::UnknownConstant(name) if name.starts_with('$') => {
                let helpers: Vec<_> =
                    Helper::ALL.iter().map(|helper| format!("${}", helper.name())).collect();
                unknown("helper", name, span, helpers.iter().map(String::as_str))
            }
            Flaw::NoSuchPickle(_) => {
                diagnostic.with_help(format!("to make a number, use {UNPICKLE}"))
            }
            _ => diagnostic,
        }
    }

    fn span(&self, index: usize, part: Part) -> Option<&Span> {
        let (block, template) = (&self.unit.blocks[index], &self.resolved.templates[index]);
        match part {
            Part::Header | Part::Metadata => None,
            Part::RegisterCount => block.registers.as_ref().map(|count| &count.span),
            Part::Signature => block.parameters.as_ref().map(|names| &names.span),
            Part::Instruction(index) => {
                Some(block.statements.get(index).map_or(&block.end, |statement| &statement.span))
            }
            Part::Handler(row) => template.handler_spans.get(row),
            Part::Line(row) => template.line_spans.get(row),
            Part::Name(index) => template.name_spans.get(index),
            Part::Pickle(position) => self.item_at(index, position).map(|item| &item.span),
        }
    }
}
