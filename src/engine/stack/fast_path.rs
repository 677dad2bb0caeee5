//! The stack engine's fast paths. A word is a micro-operation, and an operand of 24 bits.
//!
//! Each arm of `take` becomes a handler. A `?` gives up, and must come before anything has changed,
//! since the slow path then starts the instruction from its beginning.
//!
//! # Invariants
//!
//! - Those of `Machine`.
//! - Beneath the operands lies the guard, an unbound marker, and beneath that at least two more
//!   live values. So the top three slots can always be read, and an underflow shows as a marker,
//!   which the fast operations refuse like any other value that they do not know.
//! - A micro-operation that reaches deeper checks the depth against its inline cache's `least_height`.
//! - The file has a margin for all that a function can push without jumping, and every jump and
//!   the reference implementation check that the margin is free.
//! - An inline cache is filled only by the operation that matches its micro-operation.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use mambavm_spec::casm::BlockKind;

use super::StackEngine;
use super::micro_operations::MicroOperation;
use crate::engine::Engine;
use crate::engine::dispatch::machine::{Call, Fast, Machine};
use crate::engine::dispatch::transfer::{enter_fast, yield_fast};
use crate::runtime::Value;
use crate::runtime::execution::blocks::Block;
use crate::runtime::objects::{List, VariableCell};
use crate::runtime::operations::fast::{self, Expect};

pub type Stack = Machine<Top>;

/// The top of the stack, cached in a machine register. It is written through, so the slow path and
/// the collector find every operand in memory, and the next instruction need not wait for the store.
#[derive(Clone, Copy)]
pub struct Top {
    /// The slot above the top operand.
    pub end: *mut Value,
    value: Value,
}

impl Top {
    #[inline(always)]
    pub unsafe fn beneath(end: *mut Value) -> Self {
        // SAFETY: the guard.
        Self { end, value: unsafe { end.sub(1).read() } }
    }
}

/// `None` gives up with nothing changed.
#[cfg_attr(threaded, inline(always))]
pub unsafe fn take(
    micro_operation: MicroOperation,
    expect: Expect,
    at: Stack,
) -> Option<Fast<Top>> {
    let (cache, operand) = (at.cache(), at.operand());
    let after = match micro_operation {
        MicroOperation::Reference => return None,
        MicroOperation::Nothing => at,
        MicroOperation::Pop => at.peek(1).bound().map(|_| at.pop(1))?,
        MicroOperation::Duplicate => at.push(at.peek(1).bound()?),
        MicroOperation::DuplicateTwo => {
            at.push(at.peek(1).bound().and(at.peek(2).bound())?).push(at.peek(1))
        }
        MicroOperation::RotateTwo => {
            let (top, second) = (at.peek(1).bound()?, at.peek(2).bound()?);
            at.replace(2, top).push(second)
        }
        MicroOperation::RotateThree => {
            let (top, second, third) =
                (at.peek(1).bound()?, at.peek(2).bound()?, at.peek(3).bound()?);
            at.replace(3, top).push(third).push(second)
        }
        MicroOperation::Constant => at.push(cache.constant()),
        MicroOperation::Local => at.push(at.get(operand).bound()?),
        MicroOperation::SetLocal => {
            at.set(operand, at.peek(1).bound()?);
            at.pop(1)
        }
        MicroOperation::Global => at.push(cache.global()?),
        MicroOperation::SetGlobal => cache.set_global(at.peek(1).bound()?).map(|()| at.pop(1))?,
        MicroOperation::Attribute => {
            at.replace(1, cache.attribute(expect, &at.vm().caches, at.peek(1))?)
        }
        MicroOperation::SetAttribute => cache
            .store(expect, &at.vm().caches, at.peek(1), at.peek(2).bound()?)
            .map(|()| at.pop(2))?,
        MicroOperation::Contents => at.push(at.get(operand).cast::<VariableCell>()?.get().bound()?),
        MicroOperation::SetContents => {
            at.get(operand).cast::<VariableCell>()?.try_set(at.peek(1).bound()?)?;
            at.pop(1)
        }
        MicroOperation::Item => {
            at.replace(2, fast::get_item(expect, at.vm(), at.peek(2), at.peek(1))?)
        }
        MicroOperation::SetItem => {
            fast::set_item(expect, at.vm(), at.peek(2), at.peek(1), at.peek(3).bound()?)
                .map(|()| at.pop(3))?
        }
        MicroOperation::Operate(operator) => {
            at.replace(2, fast::arithmetic_expecting(expect, operator, at.peek(2), at.peek(1))?)
        }
        MicroOperation::Negate => at.replace(1, fast::negate(at.peek(1))?),
        MicroOperation::Invert => at.replace(1, fast::invert(at.peek(1))?),
        MicroOperation::Contains(sense) => {
            at.replace(2, Value::bool(fast::contains(expect, at.peek(1), at.peek(2))? == sense))
        }
        MicroOperation::EmptyList => at.push(fast::empty_list(at.vm())?),
        MicroOperation::EmptyDict => at.push(fast::empty_dict(at.vm())?),
        MicroOperation::Slice => at.replace(operand, fast::slice(at.vm(), at.operands(operand)?)?),
        MicroOperation::Not => at.replace(1, Value::bool(!fast::truth(at.peek(1))?)),
        MicroOperation::Compare(comparison) => at.replace(
            2,
            Value::bool(fast::compare_expecting(
                expect,
                at.vm(),
                comparison,
                at.peek(2),
                at.peek(1),
            )?),
        ),
        MicroOperation::Is(sense) => {
            at.replace(2, Value::bool((at.peek(1).bound()? == at.peek(2).bound()?) == sense))
        }
        MicroOperation::Matches => {
            at.replace(2, Value::bool(fast::matches(at.peek(2), at.peek(1))?))
        }
        MicroOperation::Tuple => at.replace(operand, fast::tuple(at.vm(), at.operands(operand)?)?),
        MicroOperation::Unpack => fast::unpack(at.peek(1), operand, |items| {
            items.iter().rfold(at.pop(1), |at, &item| at.push_singly(item))
        })?,
        MicroOperation::Append => at
            .operands(operand + 1)?
            .first()?
            .cast::<List>()?
            .try_push(at.peek(1))
            .map(|()| at.pop(1))?,
        MicroOperation::Cons => {
            at.replace(2, fast::cons(at.vm(), at.peek(2).bound()?, at.peek(1))?)
        }
        MicroOperation::Uncons => {
            fast::uncons(at.peek(1)).map(|(head, tail)| at.replace(1, tail).push(head))?
        }
        MicroOperation::Jump => return Some(at.branch()),
        MicroOperation::PopJumpIf(sense) if fast::truth_at(cache, at.peek(1))? == sense => {
            return Some(at.pop(1).branch());
        }
        MicroOperation::JumpOrPopIf(sense) if fast::truth_at(cache, at.peek(1))? == sense => {
            return Some(at.branch());
        }
        MicroOperation::PopJumpIf(_) | MicroOperation::JumpOrPopIf(_) => at.pop(1),
        MicroOperation::Iterate => at.replace(1, fast::iterate(at.vm(), at.peek(1))?),
        MicroOperation::Next
            if expect == Expect::GENERATOR
                && let Some(generator) = at.peek(1).cast() =>
        {
            return enter_fast::<StackEngine>(at, generator).map(Fast::Jumped);
        }
        MicroOperation::Next => match fast::next(expect, at.vm(), at.peek(1))? {
            Some(item) => at.push(item),
            None => return Some(at.pop(1).branch()),
        },
        MicroOperation::SetUp(kind) => {
            let depth = (at.height() - cache.least_height as usize) as u32;
            let blocks = &mut at.vm().calls.blocks;
            let block = Block { kind, target: operand as u32, depth, value: Value::NONE };
            (blocks.len() != blocks.capacity()).then(|| blocks.push(block)).map(|()| at)?
        }
        MicroOperation::PopBlock => {
            at.blocks()?.pop_if(|block| block.kind != BlockKind::Handler).map(|_| at)?
        }
        MicroOperation::Method => {
            at.keep_method(cache.method(expect, &at.vm().caches, at.peek(1))?)
        }
        // The guess was wrong, or the operands were unusual.
        MicroOperation::Shortcut(shortcut) if expect != Expect::Usual => {
            return match shortcut.is_method() {
                true => at.call_method(expect, at.byte(1)).map(Fast::Jumped),
                false => at.call_operand(expect, operand).map(Fast::Jumped),
            };
        }
        MicroOperation::Shortcut(shortcut) => {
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
        MicroOperation::CallMethod => return at.call_method(expect, at.byte(1)).map(Fast::Jumped),
        MicroOperation::Call => return at.call_operand(expect, operand).map(Fast::Jumped),
        MicroOperation::Yield
            if at.vm().calls.frame().try_pour(expect, at.peek(1).bound()?).is_some() =>
        {
            at.replace(1, Value::NONE)
        }
        MicroOperation::Yield if expect == Expect::Usual => return None,
        // The operand stays, in case something is thrown in. What is sent replaces it.
        MicroOperation::Yield => {
            let (value, height) = (at.peek(1).bound()?, at.height());
            return yield_fast::<StackEngine>(at, value, height - 1, height).map(Fast::Jumped);
        }
        MicroOperation::Return => {
            let (caller, result) =
                at.leave(at.peek(1).bound().filter(|_| at.blocks().is_none())?)?;
            return Some(Fast::Jumped(Stack {
                state: Top::beneath(result.wrapping_add(1)),
                ..caller
            }));
        }
    };
    Some(Fast::Next(after.next()))
}

/// The operand that decides what to expect, once the usual has failed.
#[cfg_attr(threaded, inline(always))]
pub unsafe fn subject(micro_operation: MicroOperation, at: Stack) -> Value {
    use MicroOperation::*;
    let callee = |count: usize| at.operands(count + 1).and_then(<[_]>::first).copied();
    match micro_operation {
        Operate(_) | Compare(_) => Expect::subject_of(at.peek(2), at.peek(1)),
        Item | SetItem => at.peek(2),
        Shortcut(shortcut) if !shortcut.is_method() => callee(at.operand()).into(),
        Call => callee(at.operand()).into(),
        CallMethod | Shortcut(_) => at.waiting_method().or_else(|| callee(at.byte(1))).into(),
        _ => at.peek(1),
    }
}

impl Stack {
    #[inline(always)]
    pub unsafe fn operand(self) -> usize {
        (self.bits() >> 8) as usize
    }

    /// The operand that is `depth`-th from the top, for a depth of at most 3, or the guard.
    #[inline(always)]
    pub unsafe fn peek(self, depth: usize) -> Value {
        // SAFETY: the guard, and the values beneath it.
        if depth == 1 { self.state.value } else { unsafe { self.state.end.sub(depth).read() } }
    }

    /// How many slots the frame has, operands included.
    #[inline(always)]
    pub fn height(self) -> usize {
        (self.state.end as usize - self.base as usize) / size_of::<Value>()
    }

    #[inline(always)]
    pub unsafe fn is_deep_enough(self) -> bool {
        self.state.end >= self.slot(self.cache().least_height as usize)
    }

    /// The top `count` operands, where that is as many as the instruction needs.
    #[inline(always)]
    unsafe fn operands(self, count: usize) -> Option<&'static [Value]> {
        // SAFETY: the depth is checked.
        self.is_deep_enough()
            .then(|| unsafe { std::slice::from_raw_parts(self.state.end.sub(count), count) })
    }

    #[inline(always)]
    pub unsafe fn pop(self, count: usize) -> Self {
        Self { state: Top::beneath(self.state.end.wrapping_sub(count)), ..self }
    }

    #[inline(always)]
    pub unsafe fn push(self, value: Value) -> Self {
        // SAFETY: the margin.
        unsafe { self.state.end.write(value) };
        Self { state: Top { end: self.state.end.wrapping_add(1), value }, ..self }
    }

    /// `push`, for a short loop that vectorising would only slow down.
    #[inline(always)]
    unsafe fn push_singly(self, value: Value) -> Self {
        // SAFETY: the margin.
        unsafe { self.state.end.write_volatile(value) };
        Self { state: Top { end: self.state.end.wrapping_add(1), value }, ..self }
    }

    #[inline(always)]
    pub unsafe fn replace(self, count: usize, value: Value) -> Self {
        self.pop(count).push(value)
    }

    #[inline(always)]
    unsafe fn branch(self) -> Fast<Top> {
        if self.state.end >= self.vm().calls.file_limit {
            std::hint::cold_path();
            return Fast::Slow(self.at_distance(self.distance()));
        }
        self.jump(self.distance())
    }

    #[inline(always)]
    unsafe fn blocks(self) -> Option<&'static mut Vec<Block>> {
        let calls = &mut self.vm().calls;
        calls.has_blocks().then_some(&mut calls.blocks)
    }

    /// Calls the operand beneath the top `count`.
    #[inline(always)]
    unsafe fn call_operand(self, expect: Expect, count: usize) -> Option<Self> {
        let callee = *self.operands(count + 1)?.first()?;
        let arguments = self.state.end.wrapping_sub(count);
        self.call_with(
            expect,
            callee,
            Call { arguments, count, result: arguments.wrapping_sub(1), has_room: true },
        )
    }

    /// The first of the two slots that a `Method` shares with its call.
    #[inline(always)]
    unsafe fn method_slot(self) -> usize {
        (self.bits() >> 16) as usize
    }

    /// Replaces the top operand by the receiver, or by the callee if there is none.
    #[inline(always)]
    pub unsafe fn keep_method(self, (callee, receiver): (Value, Value)) -> Self {
        if receiver == Value::UNBOUND {
            return self.replace(1, callee);
        }
        self.set(self.method_slot(), callee);
        self.set(self.method_slot() + 1, Value::size(self.height() - 1));
        self.replace(1, receiver)
    }

    #[inline(always)]
    pub unsafe fn waiting_method(self) -> Option<Value> {
        self.get(self.method_slot()).bound()
    }

    #[inline(always)]
    pub unsafe fn forget_method(self) {
        self.set(self.method_slot(), Value::UNBOUND);
    }

    #[inline(always)]
    unsafe fn call_method(self, expect: Expect, count: usize) -> Option<Self> {
        let Some(method) = self.waiting_method() else {
            return if expect == Expect::Usual { None } else { self.call_operand(expect, count) };
        };
        let arguments = self.state.end.wrapping_sub(count + 1);
        let after = self.call_with(
            expect,
            method,
            Call { arguments, count: count + 1, result: arguments, has_room: false },
        )?;
        self.forget_method();
        Some(after)
    }

    #[inline(always)]
    unsafe fn call_with(self, expect: Expect, callee: Value, call: Call) -> Option<Self> {
        self.vm().calls.frame().top = self.state.end;
        let entered = self.call(Engine::Stack, expect, callee, call)?;
        let calls = &mut self.vm().calls;
        calls.frame().first_block = calls.blocks.len() as u32;
        // A new frame has no operands, so its top is the guard.
        Some(Self { state: Top { end: calls.frame().top, value: Value::UNBOUND }, ..entered })
    }
}
