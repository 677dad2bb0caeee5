//! Takes the measurements.

use std::fs;
use std::num::NonZeroU32;

use anyhow::{Context, Result};

use crate::common::{Cost, Job, race};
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
}

impl Results {
    pub fn measure(suite: Suite, contenders: &[Contender], runs: NonZeroU32) -> Result<Self> {
        let measure = |program: Program| {
            eprintln!("timing {}", program.name);
            Ok(Row { costs: costs(&program, contenders, runs)?, name: program.name })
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
    costs(&Program { name: "one".into(), stem: folder.path().join("one") }, &rivals, START_UP_RUNS)
}

fn costs(program: &Program, contenders: &[Contender], runs: NonZeroU32) -> Result<Costs> {
    let output = program.file("out").with_context(|| format!("{}.out is missing", program.name))?;
    let output = fs::read_to_string(output)?;
    let enter = |&contender: &Contender| {
        let command = contender.command(&contender.source(program)?);
        Some((
            contender,
            Job {
                command,
                input: program.file("in"),
                expected_output: contender.is_checked().then(|| output.clone()),
            },
        ))
    };
    let (entrants, mut jobs): (Vec<_>, Vec<_>) = contenders.iter().filter_map(enter).unzip();
    Ok(entrants.into_iter().zip(race(&mut jobs, runs)?).collect())
}
