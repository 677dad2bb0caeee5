//! How a function's instructions are serialized: each with how far its line is from the one before.
//!
//! That is nearly always 0, which is shorter than a line and compresses far better.

use serde::{Deserialize, Deserializer, Serializer};

use super::{Instruction, Line, Opcode};

pub fn serialize<S: Serializer>(all: &[Instruction], serializer: S) -> Result<S::Ok, S::Error> {
    let mut previous = 0;
    serializer.collect_seq(all.iter().map(|&Instruction { opcode, operand, line, .. }| {
        let distance = line.0.wrapping_sub(std::mem::replace(&mut previous, line.0));
        (opcode, operand, distance.cast_signed())
    }))
}

pub fn deserialize<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Instruction>, D::Error> {
    let mut line = 0_u32;
    let unpack = |(opcode, operand, distance): (Opcode, u32, i32)| {
        line = line.wrapping_add_signed(distance);
        Instruction { opcode, operand, line: Line(line), span: 0..0 }
    };
    Ok(Vec::deserialize(source)?.into_iter().map(unpack).collect())
}
