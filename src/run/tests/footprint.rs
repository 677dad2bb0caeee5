//! Counting the memory that some work reads, writes and allocates, with no help from the code.
//!
//! Large blocks are locked, and a handler unlocks and counts each piece as it is first touched.
//!
//! # Invariants
//!
//! - Only one test measures, so only its thread has `IS_MEASURING` set and changes `BLOCKS`.
//! - Each of `BLOCKS` is zero, or a range of whole pieces within a live allocation of that thread.
//!   It is unlocked and forgotten before that allocation is freed or moved.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A multiple of the size of a page.
const PIECE: usize = 64 << 10;

static BLOCKS: [[AtomicUsize; 2]; 256] = [const { [const { AtomicUsize::new(0) }; 2] }; _];
static BYTES: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_MEASURING: Cell<bool> = const { Cell::new(false) };
    static IS_RECORDING: Cell<bool> = const { Cell::new(false) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        let block = unsafe { System.alloc(layout) };
        // The collector's own chunks, which are aligned to its pages, hold small objects.
        if IS_MEASURING.get() && layout.align() < 4096 {
            BYTES.fetch_add(layout.size(), Relaxed);
            let (start, end) = (
                block.addr().next_multiple_of(PIECE),
                (block.addr() + layout.size()) / PIECE * PIECE,
            );
            if IS_RECORDING.get() && start < end {
                let free = BLOCKS.iter().find(|[start, _]| start.load(Relaxed) == 0).unwrap();
                free[0].store(start, Relaxed);
                free[1].store(end, Relaxed);
            }
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if layout.size() >= PIECE && IS_MEASURING.get() {
            let whole = block.addr()..block.addr() + layout.size();
            for [start, end] in
                BLOCKS.iter().filter(|[start, _]| whole.contains(&start.load(Relaxed)))
            {
                protect(start.swap(0, Relaxed), end.swap(0, Relaxed), true);
            }
        }
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

fn blocks() -> impl Iterator<Item = (usize, usize)> {
    BLOCKS
        .iter()
        .map(|[start, end]| (start.load(Relaxed), end.load(Relaxed)))
        .filter(|it| it.0 != 0)
}

fn protect(start: usize, end: usize, is_open: bool) {
    let access = if is_open { libc::PROT_READ | libc::PROT_WRITE } else { libc::PROT_NONE };
    // SAFETY: the second invariant, and the handler opens whatever is touched.
    unsafe { libc::mprotect(start as *mut _, end - start, access) };
}

extern "C" fn on_touch(signal: libc::c_int, details: *mut libc::siginfo_t, _: *mut libc::c_void) {
    // SAFETY: the system gives the details of a fault.
    let address = unsafe { (*details).si_addr() }.addr();
    if blocks().any(|(start, end)| (start..end).contains(&address)) {
        protect(address / PIECE * PIECE, (address / PIECE + 1) * PIECE, true);
        BYTES.fetch_add(PIECE, Relaxed);
        TOUCHES.fetch_add(1, Relaxed);
    } else {
        // SAFETY: this only lets a true fault end the process.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
}

/// Pieces that have been unlocked since all were last locked.
static TOUCHES: AtomicUsize = AtomicUsize::new(0);

/// Does `make`, and from then on counts every touch of the large blocks that it allocated.
pub fn watch<T>(make: impl FnOnce() -> T) -> T {
    // SAFETY: all zeroes is a valid `sigaction`, and the handler has the signature for its flag.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_touch as extern "C" fn(_, _, _) as libc::sighandler_t;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        for signal in [libc::SIGSEGV, libc::SIGBUS] {
            libc::sigaction(signal, &raw const action, std::ptr::null_mut());
        }
    }
    IS_MEASURING.set(true);
    IS_RECORDING.set(true);
    let made = make();
    IS_RECORDING.set(false);
    TOUCHES.store(1, Relaxed);
    made
}

/// The bytes that `work` allocates, and that it touches in the blocks that are watched.
pub fn measure(work: impl FnOnce()) -> usize {
    if TOUCHES.swap(0, Relaxed) != 0 {
        blocks().for_each(|(start, end)| protect(start, end, false));
    }
    BYTES.store(0, Relaxed);
    work();
    BYTES.load(Relaxed)
}
