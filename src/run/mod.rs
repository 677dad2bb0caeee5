//! Running a loaded file as the main program, with its imports, to one of the possible endings.

mod configuration;
mod declarations;
mod evaluation;
mod executable;
mod import;
pub mod load;
mod openings;
mod outcome;
#[cfg(test)]
mod tests;
mod traceback;

use std::io::ErrorKind;
use std::time::Duration;

pub use configuration::Configuration;
pub use evaluation::load_expression;
pub use executable::Executable;
pub use outcome::{Ending, Outcome, status};

use crate::runtime::prelude::*;
use crate::runtime::{Halt, Stopwatch};

/// A run that is over.
pub struct Run {
    pub outcome: Outcome,
    /// Execution alone, without reading, translating and loading.
    pub time: Duration,
}

/// Runs the main program on a fresh machine, and delivers all its output.
pub fn run_main(vm: &mut Vm, executable: &Executable) -> Run {
    vm.imports.configuration = executable.configuration;
    vm.imports.settle_in(executable.unit.directory.as_deref());
    vm.engines.fuses = executable.configuration.fuses;
    vm.engines.dispatch = executable.configuration.dispatch;
    if vm.engines.is_counting || vm.engines.watcher.is_some() {
        vm.keep_codes();
    }
    let main = vm.module("__main__");
    let code = executable.install(vm, main);
    let started = Stopwatch::start();
    let result = code.and_then(|code| crate::engine::run_module(vm, code));
    let time = started.elapsed().saturating_sub(vm.imports.time);
    let mut outcome = match result {
        Ok(_) => Outcome::new(Ending::Finished, String::new()),
        Err(raised) => uncaught(vm, raised).unwrap_or_else(|_| halted_outcome(vm)),
    };
    if let Err(error) = vm.host.finish()
        && error.kind() != ErrorKind::BrokenPipe
    {
        outcome.report += &format!("OSError: the last of the output was lost: {error}\n");
        outcome.exit_status = outcome.exit_status.max(status::EXCEPTION);
    }
    Run { outcome, time }
}

fn uncaught(vm: &mut Vm, raised: Raised) -> Result<Outcome> {
    let exception = vm.take_exception(raised)?;
    if exception.class().derives_from(vm.exception_class(ExceptionType::SystemExit)) {
        return requested_exit(vm, exception);
    }
    let is_by_interrupt = vm.has_been_interrupted
        && exception.class() == vm.exception_class(ExceptionType::KeyboardInterrupt);
    let report = traceback::report(vm, exception)?;
    Ok(Outcome { is_by_interrupt, ..Outcome::new(Ending::Exception, report) })
}

/// A number is the exit status. Anything else but None is a complaint.
fn requested_exit(vm: &mut Vm, exception: Exception) -> Result<Outcome> {
    let name = vm.intern("code");
    let code = match vm.get_attribute(exception.value(), name) {
        Ok(code) => code,
        Err(raised) => vm.take_exception(raised).map(|_| exception.value())?,
    };
    let (exit_status, report) = match code.unwrapped().saturated_int() {
        Some(number) => (number as u8, String::new()),
        None if code.is_none() => (status::FINE, String::new()),
        None => (status::EXCEPTION, traceback::text_or(vm, code, "")? + "\n"),
    };
    Ok(Outcome { exit_status, ..Outcome::new(Ending::Exited, report) })
}

fn halted_outcome(vm: &Vm) -> Outcome {
    let (ending, excess) = match (vm.halted, vm.limits.steps, vm.limits.memory) {
        (Some(Halt::StepLimit), Some(steps), _) => {
            (Ending::StepLimit, format!("step limit of {steps} (--max-steps)"))
        }
        (Some(Halt::MemoryLimit), _, Some(bytes)) => {
            (Ending::MemoryLimit, format!("memory limit of {bytes} bytes (--max-memory)"))
        }
        (Some(Halt::NoMemory), ..) => {
            let report = "MemoryError: the system has no more memory for this program\n";
            return Outcome::new(Ending::Exception, report.to_owned());
        }
        (Some(Halt::LostOutput(cause)), ..) => {
            let report = format!("error: cannot write the output: {cause}\n");
            let exit_status = status::REFUSED;
            return Outcome { exit_status, ..Outcome::new(Ending::Abandoned, report) };
        }
        _ => return Outcome::new(Ending::Abandoned, String::new()),
    };
    let place = traceback::calls(vm.halted_at);
    Outcome::new(ending, format!("{place}error: the program was stopped at its {excess}\n"))
}
