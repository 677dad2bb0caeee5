//! What an instruction does when its fast path gives up, or when it has none.
//!
//! The loader puts this in the word's inline cache, so that the commonest operations reach the runtime
//! without the instruction being decoded again.
//!
//! # Invariants
//!
//! - `SlowPath` is `repr(u8)`, and `Return` is its last variant.

use mambavm_spec::operator::{Arithmetic, Comparison};

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum SlowPath {
    /// Ask the engine's `reference` module.
    Reference,
    Operate(Arithmetic),
    Compare(Comparison),
    /// `in`, or with false `not in`.
    Contains(bool),
    Item,
    SetItem,
    /// The inline cache's constant is the name, as for the next two.
    Attribute,
    SetAttribute,
    Method,
    List,
    Tuple,
    Unpack,
    Append,
    /// An item of a dict's or a set's display or comprehension.
    AddEntry,
    AddMember,
    /// Jumps if the truth of the operand is this.
    JumpIf(bool),
    Iterate,
    Next,
    Yield,
    Call,
    CallMethod,
    CallWithKeywords,
    /// A function with no defaults or annotations.
    Function,
    Return,
}

impl SlowPath {
    pub const KINDS: usize = Self::Return.kind() + 1;

    /// Which variant it is, counting from 0.
    #[inline(always)]
    pub const fn kind(self) -> usize {
        // SAFETY: an enum that is `repr(u8)` starts with that number.
        unsafe { (&raw const self).cast::<u8>().read() as usize }
    }
}

bitflags::bitflags! {
    /// What the slow path has to know of an instruction, and its word does not say.
    #[derive(Clone, Copy, Default)]
    pub struct Fields: u8 {
        /// The operand is the inline cache's constant.
        const FIXED_A = 1;
        const FIXED_B = 2;
        const FIXED_C = 4;
        /// `a` and `b` have changed places, which the fast path does not mind.
        const SWAPPED = 8;
        /// The operator is one such as `+=`.
        const IN_PLACE = 16;
        /// The result of the comparison is made a bool.
        const TRUTH = 32;
    }
}
