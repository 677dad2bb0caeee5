//! The four figures of a comparison, as tables and charts write them.

use super::{Measurement, Ratios};

/// `cargo run` makes such a build unless it is told otherwise.
pub const DEBUG_BUILD: &str = "This is a debug build: for times worth quoting, use --release.";

pub struct Figure {
    pub title: &'static str,
    pub meaning: &'static str,
    pub amount: fn(&Measurement) -> f64,
    pub text: fn(&Measurement) -> String,
    pub ratio: fn(&Ratios) -> Option<f64>,
}

pub const FIGURES: [Figure; 4] = [
    Figure {
        title: "instructions",
        meaning: "casm instructions or Mamba words executed",
        amount: |it| it.instructions() as f64,
        text: |it| grouped(it.instructions()),
        ratio: |it| it.instructions,
    },
    Figure {
        title: "dispatches",
        meaning: "turns of the interpreter's loop",
        amount: |it| it.dispatches() as f64,
        text: |it| grouped(it.dispatches()),
        ratio: |it| it.dispatches,
    },
    Figure {
        title: "code bytes",
        meaning: "code size: 1 or 3 bytes for casm, 4 for Mamba, with its exception table",
        amount: |it| it.code_bytes() as f64,
        text: |it| grouped(it.code_bytes() as u64),
        ratio: |it| it.code_bytes,
    },
    Figure {
        title: "time",
        meaning: "the fastest run, without loading",
        amount: |it| it.time().as_secs_f64(),
        text: |it| format!("{:.2} ms", 1000.0 * it.time().as_secs_f64()),
        ratio: |it| it.seconds,
    },
];

/// With a comma between thousands.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Only a time can lack its ratio.
pub fn factor(ratio: Option<f64>) -> String {
    ratio.map_or_else(|| "too short to time".to_owned(), |ratio| format!("{ratio:.2}x"))
}

pub fn spread(measurement: &Measurement) -> String {
    format!("+{:.1}%", 100.0 * measurement.spread())
}
