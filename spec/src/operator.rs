//! Python's operators, which both instruction sets refer to.

macro_rules! arithmetic {
    ($($variant:ident $symbol:literal $stem:literal,)*) => {
        /// A binary operator that has a reflected and an in-place form.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Arithmetic {
            $($variant,)*
        }

        impl Arithmetic {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub const fn symbol(self) -> &'static str {
                match self {
                    $(Self::$variant => $symbol,)*
                }
            }

            /// The plain, reflected and in-place special methods.
            pub const fn methods(self) -> [&'static str; 3] {
                match self {
                    $(Self::$variant => [
                        concat!("__", $stem, "__"),
                        concat!("__r", $stem, "__"),
                        concat!("__i", $stem, "__"),
                    ],)*
                }
            }
        }
    };
}

arithmetic! {
    Add "+" "add",
    Subtract "-" "sub",
    Multiply "*" "mul",
    ClassicDivide "/" "div",
    Modulo "%" "mod",
    Power "**" "pow",
    ShiftLeft "<<" "lshift",
    ShiftRight ">>" "rshift",
    And "&" "and",
    Xor "^" "xor",
    Or "|" "or",
    FloorDivide "//" "floordiv",
    TrueDivide "/" "truediv",
}

/// A rich comparison, in the order of `COMPARE_OP`'s operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub const ALL: [Self; 6] = [
        Self::Less,
        Self::LessOrEqual,
        Self::Equal,
        Self::NotEqual,
        Self::Greater,
        Self::GreaterOrEqual,
    ];

    pub const fn symbol(self) -> &'static str {
        ["<", "<=", "==", "!=", ">", ">="][self as usize]
    }

    pub const fn method(self) -> &'static str {
        ["__lt__", "__le__", "__eq__", "__ne__", "__gt__", "__ge__"][self as usize]
    }

    /// The comparison that asks the same with its operands swapped.
    #[must_use]
    pub const fn reflected(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    #[inline(always)]
    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }

    pub const fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}
