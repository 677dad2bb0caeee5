//! The `mambavm` command.
//!
//! # Invariants
//!
//! - The allocator's options are set before there is a second thread.

use std::alloc::{GlobalAlloc, Layout};

use libmimalloc_sys as mi;

/// A collection frees many lists and ints at once, which the usual allocators are slow at.
#[global_allocator]
static ALLOCATOR: Mimalloc = Mimalloc;

/// Unlike the crate `mimalloc`, this takes the allocator's short path where no alignment is at stake.
struct Mimalloc;

/// Every block is aligned to this.
const WORD: usize = size_of::<usize>();

// SAFETY: each function gives a block of the size and the alignment that were asked for, or null.
unsafe impl GlobalAlloc for Mimalloc {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: any size is allowed, and the alignment is a power of two.
        unsafe {
            match layout.align() {
                ..=WORD => mi::mi_malloc(layout.size()).cast(),
                alignment => mi::mi_malloc_aligned(layout.size(), alignment).cast(),
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        unsafe { mi::mi_zalloc_aligned(layout.size(), layout.align()).cast() }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise, that the block is one of ours.
        unsafe { mi::mi_realloc_aligned(block.cast(), size, layout.align()).cast() }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        // SAFETY: as above.
        unsafe { mi::mi_free(block.cast()) }
    }
}

/// The allocator would reserve a gibibyte at once, and under `ulimit` leave nothing for the stacks.
/// Rust allocates before `main`, so this is too early for that to say.
#[cfg(target_os = "linux")]
#[used]
#[unsafe(link_section = ".init_array")]
static RESERVE_LESS: extern "C" fn() = {
    extern "C" fn reserve_less() {
        const ARENA_RESERVE: mi::mi_option_t = 23;
        const KIBIBYTES: std::ffi::c_long = 32 << 10;
        // SAFETY: the invariant.
        unsafe { mi::mi_option_set(ARENA_RESERVE, KIBIBYTES) };
    }
    reserve_less
};

fn main() -> std::process::ExitCode {
    mambavm::command_line()
}
