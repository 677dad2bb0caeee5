//! What the assembler says about bad text.

use mambavm_spec::diagnostic::render;
use mambavm_spec::limits;
use mambavm_spec::mamba::assemble;

use crate::wrapped;

/// Each error as `marked text | message | help`.
fn errors(text: &str) -> Vec<String> {
    let errors = assemble(text, "test.masm").unwrap_err().into_iter();
    errors
        .map(|error| {
            format!(
                "{} | {} | {}",
                &text[error.span],
                error.message,
                error.help.unwrap_or_default()
            )
        })
        .collect()
}

#[track_caller]
fn assert_one_error(text: &str, marked: &str, complaint: &str) {
    let errors = errors(text);
    assert!(
        errors.len() == 1
            && errors[0].starts_with(&format!("{marked} | "))
            && errors[0].contains(complaint),
        "{errors:#?}"
    );
}

#[test]
fn one_mistake_gives_one_error() {
    for (body, marked, complaint) in [
        ("GETATR L0 'x' L2", "GETATR", "did you mean `GETATTR`?"),
        ("JUMP finished; finished", "finished", "needs a colon"),
        ("MOVE L2", "", "write `MOVE source, result`"),
        ("RETURN L2 L3", "L3", "expected the end of the line"),
        ("RETURN L4032", "L4032", "G0 to G63"),
        ("RETURN G64", "G64", "expected a register"),
        ("RETURN L192", "L192", "only MOVE reaches L192"),
        ("GETATTR L0 x L2", "x", "a name in quotes"),
        ("IMPORT 'os, L2", "'os, L2", "no closing"),
        ("GETATTRS L2 = L2", "=", "the sequences are < > =="),
        ("OP ad L2 L2 L2", "ad", "did you mean `add`?"),
        ("CALL L2 256 L2 0", "256", "from 0 to 255"),
        ("CALL L2 0 L2 8", "8", "4 for keywords"),
        ("again: JUMP agian", "agian", "did you mean `again`?"),
        ("JZ L2 40000", "40000", "within reach"),
        ("a: ; a:", "a", "already defined"),
        ("TRY; END", "", "the label of a handler"),
        ("TRY h; JUMP 0; TRY x; JUMP 0; END; JUMP 0; END; x:", "h", "there is no label `h`"),
        ("NEW Dictonary L2", "Dictonary", "did you mean `Dictionary`?"),
        ("UNPICKLE List L2", "List", "write `NEW List`"),
        ("UNPICKLE None L2", "None", "\"=None\""),
        ("UNPICKLE (1, 2) L2", "(1, 2)", "no pickle can hold"),
        ("NEW 5 L2", "NEW 5 L2", "use UNPICKLE"),
        ("NEW T L2; T: INTEGER 2147483648", "2147483648", "use a LONG"),
        ("NEW T L2; T: INTEGER 1.5", "1.5", "a whole number"),
        ("T: FLOAT x", "x", "a number"),
        ("T: STRING 5", "5", "in quotes"),
        ("T: LONG 1; T: LONG 2", "T", "already a pickle"),
        ("INTEGER 1", "INTEGER", "no name"),
        ("UNPICKLE main L2", "main", "its own jar"),
        ("PARAMETERS a", "PARAMETERS a", "ASSEMBLE counts 0"),
        ("CELLS x", "CELLS", "only translated code"),
        ("GETATTR L0 '$tupel' L2", "GETATTR L0 '$tupel' L2", "did you mean `$tuple`?"),
        ("END; f: ASSEMBLE 1 0 2 0; PARAMETERS a", "2", "from 0 to 1"),
        ("END; ASSEMBLE", "ASSEMBLE", "without a name"),
        ("TRY h; h:", "ASSEMBLE 0 0 0 0", "each TRY needs an END"),
        ("UNPICKLE f L2; f:; ASSEMBLE", "ASSEMBLE 0 0 0 0", "no END"),
        ("ENTRY mian", "mian", "did you mean `main`?"),
        ("ENTRY T; T: INTEGER 1", "T", "must be a code object"),
        ("ENTRY main; ENTRY main", "ENTRY", "only one"),
    ] {
        assert_one_error(&wrapped(body), marked, complaint);
    }
    let after = |text: &str| wrapped("") + text;
    assert_one_error("# nothing", "", "no code object");
    assert_one_error(&after("RETURN L0"), "RETURN", "outside any code object");
    assert_one_error(&after("stray:"), "stray", "names no pickle");
    assert_one_error(&after("T: STRNG 'a'"), "STRNG", "did you mean `STRING`?");
    assert_one_error("ASSEMBLE 1 0 0 0\nEND", "ASSEMBLE 1 0 0 0", "outermost code cannot");
}

#[test]
fn several_errors_are_shown_with_their_lines() {
    let text = wrapped("    JUMP nowhere;    MOEV L2, L3;    GETATTR L0, print, L2");
    insta::assert_snapshot!(render("bad.masm", &text, &assemble(&text, "bad.masm").unwrap_err()));
}

#[test]
fn limits_are_refused_clearly() {
    assert_eq!(errors(&wrapped(&"WRONG L2;".repeat(1000))).len(), limits::ERRORS);
    assert_eq!(errors(&wrapped(&"JUMP nowhere;".repeat(1000))).len(), limits::ERRORS);

    let label = "x".repeat(limits::DEFINITION_NAME_BYTES + 1);
    assert_one_error(&wrapped(&format!("{label}:")), &label, "at most 1000 bytes");
    assert_one_error(
        &wrapped(&format!("JZ L2 far; {} far:", "JUMP 0;".repeat(1 << 15))),
        "far",
        "too far for JZ",
    );
    let names: String = (0..=1 << 14).map(|index| format!("DELATTR L2 'n{index}';")).collect();
    assert_one_error(&wrapped(&names), "'n16384'", "at most 16384 names");

    let chain: String =
        (0..1000).map(|index| format!("JAR f{index}; END; f{index}: ASSEMBLE;")).collect();
    assert_one_error(&wrapped(&chain), &format!("f{}", limits::PICKLE_NESTING), "nested at most");

    // Each level holds two copies of the next.
    let doubling: String =
        (0..100).map(|index| format!("JAR f{index} f{index}; END; f{index}: ASSEMBLE;")).collect();
    let leaf = format!("JAR T; T: STRING '{}'", "x".repeat(100_000));
    assert_one_error(&wrapped(&(doubling + &leaf)), "T", "passes the limit");
}
