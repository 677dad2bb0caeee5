//! Functions that overflow a field of the format. `translate` verifies whatever it gives.

use mambavm_spec::mamba::{Instruction, JarOffset, Pickle, Register};
use mambavm_translator::Level;

use crate::{LEVELS, from_casm, from_python, innermost, series, translated};

#[test]
fn a_far_branch_hops_over_a_jump() {
    let filler = "LOAD_GLOBAL 0 POP_TOP\n".repeat(33_000);
    let code =
        format!("LOAD_GLOBAL 0 POP_JUMP_IF_TRUE far {filler} far: LOAD_GLOBAL 0 RETURN_VALUE");
    let start = from_casm("Globals: x", &code);
    for level in LEVELS {
        let translated = translated(&start, level);
        let mut pairs = innermost(&translated).0.instructions.windows(2);
        assert!(pairs.any(|pair| matches!(
            pair,
            [Instruction::JumpIf { offset: 1, .. }, Instruction::Jump { offset: 33_000.. }]
        )));
    }
}

#[test]
fn many_live_values_go_through_move() {
    let source = format!(
        "def f():\n{}\n    return {}",
        series(300, "\n", |n| format!("    v{n} = make()")),
        series(300, ", ", |n| format!("v{n}")),
    );
    let translated = translated(&from_python(&source), Level::Optimised);
    let mut words = innermost(&translated).0.instructions.iter();
    assert!(words.any(
        |word| matches!(word, Instruction::Move { result, .. } if *result >= Register::FIRST_FAR)
    ));
}

#[test]
fn a_long_display_of_constants_needs_few_registers() {
    let source = format!("def f():\n    return [{}]", series(5000, ", ", |n| n.to_string()));
    let translated = translated(&from_python(&source), Level::Optimised);
    let (code, map) = innermost(&translated);
    assert!(code.register_count < 8 && !map.has_run_time_stacks);
}

#[test]
fn more_operands_than_registers_are_kept_at_run_time() {
    let code = format!("{} BUILD_LIST 4100 RETURN_VALUE", "LOAD_GLOBAL 0\n".repeat(4100));
    for level in LEVELS {
        assert!(
            innermost(&translated(&from_casm("Globals: x", &code), level)).1.has_run_time_stacks
        );
    }
}

#[test]
fn a_huge_unpacking_is_a_loop() {
    let start = from_casm("Globals: x", "LOAD_GLOBAL 0 UNPACK_SEQUENCE 10000 RETURN_VALUE");
    for level in LEVELS {
        assert!(innermost(&translated(&start, level)).0.instructions.len() < 100);
    }
}

#[test]
fn the_outline_holds_the_parameters_that_the_signature_cannot() {
    let source = format!("def f({}):\n    return p199", series(200, ", ", |n| format!("p{n}")));
    for level in LEVELS {
        let translated = translated(&from_python(&source), level);
        let code = innermost(&translated).0;
        assert_eq!((code.signature.count(), code.entry_slots()), (127, 200));
    }
}

#[test]
fn a_large_jar_starts_with_indirections() {
    let constants = series(3, ", ", |n| format!("\"{}\"", n.to_string().repeat(300_000)));
    let code = "LOAD_CONST 0 LOAD_CONST 1 LOAD_CONST 2 BUILD_LIST 3 RETURN_VALUE";
    for level in LEVELS {
        let translated = translated(&from_casm(&format!("Constants: {constants}"), code), level);
        let first = innermost(&translated).0.jar.get(JarOffset(0));
        assert!(matches!(first, Some(Pickle::Indirection(_))));
    }
}

#[test]
fn names_that_do_not_fit_the_table_are_given_to_helpers() {
    let names = series(16_385, ", ", |n| format!("g{n}"));
    let code = series(16_385, "\n", |n| format!("DELETE_GLOBAL {n}"));
    let translated = translated(&from_casm(&format!("Globals: {names}"), &code), Level::Plain);
    assert!(innermost(&translated).0.names.contains(&"$delete_name".to_owned()));
}
