//! The state that the fast paths keep in machine registers.
//!
//! A `Machine` is only addresses, and anyone can make one. Whatever reads or writes through them is
//! an `unsafe fn`, since nothing is checked: that is most of why a fast path is fast.
//!
//! # Invariants
//!
//! - `word` is in the words of the current frame's code, `base` is that frame's, and `cache_bias`
//!   that code's. `vm` is the only way to the `Vm` while the `Machine` is in use, and a
//!   reference that `vm` gives ends before the next is taken.
//! - The loader gives a word a fast or a slow path only if every slot that the word names is in the
//!   frame, every slot that it reads holds a live value, and every word that it goes on to exists.
//! - A word's handler exists, and its micro-operations are those of the words from there on.
//! - A fast path makes no calls, so that it needs no native stack frame and can end in a jump.

#![expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]

use crate::runtime::execution::{Code, Ending, Frame, last_defaults};
use crate::runtime::heap::{Gc, keep_as_written};
use crate::runtime::objects::{Function, Method, Name};
use crate::runtime::operations::fast::Expect;
use crate::runtime::{InlineCache, Kind, Value, Vm};

use crate::runtime::execution::Engine;

/// A bit that threaded dispatch sets in the number of a word's handler, once that has met floats.
pub const EXPECTS_FLOATS: u16 = 512;

/// `State` is whatever else the engine keeps at hand.
#[derive(Clone, Copy)]
pub struct Machine<State> {
    pub vm: *mut Vm,
    pub word: *const u32,
    pub base: *mut Value,
    pub cache_bias: usize,
    pub state: State,
}

/// Where a fast path leaves the machine.
#[derive(Clone, Copy)]
pub enum Fast<State> {
    /// At the following word, where a superinstruction goes on.
    Next(Machine<State>),
    /// At any word, of this frame or another.
    Jumped(Machine<State>),
    /// At a word that needs the slow path.
    Slow(Machine<State>),
}

impl<State: Copy> Machine<State> {
    #[inline(always)]
    pub fn at(vm: *mut Vm, frame: &Frame, state: State) -> Self {
        Self { vm, word: frame.word, base: frame.base, cache_bias: frame.cache_bias, state }
    }

    #[inline(always)]
    pub unsafe fn vm(self) -> &'static mut Vm {
        // SAFETY: the first invariant. No micro-operation keeps one of these while it gets another.
        unsafe { &mut *self.vm }
    }

    /// A byte of the word, counting from the least significant, which is the micro-operation.
    #[inline(always)]
    pub unsafe fn byte(self, index: usize) -> usize {
        let index = if cfg!(target_endian = "little") { index } else { 3 - index };
        // SAFETY: the first invariant. A load costs less than a shift and a mask.
        unsafe { self.word.cast::<u8>().add(index).read().into() }
    }

    #[inline(always)]
    pub unsafe fn bits(self) -> u32 {
        // SAFETY: the first invariant.
        unsafe { self.word.read() }
    }

    /// The upper two bytes of the word.
    #[inline(always)]
    pub unsafe fn half(self) -> i16 {
        // SAFETY: the first invariant.
        unsafe { self.word.cast::<i16>().add(cfg!(target_endian = "little").into()).read() }
    }

    /// The upper three bytes of the word, as a distance in words from this one.
    #[inline(always)]
    pub unsafe fn distance(self) -> isize {
        (self.bits() as i32 >> 8) as isize
    }

    #[inline(always)]
    pub unsafe fn cache(self) -> &'static InlineCache {
        // SAFETY: by the first invariant and `Entry::cache_bias`, this is the word's own inline cache.
        unsafe {
            &*(self.cache_bias.wrapping_add((self.word as usize).wrapping_mul(8))
                as *const InlineCache)
        }
    }

    #[inline(always)]
    pub unsafe fn handler(self) -> usize {
        usize::from(self.cache().handler.get() & !EXPECTS_FLOATS)
    }

    /// The name in the word's inline cache.
    #[inline(always)]
    pub unsafe fn name(self) -> Name {
        self.cache().constant().cast().expect("the loader gave this instruction a name")
    }

    #[inline(always)]
    pub fn slot(self, slot: usize) -> *mut Value {
        self.base.wrapping_add(slot)
    }

    #[inline(always)]
    pub unsafe fn get(self, slot: usize) -> Value {
        // SAFETY: the second invariant.
        unsafe { self.slot(slot).read() }
    }

    /// The values of `count` slots, for use before any of them is written.
    #[inline(always)]
    pub unsafe fn slots(self, first: usize, count: usize) -> &'static [Value] {
        // SAFETY: the second invariant.
        unsafe { std::slice::from_raw_parts(self.slot(first), count) }
    }

    #[inline(always)]
    pub unsafe fn set(self, slot: usize, value: Value) {
        // SAFETY: the second invariant.
        unsafe { self.slot(slot).write(value) }
    }

    #[inline(always)]
    pub fn at_distance(self, distance: isize) -> Self {
        Self { word: self.word.wrapping_offset(distance), ..self }
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        self.at_distance(1)
    }

    /// Every loop takes a jump, so this is where Ctrl-C is noticed.
    #[inline(always)]
    pub unsafe fn jump(self, distance: isize) -> Fast<State> {
        let target = self.at_distance(distance);
        if Vm::is_interrupted() {
            std::hint::cold_path();
            return Fast::Slow(target);
        }
        Fast::Jumped(target)
    }

    /// Calls with the `count` arguments at `arguments`, where the callee's frame will start.
    /// The slot before them is free for a receiver or a new instance, if `has_room` says so.
    #[inline(always)]
    pub unsafe fn call(
        self,
        engine: Engine,
        expect: Expect,
        callee: Value,
        call: Call,
    ) -> Option<Self> {
        let count_for = |code: Gc<Code>| code.entry.fast_counts[engine as usize] as usize;
        let Expect::Only(kind) = expect else {
            let function = callee.cast::<Function>()?;
            let code = function.code();
            self.cache().expect_code(code, || count_for(code) == call.count)?;
            return self.enter(function, code, call, || self.cache().entrance());
        };
        let (function, receiver, ending) = match kind {
            Kind::Function => (callee.cast::<Function>()?, None, Ending::empty()),
            Kind::Method if call.has_room => {
                let method = callee.cast::<Method>()?;
                (method.function.cast()?, Some(method.receiver), Ending::empty())
            }
            Kind::Class if call.has_room => {
                let (init, instance) = self.vm().try_instantiate(callee.cast()?)?;
                (init, Some(instance), Ending::CONSTRUCTS)
            }
            _ => return None,
        };
        let (first, code) = (usize::from(receiver.is_some()), function.code());
        let given = first + call.count;
        let defaults = last_defaults(function, count_for(code).checked_sub(given)?)?;
        let call = Call { arguments: call.arguments.wrapping_sub(first), ..call };
        let entered = self.enter(function, code, call, || code.entry.entrance())?;
        for (slot, &default) in (given..).zip(defaults) {
            entered.set(slot, default);
            keep_as_written();
        }
        if let Some(receiver) = receiver {
            entered.set(0, receiver);
            let frame = self.vm().calls.frame();
            (frame.owner, frame.ending) = (receiver, ending);
        }
        Some(entered)
    }

    #[inline(always)]
    unsafe fn enter(
        self,
        function: Gc<Function>,
        code: Gc<Code>,
        call: Call,
        entrance: impl FnOnce() -> (*const u32, usize),
    ) -> Option<Self> {
        let (calls, entry) = (&mut self.vm().calls, &code.entry);
        let caller = calls.frame;
        // SAFETY: there is room for another frame record, and for the frame's slots, once each is
        // checked. The fields that are left as they were are those that `Frame` says are not
        // always kept. Writing each as soon as it is known leaves fewer to hold in registers.
        unsafe {
            if caller >= calls.last_frame {
                std::hint::cold_path();
                return None;
            }
            let frame = caller.add(1);
            (*frame).result = call.result;
            (*frame).code = Some(code);
            let top = call.arguments.wrapping_add(entry.slots);
            if top >= calls.file_limit {
                std::hint::cold_path();
                return None;
            }
            (*frame).top = top;
            (*frame).base = call.arguments;
            (*frame).ending = Ending::empty();
            (*caller).word = self.word;
            calls.frame = frame;
            let callee = Self { base: call.arguments, ..self };
            let (word, cache_bias) = if entry.has_prologue {
                // These few writes must not become calls of `memcpy`, or take more registers.
                let (cells, first) =
                    (function.tail(), callee.slot(entry.free_cells.start as usize));
                for (index, &cell) in cells.iter().enumerate().rev() {
                    first.add(index).write(cell);
                    keep_as_written();
                }
                for slot in entry.cleared.clone() {
                    callee.set(slot as usize, entry.filler);
                    keep_as_written();
                }
                entry.entrance()
            } else {
                entrance()
            };
            (*calls.frame).cache_bias = cache_bias;
            Some(Self { word, cache_bias, ..callee })
        }
    }

    /// Returns to a caller in guest code. Gives its machine, and where the result went.
    #[inline(always)]
    pub unsafe fn leave(self, mut value: Value) -> Option<(Self, *mut Value)> {
        let calls = &mut self.vm().calls;
        // SAFETY: without `TO_RUST`, the frame below is of the same engine, is at its call, and
        // has said where it wants the result.
        unsafe {
            let frame = calls.frame;
            if !(*frame).ending.is_empty() {
                std::hint::cold_path();
                value = (*frame).plain_result(value)?;
            }
            let (caller, result) = (frame.sub(1), (*frame).result);
            calls.frame = caller;
            result.write(value);
            Some((Self::at(self.vm, &*caller, self.state).next(), result))
        }
    }
}

/// A call whose arguments are the last live slots of the caller.
#[derive(Clone, Copy)]
pub struct Call {
    pub arguments: *mut Value,
    pub count: usize,
    pub result: *mut Value,
    pub has_room: bool,
}

/// Writes a result for the frame that is current.
pub unsafe fn deliver(result: *mut Value, value: Value) {
    // SAFETY: a frame's `result` is a slot of its caller, or a global register.
    unsafe { result.write(value) }
}
