//! From the code that Python's `re._compiler` writes to the instructions of our matcher.

use std::collections::HashMap;
use std::rc::Rc;

use super::set::{Fold, Member, Set};
use super::starts::Starts;

/// A pattern may nest its parts this deep.
const DEEPEST: usize = 500;
pub const UNBOUNDED: u32 = u32::MAX;

/// The numbers of `re._constants`.
#[rustfmt::skip]
mod code {
    pub const FAILURE: u32 = 0; pub const SUCCESS: u32 = 1; pub const ANY: u32 = 2; pub const ANY_ALL: u32 = 3;
    pub const ASSERT: u32 = 4; pub const ASSERT_NOT: u32 = 5; pub const AT: u32 = 6; pub const BRANCH: u32 = 7;
    pub const CATEGORY: u32 = 8; pub const CHARSET: u32 = 9; pub const BIGCHARSET: u32 = 10;
    pub const GROUPREF: u32 = 11; pub const GROUPREF_EXISTS: u32 = 12; pub const IN: u32 = 13;
    pub const INFO: u32 = 14; pub const JUMP: u32 = 15; pub const LITERAL: u32 = 16; pub const MARK: u32 = 17;
    pub const MAX_UNTIL: u32 = 18; pub const NOT_LITERAL: u32 = 20; pub const NEGATE: u32 = 21;
    pub const RANGE: u32 = 22; pub const REPEAT: u32 = 23; pub const REPEAT_ONE: u32 = 24;
    pub const MIN_REPEAT_ONE: u32 = 26; pub const ATOMIC_GROUP: u32 = 27; pub const POSSESSIVE_REPEAT: u32 = 28;
    pub const POSSESSIVE_REPEAT_ONE: u32 = 29; pub const RANGE_UNI_IGNORE: u32 = 42;
    /// Four instructions for each way to ignore case start here: ASCII, the locale's, and Unicode.
    pub const IGNORING_CASE: u32 = 30;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Greed {
    Greedy,
    Lazy,
    Possessive,
}

#[derive(Clone, Copy)]
pub enum Anchor {
    TextStart,
    LineStart,
    TextEnd,
    /// `$`, which also matches before a final newline.
    LastLineEnd,
    LineEnd,
    Boundary {
        is_unicode: bool,
        sense: bool,
    },
}

/// A target is the index of an instruction. Registers hold the marks of groups, then loops' counters.
pub enum Instruction {
    One(Rc<Set>),
    Run {
        set: Rc<Set>,
        least: usize,
        most: usize,
        greed: Greed,
    },
    At(Anchor),
    Mark(usize),
    /// Goes on, and if that fails tries the target.
    Split(usize),
    Jump(usize),
    Reference {
        mark: usize,
        fold: Fold,
    },
    UnlessMatched {
        mark: usize,
        target: usize,
    },
    /// Clears the two registers of a loop: its count, and where its last turn started.
    Reset(usize),
    /// Decides between the exit and another turn, which starts with the next instruction.
    Loop {
        counter: usize,
        least: usize,
        most: usize,
        is_greedy: bool,
        exit: usize,
    },
    Turn(usize),
    /// Each of these two matches up to the next `Return`, and never backtracks into that.
    Look {
        behind: usize,
        sense: bool,
        exit: usize,
    },
    Atomic {
        exit: usize,
    },
    Return,
    Succeed,
    Fail,
}

#[derive(Default)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub registers: usize,
    /// How a match can start, unless it can be empty.
    pub starts: Option<Starts>,
    /// Every literal is a set, so equal ones are shared.
    sets: HashMap<Vec<u32>, Rc<Set>>,
    marks: usize,
}

impl Program {
    /// `None` if the code is malformed or too deep.
    pub fn new(code: &[u32], groups: usize, is_text: bool) -> Option<Self> {
        let marks = groups.checked_mul(2)?;
        let mut program = Self { marks, registers: marks + 1, ..Self::default() };
        program.sequence(code.strip_suffix(&[code::SUCCESS])?, 0)?;
        program.instructions.push(Instruction::Succeed);
        program.starts = Starts::of(&program.instructions, is_text);
        Some(program)
    }

    /// The register with the number of the group that closed last.
    pub fn last_group(&self) -> usize {
        self.marks
    }

    pub fn bytes(&self) -> usize {
        let bits = |member: &Member| {
            if let Member::Bits(words) = member {
                size_of_val(&words[..])
            } else {
                size_of::<Member>()
            }
        };
        let sets = self
            .sets
            .values()
            .map(|set| size_of::<Set>() + set.members.iter().map(bits).sum::<usize>());
        size_of_val(&self.instructions[..]) + sets.sum::<usize>()
    }

    /// Adds what `body` does, after an instruction that knows where that ends.
    fn enclose(
        &mut self,
        head: impl FnOnce(usize) -> Instruction,
        body: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        let start = self.instructions.len();
        self.instructions.push(Instruction::Fail);
        body(self)?;
        self.instructions[start] = head(self.instructions.len());
        Some(())
    }

    fn add(&mut self, instruction: Instruction) -> Option<()> {
        self.instructions.push(instruction);
        Some(())
    }

    fn mark(&self, group: u32) -> Option<usize> {
        Some(2 * group as usize).filter(|&mark| mark < self.marks)
    }

    fn sequence(&mut self, mut code: &[u32], depth: usize) -> Option<()> {
        while !code.is_empty() {
            code = self.part(code, Some(depth + 1).filter(|&depth| depth < DEEPEST)?)?;
        }
        Some(())
    }

    /// Translates the first part of some code, and gives the rest.
    fn part<'a>(&mut self, code: &'a [u32], depth: usize) -> Option<&'a [u32]> {
        use Instruction::*;
        let ((operation, fold), after) = (unfolded(*code.first()?), &code[1..]);
        // Most parts start with their length, counted from there.
        let (body, rest) = after
            .first()
            .and_then(|&skip| after.split_at_checked(skip as usize))
            .unwrap_or_default();
        match (operation, after, body) {
            (code::FAILURE, ..) => self.add(Fail).map(|()| after),
            (code::INFO, _, [_, ..]) => Some(rest),
            (code::AT, &[anchor, ref rest @ ..], _) => {
                self.add(At(anchor_of(anchor)?)).map(|()| rest)
            }
            (code::MARK, &[mark, ref rest @ ..], _) => {
                self.mark(mark / 2).and_then(|_| self.add(Mark(mark as usize))).map(|()| rest)
            }
            (code::GROUPREF, &[group, ref rest @ ..], _) => {
                self.add(Reference { mark: self.mark(group)?, fold }).map(|()| rest)
            }
            (code::BRANCH, ..) => self.alternatives(after, depth),
            (code::GROUPREF_EXISTS, &[group, skip, ..], _) => {
                let ((yes, rest), mark) =
                    (after.split_at_checked(skip as usize)?, self.mark(group)?);
                self.conditional(mark, yes.get(2..)?, rest, depth)
            }
            (code::ASSERT | code::ASSERT_NOT, _, &[_, behind, ref inner @ .., code::SUCCESS]) => {
                let (behind, sense) = (behind as usize, operation == code::ASSERT);
                self.enclose(
                    |exit| Look { behind, sense, exit },
                    |it| it.sequence(inner, depth).and_then(|()| it.add(Return)),
                )
                .map(|()| rest)
            }
            (code::ATOMIC_GROUP, _, [_, inner @ .., code::SUCCESS]) => {
                self.atomic(|it| it.sequence(inner, depth)).map(|()| rest)
            }
            (
                code::REPEAT_ONE | code::MIN_REPEAT_ONE | code::POSSESSIVE_REPEAT_ONE,
                _,
                &[_, least, most, ref item @ .., code::SUCCESS],
            ) => {
                let greed = match operation {
                    code::REPEAT_ONE => Greed::Greedy,
                    code::MIN_REPEAT_ONE => Greed::Lazy,
                    _ => Greed::Possessive,
                };
                let (set, _) = self.set(item)?;
                self.add(Run { set, least: least as usize, most: bound(most), greed })
                    .map(|()| rest)
            }
            (code::REPEAT, _, &[_, least, most, ref inner @ ..]) => {
                let (&until, rest) = rest.split_first()?;
                self.repeat((least, most), until == code::MAX_UNTIL, |it| it.sequence(inner, depth))
                    .map(|()| rest)
            }
            (code::POSSESSIVE_REPEAT, _, &[_, least, most, ref inner @ ..]) => {
                self.atomic(|it| {
                    it.repeat((least, most), true, |it| {
                        it.atomic(|it| it.sequence(inner, depth + 1))
                    })
                })?;
                rest.get(1..)
            }
            _ => self.set(code).and_then(|(set, rest)| self.add(One(set)).map(|()| rest)),
        }
    }

    fn atomic(&mut self, body: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        self.enclose(
            |exit| Instruction::Atomic { exit },
            |it| body(it).and_then(|()| it.add(Instruction::Return)),
        )
    }

    fn repeat(
        &mut self,
        (least, most): (u32, u32),
        is_greedy: bool,
        body: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Option<()> {
        if (least, most, is_greedy) == (0, 1, true) {
            return self.enclose(Instruction::Split, body);
        }
        let (counter, head) = (self.registers, self.instructions.len() + 1);
        self.registers += 2;
        self.add(Instruction::Reset(counter))?;
        self.enclose(
            |exit| Instruction::Loop {
                counter,
                least: least as usize,
                most: bound(most),
                is_greedy,
                exit,
            },
            |it| {
                it.add(Instruction::Turn(counter))
                    .and_then(|()| body(it))
                    .and_then(|()| it.add(Instruction::Jump(head)))
            },
        )
    }

    fn alternatives<'a>(&mut self, mut code: &'a [u32], depth: usize) -> Option<&'a [u32]> {
        let mut exits = Vec::new();
        while *code.first()? != code::FAILURE {
            let ([_, inner @ .., code::JUMP, _], rest) = code.split_at_checked(code[0] as usize)?
            else {
                return None;
            };
            if rest.first() == Some(&code::FAILURE) {
                self.sequence(inner, depth)?;
            } else {
                self.enclose(Instruction::Split, |it| {
                    it.sequence(inner, depth).and_then(|()| it.add(Instruction::Fail))
                })?;
                exits.push(self.instructions.len() - 1);
            }
            code = rest;
        }
        let end = self.instructions.len();
        exits.into_iter().for_each(|exit| self.instructions[exit] = Instruction::Jump(end));
        code.get(1..)
    }

    /// If there is a second branch, the first ends with a jump over it.
    fn conditional<'a>(
        &mut self,
        mark: usize,
        yes: &[u32],
        rest: &'a [u32],
        depth: usize,
    ) -> Option<&'a [u32]> {
        let (mut left, mut skip) = (yes, 1);
        self.enclose(
            |target| Instruction::UnlessMatched { mark, target },
            |it| {
                while !left.is_empty() {
                    (left, skip) = match *left {
                        [code::JUMP, skip] => (&[][..], skip as usize),
                        _ => (it.part(left, Some(depth + 1).filter(|&depth| depth < DEEPEST)?)?, 1),
                    };
                }
                it.add(Instruction::Fail)
            },
        )?;
        let ((no, rest), jump) =
            (rest.split_at_checked(skip.checked_sub(1)?)?, self.instructions.len() - 1);
        self.sequence(no, depth)?;
        self.instructions[jump] = Instruction::Jump(self.instructions.len());
        Some(rest)
    }

    /// The test of one character that some code starts with, and the rest.
    fn set<'a>(&mut self, code: &'a [u32]) -> Option<(Rc<Set>, &'a [u32])> {
        let (operation, fold) = unfolded(*code.first()?);
        let (own, rest) = code.split_at_checked(match operation {
            code::ANY | code::ANY_ALL => 1,
            code::IN => 1 + *code.get(1)? as usize,
            _ => 2,
        })?;
        if !self.sets.contains_key(own) {
            let (members, is_negated) = match (operation, &own[1..]) {
                (code::ANY, _) => (vec![Member::Range('\n'.into(), '\n'.into())], true),
                (code::ANY_ALL, _) => (Vec::new(), true),
                (code::LITERAL | code::NOT_LITERAL, &[only]) => {
                    // For the locale's case, the code is left as it was written.
                    let only = if fold == Fold::Ascii { fold.lower(only) } else { only };
                    (vec![Member::Range(only, only)], operation == code::NOT_LITERAL)
                }
                (code::CATEGORY, &[category]) => (vec![Member::Category(category)], false),
                (code::IN, [_, code::NEGATE, listed @ ..]) => (members(listed)?, true),
                (code::IN, [_, listed @ ..]) => (members(listed)?, false),
                _ => return None,
            };
            self.sets.insert(own.to_vec(), Set::new(members, fold, is_negated).into());
        }
        Some((Rc::clone(&self.sets[own]), rest))
    }
}

fn bound(most: u32) -> usize {
    if most == UNBOUNDED { usize::MAX } else { most as usize }
}

fn unfolded(operation: u32) -> (u32, Fold) {
    match operation.checked_sub(code::IGNORING_CASE).map(|offset| (offset / 4, offset % 4)) {
        Some((way @ 0..3, which)) => (
            [code::GROUPREF, code::IN, code::LITERAL, code::NOT_LITERAL][which as usize],
            if way == 2 { Fold::Unicode } else { Fold::Ascii },
        ),
        _ => (operation, Fold::Not),
    }
}

fn anchor_of(number: u32) -> Option<Anchor> {
    Some(match number {
        0 | 2 => Anchor::TextStart,
        1 => Anchor::LineStart,
        5 => Anchor::LastLineEnd,
        6 => Anchor::LineEnd,
        7 => Anchor::TextEnd,
        3 | 4 | 8..=11 => {
            Anchor::Boundary { is_unicode: number >= 10, sense: matches!(number, 3 | 8 | 10) }
        }
        _ => return None,
    })
}

fn members(mut code: &[u32]) -> Option<Vec<Member>> {
    const BLOCK: usize = 8;
    let mut members = Vec::new();
    loop {
        let (member, length) = match *code {
            [code::FAILURE] => return Some(members),
            [code::LITERAL, only, ..] => (Member::Range(only, only), 2),
            [code::CATEGORY, category, ..] => (Member::Category(category), 2),
            [code::RANGE, first, last, ..] => (Member::Range(first, last), 3),
            [code::RANGE_UNI_IGNORE, first, last, ..] => (Member::RangeInAnyCase(first, last), 3),
            [code::CHARSET, ref words @ ..] => {
                (Member::Bits(words.get(..BLOCK)?.to_vec()), 1 + BLOCK)
            }
            // A byte for each 256 codes says which of the blocks they have.
            [code::BIGCHARSET, count, ref rest @ ..] => {
                let (numbers, blocks) = rest.split_at_checked(64)?;
                let block = |number: u8| blocks.get(BLOCK * usize::from(number)..)?.get(..BLOCK);
                let bits: Option<Vec<_>> =
                    numbers.iter().flat_map(|word| word.to_le_bytes()).map(block).collect();
                (Member::Bits(bits?.concat()), 2 + numbers.len() + BLOCK * count as usize)
            }
            _ => return None,
        };
        members.push(member);
        code = code.get(length..)?;
    }
}
