//! The attribute names with which translated code reaches what the report has no word for.
//!
//! Each holds a character that no casm name can, so a program can neither see nor replace one.

use std::fmt;

use crate::literal::Literal;

impl Helper {
    /// In place of a target: from `$catch` there is no handler, and from the others the call returns.
    pub const NO_TARGET: i64 = -1;
    /// In place of a target, from `$end_finally`: go on to the next instruction.
    pub const GO_ON: i64 = -2;
    /// In place of a target, from `$end_finally`: raise the top operand again.
    pub const RAISE_AGAIN: i64 = -3;
    /// The base in which `$pickle` takes a position.
    pub const PICKLE_BASE: usize = 1024;
}

macro_rules! helpers {
    ($($variant:ident $name:literal $parameters:literal $summary:literal)*) => {
        /// A builtin that `GETATTR L0, "$name"` gives.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Helper {
            $(#[doc = $summary] $variant,)*
        }

        impl Helper {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Without the `$`.
            pub const fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            /// A parameter marked `?` may be left out, or be unbound.
            pub const fn parameters(self) -> &'static str {
                [$($parameters,)*][self as usize]
            }

            pub const fn summary(self) -> &'static str {
                [$($summary,)*][self as usize]
            }
        }
    };
}

helpers! {
    Positive "positive" "value" "`+value`"
    DeleteItem "delete_item" "container, key" "`del container[key]`"
    Slice "slice" "start, stop, step?" "Makes a slice."
    Tuple "tuple" "items" "Makes a tuple of a list."
    Set "set" "items" "Makes a set of a tuple or list."
    Funlist "funlist" "items" "Makes a funlist of a tuple or list."
    SetAdd "set_add" "set, value" "Adds a value to a set."
    Unpack "unpack" "value, before, after?" "A tuple of what each target gets; with `after`, one target is starred."
    Call "call" "callee, positional, keywords, star?, star_star?" "Calls with a tuple of arguments and a tuple of alternating names and values."
    Function "function" "code, cells?, defaults?, keyword_defaults?, annotations?" "Makes a function. The last three are tuples of the operands of `MAKE_FUNCTION`."
    BuildClass "build_class" "body, name, *bases, **keywords" "Runs a class body, and makes the class."
    LoadName "load_name" "mapping, name" "`LOAD_NAME`; `mapping` is unbound before `STORE_LOCALS`."
    StoreName "store_name" "mapping, name, value" "`STORE_NAME`"
    DeleteName "delete_name" "mapping, name" "`DELETE_NAME`"
    ImportName "import_name" "name, level, names" "`IMPORT_NAME`, where the name has a dot or the level may not be 0."
    ImportFrom "import_from" "module, name" "`IMPORT_FROM`"
    ImportStar "import_star" "module" "`IMPORT_STAR`"
    Display "display" "value" "`PRINT_EXPR`"
    Delegate "delegate" "iterator, first" "An object that, when yielded, acts as `yield from iterator`."
    ExitMethod "exit_method" "manager" "The bound `__exit__` of a context manager."
    Enter "enter" "manager" "Calls the `__enter__` of a context manager."
    Exit "exit" "method, exception?, traceback?" "Calls `__exit__`, and tells whether it silences the exception."
    IsException "is_exception" "value" "Whether the value is an exception instance. Never raises."
    Traceback "traceback" "exception" "The traceback of an exception. Never raises."
    WithCause "with_cause" "exception, cause" "The exception instance that `raise exception from cause` raises."
    Handled "handled" "" "The exception that a bare `raise` raises."
    Fault "fault" "message" "The `RuntimeError` for a misuse of the stacks, not yet raised."
    Breakpoint "breakpoint" "" "`BREAK_POINT`"
    Pickle "pickle" "high, low" "The pickle that is `1024 * high + low` from the end of the jar, for code with more than NEW can reach."
    Literal "literal" "text" "The constant `=text`, for code whose name table is full."
    GetAttribute "get_attribute" "object, name" "GETATTR, likewise."
    SetAttribute "set_attribute" "object, name, value?" "SETATTR, or without a value DELATTR, likewise."
    Import "import" "name" "IMPORT, likewise."
    Stacks "stacks" "" "Makes an operand stack and a block stack, for code whose depths are not fixed."
    Push "push" "stacks, *values" "Pushes operands."
    Pop "pop" "stacks" "Pops an operand."
    Peek "peek" "stacks, depth" "The operand that is `depth`-th from the top, counting from 1."
    Depth "depth" "stacks" "How many operands there are."
    SetupLoop "setup_loop" "stacks, target" "Pushes a loop block. A target is any int from 0 up."
    SetupExcept "setup_except" "stacks, target" "Pushes an except block."
    SetupFinally "setup_finally" "stacks, target" "Pushes a finally block."
    PopBlock "pop_block" "stacks" "Pops the top block, and tells whether there was one."
    Leave "leave" "stacks, exit, value?" "Starts an exit (8 return `value`, 16 break, 32 continue at `value`). Gives the target to go to, or -1 to return the top operand."
    EndFinally "end_finally" "stacks" "`END_FINALLY`. Gives what `$leave` does, or -2 to go on, or -3 to raise the top operand again."
    WithCleanup "with_cleanup" "stacks" "`WITH_CLEANUP`"
    Catch "catch" "stacks, exception" "Enters the nearest handler and gives its target, or -1 if there is none."
}

/// The meaning of a reserved attribute name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Reserved {
    /// `$name`, read from L0.
    Helper(Helper),
    /// `$unbound`, read from L0: what a variable without a value holds.
    Unbound,
    /// `=literal`, read from L0: a constant that the report has no pickle for, such as `=None`.
    Literal(Literal),
    /// `$cell:x` or `$free:x`, of a cell: its contents. The name is for the error when it is empty.
    Contents { variable: String, is_free: bool },
}

impl Reserved {
    /// Whether a name starts as the reserved ones do, well-formed or not.
    pub fn claims(name: &str) -> bool {
        name.starts_with(['$', '='])
    }

    pub fn parse(name: &str) -> Option<Self> {
        if let Some(literal) = name.strip_prefix('=') {
            return literal.parse().ok().map(Self::Literal);
        }
        let name = name.strip_prefix('$')?;
        match name.split_once(':') {
            Some((kind @ ("cell" | "free"), variable)) => {
                Some(Self::Contents { variable: variable.to_owned(), is_free: kind == "free" })
            }
            _ if name == "unbound" => Some(Self::Unbound),
            _ => Helper::ALL.iter().copied().find(|helper| helper.name() == name).map(Self::Helper),
        }
    }
}

impl fmt::Display for Reserved {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Helper(helper) => write!(formatter, "${}", helper.name()),
            Self::Unbound => write!(formatter, "$unbound"),
            Self::Literal(literal) => write!(formatter, "={literal}"),
            Self::Contents { variable, is_free: false } => write!(formatter, "$cell:{variable}"),
            Self::Contents { variable, is_free: true } => write!(formatter, "$free:{variable}"),
        }
    }
}
