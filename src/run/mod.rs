//! Running a loaded file as the main program, with its imports, to one of the possible endings.

mod configuration;
mod executable;
mod import;
pub mod load;
mod outcome;
#[cfg(test)]
mod tests;
mod traceback;

use std::io::ErrorKind;
use std::time::{Duration, Instant};

pub use configuration::Configuration;
pub use executable::Executable;
pub use import::Imports;
pub use outcome::{Ending, Outcome, status};

use crate::runtime::Halt;
use crate::runtime::prelude::*;

/// A run that is over.
pub struct Run {
    pub outcome: Outcome,
    /// Execution alone, without reading, translating and loading.
    pub time: Duration,
}

impl Vm {
    /// Runs the main program on a fresh machine, and delivers all its output.
    pub fn run_main(&mut self, executable: &Executable) -> Run {
        self.imports.configuration = executable.configuration;
        self.engines.fuses = executable.configuration.fuses;
        if self.engines.is_counting || self.engines.watcher.is_some() {
            self.keep_codes();
        }
        let code = executable.install(self, "__main__");
        let started = Instant::now();
        let result = code.and_then(|code| self.run_module(code));
        let time = started.elapsed().saturating_sub(self.imports.time);
        let mut outcome = match result {
            Ok(_) => Outcome::new(Ending::Finished, String::new()),
            Err(raised) => self.uncaught(raised).unwrap_or_else(|_| self.halted_outcome()),
        };
        if let Err(error) = self.host.finish()
            && error.kind() != ErrorKind::BrokenPipe
        {
            outcome.report += &format!("OSError: the last of the output was lost: {error}\n");
            outcome.exit_status = outcome.exit_status.max(status::EXCEPTION);
        }
        Run { outcome, time }
    }

    fn uncaught(&mut self, raised: Raised) -> Result<Outcome> {
        let exception = self.take_exception(raised)?;
        if exception.class().derives_from(self.exception_class(ExceptionType::SystemExit)) {
            return self.requested_exit(exception);
        }
        let is_by_interrupt = self.has_been_interrupted
            && exception.class() == self.exception_class(ExceptionType::KeyboardInterrupt);
        let report = traceback::report(self, exception)?;
        Ok(Outcome { is_by_interrupt, ..Outcome::new(Ending::Exception, report) })
    }

    /// A number is the exit status. Anything else but None is a complaint.
    fn requested_exit(&mut self, exception: Exception) -> Result<Outcome> {
        let name = self.intern("code");
        let code = match self.get_attribute(exception.value(), name) {
            Ok(code) => code,
            Err(raised) => self.take_exception(raised).map(|_| exception.value())?,
        };
        let (exit_status, report) = match code.unwrapped().saturated_int() {
            Some(number) => (number as u8, String::new()),
            None if code.is_none() => (status::FINE, String::new()),
            None => (status::EXCEPTION, traceback::text_or(self, code, "")? + "\n"),
        };
        Ok(Outcome { exit_status, ..Outcome::new(Ending::Exited, report) })
    }

    fn halted_outcome(&self) -> Outcome {
        let (ending, excess) = match (self.halted, self.limits.steps, self.limits.memory) {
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
        let place = traceback::calls(self.halted_at);
        Outcome::new(ending, format!("{place}error: the program was stopped at its {excess}\n"))
    }
}
