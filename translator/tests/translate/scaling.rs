//! Work and output grow linearly, on shapes that make dataflow analyses quadratic or worse.

use mambavm_spec::casm::Function;
use mambavm_translator::Level;

use crate::{from_casm, innermost, series, translated};

/// Four times the input may cost five times as much. A quadratic step would cost sixteen.
fn assert_linear(size: usize, program: impl Fn(usize) -> Function) {
    let [small, large] = [size, 4 * size].map(|size| {
        let translated = translated(&program(size), Level::Optimised);
        [translated.work, innermost(&translated).0.instructions.len() as u64]
    });
    assert!(large[0] <= 5 * small[0] && large[1] <= 5 * small[1], "{small:?} became {large:?}");
}

fn with_global(code: &str) -> Function {
    from_casm("Globals: x", &format!("{code}\nLOAD_GLOBAL 0 RETURN_VALUE"))
}

#[test]
fn a_chain_of_backward_jumps() {
    assert_linear(300, |size| {
        let links =
            series(size, "\n", |n| format!("l{}: LOAD_GLOBAL 0 POP_JUMP_IF_TRUE l{n}", n + 1));
        with_global(&format!("l0: {links}"))
    });
}

#[test]
fn joins_that_each_double_the_states() {
    assert_linear(100, |size| {
        with_global(&series(size, "\n", |n| {
            format!("LOAD_GLOBAL 0 POP_JUMP_IF_TRUE j{n} SETUP_EXCEPT j{n} j{n}: NOP")
        }))
    });
}

#[test]
fn exits_from_deep_inside_blocks() {
    assert_linear(400, |size| {
        let exits = series(size, "\n", |n| {
            format!(
                "LOAD_GLOBAL 0 JUMP_IF_TRUE_OR_POP e{n} LOAD_GLOBAL 0 RETURN_VALUE e{n}: POP_TOP"
            )
        });
        with_global(&format!("{} {exits} out:", "SETUP_LOOP out\n".repeat(size)))
    });
}

#[test]
fn many_locals_live_across_many_blocks() {
    assert_linear(900, |size| {
        let locals = series(size, ", ", |n| format!("v{n}"));
        let stores = series(size, "\n", |n| {
            format!("LOAD_GLOBAL 0 POP_JUMP_IF_TRUE s{n} LOAD_GLOBAL 0 STORE_FAST {n} s{n}: NOP")
        });
        let loads = series(size, "\n", |n| format!("LOAD_FAST {n} STORE_GLOBAL 0"));
        from_casm(&format!("Locals: {locals} Globals: x"), &format!("{stores}\n{loads}"))
    });
}
