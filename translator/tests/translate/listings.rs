//! Snapshots of small functions at both levels.

use mambavm_spec::casm::Function;
use mambavm_spec::mamba::disassemble;

use crate::{LEVELS, from_casm, from_python, translated};

/// The last code object of the file's listing, at each level.
fn listings(start: &Function) -> String {
    let listings = LEVELS.map(|level| {
        let listing = disassemble(&translated(start, level).code);
        let last = listing.trim_end().rsplit("\n\n").next().unwrap();
        let lines = last.lines().filter(|line| !line.trim_start().starts_with("LINE "));
        format!("# {level:?}\n{}\n", lines.collect::<Vec<_>>().join("\n"))
    });
    listings.join("\n")
}

macro_rules! snapshots {
    ($($name:ident: $start:expr,)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(listings(&$start));
        }
    )*};
}

snapshots! {
    arguments_are_computed_in_place: from_python("
def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)
"),
    a_loop_that_swaps_is_unrolled_and_inverted: from_python("
def gcd(a, b):
    while b != 0:
        a, b = b, a % b
    return a
"),
    next_writes_a_variable_that_outlives_its_loop: from_python("
def last(items):
    for item in items:
        seen.append(item)
    return item
"),
    a_tuple_is_unpacked_into_variables: from_python("
def weigh(tree):
    left, weight, right = tree
    return [weigh(left) + weight, right]
"),
    handlers_go_out_of_line: from_python("
def attempt(task):
    try:
        outcome = task()
    except ValueError:
        outcome = None
    return outcome
"),
    a_finally_clause_is_copied_for_each_way_in: from_python("
def guarded(task):
    try:
        return task()
    finally:
        release()
"),
    constant_keywords_use_a_namespace: from_python("
def show(items):
    print(*items, sep='-', end=items[0] or '')
"),
    an_old_value_outlives_a_store: from_casm(
        "Constants: 1 Locals: x Globals: seed",
        "LOAD_GLOBAL 0 STORE_FAST 0
         LOAD_FAST 0 LOAD_FAST 0 LOAD_CONST 0 BINARY_ADD STORE_FAST 0
         LOAD_FAST 0 BINARY_MULTIPLY RETURN_VALUE",
    ),
    leaked_operands_and_blocks_are_forgotten: from_casm(
        "Globals: step",
        "again: SETUP_LOOP out LOAD_GLOBAL 0 CALL_FUNCTION 0 DUP_TOP POP_JUMP_IF_TRUE again
         out: RETURN_VALUE",
    ),
    a_stack_used_as_storage_is_kept_at_run_time: from_casm(
        "Globals: more",
        "fill: LOAD_GLOBAL 0 DUP_TOP POP_JUMP_IF_TRUE fill
         drain: POP_JUMP_IF_FALSE drain",
    ),
}
