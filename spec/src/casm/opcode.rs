//! The casm instruction table.

use crate::operator::{Arithmetic, Comparison};

/// What an instruction's operand means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperandKind {
    None,
    Constant,
    Local,
    Name,
    /// An index into the cell variables followed by the free variables.
    Cell,
    Target,
    /// A [`Test`].
    Test,
    /// A [`CallShape`], at most 65535.
    Call,
    /// A place on the stack, at least 1.
    Depth,
    /// 2 or 3.
    SliceCount,
    /// 0, 1 or 2.
    RaiseCount,
    Number,
}

impl OperandKind {
    pub const fn description(self) -> &'static str {
        match self {
            Self::Constant => "an index into `Constants:`",
            Self::Local => "an index into `Locals:`",
            Self::Name => "an index into `Globals:`",
            Self::Cell => "an index into `CellVars:` followed by `FreeVars:`",
            Self::Target => "a label",
            Self::Test => "the number of a test",
            Self::Call => "the number of arguments",
            _ => "a number",
        }
    }
}

/// What an instruction does to the operand stack when it goes on to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// With fewer values than this, the instruction faults and changes nothing.
    pub needs: usize,
    /// These are gone even if the instruction raises.
    pub pops: usize,
    pub pushes: usize,
}

macro_rules! opcodes {
    (|$n:ident| $(
        $variant:ident $mnemonic:literal $kind:ident
        [$pops:expr => $pushes:expr $(, needs $needs:expr)?] $summary:literal
    )*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        pub enum Opcode {
            $(#[doc = $summary] $variant,)*
        }

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub const fn mnemonic(self) -> &'static str {
                [$($mnemonic,)*][self as usize]
            }

            pub const fn summary(self) -> &'static str {
                [$($summary,)*][self as usize]
            }

            pub const fn operand_kind(self) -> OperandKind {
                [$(OperandKind::$kind,)*][self as usize]
            }

            /// Expects upper case.
            pub fn from_mnemonic(mnemonic: &str) -> Option<Self> {
                match mnemonic {
                    $($mnemonic => Some(Self::$variant),)*
                    _ => None,
                }
            }

            #[inline]
            pub fn effect(self, operand: u32) -> Effect {
                let $n = operand as usize;
                match self {
                    $(Self::$variant => {
                        let (pops, pushes) = ($pops, $pushes);
                        Effect { needs: [$($needs,)? pops][0], pops, pushes }
                    })*
                }
            }
        }
    };
}

opcodes! { |n|
    StopCode "STOP_CODE" None [0 => 0] "Raises a RuntimeError."
    Nop "NOP" None [0 => 0] "Does nothing."
    BreakPoint "BREAK_POINT" None [0 => 0] "Stops the debugger, and otherwise does nothing."
    ExtendedArg "EXTENDED_ARG" Number [0 => 0] "Does nothing: the next operand already has the high bits."
    PopTop "POP_TOP" None [1 => 0] "Drops TOS."
    RotTwo "ROT_TWO" None [2 => 2] "Swaps TOS and TOS1."
    RotThree "ROT_THREE" None [3 => 3] "Moves TOS beneath TOS2."
    DupTop "DUP_TOP" None [0 => 1, needs 1] "Pushes TOS again."
    DupTopTwo "DUP_TOP_TWO" None [0 => 2, needs 2] "Pushes TOS1 and TOS again."
    UnaryPositive "UNARY_POSITIVE" None [1 => 1] "`+TOS`"
    UnaryNegative "UNARY_NEGATIVE" None [1 => 1] "`-TOS`"
    UnaryNot "UNARY_NOT" None [1 => 1] "`not TOS`"
    UnaryInvert "UNARY_INVERT" None [1 => 1] "`~TOS`"
    BinaryAdd "BINARY_ADD" None [2 => 1] "`TOS1 + TOS`"
    BinarySubtract "BINARY_SUBTRACT" None [2 => 1] "`TOS1 - TOS`"
    BinaryMultiply "BINARY_MULTIPLY" None [2 => 1] "`TOS1 * TOS`"
    BinaryTrueDivide "BINARY_TRUE_DIVIDE" None [2 => 1] "`TOS1 / TOS`"
    BinaryFloorDivide "BINARY_FLOOR_DIVIDE" None [2 => 1] "`TOS1 // TOS`"
    BinaryModulo "BINARY_MODULO" None [2 => 1] "`TOS1 % TOS`"
    BinaryPower "BINARY_POWER" None [2 => 1] "`TOS1 ** TOS`"
    BinaryLshift "BINARY_LSHIFT" None [2 => 1] "`TOS1 << TOS`"
    BinaryRshift "BINARY_RSHIFT" None [2 => 1] "`TOS1 >> TOS`"
    BinaryAnd "BINARY_AND" None [2 => 1] "`TOS1 & TOS`"
    BinaryXor "BINARY_XOR" None [2 => 1] "`TOS1 ^ TOS`"
    BinaryOr "BINARY_OR" None [2 => 1] "`TOS1 | TOS`"
    InplaceAdd "INPLACE_ADD" None [2 => 1] "`TOS1 += TOS`"
    InplaceSubtract "INPLACE_SUBTRACT" None [2 => 1] "`TOS1 -= TOS`"
    InplaceMultiply "INPLACE_MULTIPLY" None [2 => 1] "`TOS1 *= TOS`"
    InplaceTrueDivide "INPLACE_TRUE_DIVIDE" None [2 => 1] "`TOS1 /= TOS`"
    InplaceFloorDivide "INPLACE_FLOOR_DIVIDE" None [2 => 1] "`TOS1 //= TOS`"
    InplaceModulo "INPLACE_MODULO" None [2 => 1] "`TOS1 %= TOS`"
    InplacePower "INPLACE_POWER" None [2 => 1] "`TOS1 **= TOS`"
    InplaceLshift "INPLACE_LSHIFT" None [2 => 1] "`TOS1 <<= TOS`"
    InplaceRshift "INPLACE_RSHIFT" None [2 => 1] "`TOS1 >>= TOS`"
    InplaceAnd "INPLACE_AND" None [2 => 1] "`TOS1 &= TOS`"
    InplaceXor "INPLACE_XOR" None [2 => 1] "`TOS1 ^= TOS`"
    InplaceOr "INPLACE_OR" None [2 => 1] "`TOS1 |= TOS`"
    BinarySubscr "BINARY_SUBSCR" None [2 => 1] "`TOS1[TOS]`"
    StoreSubscr "STORE_SUBSCR" None [3 => 0] "`TOS1[TOS] = TOS2`"
    DeleteSubscr "DELETE_SUBSCR" None [2 => 0] "`del TOS1[TOS]`"
    CompareOp "COMPARE_OP" Test [2 => 1] "Applies test n to TOS1 and TOS."
    LoadConst "LOAD_CONST" Constant [0 => 1] "Pushes constant n."
    LoadFast "LOAD_FAST" Local [0 => 1] "Pushes local n."
    StoreFast "STORE_FAST" Local [1 => 0] "Pops into local n."
    DeleteFast "DELETE_FAST" Local [0 => 0] "Unbinds local n."
    LoadGlobal "LOAD_GLOBAL" Name [0 => 1] "Pushes the global or builtin with name n."
    StoreGlobal "STORE_GLOBAL" Name [1 => 0] "Pops into the global with name n."
    DeleteGlobal "DELETE_GLOBAL" Name [0 => 0] "Unbinds the global with name n."
    StoreLocals "STORE_LOCALS" None [1 => 0] "Pops the mapping that the next three instructions use."
    LoadName "LOAD_NAME" Name [0 => 1] "Pushes name n from that mapping, or else as a global."
    StoreName "STORE_NAME" Name [1 => 0] "Pops into name n of that mapping, or without one into the global."
    DeleteName "DELETE_NAME" Name [0 => 0] "Unbinds name n of that mapping, or without one the global."
    LoadClosure "LOAD_CLOSURE" Cell [0 => 1] "Pushes cell n itself."
    LoadDeref "LOAD_DEREF" Cell [0 => 1] "Pushes what cell n holds."
    StoreDeref "STORE_DEREF" Cell [1 => 0] "Pops into cell n."
    DeleteDeref "DELETE_DEREF" Cell [0 => 0] "Empties cell n."
    LoadAttr "LOAD_ATTR" Name [1 => 1] "`TOS.name`"
    StoreAttr "STORE_ATTR" Name [2 => 0] "`TOS.name = TOS1`"
    DeleteAttr "DELETE_ATTR" Name [1 => 0] "`del TOS.name`"
    BuildTuple "BUILD_TUPLE" Number [n => 1] "Makes a tuple of the top n values."
    BuildList "BUILD_LIST" Number [n => 1] "Makes a list of the top n values."
    BuildSet "BUILD_SET" Number [n => 1] "Makes a set of the top n values."
    BuildFunlist "BUILD_FUNLIST" Number [n => 1] "Makes a funlist of the top n values."
    BuildMap "BUILD_MAP" Number [0 => 1] "Pushes an empty dict; n is a hint of its size."
    BuildSlice "BUILD_SLICE" SliceCount [n => 1] "Makes a slice of the top 2 or 3 values."
    StoreMap "STORE_MAP" None [2 => 0, needs 3] "`TOS2[TOS] = TOS1`, keeping TOS2."
    ListAppend "LIST_APPEND" Depth [1 => 0, needs n + 1] "Pops a value and appends it to the list that is then n-th from the top."
    SetAdd "SET_ADD" Depth [1 => 0, needs n + 1] "Pops a value and adds it to the set that is then n-th from the top."
    MapAdd "MAP_ADD" Depth [2 => 0, needs n + 2] "Pops a key, then a value, for the dict that is then n-th from the top."
    ConsFunlist "CONS_FUNLIST" None [2 => 1] "Makes the funlist with head TOS1 and tail TOS."
    SelectFunlist "SELECT_FUNLIST" None [1 => 2] "Replaces a funlist with its tail, then its head."
    SelectTuple "SELECT_TUPLE" Number [1 => n] "The same as `UNPACK_SEQUENCE`."
    UnpackSequence "UNPACK_SEQUENCE" Number [1 => n] "Replaces TOS with its n items, the first on top."
    UnpackEx "UNPACK_EX" Number [1 => UnpackShape::new(n).count()] "The same, with a list for a starred target."
    JumpForward "JUMP_FORWARD" Target [0 => 0] "Jumps."
    JumpAbsolute "JUMP_ABSOLUTE" Target [0 => 0] "Jumps."
    PopJumpIfFalse "POP_JUMP_IF_FALSE" Target [1 => 0] "Pops, and jumps if that value is false."
    PopJumpIfTrue "POP_JUMP_IF_TRUE" Target [1 => 0] "Pops, and jumps if that value is true."
    JumpIfFalseOrPop "JUMP_IF_FALSE_OR_POP" Target [1 => 0] "Jumps if TOS is false, and otherwise pops it."
    JumpIfTrueOrPop "JUMP_IF_TRUE_OR_POP" Target [1 => 0] "Jumps if TOS is true, and otherwise pops it."
    GetIter "GET_ITER" None [1 => 1] "`iter(TOS)`"
    ForIter "FOR_ITER" Target [0 => 1, needs 1] "Pushes the next item of TOS, or pops TOS and jumps."
    SetupLoop "SETUP_LOOP" Target [0 => 0] "Pushes a loop block."
    SetupExcept "SETUP_EXCEPT" Target [0 => 0] "Pushes an except block."
    SetupFinally "SETUP_FINALLY" Target [0 => 0] "Pushes a finally block."
    SetupWith "SETUP_WITH" Target [1 => 2] "Replaces TOS with its `__exit__`, pushes a finally block, then what `__enter__` gave."
    PopBlock "POP_BLOCK" None [0 => 0] "Pops the top block."
    PopExcept "POP_EXCEPT" None [0 => 0] "Pops the top block."
    BreakLoop "BREAK_LOOP" None [0 => 0] "Leaves the nearest loop block."
    ContinueLoop "CONTINUE_LOOP" Target [0 => 0] "Leaves the blocks above the nearest loop block, and jumps."
    EndFinally "END_FINALLY" None [1 => 0] "Pops, and carries on with whatever entered the clause."
    WithCleanup "WITH_CLEANUP" None [2 => 1] "Calls the `__exit__` that `SETUP_WITH` left."
    RaiseVarargs "RAISE_VARARGS" RaiseCount [n => 0] "`raise`, `raise TOS` or `raise TOS1 from TOS`"
    ReturnValue "RETURN_VALUE" None [1 => 0] "Leaves every block, and returns TOS."
    YieldValue "YIELD_VALUE" None [1 => 1] "`yield TOS`"
    YieldFrom "YIELD_FROM" None [2 => 1] "`yield from TOS1`, sending TOS first."
    CallFunction "CALL_FUNCTION" Call [CallShape::new(n).count() + 1 => 1] "Calls with n % 256 positional arguments, then n / 256 names and values."
    CallFunctionVar "CALL_FUNCTION_VAR" Call [CallShape::new(n).count() + 2 => 1] "The same, then `*TOS`."
    CallFunctionKw "CALL_FUNCTION_KW" Call [CallShape::new(n).count() + 2 => 1] "The same, then `**TOS`."
    CallFunctionVarKw "CALL_FUNCTION_VAR_KW" Call [CallShape::new(n).count() + 3 => 1] "The same, then `*TOS1` and `**TOS`."
    MakeFunction "MAKE_FUNCTION" Number [FunctionShape::new(n).count() + 1 => 1] "Makes a function of the code TOS and the defaults beneath it."
    MakeClosure "MAKE_CLOSURE" Number [FunctionShape::new(n).count() + 2 => 1] "The same, with the tuple of cells TOS1."
    LoadBuildClass "LOAD_BUILD_CLASS" None [0 => 1] "Pushes the builtin that runs a class body."
    ImportName "IMPORT_NAME" Name [2 => 1] "Imports name n, with the level TOS1 and the names TOS."
    ImportFrom "IMPORT_FROM" Name [0 => 1, needs 1] "Pushes name n of the module TOS."
    ImportStar "IMPORT_STAR" None [1 => 0] "Copies the public names of the module TOS into the globals."
    PrintExpr "PRINT_EXPR" None [1 => 0] "Prints `repr(TOS)`, unless it is None."
}

impl Opcode {
    /// The size of the instruction in CPython 3.2.
    pub fn bytes(self) -> usize {
        if self.operand_kind() == OperandKind::None { 1 } else { 3 }
    }

    /// The operator of a `BINARY_*` or `INPLACE_*` instruction, and whether it is in place.
    pub const fn arithmetic(self) -> Option<(Arithmetic, bool)> {
        Some(match self {
            Self::BinaryAdd => (Arithmetic::Add, false),
            Self::BinarySubtract => (Arithmetic::Subtract, false),
            Self::BinaryMultiply => (Arithmetic::Multiply, false),
            Self::BinaryTrueDivide => (Arithmetic::TrueDivide, false),
            Self::BinaryFloorDivide => (Arithmetic::FloorDivide, false),
            Self::BinaryModulo => (Arithmetic::Modulo, false),
            Self::BinaryPower => (Arithmetic::Power, false),
            Self::BinaryLshift => (Arithmetic::ShiftLeft, false),
            Self::BinaryRshift => (Arithmetic::ShiftRight, false),
            Self::BinaryAnd => (Arithmetic::And, false),
            Self::BinaryXor => (Arithmetic::Xor, false),
            Self::BinaryOr => (Arithmetic::Or, false),
            Self::InplaceAdd => (Arithmetic::Add, true),
            Self::InplaceSubtract => (Arithmetic::Subtract, true),
            Self::InplaceMultiply => (Arithmetic::Multiply, true),
            Self::InplaceTrueDivide => (Arithmetic::TrueDivide, true),
            Self::InplaceFloorDivide => (Arithmetic::FloorDivide, true),
            Self::InplaceModulo => (Arithmetic::Modulo, true),
            Self::InplacePower => (Arithmetic::Power, true),
            Self::InplaceLshift => (Arithmetic::ShiftLeft, true),
            Self::InplaceRshift => (Arithmetic::ShiftRight, true),
            Self::InplaceAnd => (Arithmetic::And, true),
            Self::InplaceXor => (Arithmetic::Xor, true),
            Self::InplaceOr => (Arithmetic::Or, true),
            _ => return None,
        })
    }
}

/// The operand of `COMPARE_OP`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Compare(Comparison),
    In,
    NotIn,
    Is,
    IsNot,
    ExceptionMatch,
}

impl Test {
    pub fn from_operand(operand: u32) -> Option<Self> {
        Some(match operand {
            0..6 => Self::Compare(Comparison::ALL[operand as usize]),
            6 => Self::In,
            7 => Self::NotIn,
            8 => Self::Is,
            9 => Self::IsNot,
            10 => Self::ExceptionMatch,
            _ => return None,
        })
    }
}

/// The operand of a `CALL_FUNCTION*` instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CallShape {
    pub positional: usize,
    /// Pairs of a name and a value.
    pub keywords: usize,
}

impl CallShape {
    pub fn new(operand: usize) -> Self {
        Self { positional: operand & 0xFF, keywords: operand >> 8 }
    }

    pub fn count(self) -> usize {
        self.positional + 2 * self.keywords
    }
}

/// The operand of `MAKE_FUNCTION` and `MAKE_CLOSURE`. The fields are in stack order, deepest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionShape {
    /// Pairs of a name and a value.
    pub keyword_defaults: usize,
    pub defaults: usize,
    /// Counts the tuple of their names too, which comes last.
    pub annotations: usize,
}

impl FunctionShape {
    pub fn new(operand: usize) -> Self {
        Self {
            keyword_defaults: (operand >> 8) & 0xFF,
            defaults: operand & 0xFF,
            annotations: operand >> 16,
        }
    }

    pub fn count(self) -> usize {
        2 * self.keyword_defaults + self.defaults + self.annotations
    }
}

/// The operand of `UNPACK_EX`: how many targets stand on each side of the starred one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UnpackShape {
    pub before: usize,
    pub after: usize,
}

impl UnpackShape {
    pub fn new(operand: usize) -> Self {
        Self { before: operand & 0xFF, after: operand >> 8 }
    }

    pub fn count(self) -> usize {
        self.before + 1 + self.after
    }
}
