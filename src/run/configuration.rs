//! The ways in which one program can be run. They must all give the same result.

use std::fmt::{self, Display, Formatter};

use mambavm_translator::{Level, Passes, Settings};

use crate::engine::{Dispatch, Engine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Configuration {
    pub engine: Engine,
    pub level: Level,
    pub passes: Passes,
    pub fuses: bool,
    pub dispatch: Dispatch,
    /// The translated code is pickled and read back before it runs.
    pub is_pickled: bool,
}

impl Configuration {
    pub const REGISTER: Self = Self {
        engine: Engine::Register,
        level: Level::Optimised,
        passes: Passes::ALL,
        fuses: true,
        dispatch: Dispatch::Threaded,
        is_pickled: false,
    };
    /// What every other way is checked against. It shares nothing with the translator or the fuser.
    pub const ORACLE: Self = Self { engine: Engine::Stack, fuses: false, ..Self::REGISTER };

    /// What the translator is told.
    pub fn translation(self) -> Settings {
        Settings { level: self.level, passes: self.passes }
    }
}

impl Default for Configuration {
    fn default() -> Self {
        Self::REGISTER
    }
}

/// As the flags that choose it.
impl Display for Configuration {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "--engine {}", self.engine.name())?;
        let flags = [
            (self.level == Level::Plain, " -O0"),
            (self.passes != Passes::ALL, &format!(" --passes {}", self.passes)),
            (!self.fuses, " --no-fuse"),
            (self.dispatch == Dispatch::Loop, " --dispatch loop"),
            (self.is_pickled, " from a .pyc file"),
        ];
        flags.iter().filter(|flag| flag.0).try_for_each(|flag| out.write_str(flag.1))
    }
}
