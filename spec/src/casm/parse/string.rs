//! Finds where a raw string ends.
//!
//! The disassembler escapes nothing, and people escape quotes with a backslash. So a quote may be
//! the end, or be text, with or without a backslash: what follows it decides.

use super::scanner::{COMMENT_MARKS, Scanner, is_blank};
use crate::casm::syntax::is_word_character;
use crate::literal::Literal;

const DOUBLE_QUOTES: [char; 4] = ['"', '\u{201c}', '\u{201d}', '\u{201e}'];
const SINGLE_QUOTES: [char; 3] = ['\'', '\u{2018}', '\u{2019}'];

/// How many more quotes are tried for a better end, once a possible end is known.
const PATIENCE: usize = 32;

pub fn is_quote(character: char) -> bool {
    DOUBLE_QUOTES.contains(&character) || SINGLE_QUOTES.contains(&character)
}

/// The string that `text` starts with, and how many bytes it takes.
pub fn read(text: &str) -> Option<(String, usize)> {
    let quote = text.chars().next()?;
    let inside = &text[quote.len_utf8()..];
    let (value, length) =
        if quote.is_ascii() { plain(inside, quote)? } else { typographic(inside, quote)? };
    Some((value, quote.len_utf8() + length))
}

/// Any quote of the same family closes it, since editors often guess the direction wrongly.
fn typographic(inside: &str, quote: char) -> Option<(String, usize)> {
    let family: &[char] =
        if DOUBLE_QUOTES.contains(&quote) { &DOUBLE_QUOTES } else { &SINGLE_QUOTES };
    let (end, closing) = inside
        .match_indices(|character| character == '\n' || family.contains(&character))
        .find(|&(end, found)| found == "\n" || could_end(&inside[end + found.len()..]))?;
    (closing != "\n").then(|| (inside[..end].to_owned(), end + closing.len()))
}

fn plain(inside: &str, quote: char) -> Option<(String, usize)> {
    let mut value = String::new();
    let mut copied = 0;
    for (escaped, (end, _)) in inside.match_indices(quote).enumerate() {
        let (piece, after) = (&inside[copied..end], &inside[end + 1..]);
        // After an odd number of escaped quotes, one more is expected.
        let ends_anyway = || if escaped % 2 == 0 { plainly_ends(after) } else { ends_list(after) };
        match piece.strip_suffix('\\') {
            Some(piece) if !ends_anyway() => value.extend(piece.chars().chain([quote])),
            None if !could_end(after) => return with_bare_quotes(inside, quote),
            _ => return Some((value + piece, end + 1)),
        }
        copied = end + 1;
    }
    None
}

/// Reads `"say "hi""`, as the disassembler writes it, preferring an end that pairs the quotes up.
fn with_bare_quotes(inside: &str, quote: char) -> Option<(String, usize)> {
    let mut unpaired: Option<(usize, usize)> = None;
    let mut paired = None;
    for (count, (end, _)) in inside.match_indices(quote).enumerate() {
        if unpaired.is_some_and(|(since, _)| count > since + PATIENCE) {
            break;
        }
        let after = &inside[end + 1..];
        if count % 2 == 0 && plainly_ends(after) {
            paired = Some(end);
            break;
        }
        if plainly_ends(after) {
            unpaired.get_or_insert((count, end));
            if ends_list(after) {
                break;
            }
        }
    }
    let value = &inside[..paired.or(unpaired.map(|(_, end)| end))?];
    // These are the signs of a closing quote that was forgotten.
    let holds_body = value.lines().any(|line| line.trim() == "BEGIN");
    let holds_next = paired.is_none() && value.split(quote).next()?.trim_end().ends_with(',');
    (!holds_body && !holds_next).then(|| (value.to_owned(), value.len() + 1))
}

fn skip_spaces(text: &str) -> &str {
    text.trim_start_matches(|character| character != '\n' && is_blank(character))
}

/// Whether `after` can follow a constant, if only by a missing comma.
fn could_end(after: &str) -> bool {
    let next = skip_spaces(after);
    next.is_empty()
        || next.starts_with([',', '\n', ';'])
        || (next.len() < after.len() && (next.starts_with('#') || starts_constant(next)))
        || ends_list(after)
}

/// Whether `after` can hardly be anything but the rest of the list.
fn plainly_ends(after: &str) -> bool {
    let Some(next) = skip_spaces(after).strip_prefix(',') else { return ends_list(after) };
    let next = next.trim_start_matches(is_blank);
    match next.strip_prefix(['"', '\'']) {
        Some(beyond) => !ends_list(beyond),
        None => starts_constant(next),
    }
}

/// Whether the next list or the body follows. A comment that holds a quote may be more string.
fn ends_list(after: &str) -> bool {
    let mut next = after.trim_start_matches(is_blank);
    while next.starts_with(COMMENT_MARKS) {
        next = next.trim_start_matches(|character| !matches!(character, '\n' | '"' | '\''));
        next = next.trim_start_matches(is_blank);
    }
    let until_quote = next.split(is_quote).next().unwrap_or_default();
    let scanner = Scanner::new(until_quote);
    let is_on_new_line = after[..after.len() - next.len()].contains('\n');
    // In the middle of a line, `begin` is more likely a word of the string.
    let may_be_keyword =
        is_on_new_line || next.starts_with("BEGIN") || scanner.peek_heading().is_some();
    next.is_empty() || (may_be_keyword && scanner.is_at_part())
}

/// Whether `text` starts with a constant that is not just the first word of a sentence.
pub fn starts_constant(text: &str) -> bool {
    let word = text.split(|character| !is_word_character(character)).next().unwrap_or_default();
    let after = &text[word.len()..];
    match word {
        "" | "b" | "u" if after.starts_with(is_quote) => true,
        "" | "code" | "frozenset" => after.starts_with('('),
        _ => {
            word.parse::<Literal>().is_ok()
                && (skip_spaces(after).starts_with(',') || ends_list(after))
        }
    }
}
