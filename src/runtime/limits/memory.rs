//! The limit on memory, and finding out in time that the system has no more.
//!
//! A large allocation is checked before it is made. Small ones cannot fail, so each collection
//! checks what survived it, and that there is room for all that may come before the next.

use std::ops::Range;

use super::{BYTES_PER_STEP, Limits};
use crate::runtime::heap::{Buffer, is_address_space_limited};
use crate::runtime::objects::ExceptionType;
use crate::runtime::{Halt, Raised, Result, Vm};

/// Less than this is not worth asking the system about, or stopping a builtin for.
const LITTLE_MEMORY: usize = 16 << 20;

fn is_available(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    is_granted
}

impl Limits {
    /// The most memory for each thing that is not a live object, such as the native stack.
    pub fn allowance(self) -> usize {
        self.memory.map_or(usize::MAX, |limit| limit.max(LITTLE_MEMORY))
    }

    /// The part of the native stack that a program may use. It grows downwards.
    pub(in crate::runtime) fn usable(self, stack: Range<usize>) -> Range<usize> {
        stack.start.max(stack.end.saturating_sub(self.allowance()))..stack.end
    }
}

impl Vm {
    /// Follows each full collection.
    pub(super) fn check_memory(&mut self) -> Result<()> {
        let live = self.heap.live_bytes();
        if self.limits.memory.is_some_and(|limit| live > limit) {
            return Err(self.halt(Halt::MemoryLimit));
        } else if live < LITTLE_MEMORY / 4 || is_available(3 * live + LITTLE_MEMORY) {
            // A system that overcommits forgets what it has granted, so that margin is wide.
            return Ok(());
        }
        self.heap.make_next_collection_full();
        // The rest must hold the collector's own list, and what is made before it next runs.
        self.heap.cap_budget(live / 8);
        if is_address_space_limited() && is_available(live + LITTLE_MEMORY) {
            Ok(())
        } else if is_available(live / 2 + LITTLE_MEMORY / 2) {
            Err(self.error_with(ExceptionType::MemoryError, &[]))
        } else {
            Err(self.halt(Halt::NoMemory))
        }
    }

    /// Checks that `bytes` can be allocated and filled. Call this before any allocation whose size
    /// the program chooses. This never collects.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Result<()> {
        if bytes < 16 * BYTES_PER_STEP { Ok(()) } else { self.reserve_much(bytes) }
    }

    #[cold]
    fn reserve_much(&mut self, bytes: usize) -> Result<()> {
        // A builtin that meets no safepoint piles up objects that no collection has weighed.
        let unweighed = self.heap.overdraft();
        if self.limits.memory.is_some_and(|limit| bytes > limit)
            || unweighed > self.limits.allowance()
        {
            return Err(self.halt(Halt::MemoryLimit));
        }
        self.scan(bytes)?;
        // A result is often built in one place and then copied to another.
        let wanted = bytes.max(unweighed.min(LITTLE_MEMORY));
        if wanted < LITTLE_MEMORY || is_available(wanted.saturating_mul(2)) {
            return Ok(());
        }
        Err(self.error_with(ExceptionType::MemoryError, &[]))
    }

    /// `reserve` for a sequence, whose length must also fit a `u32`.
    #[inline]
    pub fn reserve_items<T>(&mut self, count: usize) -> Result<()> {
        self.reserve(count.saturating_mul(size_of::<T>()))?;
        if count > u32::MAX as usize { Err(self.out_of_memory()) } else { Ok(()) }
    }

    /// Makes room in a vector that a heap object owns, and counts it.
    #[inline]
    pub fn grow<T>(&mut self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        let old = items.capacity();
        if additional > old - items.len() {
            let new = items.len().saturating_add(additional).max(old + old.min(old / 2 + 8)).max(4);
            self.reserve_items::<T>(new)?;
            items.reserve_exact(new - items.len());
            self.heap.charge((new - old) * size_of::<T>());
        }
        Ok(())
    }

    /// `grow`, for a buffer.
    #[inline(always)]
    pub fn make_room<T: Copy>(&mut self, items: &mut Buffer<T>, additional: usize) -> Result<()> {
        if !items.has_room_for(additional) {
            self.reserve_items::<T>(items.capacity_for(additional))?;
            items.reserve(&mut self.heap, additional);
        }
        Ok(())
    }

    #[cold]
    pub fn out_of_memory(&mut self) -> Raised {
        match self.limits.memory {
            Some(_) => self.halt(Halt::MemoryLimit),
            None => self.error_with(ExceptionType::MemoryError, &[]),
        }
    }
}
