//! The stack engine's quick steps. A word is a form, and an operand of 24 bits.
//!
//! # Invariants
//!
//! - Beneath the operands lies the guard, an unbound marker, and beneath that at least two more
//!   live values. So the top three slots can always be read, and an underflow shows as a marker,
//!   which the quick operations refuse like any other value that they do not know.
//! - A step that reaches deeper checks the depth against its site's `least_height`.
//! - The file has a margin for all that a function can push without jumping, and every jump and
//!   every general step checks that the margin is free.
//! - A site is filled only by the operation that matches its step.

use mambavm_spec::casm::BlockKind;
use mambavm_spec::operator::{Arithmetic, Comparison};

use super::StackEngine;
use crate::engine::Engine;
use crate::engine::machine::{Call, Machine, Quick};
use crate::engine::transfer::{enter_quickly, yield_quickly};
use crate::runtime::Value;
use crate::runtime::execution::blocks::Block;
use crate::runtime::objects::{List, VariableCell};
use crate::runtime::operations::Shortcut as Of;
use crate::runtime::operations::quick::{self, Expect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    General,
    Nothing,
    Pop,
    Duplicate,
    DuplicateTwo,
    RotateTwo,
    RotateThree,
    Constant,
    Local,
    SetLocal,
    Global,
    SetGlobal,
    Contents,
    SetContents,
    Attribute,
    SetAttribute,
    Item,
    SetItem,
    Operate(Arithmetic),
    Negate,
    Not,
    Compare(Comparison),
    /// `is`, or with false `is not`.
    Is(bool),
    Matches,
    Tuple,
    Unpack,
    Append,
    Cons,
    Uncons,
    Jump,
    PopJumpIf(bool),
    JumpOrPopIf(bool),
    Iterate,
    Next,
    SetUp(BlockKind),
    PopBlock,
    /// A `LOAD_ATTR` and its `CALL_FUNCTION`, which need no bound method between them.
    Method,
    CallMethod,
    Call,
    /// A `Call` or a `CallMethod` that is probably to this builtin.
    Shortcut(Of),
    Yield,
    Return,
}

impl Step {
    #[inline(always)]
    pub fn gains_by(self, expect: Expect) -> bool {
        match self {
            Self::Operate(operator) => expect == Expect::Floats && quick::works_on_floats(operator),
            Self::Compare(_) => true,
            Self::Attribute | Self::Method | Self::Item | Self::SetItem | Self::Next => {
                expect == Expect::Anything
            }
            _ => false,
        }
    }
}

#[rustfmt::skip]
pub const FORMS: &[&[Step]] = {
    use {Arithmetic::*, BlockKind::*, Comparison::*, Step::*};
    &[
        &[General], &[Nothing], &[Pop], &[Duplicate], &[DuplicateTwo], &[RotateTwo], &[RotateThree],
        &[Constant], &[Local], &[SetLocal], &[Global], &[SetGlobal], &[Contents], &[SetContents],
        &[Attribute], &[SetAttribute], &[Item], &[SetItem],
        &[Operate(Add)], &[Operate(Subtract)], &[Operate(Multiply)], &[Operate(TrueDivide)],
        &[Operate(FloorDivide)], &[Operate(Modulo)], &[Operate(ShiftLeft)], &[Operate(ShiftRight)],
        &[Operate(And)], &[Operate(Or)], &[Operate(Xor)], &[Negate], &[Not],
        &[Compare(Less)], &[Compare(LessOrEqual)], &[Compare(Equal)], &[Compare(NotEqual)],
        &[Compare(Greater)], &[Compare(GreaterOrEqual)], &[Is(true)], &[Is(false)], &[Matches],
        &[Tuple], &[Unpack], &[Append], &[Cons], &[Uncons],
        &[Jump], &[PopJumpIf(true)], &[PopJumpIf(false)], &[JumpOrPopIf(true)], &[JumpOrPopIf(false)],
        &[Iterate], &[Next], &[SetUp(Loop)], &[SetUp(Except)], &[SetUp(Finally)], &[PopBlock],
        &[Method], &[CallMethod], &[Call], &[Yield], &[Return],
        &[Shortcut(Of::Length)], &[Shortcut(Of::Absolute)], &[Shortcut(Of::Ordinal)], &[Shortcut(Of::Least)],
        &[Shortcut(Of::Greatest)], &[Shortcut(Of::Range)], &[Shortcut(Of::Append)], &[Shortcut(Of::Pop)],
    ]
};

pub type Stack = Machine<*mut Value>;

/// `None` gives up with nothing changed.
#[cfg_attr(threaded, inline(always))]
pub fn take(step: Step, expect: Expect, at: Stack) -> Option<Quick<*mut Value>> {
    let (site, caches, operand) = (at.site(), at.caches(expect), at.operand());
    let after = match step {
        Step::General => return None,
        Step::Nothing => at,
        Step::Pop => at.peek(1).bound().map(|_| at.pop(1))?,
        Step::Duplicate => at.push(at.peek(1).bound()?),
        Step::DuplicateTwo => at.push(at.peek(1).bound().and(at.peek(2).bound())?).push(at.peek(1)),
        Step::RotateTwo => {
            let (top, second) = (at.peek(1).bound()?, at.peek(2).bound()?);
            at.replace(2, top).push(second)
        }
        Step::RotateThree => {
            let (top, second, third) =
                (at.peek(1).bound()?, at.peek(2).bound()?, at.peek(3).bound()?);
            at.replace(3, top).push(third).push(second)
        }
        Step::Constant => at.push(site.constant()),
        Step::Local => at.push(at.get(operand).bound()?),
        Step::SetLocal => {
            at.set(operand, at.peek(1).bound()?);
            at.pop(1)
        }
        // SAFETY: the last invariant, as for the next three.
        Step::Global => at.push(unsafe { site.global() }?),
        // SAFETY: as above.
        Step::SetGlobal => unsafe { site.set_global(at.peek(1).bound()?) }.map(|()| at.pop(1))?,
        // SAFETY: as above.
        Step::Attribute => at.replace(1, unsafe { site.attribute(caches, at.peek(1)) }?),
        Step::SetAttribute => {
            // SAFETY: as above.
            unsafe { site.store(at.peek(1), at.peek(2).bound()?) }.map(|()| at.pop(2))?
        }
        Step::Contents => at.push(at.get(operand).cast::<VariableCell>()?.0.get().bound()?),
        Step::SetContents => {
            at.get(operand).cast::<VariableCell>()?.0.set(at.peek(1).bound()?);
            at.pop(1)
        }
        Step::Item => at.replace(2, quick::get_item(expect, at.vm(), at.peek(2), at.peek(1))?),
        Step::SetItem => quick::set_item(expect, at.peek(2), at.peek(1), at.peek(3).bound()?)
            .map(|()| at.pop(3))?,
        Step::Operate(operator) => {
            at.replace(2, quick::arithmetic_expecting(expect, operator, at.peek(2), at.peek(1))?)
        }
        Step::Negate => at.replace(1, quick::negate(at.peek(1))?),
        Step::Not => at.replace(1, Value::bool(!quick::truth(at.peek(1))?)),
        Step::Compare(comparison) => at.replace(
            2,
            Value::bool(quick::compare_expecting(expect, comparison, at.peek(2), at.peek(1))?),
        ),
        Step::Is(sense) => {
            at.replace(2, Value::bool((at.peek(1).bound()? == at.peek(2).bound()?) == sense))
        }
        Step::Matches => at.replace(2, Value::bool(quick::matches(at.peek(2), at.peek(1))?)),
        Step::Tuple => at.replace(operand, quick::tuple(at.vm(), at.operands(operand)?)?),
        Step::Unpack => quick::unpack(at.peek(1), operand, |items| {
            items.iter().rfold(at.pop(1), |at, &item| at.push_singly(item))
        })?,
        Step::Append => at
            .operands(operand + 1)?
            .first()?
            .cast::<List>()?
            .try_push(at.peek(1))
            .map(|()| at.pop(1))?,
        Step::Cons => at.replace(2, quick::cons(at.vm(), at.peek(2).bound()?, at.peek(1))?),
        Step::Uncons => {
            quick::uncons(at.peek(1)).map(|(head, tail)| at.replace(1, tail).push(head))?
        }
        Step::Jump => return Some(at.branch()),
        Step::PopJumpIf(sense) if quick::truth_at(site, at.peek(1))? == sense => {
            return Some(at.pop(1).branch());
        }
        Step::JumpOrPopIf(sense) if quick::truth_at(site, at.peek(1))? == sense => {
            return Some(at.branch());
        }
        Step::PopJumpIf(_) | Step::JumpOrPopIf(_) => at.pop(1),
        Step::Iterate => at.replace(1, quick::iterate(at.vm(), at.peek(1))?),
        Step::Next
            if expect == Expect::Anything
                && let Some(generator) = at.peek(1).cast() =>
        {
            return enter_quickly::<StackEngine>(at, generator).map(Ok);
        }
        Step::Next => match quick::next(expect, at.vm(), at.peek(1))? {
            Some(item) => at.push(item),
            None => return Some(at.pop(1).branch()),
        },
        Step::SetUp(kind) => {
            let depth = (at.height() - site.least_height as usize) as u32;
            let blocks = &mut at.vm().calls.blocks;
            let block = Block { kind, target: operand as u32, depth, value: Value::NONE };
            (blocks.len() != blocks.capacity()).then(|| blocks.push(block)).map(|()| at)?
        }
        Step::PopBlock => {
            let blocks = at.has_blocks().then_some(&mut at.vm().calls.blocks)?;
            blocks.pop_if(|block| block.kind != BlockKind::Handler).map(|_| at)?
        }
        // SAFETY: the last invariant.
        Step::Method => at.keep_method(unsafe { site.method(caches, at.peek(1)) }?),
        Step::Shortcut(shortcut) => {
            let count = shortcut.count(at.byte(1)) + 1;
            let operands = at.operands(count)?;
            let result = match shortcut.is_method() {
                true => shortcut
                    .take(at.vm(), at.waiting_method()?, operands)
                    .inspect(|_| at.forget_method()),
                false => shortcut.take(at.vm(), *operands.first()?, operands.get(1..)?),
            };
            at.replace(count, result?)
        }
        Step::CallMethod => return at.call_method(at.byte(1)).map(Ok),
        Step::Call => return at.call_operand(operand).map(Ok),
        // The operand stays, in case something is thrown in. What is sent replaces it.
        Step::Yield => {
            let (value, height) = (at.peek(1).bound()?, at.height());
            return yield_quickly::<StackEngine>(at, value, height - 1, height).map(Ok);
        }
        Step::Return => {
            let (caller, result) = at.leave(at.peek(1).bound().filter(|_| !at.has_blocks())?)?;
            return Some(Ok(Stack { state: result.wrapping_add(1), ..caller }));
        }
    };
    Some(Ok(after.next()))
}

impl Stack {
    #[inline(always)]
    pub fn operand(self) -> usize {
        (self.bits() >> 8) as usize
    }

    /// The operand that is `depth`-th from the top, for a depth of at most 3, or the guard.
    #[inline(always)]
    pub fn peek(self, depth: usize) -> Value {
        // SAFETY: the first invariant.
        unsafe { self.state.sub(depth).read() }
    }

    /// How many slots the frame has, operands included.
    #[inline(always)]
    pub fn height(self) -> usize {
        (self.state as usize - self.base as usize) / size_of::<Value>()
    }

    #[inline(always)]
    pub fn is_deep_enough(self) -> bool {
        self.state >= self.slot(self.site().least_height as usize)
    }

    /// The top `count` operands, where that is as many as the instruction needs.
    #[inline(always)]
    fn operands(self, count: usize) -> Option<&'static [Value]> {
        // SAFETY: the second invariant.
        self.is_deep_enough()
            .then(|| unsafe { std::slice::from_raw_parts(self.state.sub(count), count) })
    }

    #[inline(always)]
    pub fn pop(self, count: usize) -> Self {
        Self { state: self.state.wrapping_sub(count), ..self }
    }

    #[inline(always)]
    pub fn push(self, value: Value) -> Self {
        // SAFETY: the third invariant.
        unsafe { self.state.write(value) };
        Self { state: self.state.wrapping_add(1), ..self }
    }

    /// `push`, for a short loop that vectorising would only slow down.
    #[inline(always)]
    fn push_singly(self, value: Value) -> Self {
        // SAFETY: the third invariant.
        unsafe { self.state.write_volatile(value) };
        Self { state: self.state.wrapping_add(1), ..self }
    }

    #[inline(always)]
    pub fn replace(self, count: usize, value: Value) -> Self {
        self.pop(count).push(value)
    }

    #[inline(always)]
    fn branch(self) -> Quick<*mut Value> {
        let target = self.jump(self.distance())?;
        if self.state < self.vm().calls.file_limit { Ok(target) } else { Err(target) }
    }

    #[inline(always)]
    pub fn has_blocks(self) -> bool {
        let calls = &mut self.vm().calls;
        calls.blocks.len() != calls.frame().first_block as usize
    }

    /// Calls the operand beneath the top `count`.
    #[inline(always)]
    fn call_operand(self, count: usize) -> Option<Self> {
        let callee = *self.operands(count + 1)?.first()?;
        let arguments = self.state.wrapping_sub(count);
        self.call_with(
            callee,
            Call { arguments, count, result: arguments.wrapping_sub(1), has_room: true },
        )
    }

    /// The first of the two slots that a `Method` shares with its call.
    #[inline(always)]
    fn method_slot(self) -> usize {
        (self.bits() >> 16) as usize
    }

    /// Replaces the top operand by the receiver, or by the callee if there is none.
    #[inline(always)]
    pub fn keep_method(self, (callee, receiver): (Value, Value)) -> Self {
        if receiver == Value::UNBOUND {
            return self.replace(1, callee);
        }
        self.set(self.method_slot(), callee);
        self.set(self.method_slot() + 1, Value::size(self.height() - 1));
        self.replace(1, receiver)
    }

    #[inline(always)]
    pub fn waiting_method(self) -> Option<Value> {
        self.get(self.method_slot()).bound()
    }

    #[inline(always)]
    pub fn forget_method(self) {
        self.set(self.method_slot(), Value::UNBOUND);
    }

    #[inline(always)]
    fn call_method(self, count: usize) -> Option<Self> {
        let Some(method) = self.waiting_method() else { return self.call_operand(count) };
        let arguments = self.state.wrapping_sub(count + 1);
        let after = self.call_with(
            method,
            Call { arguments, count: count + 1, result: arguments, has_room: false },
        )?;
        self.forget_method();
        Some(after)
    }

    #[inline(always)]
    fn call_with(self, callee: Value, call: Call) -> Option<Self> {
        self.vm().calls.frame().top = self.state;
        let entered = self.call(Engine::Stack, callee, call)?;
        let calls = &mut self.vm().calls;
        calls.frame().first_block = calls.blocks.len() as u32;
        Some(Self { state: calls.frame().top, ..entered })
    }
}
