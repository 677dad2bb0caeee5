//! Misuses of the two stacks, which are only errors if they are reached.

use super::Opcode;

/// Both engines raise a `RuntimeError` with this message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("{} needs more values than the operand stack holds", .0.mnemonic())]
    OperandUnderflow(Opcode),
    #[error("{} found the block stack empty", .0.mnemonic())]
    BlockUnderflow(Opcode),
    #[error("{} is not inside a SETUP_LOOP block", .0.mnemonic())]
    NoLoop(Opcode),
    #[error("END_FINALLY found neither None, an exception nor an exit to carry on with")]
    NothingToFinish,
    #[error("reached the END of the function without a RETURN_VALUE")]
    RanOffEnd,
    #[error("reached STOP_CODE")]
    Stopped,
}
