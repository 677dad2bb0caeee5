//! Reads the labels and instructions between `BEGIN` and `END`.

use rustc_hash::FxHashMap;

use super::expansion::{Dropped, expand};
use super::scanner::Word;
use super::section::Sections;
use super::{Parser, advice};
use crate::casm::{Function, Instruction, Label, Line, Opcode, OperandKind};
use crate::diagnostic::{Diagnostic, quoted};
use crate::symbol::{Symbol, SymbolKind};

/// What is left to do once the last label is known.
#[derive(Default)]
pub struct Jumps<'a> {
    /// Each label's target, and the line that defines it.
    pub labels: FxHashMap<&'a str, (u32, Line)>,
    /// The index of each instruction that has a target, and its operand.
    pub uses: Vec<(usize, Word<'a>)>,
    dropped: FxHashMap<usize, Dropped>,
}

impl<'a> Parser<'a> {
    pub(super) fn body(&mut self, function: &mut Function, sections: &Sections) {
        let earlier_errors = self.errors.len();
        let mut jumps = Jumps::default();
        loop {
            function.end_line = self.line();
            if self.end(function) {
                break;
            }
            self.statement(function, sections, &mut jumps);
        }
        let is_whole = self.errors.len() == earlier_errors;
        self.link_jumps(function, &jumps, is_whole);
        if self.errors.is_empty() && !self.has_stopped {
            expand(function, &jumps.dropped);
        }
    }

    /// Whether the body stops here, with its `END` or without.
    fn end(&mut self, function: &Function) -> bool {
        if self.scanner.is_at_keyword("END") {
            let after = self.scanner.after_word();
            // `end of the loop` is a comment that lacks its `;`.
            let stands_alone = after.is_at_line_start()
                || after.peek_heading().is_some()
                || after.is_at_keyword("BEGIN")
                || after.is_at_keyword("END");
            return (stands_alone || self.scanner.rest().starts_with("END"))
                && self.scanner.eat_keyword("END");
        }
        // A nested function that lacks its END runs into the lists of the one around it.
        let is_at_list = self.scanner.is_at_part() && !self.is_at_labelled_instruction();
        let is_missing = self.scanner.is_at_end() || self.scanner.is_at_definition() || is_at_list;
        if is_missing {
            self.expected(&format!("the END of {}", quoted(&function.name)));
        }
        is_missing
    }

    fn is_at_labelled_instruction(&self) -> bool {
        let mut ahead = self.scanner.after_word();
        ahead.eat(':')
            && (ahead.peek_heading().is_some()
                || ahead.word().is_some_and(|word| word.opcode().is_some() || word.text == "END"))
    }

    fn statement(&mut self, function: &mut Function, sections: &Sections, jumps: &mut Jumps<'a>) {
        let (line, start) = (self.line(), self.scanner);
        let word = self.scanner.word();
        if let Some(word) = word {
            if !word.is_number() && self.scanner.eat(':') {
                return self.label(word, line, function, jumps);
            }
            if let Some(opcode) = word.opcode() {
                let errors = self.errors.len();
                let operand = self.operand(opcode, function, sections, jumps).unwrap_or(0);
                let span = word.start..self.scanner.previous_end;
                if !word.is(opcode.mnemonic())
                    && let Some(dropped) = Dropped::named(word.text)
                {
                    for error in &mut self.errors[errors..] {
                        error.message = error.message.replace(opcode.mnemonic(), dropped.mnemonic);
                        error.help = None;
                    }
                    if let Some(complaint) =
                        dropped.complaint(operand).filter(|_| errors == self.errors.len())
                    {
                        self.error(
                            span.clone(),
                            format!("{} {operand} is out of range: {complaint}", dropped.mnemonic),
                        );
                    }
                    jumps.dropped.insert(function.instructions.len(), dropped);
                }
                return function.instructions.push(Instruction { opcode, operand, line, span });
            }
            if advice::is_label_without_colon(start) {
                let message = format!("the label {} needs a `:` after it", word.quoted());
                self.error(word.span(), message);
                return self.label(word, line, function, jumps);
            }
        }
        self.scanner = start;
        self.report(
            advice::jump_back(start, |label| jumps.labels.contains_key(label))
                .unwrap_or_else(|| advice::not_an_instruction(start, function.instructions.last())),
        );
        self.scanner.skip_line();
    }

    fn label(
        &mut self,
        name: Word<'a>,
        line: Line,
        function: &mut Function,
        jumps: &mut Jumps<'a>,
    ) {
        if let Some(draft) = &mut self.draft {
            draft.symbols.push(Symbol::word(SymbolKind::Label, name.text, name.start));
        }
        let target = function.instructions.len() as u32;
        function.labels.push(Label { name: name.text.to_owned(), target });
        if let Some((_, Line(earlier))) = jumps.labels.insert(name.text, (target, line)) {
            let message = format!("the label {} is defined twice", name.quoted());
            let help = format!("it is also on line {earlier}: rename one of them");
            self.report(Diagnostic::error(name.span(), message).with_help(help));
        }
    }

    /// Takes the operand, if the instruction has one. A target is filled in later.
    fn operand(
        &mut self,
        opcode: Opcode,
        function: &Function,
        sections: &Sections,
        jumps: &mut Jumps<'a>,
    ) -> Option<u32> {
        let kind = opcode.operand_kind();
        if kind == OperandKind::None {
            return None;
        }
        let starts_next = |word: &Word<'_>| {
            self.scanner.peek_heading().is_some()
                || (self.scanner.is_at_line_start()
                    && (word.opcode().is_some() || word.text == "END"))
        };
        let Some(word) = self.scanner.peek_word().filter(|word| !starts_next(word)) else {
            if !self.scanner.is_at_end() {
                self.report(advice::missing_operand(self.scanner, opcode, function));
                self.scanner.finish_line();
            }
            return None;
        };
        self.scanner.word();
        if kind == OperandKind::Target {
            jumps.uses.push((function.instructions.len(), word));
            return None;
        }
        self.number(opcode, word, function, sections)
    }
}
