//! Limits on steps, memory and depth, and the safepoints at which they are checked.

mod memory;

use std::sync::atomic::{AtomicBool, Ordering};

use super::heap::{Collection, Pin, stack_position};
use super::objects::ExceptionType;
use super::{Halt, Raised, Result, Vm};

/// Bounds on what a program may use. `None` means no bound, or for the depth the usual one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Instructions executed, plus the work that builtins do.
    pub steps: Option<u64>,
    /// Bytes of live objects.
    pub memory: Option<usize>,
    /// Calls in progress.
    pub depth: Option<usize>,
}

/// Set by Ctrl-C, and polled by every taken jump and every safepoint.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// A builtin takes one step for filling or reading this many bytes.
const BYTES_PER_STEP: usize = 64;

/// Whether to collect at every chance, which is for testing the runtime.
pub fn stresses_collector() -> bool {
    std::env::var_os("MAMBAVM_STRESS_COLLECTOR").is_some_and(|value| value == "1")
}

/// Whether to collect as on a target whose stack cannot be read, which is for testing too.
pub(super) fn tests_portable_mode() -> bool {
    std::env::var_os("MAMBAVM_PORTABLE").is_some_and(|value| value == "1")
}

/// A count that a program gave, with 0 for a negative one. It need not fit a narrow address.
#[inline]
pub fn size_from(count: i64) -> usize {
    usize::try_from(count.max(0)).unwrap_or(usize::MAX)
}

impl Vm {
    #[inline(always)]
    pub fn is_interrupted() -> bool {
        INTERRUPTED.load(Ordering::Relaxed)
    }

    /// Makes every running program raise `KeyboardInterrupt`. Safe to call in a signal handler.
    pub fn interrupt() {
        INTERRUPTED.store(true, Ordering::Relaxed);
    }

    #[inline(always)]
    pub fn is_safepoint_due(&self) -> bool {
        self.heap.is_due() || Self::is_interrupted()
    }

    /// Collects garbage if that is due, and notices Ctrl-C.
    #[inline(always)]
    pub fn safepoint(&mut self) -> Result<()> {
        if self.is_safepoint_due() { self.attend(self.heap.pin()) } else { Ok(()) }
    }

    /// `safepoint`, for an engine's loop, which holds no object itself and started at `pin`.
    #[inline(always)]
    pub fn safepoint_in_loop(&mut self, pin: Pin) -> Result<()> {
        if self.is_safepoint_due() { self.attend(pin) } else { Ok(()) }
    }

    #[cold]
    fn attend(&mut self, pin: Pin) -> Result<()> {
        self.notice_interrupt()?;
        if self.loads != 0 || !self.heap.is_due() {
            return Ok(());
        }
        // Under stress, a full collection follows each partial one, and finds what that has lost.
        let stresses_barrier = self.stress_collector && !self.heap.is_portable();
        if stresses_barrier || self.heap.next_collection() == Collection::Partial {
            self.collect_as(Collection::Partial, pin);
            if !stresses_barrier && self.limits.memory.is_none_or(|it| self.heap.live_bytes() <= it)
            {
                return Ok(());
            }
        }
        self.collect_as(Collection::Full, pin);
        self.check_memory()
    }

    pub(super) fn notice_interrupt(&mut self) -> Result<()> {
        if INTERRUPTED.swap(false, Ordering::Relaxed) {
            if let Some(remind) = &mut self.host.on_interrupt {
                remind(self.host.drawing.as_ref());
                return Ok(());
            }
            self.has_been_interrupted = true;
            return Err(self.error_with(ExceptionType::KeyboardInterrupt, &[]));
        }
        Ok(())
    }

    /// Counts steps that a builtin is about to take, and notices Ctrl-C. This never collects.
    #[inline]
    pub fn work(&mut self, steps: u64) -> Result<()> {
        match self.steps_left.checked_sub(steps) {
            Some(left) => self.steps_left = left,
            None if self.limits.steps.is_some() => return Err(self.halt(Halt::StepLimit)),
            None => self.steps_left = u64::MAX,
        }
        if Self::is_interrupted() { self.notice_interrupt() } else { Ok(()) }
    }

    /// Starts counting afresh.
    pub fn set_step_limit(&mut self, steps: Option<u64>) {
        (self.limits.steps, self.steps_left) = (steps, steps.unwrap_or(u64::MAX));
    }

    /// Counts the steps for reading or filling `bytes`. This never collects.
    #[inline]
    pub fn scan(&mut self, bytes: usize) -> Result<()> {
        if bytes < BYTES_PER_STEP { Ok(()) } else { self.work((bytes / BYTES_PER_STEP) as u64) }
    }

    /// One turn of a loop in a builtin: a step and a safepoint.
    #[inline]
    pub fn tick(&mut self) -> Result<()> {
        self.work(1)?;
        self.safepoint()
    }

    /// Runs one level of a recursion in Rust, such as over nested data, within the depth limit.
    #[inline]
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nested_by(1, work)
    }

    /// `nested`, for several levels that a loop has gone down.
    #[inline]
    pub fn nested_by<T>(
        &mut self,
        levels: usize,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let nesting = self.nesting + levels;
        if nesting > LEAST_NESTING && nesting > self.calls.depth_limit() {
            return Err(self.too_deep());
        }
        self.check_native_stack()?;
        // Shared data can make a recursion exponential without making it deep.
        self.work(levels as u64)?;
        self.nesting = nesting;
        let result = work(self);
        self.nesting -= levels;
        result
    }

    #[inline(always)]
    pub fn check_native_stack(&mut self) -> Result<()> {
        if stack_position() < self.native_stack.start {
            return Err(self.out_of_native_stack());
        }
        Ok(())
    }

    #[cold]
    fn out_of_native_stack(&mut self) -> Raised {
        let is_by_limit = self.native_stack.len() == self.limits.allowance();
        if is_by_limit { self.halt(Halt::MemoryLimit) } else { self.too_deep() }
    }

    #[cold]
    pub fn too_deep(&mut self) -> Raised {
        self.error(ExceptionType::RecursionError, "maximum recursion depth exceeded")
    }
}

/// A low limit on calls should not stop a program from printing a nested list.
const LEAST_NESTING: usize = 1000;
