//! Comparisons for people to read.

use std::fmt::{self, Display, Formatter};

use mambavm_spec::diagnostic::visible;

use super::figure::{FIGURES, Figure, factor, spread};
use super::{Comparison, Difference, Ratios};
use crate::run::Ending;

const RATIO: &str = "stack/register";

fn line(title: &str, stack: &str, register: &str, ratio: &str) -> String {
    format!("  {title:<12}{stack:>16}{register:>16}{ratio:>19}").trim_end().to_owned() + "\n"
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

    /// What bears the verdict out: each side of a difference, or the exception that ended both.
    pub(crate) fn evidence(&self) -> Option<String> {
        if let Some(Difference { expected, found, .. }) = &self.difference {
            return Some(format!("stack:    {expected}\nregister: {found}"));
        }
        let last = self.outcome.report().lines().next_back();
        last.filter(|_| self.outcome.ending() == Ending::Exception).map(visible)
    }

    pub(crate) fn has_spread(&self) -> bool {
        self.ratios().is_some_and(|ratios| ratios.seconds.is_some()) && self.stack.times.len() > 1
    }

    /// Why the times should not be quoted.
    pub(crate) fn caveat(&self) -> Option<&'static str> {
        self.is_slowed
            .then_some("These times include counting the steps, which slows both engines.")
    }
}

impl Display for Comparison {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "{}: {}", visible(&self.file), self.verdict())?;
        for line in self.evidence().unwrap_or_default().lines() {
            writeln!(out, "  {line}")?;
        }
        let ratios = self.ratios();
        write!(out, "\n{}", line("", "stack", "register", ratios.map_or("", |_| RATIO)))?;
        for Figure { title, text, ratio, .. } in FIGURES {
            let ratio = ratios.map(|ratios| factor(ratio(&ratios))).unwrap_or_default();
            out.write_str(&line(title, &text(&self.stack), &text(&self.register), &ratio))?;
        }
        if self.has_spread() {
            let note = format!("best of {} runs", self.stack.times.len());
            out.write_str(&line("spread", &spread(&self.stack), &spread(&self.register), &note))?;
        }
        if let Some(caveat) = self.caveat() {
            writeln!(out, "  {caveat}")?;
        }
        Ok(())
    }
}

/// The geometric means of several programs' ratios.
pub fn means_table(all: &[Ratios]) -> String {
    let means = Ratios::geometric_mean(all);
    let mut table = format!("geometric mean of {} programs\n\n", all.len());
    table += &line("", "", "", RATIO);
    for Figure { title, ratio, .. } in FIGURES {
        let count = all.iter().filter_map(ratio).count();
        let share =
            if (1..all.len()).contains(&count) { &format!("({count} of them)") } else { "" };
        table += &line(title, "", share, &factor(ratio(&means)));
    }
    table
}
