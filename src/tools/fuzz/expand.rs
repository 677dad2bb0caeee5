//! Writes out the text that a sketch stands for in a grammar.

use std::fmt::Write;

use super::grammar::{Context, Grammar, Part};
use super::sketch::{Reader, Sketch};

/// What a language does with a body that has just been written, to make it a scope.
pub type Enclose = fn(&mut Expander, Scope, &mut Reader);

/// The body of a function, a class or a module, which is the end of the text.
pub struct Scope {
    pub start: usize,
    pub indent: usize,
    pub outer: Context,
}

pub struct Expander {
    pub grammar: &'static Grammar,
    pub text: String,
    enclose: Enclose,
    rules_used: usize,
}

/// The text for the symbol `program`.
pub fn expand(grammar: &'static Grammar, enclose: Enclose, sketch: &Sketch) -> String {
    let mut expander = Expander { grammar, text: String::new(), enclose, rules_used: 0 };
    expander.symbol("program", Context::empty(), &mut Reader::new(sketch));
    expander.text + "\n"
}

impl Expander {
    pub fn symbol(&mut self, symbol: &str, context: Context, reader: &mut Reader) {
        match symbol {
            "block" => self.block(context, reader),
            "loop_block" => self.block(context | Context::LOOP, reader),
            // For a loop that would not end if a `continue` skipped the rest of it.
            "whole_block" => self.block(context - Context::LOOP, reader),
            "body" => self.body(Context::empty(), context, reader),
            "function_body" => self.body(Context::FUNCTION, context, reader),
            "generator_body" => self.body(Context::FUNCTION | Context::GENERATOR, context, reader),
            "algorithms" => self.lines(context, reader, |_| "algorithm"),
            _ => self.rule(symbol, context, reader),
        }
    }

    pub fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    fn indent(&self) -> usize {
        let line = self.text.rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start().len()
    }

    fn rule(&mut self, symbol: &str, context: Context, reader: &mut Reader) {
        self.rules_used += 1;
        let (indent, number) = (self.indent(), self.rules_used);
        for part in self.grammar.choose(symbol, context, reader) {
            match part {
                Part::Text(text) => self.text += text,
                Part::Symbol(symbol) => self.symbol(symbol, context, reader),
                Part::Number => write!(self.text, "{number}").expect("a string takes any text"),
                Part::NewLine => self.new_line(indent),
            }
        }
    }

    fn block(&mut self, context: Context, reader: &mut Reader) {
        self.lines(context, reader, |it| if it.blocks.is_some() { "compound" } else { "simple" });
    }

    /// Writes each statement of the next block, with choices of its own.
    fn lines(&mut self, context: Context, reader: &mut Reader, symbol: fn(&Sketch) -> &str) {
        let (indent, statements) = (self.indent(), reader.block());
        if statements.is_empty() {
            self.rule("nothing", context, reader);
        }
        for (index, statement) in statements.iter().enumerate() {
            if index > 0 {
                self.new_line(indent);
            }
            self.rule(symbol(statement), context, &mut Reader::new(statement));
        }
    }

    fn body(&mut self, inner: Context, outer: Context, reader: &mut Reader) {
        let scope = Scope { start: self.text.len(), indent: self.indent(), outer };
        self.rule("statements", inner, reader);
        (self.enclose)(self, scope, reader);
    }
}
