//! What `OP operation, a, b, c` can do.

use std::fmt;

use crate::operator::{Arithmetic, Comparison};

/// The report assigns operations 1 to 11. The rest are ours.
///
/// An operand that an operation does not use repeats `a`. No operation writes a register before
/// it has read its operands, or when it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `c = a + b` and so on.
    Arithmetic { operator: Arithmetic, in_place: bool },
    /// `c = a < b` and so on. With `truth`, `c` is the truth of that.
    Compare { comparison: Comparison, truth: bool },
    /// `c = a is b`
    Is,
    /// `c = a is not b`
    IsNot,
    /// `c = a in b`
    In,
    /// `c = a not in b`
    NotIn,
    /// `c = a[b]`
    GetItem,
    /// `a[b] = c`
    SetItem,
    /// `c = bool(a)`
    Truth,
    /// `c = not a`
    Not,
    /// `c = -a`
    Negate,
    /// `c = ~a`
    Invert,
    /// `c = iter(a)`
    Iterate,
    /// `b` is whether the iterator `a` has another item. If so, `c` is that item.
    Next,
    /// `c` is a tuple of the registers from `a` to `b`.
    Tuple,
    /// `c` is a list of the registers from `a` to `b`.
    List,
    /// The registers from `b` to `c` get the items of `a`, the first in `b`.
    Unpack,
    /// Appends `b` to the list `a`.
    Append,
    /// `c` is the funlist with head `a` and tail `b`.
    Cons,
    /// `b` is the head of the funlist `a`, and `c` is its tail.
    Uncons,
    /// `c` is whether the exception `a` matches the class or tuple `b`.
    Matches,
    /// This call is now handling the exception `a`, or nothing if `a` is None.
    Handling,
    /// Raises `UnboundLocalError` for the variable named by the string `b`, if `a` is unbound.
    Bound,
    /// `c = yield a`
    Yield,
}

/// What an operation does with its operands `a`, `b` and `c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Reads `a` and `b`, and writes `c`.
    Binary,
    /// Reads `a`, and writes `c`.
    Unary,
    /// Reads `a`.
    ReadsOne,
    /// Reads `a` and `b`.
    ReadsTwo,
    /// Reads `a`, `b` and `c`.
    ReadsThree,
    /// Reads `a`, and writes `b` and `c`.
    Split,
    /// Reads `a`, writes `b`, and may write `c`.
    Step,
    /// Reads from `a` to `b`, and writes `c`.
    Gather,
    /// Reads `a`, and writes from `b` to `c`.
    Scatter,
}

impl Form {
    /// Which of `a`, `b` and `c` mean something.
    pub const fn used(self) -> [bool; 3] {
        match self {
            Self::Unary => [true, false, true],
            Self::ReadsOne => [true, false, false],
            Self::ReadsTwo => [true, true, false],
            _ => [true; 3],
        }
    }
}

macro_rules! operations {
    ($($number:literal $mnemonic:literal $form:ident $variant:ident $({ $($fields:tt)* })?,)*) => {
        impl Operation {
            /// In the order of their numbers.
            pub const ALL: &[Self] = &[$(Self::$variant $({ $($fields)* })?,)*];

            /// The six bits that an OP word holds.
            pub const fn number(self) -> u8 {
                match self {
                    $(Self::$variant $({ $($fields)* })? => $number,)*
                }
            }

            pub const fn from_number(number: u8) -> Option<Self> {
                match number {
                    $($number => Some(Self::$variant $({ $($fields)* })?),)*
                    _ => None,
                }
            }

            pub const fn mnemonic(self) -> &'static str {
                match self {
                    $(Self::$variant $({ $($fields)* })? => $mnemonic,)*
                }
            }

            pub const fn form(self) -> Form {
                match self {
                    $(Self::$variant $({ $($fields)* })? => Form::$form,)*
                }
            }
        }
    };
}

operations! {
    1  "add"       Binary     Arithmetic { operator: Arithmetic::Add, in_place: false },
    2  "sub"       Binary     Arithmetic { operator: Arithmetic::Subtract, in_place: false },
    3  "mul"       Binary     Arithmetic { operator: Arithmetic::Multiply, in_place: false },
    4  "div"       Binary     Arithmetic { operator: Arithmetic::ClassicDivide, in_place: false },
    5  "mod"       Binary     Arithmetic { operator: Arithmetic::Modulo, in_place: false },
    6  "pow"       Binary     Arithmetic { operator: Arithmetic::Power, in_place: false },
    7  "lshift"    Binary     Arithmetic { operator: Arithmetic::ShiftLeft, in_place: false },
    8  "rshift"    Binary     Arithmetic { operator: Arithmetic::ShiftRight, in_place: false },
    9  "and"       Binary     Arithmetic { operator: Arithmetic::And, in_place: false },
    10 "xor"       Binary     Arithmetic { operator: Arithmetic::Xor, in_place: false },
    11 "or"        Binary     Arithmetic { operator: Arithmetic::Or, in_place: false },
    12 "floordiv"  Binary     Arithmetic { operator: Arithmetic::FloorDivide, in_place: false },
    13 "truediv"   Binary     Arithmetic { operator: Arithmetic::TrueDivide, in_place: false },
    14 "lt"        Binary     Compare { comparison: Comparison::Less, truth: false },
    15 "le"        Binary     Compare { comparison: Comparison::LessOrEqual, truth: false },
    16 "eq"        Binary     Compare { comparison: Comparison::Equal, truth: false },
    17 "ne"        Binary     Compare { comparison: Comparison::NotEqual, truth: false },
    18 "gt"        Binary     Compare { comparison: Comparison::Greater, truth: false },
    19 "ge"        Binary     Compare { comparison: Comparison::GreaterOrEqual, truth: false },
    20 "is"        Binary     Is,
    21 "in"        Binary     In,
    22 "getitem"   Binary     GetItem,
    23 "truth"     Unary      Truth,
    24 "neg"       Unary      Negate,
    25 "iter"      Unary      Iterate,
    26 "tuple"     Gather     Tuple,
    27 "unpack"    Scatter    Unpack,
    28 "cons"      Binary     Cons,
    29 "matches"   Binary     Matches,
    30 "bound"     ReadsTwo   Bound,
    31 "yield"     Unary      Yield,
    33 "iadd"      Binary     Arithmetic { operator: Arithmetic::Add, in_place: true },
    34 "isub"      Binary     Arithmetic { operator: Arithmetic::Subtract, in_place: true },
    35 "imul"      Binary     Arithmetic { operator: Arithmetic::Multiply, in_place: true },
    36 "idiv"      Binary     Arithmetic { operator: Arithmetic::ClassicDivide, in_place: true },
    37 "imod"      Binary     Arithmetic { operator: Arithmetic::Modulo, in_place: true },
    38 "ipow"      Binary     Arithmetic { operator: Arithmetic::Power, in_place: true },
    39 "ilshift"   Binary     Arithmetic { operator: Arithmetic::ShiftLeft, in_place: true },
    40 "irshift"   Binary     Arithmetic { operator: Arithmetic::ShiftRight, in_place: true },
    41 "iand"      Binary     Arithmetic { operator: Arithmetic::And, in_place: true },
    42 "ixor"      Binary     Arithmetic { operator: Arithmetic::Xor, in_place: true },
    43 "ior"       Binary     Arithmetic { operator: Arithmetic::Or, in_place: true },
    44 "ifloordiv" Binary     Arithmetic { operator: Arithmetic::FloorDivide, in_place: true },
    45 "itruediv"  Binary     Arithmetic { operator: Arithmetic::TrueDivide, in_place: true },
    46 "lt?"       Binary     Compare { comparison: Comparison::Less, truth: true },
    47 "le?"       Binary     Compare { comparison: Comparison::LessOrEqual, truth: true },
    48 "eq?"       Binary     Compare { comparison: Comparison::Equal, truth: true },
    49 "ne?"       Binary     Compare { comparison: Comparison::NotEqual, truth: true },
    50 "gt?"       Binary     Compare { comparison: Comparison::Greater, truth: true },
    51 "ge?"       Binary     Compare { comparison: Comparison::GreaterOrEqual, truth: true },
    52 "isnot"     Binary     IsNot,
    53 "notin"     Binary     NotIn,
    54 "setitem"   ReadsThree SetItem,
    55 "not"       Unary      Not,
    56 "invert"    Unary      Invert,
    57 "next"      Step       Next,
    58 "list"      Gather     List,
    59 "append"    ReadsTwo   Append,
    60 "uncons"    Split      Uncons,
    61 "handling"  ReadsOne   Handling,
}

impl fmt::Display for Operation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.mnemonic())
    }
}
