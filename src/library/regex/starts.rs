//! The first few bytes that a match can have, by which a search skips most places.

use super::program::Instruction::{self, *};

/// How many bytes are looked at. Each has a bit in the table.
const DEPTH: usize = 4;

pub struct Starts {
    /// For each byte, the offsets in a match at which it may stand.
    offsets: [u8; 256],
    /// No match is shorter than this, or this is `DEPTH`.
    length: usize,
    /// The only first byte, if there is just one in ASCII text.
    first: Option<u8>,
}

impl Starts {
    /// In text, any byte beyond ASCII may start a match, as far as this tells.
    pub fn of(instructions: &[Instruction], is_text: bool) -> Option<Self> {
        let mut offsets = std::array::from_fn(|byte| u8::from(is_text && byte >= 0xC0));
        let (mut length, mut waiting) = (DEPTH, vec![(0, 0)]);
        let mut is_seen = vec![[false; DEPTH]; instructions.len()];
        while let Some((index, offset)) = waiting.pop() {
            if offset == DEPTH || std::mem::replace(&mut is_seen[index][offset], true) {
                continue;
            }
            let (here, next) = (|index| (index, offset), index + 1);
            match &instructions[index] {
                instruction @ (One(set) | Run { set, .. }) => {
                    for byte in (0..if is_text { 0x80 } else { 0x100 }).filter(|&it| set.table[it])
                    {
                        offsets[byte] |= 1 << offset;
                    }
                    waiting.push((next, offset + 1));
                    if let Run { least, .. } = instruction {
                        waiting.push((index, offset + 1));
                        waiting.extend((*least == 0).then_some(here(next)));
                    }
                }
                // A loop that has just started, and owes a turn, cannot leave.
                Reset(_) if matches!(instructions[next], Loop { least: 1.., .. }) => {
                    waiting.push(here(next + 1))
                }
                At(_) | Mark(_) | Reset(_) | Turn(_) | Atomic { .. } | Return => {
                    waiting.push(here(next))
                }
                &(Jump(target) | Look { exit: target, .. }) => waiting.push(here(target)),
                &(Split(target) | UnlessMatched { target, .. } | Loop { exit: target, .. }) => {
                    waiting.extend([next, target].map(here))
                }
                Reference { .. } | Succeed => length = length.min(offset),
                Fail => {}
            }
        }
        let mut firsts = (0..if is_text { 0x80 } else { 0x100 }).filter(|&it| offsets[it] & 1 == 1);
        let first = firsts.next().filter(|_| firsts.next().is_none()).map(|byte| byte as u8);
        (length != 0).then_some(Self { offsets, length, first })
    }

    /// The first place where a match could start. In wide text, only one byte's place is known.
    #[inline]
    pub fn find(&self, text: &[u8], is_wide: bool) -> Option<usize> {
        let length = if is_wide { 1 } else { self.length };
        let start = match self.first.filter(|_| !is_wide) {
            Some(first) => memchr::memchr(first, text)?,
            None => 0,
        };
        // Bit `n` says that the last `n + 1` bytes could start a match.
        let mut state = 0;
        let end = text[start..].iter().position(|&byte| {
            state = (state << 1 | 1) & self.offsets[usize::from(byte)];
            state >> (length - 1) & 1 == 1
        })?;
        Some(start + end + 1 - length)
    }
}
