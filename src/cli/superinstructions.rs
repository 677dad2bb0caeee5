//! `mambavm superinstructions`, which is for those who work on mambavm itself.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Status, output};
use crate::engine::Engine;
use crate::run::load::Error;
use crate::run::status;
use crate::tools::superinstructions;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file with the path of a program on each line
    #[arg(default_value = "benches/training.txt")]
    list: PathBuf,
    /// Write nothing, and fail if a table is out of date
    #[arg(long)]
    check: bool,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let read = |path: &Path| {
            fs::read_to_string(path).map_err(|error| Error::system("read", path.display(), &error))
        };
        let list = read(&self.list)?;
        let lines = list.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#'));
        let programs: Vec<_> = lines.map(PathBuf::from).collect();
        let tables = std::thread::scope(|scope| {
            let programs = &programs;
            let surveys =
                Engine::ALL.map(|it| scope.spawn(move || superinstructions(it, programs)));
            surveys.map(|survey| survey.join().expect("a survey does not panic"))
        });
        for (engine, new) in Engine::ALL.into_iter().zip(tables) {
            let path = PathBuf::from(format!("src/engine/{}/superinstructions.rs", engine.name()));
            let (old, new) = (read(&path)?, new?);
            if !self.check {
                output::write_file(&path, new.as_bytes())?;
            } else if old != new {
                let error = Error::about(path.display(), "this table is out of date");
                return Err(error
                    .with_help("run `cargo run --release -- superinstructions`")
                    .into());
            }
        }
        Ok(status::FINE)
    }
}
