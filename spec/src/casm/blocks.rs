//! The vocabulary of the block stack.

/// What an entry of the block stack stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BlockKind {
    Loop,
    Except,
    /// Pushed by `SETUP_FINALLY` and `SETUP_WITH`.
    Finally,
    /// An exception is being handled.
    Handler,
    /// A `finally` clause is running, and `END_FINALLY` will carry on with this exit.
    Pending(Exit),
}

/// A way of leaving blocks without an exception. Its number is what a `finally` clause finds on
/// the operand stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Return = 8,
    Break = 16,
    Continue = 32,
}

impl Exit {
    pub const ALL: [Self; 3] = [Self::Return, Self::Break, Self::Continue];
}
