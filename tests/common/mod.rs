//! Running the built command in a directory of its own.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, process};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(400);

/// An optimised build to test in place of the one that Cargo has just made.
pub fn other_binary() -> Option<PathBuf> {
    std::env::var_os("MAMBAVM").map(|path| std::path::absolute(path).unwrap())
}

pub struct Sandbox(tempfile::TempDir);

/// What a command did.
#[derive(Debug, PartialEq, Eq)]
pub struct Finished {
    /// `None` if it crashed or hung.
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl From<process::Output> for Finished {
    fn from(process::Output { status, stdout, stderr }: process::Output) -> Self {
        let [output, errors] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
        Self { status: status.code(), output, errors }
    }
}

impl Sandbox {
    /// A directory with files of these names and contents.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for (name, contents) in files {
            let path = sandbox.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// `mambavm`, with the words of `line` as its arguments.
    pub fn command(&self, line: &str) -> process::Command {
        let mut command =
            process::Command::new(other_binary().unwrap_or(env!("CARGO_BIN_EXE_mambavm").into()));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Finished {
        finish(self.command(line), b"")
    }
}

pub fn finish(command: process::Command, input: &[u8]) -> Finished {
    let mut command = assert_cmd::Command::from_std(command);
    command.write_stdin(input).timeout(PATIENCE).output().unwrap().into()
}
