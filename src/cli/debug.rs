//! `mambavm debug`

use std::path::PathBuf;

use super::run::{Launch, hint_at_engines};
use super::{Status, explain, interrupt};
use crate::engine::Engine;
use crate::run::load::Unit;
use crate::tools::compare::Input;
use crate::tools::{Console, Debugger, Subject};

// Optimised code drops variables and merges lines, so it is debugged only on request. In lockstep
// the stack machine has those, and what the optimiser does is the thing to see.
#[derive(clap::Args)]
#[command(mut_arg("level", |level| level.default_value("0").default_value_if("engine", "both", "1")))]
pub struct Arguments {
    #[command(flatten)]
    launch: Launch,
    /// The engine that runs the program; `both` shows the two in lockstep, and defaults to -O1
    #[arg(long, default_value = "register")]
    engine: Engines,
    /// The program's standard input; without this, it shares that with the commands
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Engines {
    Stack,
    Register,
    Both,
}

impl Arguments {
    pub fn execute(&self) -> Status {
        let input = self.input.as_deref().map(super::open_input).transpose()?;
        start(&self.launch, &self.launch.load()?, self.engine, input.map(Input::new))
    }
}

/// This returns only if the program cannot start.
pub fn start(launch: &Launch, unit: &Unit, engines: Engines, input: Option<Input>) -> Status {
    let engine = if engines == Engines::Register { Engine::Register } else { Engine::Stack };
    let executable = &launch.executable(unit, engine)?;
    hint_at_engines(executable, "try --engine stack, or --engine both");
    let subject = Subject {
        executable,
        limits: launch.limits.limits(),
        equip: &|host| launch.equip(host, unit),
        input,
        is_lockstep: engines == Engines::Both,
    };
    let console = Console::open(explain::palette());
    interrupt::catch(interrupt::Effect::Pause);
    Ok(Debugger::debug(subject, console, |vm, outcome| launch.conclude(vm, &outcome, ""))?)
}
