//! Exceptions, their built-in classes, and tracebacks.

use mambavm_spec::casm::Line;

use super::{Class, Dict, Instance, Layout, Tuple};
use crate::runtime::execution::Code;
use crate::runtime::heap::{Gc, trace_fields};
use crate::runtime::{Value, Vm};

macro_rules! exception_types {
    ($($base:ident: $($class:ident)+;)*) => {
        /// The built-in exception classes. Each comes after its base.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ExceptionType {
            BaseException,
            $($($class,)+)*
        }

        impl ExceptionType {
            /// Each class with its name and its base.
            pub const TABLE: &[(Self, &str, Option<Self>)] = &[
                (Self::BaseException, "BaseException", None),
                $($((Self::$class, stringify!($class), Some(Self::$base)),)+)*
            ];
        }
    };
}

exception_types! {
    BaseException: Exception GeneratorExit KeyboardInterrupt SystemExit;
    Exception: ArithmeticError AssertionError AttributeError BufferError EOFError ImportError
        LookupError MemoryError NameError OSError ReferenceError RuntimeError StopIteration
        StopAsyncIteration SyntaxError SystemError TypeError ValueError Warning;
    ArithmeticError: FloatingPointError OverflowError ZeroDivisionError;
    ImportError: ModuleNotFoundError;
    LookupError: IndexError KeyError;
    NameError: UnboundLocalError;
    OSError: BlockingIOError ChildProcessError ConnectionError FileExistsError FileNotFoundError
        InterruptedError IsADirectoryError NotADirectoryError PermissionError ProcessLookupError
        TimeoutError;
    ConnectionError: BrokenPipeError ConnectionAbortedError ConnectionRefusedError
        ConnectionResetError;
    RuntimeError: NotImplementedError RecursionError;
    SyntaxError: IndentationError;
    IndentationError: TabError;
    ValueError: UnicodeError;
    UnicodeError: UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError;
    Warning: BytesWarning DeprecationWarning EncodingWarning FutureWarning ImportWarning PendingDeprecationWarning
        ResourceWarning RuntimeWarning SyntaxWarning UnicodeWarning UserWarning;
}

const ARGUMENTS: usize = 0;
const TRACEBACK: usize = 1;
/// Unbound until it is set, even to None, which is what hides the context.
const CAUSE: usize = 2;
const CONTEXT: usize = 3;
/// None, or a dict of what has been stored in attributes such as `errno`.
const DETAILS: usize = 4;
pub(super) const RESERVED_SLOTS: usize = 5;

/// An instance of a class with the exception layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Exception(Gc<Instance>);

trace_fields!(Exception: 0);

impl Exception {
    #[inline(always)]
    pub fn from_value(value: Value) -> Option<Self> {
        value.cast::<Instance>().filter(|it| it.class().layout == Layout::Exception).map(Self)
    }

    pub fn value(self) -> Value {
        self.0.value()
    }

    pub fn instance(self) -> Gc<Instance> {
        self.0
    }

    pub fn class(self) -> Gc<Class> {
        self.0.class()
    }

    pub fn arguments(self) -> Gc<Tuple> {
        self.0.slot(ARGUMENTS).cast().expect("only tuples are stored there")
    }

    pub fn set_arguments(self, arguments: Gc<Tuple>) {
        self.0.set_slot(ARGUMENTS, arguments.value());
    }

    pub fn traceback(self) -> Option<Gc<Traceback>> {
        self.0.slot(TRACEBACK).cast()
    }

    pub fn set_traceback(self, traceback: Option<Gc<Traceback>>) {
        self.0.set_slot(TRACEBACK, traceback.into());
    }

    pub fn cause(self) -> Option<Self> {
        Self::from_value(self.0.slot(CAUSE))
    }

    pub fn set_cause(self, cause: Option<Self>) {
        self.0.set_slot(CAUSE, cause.into());
    }

    pub fn hides_context(self) -> bool {
        self.0.slot(CAUSE) != Value::UNBOUND
    }

    /// A cause hides the context in any case.
    pub fn set_hides_context(self, hides: bool) {
        let no_cause = if hides { Value::NONE } else { Value::UNBOUND };
        self.0.set_slot(CAUSE, self.cause().map_or(no_cause, Self::value));
    }

    /// An attribute that a built-in class declares, if it has been set. It is not in `__dict__`.
    pub fn detail(self, vm: &mut Vm, name: &str) -> Option<Value> {
        self.0.slot(DETAILS).cast::<Dict>()?.get_name(vm.intern(name))
    }

    pub fn set_detail(self, vm: &mut Vm, name: &str, value: Value) {
        let details = self.0.slot(DETAILS).cast().unwrap_or_else(|| vm.dict());
        self.0.set_slot(DETAILS, details.value());
        details.define(vm, name, value);
    }

    pub fn context(self) -> Option<Self> {
        Self::from_value(self.0.slot(CONTEXT))
    }

    pub fn set_context(self, context: Option<Self>) {
        self.0.set_slot(CONTEXT, context.into());
    }
}

impl From<Exception> for Value {
    fn from(exception: Exception) -> Self {
        exception.value()
    }
}

/// One call that an exception passed through. `next` is the call that it made.
pub struct Traceback {
    pub code: Gc<Code>,
    pub line: Line,
    pub next: std::cell::Cell<Option<Gc<Traceback>>>,
}

trace_fields!(Traceback: code, next; line);

impl Traceback {
    /// Only so many of the innermost calls are shown.
    pub const MOST_ROWS: usize = 1000;
}

impl Vm {
    /// An instance of a class with the exception layout, without calling `__init__`.
    #[inline]
    pub fn exception(&mut self, class: Gc<Class>, arguments: &[Value]) -> Exception {
        let arguments = self.tuple(arguments).value();
        let none = Value::NONE;
        Exception(self.instance(class, [arguments, none, Value::UNBOUND, none, none]))
    }
}
