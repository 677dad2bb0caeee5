//! Comparisons for people to read.

use std::fmt::{self, Display, Formatter};

use mambavm_spec::diagnostic::visible;

use super::figure::{FIGURES, Figure, factor, spread};
use super::{Comparison, Difference, Entry, Ratios, Rung, mean_gains};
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

    pub(crate) fn library_note(&self) -> Option<String> {
        let [stack, register] = self.sides().map(|(_, side)| 100.0 * side.library_share());
        (stack > 0.0).then(|| format!("The library's code is {stack:.1}% of the stack engine's instructions, and {register:.1}% of the other's."))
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
        if let Some(share) = self.library_note() {
            writeln!(out, "  {share}")?;
        }
        if let Some(caveat) = self.caveat() {
            writeln!(out, "  {caveat}")?;
        }
        if let Some(confidence) = ratios.as_ref().and_then(Ratios::confidence) {
            writeln!(out, "  {confidence}")?;
        }
        let cells =
            |rung: usize| FIGURES.each_ref().map(|it| (it.text)(&self.study[rung].measurement));
        out.write_str(&study_table(&self.study, &super::gains(&self.study), cells))
    }
}

/// Each rung's `cells`, and beside them the change from the same engine's rung before.
fn study_table(study: &[Rung], gains: &[Ratios], cells: impl Fn(usize) -> [String; 4]) -> String {
    let row = |title: &str, cells: [(String, String); 4]| {
        let cells = cells.map(|(figure, change)| format!("{figure:>13}{change:>6}"));
        format!("  {title:<25}{}", cells.concat()).trim_end().to_owned() + "\n"
    };
    let mut table = String::new();
    for (index, rung) in study.iter().enumerate() {
        let before = index.checked_sub(1).filter(|&it| study[it].engine() == rung.engine());
        if before.is_none() {
            let titles = FIGURES.each_ref().map(|it| (it.title.to_owned(), String::new()));
            table += &format!("\n{}", row(&format!("{} engine", rung.engine().name()), titles));
        }
        let mut changes = FIGURES.iter().map(|Figure { ratio, .. }| {
            let factor = ratio(&gains[before?])? / ratio(&gains[index])?;
            (factor != 1.0).then(|| format!("{:+.0}%", 100.0 * (factor - 1.0)))
        });
        let title = format!("{} {}", if before.is_some() { '+' } else { ' ' }, rung.name);
        table += &row(
            &title,
            cells(index).map(|cell| (cell, changes.next().flatten().unwrap_or_default())),
        );
    }
    table
}

/// The geometric means of the programs that are fit for them, if there are several.
pub fn means_table(entries: &[Entry]) -> Option<String> {
    let all: Vec<_> = entries.iter().filter_map(Entry::ratios).collect();
    let (means, left_out) = (Ratios::geometric_mean(&all), entries.len() - all.len());
    let has_failed = |entry: &&Entry| entry.result.as_ref().is_ok_and(Comparison::has_failed);
    let failed = entries.iter().filter(has_failed).map(|entry| {
        format!(
            "  {} is left out of the means: it ends in an uncaught exception.\n",
            visible(&entry.file)
        )
    });
    if all.len() < 2 {
        return Some(failed.collect::<String>())
            .filter(|it| !it.is_empty() && all.len() + left_out > 1);
    }
    let mut table = format!("geometric mean of {} programs\n\n", all.len());
    table += &line("", "", "", RATIO);
    for Figure { title, ratio, .. } in FIGURES {
        let count = all.iter().filter_map(ratio).count();
        let share =
            if (1..all.len()).contains(&count) { &format!("({count} of them)") } else { "" };
        table += &line(title, "", share, &factor(ratio(&means)));
    }
    table.extend(means.confidence().map(|it| format!("  {it}\n")).into_iter().chain(failed));
    let studies: Vec<_> = entries.iter().filter_map(Entry::sound).map(Comparison::study).collect();
    let studies: Vec<_> = studies.into_iter().filter(|study| !study.is_empty()).collect();
    if let Some(first) = studies.first() {
        let gains = mean_gains(&studies);
        let share = |gain: Option<f64>| {
            gain.map_or("too short".into(), |gain| format!("{:.3}", 1.0 / gain))
        };
        table += "\n  The study, where the textbook stack engine needs 1 of each:\n";
        table += &study_table(first, &gains, |rung| {
            FIGURES.each_ref().map(|it| share((it.ratio)(&gains[rung])))
        });
    }
    Some(table)
}
