//! Raising and catching exceptions from Rust.

use super::objects::{Exception, ExceptionType};
use super::{Value, Vm};

/// Says that the `Vm` holds an exception or a [`Halt`]. Being empty keeps results in registers.
#[derive(Debug)]
pub struct Raised(());

pub type Result<T> = std::result::Result<T, Raised>;

/// A reason to stop that the program cannot catch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    StepLimit,
    MemoryLimit,
    /// The system has too little memory left to go on, even with a `MemoryError`.
    NoMemory,
    /// Nobody is reading the output any more.
    ClosedOutput,
    /// The debugger or the trace cannot write, for some other reason.
    LostOutput(std::io::ErrorKind),
    /// The debugger was told to quit.
    Quit,
}

impl Halt {
    /// For a tool that has failed to write to standard output.
    pub fn of_output(error: &std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => Self::ClosedOutput,
            cause => Self::LostOutput(cause),
        }
    }
}

/// Returns from the enclosing function with a built-in exception and a formatted message.
macro_rules! raise {
    ($vm:expr, $class:ident, $($message:tt)+) => {{
        let message = format!($($message)+);
        return Err($vm.error($crate::runtime::objects::ExceptionType::$class, &message));
    }};
}
pub(crate) use raise;

impl Vm {
    #[cold]
    pub fn error(&mut self, class: ExceptionType, message: &str) -> Raised {
        self.detailed_error(class, message, &[])
    }

    #[cold]
    pub fn type_error(&mut self, message: String) -> Raised {
        self.error(ExceptionType::TypeError, &message)
    }

    /// An error with attributes such as `name`.
    #[cold]
    pub fn detailed_error(
        &mut self,
        class: ExceptionType,
        message: &str,
        details: &[(&str, Value)],
    ) -> Raised {
        // A message may quote any amount of the program's text.
        let message = match self.checked_string(message) {
            Ok(message) => message.value(),
            Err(raised) => return raised,
        };
        let exception = self.exception(self.exception_class(class), &[message]);
        details.iter().for_each(|&(name, value)| exception.set_detail(self, name, value));
        self.throw(exception)
    }

    pub fn error_with(&mut self, class: ExceptionType, arguments: &[Value]) -> Raised {
        let exception = self.exception(self.exception_class(class), arguments);
        self.throw(exception)
    }

    /// Raises an exception. Its context becomes the one that is being handled.
    #[inline]
    pub fn throw(&mut self, exception: Exception) -> Raised {
        if let Some(handled) = self.handled().filter(|&handled| handled != exception) {
            break_context_cycle(handled, exception);
            exception.set_context(Some(handled));
        }
        self.rethrow(exception)
    }

    /// Raises an exception as it is.
    #[inline]
    pub fn rethrow(&mut self, exception: Exception) -> Raised {
        self.raised = Some(exception);
        Raised(())
    }

    #[cold]
    pub fn halt(&mut self, reason: Halt) -> Raised {
        if self.halted.is_none() {
            (self.halted, self.halted_at) = (Some(reason), self.calls_in_progress());
        }
        Raised(())
    }

    /// Takes the exception that was raised, unless the program has been halted.
    #[inline]
    pub fn take_exception(&mut self, raised: Raised) -> Result<Exception> {
        self.raised.take().filter(|_| self.halted.is_none()).ok_or(raised)
    }

    /// Takes the exception if it is of this class, and otherwise passes it on.
    pub fn catch(&mut self, raised: Raised, class: ExceptionType) -> Result<Exception> {
        let exception = self.take_exception(raised)?;
        if exception.class().derives_from(self.exception_class(class)) {
            Ok(exception)
        } else {
            Err(self.rethrow(exception))
        }
    }

    /// Turns an exception of this class into `None`.
    #[inline]
    pub fn suppress<T>(&mut self, result: Result<T>, class: ExceptionType) -> Result<Option<T>> {
        result.map(Some).or_else(|raised| self.catch(raised, class).map(|_| None))
    }
}

/// Cuts the link by which `chain` leads back to `exception`. The search is bounded, since a
/// program can make its own cycles, and whatever follows a chain allows for those.
fn break_context_cycle(chain: Exception, exception: Exception) {
    const LONGEST_SEARCH: usize = 100;
    let mut links = std::iter::successors(Some(chain), |link| link.context()).take(LONGEST_SEARCH);
    if let Some(link) = links.find(|link| link.context() == Some(exception)) {
        link.set_context(None);
    }
}
