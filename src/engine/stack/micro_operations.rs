//! The stack engine's micro-operations. Each is the fast path of one casm instruction.

use mambavm_spec::casm::BlockKind;
use mambavm_spec::operator::{Arithmetic, Comparison};

use crate::runtime::operations::Shortcut as Of;
use crate::runtime::operations::fast::{self, Expect};

/// A `bool` is the outcome on which it gives True, or jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MicroOperation {
    /// Has no fast path.
    Reference,
    Nothing,
    Pop,
    Duplicate,
    DuplicateTwo,
    RotateTwo,
    RotateThree,
    Constant,
    Local,
    SetLocal,
    Global,
    SetGlobal,
    Contents,
    SetContents,
    Attribute,
    SetAttribute,
    Item,
    SetItem,
    Operate(Arithmetic),
    Negate,
    Invert,
    Not,
    Compare(Comparison),
    /// `in`, or with false `not in`.
    Contains(bool),
    /// `is`, or with false `is not`.
    Is(bool),
    Matches,
    Tuple,
    EmptyList,
    EmptyDict,
    Slice,
    Unpack,
    Append,
    Cons,
    Uncons,
    Jump,
    PopJumpIf(bool),
    JumpOrPopIf(bool),
    Iterate,
    Next,
    SetUp(BlockKind),
    PopBlock,
    /// A `LOAD_ATTR` and its `CALL_FUNCTION`, which need no bound method between them.
    Method,
    CallMethod,
    Call,
    /// A `Call` or a `CallMethod` that is probably to this builtin.
    Shortcut(Of),
    Yield,
    Return,
}

impl MicroOperation {
    #[inline(always)]
    pub fn expectations(self) -> &'static [Expect] {
        match self {
            Self::Operate(operator) if fast::works_on_floats(operator) => Expect::OF_ARITHMETIC,
            Self::Compare(_) => Expect::OF_COMPARISON,
            Self::Attribute | Self::Method => Expect::OF_LOOK_UP,
            Self::SetAttribute => Expect::OF_STORE,
            Self::Item | Self::SetItem => Expect::OF_SUBSCRIPT,
            Self::Contains(_) => Expect::OF_MEMBERSHIP,
            Self::Next => Expect::OF_NEXT,
            Self::Call | Self::CallMethod | Self::Shortcut(_) => Expect::OF_CALL,
            Self::Yield => Expect::OF_YIELD,
            _ => &[],
        }
    }

    /// Whether another micro-operation can follow this one in the same dispatch.
    pub fn can_go_on(self) -> bool {
        !matches!(self, Self::Reference | Self::Jump | Self::Call | Self::CallMethod | Self::Return)
    }
}

/// Each has a handler. The low byte of a word is a place in this list.
#[rustfmt::skip]
pub const ALL: &[MicroOperation] = {
    use names::*;
    &[
        Reference, Nothing, Pop, Duplicate, DuplicateTwo, RotateTwo, RotateThree,
        Constant, Local, SetLocal, Global, SetGlobal, Contents, SetContents,
        Attribute, SetAttribute, Item, SetItem,
        Operate(Add), Operate(Subtract), Operate(Multiply), Operate(TrueDivide),
        Operate(FloorDivide), Operate(Modulo), Operate(ShiftLeft), Operate(ShiftRight),
        Operate(And), Operate(Or), Operate(Xor), Negate, Not,
        Compare(Less), Compare(LessOrEqual), Compare(Equal), Compare(NotEqual),
        Compare(Greater), Compare(GreaterOrEqual), Is(true), Is(false), Matches,
        Tuple, Unpack, Append, Cons, Uncons,
        Jump, PopJumpIf(true), PopJumpIf(false), JumpOrPopIf(true), JumpOrPopIf(false),
        Iterate, Next, SetUp(Loop), SetUp(Except), SetUp(Finally), PopBlock,
        Method, CallMethod, Call, Yield, Return,
        Shortcut(Of::Length), Shortcut(Of::Absolute), Shortcut(Of::Ordinal), Shortcut(Of::Least),
        Shortcut(Of::Greatest), Shortcut(Of::Range), Shortcut(Of::Append), Shortcut(Of::Pop),
        Shortcut(Of::IsInstance), Shortcut(Of::Super), Shortcut(Of::Get),
        Invert, Contains(true), Contains(false), EmptyList, EmptyDict, Slice,
    ]
};

/// What lets a table spell a micro-operation as `Debug` does.
pub mod names {
    pub use mambavm_spec::casm::BlockKind::*;
    pub use mambavm_spec::operator::{Arithmetic::*, Comparison::*};

    pub use super::MicroOperation::{self, *};
    pub use crate::runtime::operations::Shortcut as Of;
}
