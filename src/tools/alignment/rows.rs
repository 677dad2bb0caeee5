//! Putting two listings side by side, when the translator has dropped, copied and moved their parts.

use std::ops::Range;

use mambavm_spec::casm::{Function, Label, Line};
use mambavm_spec::diagnostic::{bare, shorten, visible};

use super::{CasmInstruction, File, MambaWord};

/// How much of a line of Python is kept.
const SOURCE_CHARACTERS: usize = 200;

/// The numbers are indexes into the two listings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// The line of Python that the casm below was compiled from.
    Source(Line, String),
    Label(String),
    Both {
        casm: usize,
        word: usize,
    },
    /// Another word of the casm instruction above.
    Further {
        word: usize,
    },
    /// Its words are elsewhere, if it has any.
    OnlyCasm {
        casm: usize,
    },
    /// Its casm instruction is elsewhere, if it has one.
    OnlyWord {
        word: usize,
    },
}

impl Row {
    pub fn casm(&self) -> Option<usize> {
        match *self {
            Self::Both { casm, .. } | Self::OnlyCasm { casm } => Some(casm),
            _ => None,
        }
    }

    pub fn word(&self) -> Option<usize> {
        match *self {
            Self::Both { word, .. } | Self::Further { word } | Self::OnlyWord { word } => {
                Some(word)
            }
            _ => None,
        }
    }
}

impl File<'_> {
    pub(super) fn rows(
        &self,
        function: &Function,
        casm: &[CasmInstruction],
        words: &[MambaWord],
    ) -> Vec<Row> {
        let mut labels = self.labels(function).iter().peekable();
        let label = |label: &Label| Row::Label(bare(&label.name));
        let (mut rows, mut heading) = (Vec::new(), Line::NONE);
        for row in interleave(function, casm, words) {
            match (row.casm(), &self.python) {
                (None, _) => {}
                (Some(index), None) => {
                    let next = || labels.next_if(|it| it.target as usize <= index);
                    rows.extend(std::iter::from_fn(next).map(label));
                }
                (Some(index), Some(python)) => {
                    let line = function.instructions[index].line;
                    let text = (line.0 as usize).checked_sub(1).and_then(|it| python.get(it));
                    if let Some(text) = text.filter(|_| line != heading) {
                        let text = shorten(text.trim(), SOURCE_CHARACTERS);
                        rows.push(Row::Source(line, visible(&text)));
                        heading = line;
                    }
                }
            }
            rows.push(row);
        }
        rows.extend(labels.map(label));
        rows
    }
}

/// Neighbouring words that one casm instruction became.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Piece {
    origin: usize,
    words: Range<usize>,
}

fn pieces(origins: &[Option<usize>]) -> Vec<Piece> {
    let mut end = 0;
    let piece = |alike: &[Option<usize>]| {
        end += alike.len();
        Some(Piece { origin: alike[0]?, words: end - alike.len()..end })
    };
    origins.chunk_by(PartialEq::eq).filter_map(piece).collect()
}

fn interleave(function: &Function, casm: &[CasmInstruction], words: &[MambaWord]) -> Vec<Row> {
    let is_target = function.jump_targets();
    let (only_casm, only_word) = (|casm| Row::OnlyCasm { casm }, |word| Row::OnlyWord { word });
    let origins: Vec<_> = words.iter().map(|word| word.origin).collect();
    let (mut rows, mut next_casm, mut next_word) = (Vec::new(), 0, 0);
    for Piece { origin, words } in in_order(&pieces(&origins)) {
        // Words from elsewhere go where they run: before a jump target or what leads up to `origin`.
        let leads_on = |&it: &usize| next_word == 0 || is_target[it] || casm[it].absorber >= origin;
        let gap = (next_casm..origin).find(leads_on).unwrap_or(origin);
        rows.extend((next_casm..gap).map(only_casm));
        rows.extend((next_word..words.start).map(only_word));
        rows.extend((gap..origin).map(only_casm));
        rows.push(Row::Both { casm: origin, word: words.start });
        (next_casm, next_word) = (origin + 1, words.end);
        rows.extend(words.skip(1).map(|word| Row::Further { word }));
    }
    rows.extend((next_casm..casm.len()).map(only_casm));
    rows.extend((next_word..words.len()).map(only_word));
    rows
}

/// As many pieces as possible whose origins ascend: a longest increasing subsequence. Of two copies
/// of some code, it takes the first.
fn in_order(pieces: &[Piece]) -> Vec<Piece> {
    // From the last piece back: `heads[n]` starts the sequence of n + 1 with the latest origin.
    let mut heads: Vec<usize> = Vec::new();
    let mut successors = vec![None; pieces.len()];
    for (index, piece) in pieces.iter().enumerate().rev() {
        let length = heads.partition_point(|&later| piece.origin < pieces[later].origin);
        successors[index] = heads[..length].last().copied();
        match heads.get_mut(length) {
            Some(head) => *head = index,
            None => heads.push(index),
        }
    }
    let chosen = std::iter::successors(heads.last().copied(), |&index| successors[index]);
    chosen.map(|index| pieces[index].clone()).collect()
}

#[test]
fn hoisted_and_copied_words_are_out_of_order() {
    let origins = [None, Some(7), Some(2), Some(3), Some(5), Some(5), Some(2), Some(3), Some(9)];
    let words: Vec<_> = in_order(&pieces(&origins)).into_iter().map(|it| it.words).collect();
    assert_eq!(words, [2..3, 3..4, 4..6, 8..9]);
}
