//! A backtracking matcher that is charged for each instruction, and keeps its choices on the heap.

use smallvec::SmallVec;

use super::program::{Anchor, Greed, Instruction, Program};
use super::set::{Set, is_word};
use crate::runtime::{Result, Vm};

pub const UNSET: usize = usize::MAX;
/// Steps are counted here, and paid for this many at a time.
const STEPS_ON_CREDIT: usize = 64;
const BYTES_PER_STEP: usize = 16;

pub type Registers = SmallVec<[usize; 8]>;

/// What to do if the rest of the pattern fails.
#[derive(Clone, Copy)]
enum Choice {
    Try {
        next: usize,
        at: usize,
    },
    Restore {
        register: usize,
        value: usize,
    },
    /// A greedy run that ends at `at` may give characters back, down to `floor`.
    Shorten {
        next: usize,
        at: usize,
        floor: usize,
    },
    /// A lazy run may take so many more.
    Lengthen {
        next: usize,
        at: usize,
        more: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Match,
    FullMatch,
    Search,
}

/// Every place in it is an offset in bytes.
pub struct Matcher<'a> {
    program: &'a Program,
    /// Up to `endpos`.
    text: &'a [u8],
    /// The text is UTF-8, and has more than ASCII.
    is_wide: bool,
    pub registers: Registers,
    choices: Vec<Choice>,
    unpaid: usize,
    must_reach_end: bool,
    /// A match may not end here, as an empty one has just been found here.
    barred_end: usize,
}

impl<'a> Matcher<'a> {
    pub fn new(program: &'a Program, text: &'a [u8], is_wide: bool) -> Self {
        let (registers, choices) = Default::default();
        Self {
            program,
            text,
            is_wide,
            registers,
            choices,
            unpaid: 0,
            must_reach_end: false,
            barred_end: UNSET,
        }
    }

    /// Where a match starts and ends. The registers then have its groups.
    pub fn find(
        &mut self,
        vm: &mut Vm,
        goal: Goal,
        mut start: usize,
        must_advance: bool,
    ) -> Result<Option<(usize, usize)>> {
        (self.must_reach_end, self.barred_end) =
            (goal == Goal::FullMatch, if must_advance { start } else { UNSET });
        self.registers.clear();
        self.registers.resize(self.program.registers, UNSET);
        self.choices.clear();
        self.unpaid += 1 + self.program.registers / 8;
        let moves_on = goal == Goal::Search
            && !matches!(self.program.instructions[0], Instruction::At(Anchor::TextStart));
        let mut found = None;
        while start <= self.text.len() {
            if let Some(starts) = self.program.starts.as_ref().filter(|_| moves_on) {
                let gap = starts.find(&self.text[start..], self.is_wide);
                self.unpaid += gap.unwrap_or(self.text.len() - start) / BYTES_PER_STEP;
                let Some(gap) = gap else { break };
                start += gap;
            }
            found = self.run(vm, 0, start)?.map(|end| (start, end));
            if found.is_some() || !moves_on {
                break;
            }
            start = self.read(start).map_or(UNSET, |(_, next)| next);
        }
        vm.work(std::mem::take(&mut self.unpaid) as u64).map(|()| found)
    }

    /// The character at a place, and the place after it.
    #[inline(always)]
    fn read(&self, at: usize) -> Option<(u32, usize)> {
        let first = *self.text.get(at)?;
        if first.is_ascii() || !self.is_wide {
            return Some((first.into(), at + 1));
        }
        let end = at + first.leading_ones() as usize;
        let rest = self.text.get(at + 1..end)?.iter();
        Some((
            rest.fold(u32::from(first & 0x7F >> first.leading_ones()), |code, byte| {
                code << 6 | u32::from(byte & 0x3F)
            }),
            end,
        ))
    }

    #[inline(always)]
    fn before(&self, at: usize) -> Option<usize> {
        if self.is_wide {
            self.text[..at].iter().rposition(|byte| byte & 0xC0 != 0x80)
        } else {
            at.checked_sub(1)
        }
    }

    #[inline(always)]
    fn step(&self, set: &Set, at: usize) -> Option<usize> {
        self.read(at).filter(|&(code, _)| set.has(code)).map(|(_, next)| next)
    }

    /// How many characters of the set follow, up to `most`, and where they end.
    #[inline]
    fn take(&mut self, set: &Set, start: usize, most: usize) -> (usize, usize) {
        let (mut count, mut at) = (0, start);
        if self.is_wide {
            while let Some(next) = self.step(set, at).filter(|_| count < most) {
                (count, at) = (count + 1, next);
            }
            self.unpaid += count * set.members.len() / BYTES_PER_STEP;
        } else if let Some(stop) = set.only_stop {
            let rest = &self.text[at..][..most.min(self.text.len() - at)];
            count = memchr::memchr(stop, rest).unwrap_or(rest.len());
            at += count;
        } else {
            count = self.text[at..]
                .iter()
                .take(most)
                .take_while(|&&byte| set.table[usize::from(byte)])
                .count();
            at += count;
        }
        self.unpaid += count / BYTES_PER_STEP;
        (count, at)
    }

    fn is_at(&self, anchor: Anchor, at: usize) -> bool {
        match anchor {
            Anchor::TextStart => at == 0,
            Anchor::LineStart => matches!(self.text[..at], [] | [.., b'\n']),
            Anchor::TextEnd => at == self.text.len(),
            Anchor::LastLineEnd => matches!(self.text[at..], [] | [b'\n']),
            Anchor::LineEnd => matches!(self.text[at..], [] | [b'\n', ..]),
            Anchor::Boundary { is_unicode, sense } => {
                let has_word =
                    |at| self.read(at).is_some_and(|(code, _)| is_word(code, is_unicode));
                !self.text.is_empty()
                    && (self.before(at).is_some_and(has_word) != has_word(at)) == sense
            }
        }
    }

    #[inline(always)]
    fn offer(&mut self, vm: &mut Vm, choice: Choice) -> Result<()> {
        vm.grow(&mut self.choices, 1).map(|()| self.choices.push(choice))
    }

    #[inline(always)]
    fn set(&mut self, vm: &mut Vm, register: usize, new: usize) -> Result<()> {
        let value = std::mem::replace(&mut self.registers[register], new);
        self.offer(vm, Choice::Restore { register, value })
    }

    fn group(&self, mark: usize) -> Option<(usize, usize)> {
        Some((self.registers[mark], self.registers[mark + 1]))
            .filter(|&(start, end)| start <= end && end != UNSET)
    }

    /// Where the instructions from `next` on end, if they match. If not, the registers are as they were.
    fn run(&mut self, vm: &mut Vm, mut next: usize, mut at: usize) -> Result<Option<usize>> {
        let (program, base) = (self.program, self.choices.len());
        loop {
            self.unpaid += 1;
            if self.unpaid >= STEPS_ON_CREDIT {
                vm.work(std::mem::take(&mut self.unpaid) as u64)?;
            }
            next += 1;
            let onward = match program.instructions[next - 1] {
                Instruction::One(ref set) => self.step(set, at),
                Instruction::Run { ref set, least, most, greed } => {
                    self.start_run(vm, set, (least, most), greed, next, at)?
                }
                Instruction::At(anchor) => self.is_at(anchor, at).then_some(at),
                Instruction::Mark(mark) => {
                    if mark % 2 == 1 {
                        self.set(vm, program.last_group(), mark / 2 + 1)?;
                    }
                    self.set(vm, mark, at).map(|()| Some(at))?
                }
                Instruction::Split(other) => match &program.instructions[next] {
                    Instruction::One(set) if self.step(set, at).is_none() => {
                        go(&mut next, other, at)
                    }
                    _ => self.offer(vm, Choice::Try { next: other, at }).map(|()| Some(at))?,
                },
                Instruction::Jump(target) => go(&mut next, target, at),
                Instruction::Reference { mark, fold } => {
                    self.group(mark).and_then(|(mut start, end)| {
                        self.unpaid += (end - start) / BYTES_PER_STEP;
                        let mut at = at;
                        while start < end {
                            let ((wanted, after), (found, next)) =
                                (self.read(start)?, self.read(at)?);
                            (start, at) = (fold.lower(wanted) == fold.lower(found))
                                .then_some((after, next))?;
                        }
                        Some(at)
                    })
                }
                Instruction::UnlessMatched { mark, target } if self.group(mark).is_none() => {
                    go(&mut next, target, at)
                }
                Instruction::UnlessMatched { .. } => Some(at),
                Instruction::Reset(counter) => self
                    .set(vm, counter, 0)
                    .and_then(|()| self.set(vm, counter + 1, UNSET))
                    .map(|()| Some(at))?,
                Instruction::Loop { counter, least, .. } if self.registers[counter] < least => {
                    // A turn that is owed may be empty, so it leaves no place behind.
                    self.set(vm, counter, self.registers[counter] + 1)?;
                    let body = next + 1;
                    go(&mut next, body, at)
                }
                Instruction::Loop { counter, most, exit, .. }
                    if self.registers[counter] >= most || self.registers[counter + 1] == at =>
                {
                    go(&mut next, exit, at)
                }
                Instruction::Loop { is_greedy, exit, .. } => {
                    let (first, second) = if is_greedy { (next, exit) } else { (exit, next) };
                    self.offer(vm, Choice::Try { next: second, at })
                        .map(|()| go(&mut next, first, at))?
                }
                Instruction::Turn(counter) => self
                    .set(vm, counter, self.registers[counter] + 1)
                    .and_then(|()| self.set(vm, counter + 1, at))
                    .map(|()| Some(at))?,
                Instruction::Look { behind, sense, exit } => {
                    self.unpaid += behind.min(at) / BYTES_PER_STEP;
                    let start = (0..behind).try_fold(at, |at, _| self.before(at));
                    let end = start.map_or(Ok(None), |start| self.run_once(vm, next, start))?;
                    go(&mut next, exit, at).filter(|_| end.is_some() == sense)
                }
                Instruction::Atomic { exit } => {
                    self.run_once(vm, next, at)?.and_then(|end| go(&mut next, exit, end))
                }
                Instruction::Succeed
                    if at == self.barred_end || (self.must_reach_end && at != self.text.len()) =>
                {
                    None
                }
                Instruction::Return | Instruction::Succeed => return Ok(Some(at)),
                Instruction::Fail => None,
            };
            (next, at) = match onward.map(|at| (next, at)).or_else(|| self.backtrack(base)) {
                Some(place) => place,
                None => return Ok(None),
            };
        }
    }

    /// `run`, which then forgets its other ways to match, but not how to undo it.
    fn run_once(&mut self, vm: &mut Vm, next: usize, at: usize) -> Result<Option<usize>> {
        vm.check_native_stack()?;
        let base = self.choices.len();
        let end = self.run(vm, next, at)?;
        self.unpaid += (self.choices.len() - base) / 8;
        self.choices.extract_if(base.., |choice| !matches!(choice, Choice::Restore { .. })).count();
        Ok(end)
    }

    #[inline(always)]
    fn start_run(
        &mut self,
        vm: &mut Vm,
        set: &Set,
        (least, most): (usize, usize),
        greed: Greed,
        next: usize,
        at: usize,
    ) -> Result<Option<usize>> {
        let ((count, floor), more) = (self.take(set, at, least), most.saturating_sub(least));
        if count < least {
            return Ok(None);
        } else if greed == Greed::Lazy {
            return self
                .offer(vm, Choice::Lengthen { next, at: floor, more })
                .map(|()| Some(floor));
        }
        let (_, at) = self.take(set, floor, more);
        if greed == Greed::Greedy && at > floor {
            self.offer(vm, Choice::Shorten { next, at, floor })?;
        }
        Ok(Some(at))
    }

    /// The next instruction and the place of the latest choice above `base` that is still open.
    #[inline(always)]
    fn backtrack(&mut self, base: usize) -> Option<(usize, usize)> {
        while self.choices.len() > base {
            match self.choices.pop()? {
                Choice::Try { next, at } => return Some((next, at)),
                Choice::Restore { register, value } => self.registers[register] = value,
                Choice::Shorten { next, at: end, floor } => {
                    let mut at = self.before(end)?;
                    if let Instruction::One(set) = &self.program.instructions[next] {
                        if let Some(byte) = set.only_byte.filter(|_| !self.is_wide) {
                            at = floor + memchr::memrchr(byte, &self.text[floor..=at]).unwrap_or(0);
                        }
                        while at > floor && self.step(set, at).is_none() {
                            at = self.before(at)?;
                        }
                        self.unpaid += (end - at) / BYTES_PER_STEP;
                    }
                    self.choices.extend((at > floor).then_some(Choice::Shorten {
                        next,
                        at,
                        floor,
                    }));
                    return Some((next, at));
                }
                Choice::Lengthen { next, at, more } => {
                    if let Instruction::Run { set, .. } = &self.program.instructions[next - 1]
                        && let Some(at) = self.step(set, at).filter(|_| more > 0)
                    {
                        self.choices.push(Choice::Lengthen { next, at, more: more - 1 });
                        return Some((next, at));
                    }
                }
            }
        }
        None
    }
}

#[inline(always)]
fn go(next: &mut usize, target: usize, at: usize) -> Option<usize> {
    *next = target;
    Some(at)
}
