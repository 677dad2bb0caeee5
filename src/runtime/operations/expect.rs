//! What a fast path expects of its operands.
//!
//! Each expectation gets machine code of its own, so that the usual cases share no instructions, and
//! no machine registers, with the others.

use crate::runtime::heap::kind_of;
use crate::runtime::{Kind, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expect {
    /// Ints, sequences, and what an inline cache has cached. It is always tried first.
    Usual,
    /// Floats in the straight line. Two ints are left to the usual code.
    Floats,
    /// One kind of object.
    Only(Kind),
    /// Whatever else can be done without a call.
    Anything,
}

impl Expect {
    pub const DICT: Self = Self::Only(Kind::Dict);
    pub const GENERATOR: Self = Self::Only(Kind::Generator);
    pub const INSTANCE: Self = Self::Only(Kind::Instance);
    pub const TEXT: Self = Self::Only(Kind::Str);

    // What each operation tries after the usual, on either engine. At most one is tried: the first
    // that suits.

    pub const OF_ARITHMETIC: &[Self] = &[Self::Floats];
    pub const OF_COMPARISON: &[Self] = &[Self::Floats, Self::TEXT, Self::Anything];
    pub const OF_LOOK_UP: &[Self] = &[Self::INSTANCE, Self::Anything];
    pub const OF_STORE: &[Self] = &[Self::INSTANCE];
    pub const OF_SUBSCRIPT: &[Self] = &[Self::DICT, Self::INSTANCE];
    pub const OF_MEMBERSHIP: &[Self] = &[Self::DICT, Self::TEXT, Self::Anything];
    pub const OF_NEXT: &[Self] = &[Self::GENERATOR, Self::Anything];
    pub const OF_CALL: &[Self] =
        &[Self::Only(Kind::Function), Self::Only(Kind::Class), Self::Only(Kind::Method)];
    pub const OF_YIELD: &[Self] = &[Self::Anything];

    /// Whether this is worth trying on the operand that decides, such as a callee or a container.
    #[inline(always)]
    pub fn suits(self, subject: Value) -> bool {
        match self {
            Self::Usual | Self::Anything => true,
            Self::Floats => subject.is_small_number(),
            Self::Only(kind) => kind_of(subject) == Some(kind),
        }
    }

    /// Which operand of an operator decides.
    #[inline(always)]
    pub fn subject_of(left: Value, right: Value) -> Value {
        if left.doubled().is_some() { right } else { left }
    }
}
