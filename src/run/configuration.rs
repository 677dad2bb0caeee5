//! The ways in which one program can be run. They must all give the same result.

use mambavm_translator::Level;

use crate::engine::Engine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Configuration {
    pub engine: Engine,
    pub level: Level,
    pub fuses: bool,
    /// The translated code is pickled and read back before it runs.
    pub is_pickled: bool,
}

impl Configuration {
    pub const REGISTER: Self =
        Self { engine: Engine::Register, level: Level::Optimised, fuses: true, is_pickled: false };
    pub const STACK: Self = Self { engine: Engine::Stack, ..Self::REGISTER };

    /// Each with its name. The first is the oracle for the others.
    pub const ALL: [(&str, Self); 5] = [
        ("stack", Self::STACK),
        ("register", Self::REGISTER),
        ("-O0", Self { level: Level::Plain, ..Self::REGISTER }),
        ("--no-fuse", Self { fuses: false, ..Self::REGISTER }),
        (".pyc", Self { is_pickled: true, ..Self::REGISTER }),
    ];
}

impl Default for Configuration {
    fn default() -> Self {
        Self::REGISTER
    }
}

impl Engine {
    /// What the command line calls it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Stack => "stack",
            Self::Register => "register",
        }
    }
}
