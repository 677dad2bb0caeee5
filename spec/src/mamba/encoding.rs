//! Instructions as u32 words.

use super::{
    CallFlags, Condition, Fresh, Instruction, JarOffset, NameIndex, Operation, Register, Sequence,
    Source,
};

macro_rules! opcodes {
    ($($variant:ident $mnemonic:literal $bits:literal $width:literal $operands:literal $kind:pat, $summary:literal)*) => {
        /// An instruction without its operands.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Opcode {
            $($variant,)*
        }

        impl Opcode {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub const fn mnemonic(self) -> &'static str {
                [$($mnemonic,)*][self as usize]
            }

            /// What follows the mnemonic in assembly.
            pub const fn operands(self) -> &'static str {
                [$($operands,)*][self as usize]
            }

            pub const fn summary(self) -> &'static str {
                [$($summary,)*][self as usize]
            }

            /// The bits that its words start with, and how many there are.
            pub const fn prefix(self) -> (u32, u32) {
                [$(($bits, $width),)*][self as usize]
            }

            const fn of_word(word: u32) -> Option<Self> {
                $(if word >> (32 - $width) == $bits { return Some(Self::$variant); })*
                None
            }
        }

        impl Instruction {
            pub const fn opcode(self) -> Opcode {
                use {Condition::*, Instruction::*};
                match self {
                    $($kind => Opcode::$variant,)*
                }
            }
        }
    };
}

opcodes! {
    GetAttr      "GETATTR"  0b00        2 "object, 'name', result"         GetAttr { .. },
        "`result = object.name`"
    SetAttr      "SETATTR"  0b01        2 "object, 'name', value"          SetAttr { .. },
        "`object.name = value`"
    Call         "CALL"     0b1_0000    5 "callee, amount, result, flags"  Call { .. },
        "`result = callee(...)`, with the arguments that follow `result`"
    DelAttr      "DELATTR"  0b1000_1000 8 "object, 'name'"                 DelAttr { .. },
        "`del object.name`"
    Return       "RETURN"   0b1000_1100 8 "value"                          Return { .. },
        "Ends the call, whose result is `value`"
    Raise        "RAISE"    0b1001_0000 8 "kind, value"                    Raise { .. },
        "Sets G60 and G61, and looks for a handler"
    Handle       "HANDLE"   0b1001_0100 8 "pattern, label"                 Handle { .. },
        "Jumps unless G60 matches `pattern`"
    Move         "MOVE"     0b1001_1000 8 "source, result"                 Move { .. },
        "`result = source`"
    Jump         "JUMP"     0b1001_1100 8 "label"                          Jump { .. },
        "Jumps"
    JumpZero     "JZ"       0b1010_0000 8 "value, label"                   JumpIf { condition: Zero, .. },
        "Jumps if `value == 0`"
    JumpAbove    "JA"       0b1010_0001 8 "value, label"                   JumpIf { condition: Above, .. },
        "Jumps if `value > 0`"
    JumpNotAbove "JNA"      0b1010_0010 8 "value, label"                   JumpIf { condition: NotAbove, .. },
        "Jumps if `value <= 0`"
    JumpBelow    "JB"       0b1010_0011 8 "value, label"                   JumpIf { condition: Below, .. },
        "Jumps if `value < 0`"
    JumpNotZero  "JNZ"      0b1010_0100 8 "value, label"                   JumpIf { condition: NotZero, .. },
        "Jumps if `value != 0`"
    JumpNotBelow "JNB"      0b1010_0101 8 "value, label"                   JumpIf { condition: NotBelow, .. },
        "Jumps if `value >= 0`"
    New          "NEW"      0b1_0101    5 "source, result"                 New { .. },
        "`result` is a pickle's object, or an empty one"
    Import       "IMPORT"   0b1011_0000 8 "'name', result"                 Import { .. },
        "`result` is what the module's code returns"
    GetAttrs     "GETATTRS" 0b1011_0100 8 "object, sequence, result"       GetAttrs { .. },
        "`result` is the first attribute of a sequence that `object` has"
    Op           "OP"       0b11        2 "operation, a, b, c"             Op { .. },
        "One of the operations"
}

impl Opcode {
    /// What a conditional jump tests.
    pub fn condition(self) -> Option<Condition> {
        let index = (self as usize).checked_sub(Self::JumpZero as usize)?;
        Condition::ALL.get(index).copied()
    }
}

/// Some bits of a word.
#[derive(Clone, Copy)]
pub struct Field {
    /// How many bits are below it.
    pub shift: u32,
    pub width: u32,
}

const A: Field = Field { shift: 16, width: 8 };
const B: Field = Field { shift: 8, width: 8 };
const C: Field = Field { shift: 0, width: 8 };
const HIGH_NAME: Field = Field { shift: 16, width: 14 };
const LOW_NAME: Field = Field { shift: 0, width: 14 };
const FLAGS: Field = Field { shift: 24, width: 3 };
const OPERATION: Field = Field { shift: 24, width: 6 };
const MOVE_SOURCE: Field = Field { shift: 12, width: 12 };
const MOVE_RESULT: Field = Field { shift: 0, width: 12 };
const SHORT_OFFSET: Field = Field { shift: 0, width: 16 };
const LONG_OFFSET: Field = Field { shift: 0, width: 24 };
const NEW_SOURCE: Field = Field { shift: 8, width: 19 };

impl Field {
    fn put(self, value: i64) -> u32 {
        (value as u32 & ((1 << self.width) - 1)) << self.shift
    }

    fn get(self, word: u32) -> u32 {
        (word >> self.shift) & ((1 << self.width) - 1)
    }

    fn get_signed(self, word: u32) -> i32 {
        let spare = 32 - self.width;
        (self.get(word) << spare).cast_signed() >> spare
    }
}

impl Source {
    fn number(self) -> u32 {
        match self {
            Self::Pickle(offset) => offset.0,
            Self::Fresh(fresh) => JarOffset::LAST_NEAR.0 + fresh as u32,
        }
    }

    fn from_number(number: u32) -> Option<Self> {
        if number <= JarOffset::LAST_NEAR.0 {
            return Some(Self::Pickle(JarOffset(number)));
        }
        Fresh::ALL.into_iter().map(Self::Fresh).find(|source| source.number() == number)
    }
}

impl Instruction {
    pub const fn mnemonic(self) -> &'static str {
        self.opcode().mnemonic()
    }

    /// Whether every operand fits its field.
    pub fn is_encodable(self) -> bool {
        Self::decode(self.encode()) == Some(self)
    }

    /// The word. An operand that does not fit loses its high bits: see [`Self::is_encodable`].
    pub fn encode(self) -> u32 {
        let mut word = 0;
        self.each_field(|_, field, value| word |= field.put(value));
        word
    }

    /// Gives `visit` the name, the place and the value of each field, from the high bits down.
    #[inline]
    pub fn each_field(self, mut visit: impl FnMut(&'static str, Field, i64)) {
        let (bits, width) = self.opcode().prefix();
        visit("opcode", Field { shift: 32 - width, width }, bits.into());
        macro_rules! fields {
            ($($name:literal $field:ident $value:expr),*) => {{ $(visit($name, $field, $value.into());)* }};
        }
        match self {
            Self::GetAttr { object, name, result } => {
                fields!("name" HIGH_NAME name.0, "object" B object.0, "result" C result.0)
            }
            Self::SetAttr { object, name, value } => {
                fields!("name" HIGH_NAME name.0, "object" B object.0, "value" C value.0)
            }
            Self::GetAttrs { object, sequence, result } => {
                fields!("object" A object.0, "sequence" B sequence.number(), "result" C result.0)
            }
            Self::DelAttr { object, name } => fields!("object" A object.0, "name" LOW_NAME name.0),
            Self::Import { name, result } => fields!("result" A result.0, "name" LOW_NAME name.0),
            Self::Call { callee, count, result, flags } => {
                fields!("flags" FLAGS flags.bits(), "callee" A callee.0);
                fields!("amount" B count, "result" C result.0)
            }
            Self::Return { value } => fields!("value" C value.0),
            Self::Raise { kind, value } => fields!("kind" B kind.0, "value" C value.0),
            Self::Handle { pattern, offset } => {
                fields!("pattern" A pattern.0, "offset" SHORT_OFFSET offset)
            }
            Self::JumpIf { value, offset, .. } => {
                fields!("value" A value.0, "offset" SHORT_OFFSET offset)
            }
            Self::Move { source, result } => {
                fields!("source" MOVE_SOURCE source.0, "result" MOVE_RESULT result.0)
            }
            Self::Jump { offset } => fields!("offset" LONG_OFFSET offset),
            Self::New { source, result } => {
                fields!("source" NEW_SOURCE source.number(), "result" C result.0)
            }
            Self::Op { operation, left, right, result } => {
                fields!("operation" OPERATION operation.number());
                fields!("a" A left.0, "b" B right.0, "c" C result.0)
            }
        }
    }

    /// The instruction that a word encodes. Bits that the instruction does not use must be zero.
    pub fn decode(word: u32) -> Option<Self> {
        let register = |field: Field| Register(field.get(word) as u16);
        let name = |field: Field| NameIndex(field.get(word) as u16);
        let (a, b, c) = (register(A), register(B), register(C));
        let offset = SHORT_OFFSET.get_signed(word) as i16;
        let instruction = match Opcode::of_word(word)? {
            Opcode::GetAttr => Self::GetAttr { object: b, name: name(HIGH_NAME), result: c },
            Opcode::SetAttr => Self::SetAttr { object: b, name: name(HIGH_NAME), value: c },
            Opcode::DelAttr => Self::DelAttr { object: a, name: name(LOW_NAME) },
            Opcode::Import => Self::Import { name: name(LOW_NAME), result: a },
            Opcode::GetAttrs => {
                let sequence = *Sequence::ALL.get(B.get(word) as usize)?;
                Self::GetAttrs { object: a, sequence, result: c }
            }
            Opcode::Call => {
                let flags = CallFlags::from_bits(FLAGS.get(word) as u8)?;
                Self::Call { callee: a, count: B.get(word) as u8, result: c, flags }
            }
            Opcode::Return => Self::Return { value: c },
            Opcode::Raise => Self::Raise { kind: b, value: c },
            Opcode::Handle => Self::Handle { pattern: a, offset },
            Opcode::Move => {
                Self::Move { source: register(MOVE_SOURCE), result: register(MOVE_RESULT) }
            }
            Opcode::Jump => Self::Jump { offset: LONG_OFFSET.get_signed(word) },
            Opcode::New => {
                Self::New { source: Source::from_number(NEW_SOURCE.get(word))?, result: c }
            }
            Opcode::Op => {
                let operation = Operation::from_number(OPERATION.get(word) as u8)?;
                Self::Op { operation, left: a, right: b, result: c }
            }
            conditional => Self::JumpIf { condition: conditional.condition()?, value: a, offset },
        };
        (instruction.encode() == word).then_some(instruction)
    }
}
