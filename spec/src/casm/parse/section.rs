//! Reads a function's lists of constants and names.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::string::{self, starts_constant};
use super::{Parser, advice};
use crate::casm::syntax::Section;
use crate::casm::{Constant, Function};
use crate::diagnostic::{Diagnostic, closest, quoted};
use crate::literal::Literal;

/// What is known about a function's lists, beyond their items.
#[derive(Default)]
pub struct Sections {
    seen: Vec<Section>,
    code_references: Vec<CodeReference>,
    /// Items may have been lost to an error, so an index past the end proves nothing.
    pub is_damaged: bool,
}

impl Sections {
    pub fn has(&self, section: Section) -> bool {
        self.seen.contains(&section)
    }
}

/// A `code(name)`, which is looked up once every nested function has been read.
struct CodeReference {
    constant: usize,
    name: String,
    span: Range<usize>,
}

impl Parser<'_> {
    /// Takes the keyword of a list with its colon, or a near miss.
    pub(super) fn section_keyword(&mut self, sections: &Sections) -> Option<Section> {
        let word = self.scanner.peek_word()?;
        let keyword = closest(word.text, Section::ALL.map(Section::keyword))?;
        let section = Section::from_keyword(keyword)?;
        self.scanner.word();
        if !self.scanner.eat(':') || !word.is(keyword) {
            self.report(advice::bad_keyword(word, keyword));
        } else if sections.has(section) {
            let message = format!("this function already has a `{keyword}:` list");
            self.report(Diagnostic::error(word.span(), message).with_help("join the two lists"));
        }
        Some(section)
    }

    pub(super) fn section(
        &mut self,
        section: Section,
        function: &mut Function,
        sections: &mut Sections,
    ) {
        sections.seen.push(section);
        while !self.is_at_list_end(section) {
            let item = match section {
                Section::Constants => self.constant(&mut function.constants, sections),
                Section::Locals => self.list_name(&mut function.locals),
                Section::FreeVars => self.list_name(&mut function.free_variables),
                Section::CellVars => self.list_name(&mut function.cell_variables),
                Section::Globals => self.list_name(&mut function.names),
            };
            if item.is_some() {
                if self.scanner.eat(',') {
                    continue;
                }
                if self.scanner.is_at_line_start() || self.is_at_list_end(section) {
                    return;
                }
                self.report(advice::after_item(self.scanner));
            }
            sections.is_damaged = true;
            if !self.scanner.is_at_part() {
                self.scanner.skip_list();
            }
            return;
        }
    }

    fn is_at_list_end(&self, section: Section) -> bool {
        if !self.scanner.is_at_keyword("BEGIN") {
            return self.scanner.is_at_end() || self.scanner.peek_heading().is_some();
        }
        // A variable may be called `begin`. Then the lists go on after it.
        let after = self.scanner.after_word();
        section == Section::Constants || !(after.peek() == Some(',') || after.is_at_part())
    }

    /// A word, or a string with Python's escapes for a name that no word can spell.
    pub(super) fn name(&mut self) -> Option<String> {
        if let Some(word) = self.scanner.word() {
            return Some(word.text.to_owned());
        }
        let Ok((Literal::Str(name), length)) = Literal::parse_prefix(self.scanner.rest()) else {
            return None;
        };
        self.scanner.advance(length);
        Some(name)
    }

    fn list_name(&mut self, names: &mut Vec<String>) -> Option<()> {
        let name = self.name();
        if name.is_none() {
            self.expected("a name");
        }
        name.map(|name| names.push(name))
    }

    pub(super) fn is_at_constant(&self) -> bool {
        starts_constant(self.scanner.rest())
    }

    fn constant(&mut self, constants: &mut Vec<Constant>, sections: &mut Sections) -> Option<()> {
        let start = self.scanner.position;
        let is_code = self.scanner.is_at_keyword("code");
        let literal = if is_code && self.scanner.after_word().peek() == Some('(') {
            let name = self.code_name()?;
            let span = start..self.scanner.previous_end;
            sections.code_references.push(CodeReference { constant: constants.len(), name, span });
            Literal::None
        } else if self.scanner.peek().is_some_and(string::is_quote) {
            self.raw_string()?
        } else {
            self.literal()?
        };
        constants.push(Constant::Literal(literal));
        Some(())
    }

    fn code_name(&mut self) -> Option<String> {
        self.scanner.word();
        self.scanner.eat('(');
        let name = self.name().filter(|_| self.scanner.eat(')'));
        if name.is_none() {
            self.expected("a function's name and `)`, as in `code(f)`");
        }
        name
    }

    fn raw_string(&mut self) -> Option<Literal> {
        let Some((text, length)) = string::read(self.scanner.rest()) else {
            self.report(advice::unclosed_string(self.scanner));
            return None;
        };
        self.scanner.advance(length);
        Some(Literal::Str(if self.has_crlf { text.replace("\r\n", "\n") } else { text }))
    }

    fn literal(&mut self) -> Option<Literal> {
        match Literal::parse_prefix(self.scanner.rest()) {
            Ok((literal, length)) => {
                self.scanner.advance(length);
                Some(literal)
            }
            Err(error) => {
                self.report(advice::bad_constant(self.scanner, error));
                // One bad word leaves the rest of the list readable.
                let after = self.scanner.after_word();
                (self.scanner.peek_word().is_some() && after.peek() == Some(',')).then(|| {
                    self.scanner = after;
                    Literal::None
                })
            }
        }
    }

    /// The k-th `code(name)` is the k-th nested function of that name, or else the last.
    pub(super) fn link_code(&mut self, function: &mut Function, sections: &Sections) {
        let mut unused: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        for (index, nested) in function.functions.iter().enumerate().rev() {
            unused.entry(&nested.name).or_default().push(index);
        }
        for CodeReference { constant, name, span } in &sections.code_references {
            if let Some(indices) = unused.get_mut(name.as_str()) {
                function.constants[*constant] = Constant::Code(indices[indices.len() - 1]);
                indices.truncate((indices.len() - 1).max(1));
            } else if !self.has_stopped {
                let outer = quoted(&function.name);
                let message = format!("{outer} has no nested function {}", quoted(name));
                let error = Diagnostic::error(span.clone(), message)
                    .with_help("an outermost function goes in `Globals:`, for LOAD_GLOBAL");
                self.report(error.suggesting(name, unused.keys().copied()));
            }
        }
    }
}
