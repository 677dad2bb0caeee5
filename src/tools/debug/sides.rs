//! `--engine both`: the register machine beside the stack machine.
//!
//! The debugger runs the stack engine as usual, so every command works. At each stop it asks a
//! `Lockstep` for the same step, and draws that.

use anstyle::Style;

use super::Reply;
use crate::engine::Call;
use crate::run::Executable;
use crate::run::load::Error;
use crate::runtime::{Files, Host, Limits};
use crate::tools::Palette;
use crate::tools::compare::{Input, grouped};
use crate::tools::explanation::{cut, pad, paint};
use crate::tools::lockstep::{HORIZON, Listed, Lockstep, Slot, Step, Surroundings};

/// Of the operands, of the variables and of the registers. Those that have changed are kept.
const MOST_SLOTS: usize = 10;
/// Of the words of a casm instruction that is not the next.
const MOST_WORDS: usize = 4;

pub struct Sides {
    pub lockstep: Lockstep,
    input_given: usize,
    /// The step of the last stop, and when its call started.
    last: Option<(Step, u64)>,
}

/// Some text, and its style.
type Cell = (Style, String);

impl Sides {
    pub fn new(executable: &Executable, limits: Limits, host: &Host) -> Result<Self, Error> {
        let arguments = host.arguments[1..].to_vec();
        let surroundings =
            Surroundings { arguments, limits, allows_files: !matches!(host.files, Files::Denied) };
        let mut lockstep =
            Lockstep::new(executable.unit.clone(), executable.configuration, surroundings)?;
        lockstep.seed(host.random_seed);
        Ok(Self { lockstep, input_given: 0, last: None })
    }

    /// The step with this number, at which `call` is.
    pub fn step(&mut self, number: usize, call: Call, input: &Input) -> Reply<Step> {
        let (bytes, is_last) = input.read_so_far(self.input_given);
        if is_last || !bytes.is_empty() {
            self.input_given += bytes.len();
            self.lockstep.give_input(&bytes, is_last);
        }
        match self.lockstep.step(number) {
            Some(step)
                if (step.stack.place.index, step.stack.place.depth) == (call.index, call.depth) =>
            {
                Ok(step)
            }
            Some(_) => Err("an expression has changed only one of the machines".into()),
            None => Err(format!(
                "lockstep follows a machine for only {} instructions",
                grouped(HORIZON as u64)
            )),
        }
    }

    /// Marks all that has changed since the last stop, if that was earlier in the same call.
    pub fn note_stop(&mut self, step: &mut Step, call_start: u64) {
        if let Some((last, start)) = &self.last
            && *start == call_start
            && last.number < step.number
        {
            step.mark_changes_since(last);
        }
        self.last = Some((step.clone(), call_start));
    }
}

pub fn draw(step: &Step, columns: usize, palette: Palette) -> String {
    let left = (columns * 9 / 20).min(48);
    let right = columns - left - 3;
    let bar = paint(palette.aside, "│");
    let line = |[(style, text), (other_style, other)]: [Cell; 2]| {
        let (text, other) = (pad(&cut(&text, left), left), cut(&other, right));
        format!("{} {bar} {}", paint(style, &text), paint(other_style, &other))
            .trim_end()
            .to_owned()
            + "\n"
    };
    let heading = |name, executed| {
        (palette.heading, format!("{name} machine: {} executed", grouped(executed as u64)))
    };
    let headings = [
        heading("Stack", step.stack.place.executed),
        match &step.register {
            Some(machine) => heading("Register", machine.place.executed),
            None => (palette.heading, "Register machine: stopped".into()),
        },
    ];
    let rule =
        paint(palette.aside, &format!("{}┼{}", "─".repeat(left + 1), "─".repeat(right + 1))) + "\n";
    let code: String = code(step, palette).into_iter().map(line).collect();
    let values: String = values(step, palette).into_iter().map(line).collect();
    line(headings) + &code + &rule + &values
}

fn code(step: &Step, palette: Palette) -> Vec<[Cell; 2]> {
    let listed = |Listed { index, text, is_next }: &Listed, style: Style| {
        let (arrow, style) = if *is_next {
            ("=>", palette.heading.fg_color(style.get_fg_color()))
        } else {
            ("", style)
        };
        (style, format!("{arrow:<2} {:>5}  {text}", format!("at_{index}")))
    };
    let remark = |text: &str| (palette.aside, format!("{:10}({text})", ""));
    let mut lines = Vec::new();
    for row in &step.rows {
        let is_past = row.step < step.number;
        let [casm, mamba] =
            if is_past { [palette.aside; 2] } else { [palette.casm, palette.mamba] };
        let most = if row.casm.is_next { 4 * MOST_WORDS } else { MOST_WORDS };
        let mut words: Vec<_> =
            row.words.iter().take(most).map(|word| listed(word, mamba)).collect();
        match row.words.len() {
            0 => words.push(remark("vanished")),
            count if count > most => words.push(remark(&format!("{} more", count - most))),
            _ => {}
        }
        lines.extend(beside(vec![listed(&row.casm, casm)], words));
    }
    let is_listed = step.rows.iter().flat_map(|row| &row.words).any(|word| word.is_next);
    if let Some(machine) = step.register.as_ref().filter(|_| !is_listed) {
        let next = Listed {
            index: machine.place.index,
            text: machine.place.instruction.clone(),
            is_next: true,
        };
        lines.push([remark("later"), listed(&next, palette.mamba)]);
    }
    lines
}

fn values(step: &Step, palette: Palette) -> Vec<[Cell; 2]> {
    let cells = |slots: &[Slot], hidden: usize, text: fn(&Slot) -> String| {
        let is_shown =
            |&(position, slot): &(usize, &Slot)| position < MOST_SLOTS || slot.has_changed;
        let cell = |(_, slot): (usize, &Slot)| match slot.has_changed {
            true => (palette.changed, format!(" * {}", text(slot))),
            false => (Style::new(), format!("   {}", text(slot))),
        };
        let mut cells: Vec<_> = slots.iter().enumerate().filter(is_shown).map(cell).collect();
        let hidden = hidden + slots.len() - cells.len();
        cells.extend((hidden > 0).then(|| (palette.aside, format!("   ({hidden} more)"))));
        cells
    };
    let stack = &step.stack;
    let mut left =
        cells(&stack.operands, stack.hidden_operands, |it| format!("{:<5} {}", it.name, it.value));
    if left.is_empty() {
        left.push((palette.aside, "   (no operands)".into()));
    }
    left.extend(cells(&stack.variables, 0, equation));
    // L0 is always the module.
    let registers = step.register.as_ref().and_then(|it| it.registers.get(1..)).unwrap_or_default();
    beside(left, cells(registers, 0, equation))
}

pub fn equation(slot: &Slot) -> String {
    let variable = slot.variable.as_ref().map(|name| format!(" ({name})"));
    format!("{}{} = {}", slot.name, variable.unwrap_or_default(), slot.value)
}

fn beside(left: Vec<Cell>, right: Vec<Cell>) -> Vec<[Cell; 2]> {
    let line = |at| [&left, &right].map(|side| side.get(at).cloned().unwrap_or_default());
    (0..left.len().max(right.len())).map(line).collect()
}
