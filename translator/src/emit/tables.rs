//! Jump offsets, the exception table and the line table.

use mambavm_spec::casm::Line;
use mambavm_spec::mamba::{Handler, Instruction, LineRange};

use super::Overflow;
use super::words::Word;
use crate::ir::BlockId;

const MOST_ROWS: usize = u16::MAX as usize;

pub(super) fn link(words: &[Word], block_starts: &[u32]) -> Result<Vec<Instruction>, Overflow> {
    let linked = words.iter().zip(1..).map(|(word, next): (_, i32)| match word.target {
        Some(block) => word.instruction.with_offset(block_starts[block.index()] as i32 - next),
        None => Some(word.instruction),
    });
    linked.collect::<Option<_>>().ok_or(Overflow::Jump)
}

pub(super) fn handlers(words: &[Word], block_starts: &[u32]) -> Result<Vec<Handler>, Overflow> {
    let rows = rows(words, |word| word.can_raise, |word| word.site.handler);
    if rows.len() > MOST_ROWS {
        return Err(Overflow::Rows);
    }
    let row = |(first, last, block): (_, _, BlockId)| Handler {
        first,
        last,
        target: block_starts[block.index()],
    };
    Ok(rows.into_iter().map(row).collect())
}

pub(super) fn lines(words: &[Word]) -> Vec<LineRange> {
    let line = |word: &Word| Some(word.site.line).filter(|&line| line != Line::NONE);
    let rows = rows(words, |_| true, line).into_iter();
    rows.map(|(first, last, line)| LineRange { first, last, line }).collect()
}

/// The first and last word of each run with one `key`. A word that does not `count` breaks no run.
fn rows<Key: Copy + PartialEq>(
    words: &[Word],
    count: impl Fn(&Word) -> bool,
    key: impl Fn(&Word) -> Option<Key>,
) -> Vec<(u32, u32, Key)> {
    let keyed = words.iter().zip(0..).filter(|(word, _)| count(word));
    let keyed: Vec<_> = keyed.map(|(word, index)| (index, key(word))).collect();
    let runs = keyed.chunk_by(|one, other| one.1 == other.1);
    runs.filter_map(|run| Some((run[0].0, run.last()?.0, run[0].1?))).collect()
}
