//! Chooses a step for each word, and fuses runs of them.
//!
//! Fusing changes only the form of the first word. The others keep their own, so a jump may land
//! among them, and a fused form may give up at any of them.

use std::sync::LazyLock;

use mambavm_spec::mamba::{CallFlags, Condition, Instruction, Operation, Register, Source};
use mambavm_spec::operator::Arithmetic;
use rustc_hash::FxHashMap;

use super::Routine;
use super::forms::{FORMS, Operand, Step};
use super::liveness::Liveness;
use crate::engine::FrameLayout;
use crate::runtime::{Site, Value};

/// How far after a GETATTR its CALL is looked for.
const LONGEST_METHOD_CALL: usize = 64;

static FORM_NUMBERS: LazyLock<FxHashMap<&[Step], u8>> =
    LazyLock::new(|| FORMS.iter().copied().zip(0..=u8::MAX).collect());

/// A word before it is encoded.
#[derive(Clone, Copy)]
struct Choice {
    step: Step,
    /// The three upper bytes.
    fields: [u8; 3],
    constant: Value,
}

impl Choice {
    const GENERAL: Self = Self { step: Step::General, fields: [0; 3], constant: Value::NONE };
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

/// `None` unless there is a form for the step. No form has more than one constant.
fn choice(step: Step, places: [Place; 3]) -> Option<Choice> {
    let constant = places.iter().find_map(|place| place.constant).unwrap_or(Value::NONE);
    FORM_NUMBERS.contains_key(&[step][..]).then(|| Choice {
        step,
        fields: places.map(|place| place.byte),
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
    pub fn select(&self, fuses: bool) -> (Vec<u32>, Vec<Site>) {
        let count = self.routine.source.instructions.len();
        let mut choices: Vec<_> =
            (0..count).map(|index| self.choose(index).unwrap_or(Choice::GENERAL)).collect();
        for index in 0..count {
            if let Some(call) = self.call_of_method(&choices, index) {
                (choices[index].step, choices[call].step) = (Step::Method, Step::CallMethod);
            }
            if fuses && let Some(step) = self.with_jump(&choices, index) {
                choices[index].step = step;
            }
        }
        let word = |index| {
            let Choice { step, fields: [a, b, c], .. } = choices[index];
            let form =
                if fuses { longest_form(&choices[index..]) } else { FORM_NUMBERS[&[step][..]] };
            u32::from_le_bytes([form, a, b, c])
        };
        let constant = |(choice, pickle): (&Choice, &Option<Value>)| {
            Site::new(pickle.unwrap_or(choice.constant))
        };
        ((0..count).map(word).collect(), choices.iter().zip(self.pickles).map(constant).collect())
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
            Instruction::GetAttr { object, name, result } => match routine.meaning(name) {
                meaning if object == Register::GLOBALS && meaning.constant.is_some() => {
                    load(meaning.constant?, result)
                }
                _ if routine.is_global_access(object) => {
                    choice(Step::Global, [unused, unused, self.slot(result)?])
                }
                meaning => {
                    let step =
                        if meaning.contents.is_some() { Step::Contents } else { Step::Attribute };
                    choice(step, [self.slot(object)?, unused, self.slot(result)?])
                }
            },
            Instruction::SetAttr { object, name, value } => match self.place(value)? {
                value if routine.is_global_access(object) => {
                    choice(Step::SetGlobal(value.operand), [unused, unused, value])
                }
                _ if routine.meaning(name).contents.is_some() => {
                    choice(Step::SetContents, [self.slot(object)?, unused, self.slot(value)?])
                }
                value => {
                    choice(Step::SetAttribute(value.operand), [self.slot(object)?, unused, value])
                }
            },
            Instruction::Call { callee, count, result, flags }
                if flags == CallFlags::empty() && self.slides(index, result) =>
            {
                choice(Step::Call, [self.slot(callee)?, Place::byte(count), self.slot(result)?])
            }
            Instruction::Return { value } => {
                let value = self.place(value)?;
                choice(Step::Return(value.operand), [value, unused, unused])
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
                choice(Step::JumpIf(condition == Condition::NotZero), [self.slot(value)?, b, c])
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
        // The quick paths know only values for which the order does not matter.
        let swaps = a.operand == Operand::Fixed
            && match operation {
                Operation::Arithmetic { operator, .. } => {
                    matches!(
                        operator,
                        Arithmetic::Add
                            | Arithmetic::Multiply
                            | Arithmetic::And
                            | Arithmetic::Or
                            | Arithmetic::Xor
                    )
                }
                _ => matches!(
                    operation,
                    Operation::Compare { .. } | Operation::Is | Operation::IsNot
                ),
            };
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
            (_, [Operand::Fixed, ..]) => return None,
            (Operation::Compare { comparison, .. }, _) => {
                Step::Compare(if swaps { comparison.reflected() } else { comparison }, b.operand)
            }
            (Operation::Is | Operation::IsNot, _) => {
                Step::Is(operation == Operation::Is, b.operand)
            }
            (Operation::Append, _) => Step::Append(b.operand),
            (Operation::Cons, _) => Step::Cons(b.operand),
            (_, [_, Operand::Fixed, _]) => return None,
            (Operation::Truth | Operation::Not, _) => Step::Truth(operation == Operation::Truth),
            (Operation::Negate, _) => Step::Negate,
            (Operation::Matches, _) => Step::Matches,
            (Operation::Iterate, _) => Step::Iterate,
            (Operation::Next, _) => Step::Next,
            (Operation::Uncons, _) => Step::Uncons,
            (Operation::Tuple, _) => {
                return self
                    .range(left, right)
                    .and_then(|[first, count]| choice(Step::Tuple, [first, count, c]));
            }
            (Operation::Unpack, _) => {
                return self
                    .range(right, result)
                    .and_then(|[first, count]| choice(Step::Unpack, [a, count, first]));
            }
            _ => return None,
        };
        choice(step, [a, b, c])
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
        if choices[index].step != Step::Attribute || !self.routine.is_translated() {
            return None;
        }
        let pair = [method, method.plus(1)];
        for (later, &instruction) in
            instructions.iter().enumerate().skip(index + 1).take(LONGEST_METHOD_CALL)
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
            Step::Compare(comparison, right) => Some(Step::CompareJump(comparison, right, sense)),
            Step::Is(is, right) => Some(Step::IsJump(right, is == sense)),
            Step::Truth(truth) => Some(Step::TruthJump(truth == sense)),
            Step::Next => Some(Step::NextJump(sense)),
            _ => None,
        }
    }
}

/// The form that covers the most steps from the first choice on.
fn longest_form(choices: &[Choice]) -> u8 {
    let steps: [Step; 3] =
        std::array::from_fn(|index| choices.get(index).map_or(Step::General, |choice| choice.step));
    (1..=steps.len())
        .rev()
        .find_map(|length| FORM_NUMBERS.get(&steps[..length]).copied())
        .unwrap_or(0)
}
