//! How listings look.

use mambavm_spec::mamba::{disassemble, read};

use crate::foreign::fixture;
use crate::{assembled, assert_listing_round_trips, code_of};

#[test]
fn foreign_code() {
    insta::assert_snapshot!(
        disassemble(&read(&fixture("imports")).unwrap())
            + "\n"
            + &disassemble(&read(&fixture("pickles")).unwrap())
    );
}

#[test]
fn translated_code() {
    let text = "FILE 'count.casm'; TRANSLATED
        ASSEMBLE; NAME '<start>'; UNPICKLE 1 G0; GETATTR L0 '=None' G1; UNPICKLE f L2; END
        f: ASSEMBLE 1 0 1 0; PARAMETERS n rest; NAME count 'C.count'; GENERATOR; VARIABLES n L2
        LINE 4; TRY stop; again: OP yield L2 L4; LINE 5; OP iadd L2 G0 L2; END
        LINE NONE; JUMP again; stop: RETURN G1; END";
    insta::assert_snapshot!(disassemble(&assembled(&text.replace(';', "\n"))));
}

#[test]
fn control_characters_are_escaped() {
    let code = code_of(
        "TRANSLATED; NAME '\\x1b'; VARIABLES '\\x1b\\n' L2; UNPICKLE '\\x1b\\r' G0; SETATTR L2 '\\x1b' G0",
    );
    assert!(!disassemble(&code).contains(['\x1b', '\r']));
    assert_listing_round_trips(&code);
}

#[test]
fn long_names_and_constants_are_spelt_once() {
    let long = "x".repeat(10_000);
    let code = code_of(&format!(
        "NAMES '{long}'; T: STRING '{long}'; {}",
        "DELATTR L2 0; NEW T L2;".repeat(50)
    ));
    assert_eq!(disassemble(&code).matches(&long).count(), 2);
    assert_listing_round_trips(&code);
}
