//! Times the engines beside whichever peers are installed, and checks every output.
//!
//! ```sh
//! cargo bench --bench speed                                     # everything, as Markdown
//! cargo bench --bench speed -- core/ sorting --runs 9           # one suite and one more program
//! cargo bench --bench speed -- --chart docs/images/speed.svg
//! MAMBAVM=old/mambavm cargo bench --bench speed --profile dev   # another binary, and no long build
//! ```

mod chart;
#[path = "../common/mod.rs"]
mod common;
mod contender;
mod report;
mod results;
mod suite;

use std::fs;
use std::num::NonZeroU32;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use contender::Contender;
use results::Results;

/// Times the engines beside whichever peers are installed, and checks every output
#[derive(Parser)]
struct Arguments {
    /// Time only the programs whose SUITE/NAME contains one of these
    filters: Vec<String>,
    /// How many times to run each program in each way; the fastest run counts
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroU32,
    /// Also draw the geometric means
    #[arg(long, value_name = "OUT.svg")]
    chart: Option<PathBuf>,
    /// `cargo bench` passes this, and `cargo test --all-targets` does not.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let Arguments { filters, runs, chart, bench: true } = Arguments::parse() else { return Ok(()) };
    let suites = suite::matching(&filters)?;
    ensure!(!suites.is_empty(), "no program matches {filters:?}");
    let versions = Contender::ALL.map(|contender| Some((contender, contender.version()?)));
    let versions: Vec<_> = versions.into_iter().flatten().collect();
    let installed: Vec<_> = versions.iter().map(|&(contender, _)| contender).collect();
    ensure!(installed.contains(&Contender::Register), "cannot run {:?}", common::mambavm());

    report::print_method(&versions, runs);
    report::print_start_up(&results::start_up(&installed)?);
    let mut all = Vec::new();
    for suite in suites {
        let results = Results::measure(suite, &installed, runs)?;
        report::print_suite(&results);
        all.push(results);
    }
    if let Some(path) = chart {
        fs::write(&path, chart::draw(&all)).with_context(|| format!("cannot write {path:?}"))?;
    }
    Ok(())
}
