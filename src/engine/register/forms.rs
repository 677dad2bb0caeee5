//! The register engine's steps, and the table of forms that the words choose from.

use mambavm_spec::operator::{Arithmetic, Comparison};

use crate::runtime::operations::Shortcut as Of;
use crate::runtime::operations::quick::{Expect, works_on_floats};

/// Where a step finds an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// In the slot that a byte of the word names.
    Slot,
    /// In the word's site, since it is a constant.
    Fixed,
}

/// What one word does, or for those named `…Jump`, a word and the conditional jump after it.
/// A `bool` is the outcome on which a step gives True, or jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    General,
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
    Compare(Comparison, Operand),
    Is(bool, Operand),
    Truth(bool),
    Matches,
    Tuple,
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

impl Step {
    /// How many words the step covers.
    #[inline(always)]
    pub fn length(self) -> usize {
        match self {
            Self::CompareJump(..) | Self::IsJump(..) | Self::NextJump(_) => 2,
            _ => 1,
        }
    }

    #[inline(always)]
    pub fn gains_by(self, expect: Expect) -> bool {
        match self {
            Self::Operate(operator, ..) => expect == Expect::Floats && works_on_floats(operator),
            Self::Compare(..) | Self::CompareJump(..) => true,
            Self::Attribute
            | Self::Method
            | Self::Item(..)
            | Self::SetItem(..)
            | Self::Next
            | Self::NextJump(_) => expect == Expect::Anything,
            _ => false,
        }
    }

    /// Whether another step can follow this one in the same dispatch.
    pub fn can_go_on(self) -> bool {
        !matches!(
            self,
            Self::General
                | Self::Jump
                | Self::Call
                | Self::CallMethod
                | Self::Yield
                | Self::Return(_)
        )
    }
}

/// To fuse another run of up to four steps, add it here. Only its last step may call or return.
#[rustfmt::skip]
pub const FORMS: &[&[Step]] = {
    use {Arithmetic::*, Comparison::*, Operand::*, Step::*};
    &[
        &[General], &[Move], &[Constant], &[Global], &[SetGlobal(Slot)], &[SetGlobal(Fixed)],
        &[Contents], &[SetContents], &[Attribute], &[SetAttribute(Slot)], &[SetAttribute(Fixed)], &[Bound],
        &[Item(Slot, Slot)], &[Item(Slot, Fixed)], &[Item(Fixed, Slot)],
        &[SetItem(Slot, Slot)], &[SetItem(Slot, Fixed)], &[SetItem(Fixed, Slot)],
        &[Operate(Add, Slot, Slot)], &[Operate(Add, Slot, Fixed)],
        &[Operate(Subtract, Slot, Slot)], &[Operate(Subtract, Slot, Fixed)],
        &[Operate(Multiply, Slot, Slot)], &[Operate(Multiply, Slot, Fixed)],
        &[Operate(TrueDivide, Slot, Slot)], &[Operate(TrueDivide, Slot, Fixed)],
        &[Operate(FloorDivide, Slot, Slot)], &[Operate(FloorDivide, Slot, Fixed)],
        &[Operate(Modulo, Slot, Slot)], &[Operate(Modulo, Slot, Fixed)],
        &[Operate(ShiftLeft, Slot, Slot)], &[Operate(ShiftLeft, Slot, Fixed)],
        &[Operate(ShiftRight, Slot, Slot)], &[Operate(ShiftRight, Slot, Fixed)],
        &[Operate(And, Slot, Slot)], &[Operate(And, Slot, Fixed)],
        &[Operate(Or, Slot, Slot)], &[Operate(Or, Slot, Fixed)],
        &[Operate(Xor, Slot, Slot)], &[Operate(Xor, Slot, Fixed)],
        &[Operate(Subtract, Fixed, Slot)], &[Operate(TrueDivide, Fixed, Slot)],
        &[Operate(ShiftLeft, Fixed, Slot)],
        &[Compare(Less, Slot)], &[Compare(Less, Fixed)],
        &[Compare(LessOrEqual, Slot)], &[Compare(LessOrEqual, Fixed)],
        &[Compare(Equal, Slot)], &[Compare(Equal, Fixed)],
        &[Compare(NotEqual, Slot)], &[Compare(NotEqual, Fixed)],
        &[Compare(Greater, Fixed)], &[Compare(GreaterOrEqual, Fixed)],
        &[Is(true, Slot)], &[Is(true, Fixed)], &[Is(false, Slot)], &[Is(false, Fixed)],
        &[Negate], &[Truth(true)], &[Truth(false)], &[Matches], &[Tuple], &[Unpack],
        &[Append(Slot)], &[Append(Fixed)], &[Cons], &[Uncons], &[Iterate],
        &[Next], &[Jump], &[JumpIf(true)], &[JumpIf(false)], &[Method], &[CallMethod],
        &[Call], &[Yield], &[Return(Slot)], &[Return(Fixed)],
        &[Shortcut(Of::Length)], &[Shortcut(Of::Absolute)], &[Shortcut(Of::Ordinal)], &[Shortcut(Of::Least)],
        &[Shortcut(Of::Greatest)], &[Shortcut(Of::Range)], &[Shortcut(Of::Append)], &[Shortcut(Of::Pop)],

        // A test and its jump.
        &[CompareJump(Less, Slot, true)], &[CompareJump(Less, Slot, false)],
        &[CompareJump(Less, Fixed, true)], &[CompareJump(Less, Fixed, false)],
        &[CompareJump(LessOrEqual, Slot, true)], &[CompareJump(LessOrEqual, Slot, false)],
        &[CompareJump(LessOrEqual, Fixed, true)], &[CompareJump(LessOrEqual, Fixed, false)],
        &[CompareJump(Equal, Slot, true)], &[CompareJump(Equal, Slot, false)],
        &[CompareJump(Equal, Fixed, true)], &[CompareJump(Equal, Fixed, false)],
        &[CompareJump(Greater, Fixed, true)], &[CompareJump(Greater, Fixed, false)],
        &[CompareJump(GreaterOrEqual, Fixed, true)], &[CompareJump(GreaterOrEqual, Fixed, false)],
        &[IsJump(Slot, true)], &[IsJump(Slot, false)],
        &[IsJump(Fixed, true)], &[IsJump(Fixed, false)],
        &[NextJump(true)], &[NextJump(false)],

        // The runs of steps that programs execute most, as `survey` chose them.
        &[Append(Slot), NextJump(true), Return(Slot)],
        &[Attribute, Attribute],
        &[Attribute, CompareJump(Less, Slot, false)],
        &[Attribute, Operate(Add, Slot, Slot)],
        &[Attribute, Return(Slot)],
        &[Compare(GreaterOrEqual, Fixed), JumpIf(false)],
        &[CompareJump(Equal, Fixed, false), Return(Fixed)],
        &[CompareJump(Equal, Slot, false), Global, Constant],
        &[CompareJump(Equal, Slot, false), Return(Fixed)],
        &[CompareJump(Greater, Fixed, true), Return(Slot)],
        &[CompareJump(Less, Fixed, false), Return(Slot)],
        &[CompareJump(Less, Slot, true), Return(Fixed)],
        &[Constant, CallMethod],
        &[Constant, Call],
        &[Constant, CompareJump(Greater, Fixed, false)],
        &[Constant, Constant],
        &[Constant, Global, Move],
        &[Constant, Item(Slot, Fixed)],
        &[Constant, Operate(Multiply, Slot, Slot)],
        &[Contents, Operate(Add, Slot, Slot), Operate(Modulo, Slot, Fixed), Operate(Add, Slot, Fixed)],
        &[Contents, Operate(Subtract, Slot, Fixed)],
        &[Global, Attribute],
        &[Global, Call],
        &[Global, Constant],
        &[Global, Contents],
        &[Global, Global],
        &[Global, Matches, JumpIf(false)],
        &[Global, Method],
        &[Global, Move, Call],
        &[Global, Move, Move, Call],
        &[Global, Move, Shortcut(Of::Length), CompareJump(Less, Slot, false)],
        &[Global, Move, Shortcut(Of::Length), CompareJump(Less, Slot, true)],
        &[Global, Move, Shortcut(Of::Length), Operate(Subtract, Slot, Fixed)],
        &[Global, Move, Shortcut(Of::Length)],
        &[Global, Move],
        &[Global, Operate(Add, Slot, Fixed)],
        &[Global, Operate(Add, Slot, Slot)],
        &[Global, Operate(Modulo, Slot, Fixed), Call],
        &[Global, Operate(Modulo, Slot, Fixed)],
        &[Global, Operate(Subtract, Slot, Fixed), Call],
        &[Global, Operate(Subtract, Slot, Fixed), Move, Call],
        &[Global, Operate(Subtract, Slot, Fixed)],
        &[IsJump(Fixed, false), Return(Fixed)],
        &[Item(Slot, Fixed), Item(Slot, Fixed)],
        &[Item(Slot, Slot), Call],
        &[Item(Slot, Slot), CompareJump(Equal, Slot, false)],
        &[Item(Slot, Slot), CompareJump(Less, Slot, false), Operate(Add, Slot, Fixed)],
        &[Item(Slot, Slot), CompareJump(Less, Slot, false)],
        &[Item(Slot, Slot), Item(Slot, Slot), CompareJump(Less, Slot, false)],
        &[Item(Slot, Slot), Item(Slot, Slot), Operate(Add, Slot, Slot), Item(Slot, Slot)],
        &[Item(Slot, Slot), Item(Slot, Slot), SetItem(Slot, Slot), SetItem(Slot, Slot)],
        &[Item(Slot, Slot), Item(Slot, Slot)],
        &[Item(Slot, Slot), Operate(Add, Slot, Fixed)],
        &[Item(Slot, Slot), Operate(Add, Slot, Slot)],
        &[Item(Slot, Slot), Operate(Modulo, Slot, Fixed)],
        &[Item(Slot, Slot), Return(Slot)],
        &[Item(Slot, Slot), SetItem(Slot, Slot), NextJump(true)],
        &[Iterate, NextJump(false), Unpack],
        &[Iterate, NextJump(false)],
        &[JumpIf(false), Global, Move, Call],
        &[JumpIf(false), Item(Slot, Slot), Operate(Add, Slot, Fixed), SetItem(Slot, Slot)],
        &[JumpIf(false), Operate(Add, Slot, Fixed), NextJump(true)],
        &[JumpIf(true), Return(Slot)],
        &[Method, CallMethod],
        &[Method, Constant, CallMethod],
        &[Method, Constant],
        &[Method, Global],
        &[Method, Item(Slot, Slot), Shortcut(Of::Append)],
        &[Method, Move, CallMethod],
        &[Method, Move, Shortcut(Of::Append)],
        &[Method, Move],
        &[Method, Shortcut(Of::Append), NextJump(true)],
        &[Method, Shortcut(Of::Pop)],
        &[Move, CallMethod],
        &[Move, Call],
        &[Move, Constant, Constant],
        &[Move, Constant],
        &[Move, Global, Move, Call],
        &[Move, Move, Call],
        &[Move, Move, Move, Call],
        &[Move, Move],
        &[Move, NextJump(true)],
        &[Move, Shortcut(Of::Range), Iterate, NextJump(false)],
        &[Move, Tuple, Return(Slot)],
        &[Move, Tuple],
        &[NextJump(false), Global, Move, Call],
        &[NextJump(false), Item(Slot, Slot)],
        &[NextJump(false), Operate(Modulo, Slot, Fixed), CompareJump(Equal, Fixed, false)],
        &[NextJump(false), Unpack],
        &[NextJump(true), NextJump(true), Return(Slot)],
        &[NextJump(true), NextJump(true)],
        &[NextJump(true), Return(Fixed)],
        &[NextJump(true), Return(Slot)],
        &[Operate(Add, Slot, Fixed), Call],
        &[Operate(Add, Slot, Fixed), CompareJump(Equal, Fixed, false)],
        &[Operate(Add, Slot, Fixed), Item(Slot, Slot)],
        &[Operate(Add, Slot, Fixed), NextJump(true)],
        &[Operate(Add, Slot, Fixed), Operate(Multiply, Slot, Slot)],
        &[Operate(Add, Slot, Fixed), Return(Slot)],
        &[Operate(Add, Slot, Slot), Call],
        &[Operate(Add, Slot, Slot), Global, Call],
        &[Operate(Add, Slot, Slot), Global, Global],
        &[Operate(Add, Slot, Slot), Item(Slot, Slot)],
        &[Operate(Add, Slot, Slot), NextJump(true), NextJump(true)],
        &[Operate(Add, Slot, Slot), NextJump(true)],
        &[Operate(Add, Slot, Slot), Operate(Add, Slot, Fixed)],
        &[Operate(Add, Slot, Slot), Operate(Add, Slot, Slot), NextJump(true)],
        &[Operate(Add, Slot, Slot), Operate(Add, Slot, Slot)],
        &[Operate(Add, Slot, Slot), Operate(FloorDivide, Slot, Fixed)],
        &[Operate(Add, Slot, Slot), Operate(Modulo, Slot, Fixed), Operate(Add, Slot, Fixed)],
        &[Operate(Add, Slot, Slot), Operate(Modulo, Slot, Fixed), Return(Slot)],
        &[Operate(Add, Slot, Slot), Operate(Modulo, Slot, Fixed)],
        &[Operate(Add, Slot, Slot), Operate(Multiply, Slot, Fixed)],
        &[Operate(Add, Slot, Slot), Return(Slot)],
        &[Operate(Add, Slot, Slot), SetGlobal(Slot)],
        &[Operate(Modulo, Slot, Fixed), CompareJump(Equal, Fixed, false)],
        &[Operate(Multiply, Slot, Fixed), Global],
        &[Operate(Multiply, Slot, Fixed), Operate(Add, Slot, Fixed), Operate(Modulo, Slot, Fixed)],
        &[Operate(Multiply, Slot, Fixed), Operate(Add, Slot, Fixed)],
        &[Operate(Multiply, Slot, Fixed), Operate(Add, Slot, Slot)],
        &[Operate(Multiply, Slot, Fixed), Operate(Modulo, Slot, Fixed)],
        &[Operate(Multiply, Slot, Fixed), Operate(Subtract, Slot, Slot)],
        &[Operate(Multiply, Slot, Slot), Operate(Add, Slot, Fixed)],
        &[Operate(Multiply, Slot, Slot), Operate(Add, Slot, Slot), NextJump(true)],
        &[Operate(Multiply, Slot, Slot), Operate(Add, Slot, Slot)],
        &[Operate(Multiply, Slot, Slot), Operate(Modulo, Slot, Fixed), Return(Slot)],
        &[Operate(Multiply, Slot, Slot), Operate(Multiply, Slot, Slot), Operate(Add, Slot, Slot)],
        &[Operate(Multiply, Slot, Slot), Operate(Multiply, Slot, Slot), Operate(Subtract, Slot, Slot)],
        &[Operate(Multiply, Slot, Slot), Operate(Subtract, Slot, Slot)],
        &[Operate(Subtract, Slot, Fixed), CompareJump(LessOrEqual, Slot, true)],
        &[Operate(Subtract, Slot, Fixed), Item(Slot, Slot)],
        &[SetAttribute(Slot), Attribute],
        &[SetAttribute(Slot), Return(Fixed)],
        &[SetAttribute(Slot), Return(Slot)],
        &[SetAttribute(Slot), SetAttribute(Slot), Return(Fixed)],
        &[SetContents, Contents, Return(Slot)],
        &[SetItem(Slot, Slot), NextJump(true), NextJump(true), Return(Fixed)],
        &[SetItem(Slot, Slot), NextJump(true)],
        &[SetItem(Slot, Slot), Operate(Add, Slot, Fixed)],
        &[Shortcut(Of::Append), Global],
        &[Shortcut(Of::Append), NextJump(true)],
        &[Shortcut(Of::Range), Iterate, NextJump(false)],
        &[Tuple, Append(Slot), NextJump(true), Return(Slot)],
        &[Tuple, Constant],
        &[Unpack, Item(Slot, Fixed)],
        &[Unpack, Move],
        &[Unpack, Operate(Multiply, Slot, Slot)],
        &[Unpack, Operate(Subtract, Slot, Slot)],
    ]
};
