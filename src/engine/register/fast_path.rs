//! The register engine's fast paths.
//!
//! ```text
//! 31      24 23      16 15       8 7        0
//! |    c    |    b     |    a     | micro-op |    a, b and c are slots; c takes the result
//! |      distance      |    a     | micro-op |    a conditional jump
//! |           distance            | micro-op |    a jump
//! ```
//!
//! Each arm of `take` becomes a handler. A `?` gives up, and must come before anything has changed,
//! since the slow path then starts the instruction from its beginning.
//!
//! # Invariants
//!
//! - Those of `Machine`, which hold because the code is verified and `liveness` has found which
//!   registers a call must clear and which calls may slide.
//! - An inline cache is filled only by the operation that matches its micro-operation.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use super::RegisterEngine;
use super::micro_operations::{MicroOperation, Operand};
use crate::engine::Engine;
use crate::engine::dispatch::machine::{Call, Fast, Machine};
use crate::engine::dispatch::transfer::{enter_fast, yield_fast};
use crate::runtime::Value;
use crate::runtime::execution::copy_few;
use crate::runtime::objects::{List, VariableCell};
use crate::runtime::operations::fast::{self, Expect};

pub type Registers = Machine<()>;

pub const A: usize = 1;
pub const B: usize = 2;
pub const C: usize = 3;

/// `None` gives up with nothing changed.
#[cfg_attr(threaded, inline(always))]
pub unsafe fn take(
    micro_operation: MicroOperation,
    expect: Expect,
    at: Registers,
) -> Option<Fast<()>> {
    let cache = at.cache();
    match micro_operation {
        MicroOperation::Reference => return None,
        MicroOperation::Move => at.give(at.register(A)),
        MicroOperation::Constant => at.give(cache.constant()),
        MicroOperation::Global => at.give(cache.global()?),
        MicroOperation::SetGlobal(value) => cache.set_global(at.operand(C, value))?,
        // GETATTR. If the object has the shape that this word saw last, the attribute is in the same slot.
        MicroOperation::Attribute => {
            at.give(cache.attribute(expect, &at.vm().caches, at.register(A))?)
        }
        MicroOperation::SetAttribute(value) => {
            cache.store(expect, &at.vm().caches, at.register(A), at.operand(C, value))?
        }
        MicroOperation::Contents => at.give(at.register(A).cast::<VariableCell>()?.get().bound()?),
        MicroOperation::SetContents => {
            at.register(A).cast::<VariableCell>()?.try_set(at.register(C))?
        }
        MicroOperation::Bound => at.register(A).bound().map(drop)?,
        MicroOperation::Item(container, key) => {
            at.give(fast::get_item(expect, at.vm(), at.operand(A, container), at.operand(B, key))?)
        }
        MicroOperation::SetItem(key, value) => fast::set_item(
            expect,
            at.vm(),
            at.register(A),
            at.operand(B, key),
            at.operand(C, value),
        )?,
        // `OP add` and its kin. All but the operands are constants here, so two small ints take a
        // test of their tags, the addition itself, and a test for overflow.
        MicroOperation::Operate(operator, left, right) => {
            at.give(fast::arithmetic_expecting(
                expect,
                operator,
                at.operand(A, left),
                at.operand(B, right),
            )?);
        }
        MicroOperation::Negate => at.give(fast::negate(at.register(A))?),
        MicroOperation::Compare(comparison, right) => {
            at.give(Value::bool(fast::compare_expecting(
                expect,
                at.vm(),
                comparison,
                at.register(A),
                at.operand(B, right),
            )?));
        }
        MicroOperation::Invert => at.give(fast::invert(at.register(A))?),
        MicroOperation::Contains(sense, container) => at.give(Value::bool(
            fast::contains(expect, at.operand(B, container), at.register(A))? == sense,
        )),
        MicroOperation::EmptyList => at.give(fast::empty_list(at.vm())?),
        MicroOperation::EmptyDict => at.give(fast::empty_dict(at.vm())?),
        MicroOperation::Namespace => at.give(at.vm().try_namespace()?),
        MicroOperation::Slice => at.give(fast::slice(at.vm(), at.arguments(0, at.byte(B)))?),
        MicroOperation::Is(sense, right) => {
            at.give(Value::bool((at.register(A) == at.operand(B, right)) == sense))
        }
        MicroOperation::Truth(sense) => at.give(Value::bool(fast::truth(at.register(A))? == sense)),
        MicroOperation::Matches => {
            at.give(Value::bool(fast::matches(at.register(A), at.register(B))?))
        }
        MicroOperation::Tuple => at.give(fast::tuple(at.vm(), at.slots(at.byte(A), at.byte(B)))?),
        MicroOperation::Unpack => fast::unpack(at.register(A), at.byte(B), |items| {
            // SAFETY: the first invariant: `b` counts slots from `c`.
            copy_few(
                unsafe { std::slice::from_raw_parts_mut(at.slot(at.byte(C)), items.len()) },
                items,
            );
        })?,
        MicroOperation::Append(item) => {
            at.register(A).cast::<List>()?.try_push(at.operand(B, item))?
        }
        MicroOperation::Cons => at.give(fast::cons(at.vm(), at.register(A), at.register(B))?),
        MicroOperation::Uncons => {
            let (head, tail) = fast::uncons(at.register(A))?;
            at.set(at.byte(B), head);
            at.give(tail);
        }
        MicroOperation::Iterate => at.give(fast::iterate(at.vm(), at.register(A))?),
        MicroOperation::Next | MicroOperation::NextJump(_)
            if expect == Expect::GENERATOR
                && let Some(generator) = at.register(A).cast() =>
        {
            return enter_fast::<RegisterEngine>(at, generator).map(Fast::Jumped);
        }
        MicroOperation::Next => {
            return Some(Fast::Next(at.give_item(fast::next(expect, at.vm(), at.register(A))?)));
        }
        MicroOperation::Method => {
            at.give_method(cache.method(expect, &at.vm().caches, at.register(A))?)
        }
        // The guess was wrong, or the operands were unusual.
        MicroOperation::Shortcut(shortcut) if expect != Expect::Usual => {
            return at
                .call_at(expect, shortcut.is_method() && at.register(C) != Value::UNBOUND)
                .map(Fast::Jumped);
        }
        MicroOperation::Shortcut(shortcut) => {
            let arguments = at.arguments(shortcut.is_method().into(), shortcut.count(at.byte(B)));
            at.give(shortcut.take(at.vm(), at.register(A), arguments)?);
        }

        MicroOperation::Jump => return Some(at.jump(at.distance())),
        MicroOperation::JumpIf(sense) => {
            return Some(at.branch(fast::truth_at(cache, at.register(A))? == sense));
        }
        MicroOperation::CompareJump(comparison, right, sense) => {
            return Some(at.next().branch(
                fast::compare_expecting(
                    expect,
                    at.vm(),
                    comparison,
                    at.register(A),
                    at.operand(B, right),
                )? == sense,
            ));
        }
        MicroOperation::IsJump(right, sense) => {
            return Some(at.next().branch((at.register(A) == at.operand(B, right)) == sense));
        }
        MicroOperation::NextJump(sense) => {
            let Some(item) = fast::next(expect, at.vm(), at.register(A))? else {
                return Some(at.next().branch(!sense));
            };
            at.give(item);
            return Some(at.next().branch(sense));
        }

        // The arguments are the caller's last live registers, so the callee's window starts on them.
        MicroOperation::Call => return at.call_at(expect, false).map(Fast::Jumped),
        MicroOperation::CallMethod => {
            let has_receiver = Some(at.register(C) != Value::UNBOUND);
            return at
                .call_at(expect, has_receiver.filter(|&has| has || expect != Expect::Usual)?)
                .map(Fast::Jumped);
        }
        MicroOperation::Yield
            if at.vm().calls.frame().try_pour(expect, at.register(A)).is_some() =>
        {
            at.give(Value::NONE)
        }
        MicroOperation::Yield if expect == Expect::Usual => return None,
        MicroOperation::Yield => {
            return yield_fast::<RegisterEngine>(at, at.register(A), at.byte(C), usize::MAX)
                .map(Fast::Jumped);
        }
        MicroOperation::Return(value) => {
            return at.leave(at.operand(A, value)).map(|(caller, _)| Fast::Jumped(caller));
        }
    }
    Some(Fast::Next(at.next()))
}

/// The operand that decides what to expect, once the usual has failed.
#[cfg_attr(threaded, inline(always))]
pub unsafe fn subject(micro_operation: MicroOperation, at: Registers) -> Value {
    use MicroOperation::*;
    match micro_operation {
        Operate(_, left, right) => Expect::subject_of(at.operand(A, left), at.operand(B, right)),
        Compare(_, right) | CompareJump(_, right, _) => {
            Expect::subject_of(at.register(A), at.operand(B, right))
        }
        Item(container, _) => at.operand(A, container),
        Contains(_, container) => at.operand(B, container),
        _ if micro_operation.expectations().is_empty() => Value::NONE,
        _ => at.register(A),
    }
}

impl Registers {
    #[inline(always)]
    pub unsafe fn register(self, field: usize) -> Value {
        self.get(self.byte(field))
    }

    #[inline(always)]
    unsafe fn operand(self, field: usize, operand: Operand) -> Value {
        match operand {
            Operand::Slot => self.register(field),
            Operand::Fixed => self.cache().constant(),
        }
    }

    #[inline(always)]
    pub unsafe fn give(self, result: Value) {
        self.set(self.byte(C), result);
    }

    #[inline(always)]
    pub unsafe fn branch_distance(self) -> isize {
        self.half() as isize
    }

    /// Does the conditional jump that is the current word.
    #[inline(always)]
    unsafe fn branch(self, is_taken: bool) -> Fast<()> {
        if is_taken { self.jump(self.branch_distance()) } else { Fast::Next(self.next()) }
    }

    /// Finishes an `OP next`.
    #[inline(always)]
    pub unsafe fn give_item(self, item: Option<Value>) -> Self {
        self.set(self.byte(B), Value::bool(item.inspect(|&item| self.give(item)).is_some()));
        self.next()
    }

    /// The receiver waits in the result register of the CALL, which is the one after the callee.
    #[inline(always)]
    pub unsafe fn give_method(self, (callee, receiver): (Value, Value)) {
        let first = self.byte(C);
        self.set(first, callee);
        self.set(first + 1, receiver);
    }

    /// The `count` arguments after `c`, with `receivers` more from `c` itself.
    #[inline(always)]
    pub unsafe fn arguments(self, receivers: usize, count: usize) -> &'static [Value] {
        self.slots(self.byte(C) + 1 - receivers, count + receivers)
    }

    /// Calls `a` with the `b` arguments after `c`, and perhaps a receiver in `c` itself.
    #[inline(always)]
    unsafe fn call_at(self, expect: Expect, has_receiver: bool) -> Option<Self> {
        let receivers = usize::from(has_receiver);
        let result = self.slot(self.byte(C));
        let (arguments, count) = (result.wrapping_add(1 - receivers), self.byte(B) + receivers);
        self.call(
            Engine::Register,
            expect,
            self.register(A),
            Call { arguments, count, result, has_room: receivers == 0 },
        )
    }
}
