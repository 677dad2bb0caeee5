//! `casm.md` says what the code does.

use mambavm_spec::casm::{Intrinsic, Opcode, OperandKind, parse};
use mambavm_spec::limits;

const SPECIFICATION: &str = include_str!("../../casm.md");

fn row(opcode: Opcode) -> String {
    let operand = match opcode.operand_kind() {
        OperandKind::None => "",
        OperandKind::Constant => "constant",
        OperandKind::Local => "local",
        OperandKind::Name => "name",
        OperandKind::Cell => "cell",
        OperandKind::Target => "target",
        OperandKind::Test => "test",
        OperandKind::Call => "call",
        OperandKind::Depth => "depth",
        OperandKind::SliceCount => "2 or 3",
        OperandKind::RaiseCount => "0 to 2",
        OperandKind::Number => "number",
    };
    let effects = [2, 3].map(|operand| opcode.effect(operand));
    let count =
        |[two, three]: [usize; 2]| if two == three { two.to_string() } else { "by n".into() };
    let pops = count(effects.map(|effect| effect.pops));
    let pushes = count(effects.map(|effect| effect.pushes));
    let summary = opcode.summary().replace('|', "\\|");
    format!("| `{}` | {operand} | {pops} | {pushes} | {summary} |\n", opcode.mnemonic())
}

#[test]
fn the_instruction_table_is_current() {
    let table: String = Opcode::ALL.iter().copied().map(row).collect();
    assert!(SPECIFICATION.contains(&format!("---|\n{table}\n")), "casm.md should have:\n{table}");
}

#[test]
fn the_intrinsics_are_current() {
    let row = |it: &Intrinsic| format!("| `{}` | {} |\n", it.name(), it.summary());
    let table: String = Intrinsic::ALL.iter().map(row).collect();
    assert!(SPECIFICATION.contains(&format!("---|\n{table}\n")), "casm.md should have:\n{table}");
}

#[test]
fn the_limits_are_current() {
    for (what, limit) in [
        ("File size, in MiB", limits::FILE_BYTES >> 20),
        ("Nesting of functions and classes", limits::FUNCTION_NESTING),
        ("Nesting of a constant", limits::CONSTANT_NESTING),
        ("Digits of a decimal number", limits::INTEGER_DIGITS),
        ("Bytes in the name of a function or class", limits::DEFINITION_NAME_BYTES),
        ("Parameters", limits::PARAMETERS),
        ("Parameters that `Locals:` leaves out", limits::UNNAMED_PARAMETERS),
        ("Bases of a `Class:` block", limits::BASES),
        ("Values that one instruction takes", limits::STACK_EFFECT),
        ("Values that one instruction unpacks", limits::UNPACKED_VALUES),
        ("Errors shown", limits::ERRORS),
        ("Warnings shown", limits::WARNINGS),
    ] {
        assert!(SPECIFICATION.contains(&format!("| {what} | {limit} |")), "{what} is {limit}");
    }
}

#[test]
fn the_examples_load() {
    let examples: Vec<_> = SPECIFICATION.split("```casm\n").skip(1).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (text, _) = example.split_once("```").unwrap();
        assert_eq!(parse(text).err(), None, "{text}");
    }
}
