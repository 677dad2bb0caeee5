//! `mambavm run`

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::drawing::DrawingFlag;
use super::flags::{ConfigurationFlags, EngineFlag, LimitFlags};
use super::{Status, interrupt, output};
use crate::engine::Watcher;
use crate::run::Executable;
use crate::run::load::{Role, Unit};
use crate::runtime::{Files, Host, Vm};
use crate::tools::InstructionTrace;
use crate::tools::compare::Counts;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    launch: Launch,
    /// Show each instruction and its effect, on standard error
    #[arg(long)]
    trace: bool,
    /// Count what is executed, and show that on standard error
    #[arg(long)]
    stats: bool,
}

impl Arguments {
    pub fn file(&self) -> &Path {
        self.launch.file()
    }

    pub fn execute(&self) -> Status {
        let trace = self.trace.then(|| Box::new(InstructionTrace::default()) as _);
        self.launch.start(Host::standard(), trace, self.stats, interrupt::Effect::Raise)
    }
}

/// A program, and how it is to run.
#[derive(clap::Args)]
pub struct Launch {
    /// The program
    // It is only absent at the top level, when a command is given in its place.
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// FILE is the name of a module, which is found from the current folder or in the library
    #[arg(short = 'm')]
    is_module: bool,
    /// What the program finds in sys.argv; put `--` first if they start with an option
    #[arg(value_name = "ARGS", trailing_var_arg = true, allow_negative_numbers = true)]
    arguments: Vec<OsString>,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    flags: ConfigurationFlags,
    /// Start `random` from this number, as `random.seed(N)` would
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    drawing: DrawingFlag,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Launch {
    fn file(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new(""))
    }

    /// This returns only if the program cannot start.
    pub fn start(
        &self,
        host: Host,
        watcher: Option<Box<dyn Watcher>>,
        shows_counts: bool,
        control_c: interrupt::Effect,
    ) -> Status {
        let unit = match self.is_module {
            true => Unit::running_module(&self.file().to_string_lossy()),
            false => super::load(self.file(), Role::Main)?,
        };
        self.drawing.check(self.file())?;
        let executable = Executable::new(&unit, self.flags.configuration(self.engine.engine))?;
        Vm::with(self.equip(host, &unit), self.limits.limits(), |vm| {
            vm.engines.watcher = watcher;
            vm.engines.is_counting = shows_counts;
            interrupt::catch(control_c);
            let outcome = crate::run::run_main(vm, &executable).outcome;
            crate::engine::notify(vm, |watcher, vm| watcher.end(vm));
            output::remark(outcome.report());
            if shows_counts {
                output::remark(&Counts::of(vm).to_string());
            }
            let status = self.drawing.write(&vm.host, self.file(), outcome.exit_status());
            if outcome.is_by_interrupt() {
                interrupt::die();
            }
            // The system frees a large heap much faster than dropping it would.
            std::process::exit(status.into())
        })
    }

    fn equip(&self, mut host: Host, unit: &Unit) -> Host {
        let words: Vec<_> =
            self.arguments.iter().map(|word| word.to_string_lossy().into()).collect();
        host.arguments = unit.argv(&words);
        host.random_seed = self.seed.unwrap_or(host.random_seed);
        host.files = if self.limits.no_files { Files::Denied } else { Files::Real };
        host
    }
}
