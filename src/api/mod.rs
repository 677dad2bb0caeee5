//! The library's way in: a program, and what can be done with it.

mod options;
mod streams;

use std::io::{Cursor, Read, Write};
use std::path::Path;

pub use options::Options;

use crate::run::load::{Error, Role, Source, Unit, pickle};
use crate::run::{Executable, Outcome};
use crate::runtime::{Files, Vm, stresses_collector};
use crate::tools::compare::{self, Comparison, Conditions, Input, Plan};

/// A program that has been loaded. It can be run any number of times, from any thread.
///
/// The extension of its name gives its language: `.py` is Python, `.masm` is Mamba assembly, `.pyc`
/// is pickled Mamba code, and anything else is casm.
#[derive(Clone, Debug)]
pub struct Program(Unit);

impl Program {
    /// Loads a file. The program can import the modules beside it.
    ///
    /// ```
    /// let error = mambavm::Program::load("missing.casm").unwrap_err();
    /// assert!(error.to_string().contains("cannot read missing.casm"));
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Unit::open(path.as_ref()).map(Self)
    }

    /// Loads text or bytes as if a file of this name held them. The program can import only
    /// built-in modules.
    ///
    /// ```
    /// let error = mambavm::Program::new("broken.py", "x = = 1").unwrap_err();
    /// assert!(error.to_string().contains("broken.py:1:5"));
    /// ```
    pub fn new(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Source::new(name, contents.as_ref()).load(Role::Main).map(Self)
    }

    /// The bytes of a `.pyc` file that runs alone, with the same results as this program.
    ///
    /// ```
    /// use mambavm::{Options, Program};
    /// use std::io::{empty, sink};
    ///
    /// let bytes = Program::new("answer.py", "print(6 * 7)")?.translate(&Options::new())?;
    /// let mut output = Vec::new();
    /// Program::new("answer.pyc", bytes)?.run(&Options::new(), empty(), &mut output, sink())?;
    /// assert_eq!(output, b"42\n");
    /// # Ok::<(), mambavm::Error>(())
    /// ```
    pub fn translate(&self, options: &Options) -> Result<Vec<u8>, Error> {
        pickle(&*self.0.mamba(options.configuration.translation())?, &self.0.name)
    }

    /// Runs the program with these as its standard streams.
    ///
    /// Whatever the program does is an [`Outcome`]. It is an error only if the program cannot start:
    /// the stack engine was given Mamba code, or the program is too large to translate.
    ///
    /// ```
    /// use mambavm::{Ending, Options, Program};
    /// use std::io::{empty, sink};
    ///
    /// let endless = Program::new("endless.py", "while True: pass")?;
    /// let outcome = endless.run(&Options::new().max_steps(10_000), empty(), sink(), sink())?;
    /// assert_eq!(outcome.ending(), Ending::StepLimit);
    ///
    /// let failing = Program::new("failing.py", "1 / 0")?;
    /// let outcome = failing.run(&Options::new(), empty(), sink(), sink())?;
    /// assert!(outcome.report().ends_with("ZeroDivisionError: division by zero\n"));
    /// # Ok::<(), mambavm::Error>(())
    /// ```
    pub fn run(
        &self,
        options: &Options,
        mut input: impl Read,
        mut output: impl Write,
        mut errors: impl Write,
    ) -> Result<Outcome, Error> {
        let executable = Executable::new(&self.0, options.configuration)?;
        let outcome = streams::lend(&mut input, [&mut output, &mut errors], |mut host| {
            host.arguments = self.0.argv(&options.arguments);
            host.files = if options.allows_files { Files::Real } else { Files::Denied };
            Vm::with(host, options.limits, |vm| crate::run::run_main(vm, &executable).outcome)
        });
        outcome.map_err(|error| Error::system("start", &self.0.name, &error))
    }

    /// Runs the program on both engines with this input, checks that they agree, and measures them.
    ///
    /// Every run sees the same clock and random numbers, and none changes a file. It is an error
    /// if the program is Mamba code, or is too large to translate.
    ///
    /// ```
    /// use mambavm::{Options, Program};
    ///
    /// let text = "
    /// def count(n):
    ///     while n > 0:
    ///         n = n - 1
    /// count(int(input()))";
    /// let comparison = Program::new("count.py", text)?.compare(&Options::new(), "1000\n")?;
    /// assert!(comparison.agree());
    /// assert!(comparison.register().instructions() < comparison.stack().instructions());
    /// # Ok::<(), mambavm::Error>(())
    /// ```
    pub fn compare(&self, options: &Options, input: impl AsRef<[u8]>) -> Result<Comparison, Error> {
        let conditions = Conditions {
            input: Input::new(Cursor::new(input.as_ref().to_vec())),
            arguments: options.arguments.clone(),
            limits: options.limits,
            allows_files: options.allows_files,
            stresses_collector: stresses_collector(),
        };
        let plan = Plan {
            conditions,
            configuration: options.configuration,
            runs: None,
            studies: options.studies,
        };
        compare::compare(&self.0, &plan, |_, _| {})
    }
}
