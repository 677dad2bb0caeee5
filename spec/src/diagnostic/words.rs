//! The user's own words in a message: made short and safe to print, or corrected.

use crate::literal::is_printable;

pub(super) const ELLIPSIS: &str = "...";

/// At most this many characters, and then dots if there were more.
pub fn shorten(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => [&text[..end], ELLIPSIS].concat(),
        None => text.to_owned(),
    }
}

/// Replaces whatever could command a terminal or hide text.
pub fn visible(text: &str) -> String {
    let show = |character| match character {
        '\t' => character,
        _ if is_printable(character) => character,
        _ if character.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(show).collect()
}

/// How many characters of a name or constant a listing shows, where it need not assemble.
pub const GLIMPSE: usize = 40;

/// The start of a name or constant, safe to print without quotes.
pub fn bare(name: &str) -> String {
    visible(&shorten(name, GLIMPSE))
}

/// The longest word that a message repeats, or looks for a better spelling of.
const LONGEST_WORD: usize = 60;

/// A word of the user's in backquotes, cut short if it is very long.
pub fn quoted(word: &str) -> String {
    format!("`{}`", shorten(word, LONGEST_WORD))
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).clamp(1, 3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
