//! Turning Ctrl-C into `KeyboardInterrupt`.
//!
//! # Invariants
//!
//! - The handler only stores to an atomic flag, which is safe at any point of any thread.
//! - It is installed without `SA_RESTART`, so a read that is waiting for input returns, and the
//!   runtime gets to see the flag.

#[cfg(unix)]
pub fn catch() {
    extern "C" fn handle(_: libc::c_int) {
        crate::runtime::Vm::interrupt();
    }
    // SAFETY: all zeroes is a valid `sigaction` with no flags and an empty mask, both pointers are
    // valid or null, and the handler keeps the first invariant.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handle as extern "C" fn(libc::c_int) as libc::sighandler_t;
        libc::sigaction(libc::SIGINT, &raw const action, std::ptr::null_mut());
    }
}

/// Elsewhere, Ctrl-C ends the process at once.
#[cfg(not(unix))]
pub fn catch() {}
