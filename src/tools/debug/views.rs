//! What the debugger shows of one call.

use mambavm_spec::casm::{BlockKind, Exit, Line, Program};
use mambavm_spec::diagnostic::{bare, visible};
use mambavm_spec::mamba::{Access, Register};

use super::{Reply, VALUE_WIDTH};
use crate::engine::Call;
use crate::runtime::execution::blocks::Block;
use crate::runtime::prelude::*;
use crate::tools::live::{Listing, describe_call, preview, variables};

/// How many lines `list` shows on each side.
const CONTEXT: u32 = 5;
const LONGEST_SOURCE_LINE: usize = 200;

pub struct View<'a> {
    pub call: Call<'a>,
    pub listing: &'a Listing,
}

fn show(value: Value) -> String {
    preview(value, VALUE_WIDTH)
}

fn lines_or(lines: impl IntoIterator<Item = String>, nothing: &str) -> String {
    let text: String = lines.into_iter().map(|line| line + "\n").collect();
    if text.is_empty() { format!("{nothing}\n") } else { text }
}

fn arrow(is_current: bool) -> &'static str {
    if is_current { "=>" } else { "" }
}

fn source_line(listing: &Listing, line: u32, is_current: bool) -> Option<String> {
    let text = listing.source_lines().get(line.checked_sub(1)? as usize)?;
    let text = visible(&text[..text.floor_char_boundary(LONGEST_SOURCE_LINE)]);
    Some(format!("{:<2} {line:>5}  {text}", arrow(is_current)).trim_end().to_owned() + "\n")
}

impl View<'_> {
    /// Such as `fib(n=3) at fib.py:2`.
    pub fn title(&self) -> String {
        let place = self.listing.place(self.call.line());
        format!("{} at {place}\n", describe_call(self.call, self.listing))
    }

    /// The title, the line, and the instruction that is next.
    pub fn position(&self) -> String {
        let source = source_line(self.listing, self.call.line().0, false).unwrap_or_default();
        self.title() + &source + &self.instruction(self.call.index)
    }

    fn instruction(&self, index: usize) -> String {
        let (arrow, label) = (arrow(index == self.call.index), format!("at_{index}"));
        format!("{arrow:<2} {label:>5}  {}\n", self.listing.instruction(index))
    }

    pub fn instructions(&self) -> String {
        self.listing.indices().map(|index| self.instruction(index)).collect()
    }

    /// The lines around one of any file.
    pub fn source(&self, listing: &Listing, middle: Line) -> Reply {
        let is_here = listing.code.file.name == self.call.code.file.name;
        let line = |line| source_line(listing, line, is_here && Line(line) == self.call.line());
        let lines = middle.0.saturating_sub(CONTEXT)..=middle.0.saturating_add(CONTEXT);
        let text: String = lines.filter_map(line).collect();
        let missing = || format!("there is no source for {}; try `dis`", listing.place(middle));
        Some(text).filter(|text| !text.is_empty()).ok_or_else(missing)
    }

    /// As in Python, those of a module's own code are its globals.
    pub fn locals(&self) -> String {
        let variables = variables(self.call, self.listing);
        if variables.is_empty() && self.call.code.outline.name == Program::MODULE {
            return self.globals();
        }
        let line = |(name, value): (String, Option<Value>)| {
            format!("{} = {}", bare(&name), value.map_or("<optimised out>".into(), show))
        };
        lines_or(variables.into_iter().map(line), "No variables")
    }

    /// Without those such as `__name__`.
    pub fn globals(&self) -> String {
        let line = |(name, value): (Value, Value)| {
            let name = name.cast::<Str>()?.as_str();
            let is_special = name.starts_with("__") && name.ends_with("__");
            (!is_special).then(|| format!("{} = {}", bare(name), show(value)))
        };
        lines_or(self.call.code.module.globals.entries().filter_map(line), "No variables")
    }

    pub fn operands(&self) -> Reply {
        let operands = self.call.operands();
        let operands = operands.ok_or("Mamba code has no operand stack; try `registers`")?;
        let line = |(depth, &value)| match depth {
            0 => format!("TOS   {}", show(value)),
            _ => format!("TOS{depth:<2} {}", show(value)),
        };
        Ok(lines_or(operands.iter().rev().enumerate().map(line), "The operand stack is empty"))
    }

    /// The innermost first.
    pub fn blocks(&self) -> String {
        let Some(names) = self.listing.mamba() else {
            let blocks = self.call.blocks().unwrap_or_default().iter().rev();
            return lines_or(blocks.map(describe_block), "The block stack is empty");
        };
        let current = names.code.handler_at(self.call.index);
        let rows = names.code.handlers.iter().map(|row| {
            let arrow = arrow(Some(row) == current);
            format!("{arrow:<2} at_{} to at_{}: handler at_{}", row.first, row.last, row.target)
        });
        lines_or(rows, "The exception table is empty")
    }

    /// Of the global registers and those that only MOVE reaches, just the ones with a value.
    pub fn registers(&self) -> Reply {
        let names = self.listing.mamba().ok_or("the stack engine has no registers; try `stack`")?;
        let line = |register: Register| {
            let value = self.call.register(register)?;
            let is_near = !register.is_global() && register < Register::FIRST_FAR;
            let name = names.name(self.call.index, register, Access::Read);
            let name = name.filter(|_| !register.is_global()).map(|name| format!(" ({name})"));
            (is_near || ![Value::NONE, Value::UNBOUND].contains(&value))
                .then(|| format!("{register}{} = {}", name.unwrap_or_default(), show(value)))
        };
        let locals = (0..names.code.register_count).map(|index| Register::GLOBALS.plus(index));
        let registers = locals.chain((0..Register::GLOBAL_COUNT).map(Register));
        Ok(registers.filter_map(line).map(|line| line + "\n").collect())
    }
}

fn describe_block(block: &Block) -> String {
    let kind = match block.kind {
        BlockKind::Loop => format!("loop, ends at_{}", block.target),
        BlockKind::Except => format!("except, handler at_{}", block.target),
        BlockKind::Finally => format!("finally, handler at_{}", block.target),
        BlockKind::Handler => "handling an exception".into(),
        BlockKind::Pending(Exit::Return) => format!("pending return of {}", show(block.value)),
        BlockKind::Pending(Exit::Break) => "pending break".into(),
        BlockKind::Pending(Exit::Continue) => "pending continue".into(),
    };
    format!("{kind}, depth {}", block.depth)
}
