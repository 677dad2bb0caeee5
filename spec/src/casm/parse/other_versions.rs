//! Instructions that other versions of Python have, and what to write in their place.

/// The mnemonics, the versions that have them, and the advice.
#[rustfmt::skip]
const INSTRUCTIONS: &[(&str, &str, &str)] = &[
    ("BINARY_DIVIDE", "2", "write BINARY_TRUE_DIVIDE for `/`, or BINARY_FLOOR_DIVIDE for `//`"),
    ("INPLACE_DIVIDE", "2", "write INPLACE_TRUE_DIVIDE for `/=`, or INPLACE_FLOOR_DIVIDE for `//=`"),
    ("UNARY_CONVERT", "2", "call the global `repr`"),
    ("LOAD_CLASSDEREF", "3.4 to 3.11", "write LOAD_DEREF"),
    ("BINARY_MATRIX_MULTIPLY INPLACE_MATRIX_MULTIPLY", "3.5 to 3.10", "call the global `<matmul>` or `<imatmul>`"),
    ("WITH_CLEANUP_START WITH_CLEANUP_FINISH", "3.5 to 3.8", "write one WITH_CLEANUP for the pair"),
    ("GET_YIELD_FROM_ITER", "3.5 and later", "write GET_ITER"),
    ("FORMAT_VALUE FORMAT_SIMPLE FORMAT_WITH_SPEC", "3.6 and later", "call the global `format`"),
    ("BUILD_STRING", "3.6 and later", "join the strings with BINARY_ADD"),
    ("BUILD_CONST_KEY_MAP", "3.6 and later", "write BUILD_MAP, then STORE_MAP for each item"),
    ("CALL_FUNCTION_EX", "3.6 and later", "write CALL_FUNCTION_VAR or CALL_FUNCTION_VAR_KW"),
    ("LOAD_METHOD", "3.7 to 3.11", "write LOAD_ATTR"),
    ("CALL_METHOD", "3.7 to 3.10", "write CALL_FUNCTION"),
    ("BEGIN_FINALLY", "3.8", "load the constant None"),
    ("IS_OP", "3.9 and later", "write COMPARE_OP 8 for `is`, or COMPARE_OP 9 for `is not`"),
    ("CONTAINS_OP", "3.9 and later", "write COMPARE_OP 6 for `in`, or COMPARE_OP 7 for `not in`"),
    ("JUMP_IF_NOT_EXC_MATCH CHECK_EXC_MATCH", "3.9 and later", "write COMPARE_OP 10, then POP_JUMP_IF_FALSE"),
    ("RERAISE", "3.9 and later", "write END_FINALLY"),
    ("LOAD_ASSERTION_ERROR", "3.9 and later", "load the global `AssertionError`"),
    ("LIST_EXTEND", "3.9 and later", "write INPLACE_ADD, or load each item before BUILD_LIST"),
    ("SET_UPDATE DICT_UPDATE DICT_MERGE", "3.9 and later", "call the method `update`"),
    ("GEN_START RETURN_GENERATOR", "3.10 and later", "leave it out"),
    ("RESUME PRECALL PUSH_NULL CACHE MAKE_CELL COPY_FREE_VARS PUSH_EXC_INFO", "3.11 and later", "leave it out"),
    ("CALL KW_NAMES CALL_KW", "3.11 and later", "write CALL_FUNCTION"),
    ("BINARY_OP", "3.11 and later", "write the operator's own instruction, such as BINARY_ADD"),
    ("JUMP_BACKWARD", "3.11 and later", "write JUMP_ABSOLUTE"),
    ("POP_JUMP_FORWARD_IF_FALSE POP_JUMP_BACKWARD_IF_FALSE", "3.11", "write POP_JUMP_IF_FALSE"),
    ("POP_JUMP_FORWARD_IF_TRUE POP_JUMP_BACKWARD_IF_TRUE", "3.11", "write POP_JUMP_IF_TRUE"),
    ("POP_JUMP_IF_NONE POP_JUMP_IF_NOT_NONE POP_JUMP_FORWARD_IF_NONE POP_JUMP_FORWARD_IF_NOT_NONE", "3.11 and later", "load None, write COMPARE_OP 8, then jump on the result"),
    ("COPY", "3.11 and later", "write DUP_TOP or DUP_TOP_TWO"),
    ("SWAP", "3.11 and later", "write ROT_TWO or ROT_THREE"),
    ("BEFORE_WITH", "3.11 and later", "write SETUP_WITH"),
    ("RETURN_CONST", "3.12 and 3.13", "write LOAD_CONST, then RETURN_VALUE"),
    ("BINARY_SLICE", "3.12 and later", "write BUILD_SLICE 2, then BINARY_SUBSCR"),
    ("STORE_SLICE", "3.12 and later", "write BUILD_SLICE 2, then STORE_SUBSCR"),
    ("END_FOR POP_ITER TO_BOOL NOT_TAKEN", "3.12 and later", "leave it out"),
    ("LOAD_FAST_CHECK LOAD_FAST_BORROW LOAD_FAST_LOAD_FAST", "3.12 and later", "write LOAD_FAST for each local"),
    ("LOAD_SMALL_INT", "3.14 and later", "put the number in `Constants:`, and write LOAD_CONST"),
];

/// The versions that have `word` as a mnemonic, and the advice.
pub fn find(word: &str) -> Option<(&'static str, &'static str)> {
    // In lower case, `call` or `swap` is more likely the start of a comment.
    let is_it =
        |name: &str| name == word || (name.contains('_') && name.eq_ignore_ascii_case(word));
    let (_, versions, advice) = INSTRUCTIONS.iter().find(|entry| entry.0.split(' ').any(is_it))?;
    Some((versions, advice))
}
