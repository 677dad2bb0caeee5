//! Comparisons for people to read.

use std::fmt::{self, Display, Formatter};

use mambavm_spec::diagnostic::visible;

use super::{Comparison, Difference, Measurement, Ratios};
use crate::run::Ending;

/// A row's title, how it shows an engine's figure, and its ratio.
type Row = (&'static str, fn(&Measurement) -> String, fn(&Ratios) -> Option<f64>);

const ROWS: [Row; 4] = [
    ("instructions", |it| grouped(it.instructions()), |it| it.instructions),
    ("dispatches", |it| grouped(it.dispatches()), |it| it.dispatches),
    ("code bytes", |it| grouped(it.code_bytes() as u64), |it| it.code_bytes),
    ("time", |it| format!("{:.2} ms", 1000.0 * it.time().as_secs_f64()), |it| it.seconds),
];

const RATIO: &str = "stack/register";

fn line(title: &str, stack: &str, register: &str, ratio: &str) -> String {
    format!("  {title:<12}{stack:>16}{register:>16}{ratio:>19}").trim_end().to_owned() + "\n"
}

/// With a comma between thousands.
fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Only a time can lack its ratio.
fn factor(ratio: Option<f64>) -> String {
    ratio.map_or_else(|| "too short to time".to_owned(), |ratio| format!("{ratio:.2}x"))
}

impl Comparison {
    /// One sentence on whether the engines agree.
    pub(crate) fn verdict(&self) -> String {
        let status = self.outcome.exit_status();
        let agreement = match (&self.difference, self.outcome.ending()) {
            (Some(difference), _) => {
                return format!("the engines DISAGREE at {}", difference.place);
            }
            (None, Ending::StepLimit) => ", as far as the step limit (--max-steps) let them run",
            (None, Ending::MemoryLimit) => {
                ", as far as the memory limit (--max-memory) let them run"
            }
            (None, Ending::Exception) => ", and both end with an uncaught exception",
            (None, _) if status != 0 => &format!(", and both exit with status {status}"),
            (None, _) => "",
        };
        format!("the engines agree{agreement}")
    }
}

impl Display for Comparison {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "{}: {}", visible(&self.file), self.verdict())?;
        if let Some(Difference { expected, found, .. }) = &self.difference {
            writeln!(out, "  stack:    {expected}\n  register: {found}")?;
        } else if self.outcome.ending() == Ending::Exception {
            let last = self.outcome.report().lines().next_back().unwrap_or_default();
            writeln!(out, "  {}", visible(last))?;
        }
        let ratios = self.ratios();
        write!(out, "\n{}", line("", "stack", "register", ratios.map_or("", |_| RATIO)))?;
        for (title, figure, ratio) in ROWS {
            let ratio = ratios.map(|ratios| factor(ratio(&ratios))).unwrap_or_default();
            out.write_str(&line(title, &figure(&self.stack), &figure(&self.register), &ratio))?;
        }
        let runs = self.stack.times.len();
        if ratios.is_some_and(|ratios| ratios.seconds.is_some()) {
            if runs > 1 {
                let spread = |engine: &Measurement| format!("+{:.1}%", 100.0 * engine.spread());
                let note = format!("best of {runs} runs");
                out.write_str(&line(
                    "spread",
                    &spread(&self.stack),
                    &spread(&self.register),
                    &note,
                ))?;
            }
            if self.has_step_limit {
                writeln!(out, "  These times include counting the steps for --max-steps.")?;
            }
        }
        Ok(())
    }
}

/// The geometric means of several programs' ratios.
pub fn means_table(all: &[Ratios]) -> String {
    let means = Ratios::geometric_mean(all);
    let mut table = format!("geometric mean of {} programs\n\n", all.len());
    table += &line("", "", "", RATIO);
    for (title, _, ratio) in ROWS {
        let count = all.iter().filter_map(ratio).count();
        let share =
            if (1..all.len()).contains(&count) { &format!("({count} of them)") } else { "" };
        table += &line(title, "", share, &factor(ratio(&means)));
    }
    table
}
