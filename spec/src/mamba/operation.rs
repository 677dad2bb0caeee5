//! What `OP operation, a, b, c` can do.

use crate::operator::{Arithmetic, Comparison};

/// The report assigns operations 1 to 11. The rest are ours.
///
/// An operand that an operation does not use repeats `a`. No operation writes a register before
/// it has read its operands, or when it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// 1 to 13, in the order of [`Arithmetic::ALL`]: `c = a + b` and so on.
    Arithmetic { operator: Arithmetic, in_place: bool },
    /// 14 to 19: `c = a < b` and so on. With the high bit, `c` is the truth of that.
    Compare { comparison: Comparison, truth: bool },
    /// 20: `c = a is b`
    Is,
    /// 20 + 32: `c = a is not b`
    IsNot,
    /// 21: `c = a in b`
    In,
    /// 21 + 32: `c = a not in b`
    NotIn,
    /// 22: `c = a[b]`
    GetItem,
    /// 22 + 32: `a[b] = c`
    SetItem,
    /// 23: `c = bool(a)`
    Truth,
    /// 23 + 32: `c = not a`
    Not,
    /// 24: `c = -a`
    Negate,
    /// 24 + 32: `c = ~a`
    Invert,
    /// 25: `c = iter(a)`
    Iterate,
    /// 25 + 32: `b` is whether the iterator `a` has another item. If so, `c` is that item.
    Next,
    /// 26: `c` is a tuple of the registers from `a` to `b`.
    Tuple,
    /// 26 + 32: `c` is a list of the registers from `a` to `b`.
    List,
    /// 27: the registers from `b` to `c` get the items of `a`, the first in `b`.
    Unpack,
    /// 27 + 32: appends `b` to the list `a`.
    Append,
    /// 28: `c` is the funlist with head `a` and tail `b`.
    Cons,
    /// 28 + 32: `b` is the head of the funlist `a`, and `c` is its tail.
    Uncons,
    /// 29: `c` is whether the exception `a` matches the class or tuple `b`.
    Matches,
    /// 29 + 32: this call is now handling the exception `a`, or nothing if `a` is None.
    Handling,
    /// 30: raises `UnboundLocalError` for the variable named by the string `b`, if `a` is unbound.
    Bound,
    /// 31: `c = yield a`
    Yield,
}
