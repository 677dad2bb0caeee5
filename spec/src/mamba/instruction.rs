//! The Mamba instructions and their operands.

use super::Operation;
use crate::operator::Comparison;

/// G0 to G63, then L0 to L4031.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Register(pub u16);

impl Register {
    pub const GLOBAL_COUNT: u16 = 64;
    /// Only MOVE reaches the registers from this one on.
    pub const FIRST_FAR: Self = Self(256);
    pub const COUNT: u16 = 4096;
    /// G60: the class or string that was raised. Translated code keeps constants below it.
    pub const EXCEPTION_KIND: Self = Self(60);
    /// G61: the value that was raised.
    pub const EXCEPTION_VALUE: Self = Self(61);
    pub const GLOBALS: Self = Self::local(0);
    pub const LOCALS: Self = Self::local(1);
    pub const FIRST_PARAMETER: Self = Self::local(2);

    pub const fn local(index: u16) -> Self {
        Self(Self::GLOBAL_COUNT + index)
    }

    /// The `n` of Ln, or `None` for a global register.
    pub const fn local_index(self) -> Option<u16> {
        self.0.checked_sub(Self::GLOBAL_COUNT)
    }

    #[must_use]
    pub const fn plus(self, distance: u16) -> Self {
        Self(self.0 + distance)
    }
}

/// An index into a code object's attribute names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameIndex(pub u16);

/// A distance in bytes from the start of a jar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct JarOffset(pub u32);

/// The types that NEW makes without a pickle, by their numbers in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fresh {
    List = 9,
    Dictionary = 10,
    Function = 12,
    Class = 15,
    Namespace = 21,
}

/// What NEW makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Pickle(JarOffset),
    Fresh(Fresh),
}

/// What GETATTRS looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sequence {
    Compare(Comparison),
    Truth,
    Text,
}

/// What a conditional jump asks of an int.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Zero,
    Above,
    NotAbove,
    Below,
    NotZero,
    NotBelow,
}

bitflags::bitflags! {
    /// What follows a CALL's positional arguments, in this order.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct CallFlags: u8 {
        const KEYWORDS = 4;
        const STAR = 2;
        const STAR_STAR = 1;
    }
}

/// One u32 word, decoded. Offsets count instructions from the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    GetAttr {
        object: Register,
        name: NameIndex,
        result: Register,
    },
    GetAttrs {
        object: Register,
        sequence: Sequence,
        result: Register,
    },
    SetAttr {
        object: Register,
        name: NameIndex,
        value: Register,
    },
    DelAttr {
        object: Register,
        name: NameIndex,
    },
    /// The arguments start in the register after `result`.
    Call {
        callee: Register,
        count: u8,
        result: Register,
        flags: CallFlags,
    },
    Return {
        value: Register,
    },
    Raise {
        kind: Register,
        value: Register,
    },
    Handle {
        pattern: Register,
        offset: i16,
    },
    Move {
        source: Register,
        result: Register,
    },
    Jump {
        offset: i32,
    },
    JumpIf {
        condition: Condition,
        value: Register,
        offset: i16,
    },
    New {
        source: Source,
        result: Register,
    },
    Import {
        name: NameIndex,
        result: Register,
    },
    Op {
        operation: Operation,
        left: Register,
        right: Register,
        result: Register,
    },
}
