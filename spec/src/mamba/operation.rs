//! What `OP operation, a, b, c` can do.

use std::fmt;

use crate::operator::{Arithmetic, Comparison};

/// The report assigns operations 1 to 11. The rest are ours. [`Self::summary`] says what each does.
///
/// An operand that an operation does not use repeats `a`. No operation writes a register before
/// it has read its operands, or when it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Arithmetic {
        operator: Arithmetic,
        in_place: bool,
    },
    /// With `truth`, the result is the truth of the comparison.
    Compare {
        comparison: Comparison,
        truth: bool,
    },
    Is,
    IsNot,
    In,
    NotIn,
    GetItem,
    SetItem,
    Truth,
    Not,
    Negate,
    Invert,
    Iterate,
    Next,
    Tuple,
    List,
    Unpack,
    Append,
    Cons,
    Uncons,
    Matches,
    Handling,
    Bound,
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
    ($($number:literal $mnemonic:literal $form:ident $variant:ident $({ $($fields:tt)* })?, $summary:literal)*) => {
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

            pub const fn summary(self) -> &'static str {
                match self {
                    $(Self::$variant $({ $($fields)* })? => $summary,)*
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
    1  "add"       Binary     Arithmetic { operator: Arithmetic::Add, in_place: false }, "`c = a + b`"
    2  "sub"       Binary     Arithmetic { operator: Arithmetic::Subtract, in_place: false }, "`c = a - b`"
    3  "mul"       Binary     Arithmetic { operator: Arithmetic::Multiply, in_place: false }, "`c = a * b`"
    4  "div"       Binary     Arithmetic { operator: Arithmetic::ClassicDivide, in_place: false }, "`c = a / b`, as in Python 2: it floors two ints"
    5  "mod"       Binary     Arithmetic { operator: Arithmetic::Modulo, in_place: false }, "`c = a % b`"
    6  "pow"       Binary     Arithmetic { operator: Arithmetic::Power, in_place: false }, "`c = a ** b`"
    7  "lshift"    Binary     Arithmetic { operator: Arithmetic::ShiftLeft, in_place: false }, "`c = a << b`"
    8  "rshift"    Binary     Arithmetic { operator: Arithmetic::ShiftRight, in_place: false }, "`c = a >> b`"
    9  "and"       Binary     Arithmetic { operator: Arithmetic::And, in_place: false }, "`c = a & b`"
    10 "xor"       Binary     Arithmetic { operator: Arithmetic::Xor, in_place: false }, "`c = a ^ b`"
    11 "or"        Binary     Arithmetic { operator: Arithmetic::Or, in_place: false }, "`c = a | b`"
    12 "floordiv"  Binary     Arithmetic { operator: Arithmetic::FloorDivide, in_place: false }, "`c = a // b`"
    13 "truediv"   Binary     Arithmetic { operator: Arithmetic::TrueDivide, in_place: false }, "`c = a / b`"
    14 "lt"        Binary     Compare { comparison: Comparison::Less, truth: false }, "`c = a < b`"
    15 "le"        Binary     Compare { comparison: Comparison::LessOrEqual, truth: false }, "`c = a <= b`"
    16 "eq"        Binary     Compare { comparison: Comparison::Equal, truth: false }, "`c = a == b`"
    17 "ne"        Binary     Compare { comparison: Comparison::NotEqual, truth: false }, "`c = a != b`"
    18 "gt"        Binary     Compare { comparison: Comparison::Greater, truth: false }, "`c = a > b`"
    19 "ge"        Binary     Compare { comparison: Comparison::GreaterOrEqual, truth: false }, "`c = a >= b`"
    20 "is"        Binary     Is, "`c = a is b`"
    21 "in"        Binary     In, "`c = a in b`"
    22 "getitem"   Binary     GetItem, "`c = a[b]`"
    23 "truth"     Unary      Truth, "`c = bool(a)`"
    24 "neg"       Unary      Negate, "`c = -a`"
    25 "iter"      Unary      Iterate, "`c = iter(a)`"
    26 "tuple"     Gather     Tuple, "`c` is a tuple of the range from `a` to `b`"
    27 "unpack"    Scatter    Unpack, "The range from `b` to `c` gets the items of `a`, of which there must be exactly as many"
    28 "cons"      Binary     Cons, "`c` is the funlist with head `a` and tail `b`"
    29 "matches"   Binary     Matches, "`c` is whether the exception `a` matches the class or tuple `b`"
    30 "bound"     ReadsTwo   Bound, "If `a` is unbound, raises UnboundLocalError for the variable named by the string `b`"
    31 "yield"     Unary      Yield, "`c = yield a`, in a translated generator only"
    33 "iadd"      Binary     Arithmetic { operator: Arithmetic::Add, in_place: true }, "`c` is what `a += b` assigns"
    34 "isub"      Binary     Arithmetic { operator: Arithmetic::Subtract, in_place: true }, "`c` is what `a -= b` assigns"
    35 "imul"      Binary     Arithmetic { operator: Arithmetic::Multiply, in_place: true }, "`c` is what `a *= b` assigns"
    36 "idiv"      Binary     Arithmetic { operator: Arithmetic::ClassicDivide, in_place: true }, "`c` is what `a /= b` assigns, as in Python 2: it floors two ints"
    37 "imod"      Binary     Arithmetic { operator: Arithmetic::Modulo, in_place: true }, "`c` is what `a %= b` assigns"
    38 "ipow"      Binary     Arithmetic { operator: Arithmetic::Power, in_place: true }, "`c` is what `a **= b` assigns"
    39 "ilshift"   Binary     Arithmetic { operator: Arithmetic::ShiftLeft, in_place: true }, "`c` is what `a <<= b` assigns"
    40 "irshift"   Binary     Arithmetic { operator: Arithmetic::ShiftRight, in_place: true }, "`c` is what `a >>= b` assigns"
    41 "iand"      Binary     Arithmetic { operator: Arithmetic::And, in_place: true }, "`c` is what `a &= b` assigns"
    42 "ixor"      Binary     Arithmetic { operator: Arithmetic::Xor, in_place: true }, "`c` is what `a ^= b` assigns"
    43 "ior"       Binary     Arithmetic { operator: Arithmetic::Or, in_place: true }, "`c` is what `a |= b` assigns"
    44 "ifloordiv" Binary     Arithmetic { operator: Arithmetic::FloorDivide, in_place: true }, "`c` is what `a //= b` assigns"
    45 "itruediv"  Binary     Arithmetic { operator: Arithmetic::TrueDivide, in_place: true }, "`c` is what `a /= b` assigns"
    46 "lt?"       Binary     Compare { comparison: Comparison::Less, truth: true }, "`c = bool(a < b)`"
    47 "le?"       Binary     Compare { comparison: Comparison::LessOrEqual, truth: true }, "`c = bool(a <= b)`"
    48 "eq?"       Binary     Compare { comparison: Comparison::Equal, truth: true }, "`c = bool(a == b)`"
    49 "ne?"       Binary     Compare { comparison: Comparison::NotEqual, truth: true }, "`c = bool(a != b)`"
    50 "gt?"       Binary     Compare { comparison: Comparison::Greater, truth: true }, "`c = bool(a > b)`"
    51 "ge?"       Binary     Compare { comparison: Comparison::GreaterOrEqual, truth: true }, "`c = bool(a >= b)`"
    52 "isnot"     Binary     IsNot, "`c = a is not b`"
    53 "notin"     Binary     NotIn, "`c = a not in b`"
    54 "setitem"   ReadsThree SetItem, "`a[b] = c`"
    55 "not"       Unary      Not, "`c = not a`"
    56 "invert"    Unary      Invert, "`c = ~a`"
    57 "next"      Step       Next, "`b` is whether the iterator `a` has another item. If so `c` is that item, and if not `c` is untouched"
    58 "list"      Gather     List, "`c` is a list of the range from `a` to `b`"
    59 "append"    ReadsTwo   Append, "Appends `b` to the list `a`"
    60 "uncons"    Split      Uncons, "`b` is the head of the funlist `a`, and `c` is its tail"
    61 "handling"  ReadsOne   Handling, "This call is now handling the exception `a`, or none if `a` is None"
}

impl fmt::Display for Operation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.mnemonic())
    }
}
