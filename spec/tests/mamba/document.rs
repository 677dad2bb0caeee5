//! The tables of `mamba.md` say what the code does.

use mambavm_spec::mamba::{
    Code, Helper, Instruction, Opcode, Operation, Sequence, format_instruction,
};

use crate::assembled;

const DOCUMENT: &str = include_str!("../../mamba.md");

/// The cells of the first table after a heading.
fn table(heading: &str) -> Vec<Vec<&'static str>> {
    let lines = DOCUMENT
        .lines()
        .skip_while(|line| *line != heading)
        .skip_while(|line| !line.starts_with("|---"));
    let rows = lines.skip(1).map_while(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    rows.map(|row| row.split(" | ").collect()).collect()
}

fn code_span(text: &str) -> String {
    format!("`{text}`")
}

#[test]
fn instructions() {
    let rows = table("## Instructions");
    assert_eq!(rows.len(), Opcode::ALL.len());
    for (row, opcode) in rows.iter().zip(Opcode::ALL) {
        assert_eq!(row[0], code_span(&format!("{} {}", opcode.mnemonic(), opcode.operands())));
        assert_eq!(row[2].replace("[operations](#operations)", "operations"), opcode.summary());
        assert_diagram(*opcode, &row[1].replace(['`', ' '], ""));
    }
}

/// Draws the first operand as 1, the second as 2 and so on, and sees whether they are read back.
fn assert_diagram(opcode: Opcode, diagram: &str) {
    assert_eq!(diagram.len(), 32, "{opcode:?}");
    let mask =
        |wanted| diagram.chars().fold(0_u32, |mask, bit| mask << 1 | u32::from(bit == wanted));
    let initials = opcode
        .operands()
        .split(", ")
        .filter_map(|operand| operand.chars().find(char::is_ascii_alphabetic));
    let mut word = mask('1');
    let mut expected = opcode.mnemonic().to_owned();
    for (initial, value) in initials.zip(1..) {
        word |= value << mask(initial).trailing_zeros();
        expected += &format!(" {value}");
    }

    let code = Code { instructions: vec![Instruction::decode(word).unwrap()], ..Code::default() };
    let text = format_instruction(&code, 0, |_, _| None)
        .replace("add", "1")
        .replace("==", "2")
        .replace(" G", " ");
    assert_eq!(text.replace(',', "").split_whitespace().collect::<Vec<_>>().join(" "), expected);
    for fixed in (0..32).map(|bit| 1 << bit).filter(|bit| (mask('0') | mask('1')) & bit != 0) {
        assert_ne!(Instruction::decode(word ^ fixed).map(Instruction::opcode), Some(opcode));
    }
}

#[test]
fn operations() {
    let row = |operation: &Operation| {
        let used = ["a", "b", "c"]
            .into_iter()
            .zip(operation.form().used())
            .filter(|&(_, is_used)| is_used);
        let assembly =
            used.fold(operation.to_string(), |text, (operand, _)| format!("{text}, {operand}"));
        [operation.number().to_string(), code_span(&assembly)]
    };
    let documented: Vec<_> = table("### Operations").iter().map(|row| [row[0], row[1]]).collect();
    assert_eq!(Operation::ALL.iter().map(row).collect::<Vec<_>>(), documented);
}

#[test]
fn sequences() {
    let documented: Vec<_> = table("### Sequences").iter().map(|row| [row[0], row[1]]).collect();
    let rows = Sequence::ALL
        .map(|sequence| [sequence.number().to_string(), code_span(sequence.mnemonic())]);
    assert_eq!(rows.to_vec(), documented);
}

#[test]
fn helpers() {
    let row = |helper: &Helper| {
        vec![
            code_span(&format!("${}({})", helper.name(), helper.parameters())),
            helper.summary().to_owned(),
        ]
    };
    assert_eq!(Helper::ALL.iter().map(row).collect::<Vec<_>>(), table("### Helpers"));
}

#[test]
fn the_example_assembles() {
    let (_, rest) = DOCUMENT.split_once("```masm\n").unwrap();
    let code = assembled(rest.split_once("```").unwrap().0);
    assert_eq!((code.handlers.len(), code.nested().count()), (1, 1));
}

#[test]
fn summaries_of_operations() {
    let effects: Vec<_> =
        table("### Operations").iter().map(|row| row[2].replace('\\', "")).collect();
    assert_eq!(effects, Operation::ALL.iter().map(|it| it.summary()).collect::<Vec<_>>());
}
