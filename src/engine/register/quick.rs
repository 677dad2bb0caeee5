//! The register engine's quick steps.
//!
//! ```text
//! 31      24 23      16 15       8 7        0
//! |    c    |    b     |    a     |   form   |    a, b and c are slots; c takes the result
//! |      distance      |    a     |   form   |    a conditional jump
//! |           distance            |   form   |    a jump
//! ```
//!
//! # Invariants
//!
//! - Those of `Machine`, which hold because the code is verified and `liveness` has found which
//!   registers a call must clear and which calls may slide.
//! - A site is filled only by the operation that matches its step.

use super::RegisterEngine;
use super::forms::{Operand, Step};
use crate::engine::Engine;
use crate::engine::machine::{Call, Machine, Quick};
use crate::engine::transfer::{enter_quickly, yield_quickly};
use crate::runtime::Value;
use crate::runtime::execution::copy_few;
use crate::runtime::objects::{List, VariableCell};
use crate::runtime::operations::quick::{self, Expect};

pub type Registers = Machine<()>;

pub const A: usize = 1;
pub const B: usize = 2;
pub const C: usize = 3;

/// `None` gives up with nothing changed.
#[cfg_attr(threaded, inline(always))]
pub fn take(step: Step, expect: Expect, at: Registers) -> Option<Quick<()>> {
    let (site, caches) = (at.site(), at.caches(expect));
    match step {
        Step::General => return None,
        Step::Move => at.give(at.register(A)),
        Step::Constant => at.give(site.constant()),
        // SAFETY: the second invariant, as for the next three.
        Step::Global => at.give(unsafe { site.global() }?),
        // SAFETY: as above.
        Step::SetGlobal(value) => unsafe { site.set_global(at.operand(C, value)) }?,
        // SAFETY: as above.
        Step::Attribute => at.give(unsafe { site.attribute(caches, at.register(A)) }?),
        // SAFETY: as above.
        Step::SetAttribute(value) => unsafe { site.store(at.register(A), at.operand(C, value)) }?,
        Step::Contents => at.give(at.register(A).cast::<VariableCell>()?.0.get().bound()?),
        Step::SetContents => at.register(A).cast::<VariableCell>()?.0.set(at.register(C)),
        Step::Bound => at.register(A).bound().map(drop)?,
        Step::Item(container, key) => {
            at.give(quick::get_item(expect, at.vm(), at.operand(A, container), at.operand(B, key))?)
        }
        Step::SetItem(key, value) => {
            quick::set_item(expect, at.register(A), at.operand(B, key), at.operand(C, value))?
        }
        Step::Operate(operator, left, right) => {
            at.give(quick::arithmetic_expecting(
                expect,
                operator,
                at.operand(A, left),
                at.operand(B, right),
            )?);
        }
        Step::Negate => at.give(quick::negate(at.register(A))?),
        Step::Compare(comparison, right) => {
            at.give(Value::bool(quick::compare_expecting(
                expect,
                comparison,
                at.register(A),
                at.operand(B, right),
            )?));
        }
        Step::Is(sense, right) => {
            at.give(Value::bool((at.register(A) == at.operand(B, right)) == sense))
        }
        Step::Truth(sense) => at.give(Value::bool(quick::truth(at.register(A))? == sense)),
        Step::Matches => at.give(Value::bool(quick::matches(at.register(A), at.register(B))?)),
        Step::Tuple => at.give(quick::tuple(at.vm(), at.slots(at.byte(A), at.byte(B)))?),
        Step::Unpack => quick::unpack(at.register(A), at.byte(B), |items| {
            // SAFETY: the first invariant: `b` counts slots from `c`.
            copy_few(
                unsafe { std::slice::from_raw_parts_mut(at.slot(at.byte(C)), items.len()) },
                items,
            );
        })?,
        Step::Append(item) => at.register(A).cast::<List>()?.try_push(at.operand(B, item))?,
        Step::Cons => at.give(quick::cons(at.vm(), at.register(A), at.register(B))?),
        Step::Uncons => {
            let (head, tail) = quick::uncons(at.register(A))?;
            at.set(at.byte(B), head);
            at.give(tail);
        }
        Step::Iterate => at.give(quick::iterate(at.vm(), at.register(A))?),
        Step::Next | Step::NextJump(_)
            if expect == Expect::Anything
                && let Some(generator) = at.register(A).cast() =>
        {
            return enter_quickly::<RegisterEngine>(at, generator).map(Ok);
        }
        Step::Next => return Some(Ok(at.give_item(quick::next(expect, at.vm(), at.register(A))?))),
        // SAFETY: the second invariant.
        Step::Method => at.give_method(unsafe { site.method(caches, at.register(A)) }?),
        Step::Shortcut(shortcut) => {
            let arguments = at.arguments(shortcut.is_method().into(), shortcut.count(at.byte(B)));
            at.give(shortcut.take(at.vm(), at.register(A), arguments)?);
        }

        Step::Jump => return Some(at.jump(at.distance())),
        Step::JumpIf(sense) => {
            return Some(at.branch(quick::truth_at(site, at.register(A))? == sense));
        }
        Step::CompareJump(comparison, right, sense) => {
            return Some(at.next().branch(
                quick::compare_expecting(expect, comparison, at.register(A), at.operand(B, right))?
                    == sense,
            ));
        }
        Step::IsJump(right, sense) => {
            return Some(at.next().branch((at.register(A) == at.operand(B, right)) == sense));
        }
        Step::NextJump(sense) => {
            let item = quick::next(expect, at.vm(), at.register(A))?.inspect(|&item| at.give(item));
            return Some(at.next().branch(item.is_some() == sense));
        }

        Step::Call => return at.call_at(0).map(Ok),
        Step::CallMethod if at.register(C) == Value::UNBOUND => return at.call_at(0).map(Ok),
        Step::CallMethod => return at.call_at(1).map(Ok),
        Step::Yield => {
            return yield_quickly::<RegisterEngine>(at, at.register(A), at.byte(C), usize::MAX)
                .map(Ok);
        }
        Step::Return(value) => return at.leave(at.operand(A, value)).map(|(caller, _)| Ok(caller)),
    }
    Some(Ok(at.next()))
}

impl Registers {
    #[inline(always)]
    pub fn register(self, field: usize) -> Value {
        self.get(self.byte(field))
    }

    #[inline(always)]
    fn operand(self, field: usize, operand: Operand) -> Value {
        match operand {
            Operand::Slot => self.register(field),
            Operand::Fixed => self.site().constant(),
        }
    }

    #[inline(always)]
    pub fn give(self, result: Value) {
        self.set(self.byte(C), result);
    }

    #[inline(always)]
    pub fn branch_distance(self) -> isize {
        (self.bits() as i32 >> 16) as isize
    }

    /// Does the conditional jump that is the current word.
    #[inline(always)]
    fn branch(self, is_taken: bool) -> Quick<()> {
        if is_taken { self.jump(self.branch_distance()) } else { Ok(self.next()) }
    }

    /// Finishes an `OP next`.
    #[inline(always)]
    pub fn give_item(self, item: Option<Value>) -> Self {
        self.set(self.byte(B), Value::bool(item.inspect(|&item| self.give(item)).is_some()));
        self.next()
    }

    /// The receiver waits in the result register of the CALL, which is the one after the callee.
    #[inline(always)]
    pub fn give_method(self, (callee, receiver): (Value, Value)) {
        self.give(callee);
        self.set(self.byte(C) + 1, receiver);
    }

    /// The `count` arguments after `c`, with `receivers` more from `c` itself.
    #[inline(always)]
    pub fn arguments(self, receivers: usize, count: usize) -> &'static [Value] {
        self.slots(self.byte(C) + 1 - receivers, count + receivers)
    }

    /// Calls `a` with the `b` arguments after `c`, and with `receivers` more from `c` itself.
    #[inline(always)]
    fn call_at(self, receivers: usize) -> Option<Self> {
        let result = self.slot(self.byte(C));
        let (arguments, count) = (result.wrapping_add(1 - receivers), self.byte(B) + receivers);
        self.call(
            Engine::Register,
            self.register(A),
            Call { arguments, count, result, has_room: receivers == 0 },
        )
    }
}
