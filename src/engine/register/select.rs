//! Chooses a quick step and a slow one for each word.

use mambavm_spec::mamba::{CallFlags, Condition, Fresh, Instruction, Operation, Register, Source};
use mambavm_spec::operator::{Arithmetic, Comparison};

use super::Routine;
use super::forms::{Operand, Step};
use super::fuse::FORM_TABLE;
use super::liveness::Liveness;
use crate::engine::{Fields, FrameLayout, Slow};
use crate::runtime::operations::Shortcut;
use crate::runtime::{Site, Value};

/// How far apart a GETATTR and the CALL of its result are looked for.
const LONGEST_CALL: usize = 64;

/// A word before it is encoded.
#[derive(Clone, Copy)]
pub struct Choice {
    pub step: Step,
    slow: Slow,
    /// The three upper bytes.
    bytes: [u8; 3],
    fields: Fields,
    constant: Value,
}

impl Choice {
    const GENERAL: Self = Self {
        step: Step::General,
        slow: Slow::General,
        bytes: [0; 3],
        fields: Fields::empty(),
        constant: Value::NONE,
    };

    fn or(self, slow: Slow) -> Self {
        Self { slow, ..self }
    }

    pub fn encode(self, form: u8) -> (u32, Site) {
        let [a, b, c] = self.bytes;
        (u32::from_le_bytes([form, a, b, c]), Site::new(self.constant, self.slow, self.fields))
    }
}

/// An operand as a step can take it: a slot, or a constant.
#[derive(Clone, Copy)]
struct Place {
    operand: Operand,
    byte: u8,
    constant: Option<Value>,
}

impl Place {
    const UNUSED: Self = Self::byte(0);

    const fn byte(byte: u8) -> Self {
        Self { operand: Operand::Slot, byte, constant: None }
    }

    fn fixed(constant: Value) -> Self {
        Self { operand: Operand::Fixed, byte: 0, constant: Some(constant) }
    }
}

/// `None` if there are two different constants, since a site has room for one.
fn choice(step: Step, places: [Place; 3]) -> Option<Choice> {
    let mut constants = places.iter().filter_map(|place| place.constant);
    let constant = constants.next().unwrap_or(Value::NONE);
    let flags = places.iter().zip([Fields::FIXED_A, Fields::FIXED_B, Fields::FIXED_C]);
    constants.all(|other| other == constant).then(|| Choice {
        step: if FORM_TABLE.has(step) { step } else { Step::General },
        slow: Slow::General,
        bytes: places.map(|place| place.byte),
        fields: flags.filter_map(|(place, flag)| place.constant.map(|_| flag)).collect(),
        constant,
    })
}

pub struct Selector<'a> {
    pub routine: &'a Routine,
    pub layout: &'a FrameLayout,
    pub liveness: &'a Liveness<'a>,
    /// What each NEW of a pickle gives.
    pub pickles: &'a [Option<Value>],
}

impl Selector<'_> {
    pub fn select(&self, fuses: bool) -> Vec<Choice> {
        let choose = |(index, pickle): (usize, &Option<Value>)| {
            self.choose(index).unwrap_or(Choice { constant: (*pickle).into(), ..Choice::GENERAL })
        };
        let mut choices: Vec<_> = self.pickles.iter().enumerate().map(choose).collect();
        for index in 0..choices.len() {
            if !self.routine.is_translated() {
                choices[index].slow = Slow::General;
                // The report's jumps take only ints, which they are sure to get only after a test.
                if matches!(choices[index].step, Step::JumpIf(_)) {
                    choices[index].step = Step::General;
                }
            } else if let Some(call) = self.call_of_method(&choices, index) {
                (choices[index].step, choices[index].slow) = (Step::Method, Slow::Method);
                (choices[call].step, choices[call].slow) = (Step::CallMethod, Slow::CallMethod);
            } else if let Some(shortcut) = self.shortcut(&choices, index) {
                choices[index].step = Step::Shortcut(shortcut);
            }
            if fuses && let Some(step) = self.with_jump(&choices, index) {
                choices[index].step = step;
            }
        }
        choices
    }

    fn slot(&self, register: Register) -> Option<Place> {
        self.layout.slot_of(register)?.try_into().ok().map(Place::byte)
    }

    fn place(&self, register: Register) -> Option<Place> {
        self.slot(register).or_else(|| self.routine.constant(register).map(Place::fixed))
    }

    /// The first slot and the length of a range of registers.
    fn range(&self, first: Register, last: Register) -> Option<[Place; 2]> {
        let length = (last.0 - first.0 + 1)
            .try_into()
            .ok()
            .filter(|_| first >= Register::FIRST_PARAMETER)?;
        Some([self.slot(first)?, Place::byte(length)])
    }

    fn choose(&self, index: usize) -> Option<Choice> {
        let (routine, unused) = (self.routine, Place::UNUSED);
        let load = |constant, result| {
            choice(Step::Constant, [Place::fixed(constant), unused, self.slot(result)?])
        };
        match routine.source.instructions[index] {
            Instruction::Move { source, result } => match routine.constant(source) {
                Some(constant) => load(constant, result),
                None => choice(Step::Move, [self.slot(source)?, unused, self.slot(result)?]),
            },
            Instruction::New { source: Source::Pickle(_), result } => {
                load(self.pickles[index]?, result)
            }
            Instruction::New { source: Source::Fresh(Fresh::List), result } => {
                choice(Step::General, [unused, unused, self.slot(result)?])
                    .map(|it| it.or(Slow::List))
            }
            Instruction::GetAttr { object, name, result } => match routine.meaning(name) {
                meaning if object == Register::GLOBALS && meaning.constant.is_some() => {
                    load(meaning.constant?, result)
                }
                _ if routine.is_global_access(object) => {
                    choice(Step::Global, [unused, unused, self.slot(result)?])
                }
                meaning if meaning.contents.is_some() => {
                    choice(Step::Contents, [self.slot(object)?, unused, self.slot(result)?])
                }
                meaning => {
                    let name = Place::fixed(meaning.name.value());
                    let slow = if object < Register::FIRST_PARAMETER {
                        Slow::General
                    } else {
                        Slow::Attribute
                    };
                    choice(Step::Attribute, [self.slot(object)?, name, self.slot(result)?])
                        .map(|it| it.or(slow))
                }
            },
            Instruction::SetAttr { object, name, value } => match self.place(value)? {
                value if routine.is_global_access(object) => {
                    choice(Step::SetGlobal(value.operand), [unused, unused, value])
                }
                _ if routine.meaning(name).contents.is_some() => {
                    choice(Step::SetContents, [self.slot(object)?, unused, self.slot(value)?])
                }
                value @ Place { operand: Operand::Slot, .. }
                    if object >= Register::FIRST_PARAMETER =>
                {
                    let name = Place::fixed(routine.meaning(name).name.value());
                    choice(Step::SetAttribute(value.operand), [self.slot(object)?, name, value])
                        .map(|it| it.or(Slow::SetAttribute))
                }
                value => {
                    choice(Step::SetAttribute(value.operand), [self.slot(object)?, unused, value])
                }
            },
            Instruction::Call { callee, count, result, flags }
                if flags == CallFlags::empty() && result >= Register::FIRST_PARAMETER =>
            {
                let callee = self.place(callee)?;
                let is_quick = callee.operand == Operand::Slot && self.slides(index, result);
                let step = if is_quick { Step::Call } else { Step::General };
                choice(step, [callee, Place::byte(count), self.slot(result)?])
                    .map(|it| it.or(Slow::Call))
            }
            Instruction::Return { value } => {
                let value = self.place(value)?;
                choice(Step::Return(value.operand), [value, unused, unused])
                    .map(|it| it.or(Slow::Return))
            }
            Instruction::Jump { offset } if offset + 1 < 1 << 23 => {
                let [a, b, c, _] = (offset + 1).to_le_bytes();
                choice(Step::Jump, [a, b, c].map(Place::byte))
            }
            Instruction::JumpIf {
                condition: condition @ (Condition::Zero | Condition::NotZero),
                value,
                offset,
            } => {
                let [b, c] = offset.checked_add(1)?.to_le_bytes().map(Place::byte);
                let sense = condition == Condition::NotZero;
                choice(Step::JumpIf(sense), [self.slot(value)?, b, c])
                    .map(|it| it.or(Slow::JumpIf(sense)))
            }
            Instruction::Op { operation, left, right, result } => {
                self.choose_operation(operation, left, right, result)
            }
            _ => None,
        }
    }

    fn choose_operation(
        &self,
        operation: Operation,
        left: Register,
        right: Register,
        result: Register,
    ) -> Option<Choice> {
        let (mut a, mut b, c) = (self.place(left)?, self.place(right)?, self.place(result)?);
        let swaps = is_better_swapped(operation, a.operand, b.operand);
        if swaps {
            (a, b) = (b, a);
        }
        let operands = [a, b, c].map(|place| place.operand);
        let step = match (operation, operands) {
            (Operation::SetItem, [Operand::Slot, key, value]) => Step::SetItem(key, value),
            (Operation::Bound, [Operand::Slot, ..]) => Step::Bound,
            (_, [.., Operand::Fixed]) => return None,
            (Operation::Arithmetic { operator, .. }, [left, right, _]) => {
                Step::Operate(operator, left, right)
            }
            (Operation::GetItem, [container, key, _]) => Step::Item(container, key),
            (Operation::In | Operation::NotIn, _) | (_, [Operand::Fixed, ..]) => Step::General,
            (Operation::Compare { comparison, .. }, [Operand::Slot, ..]) => {
                Step::Compare(if swaps { comparison.reflected() } else { comparison }, b.operand)
            }
            (Operation::Is | Operation::IsNot, _) => {
                Step::Is(operation == Operation::Is, b.operand)
            }
            (Operation::Append, _) => Step::Append(b.operand),
            (Operation::Yield, _) => Step::Yield,

            (_, [_, Operand::Fixed, _]) => Step::General,
            (Operation::Truth | Operation::Not, _) => Step::Truth(operation == Operation::Truth),
            (Operation::Negate, _) => Step::Negate,
            (Operation::Matches, _) => Step::Matches,
            (Operation::Iterate, _) => Step::Iterate,
            (Operation::Next, _) => Step::Next,
            (Operation::Cons, _) => Step::Cons,
            (Operation::Uncons, _) => Step::Uncons,
            (Operation::Tuple, _) => {
                return self
                    .range(left, right)
                    .and_then(|[first, count]| choice(Step::Tuple, [first, count, c]));
            }
            (Operation::List, _) => {
                let [first, count] = self.range(left, right)?;
                return choice(Step::General, [first, count, c]).map(|it| it.or(Slow::List));
            }
            (Operation::Unpack, _) => {
                return self
                    .range(right, result)
                    .and_then(|[first, count]| choice(Step::Unpack, [a, count, first]));
            }
            _ => return None,
        };
        let mut choice = choice(step, [a, b, c])?.or(slow_step(operation, b.operand));
        choice.fields.set(Fields::SWAPPED, swaps);
        Some(choice)
    }

    /// Whether the callee may have every register from the result up.
    fn slides(&self, call: usize, result: Register) -> bool {
        self.layout.namespaces.is_none()
            && self.liveness.after(call).is_below(result.plus(1))
            && self.liveness.in_handler(call).is_below(result)
    }

    /// The CALL for which word `index` gets a method, if the receiver can wait in its result
    /// register without anything noticing, or noticing that the callee is not a bound method.
    fn call_of_method(&self, choices: &[Choice], index: usize) -> Option<usize> {
        let instructions = &self.routine.source.instructions;
        let Instruction::GetAttr { result: method, .. } = instructions[index] else { return None };
        if choices[index].slow != Slow::Attribute {
            return None;
        }
        let pair = [method, method.plus(1)];
        for (later, &instruction) in
            instructions.iter().enumerate().skip(index + 1).take(LONGEST_CALL)
        {
            let in_handler = self.liveness.in_handler(later);
            if self.liveness.is_target[later]
                || pair.iter().any(|&register| in_handler.may_hold(register))
            {
                return None;
            }
            if matches!(instruction, Instruction::Call { callee, result, .. } if [callee, result] == pair)
            {
                let is_hidden = !self.liveness.after(later).may_hold(method);
                return (choices[later].step == Step::Call && is_hidden).then_some(later);
            }
            let touches = |&register| {
                instruction.reads().contains(register) || instruction.writes().contains(register)
            };
            if instruction.offset().is_some()
                || !instruction.falls_through()
                || pair.iter().any(touches)
            {
                return None;
            }
        }
        None
    }

    /// Guesses the builtin that a CALL is to, from the name by which its callee was last got.
    fn shortcut(&self, choices: &[Choice], index: usize) -> Option<Shortcut> {
        let (earlier, rest) = self.routine.source.instructions.split_at(index);
        let Instruction::Call { callee, count, .. } = rest[0] else { return None };
        let mut writers =
            earlier.iter().rev().take(LONGEST_CALL).filter(|it| it.writes().contains(callee));
        let &Instruction::GetAttr { name, .. } = writers.next()? else { return None };
        let name = self.routine.meaning(name).name.as_str();
        match choices[index].step {
            Step::Call => Shortcut::guess(name, false, count.into()),
            Step::CallMethod => Shortcut::guess(name, true, count.into()),
            _ => None,
        }
    }

    /// One step for a test and the jump on its result, which is then not written.
    fn with_jump(&self, choices: &[Choice], index: usize) -> Option<Step> {
        let Instruction::Op { operation, right, result, .. } =
            self.routine.source.instructions[index]
        else {
            return None;
        };
        let flag = if operation == Operation::Next { right } else { result };
        let (sense, _) = self.liveness.test_after(index, flag)?;
        if choices[index + 1].step != Step::JumpIf(sense)
            || self.liveness.after(index + 1).may_hold(flag)
        {
            return None;
        }
        match choices[index].step {
            Step::Compare(Comparison::NotEqual, right) => {
                Some(Step::CompareJump(Comparison::Equal, right, !sense))
            }
            Step::Compare(comparison, right) => Some(Step::CompareJump(comparison, right, sense)),
            Step::Is(is, right) => Some(Step::IsJump(right, is == sense)),

            Step::Next => Some(Step::NextJump(sense)),
            _ => None,
        }
    }
}

/// With constants on the right, and slots compared by `<` rather than `>`, fewer forms are needed.
/// The quick paths know only values for which the order does not matter.
fn is_better_swapped(operation: Operation, left: Operand, right: Operand) -> bool {
    use {Arithmetic::*, Comparison::*};
    match operation {
        Operation::Compare { comparison: Greater | GreaterOrEqual, .. } => right == Operand::Slot,
        Operation::Arithmetic { operator: Add | Multiply | And | Or | Xor, .. }
        | Operation::Compare { .. }
        | Operation::Is
        | Operation::IsNot => left == Operand::Fixed,
        _ => false,
    }
}

fn slow_step(operation: Operation, second: Operand) -> Slow {
    match operation {
        Operation::Arithmetic { operator, in_place } => Slow::Operate(operator, in_place),
        Operation::Compare { comparison, truth } => Slow::Compare(comparison, truth),
        Operation::In | Operation::NotIn => Slow::Contains(operation == Operation::In),
        Operation::GetItem => Slow::Item,
        Operation::SetItem => Slow::SetItem,
        Operation::Append => Slow::Append,
        Operation::Iterate => Slow::Iterate,
        Operation::Next if second == Operand::Slot => Slow::Next,
        Operation::Yield => Slow::Yield,
        _ => Slow::General,
    }
}
