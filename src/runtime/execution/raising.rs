//! The `raise` statement, matching, and the exception that is being handled.

use mambavm_spec::casm::{Fault, Line};

use crate::runtime::heap::Gc;
use crate::runtime::objects::{Class, Exception, ExceptionType, Layout, Traceback, Tuple};
use crate::runtime::operations::fast;
use crate::runtime::{Raised, Result, Value, Vm, raise};

impl Vm {
    /// The instance that `raise value` raises.
    #[inline]
    pub fn exception_from(&mut self, value: Value) -> Result<Exception> {
        Exception::from_value(value)
            .map_or_else(|| self.instantiate_exception(value, "exceptions"), Ok)
    }

    fn instantiate_exception(&mut self, value: Value, role: &str) -> Result<Exception> {
        let class = value.cast::<Class>().filter(|class| class.layout == Layout::Exception);
        let instance = class.map_or(Ok(value), |_| self.call(value, &[]))?;
        if let Some(exception) = Exception::from_value(instance) {
            return Ok(exception);
        }
        let class = value.cast::<Class>().unwrap_or(self.class_of(value));
        let lost_base = self.intern(mambavm_spec::casm::Program::LOST_BASE);
        let hint = match class
            .lineage()
            .find(|class| class.attributes.get_name(lost_base).is_some())
        {
            Some(class) => format!(
                ": the disassembler lost the built-in base of `Class: {0}()`; write `Class: {0}(Exception)`",
                class.name()
            ),
            None => String::new(),
        };
        raise!(self, TypeError, "{role} must derive from BaseException{hint}")
    }

    /// `raise value`
    #[inline]
    pub fn raise_value(&mut self, value: Value) -> Raised {
        self.exception_from(value).map_or_else(|raised| raised, |exception| self.throw(exception))
    }

    /// The instance that `raise value from cause` raises.
    pub fn with_cause(&mut self, value: Value, cause: Value) -> Result<Exception> {
        let exception = self.exception_from(value)?;
        let cause = cause.some().map(|cause| self.instantiate_exception(cause, "exception causes"));
        exception.set_cause(cause.transpose()?);
        Ok(exception)
    }

    /// Raises an exception again from the current frame, which its traceback does not repeat.
    pub fn reraise(&mut self, exception: Exception) -> Raised {
        self.calls.is_reraising = true;
        self.rethrow(exception)
    }

    pub fn fault(&mut self, fault: Fault) -> Raised {
        self.error(ExceptionType::RuntimeError, &fault.to_string())
    }

    /// Notes that an exception has reached the current frame.
    #[inline]
    pub fn add_traceback_row(&mut self, exception: Exception) {
        let frame = self.calls.frame();
        let (code, line) = (frame.code(), frame.line());
        if !std::mem::take(&mut self.calls.is_reraising) && line != Line::NONE {
            let row =
                self.heap.allocate(Traceback { code, line, next: exception.traceback().into() });
            exception.set_traceback(Some(row));
        }
    }

    /// The innermost calls, as an exception that ended them all would show them.
    pub(in crate::runtime) fn calls_in_progress(&mut self) -> Option<Gc<Traceback>> {
        let frames = self.calls.frames().iter().rev().take(Traceback::MOST_ROWS);
        let places = frames.map(|frame| (frame.code(), frame.line()));
        places.filter(|&(_, line)| line != Line::NONE).fold(None, |next, (code, line)| {
            Some(self.heap.allocate(Traceback { code, line, next: next.into() }))
        })
    }

    /// The test of an `except` clause.
    pub fn matches(&mut self, exception: Value, pattern: Value) -> Result<bool> {
        if let Some(matches) = fast::matches(exception, pattern) {
            return Ok(matches);
        }
        let class = exception.cast::<Class>().unwrap_or(self.class_of(exception));
        let mut matches = false;
        for pattern in pattern.cast_base::<Tuple>().map_or(&[pattern][..], |tuple| tuple.items()) {
            self.work(1)?;
            let Some(pattern) = pattern.cast::<Class>().filter(|it| it.layout == Layout::Exception)
            else {
                raise!(
                    self,
                    TypeError,
                    "catching classes that do not inherit from BaseException is not allowed"
                );
            };
            matches |= class.derives_from(pattern);
        }
        Ok(matches)
    }

    /// The exception that the innermost handler in progress caught.
    #[inline]
    pub fn handled(&self) -> Option<Exception> {
        self.calls.handlers.last().map(|&(_, exception)| exception)
    }

    /// What a bare `raise` raises.
    pub fn expect_handled(&mut self) -> Result<Exception> {
        self.handled().ok_or_else(|| {
            self.error(ExceptionType::RuntimeError, "No active exception to reraise")
        })
    }

    /// Says what the current call is handling, and gives what it was handling before.
    #[inline(always)]
    pub fn set_handling(&mut self, exception: Option<Exception>) -> Option<Exception> {
        if exception.is_none() && self.calls.handlers.is_empty() {
            return None;
        }
        self.replace_handling(exception)
    }

    #[inline(never)]
    fn replace_handling(&mut self, exception: Option<Exception>) -> Option<Exception> {
        let depth = self.calls.depth();
        let handlers = &mut self.calls.handlers;
        let mut previous = None;
        while let Some((_, own)) = handlers.pop_if(|&mut (owner, _)| owner >= depth) {
            previous = Some(own);
        }
        handlers.extend(exception.map(|exception| (depth, exception)));
        previous
    }
}
