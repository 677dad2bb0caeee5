//! `mambavm run`

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use mambavm_spec::diagnostic::visible;
use mambavm_spec::mamba;

use super::debug::{self, Engines};
use super::drawing::DrawingFlag;
use super::flags::{ConfigurationFlags, EngineFlag, LimitFlags};
use super::{Status, Stop, interrupt, output};
use crate::engine::Engine;
use crate::run::load::{Content, Error, Role, Source, Unit};
use crate::run::{Executable, Outcome};
use crate::runtime::{Files, Host, Vm};
use crate::tools::InstructionTrace;
use crate::tools::compare::Counts;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    launch: Launch,
    #[command(flatten)]
    engine: EngineFlag,
    /// Show each instruction and its effect, on standard error
    #[arg(long)]
    trace: bool,
    /// Count what is executed, and show that on standard error
    #[arg(long)]
    stats: bool,
    /// List the program on standard error, then run it
    #[arg(short = 'v', conflicts_with = "is_module")]
    lists: bool,
    /// Start in the debugger, on the stack engine
    #[arg(short = 's', conflicts_with_all = ["engine", "trace", "stats"])]
    steps: bool,
}

impl Arguments {
    pub fn file(&self) -> &Path {
        self.launch.file()
    }

    /// This returns only if the program cannot start.
    pub fn execute(&self) -> Status {
        let Self { launch, .. } = self;
        let unit = launch.load()?;
        if self.lists {
            output::remark(&listing(&unit)?);
        }
        if self.steps {
            return debug::start(launch, &unit, Engines::Stack, None);
        }
        let executable = launch.executable(&unit, self.engine.engine)?;
        if self.trace {
            hint_at_engines(&executable, "try --engine stack, or `debug --engine both`");
        }
        Vm::with(launch.equip(Host::standard(), &unit), launch.limits.limits(), |vm| {
            vm.engines.watcher = self.trace.then(|| Box::new(InstructionTrace::default()) as _);
            vm.engines.is_counting = self.stats;
            interrupt::catch(interrupt::Effect::Raise);
            let outcome = crate::run::run_main(vm, &executable).outcome;
            crate::engine::notify(vm, |watcher, vm| watcher.end(vm));
            let counts = self.stats.then(|| Counts::of(vm).to_string());
            launch.conclude(vm, &outcome, &counts.unwrap_or_default())
        })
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
    flags: ConfigurationFlags,
    /// Start `random` from this number, as `random.seed(N)` would
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    drawing: DrawingFlag,
    #[command(flatten)]
    pub limits: LimitFlags,
}

impl Launch {
    fn file(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new(""))
    }

    pub fn load(&self) -> Result<Unit, Stop> {
        let unit = match self.is_module {
            true => Unit::running_module(&self.file().to_string_lossy()),
            false => super::load(self.file(), Role::Main)?,
        };
        self.drawing.check(self.file())?;
        Ok(unit)
    }

    pub fn executable<'a>(&self, unit: &'a Unit, engine: Engine) -> Result<Executable<'a>, Error> {
        Executable::new(unit, self.flags.configuration(engine))
    }

    /// Ends the process as the program has ended. `epilogue` follows any traceback.
    pub fn conclude(&self, vm: &Vm, outcome: &Outcome, epilogue: &str) -> ! {
        output::remark(outcome.report());
        output::remark(epilogue);
        let status = self.drawing.write(&vm.host, self.file(), outcome.exit_status());
        if outcome.is_by_interrupt() {
            interrupt::die();
        }
        // The system frees a large heap much faster than dropping it would.
        std::process::exit(status.into())
    }

    pub fn equip(&self, mut host: Host, unit: &Unit) -> Host {
        let words: Vec<_> =
            self.arguments.iter().map(|word| word.to_string_lossy().into()).collect();
        host.arguments = unit.argv(&words);
        host.random_seed = self.seed.unwrap_or(host.random_seed);
        host.files = if self.limits.no_files { Files::Denied } else { Files::Real };
        host
    }
}

/// Somebody who has written casm may not expect to be shown Mamba code.
pub fn hint_at_engines(executable: &Executable, choices: &str) {
    let Executable { unit, configuration, .. } = executable;
    let is_casm = unit.casm().is_ok() && !unit.is_python && !unit.text.is_empty();
    if is_casm && configuration.engine == Engine::Register {
        output::complain(format!("hint: this is the Mamba code of your casm; {choices}"));
    }
}

/// The program in the language that it runs from: Mamba assembly for Mamba code, and otherwise casm.
fn listing(unit: &Unit) -> Result<String, Error> {
    let text = match &unit.content {
        Content::Mamba(code) => mamba::disassemble(code),
        Content::Casm(_) => {
            Source::new(&unit.name, &*unit.text).program(Role::Main)?.program.to_string()
        }
    };
    Ok(text.lines().map(|line| visible(line) + "\n").collect())
}
