//! The register engine's micro-operations.
//!
//! One Mamba instruction has many: `OP add` is `Operate(Add, Slot, Slot)`, or with a constant
//! `Operate(Add, Slot, Fixed)`. `select.rs` chooses among them once, so that no handler has to ask.

use mambavm_spec::operator::{Arithmetic, Comparison};

use crate::runtime::operations::Shortcut as Of;
use crate::runtime::operations::fast::{Expect, works_on_floats};

/// Where a micro-operation finds an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// In the slot that a byte of the word names.
    Slot,
    /// In the word's inline cache, since it is a constant.
    Fixed,
}

/// What one word does, or for those named `…Jump`, a word and the conditional jump after it.
/// A `bool` is the outcome on which a micro-operation gives True, or jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MicroOperation {
    Reference,
    Move,
    Constant,
    Global,
    SetGlobal(Operand),
    Contents,
    SetContents,
    Attribute,
    SetAttribute(Operand),
    Bound,
    /// The container and the key.
    Item(Operand, Operand),
    /// The key and the value.
    SetItem(Operand, Operand),
    Operate(Arithmetic, Operand, Operand),
    Negate,
    Invert,
    Compare(Comparison, Operand),
    /// `in`, or with false `not in`, and where the container is.
    Contains(bool, Operand),
    Is(bool, Operand),
    Truth(bool),
    Matches,
    Tuple,
    EmptyList,
    EmptyDict,
    Namespace,
    /// A CALL of `$slice`.
    Slice,
    Unpack,
    Append(Operand),
    Cons,
    Uncons,
    Iterate,
    Next,
    Jump,
    JumpIf(bool),
    /// A GETATTR and its CALL, which need no bound method between them.
    Method,
    CallMethod,
    /// A CALL that slides the window.
    Call,
    /// A `Call` or a `CallMethod` that is probably to this builtin.
    Shortcut(Of),
    Yield,
    Return(Operand),
    CompareJump(Comparison, Operand, bool),
    IsJump(Operand, bool),
    NextJump(bool),
}

impl MicroOperation {
    /// How many words the micro-operation covers.
    #[inline(always)]
    pub fn length(self) -> usize {
        match self {
            Self::CompareJump(..) | Self::IsJump(..) | Self::NextJump(_) => 2,
            _ => 1,
        }
    }

    #[inline(always)]
    pub fn expectations(self) -> &'static [Expect] {
        match self {
            Self::Operate(operator, ..) if works_on_floats(operator) => Expect::OF_ARITHMETIC,
            Self::Compare(..) | Self::CompareJump(..) => Expect::OF_COMPARISON,
            Self::Attribute | Self::Method => Expect::OF_LOOK_UP,
            // The table behind the caches needs the name, whose place a constant would have taken.
            Self::SetAttribute(Operand::Slot) => Expect::OF_STORE,
            Self::Item(..) | Self::SetItem(..) => Expect::OF_SUBSCRIPT,
            Self::Contains(..) => Expect::OF_MEMBERSHIP,
            Self::Next | Self::NextJump(_) => Expect::OF_NEXT,
            Self::Call | Self::CallMethod | Self::Shortcut(_) => Expect::OF_CALL,
            Self::Yield => Expect::OF_YIELD,
            _ => &[],
        }
    }

    /// Whether another micro-operation can follow this one in the same dispatch.
    pub fn can_go_on(self) -> bool {
        !matches!(
            self,
            Self::Reference | Self::Jump | Self::Call | Self::CallMethod | Self::Return(_)
        )
    }
}

/// Each has a handler. The low byte of a word is a place in this list.
#[rustfmt::skip]
pub const ALL: &[MicroOperation] = {
    use names::*;
    &[
        Reference, Move, Constant, Global, SetGlobal(Slot), SetGlobal(Fixed),
        Contents, SetContents, Attribute, SetAttribute(Slot), SetAttribute(Fixed), Bound,
        Item(Slot, Slot), Item(Slot, Fixed), Item(Fixed, Slot),
        SetItem(Slot, Slot), SetItem(Slot, Fixed), SetItem(Fixed, Slot),
        Operate(Add, Slot, Slot), Operate(Add, Slot, Fixed),
        Operate(Subtract, Slot, Slot), Operate(Subtract, Slot, Fixed),
        Operate(Multiply, Slot, Slot), Operate(Multiply, Slot, Fixed),
        Operate(TrueDivide, Slot, Slot), Operate(TrueDivide, Slot, Fixed),
        Operate(FloorDivide, Slot, Slot), Operate(FloorDivide, Slot, Fixed),
        Operate(Modulo, Slot, Slot), Operate(Modulo, Slot, Fixed),
        Operate(ShiftLeft, Slot, Slot), Operate(ShiftLeft, Slot, Fixed),
        Operate(ShiftRight, Slot, Slot), Operate(ShiftRight, Slot, Fixed),
        Operate(And, Slot, Slot), Operate(And, Slot, Fixed),
        Operate(Or, Slot, Slot), Operate(Or, Slot, Fixed),
        Operate(Xor, Slot, Slot), Operate(Xor, Slot, Fixed),
        Operate(Subtract, Fixed, Slot), Operate(TrueDivide, Fixed, Slot),
        Operate(ShiftLeft, Fixed, Slot),
        Compare(Less, Slot), Compare(Less, Fixed),
        Compare(LessOrEqual, Slot), Compare(LessOrEqual, Fixed),
        Compare(Equal, Slot), Compare(Equal, Fixed),
        Compare(NotEqual, Slot), Compare(NotEqual, Fixed),
        Compare(Greater, Fixed), Compare(GreaterOrEqual, Fixed),
        Is(true, Slot), Is(true, Fixed), Is(false, Slot), Is(false, Fixed),
        Negate, Truth(true), Truth(false), Matches, Tuple, Unpack,
        Append(Slot), Append(Fixed), Cons, Uncons, Iterate,
        Next, Jump, JumpIf(true), JumpIf(false), Method, CallMethod,
        Call, Yield, Return(Slot), Return(Fixed),
        Shortcut(Of::Length), Shortcut(Of::Absolute), Shortcut(Of::Ordinal), Shortcut(Of::Least),
        Shortcut(Of::Greatest), Shortcut(Of::Range), Shortcut(Of::Append), Shortcut(Of::Pop),
        Shortcut(Of::IsInstance), Shortcut(Of::Super), Shortcut(Of::Get),
        Contains(true, Slot), Contains(true, Fixed), Contains(false, Slot), Contains(false, Fixed),
        Invert, EmptyList, EmptyDict, Namespace, Slice,

        // A test and its jump. These count towards the budget of superinstructions.
        CompareJump(Less, Slot, true), CompareJump(Less, Slot, false),
        CompareJump(Less, Fixed, true), CompareJump(Less, Fixed, false),
        CompareJump(LessOrEqual, Slot, true), CompareJump(LessOrEqual, Slot, false),
        CompareJump(LessOrEqual, Fixed, true), CompareJump(LessOrEqual, Fixed, false),
        CompareJump(Equal, Slot, true), CompareJump(Equal, Slot, false),
        CompareJump(Equal, Fixed, true), CompareJump(Equal, Fixed, false),
        CompareJump(Greater, Fixed, true), CompareJump(Greater, Fixed, false),
        CompareJump(GreaterOrEqual, Fixed, true), CompareJump(GreaterOrEqual, Fixed, false),
        IsJump(Slot, true), IsJump(Slot, false),
        IsJump(Fixed, true), IsJump(Fixed, false),
        NextJump(true), NextJump(false),
    ]
};

/// What lets a table spell a micro-operation as `Debug` does.
pub mod names {
    pub use mambavm_spec::operator::{Arithmetic::*, Comparison::*};

    pub use super::MicroOperation::{self, *};
    pub use super::Operand::*;
    pub use crate::runtime::operations::Shortcut as Of;
}
