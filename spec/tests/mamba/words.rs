//! The word of each instruction, worked out from the report's bit patterns. L0 is 0x40.

use std::cmp::Ordering::{Equal, Greater, Less};

use mambavm_spec::mamba::{Condition, Instruction, Opcode, Register, Registers};

use crate::code_of;

/// The instruction on a line, in code that has the names 0 to 2, pickles at 0 and 8, and room to jump.
fn instruction(line: &str) -> Instruction {
    code_of(&format!(
        "NAMES 'a' 'b' 'c'; JAR 10 20; RETURN L0; {line}; RETURN L0; RETURN L0; RETURN L0"
    ))
    .instructions[1]
}

const WORDS: &[(&str, u32)] = &[
    ("GETATTR L2, 'c', L3", 0x0002_4243),
    ("SETATTR L2, 'b', G5", 0x4001_4205),
    ("CALL L6, 2, L7, 0", 0x8046_0247),
    ("CALL L6, 2, L7, 7", 0x8746_0247),
    ("CALL L6, 255, 1, 0, 0, L7", 0x8446_FF47),
    ("CALL L6, 0, 0, 1, 0, L7", 0x8246_0047),
    ("CALL L6, 0, 0, 0, 1, L7", 0x8146_0047),
    ("DELATTR L1, 'c'", 0x8841_0002),
    ("RETURN L191", 0x8C00_00FF),
    ("RAISE G60, G61", 0x9000_3C3D),
    ("HANDLE L2, 2", 0x9442_0002),
    ("HANDLE L2, -2", 0x9442_FFFE),
    ("MOVE L4031, G1", 0x98FF_F001),
    ("MOVE R291, R1110", 0x9812_3456),
    ("JUMP 0", 0x9C00_0000),
    ("JUMP -1", 0x9CFF_FFFF),
    ("JZ L2, 1", 0xA042_0001),
    ("JA L2, 1", 0xA142_0001),
    ("JNA L2, 1", 0xA242_0001),
    ("JB L2, 1", 0xA342_0001),
    ("JNZ L2, -2", 0xA442_FFFE),
    ("JNB L2, 1", 0xA542_0001),
    ("UNPICKLE 20, L2", 0xA800_0842),
    // 2^19 - 65 is 0x7FFBF.
    ("NEW List, L2", 0xAFFF_C842),
    ("NEW Dictionary, L2", 0xAFFF_C942),
    ("NEW Function, L2", 0xAFFF_CB42),
    ("NEW Class, L2", 0xAFFF_CE42),
    ("NEW Namespace, L2", 0xAFFF_D442),
    ("IMPORT 'b', L2", 0xB042_0001),
    ("GETATTRS L2, <, L3", 0xB442_0043),
    ("GETATTRS L2, >, L3", 0xB442_0143),
    ("GETATTRS L2, ==, L3", 0xB442_0243),
    ("GETATTRS L2, !=, L3", 0xB442_0343),
    ("GETATTRS L2, >=, L3", 0xB442_0443),
    ("GETATTRS L2, <=, L3", 0xB442_0543),
    ("GETATTRS L2, truth, L3", 0xB442_0643),
    ("GETATTRS L2, str, L3", 0xB442_0743),
    ("OP add, L2, L3, L4", 0xC142_4344),
    ("OP sub, L2, L3, L4", 0xC242_4344),
    ("OP mul, L2, L3, L4", 0xC342_4344),
    ("OP div, L2, L3, L4", 0xC442_4344),
    ("OP mod, L2, L3, L4", 0xC542_4344),
    ("OP pow, L2, L3, L4", 0xC642_4344),
    ("OP lshift, L2, L3, L4", 0xC742_4344),
    ("OP rshift, L2, L3, L4", 0xC842_4344),
    ("OP and, L2, L3, L4", 0xC942_4344),
    ("OP xor, L2, L3, L4", 0xCA42_4344),
    ("OP or, L2, L3, L4", 0xCB42_4344),
    ("OP iadd, L2, L3, L4", 0xE142_4344),
    ("OP ior, L2, L3, L4", 0xEB42_4344),
    ("OP lt?, L2, L3, L4", 0xEE42_4344),
    ("OP not, L2, L4", 0xF742_4244),
];

#[test]
fn each_instruction_has_the_reports_word() {
    for &(line, word) in WORDS {
        assert_eq!(instruction(line).encode(), word, "{line}");
        assert_eq!(Instruction::decode(word), Some(instruction(line)), "{line}");
    }
    for &opcode in Opcode::ALL {
        assert!(WORDS.iter().any(|&(line, _)| instruction(line).opcode() == opcode), "{opcode:?}");
    }
}

#[test]
fn the_widest_operands_keep_all_their_bits() {
    let decode = |word| Instruction::decode(word).unwrap();
    for word in [0x3FFF_0000, 0x7FFF_0000, 0x8800_3FFF, 0xB000_3FFF] {
        assert_eq!(decode(word).name().unwrap().0, 16383);
    }
    assert_eq!(decode(0x9C7F_FFFF).offset(), Some(8_388_607));
    assert_eq!(decode(0x9C80_0000).offset(), Some(-8_388_608));
    assert_eq!(decode(0xA000_8000).offset(), Some(-32768));
    assert_eq!(decode(0x9C00_0000).with_offset(8_388_608), None);
    assert_eq!(decode(0xA000_0000).with_offset(32768), None);
}

#[test]
fn other_words_are_not_instructions() {
    let unassigned = [0x8900_0000, 0xA600_0000, 0xB800_0000, 0xC000_0000, 0xE000_0000, 0xFF00_0000];
    let bad_operands =
        [0x8C00_0100, 0x9001_0000, 0x8800_4000, 0xB000_8000, 0xB400_0800, 0xAFFF_C000];
    for word in unassigned.into_iter().chain(bad_operands) {
        assert_eq!(Instruction::decode(word), None, "{word:#x}");
    }
}

#[test]
fn conditions_hold_as_the_report_says() {
    let table = Condition::ALL
        .map(|condition| [Less, Equal, Greater].map(|sign| u8::from(condition.holds(sign))));
    assert_eq!(table, [[0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, 0], [1, 0, 1], [0, 1, 1]]);
}

#[test]
fn reads_and_writes_are_exact() {
    let show = |registers: Registers| {
        registers.map(|register| register.to_string()).collect::<Vec<_>>().join(" ")
    };
    for (line, reads, writes) in [
        ("GETATTR L2 'a' L3", "L2", "L3"),
        ("SETATTR L2 'a' L3", "L2 L3", ""),
        ("CALL L9 0 L2 0", "L9", "L2"),
        ("CALL L9 2 L2 5", "L9 L3 L4 L5 L6", "L2"),
        ("HANDLE L2 0", "L2 G60", ""),
        ("OP add L2 L3 L4", "L2 L3", "L4"),
        ("OP neg L2 L4", "L2", "L4"),
        ("OP setitem L2 L3 L4", "L2 L3 L4", ""),
        ("OP append L2 L3", "L2 L3", ""),
        ("OP handling L2", "L2", ""),
        ("OP tuple L2 L4 L9", "L2 L3 L4", "L9"),
        ("OP unpack L9 L2 L4", "L9", "L2 L3 L4"),
        ("OP uncons L2 L3 L5", "L2", "L3 L5"),
        ("OP next L2 L3 L5", "L2", "L3 L5"),
    ] {
        let instruction = instruction(line);
        assert_eq!(
            (&*show(instruction.reads()), &*show(instruction.writes())),
            (reads, writes),
            "{line}"
        );
    }
    assert!(instruction("OP next L2 L3 L5").always_writes().eq([Register::local(3)]));
}
