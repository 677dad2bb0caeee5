//! Reads an assembly file line by line. An error spoils only its own line.

use std::collections::hash_map::Entry;

use super::directive::{self, DIRECTIVES};
use super::instruction::{self, UNPICKLE};
use super::pickle::KINDS;
use super::scanner::Scanner;
use super::syntax::{Block, Definition, Guard, Span, Statement, Unit, Word};
use super::{Errors, Parsed, check_length, unknown};
use crate::casm::Line;
use crate::diagnostic::{Diagnostic, quoted};
use crate::mamba::{Opcode, Pickle};

/// The keywords that [`Parser::statement`] knows itself.
const STRUCTURE: [&str; 6] = ["ENTRY", "FILE", "TRANSLATED", "ASSEMBLE", "TRY", "END"];

pub fn parse<'a>(text: &'a str, errors: &mut Errors) -> Unit<'a> {
    let mut parser =
        Parser { unit: Unit::default(), open: None, labels: Vec::new(), line: Line::NONE, errors };
    let mut start = 0;
    for line in text.split('\n') {
        if parser.errors.is_full() {
            break;
        }
        parser.line.0 += 1;
        let outcome = parser.whole_line(&mut Scanner::new(text, start..start + line.len()));
        parser.errors.note(outcome);
        start += line.len() + 1;
    }
    parser.place_labels();
    parser.abandon_block();
    parser.unit
}

struct Parser<'a, 'e> {
    unit: Unit<'a>,
    open: Option<OpenBlock<'a>>,
    /// Those since the last statement. The next one decides whether they name a place or a pickle.
    labels: Vec<Word<'a>>,
    line: Line,
    errors: &'e mut Errors,
}

/// A code object whose END is still to come.
#[derive(Default)]
struct OpenBlock<'a> {
    block: Block<'a>,
    /// The handler of each open TRY, if it could be read.
    tries: Vec<Option<Word<'a>>>,
    /// The index of the first statement after the last TRY or END.
    guarded_from: usize,
}

impl OpenBlock<'_> {
    /// Rows cannot overlap, so an inner TRY cuts the outer one in two.
    fn cut_guard(&mut self) {
        let statements = self.guarded_from..self.block.statements.len();
        self.guarded_from = statements.end;
        if let Some(Some(handler)) = self.tries.last() {
            self.block.guards.push(Guard { statements, handler: handler.clone() });
        }
    }
}

impl<'a> Parser<'a, '_> {
    fn whole_line(&mut self, scanner: &mut Scanner<'a>) -> Parsed<()> {
        while let Some(label) = scanner.label() {
            self.errors.note(check_length("a label", &label.span));
            self.labels.push(label);
        }
        if !scanner.at_end() {
            let word = scanner.word("an instruction or a directive")?;
            self.statement(scanner, word)?;
        }
        scanner.end()
    }

    fn statement(&mut self, scanner: &mut Scanner<'a>, word: Word<'a>) -> Parsed<()> {
        let keyword = word.value.to_ascii_uppercase();
        if let Some((_, kind)) = KINDS.iter().find(|(name, _)| *name == keyword) {
            return self.pickle(word.span, kind(scanner));
        }
        if keyword == "ASSEMBLE" {
            return self.open_block(scanner, word.span);
        }
        if !keywords().any(|known| known == keyword) && instruction::opcode(&keyword).is_none() {
            return self.stranger(scanner, word);
        }
        self.place_labels();
        match keyword.as_str() {
            "ENTRY" if self.unit.entry.is_none() => {
                self.unit.entry = Some(scanner.word("the name of a code object")?)
            }
            "FILE" if self.unit.file.is_none() => {
                let name = if scanner.eat("NONE") {
                    None
                } else {
                    Some(scanner.string("a file name")?.value)
                };
                self.unit.file = Some(name);
            }
            "ENTRY" | "FILE" => {
                return Err(Diagnostic::error(word.span, format!("a file has only one {keyword}")));
            }
            "TRANSLATED" => self.unit.is_translated = true,
            _ => self.within_block(scanner, &keyword, word.span)?,
        }
        Ok(())
    }

    fn within_block(&mut self, scanner: &mut Scanner<'a>, keyword: &str, span: Span) -> Parsed<()> {
        let Some(open) = &mut self.open else {
            return Err(Diagnostic::error(
                span,
                format!("this {keyword} is outside any code object"),
            )
            .with_help(
                "a code object starts with `name: ASSEMBLE 0 0 0 0`, and stops at its END",
            ));
        };
        if let Some(opcode) = instruction::opcode(keyword) {
            let (instruction, reference) =
                instruction::instruction(scanner, opcode, keyword == UNPICKLE)?;
            let span = scanner.since(&span);
            open.block.statements.push(Statement { instruction, reference, span, line: self.line });
        } else if let Some((_, directive)) = DIRECTIVES.iter().find(|(name, _)| *name == keyword) {
            directive(scanner, span, &mut open.block)?;
        } else if keyword == "TRY" {
            open.cut_guard();
            let handler = scanner.word("the label of a handler");
            open.tries.push(handler.as_ref().ok().cloned());
            handler?;
        } else {
            open.cut_guard();
            if open.tries.pop().is_none() {
                (open.block.end, open.block.end_line) = (span, self.line);
                self.unit.blocks.extend(self.open.take().map(|open| open.block));
            }
        }
        Ok(())
    }

    /// A line that starts with no known word.
    fn stranger(&mut self, scanner: &Scanner<'a>, word: Word<'a>) -> Parsed<()> {
        if self.open.is_none() && !self.labels.is_empty() {
            let kinds = KINDS.iter().map(|&(name, _)| name).chain(["ASSEMBLE"]);
            return self.pickle(
                word.span.clone(),
                Err(unknown("type of pickle", word.value, word.span, kinds)),
            );
        }
        let error = unknown("instruction or directive", word.value, word.span.clone(), keywords());
        if error.help.is_some() || !scanner.at_end() {
            return Err(error);
        }
        check_length("a label", &word.span)?;
        self.labels.push(word);
        Err(error.with_help("if it is a label, it needs a colon"))
    }

    fn pickle(&mut self, keyword: Span, definition: Parsed<Definition<'a>>) -> Parsed<()> {
        let name = self.labels.pop().ok_or_else(|| {
            Diagnostic::error(keyword, "this pickle has no name")
                .with_help("write `name: TYPE value`")
        })?;
        self.place_labels();
        match definition {
            Ok(definition) => self.define(name, definition),
            // The name is still defined, so that its uses are not errors too.
            Err(error) => {
                self.define(name, Definition::Constant(Pickle::Integer(0))).and(Err(error))
            }
        }
    }

    fn define(&mut self, name: Word<'a>, definition: Definition<'a>) -> Parsed<()> {
        let Entry::Vacant(entry) = self.unit.pickles.entry(name.value) else {
            return Err(Diagnostic::error(
                name.span,
                format!("there is already a pickle named {}", quoted(name.value)),
            )
            .with_help("all the code objects of a file share the names of its pickles"));
        };
        entry.insert(definition);
        Ok(())
    }

    fn open_block(&mut self, scanner: &mut Scanner<'a>, keyword: Span) -> Parsed<()> {
        let name = self.labels.pop();
        self.place_labels();
        self.abandon_block();
        let counts = directive::counts(scanner);
        let block = Block {
            label: name.as_ref().map(|name| name.value),
            start: scanner.since(&keyword),
            counts: counts.as_ref().ok().copied(),
            ..Block::default()
        };
        self.open = Some(OpenBlock { block, ..OpenBlock::default() });
        match name {
            Some(name) => self.define(name, Definition::Code(self.unit.blocks.len()))?,
            None if self.unit.blocks.is_empty() => {}
            None => {
                return Err(Diagnostic::error(
                    keyword,
                    "only the first code object can do without a name",
                )
                .with_help("write `name: ASSEMBLE`"));
            }
        }
        counts.map(drop)
    }

    /// Closes a code object that has no END.
    fn abandon_block(&mut self) {
        let Some(OpenBlock { block, tries, .. }) = self.open.take() else { return };
        let error = Diagnostic::error(block.start.clone(), "this code object has no END");
        let has_try = !tries.is_empty() || !block.guards.is_empty();
        self.errors.push(if has_try {
            error.with_help("each TRY needs an END of its own")
        } else {
            error
        });
        self.unit.blocks.push(block);
    }

    fn place_labels(&mut self) {
        for Word { value: label, span } in self.labels.drain(..) {
            let problem = match &mut self.open {
                None => "is outside any code object, and names no pickle",
                Some(OpenBlock { block, .. }) => {
                    match block.labels.insert(label, block.statements.len()) {
                        Some(_) => "is already defined in this code object",
                        None => continue,
                    }
                }
            };
            self.errors
                .push(Diagnostic::error(span, format!("the label {} {problem}", quoted(label))));
        }
    }
}

/// Every word that can start a statement.
pub fn keywords<'k>() -> impl Iterator<Item = &'k str> {
    let mnemonics = Opcode::ALL.iter().map(|opcode| opcode.mnemonic()).chain([UNPICKLE]);
    let kinds = KINDS.iter().map(|&(name, _)| name);
    mnemonics.chain(STRUCTURE).chain(DIRECTIVES.iter().map(|&(name, _)| name)).chain(kinds)
}
