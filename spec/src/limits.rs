//! The stated limits on input. They are far above real use; below them, loading takes linear time
//! and a small native stack.

/// The size of a file of any kind.
pub const FILE_BYTES: usize = 32 << 20;

/// Functions and classes within one another.
pub const FUNCTION_NESTING: usize = 100;

/// Tuples and frozensets within one another, in a constant.
pub const CONSTANT_NESTING: usize = 100;

/// Pickles within one another. It leaves room for the code that wraps a translated program.
pub const PICKLE_NESTING: usize = 128;

/// The digits of a decimal integer, which take quadratic time to read. Other bases have no limit.
pub const INTEGER_DIGITS: usize = 100_000;

/// The size of the name of a function or class, which every qualified name within it repeats.
pub const DEFINITION_NAME_BYTES: usize = 1000;

/// The parameters of one function.
pub const PARAMETERS: usize = 65_535;

/// The parameters of one function that its `Locals:` list leaves without a name.
pub const UNNAMED_PARAMETERS: usize = 16;

/// The bases of one `Class:` block. A call takes 255 arguments, and two are its body and its name.
pub const BASES: usize = 253;

/// The values that one casm instruction takes from the stack.
pub const STACK_EFFECT: usize = 1 << 20;

/// The values that one casm instruction unpacks onto the stack.
pub const UNPACKED_VALUES: usize = 10_000;

/// How many errors one file gets before reading stops.
pub const ERRORS: usize = 20;

/// The same for a file in an editor, which marks them in place.
pub const ERRORS_IN_EDITOR: usize = 500;

/// How many warnings one file gets.
pub const WARNINGS: usize = 100;

/// How many characters of a source line a diagnostic shows.
pub const SHOWN_LINE: usize = 160;

/// Levels of indentation in Python source, as in CPython.
pub const PYTHON_INDENTATION: usize = 100;

/// Brackets within one another in Python source, as in CPython.
pub const PYTHON_BRACKETS: usize = 200;

/// Loops, `try` and `with` blocks within one another in a Python function, as in CPython.
pub const PYTHON_BLOCKS: usize = 20;

/// The operators, calls and subscripts that one Python expression chains or nests.
pub const PYTHON_OPERATORS: usize = 10_000;

/// The digits of a decimal integer in Python source, as in CPython.
pub const PYTHON_INTEGER_DIGITS: usize = 4300;
