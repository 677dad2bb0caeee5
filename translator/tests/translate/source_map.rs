//! The side tables that line a translation up with its source.

use mambavm_spec::mamba::Instruction;
use mambavm_translator::{Level, Variable};

use crate::{LEVELS, from_casm, from_python, innermost, series, translated};

#[test]
fn words_name_their_instructions_and_variables() {
    let translated =
        translated(&from_python("def f(a, b):\n c = a - b\n return c"), Level::Optimised);
    let (code, map) = innermost(&translated);
    assert_eq!(map.origins, [Some(2), Some(5)]);
    assert_eq!(map.depths, [[0], [1], [2], [1], [0], [1]]);

    let Instruction::Op { left, right, result, .. } = code.instructions[0] else { panic!() };
    let named =
        [map.variable_read(0, left), map.variable_read(0, right), map.variable_written(0, result)];
    assert_eq!(named, [0, 1, 2].map(|index| Some(Variable::Local(index))));
    assert_eq!(map.variables_before(1).collect::<Vec<_>>(), [(Variable::Local(2), result)]);
}

#[test]
fn an_uneven_join_has_both_depths() {
    let code = "LOAD_GLOBAL 0 JUMP_IF_TRUE_OR_POP join join: LOAD_GLOBAL 0 RETURN_VALUE NOP";
    let translated = translated(&from_casm("Globals: x", code), Level::Optimised);
    assert_eq!(innermost(&translated).1.depths[2..], [vec![0, 1], vec![1, 2], vec![]]);
}

#[test]
fn handlers_that_leak_their_blocks_need_no_run_time_stacks() {
    let code = series(40, "\n", |n| {
        format!(
            "SETUP_EXCEPT h{n} LOAD_GLOBAL 0 POP_BLOCK JUMP_FORWARD j{n} h{n}: LOAD_GLOBAL 0 j{n}: POP_TOP"
        )
    });
    let translated = translated(&from_casm("Globals: x", &code), Level::Optimised);
    assert!(!innermost(&translated).1.has_run_time_stacks);
}

#[test]
fn exposed_locals_are_all_listed() {
    let start = from_python("def f(a):\n b = 1\n c = 2\n return locals()");
    for level in LEVELS {
        let translated = translated(&start, level);
        let variables = &innermost(&translated).0.translation().unwrap().variables;
        assert_eq!(variables.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["a", "b", "c"]);
    }
}
