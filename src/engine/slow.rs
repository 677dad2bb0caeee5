//! What an instruction does when its quick step gives up, or when it has none.
//!
//! The loader puts this in the word's site, so that the commonest operations reach the runtime
//! without the instruction being decoded again.

use mambavm_spec::operator::{Arithmetic, Comparison};

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Slow {
    /// Ask the engine's `general` module.
    General,
    /// With true, in place.
    Operate(Arithmetic, bool),
    /// With true, the result is made a bool.
    Compare(Comparison, bool),
    /// `in`, or with false `not in`.
    Contains(bool),
    Item,
    SetItem,
    /// The site's constant is the name, as for the next two.
    Attribute,
    SetAttribute,
    Method,
    List,
    Append,
    /// Jumps if the truth of the operand is this.
    JumpIf(bool),
    Iterate,
    Next,
    Yield,
    Call,
    CallMethod,
    Return,
}

bitflags::bitflags! {
    /// How the fields of a register word differ from the operands of its instruction.
    #[derive(Clone, Copy, Default)]
    pub struct Fields: u8 {
        /// The operand is the site's constant.
        const FIXED_A = 1;
        const FIXED_B = 2;
        const FIXED_C = 4;
        /// `a` and `b` have changed places, which the quick step does not mind.
        const SWAPPED = 8;
    }
}
