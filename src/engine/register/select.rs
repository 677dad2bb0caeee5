//! Chooses a fast path and a slow one for each word.

use std::sync::LazyLock;

use mambavm_spec::mamba::{
    CallFlags, Condition, Fresh, Helper, Instruction, Operation, Register, Source,
};
use mambavm_spec::operator::{Arithmetic, Comparison};

use super::RegisterEngine;
use super::Routine;
use super::liveness::Liveness;
use super::micro_operations::{MicroOperation, Operand};
use super::window::slot_of;
use crate::engine::fusion::HandlerTable;
use crate::runtime::execution::{Fields, FrameLayout, SlowPath};
use crate::runtime::objects::Builtin;
use crate::runtime::operations::Shortcut;
use crate::runtime::{InlineCache, Value};

pub static HANDLERS: LazyLock<HandlerTable<RegisterEngine>> = LazyLock::new(HandlerTable::built_in);

/// How far apart a GETATTR and the CALL of its result are looked for.
const LONGEST_CALL: usize = 64;

/// A word before it is encoded.
#[derive(Clone, Copy)]
pub struct Choice {
    pub micro_operation: MicroOperation,
    slow: SlowPath,
    /// The three upper bytes.
    bytes: [u8; 3],
    fields: Fields,
    constant: Value,
}

impl Choice {
    const REFERENCE: Self = Self {
        micro_operation: MicroOperation::Reference,
        slow: SlowPath::Reference,
        bytes: [0; 3],
        fields: Fields::empty(),
        constant: Value::NONE,
    };

    fn or(self, slow: SlowPath) -> Self {
        Self { slow, ..self }
    }

    pub fn encode(self) -> (u32, InlineCache) {
        let ([a, b, c], low) = (self.bytes, HANDLERS.byte_of(self.micro_operation).unwrap_or(0));
        (
            u32::from_le_bytes([low, a, b, c]),
            InlineCache::new(self.constant, self.slow, self.fields),
        )
    }
}

/// An operand as a micro-operation can take it: a slot, or a constant.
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

/// `None` if there are two different constants, since an inline cache has room for one.
fn choice(micro_operation: MicroOperation, places: [Place; 3]) -> Option<Choice> {
    let mut constants = places.iter().filter_map(|place| place.constant);
    let constant = constants.next().unwrap_or(Value::NONE);
    let flags = places.iter().zip([Fields::FIXED_A, Fields::FIXED_B, Fields::FIXED_C]);
    constants.all(|other| other == constant).then(|| Choice {
        micro_operation: if HANDLERS.byte_of(micro_operation).is_some() {
            micro_operation
        } else {
            MicroOperation::Reference
        },
        slow: SlowPath::Reference,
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
            self.choose(index).unwrap_or(Choice { constant: (*pickle).into(), ..Choice::REFERENCE })
        };
        let mut choices: Vec<_> = self.pickles.iter().enumerate().map(choose).collect();
        for index in 0..choices.len() {
            if !self.routine.is_translated() {
                choices[index].slow = SlowPath::Reference;
                // The report's jumps take only ints, which they are sure to get only after a test.
                if matches!(choices[index].micro_operation, MicroOperation::JumpIf(_)) {
                    choices[index].micro_operation = MicroOperation::Reference;
                }
            } else if let Some(call) = self.call_of_method(&choices, index) {
                (choices[index].micro_operation, choices[index].slow) =
                    (MicroOperation::Method, SlowPath::Method);
                (choices[call].micro_operation, choices[call].slow) =
                    (MicroOperation::CallMethod, SlowPath::CallMethod);
            } else if let Some(shortcut) = self.shortcut(&choices, index) {
                choices[index].micro_operation = MicroOperation::Shortcut(shortcut);
            }
            if fuses && let Some(micro_operation) = self.with_jump(&choices, index) {
                choices[index].micro_operation = micro_operation;
            }
        }
        choices
    }

    fn slot(&self, register: Register) -> Option<Place> {
        slot_of(self.layout, register)?.try_into().ok().map(Place::byte)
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
            choice(MicroOperation::Constant, [Place::fixed(constant), unused, self.slot(result)?])
        };
        match routine.source.instructions[index] {
            Instruction::Move { source, result } => match routine.constant(source) {
                Some(constant) => load(constant, result),
                None => {
                    choice(MicroOperation::Move, [self.slot(source)?, unused, self.slot(result)?])
                }
            },
            Instruction::New { source: Source::Pickle(_), result } => {
                load(self.pickles[index]?, result)
            }
            Instruction::New { source: Source::Fresh(Fresh::List), result } => {
                choice(MicroOperation::EmptyList, [unused, unused, self.slot(result)?])
            }
            Instruction::New { source: Source::Fresh(Fresh::Dictionary), result } => {
                choice(MicroOperation::EmptyDict, [unused, unused, self.slot(result)?])
            }
            Instruction::New { source: Source::Fresh(Fresh::Namespace), result } => {
                choice(MicroOperation::Namespace, [unused, unused, self.slot(result)?])
            }
            Instruction::GetAttr { object, name, result } => match routine.meaning(name) {
                meaning if object == Register::GLOBALS && meaning.constant.is_some() => {
                    load(meaning.constant?, result)
                }
                _ if routine.is_global_access(object) => {
                    choice(MicroOperation::Global, [unused, unused, self.slot(result)?])
                }
                meaning if meaning.contents.is_some() => choice(
                    MicroOperation::Contents,
                    [self.slot(object)?, unused, self.slot(result)?],
                ),
                meaning => {
                    let name = Place::fixed(meaning.name.value());
                    let slow = if object < Register::FIRST_PARAMETER {
                        SlowPath::Reference
                    } else {
                        SlowPath::Attribute
                    };
                    choice(
                        MicroOperation::Attribute,
                        [self.slot(object)?, name, self.slot(result)?],
                    )
                    .map(|it| it.or(slow))
                }
            },
            Instruction::SetAttr { object, name, value } => match self.place(value)? {
                value if routine.is_global_access(object) => {
                    choice(MicroOperation::SetGlobal(value.operand), [unused, unused, value])
                }
                _ if routine.meaning(name).contents.is_some() => choice(
                    MicroOperation::SetContents,
                    [self.slot(object)?, unused, self.slot(value)?],
                ),
                value @ Place { operand: Operand::Slot, .. }
                    if object >= Register::FIRST_PARAMETER =>
                {
                    let name = Place::fixed(routine.meaning(name).name.value());
                    choice(
                        MicroOperation::SetAttribute(value.operand),
                        [self.slot(object)?, name, value],
                    )
                    .map(|it| it.or(SlowPath::SetAttribute))
                }
                value
                    if let (Ok(name), true) =
                        (name.0.try_into(), object >= Register::FIRST_PARAMETER) =>
                {
                    let places = [self.slot(object)?, Place::byte(name), value];
                    choice(MicroOperation::SetAttribute(value.operand), places)
                        .map(|it| it.or(SlowPath::SetAttribute))
                }
                value => choice(
                    MicroOperation::SetAttribute(value.operand),
                    [self.slot(object)?, unused, value],
                ),
            },
            Instruction::Call { callee, count, result, flags }
                if CallFlags::KEYWORDS.contains(flags) && result >= Register::FIRST_PARAMETER =>
            {
                let callee = self.place(callee)?;
                let is_fast = callee.operand == Operand::Slot && self.slides(index, result);
                let helper =
                    callee.constant.and_then(Value::cast::<Builtin>).map(|it| it.name.as_str());
                let (micro_operation, slow) = match helper {
                    _ if !flags.is_empty() => {
                        (MicroOperation::Reference, SlowPath::CallWithKeywords)
                    }
                    Some(name) if name == Helper::Slice.name() && count <= 3 => {
                        (MicroOperation::Slice, SlowPath::Call)
                    }
                    Some(name) if name == Helper::Function.name() && matches!(count, 1 | 2) => {
                        (MicroOperation::Reference, SlowPath::Function)
                    }
                    Some(name) if name == Helper::SetAdd.name() && count == 2 => {
                        (MicroOperation::Reference, SlowPath::AddMember)
                    }
                    _ if is_fast => (MicroOperation::Call, SlowPath::Call),
                    _ => (MicroOperation::Reference, SlowPath::Call),
                };
                choice(micro_operation, [callee, Place::byte(count), self.slot(result)?])
                    .map(|it| it.or(slow))
            }
            Instruction::Return { value } => {
                let value = self.place(value)?;
                choice(MicroOperation::Return(value.operand), [value, unused, unused])
                    .map(|it| it.or(SlowPath::Return))
            }
            Instruction::Jump { offset } if offset + 1 < 1 << 23 => {
                let [a, b, c, _] = (offset + 1).to_le_bytes();
                choice(MicroOperation::Jump, [a, b, c].map(Place::byte))
            }
            Instruction::JumpIf {
                condition: condition @ (Condition::Zero | Condition::NotZero),
                value,
                offset,
            } => {
                let [b, c] = offset.checked_add(1)?.to_le_bytes().map(Place::byte);
                let sense = condition == Condition::NotZero;
                choice(MicroOperation::JumpIf(sense), [self.slot(value)?, b, c])
                    .map(|it| it.or(SlowPath::JumpIf(sense)))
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
        let micro_operation = match (operation, operands) {
            (Operation::SetItem, [Operand::Slot, key, value]) => {
                MicroOperation::SetItem(key, value)
            }
            (Operation::Bound, [Operand::Slot, ..]) => MicroOperation::Bound,
            (_, [.., Operand::Fixed]) => return None,
            (Operation::Arithmetic { operator, .. }, [left, right, _]) => {
                MicroOperation::Operate(operator, left, right)
            }
            (Operation::GetItem, [container, key, _]) => MicroOperation::Item(container, key),
            (_, [Operand::Fixed, ..]) => MicroOperation::Reference,
            (Operation::In | Operation::NotIn, _) => {
                MicroOperation::Contains(operation == Operation::In, b.operand)
            }
            (Operation::Compare { comparison, .. }, [Operand::Slot, ..]) => {
                MicroOperation::Compare(
                    if swaps { comparison.reflected() } else { comparison },
                    b.operand,
                )
            }
            (Operation::Is | Operation::IsNot, _) => {
                MicroOperation::Is(operation == Operation::Is, b.operand)
            }
            (Operation::Append, _) => MicroOperation::Append(b.operand),
            (Operation::Yield, _) => MicroOperation::Yield,

            (_, [_, Operand::Fixed, _]) => MicroOperation::Reference,
            (Operation::Truth | Operation::Not, _) => {
                MicroOperation::Truth(operation == Operation::Truth)
            }
            (Operation::Negate, _) => MicroOperation::Negate,
            (Operation::Invert, _) => MicroOperation::Invert,
            (Operation::Matches, _) => MicroOperation::Matches,
            (Operation::Iterate, _) => MicroOperation::Iterate,
            (Operation::Next, _) => MicroOperation::Next,
            (Operation::Cons, _) => MicroOperation::Cons,
            (Operation::Uncons, _) => MicroOperation::Uncons,
            (Operation::Tuple, _) => {
                return self
                    .range(left, right)
                    .and_then(|[first, count]| choice(MicroOperation::Tuple, [first, count, c]))
                    .map(|it| it.or(SlowPath::Tuple));
            }
            (Operation::List, _) => {
                let [first, count] = self.range(left, right)?;
                return choice(MicroOperation::Reference, [first, count, c])
                    .map(|it| it.or(SlowPath::List));
            }
            (Operation::Unpack, _) => {
                return self
                    .range(right, result)
                    .and_then(|[first, count]| choice(MicroOperation::Unpack, [a, count, first]))
                    .map(|it| it.or(SlowPath::Unpack));
            }
            _ => return None,
        };
        let mut choice = choice(micro_operation, [a, b, c])?.or(slow_path(operation, b.operand));
        choice.fields.set(Fields::SWAPPED, swaps);
        choice.fields.set(
            Fields::IN_PLACE,
            matches!(operation, Operation::Arithmetic { in_place: true, .. }),
        );
        choice
            .fields
            .set(Fields::TRUTH, matches!(operation, Operation::Compare { truth: true, .. }));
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
        if choices[index].slow != SlowPath::Attribute {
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
                return (choices[later].micro_operation == MicroOperation::Call && is_hidden)
                    .then_some(later);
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
        match choices[index].micro_operation {
            MicroOperation::Call => Shortcut::guess(name, false, count.into()),
            MicroOperation::CallMethod => Shortcut::guess(name, true, count.into()),
            _ => None,
        }
    }

    /// One micro-operation for a test and the jump on its result, which is then not written.
    fn with_jump(&self, choices: &[Choice], index: usize) -> Option<MicroOperation> {
        let Instruction::Op { operation, right, result, .. } =
            self.routine.source.instructions[index]
        else {
            return None;
        };
        let flag = if operation == Operation::Next { right } else { result };
        let (sense, _) = self.liveness.test_after(index, flag)?;
        if choices[index + 1].micro_operation != MicroOperation::JumpIf(sense)
            || self.liveness.after(index + 1).may_hold(flag)
        {
            return None;
        }
        match choices[index].micro_operation {
            MicroOperation::Compare(Comparison::NotEqual, right) => {
                Some(MicroOperation::CompareJump(Comparison::Equal, right, !sense))
            }
            MicroOperation::Compare(comparison, right) => {
                Some(MicroOperation::CompareJump(comparison, right, sense))
            }
            MicroOperation::Is(is, right) => Some(MicroOperation::IsJump(right, is == sense)),

            MicroOperation::Next => Some(MicroOperation::NextJump(sense)),
            _ => None,
        }
    }
}

/// With constants on the right, and slots compared by `<` rather than `>`, fewer handlers are needed.
/// The fast paths know only values for which the order does not matter.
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

fn slow_path(operation: Operation, second: Operand) -> SlowPath {
    match operation {
        Operation::Arithmetic { operator, .. } => SlowPath::Operate(operator),
        Operation::Compare { comparison, .. } => SlowPath::Compare(comparison),
        Operation::In | Operation::NotIn => SlowPath::Contains(operation == Operation::In),
        Operation::GetItem => SlowPath::Item,
        Operation::SetItem => SlowPath::SetItem,
        Operation::Append => SlowPath::Append,
        Operation::Iterate => SlowPath::Iterate,
        Operation::Next if second == Operand::Slot => SlowPath::Next,
        Operation::Yield => SlowPath::Yield,
        _ => SlowPath::Reference,
    }
}
