//! Comparisons for other programs to read.

use std::time::Duration;

use serde_json::{Value, json};

use super::{Circumstances, Entry, Measurement, Plan, Ratios, Rung};
use crate::engine::{Engine, handlers};

/// A file that could not be loaded is under `errors`, so every one of `programs` has all its fields.
pub fn json(entries: &[Entry], plan: &Plan) -> String {
    let programs = entries.iter().filter_map(|entry| entry.result.as_ref().ok()).map(|program| {
        let mut object = json!({
            "file": program.file,
            "agree": program.agree(),
            "difference": program.difference,
            "exit_status": program.outcome.exit_status(),
            "reached_limit": program.outcome.is_at_limit(),
            "uncaught_exception": program.has_failed(),
            "slowed": program.is_slowed,
            "stack": figures(Engine::Stack, &program.stack),
            "register": figures(Engine::Register, &program.register),
            "ratios": program.ratios(),
        });
        if plan.studies {
            object["study"] = program.study.iter().map(rung).collect();
        }
        object
    });
    let errors = entries.iter().filter_map(|Entry { file, result }| {
        Some(json!({ "file": file, "message": result.as_ref().err()?.to_string() }))
    });
    let ratios: Vec<_> = entries.iter().filter_map(Entry::ratios).collect();
    let report = json!({
        "conditions": Circumstances::of(plan),
        "programs": programs.collect::<Value>(),
        "errors": errors.collect::<Value>(),
        "geometric_mean": Ratios::geometric_mean(&ratios),
    });
    format!("{report:#}\n")
}

fn rung(Rung { name, configuration, measurement }: &Rung) -> Value {
    let mut object = totals(measurement);
    object["name"] = json!(name);
    object["engine"] = json!(configuration.engine.name());
    object["passes"] =
        json!((configuration.engine == Engine::Register).then(|| configuration.passes.to_string()));
    object["fusion"] = json!(configuration.fuses);
    object["dispatch"] = json!(configuration.dispatch.in_this_build().name());
    object
}

fn figures(engine: Engine, measurement: &Measurement) -> Value {
    let completed = handlers(engine).into_iter().zip(measurement.counts.tally.completions(engine));
    let fused = completed.filter(|(handler, count)| handler.length > 1 && **count > 0);
    let mut object = totals(measurement);
    object["library_share"] = json!(measurement.library_share());
    object["mix"] = json!(measurement.mix());
    object["classes"] = json!(measurement.classes());
    object["operations"] = json!(measurement.operations());
    object["moves"] = json!(measurement.moves());
    object["superinstructions"] = fused.map(|(handler, &count)| (handler.name, count)).collect();
    object
}

fn totals(measurement: &Measurement) -> Value {
    json!({
        "instructions": measurement.instructions(),
        "dispatches": measurement.dispatches(),
        "code_bytes": measurement.code_bytes(),
        "seconds": measurement.time().as_secs_f64(),
        "runs": measurement.times.iter().map(Duration::as_secs_f64).collect::<Value>(),
        "spread": measurement.spread(),
        "too_short_to_time": measurement.is_too_short_to_time(),
    })
}
