//! Takes the measurements.

use std::fs;
use std::num::NonZeroU32;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::common::{Cost, Job, mambavm, race};
use crate::contender::Contender;
use crate::suite::{Program, Suite};

/// Starting takes milliseconds, so it needs more runs than a workload, and can afford them.
const START_UP_RUNS: NonZeroU32 = NonZeroU32::new(50).unwrap();

pub type Costs = Vec<(Contender, Cost)>;

pub struct Results {
    pub title: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    costs: Costs,
    pub counts: Counts,
}

/// The part of `compare --json` that does not depend on the machine.
#[derive(Deserialize)]
pub struct Counts {
    pub stack: EngineCounts,
    pub register: EngineCounts,
}

#[derive(Deserialize)]
pub struct EngineCounts {
    pub instructions: f64,
    pub dispatches: f64,
    pub code_bytes: f64,
}

impl Results {
    pub fn measure(suite: Suite, contenders: &[Contender], runs: NonZeroU32) -> Result<Self> {
        let measure = |program: Program| {
            eprintln!("timing {}", program.name);
            let (costs, counts) = (costs(&program, contenders, runs)?, counts(&program)?);
            Ok(Row { name: program.name, costs, counts })
        };
        let rows = suite.programs.into_iter().map(measure).collect::<Result<_>>()?;
        Ok(Self { title: suite.title, rows })
    }

    /// One figure for each program, unless the contender did not run them all.
    pub fn figures(&self, contender: Contender, figure: fn(Cost) -> f64) -> Option<Vec<f64>> {
        let cost = |row: &Row| Some(row.costs.iter().find(|(it, _)| *it == contender)?.1);
        self.rows.iter().map(|row| cost(row).map(figure)).collect()
    }

    /// How many times as fast as `base` the contender ran each program.
    pub fn speeds(&self, contender: Contender, base: Contender) -> Option<Vec<f64>> {
        let seconds = |contender| self.figures(contender, |cost| cost.seconds);
        Some(seconds(base)?.iter().zip(seconds(contender)?).map(|(base, own)| base / own).collect())
    }
}

pub fn geometric_mean(figures: &[f64]) -> f64 {
    (figures.iter().map(|figure| figure.ln()).sum::<f64>() / figures.len() as f64).exp()
}

/// The cost of a one-line program.
pub fn start_up(contenders: &[Contender]) -> Result<Costs> {
    let folder = tempfile::tempdir()?;
    for (file, text) in [("one.py", "print(1)\n"), ("one.lua", "print(1)\n"), ("one.out", "1\n")] {
        fs::write(folder.path().join(file), text)?;
    }
    let rivals: Vec<_> =
        Contender::RIVALS.into_iter().filter(|rival| contenders.contains(rival)).collect();
    costs(&Program { name: "one".into(), folder: folder.path().into() }, &rivals, START_UP_RUNS)
}

fn costs(program: &Program, contenders: &[Contender], runs: NonZeroU32) -> Result<Costs> {
    let output = program.file("out").with_context(|| format!("{}.out is missing", program.name))?;
    let output = fs::read_to_string(output)?;
    let enter = |&contender: &Contender| {
        let command = contender.command(&contender.source(program)?);
        Some((
            contender,
            Job { command, input: program.file("in"), expected_output: output.clone() },
        ))
    };
    let (entrants, mut jobs): (Vec<_>, Vec<_>) = contenders.iter().filter_map(enter).unzip();
    Ok(entrants.into_iter().zip(race(&mut jobs, runs)?).collect())
}

fn counts(program: &Program) -> Result<Counts> {
    #[derive(Deserialize)]
    struct Comparison {
        programs: (Counts,),
    }

    let mut command = Command::new(mambavm());
    command.args(["compare", "--json", "--runs", "1"]).args(Contender::Register.source(program));
    if let Some(input) = program.file("in") {
        command.arg("--input").arg(input);
    }
    let answer = command.output()?;
    ensure!(answer.status.success(), "{command:?} ended with {}", answer.status);
    Ok(serde_json::from_slice::<Comparison>(&answer.stdout)?.programs.0)
}
