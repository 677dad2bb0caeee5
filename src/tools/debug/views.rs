//! What the debugger shows of one call.

use mambavm_spec::casm::{BlockKind, Exit, Line};
use mambavm_spec::diagnostic::{bare, visible};
use mambavm_spec::mamba::Register;

use super::{Reply, VALUE_WIDTH};
use crate::engine::Call;
use crate::runtime::execution::blocks::Block;
use crate::runtime::prelude::*;
use crate::tools::live::{self, Listing, describe_call, preview};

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

    /// The title and the line.
    pub fn heading(&self) -> String {
        self.title() + &source_line(self.listing, self.call.line().0, false).unwrap_or_default()
    }

    pub fn instruction(&self, index: usize) -> String {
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

    pub fn locals(&self) -> String {
        if !self.call.code.file.is_of_program() {
            return "Only the program's own files show their variables\n".into();
        }
        list_variables(live::own_variables(self.call, self.listing))
    }

    pub fn globals(&self) -> String {
        list_variables(live::globals(self.call))
    }

    pub fn operands(&self) -> Reply {
        let operands = self.call.operands();
        let operands = operands.ok_or("Mamba code has no operand stack; try `registers`")?;
        let line = |(depth, &value)| format!("{:<5} {}", live::operand_name(depth), show(value));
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

    pub fn registers(&self) -> Reply {
        self.listing.mamba().ok_or("the stack engine has no registers; try `stack`")?;
        let line = |(register, name, value): (Register, Option<String>, Value)| {
            let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
            format!("{register}{name} = {}\n", show(value))
        };
        Ok(live::registers(self.call, self.listing).into_iter().map(line).collect())
    }
}

fn list_variables(variables: Vec<(String, Option<Value>)>) -> String {
    let line = |(name, value): (String, Option<Value>)| {
        format!("{} = {}", bare(&name), value.map_or("<optimised out>".into(), show))
    };
    lines_or(variables.into_iter().map(line), "No variables")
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
