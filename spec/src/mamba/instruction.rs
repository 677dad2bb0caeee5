//! The Mamba instructions and their operands.

use std::cmp::Ordering;
use std::fmt;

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
    pub const LOCAL_COUNT: u16 = Self::COUNT - Self::GLOBAL_COUNT;
    /// G60: the class or string that was raised. Translated code keeps constants below it.
    pub const EXCEPTION_KIND: Self = Self(60);
    /// G61: the value that was raised.
    pub const EXCEPTION_VALUE: Self = Self(61);
    pub const GLOBALS: Self = Self::local(0);
    pub const LOCALS: Self = Self::local(1);
    /// L0 and L1, which every call has.
    pub const RESERVED_LOCALS: u16 = 2;
    pub const FIRST_PARAMETER: Self = Self::local(Self::RESERVED_LOCALS);

    pub const fn local(index: u16) -> Self {
        Self(Self::GLOBAL_COUNT + index)
    }

    /// From its spelling in assembly.
    pub fn parse(word: &str) -> Option<Self> {
        let (letter, digits) = word.split_at_checked(1)?;
        let (first, count) = match letter {
            "G" | "g" => (Self(0), Self::GLOBAL_COUNT),
            "L" | "l" => (Self::local(0), Self::LOCAL_COUNT),
            "R" | "r" => (Self(0), Self::COUNT),
            _ => return None,
        };
        let index =
            digits.parse().ok().filter(|&index| index < count && !digits.starts_with('+'))?;
        Some(first.plus(index))
    }

    pub const fn is_global(self) -> bool {
        self.0 < Self::GLOBAL_COUNT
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

impl fmt::Display for Register {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.local_index() {
            Some(index) => write!(formatter, "L{index}"),
            None => write!(formatter, "G{}", self.0),
        }
    }
}

/// An index into a code object's attribute names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameIndex(pub u16);

impl NameIndex {
    /// How many names the instructions of one code object can reach.
    pub const COUNT: usize = 1 << 14;
}

/// A distance in bytes from the start of a jar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct JarOffset(pub u32);

impl JarOffset {
    /// NEW reaches the pickles after this offset only through an Indirection.
    pub const LAST_NEAR: Self = Self((1 << 19) - 65);
}

/// The types that NEW makes without a pickle, by their numbers in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fresh {
    List = 9,
    Dictionary = 10,
    Function = 12,
    Class = 15,
    Namespace = 21,
}

impl Fresh {
    pub const ALL: [Self; 5] =
        [Self::List, Self::Dictionary, Self::Function, Self::Class, Self::Namespace];

    pub const fn name(self) -> &'static str {
        match self {
            Self::List => "List",
            Self::Dictionary => "Dictionary",
            Self::Function => "Function",
            Self::Class => "Class",
            Self::Namespace => "Namespace",
        }
    }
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

impl Sequence {
    /// In the order of their numbers.
    pub const ALL: [Self; 8] = [
        Self::Compare(Comparison::Less),
        Self::Compare(Comparison::Greater),
        Self::Compare(Comparison::Equal),
        Self::Compare(Comparison::NotEqual),
        Self::Compare(Comparison::GreaterOrEqual),
        Self::Compare(Comparison::LessOrEqual),
        Self::Truth,
        Self::Text,
    ];

    pub fn number(self) -> u8 {
        Self::ALL.iter().take_while(|&&other| other != self).count() as u8
    }

    pub const fn mnemonic(self) -> &'static str {
        match self {
            Self::Compare(comparison) => comparison.symbol(),
            Self::Truth => "truth",
            Self::Text => "str",
        }
    }
}

/// What a conditional jump asks of an int, in the order of the opcodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Zero,
    Above,
    NotAbove,
    Below,
    NotZero,
    NotBelow,
}

impl Condition {
    pub const ALL: [Self; 6] =
        [Self::Zero, Self::Above, Self::NotAbove, Self::Below, Self::NotZero, Self::NotBelow];

    /// Whether to jump, given how the int compares with zero.
    #[inline]
    pub const fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Zero => sign.is_eq(),
            Self::Above => sign.is_gt(),
            Self::NotAbove => sign.is_le(),
            Self::Below => sign.is_lt(),
            Self::NotZero => sign.is_ne(),
            Self::NotBelow => sign.is_ge(),
        }
    }

    /// The condition that holds when this one does not.
    #[must_use]
    pub const fn negated(self) -> Self {
        match self {
            Self::Zero => Self::NotZero,
            Self::Above => Self::NotAbove,
            Self::NotAbove => Self::Above,
            Self::Below => Self::NotBelow,
            Self::NotZero => Self::Zero,
            Self::NotBelow => Self::Below,
        }
    }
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

impl Instruction {
    /// The distance of a jump, or of a HANDLE that does not match.
    pub const fn offset(self) -> Option<i32> {
        match self {
            Self::Jump { offset } => Some(offset),
            Self::JumpIf { offset, .. } | Self::Handle { offset, .. } => Some(offset as i32),
            _ => None,
        }
    }

    /// This jump with another distance, or `None` if it is no jump or cannot reach so far.
    pub fn with_offset(mut self, distance: i32) -> Option<Self> {
        match &mut self {
            Self::Jump { offset } => *offset = distance,
            Self::JumpIf { offset, .. } | Self::Handle { offset, .. } => {
                *offset = distance.try_into().ok()?;
            }
            _ => return None,
        }
        (Self::decode(self.encode())?.offset() == Some(distance)).then_some(self)
    }

    /// Where the instruction at `index` may jump to, unless that is before the first one.
    pub fn target(self, index: usize) -> Option<usize> {
        (index + 1).checked_add_signed(self.offset()? as isize)
    }

    /// Whether the next instruction can follow this one.
    pub const fn falls_through(self) -> bool {
        !matches!(self, Self::Return { .. } | Self::Raise { .. } | Self::Jump { .. })
    }

    /// The entry of the name table that the instruction uses.
    pub fn name(mut self) -> Option<NameIndex> {
        self.name_mut().copied()
    }

    pub const fn name_mut(&mut self) -> Option<&mut NameIndex> {
        match self {
            Self::GetAttr { name, .. }
            | Self::SetAttr { name, .. }
            | Self::DelAttr { name, .. }
            | Self::Import { name, .. } => Some(name),
            _ => None,
        }
    }
}
