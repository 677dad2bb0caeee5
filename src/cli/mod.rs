//! The command line. Each command has a file with its arguments and what it does.

mod check;
mod compare;
mod convert;
mod debug;
mod drawing;
mod explain;
mod flags;
mod fuzz;
mod interrupt;
mod lsp;
mod output;
mod run;
mod superinstructions;
mod test;

use std::fs::File;
use std::path::Path;
use std::process::ExitCode;
use std::{env, io};

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use mambavm_spec::diagnostic::closest;

use crate::run::load::{Error, Role, Source, Unit};
use crate::run::status;

/// Loads a program, and warns of anything in it that was skipped.
fn load(file: &Path, role: Role) -> Result<Unit, Error> {
    Source::read(file)?.load(role).inspect(|unit| output::remark(&unit.warnings))
}

/// The file of `--input`. A directory would open, and fail only when the program read it.
fn open_input(path: &Path) -> Result<File, Error> {
    let file =
        if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    file.map_err(|error| Error::system("read", path.display(), &error))
}

/// Why a command stopped early.
enum Stop {
    Refused(Error),
    /// Nobody is reading any more, so there is nobody to tell.
    ClosedOutput,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

/// The exit status of a command.
type Status = Result<u8, Stop>;

/// Loading recurses as deep as the limits on input allow, whatever `ulimit -s` says.
const STACK_BYTES: usize = 8 << 20;

const OVERVIEW: &str = "\
Examples:
  mambavm fib.casm            Run a program
  mambavm compare fib.py      See what the register engine gains

The extension gives the language: .py is Python, .masm is Mamba assembly, .pyc is Mamba code,
and anything else is casm.

Exit status: 0 fine, 1 uncaught exception or failed test, 2 bad usage or a file that cannot be
loaded, 3 the engines disagree, 4 a --max-* limit was reached.";

/// Runs casm and Python on a stack engine or on a Mamba register engine, and compares the two
#[derive(Parser)]
#[command(name = "mambavm", version, after_help = OVERVIEW)]
#[command(args_conflicts_with_subcommands = true, arg_required_else_help = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Arguments,
}

#[derive(Subcommand)]
enum Command {
    /// Run a program; `mambavm FILE` does the same
    #[command(after_help = "Examples:\n  mambavm run --engine stack fib.casm\n  \
        mambavm run --max-steps 1000000 --max-memory 256M --no-files homework.py")]
    Run(run::Arguments),
    /// Run programs on both engines, check that they agree, and measure them
    #[command(after_help = "Examples:\n  mambavm compare fib.casm --html report.html\n  \
        mambavm compare fib.casm sieve.py --input sizes.txt --runs 5")]
    Compare(compare::Arguments),
    /// Show casm beside the Mamba instructions that it becomes
    #[command(after_help = "Example:\n  mambavm explain fib.py --function fib")]
    Explain(explain::Arguments),
    /// Step through a program, and look at its variables, stacks and registers
    #[command(after_help = "Examples:\n  mambavm debug --engine both fib.casm\n  \
        mambavm debug fib.py --input sizes.txt < commands.txt\n\nAt the prompt, `help` lists the commands.")]
    Debug(debug::Arguments),
    /// Report errors and warnings without running anything
    #[command(after_help = "Example:\n  mambavm check homework.casm")]
    Check(check::Arguments),
    /// Run programs on cases, and compare what they print with what is expected
    #[command(after_help = "Examples:\n  mambavm test examples\n  \
        mambavm test submissions --cases cases --format csv > grades.csv")]
    Test(test::Arguments),
    /// Serve an editor with errors, help and completion for casm and Mamba assembly
    #[command(
        after_help = "An editor starts it, and speaks the Language Server Protocol to it:\n  mambavm lsp"
    )]
    Lsp(lsp::Arguments),
    /// Print the casm of a Python program
    #[command(after_help = "Example:\n  mambavm compile fib.py > fib.casm")]
    Compile(convert::Compile),
    /// Translate casm or Python to a Mamba .pyc file
    #[command(after_help = "Example:\n  mambavm translate fib.casm -o fib.pyc")]
    Translate(convert::Translate),
    /// Print a program as Mamba assembly
    #[command(after_help = "Example:\n  mambavm dis fib.pyc > fib.masm")]
    Dis(convert::Translation),
    /// Assemble Mamba assembly to a .pyc file
    #[command(after_help = "Example:\n  mambavm asm fib.masm -o fib.pyc")]
    Asm(convert::Assemble),
    /// Check that the engines agree on generated programs
    #[command(after_help = "Example:\n  mambavm fuzz --seed 7 --cases 5000")]
    Fuzz(fuzz::Arguments),
    /// Choose both engines' superinstructions again, in a checkout of mambavm
    #[command(hide = true, after_help = "Example:\n  mambavm superinstructions --check")]
    Superinstructions(superinstructions::Arguments),
    /// Print a script that completes mambavm's arguments in a shell
    #[command(after_help = "Example:\n  source <(mambavm completions bash)")]
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

/// The whole of the `mambavm` command. It is no part of the library's stable interface.
pub fn command_line() -> ExitCode {
    // An older console of Windows shows colours and progress as codes, unless it is asked not to.
    #[cfg(windows)]
    anstyle_query::windows::enable_ansi_colors();
    stacker::grow(STACK_BYTES, obey_arguments)
}

fn obey_arguments() -> ExitCode {
    let status = match plain_run() {
        Some(run) => run.execute(),
        None => match CommandLine::try_parse_from(arguments()) {
            Ok(CommandLine { command: Some(command), .. }) => command.execute(),
            Ok(CommandLine { command: None, run }) => without_command(&run),
            Err(misuse) if misuse.use_stderr() => misuse.exit(),
            Err(help) => output::delivered(help.print()).map(|()| status::FINE),
        },
    };
    ExitCode::from(status.unwrap_or_else(|stop| match stop {
        Stop::Refused(error) => {
            output::complain(error);
            status::REFUSED
        }
        Stop::ClosedOutput => status::FINE,
    }))
}

/// As in Python, all that follows `-m NAME` is the module's, even if it looks like an option.
fn arguments() -> Vec<std::ffi::OsString> {
    let mut arguments: Vec<_> = env::args_os().collect();
    let is_file = |word: &std::ffi::OsString| word == "--" || Path::new(word).extension().is_some();
    let flag =
        arguments.iter().skip(1).take_while(|word| !is_file(word)).position(|word| word == "-m");
    if let Some(rest) =
        flag.map(|flag| flag + 3).filter(|&rest| arguments.get(rest).is_some_and(|it| it != "--"))
    {
        arguments.insert(rest, "--".into());
    }
    arguments
}

/// Reads a valid request to run a file without setting up the other commands, which would take a
/// tenth of a short run.
fn plain_run() -> Option<run::Arguments> {
    let first = env::args_os().nth(1)?.into_string().ok()?;
    let is_named = first == "run";
    if !is_named && (first.starts_with('-') || first == "help" || Command::has_subcommand(&first)) {
        return None;
    }
    let parser = run::Arguments::augment_args(clap::Command::new("mambavm"));
    let matches =
        parser.try_get_matches_from(arguments().into_iter().skip(is_named.into())).ok()?;
    run::Arguments::from_arg_matches(&matches).ok().filter(|run| run.file().exists())
}

impl Command {
    fn execute(self) -> Status {
        match self {
            Self::Run(arguments) => arguments.execute(),
            Self::Compare(arguments) => arguments.execute(),
            Self::Explain(arguments) => arguments.execute(),
            Self::Debug(arguments) => arguments.execute(),
            Self::Check(arguments) => arguments.execute(),
            Self::Test(arguments) => arguments.execute(),
            Self::Lsp(arguments) => arguments.execute(),
            Self::Compile(arguments) => arguments.execute(),
            Self::Translate(arguments) => arguments.execute(),
            Self::Dis(arguments) => arguments.disassemble(),
            Self::Asm(arguments) => arguments.execute(),
            Self::Fuzz(arguments) => arguments.execute(),
            Self::Superinstructions(arguments) => arguments.execute(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut CommandLine::command(), "mambavm", &mut script);
                output::print(script).map(|()| status::FINE)
            }
        }
    }
}

/// A first word that is no command is a file, unless there is none and it is nearly a command.
fn without_command(run: &run::Arguments) -> Status {
    run.execute().map_err(|stop| match stop {
        Stop::Refused(error) if !run.file().exists() => {
            let (line, word) = (CommandLine::command(), run.file().to_string_lossy());
            match closest(&word, line.get_subcommands().map(clap::Command::get_name)) {
                Some(meant) => {
                    error.with_help(format!("did you mean `mambavm {meant} ...`?")).into()
                }
                None => error.into(),
            }
        }
        stop => stop,
    })
}

#[test]
fn the_arguments_are_consistent_and_every_command_has_an_example() {
    CommandLine::command().debug_assert();
    for command in CommandLine::command().get_subcommands() {
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        assert!(help.contains(&format!("mambavm {}", command.get_name())), "{command}");
    }
}
