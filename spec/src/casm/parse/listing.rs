//! The listing of CPython's `dis`, which students often save above their casm.

use super::scanner::Scanner;
use crate::diagnostic::Diagnostic;

/// Whether the scanner is at a line of such a listing, from any version of CPython.
pub(super) fn is_at_listing(scanner: Scanner<'_>) -> bool {
    let line = scanner.rest().lines().next().unwrap_or_default();
    if line.starts_with("Disassembly of ") || line.trim_end() == "ExceptionTable:" {
        return true;
    }
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let is_place = |word: &&str| {
        let label = word.strip_prefix('L').map(|rest| rest.trim_end_matches(':'));
        is_number(word) || matches!(*word, ">>" | "-->" | "--") || label.is_some_and(is_number)
    };
    let mut words = line.split_whitespace().peekable();
    let has_place = std::iter::from_fn(|| words.next_if(is_place)).count() != 0;
    match words.next() {
        Some("to") => has_place && line.contains("->"),
        Some(word) => {
            let is_mnemonic = word.starts_with(|first: char| first.is_ascii_uppercase())
                && word
                    .chars()
                    .all(|it| it.is_ascii_uppercase() || it.is_ascii_digit() || it == '_');
            is_mnemonic && has_place
        }
        None => false,
    }
}

/// Passes a listing, if one starts here. From Python 3.13 on, its later rows have no offsets.
pub(super) fn skip_listing(scanner: &mut Scanner<'_>) -> bool {
    let is_listing = is_at_listing(*scanner);
    let is_bare_row = |scanner: Scanner<'_>| {
        scanner.peek_word().is_some_and(|word| word.text == word.text.to_ascii_uppercase())
            && !scanner.is_at_definition()
    };
    while is_listing && (is_at_listing(*scanner) || is_bare_row(*scanner)) {
        scanner.skip_line();
    }
    is_listing
}

pub(super) fn warning(span: std::ops::Range<usize>) -> Diagnostic {
    Diagnostic::warning(span, "this listing from Python's `dis` is not casm, and is skipped")
        .with_help("remove the call of `dis.dis` from the program that wrote this file")
}
