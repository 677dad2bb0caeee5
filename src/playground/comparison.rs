//! A comparison, as the charts of the report page and a count for each line of each pane.

use std::collections::BTreeMap;
use std::io::Cursor;

use mambavm_spec::casm::Line;
use serde::Serialize;

use super::panes::Panes;
use super::work::{LIMITS, Work};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::tools::compare::{self, Comparison, Conditions, Input, Plan};
use crate::tools::figures;

#[derive(Serialize)]
pub struct Report {
    agree: bool,
    verdict: String,
    /// HTML, for the report page's style sheet.
    figures: String,
    counts: [BTreeMap<Line, u64>; 3],
}

pub fn compare(work: &Work, input: String, studies: bool) -> Result<Report, Error> {
    let panes = Panes::of(work)?;
    let conditions = Conditions {
        input: Input::new(Cursor::new(input)),
        limits: LIMITS,
        allows_files: true,
        ..Conditions::default()
    };
    let configuration = work.configuration(Engine::Register);
    let plan = Plan { conditions, configuration, runs: None, studies };
    let comparison = compare::compare(&panes.unit, &plan, |_, _| {})?;
    Ok(Report {
        agree: comparison.agree(),
        verdict: comparison.verdict(),
        figures: figures(&comparison).into_string(),
        counts: counts(&panes, &comparison),
    })
}

/// A line ran as often as its busiest instruction.
fn counts(panes: &Panes, comparison: &Comparison) -> [BTreeMap<Line, u64>; 3] {
    let mut all: [BTreeMap<_, _>; 3] = Default::default();
    for (engine, measurement) in comparison.sides() {
        for (path, counts) in &measurement.counts.functions {
            for (index, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
                let ([python, casm], mamba) = match engine {
                    Engine::Stack => (panes.of_instruction(path, index), Line::NONE),
                    Engine::Register => ([Line::NONE; 2], panes.of_word(path, index)),
                };
                let lines = all.iter_mut().zip([python, casm, mamba]);
                for (pane, line) in lines.filter(|(_, line)| *line != Line::NONE) {
                    pane.entry(line).and_modify(|most| *most = count.max(*most)).or_insert(count);
                }
            }
        }
    }
    all
}
