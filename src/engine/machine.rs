//! The state that the quick paths keep in machine registers.
//!
//! # Invariants
//!
//! - `word` is in the words of the current frame's code, `base` is that frame's, and `site_bias`
//!   that code's. `vm` is the only way to the `Vm` while the `Machine` is in use.
//! - The loader gives a word a quick or slow step only if every slot that the step names is in the frame,
//!   every slot that it reads holds a live value, and every word that it goes on to exists.
//! - A quick step makes no calls, so that it needs no native stack frame and can end in a jump.

use crate::runtime::execution::{Ending, Frame};
use crate::runtime::heap::Gc;
use crate::runtime::objects::{Function, Method, Name};
use crate::runtime::operations::quick::Expect;
use crate::runtime::{Caches, Site, Value, Vm};

use super::Engine;

/// `State` is whatever else the engine keeps at hand.
#[derive(Clone, Copy)]
pub struct Machine<State> {
    pub vm: *mut Vm,
    pub word: *const u32,
    pub base: *mut Value,
    pub site_bias: usize,
    pub state: State,
}

/// Where a quick step leaves the machine: at the next word to dispatch, or, as an error, at a word
/// that needs the slow path.
pub type Quick<State> = Result<Machine<State>, Machine<State>>;

impl<State: Copy> Machine<State> {
    #[inline(always)]
    pub fn at(vm: *mut Vm, frame: &Frame, state: State) -> Self {
        Self { vm, word: frame.word, base: frame.base, site_bias: frame.site_bias, state }
    }

    #[inline(always)]
    pub fn vm(self) -> &'static mut Vm {
        // SAFETY: the first invariant. No step keeps one of these while it gets another.
        unsafe { &mut *self.vm }
    }

    /// A byte of the word, counting from the least significant, which is the form.
    #[inline(always)]
    pub fn byte(self, index: usize) -> usize {
        let index = if cfg!(target_endian = "little") { index } else { 3 - index };
        // SAFETY: the first invariant. A load costs less than a shift and a mask.
        unsafe { self.word.cast::<u8>().add(index).read().into() }
    }

    #[inline(always)]
    pub fn bits(self) -> u32 {
        // SAFETY: the first invariant.
        unsafe { self.word.read() }
    }

    /// The upper three bytes of the word, as a distance in words from this one.
    #[inline(always)]
    pub fn distance(self) -> isize {
        (self.bits() as i32 >> 8) as isize
    }

    #[inline(always)]
    pub fn site(self) -> &'static Site {
        // SAFETY: by the first invariant and `Entry::site_bias`, this is the word's own site.
        unsafe {
            &*(self.site_bias.wrapping_add((self.word as usize).wrapping_mul(8)) as *const Site)
        }
    }

    /// The table behind the sites, if a step should look that far.
    #[inline(always)]
    pub fn caches(self, expect: Expect) -> Option<&'static Caches> {
        (expect == Expect::Anything).then_some(&self.vm().caches)
    }

    /// The name in the word's site.
    #[inline(always)]
    pub fn name(self) -> Name {
        self.site().constant().cast().expect("the loader gave this instruction a name")
    }

    #[inline(always)]
    pub fn slot(self, slot: usize) -> *mut Value {
        self.base.wrapping_add(slot)
    }

    #[inline(always)]
    pub fn get(self, slot: usize) -> Value {
        // SAFETY: the second invariant.
        unsafe { self.slot(slot).read() }
    }

    /// The values of `count` slots, for use before any of them is written.
    #[inline(always)]
    pub fn slots(self, first: usize, count: usize) -> &'static [Value] {
        // SAFETY: the second invariant.
        unsafe { std::slice::from_raw_parts(self.slot(first), count) }
    }

    #[inline(always)]
    pub fn set(self, slot: usize, value: Value) {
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
    pub fn jump(self, distance: isize) -> Quick<State> {
        let target = self.at_distance(distance);
        if Vm::is_interrupted() {
            std::hint::cold_path();
            return Err(target);
        }
        Ok(target)
    }

    /// Calls with the `count` arguments at `arguments`, where the callee's frame will start.
    /// The slot before them is free for a bound method's receiver, if `has_room` says so.
    #[inline(always)]
    pub fn call(self, engine: Engine, callee: Value, call: Call) -> Option<Self> {
        if let Some(function) = callee.cast::<Function>() {
            return self.enter(engine, function, call);
        }
        let method = callee.cast::<Method>().filter(|_| call.has_room)?;
        let arguments = call.arguments.wrapping_sub(1);
        let call = Call { arguments, count: call.count + 1, ..call };
        let entered = self.enter(engine, method.function.cast()?, call)?;
        entered.set(0, method.receiver);
        Some(entered)
    }

    #[inline(always)]
    fn enter(self, engine: Engine, function: Gc<Function>, call: Call) -> Option<Self> {
        let (calls, code) = (&mut self.vm().calls, function.code());
        let entry = &code.entry;
        let top = call.arguments.wrapping_add(entry.slots);
        if entry.quick_counts[engine as usize] as usize != call.count
            || calls.frame >= calls.last_frame
            || top >= calls.file_limit
        {
            std::hint::cold_path();
            return None;
        }
        let (word, site_bias) = self.site().entrance(code);
        let callee = Self { word, base: call.arguments, site_bias, ..self };
        // SAFETY: there is room for another frame record, and for the frame's slots. The fields
        // that are left as they were are those that `Frame` says are not always kept.
        unsafe {
            (*calls.frame).word = self.word;
            let frame = calls.frame.add(1);
            calls.frame = frame;
            (*frame).code = Some(code);
            (*frame).base = call.arguments;
            (*frame).top = top;
            (*frame).result = call.result;
            (*frame).site_bias = site_bias;
            (*frame).ending = Ending::empty();
            if entry.has_prologue {
                // Volatile, since these few writes must not become calls of `memcpy` and `memset`.
                for (slot, &cell) in (call.count..).zip(function.tail()) {
                    callee.slot(slot).write_volatile(cell);
                }
                for slot in entry.cleared.clone() {
                    callee.slot(slot as usize).write_volatile(entry.filler);
                }
            }
        }
        Some(callee)
    }

    /// Returns to a caller in guest code. Gives its machine, and where the result went.
    #[inline(always)]
    pub fn leave(self, mut value: Value) -> Option<(Self, *mut Value)> {
        let calls = &mut self.vm().calls;
        // SAFETY: without `TO_RUST`, the frame below is of the same engine, is at its call, and
        // has said where it wants the result.
        unsafe {
            let frame = calls.frame;
            if !(*frame).ending.is_empty() {
                std::hint::cold_path();
                let is_made = (*frame).ending == Ending::CONSTRUCTS && value.is_none();
                value = is_made.then_some((*frame).owner)?;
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
pub fn deliver(result: *mut Value, value: Value) {
    // SAFETY: a frame's `result` is a slot of its caller, or a global register.
    unsafe { result.write(value) }
}
