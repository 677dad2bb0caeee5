//! Reads functions and classes, down to their lists and bodies.

use std::ops::Range;

use super::section::Sections;
use super::{Parser, advice};
use crate::casm::syntax::Section;
use crate::casm::{Class, Definition, Function};
use crate::diagnostic::{Diagnostic, closest, quoted};
use crate::limits;
use crate::outline::Parameters;

impl Parser<'_> {
    /// Reads a function or a class, if one starts here. An outermost one has `depth` 1.
    pub(super) fn definition(&mut self, depth: usize) -> Option<Definition> {
        let (line, start) = (self.line(), self.scanner.position);
        let is_class = self.definition_keyword()?;
        if depth > limits::FUNCTION_NESTING {
            let limit = limits::FUNCTION_NESTING;
            let message = format!("functions and classes may be nested at most {limit} deep");
            self.give_up(Diagnostic::error(start..self.scanner.previous_end, message));
        }
        let name_start = self.scanner.position;
        let name = self.definition_name();
        let name_span = name_start.min(self.scanner.previous_end)..self.scanner.previous_end;
        let definition = if is_class {
            Definition::Class(self.class(Class { name, line, ..Class::default() }, depth))
        } else {
            let function = Function { name, line, ..Function::default() };
            Definition::Function(self.function(function, start, depth))
        };
        self.note_definition(is_class, definition.name(), start, name_span);
        Some(definition)
    }

    /// Takes `Function:` or `Class:` or a near miss, and says whether it was `Class:`.
    fn definition_keyword(&mut self) -> Option<bool> {
        let mut ahead = self.scanner;
        let word = ahead.word()?;
        let keyword = closest(word.text, ["Function", "Class"])?;
        if !(ahead.eat(':') && word.is(keyword)) {
            let after_name = ahead.after_word();
            if after_name.peek() != Some('/') && !after_name.is_at_keyword("BEGIN") {
                return None;
            }
            self.report(advice::bad_keyword(word, keyword));
        }
        self.scanner = ahead;
        Some(keyword == "Class")
    }

    fn definition_name(&mut self) -> String {
        let start = self.scanner.position;
        let Some(name) = self.name() else {
            self.expected("a name");
            return String::new();
        };
        if name.len() > limits::DEFINITION_NAME_BYTES {
            let limit = limits::DEFINITION_NAME_BYTES;
            let message = format!("the name of a function or class may take at most {limit} bytes");
            self.error(start..self.scanner.previous_end, message);
        }
        name
    }

    fn class(&mut self, mut class: Class, depth: usize) -> Class {
        if self.scanner.eat('(') {
            class.bases = self.bases();
            class.lost_base = class.bases.is_empty();
        }
        if !self.scanner.eat_keyword("BEGIN") {
            self.expected("the BEGIN of the class");
        }
        while !self.scanner.eat_keyword("END") {
            if let Some(member) = self.definition(depth + 1) {
                class.members.push(member);
                continue;
            }
            self.expected(&format!("the END of class {}", quoted(&class.name)));
            self.scanner.skip_line();
            if self.scanner.is_at_end() {
                break;
            }
        }
        class
    }

    fn bases(&mut self) -> Vec<String> {
        let start = self.scanner.position;
        let mut bases = Vec::new();
        while let Some(base) = self.name() {
            bases.push(base);
            if !self.scanner.eat(',') {
                break;
            }
        }
        if bases.len() > limits::BASES {
            let message = format!("a class may have at most {} bases", limits::BASES);
            self.error(start..self.scanner.previous_end, message);
        }
        if !self.scanner.eat(')') {
            self.expected("`)`");
            self.scanner.finish_line();
        }
        bases
    }

    fn function(&mut self, mut function: Function, start: usize, depth: usize) -> Function {
        function.parameters = self.parameters().unwrap_or_else(|| {
            self.scanner.finish_line();
            Parameters::default()
        });
        let heading = start..self.scanner.previous_end;
        let mut sections = Sections::default();
        let has_begin = loop {
            match self.begin(&function) {
                Some(is_written) => break is_written,
                None => self.part(&mut function, &mut sections, depth),
            }
        };
        self.name_parameters(&mut function, heading);
        self.link_code(&mut function, &sections);
        let body_start = if has_begin { self.scanner.previous_end } else { self.scanner.position };
        self.body(&mut function, &sections);
        self.note_body(&mut function, body_start);
        function
    }

    /// If the body starts here, whether it has its `BEGIN`.
    fn begin(&mut self, function: &Function) -> Option<bool> {
        let first = self.scanner.peek_word();
        if first.is_some_and(|word| word.is("BEGIN")) {
            self.scanner.word();
            self.scanner.eat(':');
            return Some(true);
        }
        let is_missing = self.scanner.is_at_end()
            || first.is_some_and(|word| word.opcode().is_some() || word.text == "END");
        if is_missing {
            self.expected(&format!("the BEGIN of {}", quoted(&function.name)));
        }
        is_missing.then_some(false)
    }

    /// Reads one list or nested function. They may come in any order.
    fn part(&mut self, function: &mut Function, sections: &mut Sections, depth: usize) {
        let start = self.scanner;
        match self.definition(depth + 1) {
            Some(Definition::Function(nested)) => function.functions.push(nested),
            Some(Definition::Class(_)) => self.report(advice::class_in_function(start)),
            None => match self.section_keyword(sections) {
                Some(section) => self.section(section, function, sections),
                None if self.is_at_constant() && !sections.has(Section::Constants) => {
                    let span = { start }.skip_line();
                    self.error(span, "this list needs `Constants:` in front of it");
                    self.section(Section::Constants, function, sections);
                }
                None => {
                    self.report(advice::before_begin(start));
                    sections.is_damaged = true;
                    self.scanner.skip_line();
                }
            },
        }
    }

    /// Reads `/2`, perhaps `/1` (those of them that are positional only), then any of `, 1` (keyword-only parameters), `, *` and `, **`.
    fn parameters(&mut self) -> Option<Parameters> {
        if !self.scanner.eat('/') {
            self.expected("`/` and the number of parameters, as in `main/0`");
            return None;
        }
        let mut parameters =
            Parameters { positional: self.parameter_count()?, ..Parameters::default() };
        if self.scanner.peek() == Some('/') && !self.scanner.is_at_line_start() {
            self.scanner.eat('/');
            let start = self.scanner.position;
            parameters.positional_only = self.parameter_count()?;
            if parameters.positional_only > parameters.positional {
                self.error(
                    start..self.scanner.previous_end,
                    "there are not so many positional parameters",
                );
            }
        }
        while self.scanner.eat(',') {
            if self.scanner.eat_keyword("*") {
                parameters.star = true;
            } else if self.scanner.eat_keyword("**") {
                parameters.star_star = true;
            } else {
                parameters.keyword_only = self.parameter_count()?;
            }
        }
        Some(parameters)
    }

    fn parameter_count(&mut self) -> Option<u32> {
        let Some(word) = self.scanner.peek_word().filter(|word| word.is_number()) else {
            self.expected("a number of parameters");
            return None;
        };
        self.scanner.word();
        // A count too large to read is over the limit, which is checked with the names.
        Some(word.text.parse().unwrap_or(u32::MAX))
    }

    /// CoCo lets `Locals:` leave out parameters that are never used.
    fn name_parameters(&mut self, function: &mut Function, heading: Range<usize>) {
        let (count, named) = (function.parameters.count(), function.locals.len());
        if count > limits::PARAMETERS {
            let limit = limits::PARAMETERS;
            self.error(heading, format!("a function may have at most {limit} parameters"));
        } else if count > named + limits::UNNAMED_PARAMETERS {
            self.error(heading, format!("there are {count} parameters, but `Locals:` has {named}"));
        } else {
            function.locals.extend((named..count).map(|index| format!("@{index}")));
        }
    }
}
