//! Prints the results as Markdown.

use std::num::NonZeroU32;

use crate::common::Table;
use crate::contender::Contender::{self, *};
use crate::results::{Costs, Results, geometric_mean};

/// A heading, a figure for each program if there is one, and how to write it.
type Column = (&'static str, Option<Vec<f64>>, fn(f64) -> String);

pub fn print_method(versions: &[(Contender, String)], runs: NonZeroU32) {
    let mut versions: Vec<_> = versions.iter().map(|(_, version)| version.as_str()).collect();
    versions.dedup();
    println!("The least CPU time of {runs} interleaved runs, with {}.\n", versions.join(", "));
}

pub fn print_start_up(costs: &Costs) {
    let table = Table::new("Interpreter", costs.iter().map(|(contender, _)| contender.title()))
        .column("Time", costs.iter().map(|(_, cost)| format!("{:.1} ms", 1000.0 * cost.seconds)))
        .column("Peak MiB", costs.iter().map(|(_, cost)| mebibytes(cost.mebibytes)));
    println!("## A one-line program\n\n{table}");
}

pub fn print_suite(results: &Results) {
    println!("## {}\n", results.title);
    println!("The register engine's time, and the others' as multiples of it:\n");
    println!("{}", times(results));
    println!("Peak resident memory, in MiB:\n");
    println!("{}", memory(results));
}

fn times(results: &Results) -> Table {
    let own: Column = (Register.title(), results.figures(Register, |cost| cost.seconds), seconds);
    let others = [FromPython, Stack, CPython, NewestCPython, Lua, LuaJit, PyPy]
        .map(|other| -> Column { (other.title(), results.speeds(Register, other), factor) });
    table(results, [own].into_iter().chain(others))
}

fn memory(results: &Results) -> Table {
    let column = |rival: Contender| -> Column {
        (rival.title(), results.figures(rival, |cost| cost.mebibytes), mebibytes)
    };
    table(results, Contender::RIVALS.map(column))
}

fn table(results: &Results, columns: impl IntoIterator<Item = Column>) -> Table {
    let names = results.rows.iter().map(|row| row.name.as_str());
    let mut table = Table::new("Program", names.chain(["**Geometric mean**"]));
    for (heading, figures, write) in columns {
        let Some(figures) = figures else { continue };
        let mean = format!("**{}**", write(geometric_mean(&figures)));
        table = table.column(heading, figures.into_iter().map(write).chain([mean]));
    }
    table
}

fn seconds(seconds: f64) -> String {
    format!("{seconds:.3} s")
}

fn mebibytes(mebibytes: f64) -> String {
    format!("{mebibytes:.1}")
}

fn factor(ratio: f64) -> String {
    format!("{ratio:.2}×")
}
