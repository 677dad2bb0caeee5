//! Both machines at one step, as plain data.

use serde::Serialize;

use super::picture::Album;
use super::timeline::{Event, Timeline};
use crate::engine::Engine;

/// How many of the call's instructions are listed before the next one, and after it.
const ROWS_BEFORE: usize = 2;
const ROWS_AFTER: usize = 3;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Step {
    pub number: usize,
    /// The innermost calls in progress, such as `fib(n=3)`, the innermost first.
    pub calls: Vec<String>,
    pub stack: StackMachine,
    /// `None` if it has stopped, as it can at a limit that the stack machine has not met.
    pub register: Option<RegisterMachine>,
    /// What the call has just executed and is about to, in that order.
    pub rows: Vec<Row>,
    /// Standard output and standard error so far.
    pub output: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct StackMachine {
    pub place: Place,
    /// The top first.
    pub operands: Vec<Slot>,
    /// How many more lie beneath those.
    pub hidden_operands: usize,
    /// Those that are bound. A module's own code has its globals.
    pub variables: Vec<Slot>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RegisterMachine {
    pub place: Place,
    pub registers: Vec<Slot>,
}

/// The instruction that a machine executes next.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Place {
    pub file: String,
    pub function: String,
    /// The function's `Alignment::stack_path` or `register_path`.
    pub path: Vec<usize>,
    pub index: usize,
    pub instruction: String,
    /// It is 0 if the instruction has none.
    pub line: u32,
    pub depth: usize,
    /// How many instructions of the program's files the machine has executed.
    pub executed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Slot {
    /// Such as `TOS1`, `total` or `L3`.
    pub name: String,
    /// The variable that a register stands for.
    pub variable: Option<String>,
    pub value: String,
    /// The call's last instruction has written it, or has changed what it holds.
    pub has_changed: bool,
}

/// A casm instruction, and the words that run with it. There are none if it has vanished.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row {
    pub step: usize,
    pub casm: Listed,
    pub words: Vec<Listed>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Listed {
    pub index: usize,
    pub text: String,
    /// It is what its machine executes next.
    pub is_next: bool,
}

impl Step {
    pub(super) fn new(number: usize, timeline: &Timeline, album: &Album) -> Option<Self> {
        let mut step = Self::unmarked(number, timeline, album)?;
        step.rows = rows(number, timeline);
        let written = album.picture(Engine::Stack, number)?.written;
        step.output = String::from_utf8_lossy(timeline.output.get(..written)?).into_owned();
        if let Some(previous) = timeline.earlier_in_call(number).next() {
            step.mark_writes(previous, timeline);
            // After a call, a picture from before it may be out of reach.
            let earlier =
                Self::unmarked(previous, timeline, album).filter(|_| previous + 1 == number);
            earlier.inspect(|earlier| step.mark_changes_since(earlier));
        }
        Some(step)
    }

    fn unmarked(number: usize, timeline: &Timeline, album: &Album) -> Option<Self> {
        let place = |engine: Engine, event: Event, executed| {
            let function = timeline.function(event);
            Place {
                file: function.file.clone(),
                function: function.name.clone(),
                path: function.paths[engine as usize].clone(),
                index: event.index as usize,
                instruction: timeline.instruction(engine, event).text.clone(),
                line: timeline.instruction(engine, event).line,
                depth: event.depth as usize,
                executed,
            }
        };
        let (picture, count) =
            (album.picture(Engine::Stack, number)?, timeline.words_of(number).start);
        let stack = StackMachine {
            place: place(Engine::Stack, timeline.steps[number], number),
            operands: picture.operands.clone(),
            hidden_operands: picture.operand_count - picture.operands.len(),
            variables: picture.variables.clone(),
        };
        let register = timeline.words.get(count).zip(album.picture(Engine::Register, count));
        let register = register.map(|(&word, picture)| RegisterMachine {
            place: place(Engine::Register, word, count),
            registers: picture.registers.clone(),
        });
        let (calls, rows, output) = (picture.calls.clone(), Vec::new(), String::new());
        Some(Self { number, calls, stack, register, rows, output })
    }

    /// A write counts as a change even if it leaves the same value.
    fn mark_writes(&mut self, previous: usize, timeline: &Timeline) {
        let mark = |slots: &mut [Slot], names: &[String]| {
            slots.iter_mut().for_each(|slot| slot.has_changed |= names.contains(&slot.name));
        };
        let (event, own) = (timeline.steps[previous], timeline.steps[self.number]);
        let casm = timeline.instruction(Engine::Stack, event);
        // One that has jumped or raised has not had its usual effect.
        if own.index == event.index + 1 {
            self.stack.operands.iter_mut().take(casm.pushes).for_each(|it| it.has_changed = true);
            mark(&mut self.stack.variables, &casm.writes);
        }
        let Some(RegisterMachine { registers, .. }) = &mut self.register else { return };
        let words = timeline.words_of(previous).start..timeline.words_of(self.number).start;
        for &word in timeline.words[words].iter().filter(|word| word.is_in_frame_of(own)) {
            mark(registers, &timeline.instruction(Engine::Register, word).writes);
        }
    }

    /// Also marks what differs from another step, if that is in the same function and as deep.
    pub fn mark_changes_since(&mut self, earlier: &Self) {
        let is_alike = |one: &Place, other: &Place| {
            (one.depth, &one.path, &one.file) == (other.depth, &other.path, &other.file)
        };
        let mark = |slots: &mut [Slot], old: &[Slot]| {
            for slot in slots {
                slot.has_changed |=
                    !old.iter().any(|it| (&it.name, &it.value) == (&slot.name, &slot.value));
            }
        };
        let (stack, old) = (&mut self.stack, &earlier.stack);
        if is_alike(&stack.place, &old.place) {
            mark(&mut stack.variables, &old.variables);
            // An operand's name changes as others come and go, but its height does not.
            let [count, old_count] =
                [&*stack, old].map(|it| it.operands.len() + it.hidden_operands);
            for (depth, slot) in stack.operands.iter_mut().enumerate() {
                slot.has_changed |= match (depth + old_count).checked_sub(count) {
                    Some(then) => old.operands.get(then).is_some_and(|it| it.value != slot.value),
                    None => true,
                };
            }
        }
        if let (Some(machine), Some(old)) = (&mut self.register, &earlier.register)
            && is_alike(&machine.place, &old.place)
        {
            mark(&mut machine.registers, &old.registers);
        }
    }
}

fn rows(number: usize, timeline: &Timeline) -> Vec<Row> {
    let mut steps: Vec<_> = timeline.earlier_in_call(number).take(ROWS_BEFORE).collect();
    steps.reverse();
    steps.push(number);
    steps.extend(timeline.later_in_call(number).take(ROWS_AFTER));
    let listed = |engine, event: Event, is_next| {
        let text = timeline.instruction(engine, event).text.clone();
        Listed { index: event.index as usize, text, is_next }
    };
    let next_word = timeline.words_of(number).start;
    let row = |step| {
        let event = timeline.steps[step];
        let words = timeline.words_of(step).filter(|&it| timeline.words[it].is_in_frame_of(event));
        let word = |at| listed(Engine::Register, timeline.words[at], at == next_word);
        let casm = listed(Engine::Stack, event, step == number);
        Row { step, casm, words: words.map(word).collect() }
    };
    steps.into_iter().map(row).collect()
}
