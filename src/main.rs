//! The `mambavm` command.
//!
//! # Invariants
//!
//! - The allocator's options are set before there is a second thread.

/// A collection frees many lists and ints at once, which the usual allocators are slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The allocator would reserve a gibibyte at once, and under `ulimit` leave nothing for the stacks.
/// Rust allocates before `main`, so this is too early for that to say.
#[cfg(target_os = "linux")]
#[used]
#[unsafe(link_section = ".init_array")]
static RESERVE_LESS: extern "C" fn() = {
    extern "C" fn reserve_less() {
        const ARENA_RESERVE: libmimalloc_sys::mi_option_t = 23;
        const KIBIBYTES: std::ffi::c_long = 32 << 10;
        // SAFETY: the invariant.
        unsafe { libmimalloc_sys::mi_option_set(ARENA_RESERVE, KIBIBYTES) };
    }
    reserve_less
};

fn main() -> std::process::ExitCode {
    mambavm::command_line()
}
