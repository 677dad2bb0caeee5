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
    /// The debugger was told to quit.
    Quit,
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
        let message = self.string(message).value();
        self.error_with(class, &[message])
    }

    #[cold]
    pub fn type_error(&mut self, message: String) -> Raised {
        self.error(ExceptionType::TypeError, &message)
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
        self.halted.get_or_insert(reason);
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
