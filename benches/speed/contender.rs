//! The interpreters in the race, and how each is started.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::mambavm;
use crate::suite::Program;

/// A distribution's build is optimised with a profile. One from pyenv is not, and would flatter us.
const SYSTEM_PYTHON: &str = "/usr/bin/python3";

/// Where the manual has conda-forge's newest Python installed.
const NEWEST_PYTHON: &str = "target/newest-python/bin/python3";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contender {
    Register,
    FromPython,
    Stack,
    CPython,
    NewestCPython,
    Lua,
    LuaJit,
    PyPy,
}

use Contender::*;

impl Contender {
    pub const ALL: [Self; 8] =
        [Register, FromPython, Stack, CPython, NewestCPython, Lua, LuaJit, PyPy];
    /// Those that a user would choose between.
    pub const RIVALS: [Self; 7] = [Register, Stack, CPython, NewestCPython, Lua, LuaJit, PyPy];

    pub fn title(self) -> &'static str {
        match self {
            Register => "Register engine",
            FromPython => "From .py",
            Stack => "Stack engine",
            CPython => "CPython",
            NewestCPython => "Newest CPython",
            Lua => "Lua",
            LuaJit => "LuaJIT -joff",
            PyPy => "PyPy (JIT)",
        }
    }

    /// Python has changed some results since 3.11, such as the sums of floats.
    pub fn is_checked(self) -> bool {
        self != NewestCPython
    }

    /// The file that this contender runs, if the program is written in its language.
    pub fn source(self, program: &Program) -> Option<PathBuf> {
        match self {
            Register | Stack => program.file("casm").or(program.file("py")),
            FromPython => program.file("casm").and(program.file("py")),
            CPython | NewestCPython | PyPy => program.file("py"),
            Lua | LuaJit => program.file("lua"),
        }
    }

    pub fn command(self, source: &Path) -> Command {
        let flags: &[&str] = match self {
            Stack => &["--engine", "stack"],
            LuaJit => &["-joff"],
            Register | FromPython | CPython | NewestCPython | Lua | PyPy => &[],
        };
        let mut command = Command::new(self.binary());
        command.args(flags).arg(source);
        command
    }

    /// `None` if it is not installed.
    pub fn version(self) -> Option<String> {
        let flag = if matches!(self, Lua | LuaJit) { "-v" } else { "-V" };
        let answer = Command::new(self.binary()).arg(flag).output().ok()?;
        let text = String::from_utf8(answer.stdout).ok().filter(|_| answer.status.success())?;
        // PyPy's first line gives the version of the language, and its last its own.
        let words = text.lines().last()?.trim_start_matches('[').split_whitespace();
        Some(words.take(2).collect::<Vec<_>>().join(" "))
    }

    fn binary(self) -> PathBuf {
        match self {
            Register | FromPython | Stack => mambavm(),
            CPython if Path::new(SYSTEM_PYTHON).exists() => SYSTEM_PYTHON.into(),
            CPython => "python3".into(),
            NewestCPython => NEWEST_PYTHON.into(),
            Lua => "lua5.4".into(),
            LuaJit => "luajit".into(),
            PyPy => "pypy3".into(),
        }
    }
}
