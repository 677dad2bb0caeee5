//! Comparisons as CSV.

use std::io;

use super::{Entry, Mix};
use crate::tools::spreadsheet::as_text;

#[rustfmt::skip]
const COLUMNS: [&str; 10] = [
    "file", "engine", "agree", "exit_status", "uncaught_exception", "instructions", "dispatches",
    "code_bytes", "seconds", "runs",
];

/// A row for each program and engine. A file that could not be loaded has none.
pub fn csv(entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut sheet = csv::Writer::from_writer(Vec::new());
    sheet.write_record(COLUMNS.iter().chain(&Mix::CLASSES))?;
    for program in entries.iter().filter_map(|entry| entry.result.as_ref().ok()) {
        for (engine, it) in program.sides() {
            let cells: [&dyn ToString; COLUMNS.len()] = [
                &as_text(&program.file),
                &engine.name(),
                &program.agree(),
                &program.outcome.exit_status(),
                &program.has_failed(),
                &it.instructions(),
                &it.dispatches(),
                &it.code_bytes(),
                &it.time().as_secs_f64(),
                &it.times.len(),
            ];
            let classes =
                Mix::CLASSES.map(|class| it.classes().get(class).unwrap_or(&0).to_string());
            sheet.write_record(cells.iter().map(|cell| cell.to_string()).chain(classes))?;
        }
    }
    sheet.into_inner().map_err(|failure| failure.into_error())
}
