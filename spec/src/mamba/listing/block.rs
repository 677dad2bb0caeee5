//! The listing of one code object, from ASSEMBLE to END.

use rustc_hash::{FxHashMap, FxHashSet};

use super::instruction::{label, spell};
use super::{INDENT, Listing, Mention, quoted};
use crate::mamba::{Code, Instruction, NameIndex, Pickle, Register, Source};

/// The width of an instruction that has a comment.
const COMMENT_COLUMN: usize = 40;
/// A longer name is spelt once and then given by its index, or the listing could be quadratic.
const REPEATED_NAME_BYTES: usize = 200;

impl Listing {
    pub(super) fn block(&mut self, label: &str, code: &Code, mentions: &[Mention]) {
        self.header(label, code);
        self.body(code, mentions);
        if code.register_count != code.registers_needed() {
            self.directive("REGISTERS", &code.register_count.to_string());
        }
        if !names_are_implied(code) {
            self.list("NAMES", code.names.iter().map(|name| quoted(name)));
        }
        if !jar_is_implied(code) {
            self.list("JAR", mentions.iter().map(|mention| mention.text.clone()));
        }
        self.line("END");
    }

    fn body(&mut self, code: &Code, mentions: &[Mention]) {
        let legend = self.legend.with_variables(code);
        let targets = targets(code);
        let mut names = NameSpeller::new(code);
        for (index, &instruction) in code.instructions.iter().enumerate() {
            if targets.contains(&index) {
                self.line(format!("{}:", label(index)));
            }
            let guard = code.handler_at(index);
            if let Some(row) = guard.filter(|row| row.first as usize == index) {
                self.directive("TRY", &label(row.target as usize));
            }
            let indent = INDENT.repeat(1 + usize::from(guard.is_some()));
            if let Some(line) = line_change(code, index) {
                self.line(format!("{indent}LINE {line}"));
            }

            let pickle = |offset| Some(mentions[code.jar.position(offset)?].text.clone());
            let text = indent + &spell(code, index, |name| names.spell(name), pickle, |_, _| None);
            let loads_constant =
                instruction.writes().any(|register| register < Register::EXCEPTION_KIND);
            match legend.explain(instruction) {
                comment if comment.is_empty() || loads_constant => self.line(text),
                comment => self.line(format!("{text:<COMMENT_COLUMN$} # {comment}")),
            }
            self.word_lines.push(self.last_line);
            if guard.is_some_and(|row| row.last as usize == index) {
                self.directive("END", "");
            }
        }
    }
}

fn targets(code: &Code) -> FxHashSet<usize> {
    let jumps = code.instructions.iter().enumerate().filter_map(|(index, jump)| jump.target(index));
    jumps.chain(code.handlers.iter().map(|row| row.target as usize)).collect()
}

/// The operand of the LINE directive before an instruction, if a row starts or stops there.
fn line_change(code: &Code, index: usize) -> Option<String> {
    if let Ok(row) = code.lines.binary_search_by_key(&index, |row| row.first as usize) {
        return Some(code.lines[row].line.0.to_string());
    }
    let follows_row = code.lines.binary_search_by_key(&index, |row| row.last as usize + 1).is_ok();
    follows_row.then(|| "NONE".to_owned())
}

/// Whether `uses` mention each of `count` entries, and first do so in order.
fn is_order_of_use(uses: impl Iterator<Item = usize>, count: usize) -> bool {
    let mut seen = 0;
    for index in uses {
        if index > seen {
            return false;
        }
        seen = seen.max(index + 1);
    }
    seen == count
}

fn names_are_implied(code: &Code) -> bool {
    let uses =
        code.instructions.iter().filter_map(|instruction| Some(instruction.name()?.0.into()));
    is_order_of_use(uses, code.names.len())
        && code.names.iter().collect::<FxHashSet<_>>().len() == code.names.len()
}

fn jar_is_implied(code: &Code) -> bool {
    let uses = code.instructions.iter().filter_map(|instruction| match *instruction {
        Instruction::New { source: Source::Pickle(offset), .. } => code.jar.position(offset),
        _ => None,
    });
    is_order_of_use(uses, code.jar.iter().len())
        && !code.jar.iter().any(|(_, pickle)| matches!(pickle, Pickle::Indirection(_)))
}

/// The names that can still be written as strings. A string means the first entry that equals it.
struct NameSpeller<'a>(FxHashMap<usize, &'a str>);

impl<'a> NameSpeller<'a> {
    fn new(code: &'a Code) -> Self {
        let mut seen = FxHashSet::default();
        Self(
            code.names
                .iter()
                .map(String::as_str)
                .enumerate()
                .filter(|&(_, name)| seen.insert(name))
                .collect(),
        )
    }

    fn spell(&mut self, NameIndex(index): NameIndex) -> Option<String> {
        let name = *self.0.get(&index.into())?;
        if name.len() > REPEATED_NAME_BYTES {
            self.0.remove(&index.into());
        }
        Some(quoted(name))
    }
}
