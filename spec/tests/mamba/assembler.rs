//! What the assembler makes of good text.

use mambavm_spec::casm::Line;
use mambavm_spec::mamba::{Code, Pickle, format_instruction};

use crate::{assembled, assert_listing_round_trips, code_of, repository_text};

fn instructions(code: &Code) -> Vec<String> {
    let line = |index| {
        format_instruction(code, index, |_, _| None)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    (0..code.instructions.len()).map(line).collect()
}

#[test]
fn spellings() {
    for (usual, other) in [
        ("MOVE G5, L10", "move r5 R74  # a comment, with 'a quote"),
        ("JNZ L2, x; x:", "JUMPNZ l2,x; x :"),
        ("NEW List, L2", "new LIST, L2"),
        ("UNPICKLE 1, L2", "NEW T, L2; T: integer 0x1"),
        ("UNPICKLE 'a#b', L2", "UNPICKLE T, L2\r; T:\r; STRING \"a#b\"\r"),
        ("UNPICKLE 2.0, L2", "UNPICKLE T, L2; T: FLOAT 2"),
        ("GETATTRS L2, !=, L2", "GETATTRS L2, <>, L2"),
        ("GETATTRS L2, <=, L2", "GETATTRS L2, 5, L2"),
        ("GETATTRS L2, truth, L2", "GETATTRS L2, __nonzero__, L2"),
        ("OP iadd, L2, L3, L4", "OP __IADD__ L2 L3 L4"),
        ("OP append, L2, L3", "OP append, L2, L3, L2"),
        ("CALL L2, 1, L3, 0", "CALL L2, 1, L3"),
    ] {
        let (usual, other) = (code_of(usual), code_of(other));
        assert_eq!((usual.instructions, usual.jar), (other.instructions, other.jar));
    }
}

#[test]
fn an_inner_try_splits_the_outer_row() {
    let code = code_of(
        "TRY a; JUMP 0; TRY b; JUMP 0; JUMP 0; END; TRY b; END; JUMP 0; END; a: JUMP 0; b: RETURN L0",
    );
    let rows: Vec<_> = code.handlers.iter().map(|row| (row.first, row.last, row.target)).collect();
    assert_eq!(rows, [(0, 0, 4), (1, 2, 5), (3, 3, 4)]);
    assert_eq!([2, 4].map(|index| code.handler_at(index).map(|row| row.target)), [Some(5), None]);
}

#[test]
fn tracebacks_get_the_file_the_labels_and_the_lines() {
    let root = assembled(
        "ENTRY top\nf:\nASSEMBLE 0 2 0 0\n\nRETURN L3\nEND\ntop: ASSEMBLE\nUNPICKLE f L2\nEND",
    );
    let function = root.nested().next().unwrap();
    let name =
        |code: &Code| code.metadata.clone().map(|metadata| (metadata.file, metadata.outline.name));
    assert_eq!(name(&root), Some((Some("test.masm".into()), "top".into())));
    assert_eq!(name(function), Some((None, "f".into())));
    assert_eq!(
        [root.line_at(0), root.line_at(1), function.line_at(0)],
        [Line(8), Line(9), Line(5)]
    );
    assert_eq!(function.signature.names, [".0", ".1"]);
    assert_eq!((root.register_count, function.register_count, root.code_bytes()), (3, 4, 12));
}

#[test]
fn code_that_reaches_its_end_returns() {
    let root = code_of("UNPICKLE f L2; END; f: ASSEMBLE; JZ L2 out; RETURN L2; out:");
    assert_eq!(instructions(&root), ["UNPICKLE <code f>, L2", "RETURN L0"]);
    let expected = ["JZ L2, at_2", "RETURN L2", "GETATTR L0, \"=None\", L2", "RETURN L2"];
    assert_eq!(instructions(root.nested().next().unwrap()), expected);
}

#[test]
fn each_code_object_gets_the_pickles_that_it_mentions() {
    let root = code_of(
        "UNPICKLE T L2; UNPICKLE T L2; UNPICKLE f L2; END; T: INTEGER 7; U: INTEGER 8; f: ASSEMBLE; NEW T L2",
    );
    assert_eq!(root.jar.iter().len(), 2);
    assert!(
        root.nested()
            .next()
            .unwrap()
            .jar
            .iter()
            .map(|(_, pickle)| pickle)
            .eq([&Pickle::Integer(7)])
    );
}

#[test]
fn far_pickles_get_indirections() {
    let large = "x".repeat(1 << 19);
    let code = code_of(&format!("UNPICKLE '{large}' L2; UNPICKLE 5 L2"));
    assert!(matches!(code.jar.iter().next(), Some((_, Pickle::Indirection(_)))));
    assert_eq!(instructions(&code)[1], "UNPICKLE 5, L2");
    assert_listing_round_trips(&code);

    let code = code_of(&format!("UNPICKLE T L2; UNPICKLE '{large}' L2; T: INDIRECTION 5"));
    assert_eq!(instructions(&code)[0], "UNPICKLE 5, L2");
}

#[test]
fn the_examples_assemble() {
    for name in ["accounts", "arguments"] {
        assert_listing_round_trips(&assembled(&repository_text(&format!("examples/{name}.masm"))));
    }
}
