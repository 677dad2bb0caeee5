//! Comparisons for other programs to read.

use std::time::Duration;

use serde_json::{Value, json};

use super::{Entry, Measurement, Ratios};

/// A file that could not be loaded is under `errors`, so every one of `programs` has all its fields.
pub fn json(entries: &[Entry]) -> String {
    let programs = entries.iter().filter_map(|entry| entry.result.as_ref().ok()).map(|program| {
        json!({
            "file": program.file,
            "agree": program.agree(),
            "difference": program.difference,
            "exit_status": program.outcome.exit_status(),
            "reached_limit": program.outcome.is_at_limit(),
            "stack": figures(&program.stack),
            "register": figures(&program.register),
            "ratios": program.ratios(),
        })
    });
    let errors = entries.iter().filter_map(|Entry { file, result }| {
        Some(json!({ "file": file, "message": result.as_ref().err()?.to_string() }))
    });
    let ratios: Vec<_> = entries.iter().filter_map(Entry::ratios).collect();
    let report = json!({
        "programs": programs.collect::<Value>(),
        "errors": errors.collect::<Value>(),
        "geometric_mean": Ratios::geometric_mean(&ratios),
    });
    format!("{report:#}\n")
}

fn figures(measurement: &Measurement) -> Value {
    json!({
        "instructions": measurement.instructions(),
        "dispatches": measurement.dispatches(),
        "code_bytes": measurement.code_bytes(),
        "seconds": measurement.time().as_secs_f64(),
        "runs": measurement.times.iter().map(Duration::as_secs_f64).collect::<Value>(),
        "spread": measurement.spread(),
        "too_short_to_time": measurement.is_too_short_to_time(),
        "mix": measurement.counts.mix,
    })
}
