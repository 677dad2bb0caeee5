//! Running the programs that choose the superinstructions.

use std::fs;
use std::io::Cursor;
use std::path::PathBuf;

use super::compare::{Conditions, Input, Pace, observe_with};
use crate::engine::{Engine, Profile, choose_superinstructions};
use crate::run::load::{Error, Unit};
use crate::run::{Configuration, Executable};

/// The text of an engine's table. A program reads the `.in` file beside it, if there is one.
pub fn superinstructions(engine: Engine, programs: &[PathBuf]) -> Result<String, Error> {
    let profile = |path: &PathBuf| {
        let unit = Unit::open(path)?;
        let executable =
            Executable::new(&unit, Configuration { engine, ..Configuration::REGISTER })?;
        let input =
            Input::new(Cursor::new(fs::read(path.with_extension("in")).unwrap_or_default()));
        let conditions = Conditions { input, ..Conditions::default() };
        Ok(observe_with(&executable, &conditions, Pace::Counting, Profile::of).1)
    };
    let profiles: Result<Vec<_>, Error> = programs.iter().map(profile).collect();
    Ok(choose_superinstructions(engine, &profiles?))
}
