//! The interpreter's loop, for either engine.
//!
//! [`run`] takes turns between two speeds. First it goes from fast path to fast path, for as long
//! as the operands are the usual kinds. When one gives up, it does that one instruction on the slow
//! path, and starts again. Nearly all of a run's time goes in the first half, so there are three
//! ways to do it:
//!
//! | File | Gets to the next handler by | Is for |
//! |---|---|---|
//! | `threaded.rs` | a jump at the end of each handler | optimised builds |
//! | `switch.rs` | a `match` in a loop | other builds, and `--dispatch loop` |
//! | `observed.rs` | a loop that counts and reports | a step limit, `compare`, the trace and the debugger |
//!
//! All three share `slow.rs`, which has a function for each kind of slow path.
//!
//! # Invariants
//!
//! - Every `unsafe fn` in this folder, and in the engines' fast and slow paths, has the same
//!   requirement: its `Machine` keeps the invariants in `machine.rs`. It gives back one that does.
//! - `load` makes such a machine from the current frame, if that runs code of the same engine.

pub mod machine;
mod observed;
mod slow;
mod switch;
mod tally;
#[cfg(threaded)]
mod threaded;
pub mod transfer;
mod watcher;

use std::fmt::Debug;
use std::hash::Hash;

pub use tally::Tally;
pub use watcher::{Watcher, notify};

use self::machine::{Fast, Machine};
use crate::runtime::execution::{Engine, Frame, SlowPath};
use crate::runtime::heap::Pin;
use crate::runtime::objects::Exception;
use crate::runtime::operations::fast::Expect;
use crate::runtime::{Result, Value, Vm};

/// The most micro-operations that a superinstruction can have.
pub const LONGEST_SUPERINSTRUCTION: usize = 6;
/// The size of the tables in `handler_table!`. An inline cache has room for a number up to 65,535.
pub const MOST_HANDLERS: usize = 320;

/// How an engine gets from one instruction to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dispatch {
    /// Each handler ends by jumping to the next. A build without tail calls uses the loop instead.
    #[default]
    Threaded,
    /// One loop chooses every handler.
    Loop,
}

impl Dispatch {
    pub(crate) const ALL: [Self; 2] = [Self::Threaded, Self::Loop];

    /// The technique that this build uses when it is asked for this one.
    #[must_use]
    pub fn in_this_build(self) -> Self {
        if cfg!(threaded) { self } else { Self::Loop }
    }

    /// What the command line calls it.
    pub(crate) fn name(self) -> &'static str {
        ["threaded", "loop"][self as usize]
    }
}

/// What the loop does after the slow path.
pub enum Flow {
    /// Go on at the current frame's word.
    Continue,
    /// The frame that Rust called has ended.
    Leave(Result<Value>),
}

/// How the slow path leaves the machine. Keeping it out of the frame saves time.
pub enum Onward<State> {
    At(Machine<State>),
    InFrame(Flow),
}

/// What an engine has to supply. All else is written once, here, so neither gets an advantage.
pub trait Interpreter: 'static {
    type MicroOperation: Copy + Debug + Eq + Hash + 'static;
    /// What it keeps in machine registers, besides what every `Machine` has.
    type State: Copy;
    const ENGINE: Engine;
    /// At most 128, of which the first always gives up. Each is the handler with its number.
    const MICRO_OPERATIONS: &[Self::MicroOperation];
    /// The handlers that follow those. One ends early wherever a micro-operation goes to anything
    /// but the following word, so a branch may be in the middle of it.
    const SUPERINSTRUCTIONS: &[&[Self::MicroOperation]];

    /// How many words a micro-operation covers.
    fn length(operation: Self::MicroOperation) -> usize;
    /// Whether it can ever go on to the following word.
    fn can_go_on(operation: Self::MicroOperation) -> bool;
    /// What it may expect once the usual has failed: at most three things.
    fn expectations(operation: Self::MicroOperation) -> &'static [Expect];
    /// The operand that decides among those.
    unsafe fn subject(operation: Self::MicroOperation, machine: Machine<Self::State>) -> Value;
    /// `None` gives up with nothing changed.
    unsafe fn fast_path(
        operation: Self::MicroOperation,
        expect: Expect,
        machine: Machine<Self::State>,
    ) -> Option<Fast<Self::State>>;
    /// Executes one word in full. The current frame is at that word, whose slow path is `path`.
    unsafe fn slow_path(
        path: SlowPath,
        machine: Machine<Self::State>,
    ) -> Result<Onward<Self::State>>;
    /// The left and the right operand of the word, which is an operator or a comparison.
    unsafe fn operands(machine: Machine<Self::State>) -> [Value; 2];

    /// Moves the current frame to its `except` or `finally` for an exception, if it has one.
    fn catch(vm: &mut Vm, exception: Exception) -> bool;
    unsafe fn load_state(frame: &Frame) -> Self::State;
    fn save_state(frame: &mut Frame, state: Self::State);
    /// Goes past a call whose result has been written to `result`.
    fn resume_caller(frame: &mut Frame, result: *mut Value);
    /// Finishes the instruction that asked an iterator for an item, given what came.
    unsafe fn resume_loop(
        machine: Machine<Self::State>,
        item: Option<Value>,
    ) -> Machine<Self::State>;
}

pub const fn handler_count<I: Interpreter>() -> usize {
    I::MICRO_OPERATIONS.len() + I::SUPERINSTRUCTIONS.len()
}

/// The micro-operations of a handler. A number that none has stands for the first.
pub const fn handler<I: Interpreter>(number: usize) -> &'static [I::MicroOperation] {
    match number.checked_sub(I::MICRO_OPERATIONS.len()) {
        None => std::slice::from_ref(&I::MICRO_OPERATIONS[number]),
        Some(fused) if fused < I::SUPERINSTRUCTIONS.len() => I::SUPERINSTRUCTIONS[fused],
        Some(_) => handler::<I>(0),
    }
}

/// Runs `$body` once for each micro-operation of a handler, as a constant. The compiler then keeps
/// only that one's arm of `fast_path`, which is how a handler gets machine code of its own.
macro_rules! for_each_part {
    (($index:ident, $operation:ident) in $handler:ident => $body:block) => {
        const { assert!($crate::engine::dispatch::handler::<I>($handler).len() <= $crate::engine::dispatch::LONGEST_SUPERINSTRUCTION) };
        seq_macro::seq!(INDEX in 0..6 {
            if const { INDEX < $crate::engine::dispatch::handler::<I>($handler).len() } {
                let ($index, $operation): (usize, _) = const {
                    let parts = $crate::engine::dispatch::handler::<I>($handler);
                    (INDEX, parts[if INDEX < parts.len() { INDEX } else { 0 }])
                };
                $body
            }
        });
    };
}
use for_each_part;

/// An array with a copy of a generic function for each handler.
macro_rules! handler_table {
    ($function:ident) => {
        const {
            assert!(I::MICRO_OPERATIONS.len() <= 128);
            assert!(
                $crate::engine::dispatch::handler_count::<I>()
                    <= $crate::engine::dispatch::MOST_HANDLERS
            );
    &seq_macro::seq!(NUMBER in 0..320 { [#($function::<I, NUMBER>,)*] })
        }
    };
}
use handler_table;

/// Runs until the current frame ends.
pub fn run<I: Interpreter>(vm: &mut Vm, mut outcome: Result<()>) -> Result<Value> {
    assert!(vm.calls.frame().code().engine == I::ENGINE);
    let pin = vm.heap.pin();
    loop {
        // SAFETY: the frame is this engine's, and so is every frame that these go on to.
        unsafe {
            if let Err(raised) = outcome {
                transfer::unwind::<I>(vm, raised)?;
            }
            outcome = match run_until_raised::<I>(vm, pin) {
                Ok(result) => return result,
                Err(raised) => Err(raised),
            };
        }
    }
}

#[inline(always)]
#[expect(unsafe_op_in_unsafe_fn, reason = "every operation here rests on the same invariants")]
unsafe fn run_until_raised<I: Interpreter>(vm: &mut Vm, pin: Pin) -> Result<Result<Value>> {
    let is_observed =
        vm.engines.is_counting || vm.limits.steps.is_some() || vm.engines.is_watched();
    let is_threaded = !is_observed && vm.engines.dispatch == Dispatch::Threaded;
    loop {
        let flow = match () {
            #[cfg(threaded)]
            () if is_threaded => threaded::run::<I>(load::<I>(vm)),
            () if is_threaded || !is_observed => {
                save::<I>(switch::run::<I>(load::<I>(vm)));
                None
            }
            () => observed::run::<I>(vm).map(|()| None)?,
        };
        // A fast path has given up. Threaded dispatch has gone on to the slow one by itself, unless
        // a safepoint is due.
        let flow = flow.or_else(|| match vm.safepoint_in_loop(pin) {
            Ok(()) => slow::run::<I>(load::<I>(vm)),
            Err(raised) => Some(Err(raised)),
        });
        if let Some(Flow::Leave(result)) = flow.transpose()? {
            return Ok(result);
        }
    }
}

#[inline(always)]
pub unsafe fn load<I: Interpreter>(vm: &mut Vm) -> Machine<I::State> {
    let frame = vm.calls.frame();
    // SAFETY: the second invariant.
    let machine = Machine::at(std::ptr::null_mut(), frame, unsafe { I::load_state(frame) });
    Machine { vm, ..machine }
}

#[inline(always)]
pub unsafe fn save<I: Interpreter>(machine: Machine<I::State>) {
    // SAFETY: the first invariant.
    let frame = unsafe { machine.vm() }.calls.frame();
    frame.word = machine.word;
    I::save_state(frame, machine.state);
}
